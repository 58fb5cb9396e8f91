Layers, var and the files as people save them.

  $ tend init -q --host h; playbook a 'log.info(config("a.k"))'; cd etc/tend
  > for f in playbooks.d/a/etc/defaults playbooks.d/a/etc/os.d/linux defaults os.d/linux os.d/linux-debian \
  >   os.d/linux-debian-12 playbooks.d/a/etc/hosts.d/h hosts.d/h; do
  >   echo "a.k=$f" | put $f; tend var a.k
  > done
  playbooks.d/a/etc/defaults
  playbooks.d/a/etc/os.d/linux
  defaults
  os.d/linux
  os.d/linux-debian
  os.d/linux-debian-12
  playbooks.d/a/etc/hosts.d/h
  hosts.d/h
  $ tend var a.k --set a.k=first --set 'a.k=x=y'; tend var a.k --host other --os freebsd; tend var fs.etcdir --os freebsd-14
  x=y
  defaults
  /usr/local/etc
  $ tend var --explain -p a a.k | sed 's/\([^ ]\)  */\1 /g'
    built-in (not set)
    $ROOT/etc/tend/playbooks.d/a/etc/defaults:1 a.k=playbooks.d/a/etc/defaults
    $ROOT/etc/tend/playbooks.d/a/etc/os.d/linux:1 a.k=playbooks.d/a/etc/os.d/linux
    $ROOT/etc/tend/playbooks.d/a/etc/os.d/linux-debian (no file)
    $ROOT/etc/tend/playbooks.d/a/etc/os.d/linux-debian-12 (no file)
    $ROOT/etc/tend/defaults:1 a.k=defaults
    $ROOT/etc/tend/os.d/linux:1 a.k=os.d/linux
    $ROOT/etc/tend/os.d/linux-debian:1 a.k=os.d/linux-debian
    $ROOT/etc/tend/os.d/linux-debian-12:1 a.k=os.d/linux-debian-12
    $ROOT/etc/tend/playbooks.d/a/etc/hosts.d/h:1 a.k=playbooks.d/a/etc/hosts.d/h
  * $ROOT/etc/tend/hosts.d/h:1 a.k=hosts.d/h
    --set (not set)
  $ tend var a.k --json
  {
    "ok": true,
    "changed": false,
    "key": "a.k",
    "value": "hosts.d/h",
    "source": "$ROOT/etc/tend/hosts.d/h:1",
    "events": [],
    "errors": []
  }

Setting a value keeps the file's comments, encoding and line ends. Values stay text.

  $ printf '\357\273\277# note\r\n k = 1 \r\nz=2' | iconv -t UTF-16LE -f UTF-8 >etc/tend/hosts.d/h; tend var k
  1
  $ tend var k '"é" # $x = 021'; tend var -q n -- -5; tend var t -q true; tend var k; tend var n; tend var t
  set k in $ROOT/etc/tend/hosts.d/h
  "é" # $x = 021
  -5
  true
  $ iconv -f UTF-16 -t UTF-8 etc/tend/hosts.d/h | cat -A
  # note^M$
  k="M-CM-)" # $x = 021^M$
  z=2^M$
  n=-5^M$
  t=true^M$
  $ tend var k "$(printf 'a\nb=c')"; tend var k=v x; tend var n -5
  tend: cannot set "k" to that
    Give the key and the value as two arguments of one line each. A key has no = and does not start with #.
  tend: cannot set "k=v" to that
    Give the key and the value as two arguments of one line each. A key has no = and does not start with #.
  tend: var has no flag -5
    Put -- before a value that starts with a dash. See `tend var --help`.
  [2]
  $ tend var a.j 1
  warning: a.j was not set anywhere before. Did you mean "a.k"?
  set a.j in $ROOT/etc/tend/hosts.d/h

Mistakes are named with their place.

  $ printf 'k=1\nk=2\n' >etc/tend/hosts.d/h; tend var k
  warning: $ROOT/etc/tend/hosts.d/h:2: k is also set on line 1; the last one wins
  2
  $ printf 'k=1\n\nk: 2\n' >etc/tend/hosts.d/h; tend var k
  tend: $ROOT/etc/tend/hosts.d/h:3: expected key=value
    Start the line with # if it is a comment.
  [1]
  $ printf 'k=1\nname=Andr\351\n' >etc/tend/hosts.d/h; tend add a
  tend: a: $ROOT/etc/tend/hosts.d/h:2: this line is not UTF-8 text
    Save the file as UTF-8.
  [1]
  $ echo web.port=80x >etc/tend/hosts.d/h; tend var web.prot
  tend: the key "web.prot" is not set
    Did you mean "web.port"? Set it in one of the files tried:
      $ROOT/etc/tend/defaults
      $ROOT/etc/tend/os.d/linux
      $ROOT/etc/tend/os.d/linux-debian
      $ROOT/etc/tend/os.d/linux-debian-12
      $ROOT/etc/tend/hosts.d/h
  [1]
  $ playbook a 'config.int("web.port")'; tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: web.port is "80x" at $ROOT/etc/tend/hosts.d/h:1
    Set it to a whole number.
  [1]

A playbook reads typed values, and other hosts'.

  $ printf 'u.bo.id=2\nu.ann.id=1\nu.ann.on=Yes\nl=a, b c\nip=1\n' >etc/tend/hosts.d/h; echo ip=2 >etc/tend/hosts.d/db
  $ playbook a 'log.info(JSON.stringify([config.subkeys("u"), config.bool("u.ann.on"), config.bool("no", false),
  >   config.int("u.bo.id"), config.list("l"), config("no", ""), config("ip"), config.for("db")("ip")]))'
  $ tend add a --set ip=3
  a: [["ann","bo"],true,false,2,["a","b","c"],"","3","2"]
  a: added
