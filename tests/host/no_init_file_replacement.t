Replacing a file keeps its attributes, and is safe on mounts, with links and on a full disk.

A replaced file keeps its ACL, its extended attributes and its SELinux label.

  $ /opt/tend init -q
  $ echo old | put /srv/t/f
  $ chown nobody /srv/t/f
  $ setfacl -m g:daemon:rw /srv/t/f
  $ setfattr -n trusted.note -v kept /srv/t/f
  $ setfattr -n security.selinux -v system_u:object_r:mine_t:s0 /srv/t/f
  $ setfacl -d -m u:daemon:rwx /srv/t
  $ getfattr --absolute-names -d -m - /srv/t/f >/tmp/attrs
  $ playbook a 'await file.write("/srv/t/f", "new")'
  $ tend add -q a
  $ getfattr --absolute-names -d -m - /srv/t/f | diff /tmp/attrs -
  $ getfacl -cEp /srv/t/f
  user::rw-
  group::r--
  group:daemon:rw-
  mask::rw-
  other::r--
  (blank)

A removed file gets them all back when it is restored.

  $ playbook a 'await file.remove("/srv/t/f")'
  $ tend sync -q
  $ tend del -q a
  $ getfattr --absolute-names -d -m - /srv/t/f | diff /tmp/attrs -
  $ stat -c '%U %a' /srv/t/f
  nobody 664

A file that had no ACL does not inherit its directory's.

  $ setfacl -b /srv/t/f
  $ playbook a 'await file.write("/srv/t/f", "new")'
  $ tend add -q a
  $ getfacl -sp /srv/t/f
  $ tend del -q a

