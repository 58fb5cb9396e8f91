After any unattended sync of a tree with random mistakes in it, a way in remains.

The host's only admin is ann, who has a key and a sudo rule from the bundled playbooks.

  $ quietly apt-get update
  $ quietly apt-get install -y openssh-client
  $ echo 127.0.1.1 box >>/etc/hosts
  $ ssh-keygen -q -t ed25519 -N '' -f /root/key
  $ install /dev/stdin /usr/local/bin/become-root <<'END'
  > #!/bin/sh
  > ssh -q -i /root/key -o BatchMode=yes -o StrictHostKeyChecking=no ann@127.0.0.1 sudo -n id -un
  > END
  $ /opt/tend init -q
  $ printf 'users.ann.key=%s\nusers.ann.sudo=nopasswd\n' "$(cat /root/key.pub)" >/etc/tend/defaults
  $ printf 'ssh.allow_users=ann\nssh.pubkey_authentication=yes\n' >/etc/tend/hosts.d/box
  $ tend add -q users ssh
  $ become-root
  root

Other seeds try other mistakes.

  $ /srv/deno run -A --no-config /srv/tests/support/random_mistakes.ts 1 40
  the admin could become root after each of 40 mistakes
