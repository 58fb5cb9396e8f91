Under --root, `tend schedule` only writes files.

  $ tend init -q --host h

The systemd unit passes TEND_ETCDIR on, with its special characters quoted.

  $ TEND_ETCDIR='/a "b" 5% $c' tend init -q
  $ TEND_ETCDIR='/a "b" 5% $c' tend schedule -q --every 6h
  $ grep -h -e ^Exec -e ^On etc/systemd/system/tend.*
  ExecStart=/usr/bin/env "TEND_ETCDIR=/a \"b\" 5%% $$c" /usr/local/bin/tend sync
  OnCalendar=*-*-* 0,6,12,18:56:17

On FreeBSD, a file for cron replaces the units.

  $ tend schedule -q --os freebsd
  $ tail -n 1 etc/cron.d/tend
  16,36,56 * * * * root /usr/local/bin/tend sync
  $ test ! -e etc/systemd
