A bare host gets OpenSSH, keeps it right, and is left as it was found.

The host has no Deno, Node or sshd, and tend installs itself from its one file.

  $ command -v deno node sshd
  [1]
  $ rm -r /var/cache/tend
  $ /opt/tend init
  created /etc/tend
  this host is box
  installed /usr/local/bin/tend
  Next: tend list, tend add NAME, tend schedule
  $ cmp /opt/tend /usr/local/bin/tend
  $ stat -c '%a %U %n' /usr/local/bin/tend /var/lib/tend /var/cache/tend
  755 root /usr/local/bin/tend
  700 root /var/lib/tend
  700 root /var/cache/tend
  $ tend sysinfo | grep -E '^(key|init|pkg|fqdn) '
  key ... linux-debian-12
  init ... systemd
  pkg ... apt
  fqdn ... box

The host's state is recorded for the comparison after del.

  $ snapshot /etc >/tmp/etc
  $ cp /etc/group /tmp
  $ dpkg -l >/tmp/packages
  $ apt-mark showmanual >/tmp/manual

Adding the playbook installs and configures the server.

  $ tend add ssh
  ssh: copied the bundled playbook to /etc/tend/playbooks.d/ssh
  ssh: installed package openssh-server (with ... dependencies)
  ssh: updated /etc/ssh/sshd_config
    the old file is saved as /var/lib/tend/saved/...-sshd_config
  ssh: reloaded service ssh
  ssh: added
  $ answers 22
  SSH-2.0

A second sync prints nothing and does not reload, even with an empty environment.

  $ env -i /usr/local/bin/tend sync
  $ journalctl -u ssh | grep -c 'Received SIGHUP'
  1

A changed port reloads once and moves the daemon.

  $ echo ssh.port=2222 >/etc/tend/hosts.d/box
  $ tend sync
  ssh: updated /etc/ssh/sshd_config
  ssh: reloaded service ssh
  $ answers 2222
  SSH-2.0
  $ answers 22
  nothing on 22
  $ journalctl -u ssh | grep -c 'Received SIGHUP'
  2

A value that sshd rejects leaves the file and the daemon alone.

  $ snapshot /etc/ssh >/tmp/good
  $ pidof sshd >/tmp/pid
  $ tend sync --set ssh.port=banana
  tend: ssh: /etc/tend/playbooks.d/ssh/playbook.ts:...: /usr/sbin/sshd -t -f '%s' rejected the new /etc/ssh/sshd_config, so it was not put in place
    (new) /etc/ssh/sshd_config line 2: Badly formatted port number.
  [1]
  $ tend sync --set ssh.pasword_authentication=no
  warning: ssh.pasword_authentication was not set anywhere before. Did you mean "ssh.password_authentication"?
  tend: ssh: /etc/tend/playbooks.d/ssh/playbook.ts:...: /usr/sbin/sshd -t -f '%s' rejected the new /etc/ssh/sshd_config, so it was not put in place
    (new) /etc/ssh/sshd_config: line 2: Bad configuration option: PaswordAuthentication
    (new) /etc/ssh/sshd_config: terminating, 1 bad configuration options
  [1]
  $ snapshot /etc/ssh | diff /tmp/good -
  $ pidof sshd | diff /tmp/pid -
  $ tend sync
  $ answers 2222
  SSH-2.0
  $ journalctl -u ssh | grep -c 'Received SIGHUP'
  2

A value that sshd accepts and then dies of is reverted, and the daemon runs again. Here the port is in use.

  $ systemd-run -q --socket-property=ListenStream=127.0.0.1:2200 true
  $ tend sync --set ssh.listen_address=127.0.0.1:2200
  ssh: updated /etc/ssh/sshd_config
  ssh: rolled back: restored /etc/ssh/sshd_config
  ssh: started service ssh
  tend: ssh: service ssh did not keep running after its reload
  ...
    error: Bind to port 2200 on 127.0.0.1 failed: Address already in use.
  ...
  [1]
  $ snapshot /etc/ssh | diff /tmp/good -
  $ answers 2222
  SSH-2.0
  $ tend sync

