This holds for every init.

A back end's script defines these functions:

- `define NAME` makes a service of support/daemon, which logs each start and reload to /tmp/log.
- `define_plain NAME` makes one that cannot reload.
- `starts_at_boot NAME` succeeds if the service is enabled.

tend detects the init.

  $ setup
  $ define d
  $ /opt/tend init -q
  $ tend sysinfo | grep -cx "init  *$backend"
  1

A dry run neither enables nor starts the service.

  $ playbook a 'await file.write("/etc/d.conf", config("v"), { reload: "d" });
  >   await svc.enable("d");
  >   await svc.start("d")'
  $ tend var -q v 1
  $ tend add -n a | grep service
  a: would enable service d (new declaration)
  a: would start service d (new declaration)
  $ tend svc running d nonesuch
  d         not running, not enabled
  nonesuch  not found
  [1]

A real run does both, and the next sync has nothing to do.

  $ tend add a
  a: created /etc/d.conf
  a: enabled service d
  a: started service d
  a: added
  $ tend sync
  $ starts_at_boot d
  $ tend svc running d
  d  running, enabled

The daemon outlives tend, and is notified of a change once.

  $ sleep 1
  $ tend var -q v 2
  $ tend sync
  a: updated /etc/d.conf
  a: reloaded service d
  $ cat /tmp/log
  start 1
  reload 2
  $ rm /tmp/log

If a reload kills the daemon, the change is rolled back and the daemon runs again.

  $ tend sync --set v=bad >/tmp/out 2>&1
  [1]
  $ grep -e '^a' -e ^tend /tmp/out
  a: updated /etc/d.conf
  a: rolled back: restored /etc/d.conf
  a: ...ed service d
  tend: a: service d ...
  $ tend svc running d
  d  running, enabled
  $ tail -n 1 /tmp/log
  ... 2

A daemon that has died does not count as running, so a sync starts it.

  $ needs death
  > kill_daemon d
  > tend sync
  > tend svc running d
  a: started service d
  d  running, enabled

`del` stops and disables the service.

  $ tend del a
  a: stopped service d
  a: disabled service d
  a: removed /etc/d.conf
  a: deleted
  $ starts_at_boot d
  [1]
  $ daemons d
  0

If the daemon exits as it starts, the error quotes its output, and the service stays stopped and disabled.

  $ tend add a --set v=bad >/tmp/out 2>&1
  [1]
  $ grep -e ^tend -e 'd: bad' /tmp/out | uniq | sed -n 1,2p
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:4: service d ...start
    ...d: bad configuration
  $ starts_at_boot d
  [1]
  $ daemons d
  0

A restart from the command line that fails does not stay pending.

  $ echo bad >/etc/d.conf
  $ tend svc restart d >/dev/null 2>&1
  [1]
  $ tend svc stop -q d
  $ tend sync
  $ tend status >/tmp/out
  $ grep -c -e owed -e pending /tmp/out
  0
  [1]

Enabling does not start the service. From here on, `daemons` counts its real processes.

  $ echo 3 >/etc/d.conf
  $ tend svc enable d
  (svc): enabled service d
  $ daemons d; tend svc running d
  0
  d  not running, enabled
  [1]
  $ tend svc start d
  (svc): started service d
  $ daemons d; tend svc running d
  1
  d  running, enabled

Disabling does not stop it.

  $ tend svc disable d
  (svc): disabled service d
  $ daemons d; tend svc running d
  1
  d  running, not enabled
  $ tend svc stop d
  (svc): stopped service d
  $ daemons d; tend svc running d
  0
  d  not running, not enabled
  [1]

Starting does not enable it.

  $ tend svc start d
  (svc): started service d
  $ daemons d; tend svc running d
  1
  d  running, not enabled
  $ tend svc enable d
  (svc): enabled service d
  $ daemons d; tend svc running d
  1
  d  running, enabled

Stopping does not disable it.

  $ tend svc stop d
  (svc): stopped service d
  $ daemons d; tend svc running d
  0
  d  not running, enabled
  [1]
  $ tend svc disable d
  (svc): disabled service d
  $ daemons d; tend svc running d
  0
  d  not running, not enabled
  [1]

A reload leaves a stopped service alone, and a restart starts it.

  $ rm /tmp/log
  $ tend svc reload d
  nothing to change
  $ tend svc restart d
  (svc): started service d
  $ tend svc restart d
  (svc): restarted service d
  $ cat /tmp/log
  start 3
  start 3

A service that cannot reload is restarted instead.

  $ needs plain
  > define_plain p
  > echo 4 >/etc/p.conf
  > rm /tmp/log
  > tend svc start -q p
  > tend svc reload p
  > cat /tmp/log
  (svc): reloaded service p
  start 4
  start 4

A name is never read as an option, a pattern or a path.

  $ for name in --help 'd*' ../init.d/d 'd e'; do
  >   exits_with 1 tend svc stop -- "$name"
  > done >/tmp/out 2>&1
  $ grep -c 'is not .* name$' /tmp/out
  4

An unknown service is an error.

  $ tend svc start nonesuch
  tend: there is no service "nonesuch"
    Install its package first, or give its name on this system with a svc.NAME key.
  [1]

In a chroot, even one with the host's /run, enabling works and the rest is skipped. runit's runsvdir is
paused meanwhile, since it would start what is enabled.

  $ needs chroot
  > define e
  > playbook b '
  >   await file.write("/etc/e.conf", "", { restart: "d" });
  >   await svc.enable("e");
  >   await svc.start("e")'
  > if [ "$backend" = runit ]; then pkill -STOP -x runsvdir; fi
  > in_chroot 'tend sysinfo' | grep init
  > in_chroot 'tend add b'
  > in_chroot 'tend svc restart d'
  > starts_at_boot e
  init ... none
  b: created /etc/e.conf
  b: enabled service e
  b: skipped: start service e, since no init is running
  b: skipped: restart service d
  b: added
  (svc): skipped: restart service d

`del` in a chroot disables the service, which has never run.

  $ needs chroot
  > in_chroot 'tend del b'
  > if [ "$backend" = runit ]; then pkill -CONT -x runsvdir; fi
  > exits_with 1 starts_at_boot e
  > daemons e
  b: disabled service e
  b: removed /etc/e.conf
  b: skipped: restart service d
  b: deleted
  0

A service that was enabled in another runlevel is enabled there again by `del`.

  $ [ "$backend" = openrc ] || skip 'only OpenRC has named runlevels'
  > rc-update -q add e boot
  > playbook b 'await svc.disable("e")'
  > tend add -q b
  > tend del -q b
  > ls -d /etc/runlevels/*/e
  /etc/runlevels/boot/e
