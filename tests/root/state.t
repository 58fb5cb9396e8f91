The state is safe from concurrent runs, killed runs and older versions of tend.

  $ tend init -q --host h
  $ tend add -q motd

While another process holds the lock, a sync exits with 75, but a command that only reads still works.

  $ flock var/lib/tend/lock tend sync
  tend: another run holds $ROOT/var/lib/tend/lock
    Try again when it ends.
  [75]
  $ flock var/lib/tend/lock tend var motd.path
  /etc/motd

A run that is killed after a change is rolled back by the next.
The braces hide the shell's own report of the kill.

  $ echo old >etc/f
  $ playbook a 'await file.write("/etc/f", "new"); Deno.kill(Deno.pid, "SIGKILL")'
  $ { tend add -q a; } 2>/dev/null
  [137]
  $ cat etc/f
  new
  $ tend sync
  a: warning: an earlier run left changes half made, which go back first
  a: rolled back: restored /etc/f
  $ cat etc/f
  old

A run finishes even if the reader of its output has exited.

  $ playbook a 'for (let i = 0; i < 30; i++) await file.write(`/srv/${i}`, "")'
  $ tend add a | true
  $ ls srv | wc -l
  30

A ledger in a newer format is refused, and is not rewritten.

  $ sed -i 's/"format": 2/"format": 3/' var/lib/tend/ledger.json
  $ cp var/lib/tend/ledger.json "$WORK"
  $ tend sync
  tend: $ROOT/var/lib/tend/ledger.json is from a newer tend (format 3)
    Upgrade tend.
  [1]
  $ tend init
  tend: $ROOT/var/lib/tend/ledger.json is from a newer tend (format 3)
    Upgrade tend.
  [1]
  $ cmp var/lib/tend/ledger.json "$WORK/ledger.json"

A damaged ledger that has no copy is refused.

  $ rm var/lib/tend/ledger.copy.json
  $ echo '{"format": 1}' >var/lib/tend/ledger.json
  $ tend sync
  tend: $ROOT/var/lib/tend/ledger.json is damaged: fields are missing, and its copy is missing
    Restore it from a backup. To go on without it, ... run: tend init --reset-ledger
  [1]
