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

A key, a membership or a package that moves to another playbook stays, even if that one fails.

  $ rmdir /home/ann/.ssh; access='await user.ensure("ann", { groups: ["sudo"] }); await user.authorizeKey("ann", config("key.a")); await pkg.install("t-app")'
  > playbook old "$access"; playbook new ''; tend add -q old new; playbook old ''; playbook new "config('fixed'); $access"
  $ tend sync 2>&1 | grep -v '^  '; id -Gn ann; tend sync --set fixed=yes; playbook new ''; tend sync
  tend: new: /etc/tend/playbooks.d/new/playbook.ts:2: the key "fixed" is not set
  old: warning: ann sudo, /home/ann/.ssh/authorized_keys AAAA..., t-app: no longer declared, but kept until a sync succeeds
  ann sudo
  new: removed package t-app (no longer declared; with t-lib)
  new: removed from /home/ann/.ssh/authorized_keys: ssh-ed25519 AAAA... a (no longer declared)
  new: removed ann from group sudo (no longer declared)

A locked password stays locked when it changes. A home that has come to be another user's gets no key.

  $ playbook a 'await user.ensure("ann", { password: "$6$s$" + config("n").repeat(86) })'; tend add -q a --set n=1; passwd -ql ann
  > tend sync --set n=2; tend sync --set n=2; getent shadow ann | cut -c1-14; playbook a 'await user.ensure("ann", { password: "$6$s$" + "1".repeat(40) })'; tend sync 2>&1 | head -n 1
  a: changed the password of ann
  ann:!$6$s$2222
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: the password is not a whole hash
  $ chown daemon /home/ann; playbook b 'await user.authorizeKey("ann", config("key.a"))'; tend add b
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: another user owns /home/ann, so sshd would refuse the keys of ann
    Check it, and chown it.
  [1]
