Secrets: in age's format, for their own hosts alone, and in nothing that tend prints or records.

  $ . /srv/tests/support/fleet.sh; /opt/tend init -q --host a; cd /etc/tend; mkdir -p roles.d/db; echo @db >registry.d/a; echo >registry.d/b
  > for name in admin b; do age-keygen -o /root/$name.key 2>/dev/null; done; age-keygen -y /root/admin.key >keys.d/admins; stat -c %a /var/lib/tend/host.key
  > echo for-all | tend secret set --all db.pw; age-keygen -y /root/b.key >keys.d/hosts/b; echo for-role | tend secret set -q --role db db.pw
  > printf 'only-b\r\n' | tend secret set -q --host b b.pw; head -c 99 /dev/urandom | tee /root/blob | tend secret set -q --file tls.key; tend secret list
  600
  warning: no public key in keys.d/hosts/ for b; once there is, run: tend secret rekey
  set db.pw in /etc/tend/secrets.d/all/db.pw.age
  db.pw    all
  db.pw    roles/db
  tls.key  hosts/a
  b.pw     hosts/b

The age program opens them, and tend opens the program's.

  $ cd /etc/tend/secrets.d; for pair in /var/lib/tend/host.key:roles/db/db.pw /root/admin.key:hosts/b/b.pw /root/b.key:hosts/b/b.pw /var/lib/tend/host.key:hosts/b/b.pw /root/b.key:all/db.pw; do
  >   age -d -i "${pair%:*}" "${pair#*:}.age" 2>/dev/null || printf refused; echo; done
  > printf from-age | age -a -R ../keys.d/hosts/a >hosts/a/other.age; tend secret get other; echo; tend secret get db.pw; echo; tend secret get --host b b.pw
  for-role
  only-b
  only-b
  refused
  refused
  from-age
  for-role
  tend: /etc/tend/secrets.d/hosts/b/b.pw.age is not encrypted for this key
    With this host's public key in the tree, an admin can run: tend secret rekey
  [1]
  $ tend secret rekey --all --identity /root/admin.key; age -d -i /root/b.key /etc/tend/secrets.d/all/db.pw.age; echo
  > EDITOR='sed -i s/from/via/' tend secret edit other; tend secret get other; echo; ls /dev/shm; tend secret rm other; tend secret get other
  encrypted db.pw anew for all
  for-all
  set other in /etc/tend/secrets.d/hosts/a/other.age
  via-age
  removed /etc/tend/secrets.d/hosts/a/other.age
  tend: there is no secret "other" for hosts/a
    See `tend secret list`.
  [1]
  $ tend secret set db.pw hunter2; tend secret set db.pw=hunter2; tend secret set empty </dev/null; tend var db.pw; tend var --explain db.pw | grep secret
  tend: a value is never an argument, where others could see it
    Type it at the prompt, or give it on stdin.
  tend: a value is never an argument, where others could see it
    Type it at the prompt, or give it on stdin.
  tend: the value is empty, so it is not stored
  tend: db.pw is a secret
    See `tend secret get`.
    /etc/tend/secrets.d/all         db.pw=(secret)
  * /etc/tend/secrets.d/roles/db    db.pw=(secret)
    /etc/tend/secrets.d/hosts/a     (not set)

On a terminal it asks twice, and shows nothing.

  $ for word in typed: Again:; do eventually grep "^$word" /tmp/screen; sleep 0.5; echo typed-in; done | script -qfc 'tend secret set -q typed' /tmp/screen | tr -d '\r'; tend secret get typed; echo
  typed: 
  Again: 
  typed-in

They are a config layer. A file that holds one is private, even if it was not, and a generated one stays the same.

  $ echo open | put /srv/t/old; playbook a <<'END'
  > export async function sync({ config, file, secret }) {
  >   await file.write("/srv/t/plain", "plain\n");
  >   await file.write("/srv/t/old", `pw=${config("db.pw")}\n`);
  >   await file.write("/srv/t/given", config("db.pw"), { mode: "0644" });
  >   await file.write("/srv/t/key", secret.file("tls.key"));
  >   await file.write("/srv/t/made", await secret.generate("made", { length: 20 }));
  >   if (config("peek", "")) config.for("b")("b.pw");
  > }
  > END
  > tend add -n a | grep -c 'not shown'; tend add -q a; tend sync; cd /srv/t; stat -c '%n %a %s' *; cat old; cmp key /root/blob; cp made /root/made
  > tend del -q a; tend add -q a; cmp made /root/made; tend sync --set peek=1
  4
  given 644 8
  key 600 99
  made 600 20
  old 600 12
  plain 644 6
  pw=for-role
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:7: /etc/tend/secrets.d/hosts/b/b.pw.age is another host's secret
  [1]

