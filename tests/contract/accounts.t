This holds for every system's account tools.

A back end's script defines `setup`, and `hash_of USER`, which prints the user's password hash.

  $ setup
  $ /opt/tend init -q
  $ printf '$6$salt$%086d\n' 1 >/tmp/hash
  $ tend var -q hash "$(cat /tmp/hash)"
  $ playbook a '
  >   await group.ensure("team", { gid: 2000 });
  >   await group.ensure("spool", { system: true });
  >   await user.ensure("ann", {
  >     uid: 2001, groups: ["team"], comment: "Ann Ó Hare", shell: "/bin/bash", password: config("hash"),
  >   });
  >   await user.ensure("spool", { system: true });
  >   await user.ensure("bo", { group: "team", groups: ["team"], home: "/srv/repo" })'

A dry run lists the accounts and changes nothing.

  $ snapshot /etc /home >/tmp/before
  $ tend add -n a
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
  $ snapshot /etc /home | diff /tmp/before -

A real run creates them, and the next sync has nothing to do. The hash is never an argument of a program.

  $ strace -fqq -s 200 -o /tmp/trace -e execve tend add a
  a: created group team
  a: created group spool
  a: created user ann
  a: changed the password of ann
  a: added ann to group team
  a: created user spool
  a: created user bo
  a: warning: /srv/repo was there already, and bo does not own it
  a: added
  $ tend sync
  $ grep -cFf /tmp/hash /tmp/trace
  0
  [1]

A group of the user's name is reused. No new account is locked.

  $ getent passwd ann spool bo
  ann:...:2001:...:Ann Ó Hare:/home/ann:/bin/bash
  spool:...:/nonexistent:/usr/sbin/nologin
  bo:...:2000:...:/srv/repo:/bin/sh
  $ for name in ann spool bo; do id -Gn $name; done
  ann team
  spool
  team
  $ for name in ann spool bo; do hash_of $name; done
  $6$salt$000...1
  *
  *

A home directory that was already there keeps its owner.

  $ stat -c '%U %n' /home/* /srv/repo
  ann /home/ann
  root /srv/repo

For an existing user, memberships are added and only the fields that differ are changed.

  $ tend del -q --keep a
  $ playbook b 'await user.ensure("ann", {
  >   groups: ["adm", "team"], comment: "Ann Ó Hare", shell: config("sh"), group: "users", password: "*",
  > })'
  $ tend add b --set sh=/bin/sh
  b: changed the group of ann from "..." to "100"
  b: changed the shell of ann from "/bin/bash" to "/bin/sh"
  b: changed the password of ann
  b: added ann to group adm
  b: added
  $ id -Gn ann
  users adm team

`why` does not show the old hash.

  $ tend why ann --json >/tmp/why
  $ grep -cFf /tmp/hash /tmp/why
  0
  [1]

`del` reverts the memberships and the fields.

  $ tend del b
  b: removed ann from group adm
  b: changed the password of ann
  b: changed the shell of ann from "/bin/sh" to "/bin/bash"
  b: changed the group of ann from "100" to "..."
  b: deleted
  $ id -Gn ann
  ann team
  $ hash_of ann | cmp - /tmp/hash

A missing shell, a missing home, a different uid or an unknown group is an error before any change.

  $ playbook b 'await user.ensure("ann", { shell: "/bin/bsah" })'
  $ tend add b
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: there is no shell /bin/bsah
    Check the spelling, or first declare it or install its package.
  [1]
  $ playbook b 'await user.ensure("ann", { home: "/hmoe/ann" })'
  $ tend add b
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: there is no directory /hmoe/ann
    Check the spelling, or first declare it or install its package.
  [1]
  $ playbook b 'await user.ensure("ann", { uid: 7 })'
  $ tend add b
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: the uid of ann is 2001, not 7
    tend does not renumber an account, since its files would lose their owner.
  [1]
  $ playbook b 'await user.ensure("ann", { comment: "x", groups: ["wheal"] })'
  $ tend add b
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: there is no group "wheal"
    Check the spelling, or first declare it or install its package.
  [1]

An account from a directory service is not created again, and it can join a local group.

  $ sed -i 's/^\(passwd\|group\):.*/& extrausers/' /etc/nsswitch.conf
  $ echo 'cy:x:3000:3000::/home/cy:/bin/sh' >/var/lib/extrausers/passwd
  $ needs remote
  > playbook b 'await user.ensure("cy", { groups: ["team"] })'
  > tend add b
  > tend del -q b
  b: added cy to group team
  b: added

Any other change to such an account is refused.

  $ playbook b 'await user.ensure("cy", { shell: "/bin/bash" })'
  $ tend add b
  tend: b: /etc/tend/playbooks.d/b/playbook.ts:2: cannot change the shell of cy, which comes from a directory service
    Change it there.
  [1]
  $ grep -c ^cy: /etc/passwd
  0
  [1]
