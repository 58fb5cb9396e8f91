del and sync revert what tend did to files, and leave what others did.

  $ tend init -q --host h
  $ echo old >etc/old
  $ echo real >etc/real

A directory that tend made stays if someone else's file is in it.

  $ playbook a 'await file.write("/srv/app/f", "")'
  $ tend add -q a
  $ touch srv/app/theirs
  $ tend del a
  a: removed /srv/app/f
  a: kept /srv/app: it is not empty
  a: kept /srv: it is not empty
  a: deleted
  $ rm -r srv

A directory that two playbooks use is removed with the last of them.

  $ playbook b 'await file.write("/srv/app/g", "")'
  $ tend add -q a b
  $ tend del a
  a: removed /srv/app/f
  a: deleted
  $ tend del b
  b: removed /srv/app/g
  b: removed /srv/app
  b: removed /srv
  b: deleted

A file that was already right is still the original after a sync has fixed a hand edit (/etc/old).
A file that tend never changed is left alone by del (/etc/real).

  $ playbook a 'await file.write("/etc/old", "old\n"); await file.write("/etc/real", "real\n")'
  $ tend add a
  a: added
  $ echo edit >etc/old
  $ tend sync -q
  $ echo later >etc/real
  $ tend del a
  a: deleted
  $ cat etc/old etc/real
  old
  later

del saves a hand edit, and restores the original of a file that was deleted by hand.

  $ playbook a 'await file.write("/etc/old", "x"); await file.write("/etc/real", "x")'
  $ tend add -q a
  $ echo precious >etc/old
  $ rm etc/real
  $ tend del a
  a: restored /etc/real
  a: restored /etc/old
    the old file is saved as $ROOT/var/lib/tend/saved/a37214679d4cdc0b-old
  a: deleted
  $ grep -c precious var/lib/tend/saved/* | grep -c :1
  1
  $ cat etc/old etc/real
  old
  later

What sync no longer declares is reverted. A playbook's own link becomes a file, and its target is unchanged.

  $ playbook a 'await file.write("/etc/old", "x"); await file.link("/etc/l", "real")'
  $ tend add -q a
  $ playbook a 'await file.write("/etc/l", "file\n")'
  $ tend sync
  a: updated /etc/l, was a link to real
  a: restored /etc/old (no longer declared)
    the old file is saved as $ROOT/var/lib/tend/saved/2d711642b726b044-old
  $ cat etc/l etc/real
  file
  later
  $ tend del -q a

If an admin moves a managed directory and leaves a link, the link and the file both stay.

  $ playbook a 'await file.write("/srv/app/f", "f\n")'
  $ tend add -q a
  $ mv srv/app etc/moved
  $ ln -s /etc/moved srv/app
  $ tend sync -q
  $ tend sync
  $ readlink srv/app
  /etc/moved
  $ cat etc/moved/f
  f

`del --keep` leaves the file in place.

  $ tend del -q --keep a
  $ cat etc/moved/f
  f

If the saved copy of an original is missing, del stops before it removes anything.

  $ playbook a 'await file.write("/etc/old", "x\n")'
  $ tend add -q a
  $ rm var/lib/tend/saved/*
  $ tend del a
  tend: a: the saved copy of /etc/old is missing: $ROOT/var/lib/tend/saved/01d09d19c2139a46-old
    Restore it from a backup, or use `tend del --keep` to leave the host as it is.
  [1]
  $ cat etc/old
  x
