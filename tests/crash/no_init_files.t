Whenever tend is killed, the next sync converges, and del restores the first state byte for byte.

The first state has plain files, a hard link, a symbolic link, and a setuid file of another owner.

  $ /opt/tend init -q --host h
  $ mkdir -p /srv/t/dir
  $ cd /srv/t
  > for name in old gone linked pruned; do echo "first $name" >$name; done
  > ln linked twin
  > ln -s old link
  > chown nobody gone
  > chmod 4711 gone
  $ snapshot /srv/t >/tmp/first

The key v selects one of two versions of the playbook. /tmp/v1 and /tmp/v2 record what each leads to.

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
  $ for v in 2 1; do
  >   tend var -q v $v
  >   tend add -q a
  >   snapshot /srv/t >/tmp/v$v
  >   tend del -q a
  > done

`at_every_write` kills tend before each write in turn, and calls `check` after each kill. A sync must then
reach the configured version, and `del` the first state. No staged file, journal or ledger entry may remain,
and a hand edit, if there was one, must have been saved.

  $ cat >/tmp/checks <<'END'
  > prepare() { :; }
  > check() (
  >   [ ! -e /var/lib/tend/pause.json ] || tend resume || exit
  >   tend sync || exit
  >   if grep -qx a /etc/tend/registry.d/h; then
  >     version=$(cut -d= -f2 /etc/tend/hosts.d/h | tail -n 1)
  >     snapshot /srv/t | diff "/tmp/v$version" - || exit
  >     tend del a || exit
  >   fi
  >   snapshot /srv/t | diff /tmp/first - || exit
  >   cmp /srv/t/linked /srv/t/twin || exit
  >   find /etc/tend /var/lib/tend -name '.tend-new.*' -o -name journal.jsonl >/tmp/leftovers
  >   ! grep . /tmp/leftovers || exit
  >   ! grep -E '"(name|playbook)"' /var/lib/tend/ledger.json || exit
  >   [ -z "$edit" ] || grep -rqx "$edit" /var/lib/tend/saved
  > )
  > END

tend recovers from a killed `add`.

  $ . /tmp/checks
  > at_every_write add a
  killed at ... points

It recovers from a killed sync that changes files, prunes one and overwrites a hand edit.

  $ tend add -q a
  $ tend var -q v 2
  $ echo mine >/srv/t/old
  $ . /tmp/checks
  > all=yes edit=mine at_every_write sync
  killed at ... points

It recovers from a killed sync that fails and rolls back.

  $ tend var -q v 1
  $ tend add -q a
  $ tend var -q v 2
  $ . /tmp/checks
  > exit_code=1 at_every_write sync --set fail=yes
  killed at ... points

It recovers from a killed `del`.

  $ tend add -q a
  $ . /tmp/checks
  > at_every_write del a
  killed at ... points

It recovers from a killed `undo`.

  $ tend var -q v 1
  $ tend add -q a
  $ tend var -q v 2
  $ tend sync -q
  $ . /tmp/checks
  > at_every_write undo
  killed at ... points

It also recovers when the sync that repairs a killed run is itself killed.

  $ tend var -q v 1
  $ tend add -q a
  $ { strace -o /dev/null -P /srv/t/gone -e inject=unlink:signal=KILL tend sync --set v=2; } >/dev/null 2>&1
  [137]
  $ cat /srv/t/old
  2
  $ . /tmp/checks
  > at_every_write sync
  killed at ... points
