diff --sandbox shows what a script would write, and none of it reaches the host.

The host has plain files, a mount with an awkward name, and a bind-mounted file.

  $ /opt/tend init -q
  $ mkdir -p '/srv/a b,c:d' /srv/old/sub /srv/anew
  $ mount -t tmpfs tmpfs '/srv/a b,c:d'
  $ for name in 'a b,c:d/f' old/sub/f anew/f same mode bound other; do echo old >"/srv/$name"; done
  $ mount --bind /srv/other /srv/bound

Script a changes them all. It reads what an earlier playbook writes, and a later one reads what it writes.

  $ playbook early 'await file.write("/srv/early", "seen by the script\n")'
  $ script_playbook a <<'END'
  > echo top >/srv/top
  > playbook_sync() {
  >   cd /srv
  >   echo new >>'a b,c:d/f'; echo new >bound; echo old >same; chmod 600 mode
  >   rm -r old anew; mkdir anew; ln -s same link
  >   (umask 077; echo hidden >private)
  >   echo scratch >"$(tmpfile)"
  >   cat early
  >   echo tracked | tend_file /srv/tracked; cat tracked
  >   pkg install t-app dpkg; svc stop cron; svc enable cron
  > }
  > END
  $ script_playbook late 'cat /srv/top'
  $ printf 'early\na\nlate\n' >/etc/tend/registry.d/box

Without --sandbox, neither check nor diff runs a script, not even its top level.

  $ tend check
  checked 3 playbooks, 1 config file, 1 host: 0 errors
  $ tend diff | grep -v '^[-+@]'
  early: would create /srv/early (new declaration)
  early: would be added
  a: skipped: a Bash playbook is not previewed without --sandbox
  a: would be added
  late: skipped: a Bash playbook is not previewed without --sandbox
  late: would be added
  This was a preview: nothing was changed.
  [3]
  $ ls /srv/top
  ls: cannot access '/srv/top': No such file or directory
  [2]

With --sandbox, diff shows every change, and the host stays as it was.

  $ snapshot /srv/[!dt]* /etc /var/lib >/tmp/before
  $ tend diff --sandbox
  early: would create /srv/early (new declaration)
  --- /dev/null
  +++ /srv/early
  @@ -0,0 +1,1 @@
  +seen by the script
  early: would be added
  a: seen by the script
  a: would remove /srv/old (all in it is removed)
  a: would remove /srv/anew/f
  --- /srv/anew/f
  +++ /dev/null
  @@ -1,1 +0,0 @@
  -old
  a: would link /srv/link to same
  a: would change /srv/mode: mode 0644 to 0600
  a: would create /srv/private (a file, mode 0600, owner 0:0)
  (private file: content not shown)
  a: would create /srv/top
  --- /dev/null
  +++ /srv/top
  @@ -0,0 +1,1 @@
  +top
  a: would update /srv/bound
  --- /srv/bound
  +++ /srv/bound
  @@ -1,1 +1,1 @@
  -old
  +new
  a: would update /srv/a b,c:d/f
  --- /srv/a b,c:d/f
  +++ /srv/a b,c:d/f
  @@ -1,1 +1,2 @@
   old
  +new
  a: would create /srv/tracked (new declaration)
  --- /dev/null
  +++ /srv/tracked
  @@ -0,0 +1,1 @@
  +tracked
  a: tracked
  a: would install package t-app (new declaration)
  a: would stop service cron (new declaration)
  a: svc enable cron: nothing to change
  a: would be added
  late: top
  late: would be added
  This was a preview: nothing was changed.
  [3]
  $ snapshot /srv/[!dt]* /etc /var/lib | diff /tmp/before -
  $ test ! -e /srv/top -a ! -e /srv/tracked -a ! -e /usr/share/t

A script's signals, service commands, host name, kernel settings and daemons do not reach the host either.

  $ echo a >/etc/tend/registry.d/box
  $ script_playbook a <<'END'
  > playbook_sync() {
  >   pkill cron; systemctl stop cron; hostname other; ipcmk -Q; sleep 901 &>/dev/null & disown
  >   for path in /proc/sys/kernel/domainname /sys/class/net/lo/mtu; do echo 1 >$path; done
  >   ls /run /dev | xargs
  >   mknod /srv/disk b 8 0
  >   cat /sys/class/net/lo/operstate
  > }
  > END
  $ tend diff --sandbox
  a: Running in chroot, ignoring command 'stop'
  a: Message queue id: 0
  a: /etc/tend/playbooks.d/a/playbook.bash: line 3: /proc/sys/kernel/domainname: Read-only file system
  a: /etc/tend/playbooks.d/a/playbook.bash: line 3: /sys/class/net/lo/mtu: Read-only file system
  a: /dev: fd full null random shm stderr stdin stdout urandom zero /run: lock tend tmp
  a: mknod: /srv/disk: Operation not permitted
  a: down
  a: would be added
  This was a preview: nothing was changed.
  [3]
  $ systemctl is-active cron
  active
  $ hostname
  box
  $ ipcs -q | grep -c ^0x
  0
  [1]
  $ eventually sh -c '! pgrep -fx "sleep 901"'

The helpers see what the script has written. A change to the mode of a mount's own root is shown too.

  $ script_playbook a '
  >   chmod 700 /
  >   rm /srv/same; mkfifo /srv/same
  >   install -m 4750 /dev/null /srv/tool
  >   touch /etc/systemd/system/my.service; svc enable my'
  $ tend diff --sandbox | grep ^a:
  a: would change /: mode 0755 to 0700
  a: would create /etc/systemd/system/my.service
  a: would remove /srv/same
  a: would create /srv/tool (a file, mode 4750, owner 0:0)
  a: would enable service my (new declaration)
  a: would be added
  [3]

A script has root's capabilities, even if the host's process with the same ID has none.

  $ script_playbook a 'chown nobody /srv/mode'
  $ unshare --pid --fork --mount-proc sh -c '
  >   for _ in $(seq 200); do setpriv --bounding-set=-all sleep 902 & done
  >   tend diff --sandbox' 2>&1 | sed -n 1p
  a: would change /srv/mode: uid 0 to 65534
  [3]

If the sandbox cannot be built, for lack of a capability or of a program, the script does not run.

  $ script_playbook a 'touch /srv/ran'
  $ setpriv --bounding-set=-sys_admin tend diff --sandbox
  tend: a: cannot build the sandbox, so the script is not run: unshare: unshare failed: Operation not permitted
    It needs namespaces, overlayfs, coreutils, and unshare, nsenter and setpriv from util-linux.
  This was a preview: nothing was changed.
  [1]
  $ mv /usr/bin/setpriv /tmp
  $ tend add --sandbox a 2>&1 | sed -n 1p
  tend: a: cannot build the sandbox, so the script is not run: nsenter: failed to execute setpriv: No such file or directory
  [1]
  $ ls /srv/ran
  ls: cannot access '/srv/ran': No such file or directory
  [2]
