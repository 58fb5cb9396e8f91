A run ends cleanly on a signal or a time limit, and holds a lock against other runs.

Playbook a changes a file and then runs a long command, whose failure it ignores.

  $ /opt/tend init -q
  $ echo old >/etc/f
  $ playbook a '
  >   await file.write("/etc/f", "new");
  >   await run(["sh", "-c", config("job", "sleep 801 & sleep 802")]).catch(() => {});
  >   await file.write("/etc/g", "");'
  $ playbook b 'await file.write("/etc/b", "")'

SIGTERM rolls back, ends the command with its children, and runs no other playbook.

  $ tend add a b >/tmp/out 2>&1 &
  > eventually pgrep -fx 'sleep 802'
  > kill -TERM $!
  > wait $!
  [143]
  $ grep -v saved /tmp/out
  a: updated /etc/f
  a: rolled back: restored /etc/f
  tend: a: interrupted by SIGTERM
  $ pgrep -f '^sleep 80'
  [1]
  $ cat /etc/f
  old
  $ test ! -e /etc/g -a ! -e /etc/b

SIGINT does the same.

  $ tend add a b >/tmp/out 2>&1 &
  > eventually pgrep -fx 'sleep 802'
  > kill -INT $!
  > wait $!
  [130]
  $ grep -v saved /tmp/out
  a: updated /etc/f
  a: rolled back: restored /etc/f
  tend: a: interrupted by SIGINT
  $ pgrep -f '^sleep 80'
  [1]
  $ cat /etc/f
  old
  $ test ! -e /etc/g -a ! -e /etc/b

A command that ignores SIGTERM is killed.

  $ tend add -q a --set 'job=trap "" TERM; sleep 802' &
  > eventually pgrep -fx 'sleep 802'
  > kill $!
  > wait $!
  tend: a: interrupted by SIGTERM
  [143]
  $ pgrep -f '^sleep 80'
  [1]
  $ cat /etc/f
  old

A command whose time is up is killed with its children.

  $ playbook c 'await run(["sh", "-c", "sleep 801 & sleep 802"], { timeout: 0.5 })'
  $ tend add c
  tend: c: /etc/tend/playbooks.d/c/playbook.ts:2: sh -c 'sleep 801 & sleep 802' ran for over 0.5 s
  [1]
  $ pgrep -f '^sleep 80'
  [1]

A lost terminal does not stop a run.

  $ tend add -q a --set 'job=kill -HUP $PPID'
  $ cat /etc/f
  new
  $ tend del -q a

A second run names the first and does not wait. `hide-pid` replaces the first run's process ID with PID.

  $ tend add -q a >/tmp/out 2>/dev/null &
  > echo $! >/tmp/pid
  $ install /dev/stdin /usr/local/bin/hide-pid <<'END'
  > #!/bin/sh
  > sed "s/ $(cat /tmp/pid)\b\(,\|$\)/ PID\1/"
  > END
  $ eventually pgrep -fx 'sleep 802'
  $ tend sync 2>&1 | hide-pid
  tend: another run holds /var/lib/tend/lock: process PID, since ...
    Try again when it ends.
  [75]
  $ tend diff -q 2>&1 | hide-pid
  tend: another run holds /var/lib/tend/lock: process PID, since ...
    Try again when it ends.
  [75]

status and pause work meanwhile.

  $ tend status | tail -n 2 | hide-pid
  running         process PID, since ...
  unfinished      a: /etc/f: being changed
  $ tend pause -q
  warning: a run is under way, and goes on to its end
  $ tend resume -q

If the lock is hours old, the message says how to end the run that holds it.

  $ echo "$(cat /tmp/pid) 2020-01-01T00:00:00.000Z" >/var/lib/tend/lock
  $ tend sync 2>&1 | hide-pid
  tend: another run holds /var/lib/tend/lock: process PID, since 2020-01-01T00:00:00.000Z
    After over 2 hours, it may be stuck. To end it and roll it back, run: kill PID
  [75]
  $ kill "$(cat /tmp/pid)"
  $ flock /var/lib/tend/lock cat /tmp/out

The child of a killed run does not hold the lock.

  $ tend add -q a >/tmp/out 2>&1 &
  > eventually pgrep -fx 'sleep 802'
  > { kill -KILL $!; wait $!; } 2>/dev/null
  [137]
  $ cat /tmp/out
  $ tend sync -q
  a: warning: an earlier run left changes half made, which go back first
  $ pgrep -fxc 'sleep 802'
  1
  $ cat /etc/f
  old

A daemon that a command leaves behind holds neither the lock nor tend's output.

  $ tend add -q a --set 'job=sleep 803 &' | cat
  $ tend del -q a
  $ pgrep -fxc 'sleep 803'
  1

No command starts after a signal, however busy the process was.

  $ playbook c 'Deno.kill(Deno.pid, "SIGTERM"); await run(["touch", "/tmp/ran"])'
  $ tend add c 2>/dev/null
  [143]
  $ test ! -e /tmp/ran

A signal that comes while a playbook keeps the process busy still counts.

  $ playbook b '
  >   await file.write("/etc/b", "");
  >   new Deno.Command("sh", { args: ["-c", "kill $PPID; sleep 0.2"] }).outputSync();'
  $ tend add b
  b: created /etc/b
  b: rolled back: removed /etc/b
  tend: b: interrupted by SIGTERM
  [143]
