Each file operation makes its change, and del reverts it.

The host starts with some files, directories and symlinks, and the playbook has two files in share/.

  $ tend init -q --host h
  $ mkdir etc/empty etc/own
  $ for name in old gone real; do echo $name >etc/$name; done
  $ ln -s real etc/via
  $ ln -s real etc/relink
  $ snapshot . >"$WORK/before"
  $ printf '\377\000' | put etc/tend/playbooks.d/a/share/bin
  $ echo '${x} $${x} ${k} ${platform.fqdn} $x' >etc/tend/playbooks.d/a/share/t
  $ tend var -q k '$& $1'

One playbook uses every operation.

  $ playbook a <<'END'
  > export async function sync({ file, log, template }) {
  >   await file.write("/etc/new/deep/f", "text", { secret: true });
  >   await file.copy("/etc/bin", "bin", { mode: "755" });
  >   await file.template("/etc/t", "t", { vars: { x: "${k}" } });
  >   await file.write("/etc/via", template("t", { x: 1 }));
  >   await file.dir("/etc/own", { mode: "2750" });
  >   await file.link("/etc/old", "/etc/t");
  >   await file.link("/etc/relink", "t");
  >   await file.remove("/etc/gone");
  >   await file.remove("/etc/empty");
  >   log.info(JSON.stringify(await file.remove("/etc/never")));
  >   log.info(new TextDecoder().decode(await file.original("/etc/via")));
  > }
  > END
  $ umask 077
  > tend add a
  a: created /etc/new/
  a: created /etc/new/deep/
  a: created /etc/new/deep/f
  a: created /etc/bin
  a: created /etc/t
  a: updated /etc/real
    the old file is saved as $ROOT/var/lib/tend/saved/9e1fe97c167ed2ce-real
  a: changed /etc/own: mode 0755 to 2750
  a: linked /etc/old to /etc/t
    the old file is saved as $ROOT/var/lib/tend/saved/01d09d19c2139a46-old
  a: linked /etc/relink to t, was a link to real
  a: removed /etc/gone
    the old file is saved as $ROOT/var/lib/tend/saved/4b9f2c32577beb1e-gone
  a: removed /etc/empty
  a: {"changed":false}
  a: real
  a: added

The caller's umask has no effect on the modes.

  $ stat -c '%a %n' etc/new etc/new/deep etc/new/deep/f etc/bin etc/t etc/own
  755 etc/new
  755 etc/new/deep
  600 etc/new/deep/f
  755 etc/bin
  644 etc/t
  2750 etc/own

A template inserts values as they are, and does not expand them again.

  $ cat etc/t etc/real
  ${k} ${x} $& $1 h $x
  1 ${x} $& $1 h $x

A write through a symlink keeps the symlink, and a copy keeps every byte.

  $ readlink etc/via
  real
  $ cmp etc/bin etc/tend/playbooks.d/a/share/bin

A second run changes nothing, and del leaves the host as it was.

  $ tend sync
  $ tend del a
  a: restored /etc/empty/
  a: restored /etc/gone
  a: linked /etc/relink to real, was a link to t
  a: restored /etc/old, was a link to /etc/t
  a: changed /etc/own: mode 2750 to 0755
  a: restored /etc/real
  a: removed /etc/t
  a: removed /etc/bin
  a: removed /etc/new/deep/f
  a: removed /etc/new/deep
  a: removed /etc/new
  a: deleted
  $ snapshot . | diff "$WORK/before" -

A symlink that points to itself can be corrected.

  $ playbook a 'await file.link("/etc/app", config("to"))'
  $ tend add -q a --set to=app
  $ tend sync --set to=v1
  a: linked /etc/app to v1, was a link to app

If a playbook changes a buffer between two writes, each write gets the content of its own time.

  $ playbook a <<'END'
  > export async function sync({ config, file }) {
  >   const buffer = process.getBuiltinModule("node:buffer").Buffer.from("1");
  >   await file.write("/etc/a", buffer);
  >   buffer.write(config("v", "1"));
  >   await file.write("/etc/b", buffer);
  > }
  > END
  $ tend sync -q
  $ tend sync --set v=2
  a: updated /etc/b
