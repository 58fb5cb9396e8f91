tend copes with changes to the tree and the host between runs.

  $ tend init -q --host h

A file that only the first run declares is pruned by the second, which saves its content.

  $ playbook a 'if (config.bool("first", false)) await file.write("/etc/key", "random")'
  $ tend add -q a --set first=yes
  $ tend sync
  a: removed /etc/key (no longer declared)
    the old file is saved as $ROOT/var/lib/tend/saved/a441b15fe9a3cf56-key
  $ cat var/lib/tend/saved/*-key
  random

If a directory is moved and a symlink is left in its place, del still restores the original files.

  $ echo original | put srv/app/f
  $ playbook a 'await file.write("/srv/app/f", "new"); await file.write("/srv/app/g", "")'
  $ tend sync -q
  $ mv srv/app srv/moved
  $ ln -s moved srv/app
  $ tend sync
  $ tend del a
  a: removed /srv/moved/g
  a: restored /srv/moved/f
  a: deleted
  $ head srv/app/*
  original

A playbook that is not in the registry, but that another requires, is listed as required.

  $ echo 'export const requires = ["motd"]; export function sync() {}' | playbook a
  $ tend add -q a
  $ echo 'a # and what it requires' >etc/tend/registry.d/h
  $ tend sync
  $ tend list | grep -v bundled | grep -Eo '^\w+ +\w+'
  a         added
  motd      required

When nothing requires it any more, del warns that the next sync deletes it.

  $ tend del a
  a: deleted
  motd: warning: not in the registry, so the next sync deletes it; to keep it, run: tend add motd
  $ cat etc/tend/registry.d/h
  $ tend list | grep -o '^motd *[a-z]*'
  motd      leftover
  $ tend sync
  motd: removed /etc/motd
  motd: deleted

If the registry names a bundled playbook that is not in the tree, the error says how to get it.

  $ echo ssh >etc/tend/registry.d/h
  $ tend sync
  tend: ssh: there is no playbook "ssh" in $ROOT/etc/tend/playbooks.d
    `tend add ssh` copies the bundled one there.
  [1]
  $ : >etc/tend/registry.d/h

`tend new` warns when the new playbook hides a bundled one.

  $ tend new ssh
  created $ROOT/etc/tend/playbooks.d/ssh
  warning: it takes the place of the bundled ssh
  Edit its playbook.ts, then run: tend add ssh

`tend var KEY=VALUE` is refused, and the error shows the right syntax.

  $ tend var motd.text=hi
  tend: a key has no =
    To set one, write: tend var KEY VALUE
  [2]

An export whose name is close to that of a hook gets a warning.

  $ echo 'export function sync() {} export function verfy() {} export const dir = 1' | playbook a
  $ tend add a
  warning: $ROOT/etc/tend/playbooks.d/a/playbook.ts: tend does not use the export "verfy". Did you mean "verify"?
  a: added

A playbook that no longer loads can be deleted once its directory is moved away.

  $ echo 'export function (' | playbook a
  $ tend del a 2>&1 | tail -n 1
    To delete it without its own `del`, move its directory away.
  [1]
  $ mv etc/tend/playbooks.d/a "$WORK"
  $ tend del a
  a: deleted

A secret that is written to an existing, world-readable file gets a warning.

  $ echo old >etc/token
  $ playbook a 'await file.write("/etc/token", "new", { secret: true })'
  $ tend add -q a
  a: warning: /etc/token is secret, but keeps a mode that lets everyone read it; give it a mode

A directory is removed after the file in it, even if tend came to own the file first.

  $ playbook late 'await file.remove("/late/f")'
  $ tend add -q late
  $ playbook late 'await file.write("/late/f", "")'
  $ tend sync -q late
  $ tend del late
  late: removed /late/f
  late: removed /late
  late: deleted
