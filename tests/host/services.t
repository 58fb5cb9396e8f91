svc drives the real systemd. Reloads are merged, and stay pending until they succeed.

The daemon logs each start and reload to /tmp/log, and refuses a configuration that says "bad".

  $ /opt/tend init -q
  $ put /etc/tend/playbooks.d/d/share/unit <<'END'
  > [Service]
  > ExecStart=/bin/sh -c 'echo start $(cat /etc/d/a) >>/tmp/log; exec sleep 900'
  > ExecReload=/bin/sh -c 'echo reload $(cat /etc/d/a) >>/tmp/log; ! grep -q bad /etc/d/a'
  > [Install]
  > WantedBy=multi-user.target
  > Alias=other.service
  > END
  $ playbook d 'await file.copy("/etc/systemd/system/d.service", "unit", { restart: "d" });
  >   await file.write("/etc/d/a", config("v"), { reload: "d" });
  >   await file.write("/etc/d/b", config("v"), { reload: "d" });
  >   if (config("then", "")) await run(["sh", "-c", config("then")]);
  >   await svc.enable("d");
  >   await svc.start("d");'

A service that has just been started is not also reloaded or restarted.

  $ tend var -q v 1
  $ tend add d
  d: created /etc/systemd/system/d.service
  d: created /etc/d/
  d: created /etc/d/a
  d: created /etc/d/b
  d: enabled service d
  d: started service d
  d: added
  $ cat /tmp/log
  start 1
  $ rm /tmp/log

Two changed files make one reload.

  $ tend var -q v 2
  $ tend sync
  d: updated /etc/d/a
  d: updated /etc/d/b
  d: reloaded service d
  $ tend sync
  $ cat /tmp/log
  reload 2
  $ rm /tmp/log

A run that fails before its reload does not reload.

  $ tend sync -q --set v=3 --set then=false
  tend: d: /etc/tend/playbooks.d/d/playbook.ts:5: sh -c false failed with exit code 1
  [1]
  $ cat /tmp/log
  cat: /tmp/log: No such file or directory
  [1]

A run whose reload fails restores the old files and reloads those.

  $ tend sync --set v=bad
  d: updated /etc/d/a
  d: updated /etc/d/b
  d: rolled back: restored /etc/d/b
  d: rolled back: restored /etc/d/a
  d: reloaded service d
  tend: d: service d failed to reload
    Reloading d.service...
    d.service: Control process exited, code=exited, status=1/FAILURE
    Reload failed for d.service.
  [1]
  $ cat /tmp/log
  reload bad
  reload 2
  $ rm /tmp/log

A run that is killed leaves no lock, and the next run rolls it back first.

  $ tend var -q v 4
  $ { tend sync -q --set 'then=kill -9 $PPID'; } 2>/dev/null
  [137]
  $ tend sync
  d: warning: an earlier run left changes half made, which go back first
  d: rolled back: restored /etc/d/b
  d: rolled back: restored /etc/d/a
  d: reloaded service d
  d: updated /etc/d/a
  d: updated /etc/d/b
  d: reloaded service d
  $ tend sync
  $ cat /tmp/log
  reload 2
  reload 4
  $ rm /tmp/log

A changed unit file is loaded before the restart.

  $ sed -i 's/echo start/echo begin/' /etc/tend/playbooks.d/d/share/unit
  $ tend sync
  d: updated /etc/systemd/system/d.service
  d: restarted service d
  $ cat /tmp/log
  begin 4

Another playbook can stop and disable the service by its alias, and del reverts both.

  $ tend del -q --keep d
  $ playbook a 'await svc.stop("other"); await svc.disable("other")'
  $ tend add a
  a: stopped service d
  a: disabled service d
  a: added
  $ tend sync
  $ tend del a
  a: enabled service d
  a: started service d
  a: deleted
  $ systemctl is-active d
  active
  $ systemctl is-enabled d
  enabled

