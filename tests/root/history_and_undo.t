`tend why`, `history` and `status` report what runs did, and `tend undo` reverts it.

A new host has no history and nothing to undo.

  $ tend init -q --host h
  $ tend history
  no run has changed anything or failed
  $ tend status
  last run        none
  last good sync  none
  last change     none
  paused          no
  $ tend undo
  tend: there is no run to revert
    See `tend history`.
  [1]

Run 1 changes /etc/f. Run 2 changes it again, and creates /etc/g.

  $ echo old >etc/f
  $ playbook a 'await file.write("/etc/f", `${config("v")}\n`);
  >   if (config("v") === "2") await file.write("/etc/g", "")'
  $ tend var -q v 1
  $ tend add -q a
  $ tend var -q v 2
  $ tend sync -q

`tend why` says which call declares a path, what was there before, and whether it has drifted.

  $ tend why /etc/f
  /etc/f
    playbook  a, in its sync, at $ROOT/etc/tend/playbooks.d/a/playbook.ts:2
    since     ...
    original  a file, mode 0644, owner ...
    saved as  $ROOT/var/lib/tend/saved/01d09d19c2139a46-f
    now       as tend left it
  $ echo mine >etc/g
  $ tend why /etc/g
  /etc/g
    playbook  a, in its sync, at $ROOT/etc/tend/playbooks.d/a/playbook.ts:3
    since     ...
    original  nothing
    now       a file, mode 0644, owner ..., changed outside tend
  $ tend why /etc/h
  tend: no playbook declares /etc/h
  [1]

Run 3 fixes the drift. A run that changes nothing or is refused is left out of the history.

  $ tend sync -q
  $ tend sync
  $ tend sync nonesuch
  tend: "nonesuch" has not been added to this host
    See `tend list`.
  [1]

A failure that repeats is listed once. Here three syncs fail because the key v is missing.

  $ cp etc/tend/hosts.d/h "$WORK"
  $ : >etc/tend/hosts.d/h
  $ tend sync 2>/dev/null
  [1]
  $ tend sync 2>/dev/null
  [1]
  $ tend sync 2>/dev/null
  [1]
  $ cp "$WORK/h" etc/tend/hosts.d
  $ tend history
  1  ...  add a  2 changes
  2  ...  sync   2 changes
  3  ...  sync   1 change
  4  ...  sync   failed, 3 times in a row

Given a number, history shows the changes of that run.

  $ tend history 3
  3  ...  sync  1 change
    a: updated /etc/g (hand edit)
      the old file is saved as $ROOT/var/lib/tend/saved/fcbc800db3f18670-g
  $ tend history 99
  tend: the history has no run "99"
    See `tend history`.
  [1]

status shows the last run with its error, the last good sync and the last change.

  $ tend status
  last run        ..., sync: failed (tend history 4)
  error           a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: the key "v" is not set
  last good sync  ..., sync: 0 changes
  last change     ..., sync: 1 change (tend history 3)
  paused          no

After a failed run, undo needs the number of the run to revert, and accepts only the newest that changed.

  $ tend undo
  tend: the last run, tend sync, failed and has left nothing to revert
    To revert run 3, tend sync, run: tend undo 3
  [1]
  $ tend undo 1
  tend: runs are reverted newest first, and "1" is not the next
    To revert run 3, tend sync, run: tend undo 3
  [1]

undo pauses syncs, so that the next scheduled one does not make the change again.

  $ tend undo 3
  run 3: tend sync, at ...
  paused syncs until `tend resume`
  a: restored /etc/g
  $ cat etc/g
  mine
  $ tend sync
  $ cat etc/g
  mine

Each further undo reverts one more run. A dry run shows what it would do.

  $ tend undo -n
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
  $ tend undo
  run 2: tend sync, at ...
  a: removed /etc/g
    the old file is saved as $ROOT/var/lib/tend/saved/fcbc800db3f18670-g
  a: restored /etc/f
  $ cat etc/f
  1
  $ ls etc/g
  ls: cannot access 'etc/g': No such file or directory
  [2]

Reverting an add also removes the playbook from the registry.

  $ tend undo
  run 1: tend add a, at ...
  a: restored /etc/f
  a: deleted
  $ cat etc/f etc/tend/registry.d/h
  old
  $ tend undo
  tend: there is no run to revert
    See `tend history`.
  [1]

The history marks the reverted runs, and lists each undo.

  $ tend history
  1  ...  add a   2 changes, reverted
  2  ...  sync    2 changes, reverted
  3  ...  sync    1 change, reverted
  4  ...  sync    failed, 3 times in a row
  5  ...  undo 3  2 changes, reverted 3
  6  ...  undo    2 changes, reverted 2
  7  ...  undo    2 changes, reverted 1

resume ends the pause, and is safe to repeat.

  $ tend resume
  resumed; was paused since ...: undo of run 3
  $ tend resume
  tend is not paused

undo reverts a del too, and the playbook then owns its files as before.

  $ tend add -q a
  $ tend del -q a
  $ tend undo
  run 9: tend del a, at ...
  paused syncs until `tend resume`
  a: restored /etc/f
  a: restored /etc/g
  a: added again
  $ cat etc/f etc/tend/registry.d/h
  2
  a
  $ tend del -q a
  warning: syncs are paused since ...: undo of run 9
  $ cat etc/f
  old
  $ tend resume -q

undo saves a file that was edited after the run.

  $ tend add -q a
  $ echo later >etc/f
  $ tend undo -q
  $ cat etc/f var/lib/tend/saved/*-f | sort
  later
  old
  old
  $ tend resume -q
