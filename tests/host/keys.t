user.authorizeKey lets a user in, leaves the other lines alone, and follows no user's symlink as root.

  $ /opt/tend init -q; tend add -q ssh; for name in a b c; do ssh-keygen -q -t ed25519 -N '' -C $name -f /tmp/$name; done
  $ for name in a b; do echo "key.$name=$(cat /tmp/$name.pub)"; done >>/etc/tend/defaults
  $ playbook a 'await user.ensure("ann"); for (const name of config.list("keys", ["a"])) await user.authorizeKey("ann", config(`key.${name}`))'
  $ tend add -n a; tend add a; tend sync; stat -c '%a %U:%G %n' /home/ann/.ssh /home/ann/.ssh/*
  a: would create user ann
  a: would add to /home/ann/.ssh/authorized_keys: ssh-ed25519 AAAA... a (new declaration)
  a: would be added
  This was a preview: nothing was changed.
  a: created user ann
  a: added to /home/ann/.ssh/authorized_keys: ssh-ed25519 AAAA... a
  a: added
  700 ann:ann /home/ann/.ssh
  600 ann:ann /home/ann/.ssh/authorized_keys
  $ ssh -q -o StrictHostKeyChecking=no -o BatchMode=yes -i /tmp/a ann@127.0.0.1 id -un
  ann
  $ tend del a; ls -a /home/ann | grep ssh
  a: removed from /home/ann/.ssh/authorized_keys: ssh-ed25519 AAAA... a
  a: deleted
  [1]

The file has CRLF, a byte that is not UTF-8, a commented-out copy, and no final newline.

  $ su ann -c 'cd; mkdir .ssh; printf "# caf\\351\r\n#%s\r\nrestrict %s\r\n%s" "$(cat /tmp/a.pub)" "$(cat /tmp/b.pub)" "$(cat /tmp/c.pub)" >.ssh/authorized_keys'
  $ { cat /home/ann/.ssh/authorized_keys; printf '\n# later\n'; } >/tmp/expected; echo keys=a,b >>/etc/tend/defaults; tend add a; tend sync
  a: added to /home/ann/.ssh/authorized_keys: ssh-ed25519 AAAA... a
  a: changed in /home/ann/.ssh/authorized_keys: ssh-ed25519 AAAA... b
    it was: restrict ssh-ed25519 AAAA... b
  a: added
  $ echo '# later' >>/home/ann/.ssh/authorized_keys; tend why /home/ann/.ssh/authorized_keys | grep original; tend sync --set keys=b; tend del a
    original  no such line
    original  restrict ssh-ed25519 AAAA... b
  a: removed from /home/ann/.ssh/authorized_keys: ssh-ed25519 AAAA... a (no longer declared)
  a: changed in /home/ann/.ssh/authorized_keys: restrict ssh-ed25519 AAAA... b
    it was: ssh-ed25519 AAAA... b
  a: deleted
  $ cmp /tmp/expected /home/ann/.ssh/authorized_keys

A user's symlink leads only to what is theirs.

  $ su ann -c 'cd; mv .ssh mine; ln -s mine .ssh'; tend add -q a; grep -c '^ssh' /home/ann/mine/authorized_keys; tend del -q a
  3
  $ su ann -c 'cd; ln -sfn /root/.ssh .ssh'; tend add a; ls /root/.ssh
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: /home/ann/.ssh is a user's symlink to /root/.ssh, which is not theirs, so tend does not follow it
    Remove the link, or name its target instead.
  known_hosts
  $ su ann -c 'cd; rm .ssh; mkdir .ssh; ln -s /etc/shadow .ssh/authorized_keys; ln -s /etc/nologin .profile -f; ln -s /etc app'; snapshot /etc >/tmp/etc
  $ for call in 'user.authorizeKey("ann", config("key.a"))' 'file.write("/home/ann/.profile", "")' 'file.dir("/home/ann/app", { owner: "ann" })' \
  >   'file.remove("/home/ann/app/passwd")' 'file.original("/home/ann/app/shadow")'; do playbook b "await $call"; tend add b 2>&1 | head -n 1; done
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: /home/ann/.ssh/authorized_keys is a user's symlink to /etc/shadow, which is not theirs, so tend does not follow it
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: /home/ann/.profile is a user's symlink to /etc/nologin, which is not theirs, so tend does not follow it
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: /home/ann/app is a user's symlink to /etc, which is not theirs, so tend does not follow it
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: /home/ann/app is a user's symlink to /etc, which is not theirs, so tend does not follow it
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: /home/ann/app is a user's symlink to /etc, which is not theirs, so tend does not follow it

Nor does a revert follow one that has taken a directory's place.

  $ playbook b 'await file.write("/home/ann/dir/passwd", "")'; tend add -q b; su ann -c 'cd; mv dir old; ln -s /etc dir'; tend del b; snapshot /etc | diff /tmp/etc -
  tend: b: /home/ann/dir is a user's symlink to /etc, which is not theirs, so tend does not follow it
    Remove the link, or name its target instead.

Nor one that comes in the middle of a change: here the validator stands for the user.

  $ rm /home/ann/dir; tend del -q b; su ann -c 'cd; mkdir dir; echo mine >dir/passwd'; echo bait >/etc/.tend-new.passwd; snapshot /etc >/tmp/etc
  $ playbook b 'await file.write("/home/ann/dir/passwd", "x", { owner: "ann", inPlace: true, validate: ["sh", "-c", `cd /home/ann; ${config("swap")}`, "%s"] })'
  $ tend add b --set 'swap=mv dir moved; ln -s /etc dir' 2>&1 | head -n 1; rm /home/ann/dir; mv /home/ann/moved /home/ann/dir; tend sync -q 2>/dev/null
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: /home/ann/dir has become a symlink while tend was at work, so tend does not follow it
  $ tend add b --set 'swap=ln -sf /etc/passwd dir/passwd' 2>&1 | grep ^tend; snapshot /etc | diff /tmp/etc -
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: /home/ann/dir/passwd has become a symlink while tend was at work, so tend does not follow it

For keys, tend has only the user's rights.

  $ rm -r /home/ann/.ssh; mkdir /home/ann/.ssh; tend add a; ls /home/ann/.ssh
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot write /home/ann/.ssh/authorized_keys: Permission denied
    tend acts there as user 1000, who must own the file and its directory.
