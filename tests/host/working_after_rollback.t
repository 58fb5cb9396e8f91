After a rollback, the services that ran before run again, and what was derived from a file matches it.

The daemons "up" and "down" refuse a configuration that says "bad".

  $ /opt/tend init -q
  $ for name in up down; do
  >   printf '%s\n' '[Unit]' StartLimitIntervalSec=0 '[Service]' 'ExecStartPre=/bin/grep -qv bad /etc/conf' \
  >     'ExecStart=/bin/sleep 900' >/etc/systemd/system/$name.service
  > done
  $ playbook a 'await file.write("/etc/conf", config("v", "1"));
  >   if (config("then", "")) await run(["sh", "-c", config("then")]);
  >   await file.write("/etc/other", "", { reload: "down" });
  >   await svc.start("up");'
  $ tend add -q a

A command takes a service down before the playbook has reached it. One that was down stays down.

  $ tend sync --set v=bad --set 'then=systemctl -q restart up 2>/dev/null'
  a: updated /etc/conf
  a: rolled back: restored /etc/conf
  a: started service up
  tend: a: ...failed with exit code 1
  [1]
  $ systemctl is-active up down
  active
  inactive

The next run does the same after a kill, even if a command was the only change.

  $ { tend sync -q --set 'then=systemctl stop up; kill -9 $PPID'; } 2>/dev/null
  [137]
  $ playbook a 'throw new Error("broken")'
  $ tend sync
  a: started service up
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: broken
  [1]

A service that is only notified counts too.

  $ playbook a 'await file.write("/etc/conf", config("v", "1"), { restart: "up" });
  >   if (config("then", "")) await run(["sh", "-c", config("then")]);'
  $ tend del -q --keep a
  $ tend add -q a
  $ exits_with 1 tend sync -q --set v=bad --set 'then=systemctl restart up' 2>/dev/null
  $ systemctl is-active up
  active

A restart that fails to start a stopped service does not make the rollback start it.

  $ playbook a 'await file.write("/etc/conf", config("v", "1")); await svc.restart("down")'
  $ exits_with 1 tend sync -q --set v=bad 2>/dev/null
  $ systemctl is-active -q down
  [3]

Commands run again on the restored file, in their order, and with their earlier options.

  $ playbook a 'await file.write("/etc/conf", config("v", "1") + "\n");
  >   const env = { V: config("v", "1") };
  >   await run(["sh", "-c", "{ cat /etc/conf; echo $V; } >/etc/db"], { whenChanged: "/etc/conf", env });
  >   await run(["cp", "/etc/db", "/etc/db2"], { whenChanged: ["/etc/db"] });
  >   await run(["true"], { whenChanged: config("v", "1") });
  >   if (config("then", "")) await run(["sh", "-c", config("then")]);'
  $ tend sync -q
  $ exits_with 1 tend sync --set v=2 --set then=false 2>&1 | grep 'rolled back'
  a: rolled back: restored /etc/conf
  a: rolled back: ran sh -c '{ cat /etc/conf; echo $V; } >/etc/db' again
  a: rolled back: ran cp /etc/db /etc/db2 again
  $ xargs </etc/db2
  1 1

So they need not run for the old tree, and do for the new one.

  $ tend sync
  a: ran true
  $ tend sync -q --set v=2
  $ xargs </etc/db2
  2 2

An undo derives them again too.

  $ tend undo -q 2>/dev/null
  $ xargs </etc/db2
  1 1
  $ tend resume -q

So does the run after a kill.

  $ { tend sync -q --set v=3 --set 'then=kill -9 $PPID'; } 2>/dev/null
  [137]
  $ playbook a 'throw new Error("broken")'
  $ exits_with 1 tend sync -q 2>/dev/null
  $ xargs </etc/db2
  1 1

An undo also reaches the command of another playbook.

  $ playbook a 'await file.write("/etc/conf", config("v", "1") + "\n")'
  $ playbook b 'await run(["cp", "/etc/conf", "/etc/copy"], { whenChanged: "/etc/conf" })'
  $ tend sync -q
  $ tend add -q b
  $ tend sync -q --set v=4
  $ tend undo -q 2>/dev/null
  $ cat /etc/copy
  1
  $ tend resume -q
  $ tend del -q b

A command that failed half way runs again, but the service that it starts stays down if it was.

  $ playbook a 'await file.write("/etc/conf", config("v", "1") + "\n", { reload: "down" });
  >   const script = "cp /etc/conf /etc/copy; systemctl restart down";
  >   await run(["sh", "-c", script], { whenChanged: "/etc/conf", name: "load" })'
  $ exits_with 1 tend sync -q --set v=bad 2>/dev/null
  $ cat /etc/copy
  1
  $ systemctl is-active -q down
  [3]

If it fails on the restored file too, tend warns, and the next sync runs it.

  $ playbook a 'await file.write("/etc/conf", config("v", "1") + "\n");
  >   await run(["test", "!", "-e", "/tmp/fail"], { whenChanged: "/etc/conf" })'
  $ tend sync -q
  $ touch /tmp/fail
  $ exits_with 1 tend sync -q --set v=5 2>&1 | grep warning
  a: warning: what was made from the reverted files is out of date: test '!' -e /tmp/fail failed with exit code 1
  $ rm /tmp/fail
  $ tend sync
  a: ran test '!' -e /tmp/fail
