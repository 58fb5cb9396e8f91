`file.line` replaces, removes and comments out the lines that match a pattern.

  $ tend init -q --host h
  $ printf 'Port 22\nUseDNS yes\nPort 23\nMatch User x\n  Port 24\n' >etc/conf
  $ cp etc/conf "$WORK"
  $ playbook a <<'END'
  > export async function sync({ config, file }) {
  >   const options = JSON.parse(config("options", "{}"));
  >   await file.line("/etc/conf", "Port " + config("port", "1"), { match: /^\s*Port /, ...options });
  > }
  > END

If several lines match, tend does not choose one silently.

  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:3: /etc/conf: 3 lines match: 1, 3, 5
    Choose with which: "first", "last" or "all", or narrow it with after and before.
  [1]

The options which, before and after choose among the matches. Each time, a sync then changes the line again.

  $ tend add -q a --set 'options={"which":"first"}'
  $ tend sync -q --set 'options={"which":"first"}' --set port=2
  $ paste -sd, etc/conf
  Port 2,UseDNS yes,Port 23,Match User x,  Port 24
  $ tend add -q a --set 'options={"which":"last"}'
  $ tend sync -q --set 'options={"which":"last"}' --set port=2
  $ paste -sd, etc/conf
  Port 22,UseDNS yes,Port 23,Match User x,Port 2
  $ tend add -q a --set 'options={"which":"all","before":"^Match"}'
  $ tend sync -q --set 'options={"which":"all","before":"^Match"}' --set port=2
  $ paste -sd, etc/conf
  Port 2,UseDNS yes,Port 2,Match User x,  Port 24
  $ tend add -q a --set 'options={"after":"^Match"}'
  $ tend sync -q --set 'options={"after":"^Match"}' --set port=2
  $ paste -sd, etc/conf
  Port 22,UseDNS yes,Port 23,Match User x,Port 2

After all those changes, del restores the first original.

  $ tend del -q a
  $ cmp etc/conf "$WORK/conf"

A line that does not match its own pattern is written once, and can still be changed and reverted.

  $ echo '#Port 22' >etc/conf
  $ playbook a 'await file.line("/etc/conf", "Port " + config("port", "1"), { match: /^#Port 22/ })'
  $ tend add -q a
  $ tend sync
  $ tend sync -q --set port=2
  $ cat etc/conf
  Port 2
  $ tend del -q a
  $ cat etc/conf
  #Port 22

Lines can be commented out or removed. A pattern never matches inside a block, so "pool 3" stays as it is.

  $ printf '%s\n' a 'pool 1' b '#pool 0' 'pool 2' swap c >etc/conf
  $ cp etc/conf "$WORK"
  $ playbook a <<'END'
  > export async function sync({ file }) {
  >   await file.line("/etc/conf", /^pool /, { state: "commented" });
  >   await file.line("/etc/conf", "swap", { state: "absent" });
  >   await file.block("/etc/conf", "x", "pool 3", { after: /^a/, comment: "<!-- %s -->" });
  >   await file.line("/etc/none", "x", { state: "absent" });
  > }
  > END
  $ tend add a
  a: changed in /etc/conf: 2 lines, from #pool 1
    it was: 2 lines, from pool 1
    the old file is saved as $ROOT/var/lib/tend/saved/...-conf
  a: removed from /etc/conf: swap
  a: added to /etc/conf: 3 lines, from <!-- BEGIN tend: x -->
  a: added
  $ tend sync
  $ cat etc/conf
  a
  <!-- BEGIN tend: x -->
  pool 3
  <!-- END tend: x -->
  #pool 1
  b
  #pool 0
  #pool 2
  c

del restores those lines in their places, even after the admin has added a line at the top.

  $ sed -i '1i top' etc/conf
  $ tend del -q a
  $ sed -n 1p etc/conf
  top
  $ sed 1d etc/conf | diff "$WORK/conf" -

Declaring a line absent from /etc/none did not create that file.

  $ ls etc
  conf
  os-release
  tend
