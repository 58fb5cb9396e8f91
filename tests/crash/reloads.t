Whenever tend is killed, the daemon ends up with the file that is on disk.

A reload of the service d copies its configuration to /run/loaded.

  $ /opt/tend init -q
  $ echo 0 | put /srv/t/conf
  $ put /etc/systemd/system/d.service <<'END'
  > [Service]
  > ExecStart=/bin/sleep 900
  > ExecReload=/bin/cp /srv/t/conf /run/loaded
  > END
  $ systemctl start d
  $ playbook a 'await file.write("/srv/t/conf", config("v", "1"), { reload: "d" })'
  $ tend add -q a

The killed sync wants other content than the next one does, so only a pending reload can notify the daemon.

  $ prepare() { cp /srv/t/conf /run/loaded; }
  > check() { tend sync && cmp /srv/t/conf /run/loaded; }
  > all=yes at_every_write sync --set v=2
  killed at ... points

To survive a power loss, the journal is on disk before the host changes, a file before its rename, and the
rename before the commit. /tmp/tidy.sed drops results, descriptors and quotes from a trace.

  $ put /tmp/tidy.sed <<'END'
  > s/ *= 0$//
  > s/[0-9]+<|>|"//g
  > s,/var/lib/tend,STATE,g
  > END
  $ strace --quiet=all -y -o /tmp/trace -e trace=rename,fsync,fdatasync -e signal=none tend sync -q --set v=3
  $ sed -E -f /tmp/tidy.sed /tmp/trace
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
  fsync(STATE/.tend-new.ledger.copy.json)
  rename(STATE/.tend-new.ledger.copy.json, STATE/ledger.copy.json)
  fsync(STATE)
  fsync(STATE/.tend-new.ledger.json)
  rename(STATE/.tend-new.ledger.json, STATE/ledger.json)
  fsync(STATE)
  fsync(STATE)
  fsync(STATE/.tend-new.status.json)
  rename(STATE/.tend-new.status.json, STATE/status.json)
  fsync(STATE)

Renames in one directory share an fsync, which comes before a change elsewhere and before the commit.

  $ mkdir /srv/u
  $ playbook c 'for (const it of ["t/1", "t/2", "u/3"]) await file.write(`/srv/${it}`, "")'
  $ strace --quiet=all -y -o /tmp/trace -e trace=rename,fsync,fdatasync -e signal=none tend add -q c
  $ sed -E -e '/tend-new.*>\)|cache/d' -e '/registry/,$d' -f /tmp/tidy.sed /tmp/trace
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
  $ tend del -q c
  $ rmdir /srv/u

Recovery ignores a line of the journal that was cut short.

  $ playbook b 'await file.write("/srv/t/b", ""); Deno.kill(Deno.pid, "SIGKILL")'
  $ { tend add -q b; } 2>/dev/null
  [137]
  $ printf '\n{"format":2,"generation":3,"edi\0\0\0' >>/var/lib/tend/journal.jsonl
  $ tend sync -q
  b: warning: an earlier run left changes half made, which go back first
  $ ls /srv/t
  conf
