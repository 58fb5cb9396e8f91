`tend init --from` copies a Bashtard tree and loses nothing.

The old tree has two registries, a Bash playbook, a private file and three kinds of symlink.

  $ mkdir elsewhere
  $ printf '# mine\na\n' | put old/registry.d/web.example.com
  $ touch old/registry.d/db
  $ echo "touch $WORK/ran" | put old/playbooks.d/a/playbook.bash
  $ echo key | put old/data.d/a/key
  $ chmod 600 old/data.d/a/key
  $ echo k=v >old/defaults
  $ ln -s /old/defaults old/absolute
  $ ln -s defaults old/relative
  $ ln -s ../elsewhere old/outside

Nothing is written if no registry is named after this host, or if the directory is not a Bashtard tree.

  $ tend init --from /old 2>&1 | sed "s/of $(uname -n)\$/of HOST/"
  tend: cannot tell which registry in $ROOT/old/registry.d is that of HOST
    Give the name that `hostname -f` prints, with --host.
  [1]
  $ tend init --from /elsewhere
  tend: $ROOT/elsewhere has no playbooks.d, so it is not a Bashtard tree
  [1]
  $ ls etc
  os-release

Nothing is copied if a file would be overwritten.

  $ tend init -q --host web.example.com
  $ echo other | put etc/tend/data.d/a/key
  $ tend init --from /old
  tend: $ROOT/etc/tend/data.d/a/key exists, and differs from $ROOT/old/data.d/a/key
    Nothing was copied. Move it out of the way, and merge the two afterwards.
  [1]
  $ ls etc/tend/playbooks.d
  $ rm etc/tend/data.d/a/key

The import adopts the playbooks in the registry, and a second import changes nothing.

  $ tend init --from /old
  copied $ROOT/old
  a: adopted
  Next: stop Bashtard's cron job, then: tend diff --sandbox, tend schedule
  $ tend init --from /old --json | grep -e changed -e adopted
    "changed": false,
    "adopted": [],

Modes are kept, and each symlink leads to the same content as before.

  $ cd etc/tend
  > stat -c '%a %N' data.d/a/key absolute relative outside
  600 'data.d/a/key'
  777 'absolute' -> 'defaults'
  777 'relative' -> 'defaults'
  777 'outside' -> '/elsewhere'

Under --root, no command runs a Bash playbook, so the file $WORK/ran never appears.

  $ tend sync
  $ tend diff --sandbox
  a: skipped: a Bash playbook does not run under --root
  This was a preview: nothing was changed.
  $ tend check
  checked 1 playbook, 1 config file, 2 hosts: 0 errors
  $ script_playbook b "touch $WORK/ran"
  $ tend add b
  b: skipped: a Bash playbook does not run under --root
  b: added
  $ tend sync -v
  a: skipped: a Bash playbook does not run under --root
  b: skipped: a Bash playbook does not run under --root
  $ tend del a
  a: skipped: a Bash playbook does not run under --root
  a: deleted
  $ tend list | sed -n 1,2p
  b         added
  a         leftover
  $ ls "$WORK"
  root
  tend

As in Bashtard, `KEY&=OTHER` makes a key refer to another, in any layer.

  $ printf '%s\n' 'a&=b' 'b & = c' 'c=1' 'loop&=loop' 'lost&=nonesuch' >etc/tend/defaults
  $ tend var a --set c=2
  2
  $ tend var --explain a | grep '^\*'
  * $ROOT/etc/tend/defaults:1               a&=b

A reference to itself or to a missing key is an error.

  $ tend var loop
  tend: $ROOT/etc/tend/defaults:4: loop refers to the key "loop", which leads back to it
  [1]
  $ tend var lost
  tend: $ROOT/etc/tend/defaults:5: lost refers to the key "nonesuch", which is not set
  [1]

`tend var` can set a reference, and replace it with a plain value.

  $ tend var -q 'x&' a
  $ tend var x
  1
  $ tend var -q x plain
  $ cat etc/tend/hosts.d/*
  x=plain

A file that is named after os-release's NAME is read just before the one that is named after its ID.

  $ printf 'p=name\nq=name\n' >etc/tend/os.d/linux-debian_gnu_linux
  $ echo q=id >etc/tend/os.d/linux-debian
  $ tend var p
  name
  $ tend var q
  id
  $ tend var p --os linux-ubuntu 2>&1 | sed -n 1p
  tend: the key "p" is not set
  [1]
