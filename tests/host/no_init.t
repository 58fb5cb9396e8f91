Without systemd, the schedule goes through cron, or fails clearly.

  $ /opt/tend init -q; tend sysinfo | grep init; tend schedule
  init     none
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
