The lock, and state that must not be rewritten.

  $ tend init -q --host h; tend add -q motd
  $ flock var/lib/tend/lock tend sync
  tend: another run holds $ROOT/var/lib/tend/lock
    Try again when it ends.
  [75]
  $ flock var/lib/tend/lock tend var motd.path
  /etc/motd

A run that is killed after a change has the original on record.

  $ echo old >etc/f; playbook a 'await file.write("/etc/f", "new"); Deno.kill(Deno.pid, "SIGKILL")'
  $ tend add -q a 2>/dev/null; cat etc/f; echo; tend del a; cat etc/f
  new
  a: restored /etc/f
    the old file is saved as $ROOT/var/lib/tend/saved/11507a0e2f5e69d5-f
  a: deleted
  old

A reader that goes away does not stop a run.

  $ playbook a 'for (let i = 0; i < 30; i++) await file.write(`/srv/${i}`, "")'; tend add a | true; ls srv | wc -l
  30

  $ sed -i 's/"format": 1/"format": 2/' var/lib/tend/ledger.json; cp var/lib/tend/ledger.json "$WORK"
  $ tend sync; tend init; cmp var/lib/tend/ledger.json "$WORK/ledger.json"
  tend: $ROOT/var/lib/tend/ledger.json is from a newer tend (format 2)
    Upgrade tend.
  tend: $ROOT/var/lib/tend/ledger.json is from a newer tend (format 2)
    Upgrade tend.
  $ echo '{"format": 1}' >var/lib/tend/ledger.json; tend sync
  tend: $ROOT/var/lib/tend/ledger.json is damaged: fields are missing
    Repair it, or restore it from a backup.
  [1]
