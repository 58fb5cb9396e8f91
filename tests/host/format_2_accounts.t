A ledger in format 2 opens whole, with a user's fields, a membership, a key and a script's order.

tests/fixtures/state-2-accounts is frozen: a later format migrates it, and this test stays as it is.

  $ useradd -m -s /bin/bash -G adm -p '$6$new$0123456789abcdefghijkl' ann; systemctl -q disable cron
  $ su ann -c 'cd; mkdir .ssh; grep -om1 "ssh-ed25519 AAAA[^\"]*" /srv/fixtures/state-2-accounts/ledger.json >.ssh/authorized_keys'
  $ printf 'a\nb\n' | put /etc/tend/registry.d/old; cp -R /srv/fixtures/state-2-accounts /var/lib/tend; chmod -R go= /var/lib/tend
  $ /opt/tend del a b; getent passwd ann; getent shadow ann | cut -d: -f2; id -Gn ann; ls -A /home/ann | grep -c ssh
  b: enabled service cron
  b: deleted
  a: removed from /home/ann/.ssh/authorized_keys: ssh-ed25519 AAAA...jPD8icNL ann@laptop
  a: removed ann from group adm
  a: changed the password of ann
  a: changed the shell of ann from "/bin/bash" to "/bin/sh"
  a: deleted
  ann:x:1000:1000::/home/ann:/bin/sh
  $6$old$0123456789abcdefghijkl
  ann
  0
  [1]