A stopped daemon with a broken file comes back.

  $ systemctl stop ssh
  $ echo Nonsense >/etc/ssh/sshd_config
  $ tend sync
  ssh: ran sh -c 'mkdir -p -m 0755 /run/sshd'
  ssh: updated /etc/ssh/sshd_config
    the old file is saved as /var/lib/tend/saved/...-sshd_config
  ssh: started service ssh
  $ answers 2222
  SSH-2.0

`tend schedule` sets up a timer that systemd accepts and schedules.

  $ tend schedule
  (schedule): created /etc/systemd/system/tend.service
  (schedule): created /etc/systemd/system/tend.timer
  (schedule): enabled service tend.timer
  (schedule): started service tend.timer
  systemd runs tend sync every 20m, at minute 8,28,48
  $ systemd-analyze verify /etc/systemd/system/tend.*
  $ systemctl show -P TimersCalendar tend.timer
  { OnCalendar=*-*-* *:08,28,48:41 ; ... }

With another interval, the running timer is due within a minute.

  $ tend schedule --every 1m
  (schedule): updated /etc/systemd/system/tend.timer
  (schedule): restarted service tend.timer
  systemd runs tend sync every 1m
  $ systemctl show -P TimersCalendar tend.timer | grep -o 'OnCalendar=[^ ]* [^ ]*'
  OnCalendar=*-*-* *:*:41
  $ eventually sh -c 'systemctl show -P NextElapseUSecRealtime tend.timer | grep . >/tmp/next'
  $ next=$(date -f /tmp/next +%s)
  > test "$next" -le "$(date -d '1 minute' +%s)"

The timer repairs a hand edit, and the edited file is saved. A drop-in makes the timer fire now, so that the
test does not wait for that minute.

  $ echo 'PermitRootLogin yes' >>/etc/ssh/sshd_config
  $ printf '[Timer]\nOnActiveSec=1\n' | put /run/systemd/system/tend.timer.d/now.conf
  $ systemctl daemon-reload
  $ systemctl restart tend.timer
  $ eventually sh -c '! grep ^PermitRootLogin /etc/ssh/sshd_config'
  $ eventually sh -c 'journalctl -u tend | grep "Finished.*tend"'
  $ snapshot /etc/ssh | diff /tmp/good -
  $ grep -lx 'PermitRootLogin yes' /var/lib/tend/saved/* | wc -l
  1
  $ rm -r /run/systemd/system/tend.timer.d
  $ systemctl daemon-reload

--off removes the timer. flock first waits for any sync that is still running.

  $ flock /var/lib/tend/lock true
  $ tend schedule --off
  (schedule): stopped service tend.timer
  (schedule): disabled service tend.timer
  (schedule): removed /etc/systemd/system/tend.timer
  (schedule): removed /etc/systemd/system/tend.service
  no sync is scheduled
  $ systemctl list-timers --all | grep -c tend
  0
  [1]

del leaves the packages as they were found, and all of /etc except for the account files.

  $ tend del ssh
  ssh: restored /etc/ssh/sshd_config
  ssh: removed package openssh-server (with ... dependencies; configuration saved as /var/lib/tend/saved/...-openssh-server.tar)
  ssh: deleted
  $ answers 2222
  nothing on 2222
  $ dpkg -l | diff /tmp/packages -
  $ apt-mark showmanual | diff /tmp/manual -
  $ snapshot /etc >/tmp/etc-after
  $ sed -Ei '\,/etc/(passwd-|shadow-|group-?|gshadow-?)$,d' /tmp/etc /tmp/etc-after
  $ diff /tmp/etc /tmp/etc-after

The host keys that the package made are saved with its configuration.

  $ tar -tf /var/lib/tend/saved/*.tar | grep -E 'ed25519_key$|pam.d/sshd' | sort
  ./etc/pam.d/sshd
  ./etc/ssh/ssh_host_ed25519_key

Accounts stay, so the one trace is a group that openssh-client made.

  $ diff /tmp/group /etc/group | sed -n 's/^[<>] //p'
  _ssh:x:...
  [1]
