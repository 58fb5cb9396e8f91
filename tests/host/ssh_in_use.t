An admin who already logs in by ssh still can after add, hardening and del.

The host has its own port, key file and Match block in the main file, and a drop-in.

  $ apt-get update >/dev/null 2>&1
  $ DEBIAN_FRONTEND=noninteractive apt-get install -y openssh-server >/dev/null 2>&1
  $ ssh-keygen -q -t ed25519 -N '' -f /root/key
  $ cp /root/key.pub /etc/ssh/admin_keys
  $ cat >>/etc/ssh/sshd_config <<'END'
  > Port 2022
  > AuthorizedKeysFile /etc/ssh/admin_keys
  > Match User guest
  >   X11Forwarding yes
  > END
  $ printf 'MaxAuthTries 4\nPasswordAuthentication yes\n' >/etc/ssh/sshd_config.d/50-cloud.conf
  $ chmod 600 /etc/ssh/sshd_config
  $ systemctl restart ssh

`over-ssh PORT COMMAND` runs a command as the admin would.

  $ install /dev/stdin /usr/local/bin/over-ssh <<'END'
  > #!/bin/bash
  > exec ssh -q -i /root/key -o BatchMode=yes -o StrictHostKeyChecking=no -p "$1" 127.0.0.1 "${@:2}"
  > END
  $ /opt/tend init -q
  $ snapshot /etc >/tmp/etc
  $ sshd -T >/tmp/settings

Added over ssh itself, the playbook changes no effective setting.

  $ over-ssh 2022 tend add ssh
  ssh: copied the bundled playbook to /etc/tend/playbooks.d/ssh
  ssh: updated /etc/ssh/sshd_config
    the old file is saved as /var/lib/tend/saved/...-sshd_config
  ssh: reloaded service ssh
  ssh: added
  $ sshd -T | diff /tmp/settings -
  $ stat -c %a /etc/ssh/sshd_config
  600
  $ over-ssh 2022 echo in
  in

tend's config keys win over the main file and the drop-in, and leave Match blocks alone.

  $ put /etc/tend/hosts.d/box <<'END'
  > ssh.port=2200
  > ssh.password_authentication=no
  > ssh.x11_forwarding=no
  > END
  $ over-ssh 2022 tend sync
  ssh: updated /etc/ssh/sshd_config
  ssh: reloaded service ssh
  $ sshd -T >/tmp/hardened
  $ diff /tmp/settings /tmp/hardened | sed -n 's/^> //p'
  port 2200
  listenaddress [::]:2200
  listenaddress 0.0.0.0:2200
  passwordauthentication no
  x11forwarding no
  [1]
  $ sshd -T -C user=guest | grep x11forwarding
  x11forwarding yes
  $ over-ssh 2200 echo in
  in
  $ answers 2022
  nothing on 2022

Names may be listed with commas, which sshd would read as one name that matches nobody.

  $ tend var -q ssh.allow_users 'ann,root, bo'
  $ tend sync -q
  $ grep ^AllowUsers /etc/ssh/sshd_config
  AllowUsers ann root bo
  $ over-ssh 2200 echo in
  in

A comma after USER@HOST is ambiguous, so it is refused.

  $ tend sync --set ssh.allow_users=ann@10.0.0.1,root
  tend: ssh: /etc/tend/playbooks.d/ssh/playbook.ts:...: a comma in ssh.allow_users could part users or hosts. Write each USER@HOST in full, with spaces between.
  [1]

A port that sshd would ignore is an error.

  $ echo 'ListenAddress 127.0.0.1:2200' >/etc/ssh/sshd_config.d/60.conf
  $ tend sync -q --set ssh.port=2201
  tend: ssh: /etc/tend/playbooks.d/ssh/playbook.ts:...: port 2201 has no effect: each ListenAddress names its own. Set ssh.listen_address.
  [1]
  $ rm /etc/ssh/sshd_config.d/60.conf

del keeps the package and the daemon, which tend did not install.

  $ over-ssh 2200 tend del ssh
  ssh: restored /etc/ssh/sshd_config
  ssh: reloaded service ssh
  ssh: deleted
  $ snapshot /etc | diff /tmp/etc -
  $ over-ssh 2022 echo in
  in

With socket activation, the socket decides the port, so a configured one is refused.

  $ systemctl -q disable --now ssh
  $ systemctl -q enable --now ssh.socket
  $ tend add ssh
  tend: ssh: /etc/tend/playbooks.d/ssh/playbook.ts:...: ssh.socket decides where sshd listens. Change that unit, and unset the port and address here.
  [1]

Without a port, the playbook works, and the socket stays in charge through sync and del.

  $ tend var -q ssh.port ''
  $ tend add -q ssh
  $ over-ssh 22 echo in
  in
  $ tend var -q ssh.max_auth_tries 5
  $ tend sync
  ssh: updated /etc/ssh/sshd_config
  ssh: restarted service ssh
  $ over-ssh 22 echo in
  in
  $ tend del -q ssh
  $ over-ssh 22 echo in
  in
  $ systemctl is-enabled ssh.service ssh.socket
  disabled
  enabled
