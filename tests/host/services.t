svc on real systemd, with merged reloads that are owed until they succeed.

The daemon logs each start and reload, and refuses a configuration that says "bad".

  $ /opt/tend init -q; put /etc/tend/playbooks.d/d/share/unit <<'END'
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
  $ tend var -q v 1; tend add d; cat /tmp/log; rm /tmp/log
  d: created /etc/systemd/system/d.service
  d: created /etc/d/
  d: created /etc/d/a
  d: created /etc/d/b
  d: enabled service d
  d: started service d
  d: added
  start 1

Two changed files make one reload.

  $ tend var -q v 2; tend sync; tend sync; cat /tmp/log; rm /tmp/log
  d: updated /etc/d/a
  d: updated /etc/d/b
  d: reloaded service d
  reload 2

A run that fails before its reload does not reload. One whose reload fails reloads the old files.

  $ tend sync -q --set v=3 --set then=false; cat /tmp/log
  tend: d: /etc/tend/playbooks.d/d/playbook.ts:5: sh -c false failed with exit code 1
  cat: /tmp/log: No such file or directory
  [1]
  $ tend sync --set v=bad; cat /tmp/log; rm /tmp/log
  d: updated /etc/d/a
  d: updated /etc/d/b
  d: rolled back: restored /etc/d/b
  d: rolled back: restored /etc/d/a
  d: reloaded service d
  tend: d: service d failed to reload
    Reloading d.service...
    d.service: Control process exited, code=exited, status=1/FAILURE
    Reload failed for d.service.
  reload bad
  reload 2

A run that is killed leaves no lock, and the next rolls it back before it runs.

  $ tend var -q v 4; tend sync -q --set 'then=kill -9 $PPID' 2>/dev/null; tend sync; tend sync; cat /tmp/log; rm /tmp/log
  d: warning: an earlier run left changes half made, which go back first
  d: rolled back: restored /etc/d/b
  d: rolled back: restored /etc/d/a
  d: reloaded service d
  d: updated /etc/d/a
  d: updated /etc/d/b
  d: reloaded service d
  reload 2
  reload 4

A changed unit file is loaded before the restart.

  $ sed -i 's/echo start/echo begin/' /etc/tend/playbooks.d/d/share/unit; tend sync; cat /tmp/log
  d: updated /etc/systemd/system/d.service
  d: restarted service d
  begin 4

Another playbook disables it by its alias, and puts that back.

  $ tend del -q --keep d; playbook a 'await svc.stop("other"); await svc.disable("other")'
  $ tend add a; tend sync; tend del a; systemctl is-active d; systemctl is-enabled d
  a: stopped service d
  a: disabled service d
  a: added
  a: enabled service d
  a: started service d
  a: deleted
  active
  enabled

However a service is spelled, it has one record and one reload.

  $ playbook a 'await svc.stop("d")'; tend add -q a; playbook a 'await svc.stop("d.service")'; tend sync
  $ playbook b 'await svc.start("other")'; tend add b; tend del a
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: a (/etc/tend/playbooks.d/a/playbook.ts:2) and b (/etc/tend/playbooks.d/b/playbook.ts:2) want different things of d
    Declare it in one place only.
  a: started service d
  a: deleted
  $ playbook a 'await file.write("/etc/x", "", { reload: ["d", "d.service", "other"] })'; tend add a; tend del -q a
  a: created /etc/x
  a: reloaded service d
  a: added

A service that ran when tend found it still runs after del, even if tend has had to start it since.

  $ playbook a 'await svc.start("d")'; tend add -q a; systemctl stop d; tend sync; tend del a; systemctl is-active d
  a: started service d
  a: deleted
  active

Explicit reloads and restarts happen at once.

  $ rm /tmp/log; playbook a 'await svc.reload("d"); await svc.restart("d"); log.info(await svc.running("d"))'
  $ tend add a; tend del -q a; cat /tmp/log
  a: reloaded service d
  a: restarted service d
  a: true
  a: added
  reload 4
  begin 4

Masked, static, missing and short-lived units, and names that are not names.

  $ systemctl -q mask --now cron; printf '[Service]\nExecStart=/bin/echo goodbye\n' >/etc/systemd/system/brief.service
  $ for call in 'start("cron")' 'enable("brief")' 'start("brief")' 'start("nonesuch")' 'stop("*")' 'stop("--all")'; do
  >   playbook a "await svc.$call"; tend add a 2>&1 | grep -v -e Started -e Deactivated
  > done
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot start cron: it is masked
    If that is over, run: systemctl unmask cron
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot enable brief: the unit is static
    Enable the socket, timer or unit that starts it.
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: service brief did not keep running after its start
    goodbye
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: there is no service "nonesuch"
    Install its package first, or give its name on this system with a svc.NAME key.
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: "*" is not a systemd unit name
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: "--all" is not a systemd unit name
  $ playbook a 'await file.write("/etc/x", "", { reload: "ngnix" })'; tend add a
  a: created /etc/x
  a: rolled back: removed /etc/x
  tend: a: there is no service "ngnix"
    Install its package first, or give its name on this system with a svc.NAME key.
  [1]

A start that leaves a service crashing again and again is rolled back. A socket can start a stopped one.

  $ printf '[Service]\nExecStart=/bin/false\nRestart=always\nRestartSec=900\n' >/etc/systemd/system/loop.service
  $ printf '[Service]\nExecStart=/bin/sleep 900\n[Install]\nAlso=s.socket\n' >/etc/systemd/system/s.service
  $ printf '[Socket]\nListenStream=/run/s\n[Install]\nWantedBy=sockets.target\n' >/etc/systemd/system/s.socket; systemctl start s.socket s
  $ tend svc start loop 2>&1 | head -n 3; tend svc stop s; tend svc enable s; systemctl is-enabled s.socket
  (svc): left service loop crashed
  (svc): rolled back: stopped service loop
  tend: service loop did not keep running after its start
  (svc): stopped service s (s.socket can start it again)
  tend: cannot enable s: the unit is indirect
    Enable the socket, timer or unit that starts it.
  disabled
  [1]
