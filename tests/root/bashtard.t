init --from copies a tree and loses nothing. Under --root, no script runs.

  $ mkdir -p old/playbooks.d/a old/registry.d old/data.d/a elsewhere; cd old; printf '# mine\na\n' >registry.d/web.example.com; touch registry.d/db
  > echo "touch $WORK/ran" >playbooks.d/a/playbook.bash; (umask 077; echo key >data.d/a/key); echo k=v >defaults
  > ln -s /old/defaults absolute; ln -s defaults relative; ln -s ../elsewhere outside
  $ tend init --from /old 2>&1 | sed "s/of $(uname -n)\$/of HOST/"; tend init --from /elsewhere; ls etc
  tend: cannot tell which registry in $ROOT/old/registry.d is that of HOST
    Give the name that `hostname -f` prints, with --host.
  tend: $ROOT/elsewhere has no playbooks.d, so it is not a Bashtard tree
  os-release
  $ tend init -q --host web.example.com; echo other | put etc/tend/data.d/a/key; tend init --from /old; ls etc/tend/playbooks.d; rm etc/tend/data.d/a/key
  tend: $ROOT/etc/tend/data.d/a/key exists, and differs from $ROOT/old/data.d/a/key
    Nothing was copied. Move it out of the way, and merge the two afterwards.
  $ tend init --from /old; tend init --from /old --json | grep -e changed -e adopted; cd etc/tend; stat -c '%a %N' data.d/a/key absolute relative outside
  copied $ROOT/old
  a: adopted
  Next: stop Bashtard's cron job, then: tend diff --sandbox, tend schedule
    "changed": false,
    "adopted": [],
  600 'data.d/a/key'
  777 'absolute' -> 'defaults'
  777 'relative' -> 'defaults'
  777 'outside' -> '/elsewhere'
  $ tend sync; tend diff --sandbox; tend check; script_playbook b "touch $WORK/ran"; tend add b; tend sync -v; tend del a; tend list | head -n 2; ls $WORK
  a: skipped: a Bash playbook does not run under --root
  This was a preview: nothing was changed.
  checked 1 playbook, 1 config file, 2 hosts: 0 errors
  b: skipped: a Bash playbook does not run under --root
  b: added
  a: skipped: a Bash playbook does not run under --root
  b: skipped: a Bash playbook does not run under --root
  a: skipped: a Bash playbook does not run under --root
  a: deleted
  b         added
  a         leftover
  root
  tend

A key can refer to another, in any layer.

  $ printf 'a&=b\nb & = c\nc=1\nloop&=loop\nlost&=nonesuch\n' >etc/tend/defaults; tend var a --set c=2; tend var --explain a | grep '^\*'; tend var loop; tend var lost
  2
  * $ROOT/etc/tend/defaults:1               a&=b
  tend: $ROOT/etc/tend/defaults:4: loop refers to the key "loop", which leads back to it
  tend: $ROOT/etc/tend/defaults:5: lost refers to the key "nonesuch", which is not set
  [1]
  $ tend var -q 'x&' a; tend var x; tend var -q x plain; cat etc/tend/hosts.d/*
  1
  x=plain

A file that is named after os-release's NAME counts just before the one that is named after its ID.

  $ printf 'p=name\nq=name\n' >etc/tend/os.d/linux-debian_gnu_linux; echo q=id >etc/tend/os.d/linux-debian; tend var p; tend var q; tend var p --os linux-ubuntu 2>&1 | head -n 1
  name
  id
  tend: the key "p" is not set
