tend reads and writes key=value files however they were saved, and reports mistakes in them.

  $ tend init -q --host h
  $ playbook a 'log.info(config("a.k"))'
  $ echo a.k=1 | put etc/tend/playbooks.d/a/etc/defaults
  $ touch etc/tend/os.d/{linux,linux-debian,linux-debian-12}

A file can be UTF-16, with CRLF line ends and spaces around its keys.

  $ printf '\357\273\277# note\r\n k = 1 \r\nz=2' | iconv -f UTF-8 -t UTF-16LE >etc/tend/hosts.d/h
  $ tend var k
  1

A value stays the text that it was set to, even if it looks like a comment, a number or a boolean.

  $ tend var k '"é" # $x = 021'
  set k in $ROOT/etc/tend/hosts.d/h
  $ tend var -q n -- -5
  $ tend var t -q true
  $ tend var k
  "é" # $x = 021
  $ tend var n
  -5
  $ tend var t
  true

Setting those values kept the file's comment, encoding and line ends.

  $ iconv -f UTF-16 -t UTF-8 etc/tend/hosts.d/h | cat -A
  # note^M$
  k="M-CM-)" # $x = 021^M$
  z=2^M$
  n=-5^M$
  t=true^M$

A value with a line break, a key with an = and a value that reads as a flag are refused.

  $ tend var k $'a\nb=c'
  tend: cannot set "k" to that
    Give the key and the value as two arguments of one line each. A key has no = and does not start with #.
  [2]
  $ tend var k=v x
  tend: cannot set "k=v" to that
    Give the key and the value as two arguments of one line each. A key has no = and does not start with #.
  [2]
  $ tend var n -5
  tend: var has no flag -5
    Put -- before a value that starts with a dash. See `tend var --help`.
  [2]

A new key whose name is close to a known one gets a warning.

  $ tend var a.j 1
  warning: a.j was not set anywhere before. Did you mean "a.k"?
  set a.j in $ROOT/etc/tend/hosts.d/h

A key that is set twice in one file gets a warning.

  $ printf 'k=1\nk=2\n' >etc/tend/hosts.d/h
  $ tend var k
  warning: $ROOT/etc/tend/hosts.d/h:2: k is also set on line 1; the last one wins
  2

A line that is not key=value, or not UTF-8, is an error with its file and line.

  $ printf 'k=1\n\nk: 2\n' >etc/tend/hosts.d/h
  $ tend var k
  tend: $ROOT/etc/tend/hosts.d/h:3: expected key=value
    Start the line with # if it is a comment.
  [1]
  $ printf 'k=1\nname=Andr\351\n' >etc/tend/hosts.d/h
  $ tend add a
  tend: a: $ROOT/etc/tend/hosts.d/h:2: this line is not UTF-8 text
    Save the file as UTF-8.
  [1]

The error for a missing key suggests a close one, and lists the files that were read.

  $ echo web.port=80x >etc/tend/hosts.d/h
  $ tend var web.prot
  tend: the key "web.prot" is not set
    Did you mean "web.port"? Set it in one of the files tried:
      $ROOT/etc/tend/defaults
      $ROOT/etc/tend/os.d/linux
      $ROOT/etc/tend/os.d/linux-debian
      $ROOT/etc/tend/os.d/linux-debian-12
      $ROOT/etc/tend/hosts.d/h
  [1]

The error for a value of the wrong type says where it is read and where it is set.

  $ playbook a 'config.int("web.port")'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: web.port is "80x" at $ROOT/etc/tend/hosts.d/h:1
    Set it to a whole number.
  [1]

A playbook reads typed values, and the values of other hosts. --set applies only to this host.

  $ printf '%s\n' u.bo.id=2 u.ann.id=1 u.ann.on=Yes 'l=a, b c' ip=1 >etc/tend/hosts.d/h
  $ echo ip=2 >etc/tend/hosts.d/db
  $ playbook a <<'END'
  > export async function sync({ config, log }) {
  >   log.info(JSON.stringify([
  >     config.subkeys("u"), config.bool("u.ann.on"), config.bool("no", false), config.int("u.bo.id"),
  >     config.list("l"), config("no", ""), config("ip"), config.for("db")("ip"),
  >   ]));
  > }
  > END
  $ tend add a --set ip=3
  a: [["ann","bo"],true,false,2,["a","b","c"],"","3","2"]
  a: added
