Signals, time limits and the lock.

  $ /opt/tend init -q; echo old >/etc/f; playbook b 'await file.write("/etc/b", "")'
  $ playbook a 'await file.write("/etc/f", "new"); await run(["sh", "-c", config("job", "sleep 801 & sleep 802")]).catch(() => {}); await file.write("/etc/g", "")'

SIGTERM and SIGINT roll back, end the command with its children, and run no other playbook.

  $ for signal in TERM INT; do
  >   tend add a b >/tmp/out 2>&1 & eventually pgrep -fx 'sleep 802'; kill -$signal $!; wait $!; echo "exit $?"
  >   grep -v saved /tmp/out; pgrep -f '^sleep 80'; cat /etc/f /etc/g /etc/b 2>/dev/null
  > done; true
  exit 143
  a: updated /etc/f
  a: rolled back: restored /etc/f
  tend: a: interrupted by SIGTERM
  old
  exit 130
  a: updated /etc/f
  a: rolled back: restored /etc/f
  tend: a: interrupted by SIGINT
  old

A command that ignores SIGTERM is killed, as it is when its time is up.

  $ tend add -q a --set 'job=trap "" TERM; sleep 802' & eventually pgrep -fx 'sleep 802'; kill $!; wait $!; pgrep -f '^sleep 80'; cat /etc/f
  tend: a: interrupted by SIGTERM
  old
  $ playbook c 'await run(["sh", "-c", "sleep 801 & sleep 802"], { timeout: 0.5 })'; tend add c; pgrep -f '^sleep 80'
  tend: c: /etc/tend/playbooks.d/c/playbook.ts:2: sh -c 'sleep 801 & sleep 802' ran for over 0.5 s
  [1]

A lost terminal does not stop a run.

  $ tend add -q a --set 'job=kill -HUP $PPID'; cat /etc/f; echo; tend del -q a
  new

A second run names the first and does not wait. status and pause work meanwhile.

  $ tend add -q a 2>/dev/null & eventually pgrep -fx 'sleep 802'
  > (tend sync; echo $?; tend diff -q; tend status | tail -n 2; tend pause -q; tend resume -q) 2>&1 | sed "s/process $!,/process PID,/"
  > echo "$! 2020-01-01T00:00:00.000Z" >/var/lib/tend/lock; tend sync 2>&1 | sed "s/ $!\\b/ PID/"; kill $!; wait
  tend: another run holds /var/lib/tend/lock: process PID, since ...
    Try again when it ends.
  75
  tend: another run holds /var/lib/tend/lock: process PID, since ...
    Try again when it ends.
  running         process PID, since ...
  unfinished      a: /etc/f: being changed
  warning: a run is under way, and goes on to its end
  tend: another run holds /var/lib/tend/lock: process PID, since 2020-01-01T00:00:00.000Z
    After over 2 hours, it may be stuck. To end it and roll it back, run: kill PID

Neither the child of a killed run nor a daemon that a command leaves behind holds the lock.

  $ tend add -q a & eventually pgrep -fx 'sleep 802'; kill -KILL $!; wait; tend sync -q; pgrep -fxc 'sleep 802'; cat /etc/f
  a: warning: an earlier run left changes half made, which go back first
  1
  old
  $ tend add -q a --set 'job=sleep 803 &' | cat; tend del -q a; pgrep -fxc 'sleep 803'
  1

No command starts after a signal, however busy the process was.

  $ playbook c 'Deno.kill(Deno.pid, "SIGTERM"); await run(["touch", "/tmp/ran"])'; tend add c 2>/dev/null; echo $?; test ! -e /tmp/ran
  143

A signal that comes while a playbook keeps the process busy still counts.

  $ playbook b 'await file.write("/etc/b", ""); new Deno.Command("sh", { args: ["-c", "kill $PPID; sleep 0.2"] }).outputSync()'; tend add b
  b: created /etc/b
  b: rolled back: removed /etc/b
  tend: b: interrupted by SIGTERM
  [143]
