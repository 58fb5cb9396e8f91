A host on which no init runs. The schedule goes through cron, or fails clearly.

  $ /opt/tend init -q; tend sysinfo | grep init; tend schedule
  init ... none
  tend: neither systemd nor a cron that tend can use is running
    Install and start cron first. tend needs BusyBox's, or one that reads /etc/cron.d.
  [1]
  $ playbook a 'await svc.start("cron")'; tend add a
  a: skipped: start service cron, since no init is running
  a: added

The job carries the tree's place, as text.

  $ mv /etc/tend "/etc/it's 100% \$HOME"; echo "export TEND_ETCDIR=\"/etc/it's 100% \\\$HOME\"" >/tmp/env
  $ . /tmp/env; cron; eventually test -s /run/crond.pid; tend add -q motd; tend schedule; cat /etc/cron.d/tend
  (schedule): created /etc/cron.d/tend
  cron runs tend sync every 20m, at minute 8,28,48
  # Written by `tend schedule`. Remove with `tend schedule --off`.
  8,28,48 * * * * root /usr/bin/env 'TEND_ETCDIR=/etc/it'\''s 100\% $HOME' /usr/local/bin/tend sync
  $ . /tmp/env; cp /etc/motd /tmp; echo edit >/etc/motd; tend schedule -q --every 1m; eventually cmp /etc/motd /tmp/motd
  $ . /tmp/env; eventually tend schedule --off; test ! -e /etc/cron.d/tend

In an image, a job is set up for the init that will boot, and a unit is known by its alias.

  $ . /tmp/env; pkill -x cron; playbook j 'await cron.job("j", "@daily", ["true"]); await svc.disable("other")'
  > printf '[Service]\nExecStart=/bin/true\n[Install]\nWantedBy=multi-user.target\nAlias=other.service\n' >/etc/systemd/system/d.service; systemctl -q enable d
  $ . /tmp/env; mv /etc/tend/playbooks.d/j "$TEND_ETCDIR/playbooks.d"; tend add j; tend sync -q; tend del j
  j: created /etc/systemd/system/tend-j.service
  j: created /etc/systemd/system/tend-j.timer
  j: enabled service tend-j.timer
  j: skipped: start service tend-j.timer, since no init is running
  j: disabled service d
  j: skipped: restart service tend-j.timer
  j: added
  j: enabled service d
  j: disabled service tend-j.timer
  j: removed /etc/systemd/system/tend-j.timer
  j: removed /etc/systemd/system/tend-j.service
  j: skipped: restart service tend-j.timer
  j: deleted

An unknown system manages files, and names the keys that choose back ends.

  $ . /tmp/env; tend del -q a; release mystery; echo edit >/etc/motd; tend sync -q; ! grep -x edit /etc/motd; tend pkg install t-app; tend svc enable d; tend pkg installed dpkg --set tend.pkg=atp
  tend: this host has no package manager that tend knows
    To choose one by hand, set the key tend.pkg to one of: apt, dnf, yum, portage, pkg, apk, pacman, zypper.
  tend: this host has no init that tend knows
    To choose one by hand, set the key tend.init to one of: systemd, openrc, rc.d, sysv, runit.
  tend: tend has no back end for the package manager "atp"
    Did you mean "apt"? To choose one by hand, set the key tend.pkg to one of: apt, dnf, yum, portage, pkg, apk, pacman, zypper.
  [1]
  $ . /tmp/env; tend var -q tend.pkg apt; tend var -q tend.init sysv; tend sysinfo | grep -e init -e pkg; tend pkg install t-app; tend svc start cron
  init ... sysv
  pkg ... apt
  (pkg): installed package t-app (with t-lib)
  (svc): started service cron

A script without a status can be restarted, but not kept running.

  $ . /tmp/env; printf '#!/bin/sh\n[ $1 = restart ] || { echo "Usage: once restart"; exit 3; }\n' >/etc/init.d/once; chmod +x /etc/init.d/once
  > ln -s ../init.d/once /etc/rc2.d/S01once; tend svc start once; tend svc reload once
  tend: cannot tell whether once runs: its script has no status
    Enable it, and use svc.restart or the option restart where it has to act now.
  (svc): reloaded service once
