cron.job writes what each system's scheduler reads. Bad jobs, accounts and keys are errors before any change.

  $ tend init -q; playbook a 'await cron.job("backup", config("when"), ["backup", "100%"], { user: "ann" })'; tend var -q when '*/20 2 1,15 JAN-mar mon-sun'
  $ tend add a; cat etc/systemd/system/tend-backup.*
  a: created /etc/systemd/
  a: created /etc/systemd/system/
  a: created /etc/systemd/system/tend-backup.service
  a: created /etc/systemd/system/tend-backup.timer
  a: skipped: enable service tend-backup.timer
  a: skipped: start service tend-backup.timer
  a: skipped: restart service tend-backup.timer
  a: added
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
  $ tend sync -q --os freebsd; cat etc/cron.d/tend-backup; tend sync -q --os linux-alpine --set when=6h; cat var/spool/cron/crontabs/ann; tend del -q a; ls etc var
  # Written by tend, which undoes edits. `tend why` with this file's path tells more.
  0,20,40 2 1,15 1,2,3 0,1,2,3,4,5,6 ann /usr/bin/env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin backup '100\%'
  9 0,6,12,18 * * * /usr/bin/env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin backup '100%' #tend-backup
  etc:
  os-release
  tend
  (blank)
  var:
  lib
  $ for call in 'cron.job("a.b", "@daily", ["true"])' 'cron.job("a", "@daily", ["echo", "a\nb"])' 'cron.job("a", "@daily", "true")' \
  >   'cron.job("a", "@daily", ["A=b", "true"])' 'cron.job("a", "@daily", ["true"], { user: "a b" })' 'cron.job("a", "@daily", ["echo", "a".repeat(999)])' \
  >   'user.ensure("-r")' 'user.ensure("1000")' 'user.ensure("a", { comment: "a:b" })' 'user.ensure("a", { home: "/home/" })' 'user.ensure("a", { groups: "sudo" })' \
  >   'user.ensure("a", { password: "hunter2" })' 'user.ensure("a", { uid: "1" })' 'group.ensure("a", { members: [] })' 'user.authorizeKey("a", "")'
  > do playbook a "await $call"; tend add a --os freebsd 2>&1 | sed 's/.*playbook.ts:2: //'; done
  a job's name cannot be "a.b"
    Use letters, digits, _ and - only.
  cannot schedule "a\nb": it has a control character
  a command cannot be "true"
    Give a list of strings, such as ["ls", "-l"]. For a shell, use ["sh", "-c", "..."].
  a program cannot be "A=b"
    Give its name or path. Variables go in the option env.
  a user cannot be "a b"
    Give its name: letters, digits, _, - and dots, and not only digits.
  the job's command is too long for cron
    Put it in a script.
  a user cannot be "-r"
    Give its name: letters, digits, _, - and dots, and not only digits.
  a user cannot be "1000"
    Give its name: letters, digits, _, - and dots, and not only digits.
  a comment cannot be "a:b"
    Give one line without a colon.
  a path cannot be "/home/"
    No part of it may be empty, ".", ".." or "undefined", and it may not end in /.
  groups cannot be "sudo"
    Give a list of names.
  the password is not a whole hash
    Make one with `openssl passwd -6`, or give "*" for none.
  a uid cannot be "1"
    Give a whole number.
  there is no option "members" here
    Options: gid, system.
  a key cannot be ""
    Give a string that is not empty.

Under --root, accounts are skipped.

  $ playbook a 'await group.ensure("g"); await user.ensure("u")'; tend add a; tend pkg install git; tend svc running sshd
  a: skipped: ensure group g
  a: skipped: ensure user u
  a: added
  (pkg): skipped: install package git
  skipped: look at service sshd
  sshd  not found
  [1]
  $ tend pkg instal git; tend svc start; echo $?
  tend: pkg cannot "instal"
    Did you mean "install"? It can: install, remove, upgrade, installed.
  tend: a name is missing
    Usage: tend svc start NAME...
  2
