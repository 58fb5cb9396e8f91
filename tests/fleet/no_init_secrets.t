Secrets are in age's format, open only for their own hosts, and appear in nothing that tend prints or records.

This host is a, with the role db, and its key is private. The tree also has an admin and a host b.

  $ /opt/tend init -q --host a
  $ stat -c %a /var/lib/tend/host.key
  600
  $ mkdir -p /etc/tend/roles.d/db
  $ echo @db >/etc/tend/registry.d/a
  $ echo >/etc/tend/registry.d/b
  $ for name in admin b; do age-keygen -o /root/$name.key 2>/dev/null; done
  $ age-keygen -y /root/admin.key >/etc/tend/keys.d/admins

Setting a secret warns of a host that has no public key yet.

  $ echo for-all | tend secret set --all db.pw
  warning: no public key in keys.d/hosts/ for b; once there is, run: tend secret rekey
  set db.pw in /etc/tend/secrets.d/all/db.pw.age
  $ age-keygen -y /root/b.key >/etc/tend/keys.d/hosts/b

A secret can also be for a role or for one host, and can be a binary file.

  $ echo for-role | tend secret set -q --role db db.pw
  $ printf 'only-b\r\n' | tend secret set -q --host b b.pw
  $ head -c 99 /dev/urandom >/root/blob
  $ tend secret set -q --file tls.key </root/blob
  $ tend secret list
  db.pw    all
  db.pw    roles/db
  tls.key  hosts/a
  b.pw     hosts/b

The age program opens a secret with the key of one of its hosts, or with the admin's.

  $ age -d -i /var/lib/tend/host.key /etc/tend/secrets.d/roles/db/db.pw.age
  for-role
  $ age -d -i /root/admin.key /etc/tend/secrets.d/hosts/b/b.pw.age
  only-b
  $ age -d -i /root/b.key /etc/tend/secrets.d/hosts/b/b.pw.age
  only-b

Another host's key does not open it, and neither does a key that came after the secret was set.

  $ age -d -i /var/lib/tend/host.key /etc/tend/secrets.d/hosts/b/b.pw.age 2>/dev/null
  [1]
  $ age -d -i /root/b.key /etc/tend/secrets.d/all/db.pw.age 2>/dev/null
  [1]

tend opens what the age program wrote, and its own host's secrets, but not another host's.

  $ printf from-age | age -a -R /etc/tend/keys.d/hosts/a >/etc/tend/secrets.d/hosts/a/other.age
  $ tend secret get other
  from-age
  $ tend secret get db.pw
  for-role
  $ tend secret get --host b b.pw
  tend: /etc/tend/secrets.d/hosts/b/b.pw.age is not encrypted for this key
    With this host's public key in the tree, an admin can run: tend secret rekey
  [1]

After a rekey, the later key opens the secret too.

  $ tend secret rekey --all --identity /root/admin.key
  encrypted db.pw anew for all
  $ age -d -i /root/b.key /etc/tend/secrets.d/all/db.pw.age
  for-all

A secret can be edited, which leaves no plain copy, and removed.

  $ EDITOR='sed -i s/from/via/' tend secret edit other
  set other in /etc/tend/secrets.d/hosts/a/other.age
  $ tend secret get other
  via-age
  $ ls /dev/shm
  $ tend secret rm other
  removed /etc/tend/secrets.d/hosts/a/other.age
  $ tend secret get other
  tend: there is no secret "other" for hosts/a
    See `tend secret list`.
  [1]

A value is refused as an argument, and when it is empty.

  $ tend secret set db.pw hunter2
  tend: a value is never an argument, where others could see it
    Type it at the prompt, or give it on stdin.
  [2]
  $ tend secret set db.pw=hunter2
  tend: a value is never an argument, where others could see it
    Type it at the prompt, or give it on stdin.
  [2]
  $ tend secret set empty </dev/null
  tend: the value is empty, so it is not stored
  [1]

`tend var` does not print a secret.

  $ tend var db.pw
  tend: db.pw is a secret
    See `tend secret get`.
  [1]
  $ tend var --explain db.pw | grep secret
    /etc/tend/secrets.d/all         db.pw=(secret)
  * /etc/tend/secrets.d/roles/db    db.pw=(secret)
    /etc/tend/secrets.d/hosts/a     (not set)

