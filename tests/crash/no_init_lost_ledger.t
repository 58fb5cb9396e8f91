Whenever tend is killed, the ledger's copy and the journal are enough to restore the original.

  $ /opt/tend init -q --host h
  $ echo original | put /srv/t/f
  $ playbook a '
  >   const v = config("v", "1");
  >   for (const name of ["f", v]) await file.write(`/srv/t/${name}`, v);'
  $ tend add -q a
  $ prepare() { :; }
  > check() {
  >   rm /var/lib/tend/ledger.json && tend del a && grep -qx original /srv/t/f && [ "$(ls /srv/t)" = f ]
  > }
  > at_every_write sync --set v=2
  killed at ... points
