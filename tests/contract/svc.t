What holds for every init.

A back end's script has these functions: `define NAME`, which makes a service of support/daemon; `starts_at_boot
NAME`; and `define_plain NAME`, for one that cannot reload.

  $ setup; define d; /opt/tend init -q; tend sysinfo | grep -cx "init  *$backend"
  1
  $ playbook a 'await file.write("/etc/d.conf", config("v"), { reload: "d" }); await svc.enable("d"); await svc.start("d")'
  $ tend var -q v 1; tend add -n a | grep service; tend svc running d nonesuch
  a: would enable service d (new declaration)
  a: would start service d (new declaration)
  d         not running, not enabled
  nonesuch  not found
  [1]
  $ tend add a; tend sync; starts_at_boot d && tend svc running d
  a: created /etc/d.conf
  a: enabled service d
  a: started service d
  a: added
  d  running, enabled

The daemon outlives tend, and is told of a change once.

  $ sleep 1; tend var -q v 2; tend sync; cat /tmp/log; rm /tmp/log
  a: updated /etc/d.conf
  a: reloaded service d
  start 1
  reload 2

A reload that kills it is rolled back, and it runs again.

  $ tend sync --set v=bad 2>&1 | grep -e '^a' -e ^tend; tend svc running d; tail -n 1 /tmp/log
  a: updated /etc/d.conf
  a: rolled back: restored /etc/d.conf
  a: ...ed service d
  tend: a: service d ...
  d  running, enabled
  ... 2

One that has died is not taken to run.

  $ needs death; kill_daemon d; tend sync; tend svc running d
  a: started service d
  d  running, enabled

del puts both back. A start that does not last is an error with the daemon's own words, and leaves it stopped.

  $ tend del a; starts_at_boot d || daemons d
  a: stopped service d
  a: disabled service d
  a: removed /etc/d.conf
  a: deleted
  0
  $ tend add a --set v=bad >/tmp/out 2>&1; grep -e ^tend -e 'd: bad' /tmp/out | uniq | head -n 2; starts_at_boot d || daemons d
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: service d ...start
    ...d: bad configuration
  0

A restart by hand that fails is not owed.

  $ echo bad >/etc/d.conf; tend svc restart d >/dev/null 2>&1; tend svc stop -q d; tend sync; tend status | grep -c owed
  0
  [1]

Enabling does not start, starting does not enable, and so on.

  $ echo 3 >/etc/d.conf; for verb in enable start disable stop start enable stop disable; do tend svc $verb d; tend svc running d; daemons d; done; true
  (svc): enabled service d
  d  not running, enabled
  0
  (svc): started service d
  d  running, enabled
  1
  (svc): disabled service d
  d  running, not enabled
  1
  (svc): stopped service d
  d  not running, not enabled
  0
  (svc): started service d
  d  running, not enabled
  1
  (svc): enabled service d
  d  running, enabled
  1
  (svc): stopped service d
  d  not running, enabled
  0
  (svc): disabled service d
  d  not running, not enabled
  0

A reload leaves a stopped service alone, and a restart starts it. Where it cannot reload, it is restarted.

  $ rm /tmp/log; tend svc reload d; tend svc restart d; tend svc restart d; cat /tmp/log
  nothing to change
  (svc): started service d
  (svc): restarted service d
  start 3
  start 3
  $ needs plain; define_plain p; echo 4 >/etc/p.conf; rm /tmp/log; tend svc start -q p; tend svc reload p; cat /tmp/log
  (svc): reloaded service p
  start 4
  start 4

A name is never an option, a pattern or a path.

  $ for name in --help 'd*' ../init.d/d 'd e'; do tend svc stop -- "$name" 2>&1; done | grep -c 'is not .* name$'; tend svc start nonesuch
  4
  tend: there is no service "nonesuch"
    Install its package first, or give its name on this system with a svc.NAME key.
  [1]

In a chroot, even one with the host's /run, enabling works and the rest is skipped. runsvdir is held, since it
would start what is enabled.

  $ needs chroot; define e; playbook b 'await file.write("/etc/e.conf", "", { restart: "d" }); await svc.enable("e"); await svc.start("e")'
  > pkill -STOP -x runsvdir; in_chroot 'tend sysinfo | grep init; tend add b; tend svc restart d'
  init ... none
  b: created /etc/e.conf
  b: enabled service e
  b: skipped: start service e, since no init is running
  b: skipped: restart service d
  b: added
  (svc): skipped: restart service d
  $ needs chroot; starts_at_boot e && in_chroot 'tend del b'; pkill -CONT -x runsvdir; starts_at_boot e || daemons e
  b: disabled service e
  b: removed /etc/e.conf
  b: skipped: restart service d
  b: deleted
  0

A service that was enabled for another runlevel goes back there.

  $ test $backend = openrc || exit 77; rc-update -q add e boot; playbook b 'await svc.disable("e")'; tend add -q b; tend del -q b; ls -d /etc/runlevels/*/e
  /etc/runlevels/boot/e