On a terminal, tend asks twice and does not echo what is typed.

  $ for prompt in typed: Again:; do
  >   eventually grep "^$prompt" /tmp/screen
  >   sleep 0.5
  >   echo typed-in
  > done | script -qefc 'tend secret set -q typed' /tmp/screen | tr -d '\r'
  typed: 
  Again: 
  $ tend secret get typed
  typed-in

Secrets are a config layer. A preview does not show a file that holds one.

  $ echo open | put /srv/t/old
  $ playbook a <<'END'
  > export async function sync({ config, file, secret }) {
  >   await file.write("/srv/t/plain", "plain\n");
  >   await file.write("/srv/t/old", `pw=${config("db.pw")}\n`);
  >   await file.write("/srv/t/given", config("db.pw"), { mode: "0644" });
  >   await file.write("/srv/t/key", secret.file("tls.key"));
  >   await file.write("/srv/t/made", await secret.generate("made", { length: 20 }));
  >   if (config("peek", "")) config.for("b")("b.pw");
  > }
  > END
  $ tend add -n a | grep -c 'not shown'
  4

Such a file is private unless the call gives a mode, even if it was not private before.

  $ tend add -q a
  $ tend sync
  $ cd /srv/t; stat -c '%n %a %s' *
  given 644 8
  key 600 99
  made 600 20
  old 600 12
  plain 644 6
  $ cat /srv/t/old
  pw=for-role
  $ cmp /srv/t/key /root/blob

A generated secret stays the same after del and add.

  $ cp /srv/t/made /root/made
  $ tend del -q a
  $ tend add -q a
  $ cmp /srv/t/made /root/made

A playbook cannot read another host's secret.

  $ tend sync --set peek=1
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:7: /etc/tend/secrets.d/hosts/b/b.pw.age is another host's secret
  [1]

A secret that this host cannot open never falls back to a weaker layer.

  $ echo db.pw=changeme >>/etc/tend/defaults
  $ echo x | age -R /etc/tend/keys.d/admins >/etc/tend/secrets.d/hosts/a/db.pw.age
  $ tend sync
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:3: /etc/tend/secrets.d/hosts/a/db.pw.age is not encrypted for this key
    With this host's public key in the tree, an admin can run: tend secret rekey
  [1]
  $ tend secret rm -q db.pw
  $ tend del -q a

