`file.tree` copies a directory from share/, and can purge the files that no playbook declares.

The directory has a template, a program and a symlink. Some of its files are for one system or one host.

  $ tend init -q --host h
  $ playbook a 'await file.tree("/srv/www", "www", { vars: { v: 1 }, purge: config.bool("purge", false) })'
  $ cd etc/tend/playbooks.d/a
  > echo 'v=${v}' | put share/www/index.tmpl
  > echo '${HOME}' | put share/www/bin/run
  > chmod +x share/www/bin/run
  > ln -s index share/www/link
  > echo plain | put share/www/os
  > echo linux | put share/os.d/linux/www/os
  > echo debian | put share/os.d/linux-debian/www/os
  > echo 'for ${platform.fqdn}' | put share/hosts.d/h/www/host.tmpl
  > echo other | put share/hosts.d/other/www/other

The host already has a file of its own in the target directory.

  $ echo mine | put srv/www/old/stranger
  $ snapshot srv >"$WORK/before"

Only .tmpl files are rendered, the most specific override wins, and a program stays executable.

  $ tend add a
  a: created /srv/www/bin/
  a: created /srv/www/bin/run
  a: created /srv/www/index
  a: linked /srv/www/link to index
  a: created /srv/www/os
  a: created /srv/www/host
  a: added
  $ tend sync
  $ grep -r . srv | sort
  srv/www/bin/run:${HOME}
  srv/www/host:for h
  srv/www/index:v=1
  srv/www/old/stranger:mine
  srv/www/os:debian
  $ stat -c %a srv/www/bin/run
  755

purge saves and removes the host's own file, and keeps those that another playbook writes or edits.

  $ playbook b 'await file.write("/srv/www/b/file", ""); await file.line("/srv/www/edited", "x")'
  $ tend add -q b
  $ tend var -q purge yes
  $ tend sync
  a: removed /srv/www/old/stranger
    the old file is saved as $ROOT/var/lib/tend/saved/...-stranger
  a: removed /srv/www/old
  $ tend sync

Another playbook can declare a path that was purged.

  $ playbook c 'await file.write("/srv/www/old/stranger", "c")'
  $ tend add -q c
  $ tend sync

A file that is removed from share/ is removed from the host.

  $ rm etc/tend/playbooks.d/a/share/www/link
  $ tend sync
  a: removed /srv/www/link, a link to index (no longer declared)

del restores what was purged.

  $ tend del -q c b a
  $ snapshot srv | diff "$WORK/before" -

tend refuses to purge a system directory.

  $ playbook a 'await file.tree("/etc", "www", { purge: true })'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc holds too much for tend to purge it
    Name a directory inside it.
  [1]
  $ playbook a 'await file.tree("/usr/bin", "www", { purge: true })'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /usr/bin holds too much for tend to purge it
    Name a directory inside it.
  [1]
  $ playbook a 'await file.tree("/var/lib", "www", { purge: true })'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /var/lib holds too much for tend to purge it
    Name a directory inside it.
  [1]

purge keeps a file or a symlink that a later call edits.

  $ echo kept | put srv/d/edited
  $ echo old >srv/d/a
  $ echo real >srv/real
  $ ln -s ../real srv/d/link
  $ echo new | put etc/tend/playbooks.d/a/share/d/a
  $ echo x >etc/tend/playbooks.d/a/share/d/b
  $ playbook a <<'END'
  > export async function sync({ file }) {
  >   await file.tree("/srv/d", "d", { purge: true });
  >   await file.line("/srv/d/edited", "x");
  >   await file.line("/srv/d/link", "x");
  > }
  > END
  $ tend add -q a
  $ tend sync

With purge, the original of a file that leaves share/ (a) is not restored. A file can become a directory (b).

  $ rm etc/tend/playbooks.d/a/share/d/{a,b}
  $ echo y | put etc/tend/playbooks.d/a/share/d/b/c
  $ tend sync -q
  $ tend sync
  $ grep -R . srv/d | sort
  srv/d/b/c:y
  srv/d/edited:kept
  srv/d/edited:x
  srv/d/link:real
  srv/d/link:x

del restores that original.

  $ tend del -q a
  $ grep -R . srv/d | sort
  srv/d/a:old
  srv/d/edited:kept
  srv/d/link:real

The overrides for a system or a host also apply to `file.copy` and `template`.

  $ playbook a 'await file.copy("/os", "www/os"); log.info(template("www/host.tmpl"))'
  $ tend add -q a
  $ cat os
  debian
  $ tend sync -v --os linux-gentoo | grep for
  a: for h
  $ cat os
  linux

A program with a secret in it is readable only by its owner.

  $ echo hunter22 | tend secret set -q db.pw
  warning: keys.d/admins has no key, so the secrets of hosts/h are lost with the hosts that can read them
  $ playbook b 'await file.tree("/etc/d", "d")'
  $ echo '${db.pw}' | put etc/tend/playbooks.d/b/share/d/run.tmpl
  $ echo >etc/tend/playbooks.d/b/share/d/open
  $ chmod +x etc/tend/playbooks.d/b/share/d/*
  $ tend add -q b
  $ cd etc/d
  > stat -c '%a %n' *
  755 open
  700 run
