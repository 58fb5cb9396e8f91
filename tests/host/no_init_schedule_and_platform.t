On a host where no init runs, the schedule goes through cron, and back ends can be chosen by hand.

Without cron there can be no schedule, and a service is not started.

  $ /opt/tend init -q
  $ tend sysinfo | grep init
  init ... none
  $ tend schedule
  tend: neither systemd nor a cron that tend can use is running
    Install and start cron first. tend needs BusyBox's, or one that reads /etc/cron.d.
  [1]
  $ playbook a 'await svc.start("cron")'
  $ tend add a
  a: skipped: start service cron, since no init is running
  a: added

The cron job names the tree's directory, quoted so that neither cron nor the shell changes it.

  $ cat >/tmp/env <<'END'
  > export TEND_ETCDIR="/etc/it's 100% \$HOME"
  > END
  $ . /tmp/env; mv /etc/tend "$TEND_ETCDIR"
  $ cron
  $ eventually test -s /run/crond.pid
  $ . /tmp/env; tend add -q motd
  $ . /tmp/env; tend schedule
  (schedule): created /etc/cron.d/tend
  cron runs tend sync every 20m, at minute 8,28,48
  $ cat /etc/cron.d/tend
  # Written by `tend schedule`. Remove with `tend schedule --off`.
  8,28,48 * * * * root /usr/bin/env 'TEND_ETCDIR=/etc/it'\''s 100\% $HOME' /usr/local/bin/tend sync

The real cron runs that job, which repairs an edit. To save waiting for the next minute, cron is restarted in
a time zone whose offset, in seconds, puts the end of the minute two seconds away.

  $ cp /etc/motd /tmp/motd
  $ echo edit >/etc/motd
  $ . /tmp/env; tend schedule -q --every 1m
  $ kill "$(cat /run/crond.pid)"
  $ eventually flock -n /run/crond.pid true
  $ TZ="TEST-0:00:$(((118 - $(date +%-S)) % 60))" cron
  $ eventually cmp /etc/motd /tmp/motd

--off removes the job, as soon as that sync has released the lock.

  $ . /tmp/env; eventually tend schedule --off
  $ test ! -e /etc/cron.d/tend
  $ kill "$(cat /run/crond.pid)"
  $ . /tmp/env; mv "$TEND_ETCDIR" /etc/tend

In an image, a job is set up for the init that will boot, and a unit is known by its alias.

  $ put /etc/systemd/system/d.service <<'END'
  > [Service]
  > ExecStart=/bin/true
  > [Install]
  > WantedBy=multi-user.target
  > Alias=other.service
  > END
  $ systemctl -q enable d
  $ playbook j 'await cron.job("j", "@daily", ["true"]); await svc.disable("other")'
  $ tend add j
  j: created /etc/systemd/system/tend-j.service
  j: created /etc/systemd/system/tend-j.timer
  j: enabled service tend-j.timer
  j: skipped: start service tend-j.timer, since no init is running
  j: disabled service d
  j: skipped: restart service tend-j.timer
  j: added
  $ tend sync -q
  $ tend del j
  j: enabled service d
  j: disabled service tend-j.timer
  j: removed /etc/systemd/system/tend-j.timer
  j: removed /etc/systemd/system/tend-j.service
  j: skipped: restart service tend-j.timer
  j: deleted

On an unknown system, tend still manages files.

  $ tend del -q a
  $ release mystery
  $ echo edit >/etc/motd
  $ tend sync -q
  $ grep -x edit /etc/motd
  [1]

For packages and services, it names the keys that choose a back end.

  $ tend pkg install t-app
  tend: this host has no package manager that tend knows
    To choose one by hand, set the key tend.pkg to one of: apt, dnf, yum, portage, pkg, apk, pacman, zypper.
  [1]
  $ tend svc enable d
  tend: this host has no init that tend knows
    To choose one by hand, set the key tend.init to one of: systemd, openrc, rc.d, sysv, runit.
  [1]
  $ tend pkg installed dpkg --set tend.pkg=atp
  tend: tend has no back end for the package manager "atp"
    Did you mean "apt"? To choose one by hand, set the key tend.pkg to one of: apt, dnf, yum, portage, pkg, apk, pacman, zypper.
  [1]

With those keys set, both work.

  $ tend var -q tend.pkg apt
  $ tend var -q tend.init sysv
  $ tend sysinfo | grep -e init -e pkg
  init ... sysv
  pkg ... apt
  $ tend pkg install t-app
  (pkg): installed package t-app (with t-lib)
  $ tend svc start cron
  (svc): started service cron

An init script without a status action can be restarted, but not kept running.

  $ install /dev/stdin /etc/init.d/once <<'END'
  > #!/bin/sh
  > [ $1 = restart ] || { echo "Usage: once restart"; exit 3; }
  > END
  $ ln -s ../init.d/once /etc/rc2.d/S01once
  $ tend svc start once
  tend: cannot tell whether once runs: its script has no status
    Enable it, and use svc.restart or the option restart where it has to act now.
  [1]
  $ tend svc reload once
  (svc): reloaded service once
