A secret stays one, whichever accessor or function of a playbook has read it.

  $ /opt/tend init -q --host a
  $ store() { echo "$2" | tend secret set "$1" >/dev/null 2>&1; }
  > store s.list 'HIDDEN-one, HIDDEN-two'
  > store s.short ab,cd,ef
  > store s.pin 00731942
  > store s.text HIDDEN-text
  > store u.key HIDDEN-under
  $ echo 'alias&=s.list' >>/etc/tend/defaults
  $ playbook p '
  >   await file.write("/srv/item", config.list("alias")[1]);
  >   await file.write("/srv/for", config.for("a").list("s.list")[0]);
  >   await file.write("/srv/short", config.list("s.short").join("\n"));
  >   await file.write("/srv/int", `${config.int("s.pin")}`);
  >   await file.write("/srv/under", config.under("u").key);
  >   await file.write("/srv/plain", "nothing to hide");
  >   await file.line("/srv/line", config.list("s.list")[0]);
  >   log.info(`pin ${config.int("s.pin")}`);'
  $ playbook q <<'END'
  > let text;
  > export function check({ config }) { text = config("s.text"); }
  > export async function sync({ file }) { await file.write("/srv/check", text); }
  > END
  $ script_playbook r 'config_for a s.text | tend_file /srv/bash'
  $ tend add -n p q >/tmp/out
  $ tend add p q r >>/tmp/out
  $ grep pin /tmp/out
  p: pin (secret)
  p: pin (secret)
  $ cd /srv
  > stat -c '%a %n' item for short int under line check bash plain
  600 item
  600 for
  600 short
  600 int
  600 under
  600 line
  600 check
  600 bash
  644 plain

A sync does not save the items again.

  $ stat -c %y /var/lib/tend/secrets.json >/tmp/stamp
  $ tend sync -q
  $ stat -c %y /var/lib/tend/secrets.json | diff /tmp/stamp -

An item is masked in an error, and by later commands, which never read the list.

  $ playbook p 'await run(["false", config.list("s.list")[1]])'
  $ tend sync >>/tmp/out 2>&1
  [1]
  $ tend history -v >>/tmp/out
  $ tend why /srv/line >>/tmp/out
  $ tend del -n p >>/tmp/out
  $ grep -lE 'HIDDEN|731942|^.cd' /tmp/out /var/lib/tend/*.json /var/lib/tend/history/*
  [1]
  $ tend del -q p
  $ test ! -e /srv/line

What one playbook has read does not make another's files private.

  $ playbook other 'await file.write("/srv/other", "HIDDEN-text")'
  $ tend add -q q other
  $ stat -c %a /srv/other
  644
