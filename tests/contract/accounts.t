What holds for every system's account tools.

A back end's script has `setup`, and `hash_of USER`.

  $ setup; /opt/tend init -q; printf '$6$salt$%086d\n' 1 >/tmp/hash; tend var -q hash "$(cat /tmp/hash)"
  $ playbook a 'await group.ensure("team", { gid: 2000 }); await group.ensure("spool", { system: true });
  >   await user.ensure("ann", { uid: 2001, groups: ["team"], comment: "Ann Ó Hare", shell: "/bin/bash", password: config("hash") });
  >   await user.ensure("spool", { system: true });
  >   await user.ensure("bo", { group: "team", groups: ["team"], home: "/srv/repo" })'
  $ snapshot /etc /home >/tmp/before; tend add -n a; snapshot /etc /home | diff /tmp/before -
  a: would create group team
  a: would create group spool
  a: would create user ann
  a: would change the password of ann (new declaration)
  a: would add ann to group team (new declaration)
  a: would create user spool
  a: would create user bo
  a: warning: /srv/repo was there already, and bo does not own it
  a: would be added
  This was a preview: nothing was changed.
  $ strace -fqq -s 200 -o /tmp/trace -e execve tend add a; tend sync; grep -cFf /tmp/hash /tmp/trace
  a: created group team
  a: created group spool
  a: created user ann
  a: changed the password of ann
  a: added ann to group team
  a: created user spool
  a: created user bo
  a: warning: /srv/repo was there already, and bo does not own it
  a: added
  0
  [1]

A group of the user's name is reused. A directory that was there keeps its owner. No new account is locked.

  $ getent passwd ann spool bo; for name in ann spool bo; do id -Gn $name; hash_of $name; done; stat -c '%U %n' /home/* /srv/repo
  ann:...:2001:...:Ann Ó Hare:/home/ann:/bin/bash
  spool:...:/nonexistent:/usr/sbin/nologin
  bo:...:2000:...:/srv/repo:/bin/sh
  ann team
  $6$salt$000...1
  spool
  *
  team
  *
  ann /home/ann
  root /srv/repo

Memberships are added, only the fields that differ are changed, and both go back.

  $ tend del -q --keep a; playbook b 'await user.ensure("ann", { groups: ["adm", "team"], comment: "Ann Ó Hare", shell: config("sh"), group: "users", password: "*" })'
  $ tend add b --set sh=/bin/sh; id -Gn ann; tend why ann --json | grep -cFf /tmp/hash; tend del b; id -Gn ann; hash_of ann | cmp - /tmp/hash
  b: changed the group of ann from "..." to "100"
  b: changed the shell of ann from "/bin/bash" to "/bin/sh"
  b: changed the password of ann
  b: added ann to group adm
  b: added
  users adm team
  0
  b: removed ann from group adm
  b: changed the password of ann
  b: changed the shell of ann from "/bin/sh" to "/bin/bash"
  b: changed the group of ann from "100" to "..."
  b: deleted
  ann team

A shell or a home that is missing, another number or an unknown group is an error before any change.

  $ for options in '{ shell: "/bin/bsah" }' '{ home: "/hmoe/ann" }' '{ uid: 7 }' '{ comment: "x", groups: ["wheal"] }'; do playbook b "await user.ensure('ann', $options)"; tend add b; done
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: there is no shell /bin/bsah
    Check the spelling, or first declare it or install its package.
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: there is no directory /hmoe/ann
    Check the spelling, or first declare it or install its package.
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: the uid of ann is 2001, not 7
    tend does not renumber an account, since its files would lose their owner.
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: there is no group "wheal"
    Check the spelling, or first declare it or install its package.
  [1]

An account from a directory service is not made again. It can join a local group, and nothing else.

  $ sed -i 's/^\(passwd\|group\):.*/& extrausers/' /etc/nsswitch.conf; echo 'cy:x:3000:3000::/home/cy:/bin/sh' >/var/lib/extrausers/passwd
  $ needs remote; playbook b 'await user.ensure("cy", { groups: ["team"] })'; tend add b; tend del -q b
  b: added cy to group team
  b: added
  $ playbook b 'await user.ensure("cy", { shell: "/bin/bash" })'; tend add b; grep -c ^cy: /etc/passwd
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: cannot change the shell of cy, which comes from a directory service
    Change it there.
  0
  [1]
