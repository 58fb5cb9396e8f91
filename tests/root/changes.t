The tree and the host change between runs.

A file that is declared only while it is missing gets pruned, so its bytes are saved.

  $ tend init -q --host h; playbook a 'if (config.bool("first", false)) await file.write("/etc/key", "random")'
  $ tend add -q a --set first=yes; tend sync; cat var/lib/tend/saved/*-key
  a: removed /etc/key (no longer declared)
    the old file is saved as $ROOT/var/lib/tend/saved/a441b15fe9a3cf56-key
  random

A directory that was moved, with a symlink left in its place, keeps its originals.

  $ echo original | put srv/app/f; playbook a 'await file.write("/srv/app/f", "new"); await file.write("/srv/app/g", "")'
  $ tend sync -q; mv srv/app srv/moved; ln -s moved srv/app; tend sync; tend del a; head srv/app/*
  a: removed /srv/moved/g
  a: restored /srv/moved/f
  a: deleted
  original

A playbook that only a requirement holds is listed as such, and its end is announced.

  $ echo 'export const requires = ["motd"]; export function sync() {}' | playbook a; tend add -q a
  $ echo 'a # and what it requires' >etc/tend/registry.d/h; tend sync; tend list | grep -v bundled | grep -Eo '^\w+ +\w+'
  a         added
  motd      required
  $ tend del a; cat etc/tend/registry.d/h; tend list | grep -o '^motd *[a-z]*'; tend sync
  a: deleted
  motd: warning: not in the registry, so the next sync deletes it; to keep it, run: tend add motd
  motd      leftover
  motd: removed /etc/motd
  motd: deleted

Slips that would otherwise pass unseen, or leave no way out.

  $ echo ssh >etc/tend/registry.d/h; tend sync; : >etc/tend/registry.d/h
  tend: ssh: there is no playbook "ssh" in $ROOT/etc/tend/playbooks.d
    `tend add ssh` copies the bundled one there.
  $ tend new ssh; tend var motd.text=hi
  created $ROOT/etc/tend/playbooks.d/ssh
  warning: it takes the place of the bundled ssh
  Edit its playbook.ts, then run: tend add ssh
  tend: a key has no =
    To set one, write: tend var KEY VALUE
  [2]
  $ echo 'export function sync() {} export function verfy() {} export const dir = 1' | playbook a; tend add a
  warning: $ROOT/etc/tend/playbooks.d/a/playbook.ts: tend does not use the export "verfy". Did you mean "verify"?
  a: added
  $ echo 'export function (' | playbook a; tend del a 2>&1 | tail -n 1; mv etc/tend/playbooks.d/a "$WORK"; tend del a
    To delete it without its own `del`, move its directory away.
  a: deleted
  $ echo old >etc/token; playbook a 'await file.write("/etc/token", "new", { secret: true })'; tend add -q a
  a: warning: /etc/token is secret, but keeps a mode that lets everyone read it; give it a mode

A directory goes after what is in it, even if tend came to own it later.

  $ playbook late 'await file.remove("/late/f")'; tend add -q late; playbook late 'await file.write("/late/f", "")'; tend sync -q late; tend del late
  late: removed /late/f
  late: removed /late
  late: deleted
