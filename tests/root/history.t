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

Runs that change nothing or are refused are left out, and a failure that repeats is listed once.

  $ tend sync -q; tend sync; tend sync nonesuch 2>/dev/null; cp etc/tend/hosts.d/h "$WORK"; : >etc/tend/hosts.d/h
  > for i in 1 2 3; do tend sync 2>/dev/null; done; cp "$WORK/h" etc/tend/hosts.d; tend history
  1  ...  add a  2 changes
  2  ...  sync   2 changes
  3  ...  sync   1 change
  4  ...  sync   failed, 3 times in a row
  $ tend history 3; tend history 99
  3  ...  sync  1 change
    a: updated /etc/g (hand edit)
      the old file is saved as $ROOT/var/lib/tend/saved/fcbc800db3f18670-g
  tend: the history has no run "99"
    See `tend history`.
  [1]
  $ tend status
  last run        ..., sync: failed (tend history 4)
  error           a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: the key "v" is not set
  last good sync  ..., sync: 0 changes
  last change     ..., sync: 1 change (tend history 3)
  paused          no

undo goes back one changing run at a time, and pauses so that the schedule does not redo it. After a failure it asks first.

  $ tend undo; tend undo 1
  tend: the last run, tend sync, failed and has left nothing to take back
    To take back run 3, tend sync, run: tend undo 3
  tend: runs are taken back newest first, and "1" is not the next
    To take back run 3, tend sync, run: tend undo 3
  [1]
  $ tend undo 3; cat etc/g; tend sync; cat etc/g
  run 3: tend sync, at ...
  paused syncs until `tend resume`
  a: restored /etc/g
  mine
  mine
  $ tend undo -n; tend undo; cat etc/f; ls etc/g
  run 2: tend sync, at ...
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
  run 2: tend sync, at ...
  a: removed /etc/g
    the old file is saved as $ROOT/var/lib/tend/saved/fcbc800db3f18670-g
  a: restored /etc/f
  1
  ls: cannot access 'etc/g': No such file or directory
  [2]
  $ tend undo; cat etc/f etc/tend/registry.d/h; tend undo; tend history
  run 1: tend add a, at ...
  a: restored /etc/f
  a: deleted
  old
  tend: there is no run to take back
    See `tend history`.
  1  ...  add a   2 changes, taken back
  2  ...  sync    2 changes, taken back
  3  ...  sync    1 change, taken back
  4  ...  sync    failed, 3 times in a row
  5  ...  undo 3  2 changes, took back 3
  6  ...  undo    2 changes, took back 2
  7  ...  undo    2 changes, took back 1
  $ tend resume; tend resume
  resumed; was paused since ...: undo of run 3
  tend is not paused

It takes back a del too, and the playbook then owns its files as before.

  $ tend add -q a; tend del -q a; tend undo; cat etc/f etc/tend/registry.d/h; tend del -q a; cat etc/f; tend resume -q
  run 9: tend del a, at ...
  paused syncs until `tend resume`
  a: restored /etc/f
  a: restored /etc/g
  a: added again
  2
  a
  warning: syncs are paused since ...: undo of run 9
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
  warning: this replaces the pause since ..., until ...: disk \x1b[2Jswap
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
  > fail() { tend add b 2>/dev/null >&2; }; playbook b 'await file.write("/etc/b", ""); throw 1'
  > fail; size >"$WORK/size"; fail; fail; fail; size | diff "$WORK/size" -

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

undo leaves a registry line that add did not write, and what another playbook has come to rely on.

  $ playbook a 'await file.write("/etc/x", "")'; playbook b 'if (config("b", "")) await file.write("/etc/x", "")'
  $ tend var -q tend.keep_runs 100; tend add -q b; echo 'a # by hand' >>etc/tend/registry.d/h; tend add -q a; tend sync -q --set b=1
  $ echo 'export const requires = ["a"]' >>etc/tend/playbooks.d/b/playbook.ts; tend sync -q --set b=1; tend undo
  tend: run 25 added a, which b now requires
    Use: tend del b a
  [1]
  $ sed -i '$d' etc/tend/playbooks.d/b/playbook.ts; tend sync -q --set b=1; tend undo; cat etc/tend/registry.d/h; tend resume -q
  run 25: tend add a, at ...
  paused syncs until `tend resume`
  a: kept /etc/x: b has declared it since
  a: deleted
  b
  a # by hand

A killed run shows in diff, why and history, stops undo, and is not hidden by a pause.

  $ playbook a 'await file.write("/etc/y", config("y", "1")); if (config("y", "")) Deno.kill(Deno.pid, "SIGKILL")'; tend sync -q
  $ tend sync -q --set y=2 2>/dev/null; tend diff; echo $?; tend why /etc/y | tail -n 1
  a: warning: an earlier run left changes half made, which go back first
  a: would roll back: restore /etc/y
  This was a preview: nothing was changed.
  3
    now       in a run that has not ended; see `tend status`
  $ tend pause -q --reason first; tend pause -q; tend sync; tend resume -q; tend undo; tend history | tail -n 2
  warning: this replaces the pause since ...: first
  tend: an earlier run is half done, and tend is paused since ...
    See `tend status`. To let a sync repair it, run: tend resume
  a: warning: an earlier run left changes half made, which go back first
  a: rolled back: restored /etc/y
  tend: the last run, tend sync, failed and has left nothing to take back
    To take back run 27, tend sync, run: tend undo 27
  28  ...  sync   failed
  29  ...  undo   failed, 1 rolled back
