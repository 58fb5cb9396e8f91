A sync with nothing to change starts no process for files and apt packages, and one for all services.

  $ /opt/tend init -q; started() { strace -f --quiet=all -e trace=execve -e signal=none -z tend sync 2>&1 | grep -o 'execve("[^"]*' | sed 's,.*/,,; /^tend/d'; }
  > playbook a 'await pkg.install("cron", "dbus"); await file.write("/srv/a", "same\n"); await file.dir("/srv/d")'
  > tend add -q a; started; echo then
  > printf '[Service]\nExecStart=/bin/sleep 900\n[Install]\nWantedBy=multi-user.target\nAlias=other.service\n' >/etc/systemd/system/d.service
  > playbook b 'for (const it of ["cron.service", "d", "other"]) { await svc.enable(it); await svc.start(it) }'
  > playbook c 'await svc.start("dbus"); await svc.disable("fstrim.timer"); await svc.stop("fstrim.timer")'
  > tend add -q b c; started
  then
  systemctl

That one look finds what has stopped, and none is trusted after a command.

  $ systemctl stop d; tend sync
  b: started service d
  $ playbook c 'await svc.start("cron"); await run(["systemctl", "stop", "cron"]); await svc.start("cron")'
  > tend sync 2>&1 | grep -c 'c: started service cron'; systemctl is-active cron; tend del -q c
  1
  active

An edit that keeps the size and the time is found by its content.

  $ touch -r /srv/a /tmp/time; printf SAME | dd of=/srv/a conv=notrunc status=none; touch -r /tmp/time /srv/a
  > tend sync; cat /srv/a
  a: updated /srv/a
    the old file is saved as /var/lib/tend/saved/...-a
  same

A declaration that has moved is known by its new line.

  $ sed -i 1i// /etc/tend/playbooks.d/a/playbook.ts; tend sync; tend why /srv/a | grep -o 'playbook.ts:[0-9]*'
  playbook.ts:3

Nor is that look trusted where it calls for a change, or once a playbook has asked again.

  $ playbook b 'await svc.start("cron"); await query(["systemctl", "stop", "d"]); await svc.running("d"); await svc.start("d")'; tend sync 2>&1 | grep started
  b: started service d
  $ systemctl stop d; playbook b 'await svc.start("cron"); await query(["systemctl", "start", "d"]); await svc.start("d"); throw 1'
  > tend sync 2>&1 | grep -c service; systemctl is-active d
  0
  active
