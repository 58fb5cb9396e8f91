Under --root, the arguments of calls for accounts are checked, and the calls are skipped.

  $ tend init -q

A user's name cannot look like a flag or a uid.

  $ playbook a 'await user.ensure("-r")'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a user cannot be "-r"
    Give its name: letters, digits, _, - and dots, and not only digits.
  [1]
  $ playbook a 'await user.ensure("1000")'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a user cannot be "1000"
    Give its name: letters, digits, _, - and dots, and not only digits.
  [1]

Each option of a user is checked.

  $ playbook a 'await user.ensure("a", { comment: "a:b" })'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a comment cannot be "a:b"
    Give one line without a colon.
  [1]
  $ playbook a 'await user.ensure("a", { home: "/home/" })'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a path cannot be "/home/"
    No part of it may be empty, ".", ".." or "undefined", and it may not end in /.
  [1]
  $ playbook a 'await user.ensure("a", { groups: "sudo" })'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: groups cannot be "sudo"
    Give a list of names.
  [1]
  $ playbook a 'await user.ensure("a", { password: "hunter2" })'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: the password is not a whole hash
    Make one with `openssl passwd -6`, or give "*" for none.
  [1]
  $ playbook a 'await user.ensure("a", { uid: "1" })'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a uid cannot be "1"
    Give a whole number.
  [1]

An unknown option of a group and an empty ssh key are errors.

  $ playbook a 'await group.ensure("a", { members: [] })'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: there is no option "members" here
    Options: gid, system.
  [1]
  $ playbook a 'await user.authorizeKey("a", "")'
  $ tend add a --os freebsd
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a key cannot be ""
    Give a string that is not empty.
  [1]

Valid calls are skipped.

  $ playbook a 'await group.ensure("g"); await user.ensure("u")'
  $ tend add a
  a: skipped: ensure group g
  a: skipped: ensure user u
  a: added
