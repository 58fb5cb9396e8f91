`file.ini` sets keys, and keeps the file's spacing and comments.

  $ tend init -q --host h
  $ cat >etc/conf <<'END'
  > ; top
  > name = x
  >
  > [main]
  > port = 80 ; the port
  > ;debug = 1
  > flag
  > empty =
  >
  > [other]
  > port = 1
  > END
  $ cp etc/conf "$WORK"

Two playbooks change, add and remove keys. They share a new section and a new file.

  $ playbook a <<'END'
  > export async function sync({ file }) {
  >   await file.ini("/etc/conf", "main", "port", 8080);
  >   await file.ini("/etc/conf", "main", "debug", true);
  >   await file.ini("/etc/conf", "main", "empty", "#fff");
  >   await file.ini("/etc/conf", "", "top", "a=b");
  >   await file.ini("/etc/conf", "new", "a", 1);
  >   await file.ini("/etc/conf", "main", "flag", "", { state: "absent" });
  >   await file.ini("/etc/x/new.ini", "s", "a", 1, { mode: "0640" });
  > }
  > END
  $ playbook b 'await file.ini("/etc/conf", "new", "b", 2); await file.ini("/etc/x/new.ini", "s", "b", 2)'
  $ tend add -q a b
  $ tend sync
  $ cat etc/conf
  ; top
  name = x
  top = a=b
  (blank)
  [main]
  port = 8080 ; the port
  ;debug = 1
  empty = #fff
  debug = true
  (blank)
  [other]
  port = 1
  (blank)
  [new]
  a = 1
  b = 2
  $ cat etc/x/new.ini
  [s]
  a=1
  b=2
  $ stat -c %a etc/x/new.ini
  640

A section or a file that tend made is removed with its last key.

  $ tend del -q a
  $ tail -n 2 etc/conf
  [new]
  b = 2
  $ tend del b
  b: removed from /etc/x/new.ini: 1 line
  b: removed from /etc/conf: b = 2
  b: removed from /etc/x/new.ini: 1 line
  b: removed /etc/x/new.ini
  b: removed /etc/x
  b: removed from /etc/conf: [new]
  b: deleted
  $ cmp etc/conf "$WORK/conf"

A value that continues over several lines is never split, and in systemd's files a ; starts no comment.

  $ printf '[base]\ngpgkey=file:///k1\n  https://x/k?id=2\n' >etc/x.repo
  $ printf '[S]\nStart=a ; b\nStop=c \\\n  d=1\n' | put etc/systemd/unit
  $ playbook a <<'END'
  > export async function sync({ config, file }) {
  >   await file.ini("/etc/x.repo", "base", "enabled", 0);
  >   await file.ini("/etc/systemd/unit", "S", "Start", "e #1");
  >   await file.ini("/etc/systemd/unit", "S", "d", 2);
  >   await file.ini("/etc/systemd/unit", "S", config("key", "New"), "");
  > }
  > END
  $ tend add -q a
  $ cat etc/x.repo
  [base]
  gpgkey=file:///k1
    https://x/k?id=2
  enabled=0
  $ cat etc/systemd/unit
  [S]
  Start=e #1
  Stop=c \
    d=1
  d=2
  New=

tend refuses to change such a value.

  $ tend sync --set key=Stop
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:5: /etc/systemd/unit: the value of Stop goes on after line 3
    Put it on one line, or write the whole file.
  [1]
  $ tend del -q a
