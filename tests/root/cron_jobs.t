`cron.job` writes the files that each system's scheduler reads.

  $ tend init -q
  $ playbook a 'await cron.job("backup", config("when"), ["backup", "100%"], { user: "ann" })'
  $ tend var -q when '*/20 2 1,15 JAN-mar mon-sun'

With systemd, a job is a service and a timer.

  $ tend add a
  a: created /etc/systemd/
  a: created /etc/systemd/system/
  a: created /etc/systemd/system/tend-backup.service
  a: created /etc/systemd/system/tend-backup.timer
  a: skipped: enable service tend-backup.timer
  a: skipped: start service tend-backup.timer
  a: skipped: restart service tend-backup.timer
  a: added
  $ cat etc/systemd/system/tend-backup.*
  # Written by tend, which undoes edits. `tend why` with this file's path tells more.
  [Unit]
  Description=tend job backup
  (blank)
  [Service]
  Type=oneshot
  ExecStart=/usr/bin/env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin backup "100%%"
  User=ann
  WorkingDirectory=-~
  # Written by tend, which undoes edits. `tend why` with this file's path tells more.
  [Unit]
  Description=tend job backup
  (blank)
  [Timer]
  OnCalendar=*-1,2,3-1,15 2:0,20,40:0
  OnCalendar=sun,mon,tue,wed,thu,fri,sat *-1,2,3-* 2:0,20,40:0
  AccuracySec=1s
  (blank)
  [Install]
  WantedBy=timers.target

On FreeBSD, it is a file in /etc/cron.d.

  $ tend sync -q --os freebsd
  $ cat etc/cron.d/tend-backup
  # Written by tend, which undoes edits. `tend why` with this file's path tells more.
  0,20,40 2 1,15 1,2,3 0,1,2,3,4,5,6 ann /usr/bin/env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin backup '100\%'

On Alpine, it is a line in the user's crontab.

  $ tend sync -q --os linux-alpine --set when=6h
  $ cat var/spool/cron/crontabs/ann
  9 0,6,12,18 * * * /usr/bin/env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin backup '100%' #tend-backup

After del, nothing of the three is left.

  $ tend del -q a
  $ ls etc var
  etc:
  os-release
  tend
  (blank)
  var:
  lib

A job with a bad name, command or user is an error.

  $ playbook a 'await cron.job("a.b", "@daily", ["true"])'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a job's name cannot be "a.b"
    Use letters, digits, _ and - only.
  [1]
  $ playbook a 'await cron.job("a", "@daily", ["echo", "a\nb"])'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: cannot schedule "a\nb": it has a control character
  [1]
  $ playbook a 'await cron.job("a", "@daily", "true")'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a command cannot be "true"
    Give a list of strings, such as ["ls", "-l"]. For a shell, use ["sh", "-c", "..."].
  [1]
  $ playbook a 'await cron.job("a", "@daily", ["A=b", "true"])'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a program cannot be "A=b"
    Give its name or path. Variables go in the option env.
  [1]
  $ playbook a 'await cron.job("a", "@daily", ["true"], { user: "a b" })'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a user cannot be "a b"
    Give its name: letters, digits, _, - and dots, and not only digits.
  [1]
  $ playbook a 'await cron.job("a", "@daily", ["echo", "a".repeat(999)])'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: the job's command is too long for cron
    Put it in a script.
  [1]
