A ledger that is lost comes back from its copy, or is refused. tend never takes its own work for the original.

  $ tend init -q --host h
  $ echo original >etc/f
  $ playbook a 'await file.write("/etc/f", config("v", "1")); if (config("die", "")) Deno.kill(Deno.pid, 9)'
  $ tend add -q a
  $ cp var/lib/tend/ledger.json "$WORK/good"

A command that only reads uses the copy, and so does a dry run. Neither writes.

  $ rm var/lib/tend/ledger.json
  $ tend why /etc/f >/dev/null
  warning: $ROOT/var/lib/tend/ledger.json is missing, so tend goes on with its copy, .../ledger.copy.json
  $ tend diff -q
  warning: $ROOT/var/lib/tend/ledger.json is missing, so tend goes on with its copy, .../ledger.copy.json
  $ test ! -e var/lib/tend/ledger.json

A sync restores the file, and says so once, even if it changes nothing.

  $ tend sync
  warning: $ROOT/var/lib/tend/ledger.json is missing, so tend goes on with its copy, .../ledger.copy.json
  nothing to change
  $ cmp var/lib/tend/ledger.json "$WORK/good"
  $ tend sync

The same holds for a file that is empty, cut short or something else. The damaged file is kept.

  $ for text in '' "$(head -c 200 "$WORK/good")" null '{"format":2,"playbooks":[],"entries":[],"steps":1}'; do
  >   printf %s "$text" >var/lib/tend/ledger.json
  >   tend sync 2>&1 | grep -c 'is damaged: .* goes on with its copy'
  >   cmp var/lib/tend/ledger.json "$WORK/good"
  > done
  1
  1
  1
  1
  $ ls var/lib/tend/aside/*/ledger.json | wc -l
  4

A copy that is damaged or missing is made anew by the next sync.

  $ echo junk >var/lib/tend/ledger.copy.json
  $ tend sync
  $ rm var/lib/tend/ledger.json
  $ tend sync -q 2>/dev/null
  $ cmp var/lib/tend/ledger.json "$WORK/good"

A copy that cannot be written does not fail the run.

  $ rm var/lib/tend/ledger.copy.json
  $ mkdir var/lib/tend/ledger.copy.json
  $ tend sync -q --set v=3
  warning: the ledger is not repaired: cannot write ...
  warning: the ledger has no copy until the next run: cannot write ...
  $ tend sync -q

The journal of a killed run applies to the copy too.

  $ { tend sync --set v=2 --set die=yes; } >/dev/null 2>&1
  [137]
  $ rm var/lib/tend/ledger.json
  $ tend sync
  warning: ... is missing, so tend goes on with its copy, ...
  a: warning: an earlier run left changes half made, which go back first
  a: rolled back: restored /etc/f

An older release leaves the copy behind. The history shows that, and so does a journal.

  $ cp var/lib/tend/ledger.copy.json "$WORK/stale"
  $ playbook b 'await file.write("/etc/g", "")'
  $ tend add -q b
  $ cp "$WORK/stale" var/lib/tend/ledger.copy.json
  $ mv var/lib/tend/ledger.json "$WORK/good"
  $ tend sync
  tend: $ROOT/var/lib/tend/ledger.json is missing, and its copy lacks the latest changes
    Restore it from a backup, or accept the copy with: cp .../ledger.copy.json .../ledger.json
    To go on without it, and take the host as it is now for the original, run: tend init --reset-ledger
  [1]
  $ mv var/lib/tend/history var/lib/tend/status.json "$WORK"
  $ echo '{"format":2,"generation":99,"edits":[]}' >var/lib/tend/journal.jsonl
  $ tend sync 2>&1 | sed -n 1p
  tend: $ROOT/var/lib/tend/ledger.json is missing, and its copy lacks the latest changes
  [1]
  $ rm var/lib/tend/journal.jsonl
  $ mv "$WORK/history" "$WORK/status.json" var/lib/tend

While the ledger is there, any sync brings the copy up to date.

  $ cp "$WORK/good" var/lib/tend/ledger.json
  $ tend sync
  $ rm var/lib/tend/ledger.json
  $ tend del -q a 2>/dev/null
  $ cat etc/f
  original

A ledger that can be used is never reset, nor is one in a newer format.

  $ tend add -q a
  $ tend init --reset-ledger
  tend: the ledger is not lost, so it is not reset
    To make tend forget a playbook's changes, run: tend del --keep NAME
  [1]
  $ sed -i 's/"format": 2/"format": 3/' var/lib/tend/ledger.json
  $ tend init --reset-ledger
  tend: $ROOT/var/lib/tend/ledger.json is from a newer tend (format 3)
    Upgrade tend.
  [1]

Without either file, every sync is refused. The status alone is enough to show that there was a ledger.

  $ rm var/lib/tend/ledger*.json
  $ tend sync
  tend: $ROOT/var/lib/tend/ledger.json is missing, and its copy is missing
    Restore it from a backup. To go on without it, ... run: tend init --reset-ledger
  [1]
  $ rm -r var/lib/tend/history
  $ tend sync 2>&1 | sed -n 1p
  tend: $ROOT/var/lib/tend/ledger.json is missing, and its copy is missing
  [1]

A reset puts the originals where they are never trimmed.

  $ tend init --reset-ledger
  kept the history and the saved files in $ROOT/var/lib/tend/aside/...
  started an empty ledger
  warning: tend no longer reverts or prunes what it has done so far
    Remove by hand what should go, such as a revoked ssh key.
  Next: ...
  $ cat var/lib/tend/aside/*/saved/*-f
  original
  $ tend sync
  b: added
  a: added