A secret is recognised when it is indented, inside other base64, URL-encoded, or quoted in a job.

  $ printf 'first line of it\nsecond line of it\n' | tend secret set -q pem
  $ echo 'a 100%$ecret' | tend secret set -q job
  $ playbook a <<'END'
  > export async function sync({ config, cron, file }) {
  >   await file.write("/srv/t/f/yaml", config("pem").replace(/^/gm, "  "));
  >   await file.write("/srv/t/f/basic", btoa(`user:${config("job")}!`));
  >   await file.write("/srv/t/f/form", String(new URLSearchParams({ pw: config("job") })));
  >   await cron.job("j", "20m", ["echo", config("job")]);
  >   console.table([config("job")]);
  > }
  > END
  $ tend add -n a >/tmp/preview
  $ grep -c 'ecret$' /tmp/preview
  0
  [1]
  $ tend add -q a
  [ "(secret)" ]
  $ stat -c %a /srv/t/f/* /etc/systemd/system/tend-j.service
  600
  600
  600
  600
  $ tend del -q a

Setting a secret waits for the lock, so that a typed value is not lost.

  $ exec 8</var/lib/tend/lock
  > flock 8
  > echo later | tend secret set later >/tmp/later 8<&- &
  > eventually grep waiting /tmp/later
  > flock -u 8
  > wait $!
  $ cat /tmp/later
  waiting for another run to end
  set later in /etc/tend/secrets.d/hosts/a/later.age

A rekey that would lock every admin out is refused.

  $ mv /etc/tend/keys.d/admins /root
  $ tend secret rekey --identity /root/admin.key
  tend: keys.d/admins has no key, so no admin could open them afterwards
    Put yours there.
  [1]
  $ mv /root/admins /etc/tend/keys.d

On a machine that is not one of the tree's hosts, the command must say whom the secret is for.

  $ echo value | TEND_HOST=laptop tend secret set x
  tend: "laptop" is not a host of this tree
    Give --host, --role or --all.
  [2]

These two playbooks put a secret everywhere that they can.

  $ playbook a <<'END'
  > export async function sync({ config, file, log, run }) {
  >   const pw = config("db.pw");
  >   log.warn(pw);
  >   console.log({ pw }, btoa(pw));
  >   await file.ini("/srv/t/ini", "db", "password", pw);
  >   await file.write("/srv/t/url", `db://u:${encodeURIComponent(pw)}@host\n`, { mode: "0644" });
  >   const undo = ["sh", "-c", 'echo "$0" >/srv/t/undone', pw];
  >   await run(["echo", pw], { once: true, env: { PW: pw }, input: pw, undo });
  >   const fail = config("fail", "");
  >   if (fail === "run") await run(["sh", "-c", "cat /srv/t/ini; exit 1"]);
  >   const validate = ["sh", "-c", "cat $0; exit 1", "%s"];
  >   if (fail === "validate") await file.write("/srv/t/v", pw, { validate });
  >   if (fail === "int") config.int("db.pw");
  > }
  > END
  $ script_playbook b 'echo "$(config db.pw)"'
  $ tend var -q tend.textfile /srv/t/tend.prom

They are previewed, added and made to fail in each way. All output goes to /tmp/out.

  $ echo "PLANTED1 it's \"x\"" | tend secret set db.pw &>>/tmp/out
  $ tend add -n a &>>/tmp/out
  $ tend add -v a b &>>/tmp/out
  $ tend sync -v --set fail=run &>>/tmp/out
  [1]
  $ tend sync -v --set fail=validate &>>/tmp/out
  [1]
  $ tend sync -v --set fail=int &>>/tmp/out
  [1]
  $ tend sync --json --set fail=run &>>/tmp/out
  [1]

The same happens with a new value, which replaces the first in the files.

  $ echo PLANTED2 | tend secret set db.pw &>>/tmp/out
  $ tend diff &>>/tmp/out
  [3]
  $ tend add -n a &>>/tmp/out
  $ tend add -v a b &>>/tmp/out
  $ tend sync -v --set fail=run &>>/tmp/out
  [1]
  $ tend sync -v --set fail=validate &>>/tmp/out
  [1]
  $ tend sync -v --set fail=int &>>/tmp/out
  [1]
  $ tend sync --json --set fail=run &>>/tmp/out
  [1]

Every command that reports on the host adds its output too.

  $ tend history -v &>>/tmp/out
  $ tend history --json &>>/tmp/out
  $ tend status &>>/tmp/out
  $ tend status --json &>>/tmp/out
  $ tend why /srv/t/ini &>>/tmp/out
  $ tend why --json /srv/t/ini &>>/tmp/out
  $ tend var --explain --json db.pw &>>/tmp/out
  $ tend secret list &>>/tmp/out

Neither value, plain or in base64, is in that output, the tree, the metrics, the cache or the state. The only
exceptions are the state's private copies of files and its store of secrets.

  $ grep -c '(secret)' /tmp/out | sed 's/^[1-9][0-9]$/many/'
  many
  $ grep -rlE 'PLANTED|UExBTlRF' /tmp/out /etc/tend /srv/t/tend.prom /var/lib/tend /var/cache/tend/deno |
  >   grep -v -e /saved/ -e /replaced/ -e /secrets.json
  [1]

The ledger can still give the secret to a command's undo.

  $ tend del -q a b >/dev/null
  $ cat /srv/t/undone
  PLANTED2

The old value leaves the state with the last run in the history that needs it.

  $ for _ in 1 2; do
  >   tend add -q motd --set tend.keep_runs=1
  >   tend del -q motd --set tend.keep_runs=1
  > done
  $ grep -c "$(printf PLANTED1 | base64 | cut -c-11)" /var/lib/tend/secrets.json
  0
  [1]
