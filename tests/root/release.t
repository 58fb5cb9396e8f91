`release` unpacks a version whole, switches to it in one step, and removes old versions.

The application has a setuid program, a symlink, a hard link and a file with a very long name.

  $ tend init -q --host h
  $ echo one | put src/app/index
  $ echo '#!/bin/sh' | put src/app/bin/run
  $ chmod 4777 src/app/bin/run
  $ ln -s index src/app/link
  $ ln src/app/index src/app/twin
  $ echo long >"src/app/$(printf '%0120d' 0)"
  $ tar -C src -czf app.tgz app
  $ playbook a <<'END'
  > export async function sync({ config, release }) {
  >   await release("/srv/app", {
  >     id: config("id"),
  >     from: config("from", "/app.tgz"),
  >     strip: config.int("strip", 1),
  >     keep: config.int("keep", 2),
  >   });
  > }
  > export const verify = ({ assert, config }) => assert(config("id") !== "bad", "it does not answer");
  > END
  $ tend var -q id 1

A dry run lists the steps that add then takes. A second run changes nothing.

  $ tend add -n a
  a: would create /srv/ (new declaration)
  a: would create /srv/app/ (new declaration)
  a: would create /srv/app/releases/ (new declaration)
  a: would create release /srv/app/releases/1 (new declaration)
  a: would link /srv/app/current to releases/1 (new declaration)
  a: skipped: verify
  a: would be added
  This was a preview: nothing was changed.
  $ tend add a
  a: created /srv/
  a: created /srv/app/
  a: created /srv/app/releases/
  a: created release /srv/app/releases/1
  a: linked /srv/app/current to releases/1
  a: added
  $ tend sync

The release has the archive's content, without the setuid bit or write access for others.

  $ diff -r src/app srv/app/current
  $ stat -c '%a %F' srv/app/current/bin/run srv/app/current/link
  755 regular file
  777 symbolic link

A release can also be copied from a directory.

  $ tend var -q id 2
  $ tend sync -q --set from=/src/app --set strip=0
  $ diff -r src/app srv/app/current

If verify fails, the link is switched back and the new release is removed.

  $ tend sync --set id=bad
  a: created release /srv/app/releases/bad
  a: linked /srv/app/current to releases/bad, was a link to releases/2
  a: rolled back: linked /srv/app/current to releases/2, was a link to releases/bad
  a: rolled back: removed release /srv/app/releases/bad
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:9: it does not answer
  [1]
  $ ls srv/app/releases
  1
  2
  $ readlink srv/app/current
  releases/2

When an old release is removed, the files that others wrote in it are saved.

  $ echo upload | put srv/app/releases/1/up/load
  $ tend sync --set id=3
  a: created release /srv/app/releases/3
  a: linked /srv/app/current to releases/3, was a link to releases/2
  a: removed release /srv/app/releases/1 (no longer declared; what others put in it is saved in $ROOT/var/lib/tend/saved/...-app-releases-1)
  $ ls srv/app/releases
  2
  3
  $ grep -r . var/lib/tend/saved/*/ | sed 's/.*releases-1//'
  /up/load:upload

undo restores the release with those files.

  $ tend undo | tail -n +3
  a: restored release /srv/app/releases/1
  a: linked /srv/app/current to releases/2, was a link to releases/3
  a: removed release /srv/app/releases/3
  $ tend resume -q
  $ cat srv/app/releases/1/up/load
  upload
  $ readlink srv/app/current
  releases/2

A release is kept if a file in it cannot be saved, here because its name is not UTF-8.

  $ touch srv/app/releases/1/$'caf\351'
  $ tend sync --set id=2 --set keep=1 | grep -c 'kept.*not UTF-8'
  1
  $ rm srv/app/releases/1/$'caf\351'
  $ tend undo -q
  $ tend resume -q

The release that was last in use is kept in preference to newer ones.

  $ tend sync -q --set id=1
  $ tend sync -q --set id=4
  $ ls srv/app/releases
  1
  4

With `keep: 1`, only the current release is kept.

  $ tend sync -q --set id=5 --set keep=1
  $ ls srv/app/releases
  5

del removes everything, and undo restores it.

  $ tend del a
  a: removed /srv/app/current, a link to releases/5
  a: removed release /srv/app/releases/5
  a: removed /srv/app/releases
  a: removed /srv/app
  a: removed /srv
  a: deleted
  $ tend undo -q
  $ cat srv/app/current/index
  one
  $ tend resume -q

The state keeps a removed release only until the next run that changes something.

  $ tend del -q a
  $ tend add -q motd
  $ ls var/lib/tend/things
  $ test ! -e srv
