A bad path for the metrics file does not remove the file that works.

  $ tend init -q --host h
  $ tend add -q motd
  $ tend var -q tend.textfile /tend.prom
  $ tend sync -q

A relative path is reported, the sync succeeds, and the old file stays.

  $ tend sync -v --set tend.textfile=other 2>&1 | grep -c 'not written'
  1
  $ ls *.prom
  tend.prom
