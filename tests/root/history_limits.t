The state does not grow without limit.

The host has the original of /etc/f, and a saved hand edit from an earlier undo.

  $ tend init -q --host h
  $ echo old >etc/f
  $ playbook a 'await file.write("/etc/f", `${config("v", "2")}\n`)'
  $ tend add -q a
  $ echo later >etc/f
  $ tend undo -q
  $ tend resume -q
  $ tend add -q a

The script `sizes` lists the files of the state with their sizes.

  $ cat >"$WORK/sizes" <<'END'
  > #!/bin/sh
  > find var/lib/tend -type f ! -name status.json -printf '%p %s\n'
  > END
  $ chmod +x "$WORK/sizes"

Runs that change nothing do not grow the state.

  $ sizes >"$WORK/before"
  $ for _ in 1 2 3 4 5; do tend sync; done
  $ sizes | diff "$WORK/before" -

A failure that repeats does not grow it either.

  $ playbook b 'await file.write("/etc/b", ""); throw 1'
  $ tend add b &>/dev/null
  [1]
  $ sizes >"$WORK/before"
  $ tend add b &>/dev/null
  [1]
  $ tend add b &>/dev/null
  [1]
  $ tend add b &>/dev/null
  [1]
  $ sizes | diff "$WORK/before" -

tend.keep_runs drops old runs from the history, but keeps the hand edits that they saved.

  $ tend var -q tend.keep_runs 2
  $ for v in 3 4 5 6; do
  >   echo "edit $v" >etc/f
  >   tend sync -q --set v=$v
  > done
  $ tend history | wc -l
  2
  $ cat var/lib/tend/saved/*-f | sort
  edit 3
  edit 4
  edit 5
  edit 6
  later
  old

tend.keep_days drops the saved copies that no run in the history needs, but never an original.

  $ tend var -q tend.keep_days 0
  $ tend sync -q --set v=7
  $ cat var/lib/tend/saved/*-f | sort
  edit 6
  old
  $ cat var/lib/tend/replaced/*-f
  6

A limit of no runs gets a warning, and del can still restore the original.

  $ tend sync -q --set v=8 --set tend.keep_runs=0
  warning: the history is not trimmed: tend.keep_runs is 0
    Set it to 1 or more.
  $ tend del -q a
  $ cat etc/f
  old
