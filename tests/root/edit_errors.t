An edit that conflicts with another, or whose meaning is in doubt, is refused.

  $ tend init -q --host h
  $ echo first >etc/conf
  $ playbook a 'await file.line("/etc/conf", "k=1")'
  $ tend add -q a

A file that one playbook edits cannot be written whole by another.

  $ playbook b 'await file.write("/etc/conf", "")'
  $ tend add b
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:2: a ($ROOT/etc/tend/playbooks.d/a/playbook.ts:2) and b ($ROOT/etc/tend/playbooks.d/b/playbook.ts:2) want different things of /etc/conf
    Declare it in one place only.
  [1]

Two edits cannot want different things of one line.

  $ playbook b 'await file.ini("/etc/conf", "", "k", 2)'
  $ tend add b
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:2: a ($ROOT/etc/tend/playbooks.d/a/playbook.ts:2) and b ($ROOT/etc/tend/playbooks.d/b/playbook.ts:2) want different things of the same lines of /etc/conf
    Declare it in one place only.
  [1]
  $ playbook b 'await file.line("/etc/conf", "k=1", { state: "absent" })'
  $ tend add b
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:2: a ($ROOT/etc/tend/playbooks.d/a/playbook.ts:2) and b ($ROOT/etc/tend/playbooks.d/b/playbook.ts:2) want different things of the same lines of /etc/conf
    Declare it in one place only.
  [1]

One playbook can switch between those operations without a conflict. Each second sync changes nothing.

  $ playbook a 'await file.ini("/etc/conf", "", "k", 1)'
  $ tend sync -q
  $ tend sync
  $ paste -sd, etc/conf
  first,k=1
  $ playbook a 'await file.write("/etc/conf", "whole\n")'
  $ tend sync -q
  $ tend sync
  $ paste -sd, etc/conf
  whole
  $ playbook a 'await file.line("/etc/conf", "k=3")'
  $ tend sync -q
  $ tend sync
  $ paste -sd, etc/conf
  first,k=3
  $ tend del -q a
  $ cat etc/conf
  first

A block that has lost its END marker is not edited.

  $ printf '# BEGIN tend: b\nmine\n' >etc/conf
  $ playbook a 'await file.block("/etc/conf", "b", "")'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc/conf: the markers of the block "b" are damaged: BEGIN on line 1
    Leave one BEGIN and one END after it, or none.
  [1]

Only ASCII can be written to a file whose encoding is unknown.

  $ printf 'caf\351\n' >etc/latin
  $ playbook a 'await file.line("/etc/latin", "é")'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc/latin: it is not UTF-8, so tend cannot tell how to write text beyond ASCII
    Convert it to UTF-8.
  [1]

A binary file, a very large file and a directory are not edited.

  $ printf 'ELF\0' >etc/binary
  $ playbook a 'await file.line("/etc/binary", "x")'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc/binary is not a text file, so tend does not edit it
    Check the path.
  [1]
  $ head -c 17000000 /dev/zero >etc/big
  $ playbook a 'await file.line("/etc/big", "x")'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc/big is over 16 MB, the limit for a file that tend reads as text
    Check that it is the right file, or split it. file.copy and file.download take any size.
  [1]
  $ playbook a 'await file.line("/etc", "x")'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc is not a plain file, so tend does not edit it
  [1]

`file.line` checks its text and its options.

  $ playbook a 'await file.line("/etc/conf", "a\nb")'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a line cannot have a line break
    For several lines, use file.block.
  [1]
  $ playbook a 'await file.line("/etc/conf", "x", { after: /^nothing/ })'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc/conf: no line matches /^nothing/, after which the text should go
  [1]
  $ playbook a 'await file.line("/etc/conf", "x", { match: new RegExp("^" + "") })'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: match cannot be /^/
    It fits every line, as a pattern made from an empty variable does.
  [1]
  $ playbook a 'await file.line("/etc/conf", "x", { before: /^x/ })'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc/conf: the next sync would not find this text where it would go
    Check that it does not match after or before, and that it is not inside a block.
  [1]
  $ playbook a 'await file.line("/etc/conf", "x", { state: "gone" })'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: state cannot be "gone"
    Give "present" or "absent" or "commented".
  [1]

`file.block` refuses text with a marker in it.

  $ playbook a 'await file.block("/etc/conf", "c", "# END tend: c")'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a block's text cannot have the marker of a block
  [1]

`file.ini` checks its section and its value.

  $ playbook a 'await file.ini("/etc/conf", "[s]", "k", 1)'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a section cannot be "[s]"
    Give its name without the brackets, or "" for the keys before any.
  [1]
  $ playbook a 'await file.ini("/etc/conf", "s", "k", "a ; b")'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: part of the value of k would read as a comment
    Quote it, or give inlineComments: false.
  [1]
  $ playbook a 'await file.ini("/etc/conf", "s", "k", undefined)'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a value cannot be undefined
    Give a string.
  [1]

None of those errors changed the file.

  $ cat etc/conf
  # BEGIN tend: b
  mine
