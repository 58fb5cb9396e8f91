Without systemd, cron restarts the watcher of `sync --confirm-within`.

  $ /opt/tend init -q
  $ playbook a 'await file.write("/srv/a", config("v") + "\n");'
  $ echo v=1 >/etc/tend/defaults
  $ tend add -q a

If nothing would start the revert after a reboot, nothing is synced.

  $ exits_with 1 tend sync --confirm-within 1h --set v=2
  > cat /srv/a
  tend: cannot arm the revert, so nothing is synced: neither systemd nor cron is running
    Install and start cron first.
  1

The same holds if the timer cannot be written, and then nothing is left pending.

  $ cron
  > eventually test -s /run/crond.pid
  > mount --bind -o ro /etc/cron.d /etc/cron.d
  > exits_with 1 tend sync --confirm-within 1h --set v=2
  > umount /etc/cron.d
  > tend status --json | grep unconfirmed
  > cat /srv/a
  tend: cannot arm the revert, so nothing is synced: .../etc/cron.d/tend_revert...
    "unconfirmed": null,
  1

The watcher starts at once, so a short window works.

  $ quietly tend sync --confirm-within 1s --set v=2
  > eventually test ! -e /etc/cron.d/tend_revert
  > cat /srv/a
  1

A playbook that removes the job does not disarm it. Its command leaves a watcher that is running alone.

  $ tend resume -q
  > playbook a 'await file.write("/srv/a", config("v") + "\n");
  >   await run(["rm", "-f", "/etc/cron.d/tend_revert"]);'
  > quietly tend sync --confirm-within 1h --set v=3
  > tail -n 1 /etc/cron.d/tend_revert
  > tend confirm --watch
  > tend confirm -q
  > test ! -e /etc/cron.d/tend_revert
  * * * * * root /usr/bin/env /usr/local/bin/tend confirm --watch

A job that is left over removes itself.

  $ touch /etc/cron.d/tend_revert
  > tend confirm --watch
  > test ! -e /etc/cron.d/tend_revert

A revert that fails is tried again, and is given up in the end, so that it does not block the admin.

  $ playbook a 'await file.write("/srv/stuck/a", config("v") + "\n");'
  > tend sync -q
  > quietly tend sync --confirm-within 1h --set v=4
  > mount --bind -o ro /srv/stuck /srv/stuck
  > sed -i -E 's/("deadline": ")[0-9]{4}/\12001/' /var/lib/tend/confirmation.json
  > eventually sh -c 'tend confirm 2>&1; grep "revert failed" /var/lib/tend/confirmation.json'
  > exits_with 1 tend confirm
  > umount /srv/stuck
  > eventually tend undo
  > cat /srv/stuck/a
  tend: it is too late: the sync of ... was not confirmed in time, and its revert has failed
    See `tend status`.
  1

Under BusyBox the job is a line of root's crontab.

  $ tend resume -q
  > kill "$(cat /run/crond.pid)"
  > rm -f /run/crond.pid
  > echo '0 0 * * * true # by hand' >/var/spool/cron/crontabs/root
  > /srv/busybox crond
  > eventually test -s /run/crond.pid
  > quietly tend sync --confirm-within 1h --set v=5
  > cat /var/spool/cron/crontabs/root
  > tend confirm -q
  > cat /var/spool/cron/crontabs/root
  0 0 * * * true # by hand
  * * * * * /usr/bin/env /usr/local/bin/tend confirm --watch #tend_revert
  0 0 * * * true # by hand