One that this host cannot open never falls back to a weaker layer.

  $ echo db.pw=changeme >>/etc/tend/defaults; echo x | age -R /etc/tend/keys.d/admins >/etc/tend/secrets.d/hosts/a/db.pw.age; tend sync; tend secret rm -q db.pw; tend del -q a
  tend: a: /etc/tend/secrets.d/hosts/a/db.pw.age is not encrypted for this key
    With this host's public key in the tree, an admin can run: tend secret rekey

It is known when indented, inside other base64, and in a job's quoting.

  $ printf 'first line of it\nsecond line of it\n' | tend secret set -q pem; echo 'a 100%$ecret' | tend secret set -q job; playbook a <<'END'
  > export async function sync({ config, cron, file }) {
  >   await file.write("/srv/t/f/yaml", config("pem").replace(/^/gm, "  "));
  >   await file.write("/srv/t/f/basic", btoa(`user:${config("job")}!`));
  >   await file.write("/srv/t/f/form", String(new URLSearchParams({ pw: config("job") })));
  >   await cron.job("j", "20m", ["echo", config("job")]);
  >   console.table([config("job")]);
  > }
  > END
  > tend add -n a | grep -c ecret$; tend add -q a; stat -c %a /srv/t/f/* /etc/systemd/system/tend-j.service; tend del -q a
  0
  [ "(secret)" ]
  600
  600
  600
  600

A typed value waits for the lock, and a slip locks no admin out.

  $ exec 8</var/lib/tend/lock; flock 8; echo later | tend secret set later >/tmp/later 8<&- & eventually grep waiting /tmp/later; flock -u 8; wait; cat /tmp/later
  > mv /etc/tend/keys.d/admins /root; tend secret rekey --identity /root/admin.key; mv /root/admins /etc/tend/keys.d; echo value | TEND_HOST=laptop tend secret set x
  waiting for another run to end
  set later in /etc/tend/secrets.d/hosts/a/later.age
  tend: keys.d/admins has no key, so no admin could open them afterwards
    Put yours there.
  tend: "laptop" is not a host of this tree
    Give --host, --role or --all.
  [2]

A planted secret, and the one that replaces it, go everywhere that a playbook can put them.

  $ playbook a <<'END'
  > export async function sync({ config, file, log, run }) {
  >   const pw = config("db.pw");
  >   log.warn(pw); console.log({ pw }, btoa(pw));
  >   await file.ini("/srv/t/ini", "db", "password", pw);
  >   await file.write("/srv/t/url", `db://u:${encodeURIComponent(pw)}@host\n`, { mode: "0644" });
  >   await run(["echo", pw], { once: true, env: { PW: pw }, input: pw, undo: ["sh", "-c", 'echo "$0" >/srv/t/undone', pw] });
  >   if (config("fail", "") === "run") await run(["sh", "-c", "cat /srv/t/ini; exit 1"]);
  >   if (config("fail", "") === "validate") await file.write("/srv/t/v", pw, { validate: ["sh", "-c", "cat $0; exit 1", "%s"] });
  >   if (config("fail", "") === "int") config.int("db.pw");
  > }
  > END
  > script_playbook b 'echo "$(config db.pw)"'; tend var -q tend.textfile /srv/t/tend.prom
  > all() { tend add -n a; tend add -v a b; for fail in run validate int; do tend sync -v --set fail=$fail; done; tend sync --json --set fail=run; }
  > { echo "PLANTED1 it's \"x\"" | tend secret set db.pw; all; echo PLANTED2 | tend secret set db.pw; tend diff; all; tend history -v; tend history --json
  >   tend status; tend status --json; tend why /srv/t/ini; tend why --json /srv/t/ini; tend var --explain --json db.pw; tend secret list; } >/tmp/out 2>&1
  > grep -c '(secret)' /tmp/out | sed 's/^[1-9][0-9]$/many/'; grep -rlE 'PLANTED|UExBTlRF' /tmp/out /etc/tend /srv/t/tend.prom /var/lib/tend /var/cache/tend/deno | grep -v -e /saved/ -e /replaced/ -e /secrets.json
  many
  [1]

The ledger still has what it needs, and the old secret goes with the last run that does.

  $ tend del -q a b >/dev/null; cat /srv/t/undone
  > for n in 1 2; do tend add -q motd --set tend.keep_runs=1; tend del -q motd --set tend.keep_runs=1; done; grep -c "$(printf PLANTED1 | base64 | cut -c-11)" /var/lib/tend/secrets.json
  PLANTED2
  0
  [1]
