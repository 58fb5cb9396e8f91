Whenever tend is killed, the next sync converges, and del restores the first state byte for byte.

  $ /opt/tend init -q --host h; mkdir -p /srv/t/dir; cd /srv/t; for f in old gone linked pruned; do echo "first $f" >$f; done
  > ln linked twin; ln -s old link; chown nobody gone; chmod 4711 gone; snapshot /srv/t >/tmp/first
  $ playbook a <<'END'
  > export async function sync({ config, file }) {
  >   const v = config("v", "1");
  >   await file.write("/srv/t/old", `${v}\n`, { mode: "0640", owner: "nobody" });
  >   await file.write("/srv/t/linked", `${v}\n`.repeat(v * 5), { inPlace: true });
  >   await file.link("/srv/t/link", v);
  >   if (v === "1") await file.write("/srv/t/new/file", "new\n");
  >   if (v === "1") await file.write("/srv/t/pruned", "for now\n");
  >   if (v === "2") await file.remove("/srv/t/gone");
  >   if (v === "2") await file.dir("/srv/t/dir", { mode: "0700" });
  > }
  > export function verify({ config }) {
  >   if (config("fail", "")) throw new Error("failed");
  > }
  > END
  $ for v in 2 1; do tend var -q v $v; tend add -q a; snapshot /srv/t >/tmp/v$v; tend del -q a; done
  $ cat >/tmp/checks <<'END'
  > prepare() { :; }
  > check() (
  >   [ ! -e /var/lib/tend/pause.json ] || tend resume
  >   tend sync || exit
  >   if grep -qx a /etc/tend/registry.d/h; then
  >     snapshot /srv/t | diff "/tmp/v$(cut -d= -f2 /etc/tend/hosts.d/h | tail -n 1)" - && tend del a || exit
  >   fi
  >   snapshot /srv/t | diff /tmp/first - && cmp /srv/t/linked /srv/t/twin || exit
  >   ! find /etc/tend /var/lib/tend -name '.tend-new.*' -o -name journal.jsonl | grep . || exit
  >   ! grep -E '"(name|playbook)"' /var/lib/tend/ledger.json || exit
  >   [ -z "$edit" ] || grep -rqx "$edit" /var/lib/tend/saved
  > )
  > END

  $ . /tmp/checks; at_every_write add a
  killed at ... points

A sync that changes, prunes and overwrites a hand edit; one that fails and rolls back; a del; an undo.

  $ . /tmp/checks; all=yes; edit=mine; tend add -q a; tend var -q v 2; echo $edit >/srv/t/old; at_every_write sync
  killed at ... points
  $ . /tmp/checks; tend var -q v 1; tend add -q a; tend var -q v 2; at_every_write sync --set fail=yes
  killed at ... points
  $ . /tmp/checks; tend add -q a; at_every_write del a
  killed at ... points
  $ . /tmp/checks; tend var -q v 1; tend add -q a; tend var -q v 2; tend sync -q; at_every_write undo
  killed at ... points

The run that repairs a killed one.

  $ . /tmp/checks; tend var -q v 1; tend add -q a
  > (strace -o /dev/null -P /srv/t/gone -e inject=unlink:signal=KILL tend sync --set v=2; true) >/dev/null 2>&1; cat /srv/t/old; at_every_write sync
  2
  killed at ... points
