A sync with --confirm-within is reverted unless it is confirmed. Here systemd keeps the watcher running.

  $ /opt/tend init -q
  $ playbook a 'await file.write("/srv/a", config("v") + "\n");'
  $ playbook b 'if (config("hang", "")) {
  >   await file.write("/srv/b", "half\n");
  >   await run(["sh", "-c", "touch /run/hangs; until test -e /run/go; do sleep 0.1; done"]);
  > }'
  $ echo v=1 >/etc/tend/defaults
  $ tend add -q a b
  $ install /dev/stdin /usr/local/bin/set_past <<'END'
  > #!/bin/sh
  > sed -i -E "s/(\"($1)\": \")[0-9]{4}/\12001/" /var/lib/tend/confirmation.json
  > END
  $ install /dev/stdin /usr/local/bin/disarmed <<'END'
  > #!/bin/sh
  > test -z "$(find /etc/systemd -name 'tend_revert*'; systemctl list-units -q --all 'tend_revert*')"
  > END

Bad flags are refused, and nothing needs confirming yet.

  $ exits_with 2 tend sync --confirm-within soon
  > exits_with 2 tend sync --confirm-id x
  > tend confirm
  tend: "soon" is not a length of time
    Give whole numbers with s, m, h or d: 45m, 2h, 1h30m.
  tend: --confirm-id needs --confirm-within
  there is nothing to confirm

A run that changes nothing needs no confirmation.

  $ tend sync --confirm-within 1h
  > tend confirm
  > eventually disarmed
  there is nothing to confirm: the sync of ... changed nothing

One that changes something is pending, as the status shows.

  $ tend sync --confirm-within 1h --confirm-id mine --set v=2
  a: ... /srv/a
  warning: this run is reverted at ... To keep it, run: tend confirm
  $ tend status | grep unconfirmed
  > tend status --json | grep -A1 '"unconfirmed"'
  unconfirmed ... the sync of ... is reverted unless it is confirmed by ...
    "unconfirmed": {
      "id": "mine",

Meanwhile scheduled syncs wait, other changes are refused, and previews work.

  $ tend sync --unattended
  > for args in sync 'sync --confirm-within 1h' 'del a' schedule; do
  >   exits_with 1 tend $args 2>&1 | tail -n 1
  > done | uniq
  > exits_with 3 tend diff -q
  > cat /srv/a
    First keep it with `tend confirm`, or revert it now with `tend undo`.
  warning: the sync of ... is reverted unless it is confirmed by ...
  2

Another run's id confirms nothing. A confirmation may be repeated, and the timer goes.

  $ exits_with 1 tend confirm theirs
  > tend confirm mine
  > tend confirm
  > eventually disarmed
  tend: no sync with the id "theirs" awaits confirmation
    See `tend status`.
  confirmed the sync of ...
  there is nothing to confirm: the sync of ... is confirmed already

Without a confirmation the run is undone, and syncs pause.

  $ quietly tend sync --confirm-within 1s --set v=3
  > eventually disarmed
  > cat /srv/a
  > tend history | tail -n 2
  > tend status | grep ^paused
  > tend confirm
  2
  3 ... sync --confirm-within 1s ... 1 change, reverted
  4 ... undo (not confirmed) ... 2 changes, reverted 3
  paused ... the sync of ... was not confirmed in time
  tend: it is too late: the sync of ... has been reverted
    To apply it again, run `tend resume`, then sync.
  [1]

`tend undo` does not wait for the deadline.

  $ tend resume -q
  > quietly tend sync --confirm-within 1h --set v=4
  > tend undo -q
  > eventually disarmed
  > cat /srv/a
  2

A watcher that is killed comes back, and the revert needs no sound tree.

  $ tend resume -q
  > quietly tend sync --confirm-within 1h --set v=5
  > systemctl kill --signal=KILL tend_revert.service
  > chmod 777 /etc/tend
  > set_past deadline
  > eventually disarmed
  > chmod 755 /etc/tend
  > cat /srv/a
  2

After a reboot only the files are left, and the boot starts the timer.

  $ tend resume -q
  > quietly tend sync --confirm-within 1h --set v=6
  > systemctl stop tend_revert.timer tend_revert.service timers.target
  > set_past deadline
  > systemctl daemon-reload
  > systemctl start timers.target
  > eventually disarmed
  > cat /srv/a
  2

If the timer is stopped, the next run does the revert. A late `undo` then goes no further back.

  $ for args in 'sync --unattended' undo confirm; do
  >   tend resume -q
  >   quietly tend sync --confirm-within 1h --set v=7
  >   systemctl stop tend_revert.timer tend_revert.service
  >   set_past deadline
  >   tend $args >/dev/null 2>&1 && echo "$args: $(cat /srv/a)" || echo "$args fails: $(cat /srv/a)"
  > done
  > eventually disarmed
  sync --unattended: 2
  undo: 2
  confirm fails: 2

A sync that outlasts its window gets the whole window when it ends, and cannot be confirmed before.

  $ tend resume -q
  > tend sync --confirm-within 1h --set v=8 --set hang=1 >/dev/null 2>&1 &
  > eventually test -e /run/hangs
  > set_past deadline
  > exits_with 75 tend confirm
  > touch /run/go
  > wait $!
  > tend confirm
  > rm /run/go /run/hangs
  > cat /srv/a
  > tend sync -q
  tend: the sync has not ended yet
    Confirm it when it has.
  confirmed the sync of ...
  8

A sync that is killed is reverted, both the playbook that had finished and the one that had not.

  $ tend sync --confirm-within 1s --set v=9 --set hang=1 >/dev/null 2>&1 &
  > eventually test -e /run/hangs
  > { kill -KILL $! && wait $!; } 2>/dev/null || true
  > eventually disarmed
  > cat /srv/a
  > test ! -e /srv/b
  1

One that never ends is stopped at its limit.

  $ tend resume -q
  > rm /run/hangs
  > tend sync --confirm-within 1h --set v=10 --set hang=1 >/dev/null 2>&1 &
  > eventually test -e /run/hangs
  > set_past 'deadline|runLimit'
  > { wait $! && false; } || test $? = 143
  > eventually disarmed
  > cat /srv/a
  > test ! -e /srv/b
  1

What a command has loaded from a reverted file is loaded again, as a firewall's rules must be.

  $ tend resume -q
  > playbook a 'await file.write("/srv/a", config("v") + "\n");
  >   await run(["cp", "/srv/a", "/run/loaded"], { whenChanged: ["/srv/a"] });'
  > tend sync -q
  > quietly tend sync --confirm-within 1s --set v=11
  > eventually disarmed
  > cat /run/loaded
  1