A new file gets the label that the SELinux policy has for its final path and type.

  $ echo SELINUXTYPE=t | put /etc/selinux/config
  $ put /etc/selinux/t/contexts/files/file_contexts <<'END'
  > /srv/s/.*   system_u:object_r:other_t:s0
  > /srv/s/x.* -- system_u:object_r:file_t:s0
  > /srv/s/x.* -d system_u:object_r:dir_t:s0
  > /srv/s/x.* -l system_u:object_r:link_t:s0
  > END
  $ mkdir /srv/s
  $ setfattr -n security.selinux -v system_u:object_r:parent_t:s0 /srv/s
  $ playbook a '
  >   await file.write("/srv/s/x1", "");
  >   await file.dir("/srv/s/x2");
  >   await file.link("/srv/s/x3", "x1");'
  $ tend add -q a
  $ getfattr -h --absolute-names -n security.selinux /srv/s/* | grep selinux
  security.selinux="system_u:object_r:file_t:s0"
  security.selinux="system_u:object_r:dir_t:s0"
  security.selinux="system_u:object_r:link_t:s0"
  $ tend del -q a

A bind-mounted file is written and restored in place.

  $ echo 'old and long' >/srv/t/source
  $ touch /srv/t/mounted
  $ mount --bind /srv/t/source /srv/t/mounted
  $ playbook a 'await file.write("/srv/t/mounted", "new\n")'
  $ tend add a
  a: updated /srv/t/mounted (in place, since it is a mount point)
    the old file is saved as /var/lib/tend/saved/a28a223c98c18265-mounted
  a: added
  $ cat /srv/t/source
  new
  $ tend del a
  a: restored /srv/t/mounted (in place, since it is a mount point)
  a: deleted
  $ cat /srv/t/source
  old and long
  $ ls -A /srv/t
  f
  mounted
  source

Other hard links keep the old content, with a note, unless inPlace is set. replaceLink replaces a symlink, not
its target.

  $ for n in 1 2; do echo old >/srv/t/h$n; ln /srv/t/h$n /srv/t/twin$n; done
  $ ln -s source /srv/t/link
  $ playbook a '
  >   await file.write("/srv/t/h1", "new\n");
  >   await file.write("/srv/t/h2", "new\n", { inPlace: true });
  >   await file.write("/srv/t/link", "new\n", { replaceLink: true });'
  $ tend add a | grep -v saved
  a: updated /srv/t/h1 (its other hard links keep the old content; see the option inPlace)
  a: updated /srv/t/h2
  a: updated /srv/t/link, was a link to source
  a: added
  $ cat /srv/t/{twin1,twin2,source,link}
  old
  new
  old and long
  new
  $ tend del -q a
  $ cat /srv/t/twin2
  old
  $ readlink /srv/t/link
  source

A full file system leaves the old file, even one that is written in place.

  $ mount -t tmpfs -o size=16k tmpfs /mnt
  $ echo old >/mnt/f
  $ touch /srv/t/bound
  $ mount --bind /mnt/f /srv/t/bound
  $ playbook a 'await file.write("/srv/t/bound", "x".repeat(99999))'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot write /srv/t/bound: No space left on device
  [1]
  $ cat /mnt/f
  old
  $ umount /srv/t/bound

A read-only file system leaves it too.

  $ mount -o remount,ro /mnt
  $ playbook a 'await file.write("/mnt/f", "new")'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot write /mnt/f: Read-only file system
  [1]
  $ cat /mnt/f
  old
  $ mount -o remount,rw /mnt

If the state's file system is full, the original cannot be saved, so the file is not changed.

  $ head -c 99999 /dev/zero >/mnt/fill 2>/dev/null
  [1]
  $ playbook a 'await file.write("/srv/t/f", "new")'
  $ TEND_STATEDIR=/mnt/state TEND_HOST=box tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot write /mnt/state/saved/01d09d19c2139a46-f: No space left on device
  tend: cannot write /mnt/state/ledger.json: No space left on device
  [1]
  $ cat /srv/t/f
  old

Once there is room, that state works.

  $ rm /mnt/fill
  $ mount -o remount,size=1m /mnt
  $ TEND_STATEDIR=/mnt/state TEND_HOST=box tend add -q a
  $ TEND_STATEDIR=/mnt/state TEND_HOST=box tend del -q a
  $ cat /srv/t/f
  old

A rollback that fails says what is left.

  $ playbook a '
  >   await file.write("/srv/t/f", "new");
  >   await file.write("/mnt/f", "new");
  >   await run(["mount", "-o", "remount,ro", "/mnt"]);
  >   throw new Error("no");'
  $ tend add a
  a: updated /srv/t/f
    the old file is saved as /var/lib/tend/saved/01d09d19c2139a46-f
  a: updated /mnt/f
    the old file is saved as /var/lib/tend/saved/01d09d19c2139a46-f
  a: ran mount -o remount,ro /mnt
  a: rolled back: restored /srv/t/f
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:6: no
    The rollback is not complete, so the next run tries again:
    /mnt/f could not be put back: cannot write /mnt/f: Read-only file system
  [1]
  $ tend status | grep unfinished
  unfinished      a: /mnt/f: cannot write /mnt/f: Read-only file system

Each later run tries the rollback again, until it succeeds.

  $ tend sync
  a: warning: an earlier run left changes half made, which go back first
  tend: a: /mnt/f could not be put back: cannot write /mnt/f: Read-only file system
  [1]
  $ mount -o remount,rw /mnt
  $ tend sync
  a: warning: an earlier run left changes half made, which go back first
  a: rolled back: restored /mnt/f
  $ tend sync
  $ cat /mnt/f /srv/t/f
  old
  old

A file larger than any buffer is copied, saved and restored.

  $ head -c 30000001 /dev/urandom >/srv/t/big
  $ md5sum /srv/t/big >/tmp/sum
  $ head -c 20000003 /dev/urandom | put /etc/tend/playbooks.d/a/share/big
  $ playbook a 'await file.copy("/srv/t/big", "big")'
  $ tend add -n a
  a: would update /srv/t/big (new declaration)
  (binary or too large to show: 30000001 to 20000003 bytes)
  a: would be added
  This was a preview: nothing was changed.
  $ tend add -q a
  $ cmp /srv/t/big /etc/tend/playbooks.d/a/share/big
  $ tend sync
  $ tend del -q a
  $ md5sum -c /tmp/sum
  /srv/t/big: OK
