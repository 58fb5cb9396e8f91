Input that is beyond tend's limits is refused.

  $ tend init -q --host h
  $ playbook a 'await file.template("/facts", "facts")'
  $ echo small | put etc/tend/playbooks.d/a/share/facts
  $ tend add -q a

A template cannot be larger than 16 MB.

  $ head -c 17000000 /dev/zero >etc/tend/playbooks.d/a/share/facts
  $ tend sync
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: $ROOT/etc/tend/playbooks.d/a/share/facts is over 16 MB, the limit for a file that tend reads as text
    Check that it is the right file, or split it. file.copy and file.download take any size.
  [1]

A key can lead through 100 references, but not through 101.

  $ for n in $(seq 101); do echo "k$n&=k$((n + 1))"; done >etc/tend/defaults
  $ echo k102=end >>etc/tend/defaults
  $ tend var k2
  end
  $ tend var k1
  tend: k1 leads through over 100 references
    Refer to the last key directly.
  [1]

A config file cannot be larger than 16 MB.

  $ head -c 17000000 /dev/zero >etc/tend/defaults
  $ tend var k1
  tend: $ROOT/etc/tend/defaults is over 16 MB, the limit for a file that tend reads as text
    Check that it is the right file, or split it. file.copy and file.download take any size.
  [1]

A config file cannot be a named pipe, which would block the run.

  $ rm etc/tend/defaults
  $ mkfifo etc/tend/defaults
  $ tend var k1
  tend: $ROOT/etc/tend/defaults is not a plain file
  [1]