However a service is spelled, it has one record, so two playbooks cannot want opposite things of it.

  $ playbook a 'await svc.stop("d")'
  $ tend add -q a
  $ playbook a 'await svc.stop("d.service")'
  $ tend sync
  $ playbook b 'await svc.start("other")'
  $ tend add b
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: a (/etc/tend/playbooks.d/a/playbook.ts:2) and b (/etc/tend/playbooks.d/b/playbook.ts:2) want different things of d
    Declare it in one place only.
  [1]
  $ tend del a
  a: started service d
  a: deleted

Three spellings also make only one reload.

  $ playbook a 'await file.write("/etc/x", "", { reload: ["d", "d.service", "other"] })'
  $ tend add a
  a: created /etc/x
  a: reloaded service d
  a: added
  $ tend del -q a

A service that ran when tend found it still runs after del, even if tend has had to start it since.

  $ playbook a 'await svc.start("d")'
  $ tend add -q a
  $ systemctl stop d
  $ tend sync
  a: started service d
  $ tend del a
  a: deleted
  $ systemctl is-active d
  active

Explicit reloads and restarts happen at once.

  $ rm /tmp/log
  $ playbook a 'await svc.reload("d"); await svc.restart("d"); log.info(await svc.running("d"))'
  $ tend add a
  a: reloaded service d
  a: restarted service d
  a: true
  a: added
  $ tend del -q a
  $ cat /tmp/log
  reload 4
  begin 4

A unit that is masked, static, short-lived or missing gets an error that says so.

  $ systemctl -q mask --now cron
  $ printf '[Service]\nExecStart=/bin/echo goodbye\n' >/etc/systemd/system/brief.service
  $ playbook a 'await svc.start("cron")'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot start cron: it is masked
    If that is over, run: systemctl unmask cron
  [1]
  $ playbook a 'await svc.enable("brief")'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot enable brief: the unit is static
    Enable the socket, timer or unit that starts it.
  [1]
  $ playbook a 'await svc.start("brief")'
  $ tend add a 2>&1 | grep -v -e Started -e Deactivated
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: service brief did not keep running after its start
    goodbye
  [1]
  $ playbook a 'await svc.start("nonesuch")'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: there is no service "nonesuch"
    Install its package first, or give its name on this system with a svc.NAME key.
  [1]

A pattern or an option is not accepted as a name.

  $ playbook a 'await svc.stop("*")'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: "*" is not a systemd unit name
  [1]
  $ playbook a 'await svc.stop("--all")'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: "--all" is not a systemd unit name
  [1]

A reload of a service that does not exist rolls back the file that asked for it.

  $ playbook a 'await file.write("/etc/x", "", { reload: "ngnix" })'
  $ tend add a
  a: created /etc/x
  a: rolled back: removed /etc/x
  tend: a: there is no service "ngnix"
    Install its package first, or give its name on this system with a svc.NAME key.
  [1]

A start that leaves a service crashing again and again is rolled back.

  $ put /etc/systemd/system/loop.service <<'END'
  > [Service]
  > ExecStart=/bin/false
  > Restart=always
  > RestartSec=900
  > END
  $ tend svc start loop 2>&1 | sed -n 1,3p
  (svc): left service loop crashed
  (svc): rolled back: stopped service loop
  tend: service loop did not keep running after its start
  [1]

Stopping a service notes that its socket can start it again. Enabling it does not enable the socket.

  $ put /etc/systemd/system/s.service <<'END'
  > [Service]
  > ExecStart=/bin/sleep 900
  > [Install]
  > Also=s.socket
  > END
  $ put /etc/systemd/system/s.socket <<'END'
  > [Socket]
  > ListenStream=/run/s
  > [Install]
  > WantedBy=sockets.target
  > END
  $ systemctl start s.socket s
  $ tend svc stop s
  (svc): stopped service s (s.socket can start it again)
  $ tend svc enable s
  tend: cannot enable s: the unit is indirect
    Enable the socket, timer or unit that starts it.
  [1]
  $ systemctl is-enabled s.socket
  disabled
  [1]
