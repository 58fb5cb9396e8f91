The lock, and state that must not be rewritten.

  $ tend init -q --host h; tend add -q motd
  $ flock var/lib/tend/lock tend sync
  tend: another run holds $ROOT/var/lib/tend/lock
    Try again when it ends.
  [75]
  $ flock var/lib/tend/lock tend var motd.path
  /etc/motd

A run that is killed after a change is rolled back by the next.

  $ echo old >etc/f; playbook a 'await file.write("/etc/f", "new"); Deno.kill(Deno.pid, "SIGKILL")'
  $ tend add -q a 2>/dev/null; cat etc/f; echo; tend sync; cat etc/f
  new
  a: warning: an earlier run left changes half made, which go back first
  a: rolled back: restored /etc/f
  old

A reader that goes away does not stop a run.

  $ playbook a 'for (let i = 0; i < 30; i++) await file.write(`/srv/${i}`, "")'; tend add a | true; ls srv | wc -l
  30

  $ sed -i 's/"format": 2/"format": 3/' var/lib/tend/ledger.json; cp var/lib/tend/ledger.json "$WORK"
  $ tend sync; tend init; cmp var/lib/tend/ledger.json "$WORK/ledger.json"
  tend: $ROOT/var/lib/tend/ledger.json is from a newer tend (format 3)
    Upgrade tend.
  tend: $ROOT/var/lib/tend/ledger.json is from a newer tend (format 3)
    Upgrade tend.
  $ echo '{"format": 1}' >var/lib/tend/ledger.json; tend sync
  tend: $ROOT/var/lib/tend/ledger.json is damaged: fields are missing
    Repair it, or restore it from a backup.
  [1]
