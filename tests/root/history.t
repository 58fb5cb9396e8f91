why, history, status, undo and pause.

  $ tend init -q --host h; tend history; tend status; tend undo
  no run has changed anything or failed
  last run        none
  last good sync  none
  last change     none
  paused          no
  tend: there is no run to take back
    See `tend history`.
  [1]
  $ echo old >etc/f; playbook a 'await file.write("/etc/f", `${config("v")}\n`); if (config("v") === "2") await file.write("/etc/g", "")'
  $ tend var -q v 1; tend add -q a; tend var -q v 2; tend sync -q; tend why /etc/f; echo mine >etc/g; tend why /etc/g; tend why /etc/h
  /etc/f
    playbook  a, in its sync, at $ROOT/etc/tend/playbooks.d/a/playbook.ts:2
    since     ...
    original  a file, mode 0644, owner ...
    saved as  $ROOT/var/lib/tend/saved/01d09d19c2139a46-f
    now       as tend left it
  /etc/g
    playbook  a, in its sync, at $ROOT/etc/tend/playbooks.d/a/playbook.ts:2
    since     ...
    original  nothing
    now       a file, mode 0644, owner ..., changed outside tend
  tend: no playbook declares /etc/h
  [1]

Runs that change nothing are left out, and a failure that repeats is listed once.

  $ tend sync -q; tend sync; for i in 1 2 3; do tend sync --set v=1 nonesuch 2>/dev/null; done; tend history
  1  ...  undo           failed
  2  ...  add a          2 changes
  3  ...  sync           2 changes
  4  ...  sync           1 change
  5  ...  sync nonesuch  failed, 3 times in a row
  $ tend history 4; tend history 99
  4  ...  sync  1 change
    a: updated /etc/g (hand edit)
      the old file is saved as $ROOT/var/lib/tend/saved/fcbc800db3f18670-g
  tend: the history has no run "99"
    See `tend history`.
  [1]
  $ tend status
  last run        ..., sync nonesuch: failed (tend history 5)
  error           "nonesuch" has not been added to this host
  last good sync  ..., sync: 0 changes
  last change     ..., sync: 1 change (tend history 4)
  paused          no

undo goes back one changing run at a time, and pauses so that the schedule does not redo it.

  $ tend undo; cat etc/g; tend sync; cat etc/g
  run 4: tend sync, at ...
  paused syncs until `tend resume`
  a: restored /etc/g
  mine
  mine
  $ tend undo -n; tend undo; cat etc/f; ls etc/g
  run 3: tend sync, at ...
  a: would remove /etc/g (hand edit)
  --- /etc/g
  +++ /dev/null
  @@ -1,1 +0,0 @@
  -mine
  a: would restore /etc/f
  --- /etc/f
  +++ /etc/f
  @@ -1,1 +1,1 @@
  -2
  +1
  This was a preview: nothing was changed.
  run 3: tend sync, at ...
  a: removed /etc/g
    the old file is saved as $ROOT/var/lib/tend/saved/fcbc800db3f18670-g
  a: restored /etc/f
  1
  ls: cannot access 'etc/g': No such file or directory
  [2]
  $ tend undo; cat etc/f etc/tend/registry.d/h; tend undo; tend history
  run 2: tend add a, at ...
  a: restored /etc/f
  a: deleted
  old
  tend: there is no run to take back
    See `tend history`.
  1  ...  undo           failed
  2  ...  add a          2 changes, taken back
  3  ...  sync           2 changes, taken back
  4  ...  sync           1 change, taken back
  5  ...  sync nonesuch  failed, 3 times in a row
  6  ...  undo           2 changes, took back 4
  7  ...  undo           2 changes, took back 3
  8  ...  undo           2 changes, took back 2
  9  ...  undo           failed
  $ tend resume; tend resume
  resumed; was paused since ...: undo of run 4
  tend is not paused

It takes back a del too, and the playbook then owns its files as before.

  $ tend add -q a; tend del -q a; tend undo; cat etc/f etc/tend/registry.d/h; tend del -q a; cat etc/f; tend resume -q
  run 11: tend del a, at ...
  paused syncs until `tend resume`
  a: restored /etc/f
  a: restored /etc/g
  a: added again
  2
  a
  warning: syncs are paused since ...: undo of run 11
  old

A file that was edited since is saved first.

  $ tend add -q a; echo later >etc/f; tend undo -q; cat etc/f var/lib/tend/saved/*-f | sort; tend resume -q
  later
  old
  old

A pause stops sync, silently under cron, until its time is up.

  $ tend add -q a; rm etc/f; tend pause --for 2h --reason "$(printf 'disk \033[2Jswap')"; tend sync; tend sync -v; ls etc/f
  paused since ..., until ...: disk \x1b[2Jswap
  nothing is synced: tend is paused since ..., until ...: disk \x1b[2Jswap
    To go on, run: tend resume
  ls: cannot access 'etc/f': No such file or directory
  [2]
  $ tend sync --json; tend status | grep paused
  {
    "ok": true,
    "changed": false,
    "playbooks": [],
    "paused": {
      "since": "...",
      "until": "...",
      "reason": "disk \u001b[2Jswap"
    },
    "events": [
      {
        "type": "info",
        "message": "nothing is synced: tend is paused since ..., until ...: disk \u001b[2Jswap\nTo go on, run: tend resume"
      }
    ],
    "errors": []
  }
  paused          since ..., until ...: disk \x1b[2Jswap
  $ tend pause -q --for 1s; sleep 1; tend sync
  a: created /etc/f
  $ for time in 2 0m 1.5h -1h 'two hours' ''; do tend pause --for="$time" 2>&1 | head -n 1; done; tend status | grep paused
  tend: "2" is not a length of time
  tend: "0m" is not a length of time
  tend: "1.5h" is not a length of time
  tend: "-1h" is not a length of time
  tend: "two hours" is not a length of time
  tend: --for needs a value
  paused          no

Runs that change nothing, and runs that fail alike, do not grow the state.

  $ size() { find var/lib/tend -type f ! -name status.json -printf '%p %s\n'; }
  > size >"$WORK/size"; for i in 1 2 3 4 5; do tend sync; done; size | diff "$WORK/size" -
  > tend sync nonesuch 2>/dev/null; size >"$WORK/size"; for i in 1 2 3; do tend sync nonesuch 2>/dev/null; done; size | diff "$WORK/size" -

The bounds drop old runs and spare copies, but never an original.

  $ tend var -q tend.keep_runs 2; for v in 3 4 5 6; do echo "edit $v" >etc/f; tend sync -q --set v=$v; done
  $ tend history | wc -l; cat var/lib/tend/saved/*-f | sort
  2
  edit 3
  edit 4
  edit 5
  edit 6
  later
  old
  $ tend var -q tend.keep_days 0; tend sync -q --set v=7; cat var/lib/tend/saved/*-f | sort; cat var/lib/tend/replaced/*-f
  edit 6
  old
  6
  $ tend sync -q --set v=8 --set tend.keep_runs=0; tend del -q a; cat etc/f
  warning: the history is not trimmed: tend.keep_runs is 0
    Set it to 1 or more.
  old
