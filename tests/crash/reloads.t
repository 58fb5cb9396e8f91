Whenever tend is killed, the daemon ends up with the file that is on disk.

  $ /opt/tend init -q; echo 0 | put /srv/t/conf; put /etc/systemd/system/d.service <<'END'
  > [Service]
  > ExecStart=/bin/sleep 900
  > ExecReload=/bin/cp /srv/t/conf /run/loaded
  > END
  $ systemctl start d; playbook a 'await file.write("/srv/t/conf", config("v", "1"), { reload: "d" })'; tend add -q a

The killed sync wants what the next one does not, so only the reload on record can tell the daemon.

  $ prepare() { cp /srv/t/conf /run/loaded; }; check() { tend sync && cmp /srv/t/conf /run/loaded; }
  > all=yes at_every_write sync --set v=2
  killed at ... points

For a power loss: the journal is on disk before the host changes, a file before its rename, and the rename before
the commit.

  $ strace --quiet=all -y -o /tmp/trace -e trace=rename,fsync,fdatasync -e signal=none tend sync -q --set v=3
  > sed -E 's/ *= 0$//; s/[0-9]+<|>|"//g; s,/var/lib/tend,STATE,g' /tmp/trace
  fdatasync(STATE/journal.jsonl)
  fsync(STATE)
  fsync(/srv/t/.tend-new.conf)
  rename(/srv/t/.tend-new.conf, /srv/t/conf)
  fdatasync(STATE/journal.jsonl)
  fsync(/srv/t)
  fdatasync(STATE/journal.jsonl)
  fsync(STATE/history/.tend-new....json)
  rename(STATE/history/.tend-new....json, STATE/history/....json)
  fsync(STATE/history)
  fsync(STATE/.tend-new.ledger.json)
  rename(STATE/.tend-new.ledger.json, STATE/ledger.json)
  fsync(STATE)
  fsync(STATE)
  fsync(STATE/.tend-new.status.json)
  rename(STATE/.tend-new.status.json, STATE/status.json)
  fsync(STATE)

Renames in one directory share a sync, which comes before a change elsewhere and before the commit.

  $ mkdir /srv/u; playbook c 'for (const it of ["t/1", "t/2", "u/3"]) await file.write(`/srv/${it}`, "")'
  > strace --quiet=all -y -o /tmp/trace -e trace=rename,fsync,fdatasync -e signal=none tend add -q c
  > sed -E '/tend-new.*>\)|cache/d; /registry/,$d; s/ *= 0$//; s/[0-9]+<|>|"//g; s,/var/lib/tend,STATE,g' /tmp/trace; tend del -q c; rmdir /srv/u
  fdatasync(STATE/journal.jsonl)
  fsync(STATE)
  rename(/srv/t/.tend-new.1, /srv/t/1)
  fdatasync(STATE/journal.jsonl)
  rename(/srv/t/.tend-new.2, /srv/t/2)
  fdatasync(STATE/journal.jsonl)
  fsync(/srv/t)
  rename(/srv/u/.tend-new.3, /srv/u/3)
  fsync(/srv/u)
  fdatasync(STATE/journal.jsonl)

A line of the journal that was cut short is left out.

  $ playbook b 'await file.write("/srv/t/b", ""); Deno.kill(Deno.pid, "SIGKILL")'; tend add -q b 2>/dev/null
  > printf '\n{"format":2,"generation":3,"edi\0\0\0' >>/var/lib/tend/journal.jsonl; tend sync -q; ls /srv/t
  b: warning: an earlier run left changes half made, which go back first
  conf
