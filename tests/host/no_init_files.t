A replaced file keeps all that it had besides its content.

  $ /opt/tend init -q; mkdir /srv/t; cd /srv/t; echo old >f; chown nobody f; setfacl -m g:daemon:rw f; setfattr -n trusted.note -v kept f
  > setfattr -n security.selinux -v system_u:object_r:mine_t:s0 f; setfacl -d -m u:daemon:rwx .; getfattr -d -m - f >/tmp/attrs
  $ playbook a 'await file.write("/srv/t/f", "new")'; tend add -q a; cd /srv/t; getfattr -d -m - f | diff /tmp/attrs -; getfacl -cE f
  user::rw-
  group::r--
  group:daemon:rw-
  mask::rw-
  other::r--
  (blank)
  $ cd /srv/t; playbook a 'await file.remove("/srv/t/f")'; tend sync -q; tend del -q a; getfattr -d -m - f | diff /tmp/attrs -; stat -c '%U %a' f
  nobody 664

One that had no ACL does not get its directory's.

  $ cd /srv/t; setfacl -b f; playbook a 'await file.write("/srv/t/f", "new")'; tend add -q a; getfacl -s f; tend del -q a

A new one gets the label that the SELinux policy has for its final path and type.

  $ echo SELINUXTYPE=t | put /etc/selinux/config; put /etc/selinux/t/contexts/files/file_contexts <<'END'
  > /srv/s/.*   system_u:object_r:other_t:s0
  > /srv/s/x.* -- system_u:object_r:file_t:s0
  > /srv/s/x.* -d system_u:object_r:dir_t:s0
  > /srv/s/x.* -l system_u:object_r:link_t:s0
  > END
  $ mkdir /srv/s; setfattr -n security.selinux -v system_u:object_r:parent_t:s0 /srv/s
  $ playbook a 'await file.write("/srv/s/x1", ""); await file.dir("/srv/s/x2"); await file.link("/srv/s/x3", "x1")'; tend add -q a
  > getfattr -h --absolute-names -n security.selinux /srv/s/* | grep selinux; tend del -q a
  security.selinux="system_u:object_r:file_t:s0"
  security.selinux="system_u:object_r:dir_t:s0"
  security.selinux="system_u:object_r:link_t:s0"

A bind-mounted file is written in place.

  $ cd /srv/t; echo 'old and long' >source; touch mounted; mount --bind source mounted; playbook a 'await file.write("/srv/t/mounted", "new\n")'
  > tend add a; cat source; tend del a; cat source; ls -A
  a: updated /srv/t/mounted (in place, since it is a mount point)
    the old file is saved as /var/lib/tend/saved/a28a223c98c18265-mounted
  a: added
  new
  a: restored /srv/t/mounted (in place, since it is a mount point)
  a: deleted
  old and long
  f
  mounted
  source

Other hard links get a note, or with inPlace the new content. replaceLink replaces a symlink, not its target.

  $ cd /srv/t; for f in 1 2; do echo old >h$f; ln h$f twin$f; done; ln -s source link
  > playbook a 'await file.write("/srv/t/h1", "new\n"); await file.write("/srv/t/h2", "new\n", { inPlace: true }); await file.write("/srv/t/link", "new\n", { replaceLink: true })'
  > tend add a | grep -v saved; cat twin1 twin2 source link; tend del -q a; cat twin2; readlink link
  a: updated /srv/t/h1 (its other hard links keep the old content; see the option inPlace)
  a: updated /srv/t/h2
  a: updated /srv/t/link, was a link to source
  a: added
  old
  new
  old and long
  new
  old
  source

A full or read-only file system leaves the old file, also when it is written in place or holds the state.

  $ mount -t tmpfs -o size=16k tmpfs /mnt; echo old >/mnt/f; touch /srv/t/bound; mount --bind /mnt/f /srv/t/bound
  $ playbook a 'await file.write("/srv/t/bound", "x".repeat(99999))'; tend add a; cat /mnt/f; umount /srv/t/bound
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot write /srv/t/bound: No space left on device
  old
  $ mount -o remount,ro /mnt; playbook a 'await file.write("/mnt/f", "new")'; tend add a; cat /mnt/f; mount -o remount,rw /mnt
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot write /mnt/f: Read-only file system
  old
  $ export TEND_STATEDIR=/mnt/state TEND_HOST=box; head -c 99999 /dev/zero >/mnt/fill 2>/dev/null; playbook a 'await file.write("/srv/t/f", "new")'
  > tend add a; cat /srv/t/f; rm /mnt/fill; mount -o remount,size=1m /mnt; tend add -q a; tend del -q a; cat /srv/t/f
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot write /mnt/state/saved/01d09d19c2139a46-f: No space left on device
  tend: cannot write /mnt/state/ledger.json: No space left on device
  old
  old

A rollback that fails says what is left, and each later run tries again.

  $ playbook a 'await file.write("/srv/t/f", "new"); await file.write("/mnt/f", "new"); await run(["mount", "-o", "remount,ro", "/mnt"]); throw new Error("no")'
  $ tend add a; tend status | grep unfinished
  a: updated /srv/t/f
    the old file is saved as /var/lib/tend/saved/01d09d19c2139a46-f
  a: updated /mnt/f
    the old file is saved as /var/lib/tend/saved/01d09d19c2139a46-f
  a: ran mount -o remount,ro /mnt
  a: rolled back: restored /srv/t/f
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: no
    The rollback is not complete, so the next run tries again:
    /mnt/f could not be put back: cannot write /mnt/f: Read-only file system
  unfinished      a: /mnt/f: cannot write /mnt/f: Read-only file system
  $ tend sync; mount -o remount,rw /mnt; tend sync; tend sync; cat /mnt/f /srv/t/f
  a: warning: an earlier run left changes half made, which go back first
  tend: a: /mnt/f could not be put back: cannot write /mnt/f: Read-only file system
  a: warning: an earlier run left changes half made, which go back first
  a: rolled back: restored /mnt/f
  old
  old

A file larger than any buffer is copied, saved and restored.

  $ head -c 30000001 /dev/urandom >/srv/t/big; md5sum /srv/t/big >/tmp/sum; head -c 20000003 /dev/urandom | put /etc/tend/playbooks.d/a/share/big
  $ playbook a 'await file.copy("/srv/t/big", "big")'; tend add -n a; tend add -q a; cmp /srv/t/big /etc/tend/playbooks.d/a/share/big; tend sync; tend del -q a; md5sum -c /tmp/sum
  a: would update /srv/t/big (new declaration)
  (binary or too large to show: 30000001 to 20000003 bytes)
  a: would be added
  This was a preview: nothing was changed.
  /srv/t/big: OK
