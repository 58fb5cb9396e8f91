Each file operation, and its way back.

  $ tend init -q --host h; mkdir etc/empty etc/own; echo old >etc/old; echo gone >etc/gone; echo real >etc/real
  $ ln -s real etc/via; ln -s real etc/relink; printf '\377\000' | put etc/tend/playbooks.d/a/share/bin
  $ echo '${x} $${x} ${k} ${platform.fqdn} $x' >etc/tend/playbooks.d/a/share/t; snapshot . >"$WORK/before"
  $ playbook a 'await file.write("/etc/new/deep/f", "text", { secret: true });
  >   await file.copy("/etc/bin", "bin", { mode: "755" });
  >   await file.template("/etc/t", "t", { vars: { x: "${k}" } });
  >   await file.write("/etc/via", template("t", { x: 1 }));
  >   await file.dir("/etc/own", { mode: "2750" });
  >   await file.link("/etc/old", "/etc/t");
  >   await file.link("/etc/relink", "t");
  >   await file.remove("/etc/gone");
  >   await file.remove("/etc/empty");
  >   log.info(JSON.stringify(await file.remove("/etc/never")));
  >   log.info(new TextDecoder().decode(await file.original("/etc/via")));'
  $ tend var -q k '$& $1'; umask 077; tend add a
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
  $ stat -c '%a %n' etc/new etc/new/deep etc/new/deep/f etc/bin etc/t etc/own; cat etc/t etc/real; readlink etc/via
  755 etc/new
  755 etc/new/deep
  600 etc/new/deep/f
  755 etc/bin
  644 etc/t
  2750 etc/own
  ${k} ${x} $& $1 h $x
  1 ${x} $& $1 h $x
  real
  $ cmp etc/bin etc/tend/playbooks.d/a/share/bin; tend sync; tend del a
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

A directory that tend made stays if someone else's file is in it.

  $ playbook a 'await file.write("/srv/app/f", "")'; tend add -q a; touch srv/app/theirs; tend del a
  a: removed /srv/app/f
  a: kept /srv/app: it is not empty
  a: kept /srv: it is not empty
  a: deleted

One that two playbooks use goes with the last.

  $ rm -r srv; playbook b 'await file.write("/srv/app/g", "")'; tend add -q a b; tend del a; tend del b
  a: removed /srv/app/f
  a: deleted
  b: removed /srv/app/g
  b: removed /srv/app
  b: removed /srv
  b: deleted

A file that was already right is still the original after a hand edit. One that tend never changed is left alone.

  $ playbook a 'await file.write("/etc/old", "old\n"); await file.write("/etc/real", "real\n")'; tend add a
  a: added
  $ echo edit >etc/old; tend sync -q; echo later >etc/real; tend del a; cat etc/old etc/real
  a: deleted
  old
  later

del saves a hand edit, and brings back a deleted original.

  $ playbook a 'await file.write("/etc/old", "x"); await file.write("/etc/real", "x")'; tend add -q a
  $ echo precious >etc/old; rm etc/real; tend del a; grep -c precious var/lib/tend/saved/* | grep -c :1; cat etc/old etc/real
  a: restored /etc/real
  a: restored /etc/old
    the old file is saved as $ROOT/var/lib/tend/saved/a37214679d4cdc0b-old
  a: deleted
  1
  old
  later

What sync no longer declares is reverted. A playbook's own link becomes a file without touching its target.

  $ playbook a 'await file.write("/etc/old", "x"); await file.link("/etc/l", "real")'; tend add -q a
  $ playbook a 'await file.write("/etc/l", "file\n")'; tend sync; cat etc/l etc/real; tend del -q a
  a: updated /etc/l, was a link to real
  a: restored /etc/old (no longer declared)
    the old file is saved as $ROOT/var/lib/tend/saved/2d711642b726b044-old
  file
  later

An admin moves a managed directory and leaves a link. The link and the file both stay.

  $ playbook a 'await file.write("/srv/app/f", "f\n")'; tend add -q a; mv srv/app etc/moved; ln -s /etc/moved srv/app
  $ tend sync -q; tend sync; readlink srv/app; cat etc/moved/f; tend del -q --keep a; cat etc/moved/f
  /etc/moved
  f
  f

A missing saved copy stops del before it removes anything.

  $ playbook a 'await file.write("/etc/old", "x\n")'; tend add -q a; rm var/lib/tend/saved/*; tend del a; cat etc/old
  tend: a: the saved copy of /etc/old is missing: $ROOT/var/lib/tend/saved/01d09d19c2139a46-old
    Restore it from a backup, or use `tend del --keep` to leave the host as it is.
  x
