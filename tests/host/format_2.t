A state in format 2 opens whole: its ledger, the journal of a killed run, its history, status and pause.

tests/fixtures/state-2 is frozen: a later format migrates it, and this test stays as it is.

  $ (apt-get update && apt-get install -y t-app) >/dev/null 2>&1; systemctl -q disable cron
  $ echo 2 >/etc/f; chmod 600 /etc/f; echo killed >/etc/k; mkdir /opt/d; ln -s /etc/f /opt/d/l
  $ echo a | put /etc/tend/registry.d/old; cp -R /srv/fixtures/state-2 /var/lib/tend; chmod -R go= /var/lib/tend
  $ TZ=UTC /opt/tend status; TZ=UTC /opt/tend history
  last run        2026-12-21 08:07:19, sync: failed (tend history 4)
  error           a: /etc/tend/playbooks.d/a/playbook.ts:2: the key "v" is not set
  last good sync  2026-12-21 08:07:18, sync: 2 changes (tend history 3)
  last change     2026-12-21 08:07:18, sync: 2 changes (tend history 3)
  paused          since 2026-12-21 08:07:19: fixture
  pending         k: restart service cron
  unfinished      k: /etc/k: the next run after `tend resume` rolls it back
  1  2026-12-21 08:07:14  add a  7 changes
  2  2026-12-21 08:07:17  sync   2 changes
  3  2026-12-21 08:07:18  sync   2 changes
  4  2026-12-21 08:07:19  sync   failed
  $ /opt/tend undo -q 3; cat /etc/k /etc/f
  k: warning: an earlier run left changes half made, which go back first
  first
  1
  $ /opt/tend undo -q; cat /etc/f
  edit
  $ /opt/tend resume -q; rm /etc/f; /opt/tend del a
  a: enabled service cron
  a: removed /opt/d/l, a link to /etc/f
  a: removed /opt/d
  a: restored /etc/f
  a: removed package t-app (with t-lib)
  a: restarted service cron
  a: deleted
  $ cat /etc/f; getfacl -cp /etc/f | grep daemon; systemctl is-enabled cron; dpkg-query -W -f '${db:Status-Status}\n' t-app
  original
  user:daemon:r--
  enabled
  config-files
