Lines, blocks and INI keys: several playbooks and the admin share a file.

  $ tend init -q --host h; printf '# hosts\n#10.0.0.1 db\n127.0.0.1 localhost' >etc/hosts
  > playbook a 'await file.line("/etc/hosts", "10.0.0.1 db"); await file.line("/etc/hosts", "* [a-z]+ $& *")'
  > playbook b 'await file.block("/etc/hosts", "lab", config("lab", "10.0.0.2 web\n10.0.0.3 mail\n"))'
  > tend add -n b; tend add a b; tend sync; cat etc/hosts
  b: would add to /etc/hosts: 4 lines, from # BEGIN tend: lab (new declaration)
  --- /etc/hosts
  +++ /etc/hosts
  @@ -1,3 +1,7 @@
   # hosts
   #10.0.0.1 db
  -127.0.0.1 localhost
  \ No newline at end of file
  +127.0.0.1 localhost
  +# BEGIN tend: lab
  +10.0.0.2 web
  +10.0.0.3 mail
  +# END tend: lab
  b: would be added
  This was a preview: nothing was changed.
  a: added to /etc/hosts: 10.0.0.1 db
  a: added to /etc/hosts: * [a-z]+ $& *
  a: added
  b: added to /etc/hosts: 4 lines, from # BEGIN tend: lab
  b: added
  # hosts
  #10.0.0.1 db
  127.0.0.1 localhost
  10.0.0.1 db
  * [a-z]+ $& *
  # BEGIN tend: lab
  10.0.0.2 web
  10.0.0.3 mail
  # END tend: lab

Each takes back its own part, wherever others have moved it. A hand edit inside a part is saved.

  $ sed -i '1i 10.9.9.9 mine' etc/hosts; echo '10.8.8.8 mine too' >>etc/hosts; sed -i 's/mail/smtp/' etc/hosts
  > tend del a; tend sync; grep -l smtp var/lib/tend/saved/* | wc -l; tend why /etc/hosts | grep -v since; tend del b; cat etc/hosts
  a: removed from /etc/hosts: * [a-z]+ $& *
  a: removed from /etc/hosts: 10.0.0.1 db
  a: deleted
  b: changed in /etc/hosts: 10.0.0.3 mail
    it was: 10.0.0.3 smtp
    the old file is saved as $ROOT/var/lib/tend/saved/...-hosts
  1
  /etc/hosts
    playbook  b, in its sync, at $ROOT/etc/tend/playbooks.d/b/playbook.ts:2
    original  a file, mode 0644, owner ...
    now       as tend found it
  /etc/hosts block:lab
    playbook  b, in its sync, at $ROOT/etc/tend/playbooks.d/b/playbook.ts:2
    original  no such line
    now       as tend left it
  b: removed from /etc/hosts: 4 lines, from # BEGIN tend: lab
  b: deleted
  10.9.9.9 mine
  # hosts
  #10.0.0.1 db
  127.0.0.1 localhost
  10.8.8.8 mine too

A pattern replaces, and the first original comes back. Several matches are never chosen from silently.

  $ printf 'Port 22\nUseDNS yes\nPort 23\nMatch User x\n  Port 24\n' | put etc/conf; cp etc/conf "$WORK"
  > playbook a 'await file.line("/etc/conf", "Port " + config("port", "1"), { match: /^\s*Port /, ...JSON.parse(config("o", "{}")) })'
  > tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc/conf: 3 lines match: 1, 3, 5
    Choose with which: "first", "last" or "all", or narrow it with after and before.
  [1]
  $ for o in '{"which":"first"}' '{"which":"last"}' '{"which":"all","before":"^Match"}' '{"after":"^Match"}'; do
  >   tend add -q a --set "o=$o"; tend sync -q --set "o=$o" --set port=2; paste -sd, etc/conf; done; tend del -q a; cmp etc/conf "$WORK/conf"
  Port 2,UseDNS yes,Port 23,Match User x,  Port 24
  Port 22,UseDNS yes,Port 23,Match User x,Port 2
  Port 2,UseDNS yes,Port 2,Match User x,  Port 24
  Port 22,UseDNS yes,Port 23,Match User x,Port 2

A match that the admin adds later is not tend's to take back.

  $ echo 'Port 22' >etc/conf; tend add -q a; echo 'Port 8022' >>etc/conf; tend del -q a; cat etc/conf
  Port 22
  Port 8022

Nor is one that comes first, or one that a later sync took over. tend's own is found outside its region too.

  $ edit() { printf "$1" >etc/conf; playbook a "await file.line('/etc/conf', $2)"; tend add -q a; sed -i "$3" etc/conf; $4; tend del -q a; paste -sd, etc/conf; }
  > edit 'x\n' '"Allow deploy", { match: /^Allow/, which: "first" }' '1i Allow bob'
  > edit 'x\n' '"Allow deploy", { match: /^Allow/, which: "first" }' '1i Allow bob' 'tend sync -q'
  > edit 'Allow root\n' '"Allow deploy", { match: /^Allow/, which: "all" }' '$a Allow bob' 'tend sync -q'
  > edit '# a swap b\n1 swap\n2 swap\n' '/ swap/, { state: "commented" }' '1d; s/#2/#22/; $a 3 swap' 'tend sync -q'
  > edit '# auth\nx\n' '"Allow deploy", { after: /^# auth/ }' 1d
  Allow bob,x
  Allow bob,x
  Allow root,Allow bob
  1 swap,#22 swap,3 swap
  x

A line that does not fit its own pattern can still change.

  $ echo '#Port 22' >etc/conf; playbook a 'await file.line("/etc/conf", "Port " + config("port", "1"), { match: /^#Port 22/ })'
  > tend add -q a; tend sync; tend sync -q --set port=2; cat etc/conf; tend del -q a; cat etc/conf
  Port 2
  #Port 22

Absent and commented lines come back in their places. A line never looks inside a block.

  $ printf 'a\npool 1\nb\n#pool 0\npool 2\nswap\nc\n' >etc/conf; cp etc/conf "$WORK"
  > playbook a 'await file.line("/etc/conf", /^pool /, { state: "commented" }); await file.line("/etc/conf", "swap", { state: "absent" })
  >   await file.block("/etc/conf", "x", "pool 3", { after: /^a/, comment: "<!-- %s -->" }); await file.line("/etc/none", "x", { state: "absent" })'
  > tend add a; tend sync; cat etc/conf; sed -i '1i top' etc/conf; tend del -q a; diff "$WORK/conf" etc/conf | tail -n +2 | cut -c3-; ls etc
  a: changed in /etc/conf: 2 lines, from #pool 1
    it was: 2 lines, from pool 1
    the old file is saved as $ROOT/var/lib/tend/saved/...-conf
  a: removed from /etc/conf: swap
  a: added to /etc/conf: 3 lines, from <!-- BEGIN tend: x -->
  a: added
  a
  <!-- BEGIN tend: x -->
  pool 3
  <!-- END tend: x -->
  #pool 1
  b
  #pool 0
  #pool 2
  c
  top
  conf
  hosts
  os-release
  tend

INI keys keep the file's spacing and comments. A file or a section that tend made goes with its last key.

  $ printf '; top\nname = x\n\n[main]\nport = 80 ; the port\n;debug = 1\nflag\nempty =\n\n[other]\nport = 1\n' >etc/conf; cp etc/conf "$WORK"
  > playbook a 'for (const [section, key, value] of [["main", "port", 8080], ["main", "debug", true], ["main", "empty", "#fff"], ["", "top", "a=b"], ["new", "a", 1]])
  >     await file.ini("/etc/conf", section, key, value)
  >   await file.ini("/etc/conf", "main", "flag", "", { state: "absent" }); await file.ini("/etc/x/new.ini", "s", "a", 1, { mode: "0640" })'
  > playbook b 'await file.ini("/etc/conf", "new", "b", 2); await file.ini("/etc/x/new.ini", "s", "b", 2)'
  > tend add -q a b; tend sync; cat etc/conf etc/x/new.ini; stat -c %a etc/x/new.ini
  ; top
  name = x
  top = a=b
  (blank)
  [main]
  port = 8080 ; the port
  ;debug = 1
  empty = #fff
  debug = true
  (blank)
  [other]
  port = 1
  (blank)
  [new]
  a = 1
  b = 2
  [s]
  a=1
  b=2
  640
  $ tend del -q a; tail -n 2 etc/conf; tend del b; cmp etc/conf "$WORK/conf"
  [new]
  b = 2
  b: removed from /etc/x/new.ini: 1 line
  b: removed from /etc/conf: b = 2
  b: removed from /etc/x/new.ini: 1 line
  b: removed /etc/x/new.ini
  b: removed /etc/x
  b: removed from /etc/conf: [new]
  b: deleted

A value that goes on over several lines is never cut in two, and in systemd's files a ; starts no comment.

  $ printf '[base]\ngpgkey=file:///k1\n  https://x/k?id=2\n' >etc/x.repo; printf '[S]\nStart=a ; b\nStop=c \\\n  d=1\n' | put etc/systemd/unit
  > playbook a 'await file.ini("/etc/x.repo", "base", "enabled", 0); await file.ini("/etc/systemd/unit", "S", "Start", "e #1"); await file.ini("/etc/systemd/unit", "S", "d", 2)
  >   await file.ini("/etc/systemd/unit", "S", config("key", "New"), "")'; tend add -q a; cat etc/x.repo etc/systemd/unit; tend sync --set key=Stop; tend del -q a
  [base]
  gpgkey=file:///k1
    https://x/k?id=2
  enabled=0
  [S]
  Start=e #1
  Stop=c \
    d=1
  d=2
  New=
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:3: /etc/systemd/unit: the value of Stop goes on after line 3
    Put it on one line, or write the whole file.

The file keeps its encoding and its line ends.

  $ playbook a 'await file.line("/etc/conf", "one"); await file.line("/etc/conf", "k=2", { match: /^k=/ }); await file.block("/etc/conf", "b", "x\r\ny")'
  > try() { cp etc/conf "$WORK"; tend add -q a && tend sync && "$@" <etc/conf | tr '\r\n\351' 'RN?' && echo && tend del -q a; cmp etc/conf "$WORK/conf"; }
  > printf '\357\273\277one \r\nk=1' >etc/conf; try tail -c+4
  > printf 'one\r\nk=1\r\n' | iconv -t UTF-16 >etc/conf; try iconv -f UTF-16
  > printf 'caf\351\nk=\351\n' >etc/conf; try cat
  > printf 'one\rk=1\r' >etc/conf; try cat
  one RNk=2RN# BEGIN tend: bRNxRNyRN# END tend: bRN
  oneRNk=2RN# BEGIN tend: bRNxRNyRN# END tend: bRN
  caf?Nk=2NoneN# BEGIN tend: bNxNyN# END tend: bN
  oneRk=2R# BEGIN tend: bRxRyR# END tend: bR

It goes through a symlink, and the text of a private file is not shown.

  $ echo 'password=old' >etc/real; chmod 600 etc/real; ln -s real etc/link; playbook a 'await file.ini("/etc/link", "", "password", "new")'
  > tend add -n a; tend add a; tend why --json /etc/link | grep -e old -e new; readlink etc/link; tend del a
  a: would change in /etc/real: 1 line (new declaration)
  (private file: content not shown)
  a: would be added
  This was a preview: nothing was changed.
  a: changed in /etc/real: 1 line
    the old file is saved as $ROOT/var/lib/tend/saved/...-real
  a: added
  real
  a: changed in /etc/real: 1 line
  a: deleted

A secret line makes a new file private, whichever edit comes first, and stays out of the diffs of others.

  $ playbook a 'await file.line("/etc/new", config("v", "1"), { match: /^\d/ }); await file.line("/etc/new", "HUNTER2", { secret: true })'
  > tend add -q a; stat -c %a etc/new; chmod 644 etc/new; tend diff --set v=2; tend del -q a
  600
  a: would change in /etc/new: 2
    it was: 1 (changed declaration)
  (private file: content not shown)
  a: would change /etc/new: mode 0644 to 0600 (changed outside tend, changed declaration)
  This was a preview: nothing was changed.

A file is edited or written whole, and two edits do not share a line. A playbook can change from one way to another.

  $ echo first >etc/conf; playbook a 'await file.line("/etc/conf", "k=1")'; tend add -q a
  > for call in 'write("/etc/conf", "")' 'ini("/etc/conf", "", "k", 2)' 'line("/etc/conf", "k=1", { state: "absent" })'; do
  >   playbook b "await file.$call"; tend add b; done
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:2: a ($ROOT/etc/tend/playbooks.d/a/playbook.ts:2) and b ($ROOT/etc/tend/playbooks.d/b/playbook.ts:2) want different things of /etc/conf
    Declare it in one place only.
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:2: a ($ROOT/etc/tend/playbooks.d/a/playbook.ts:2) and b ($ROOT/etc/tend/playbooks.d/b/playbook.ts:2) want different things of the same lines of /etc/conf
    Declare it in one place only.
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:2: a ($ROOT/etc/tend/playbooks.d/a/playbook.ts:2) and b ($ROOT/etc/tend/playbooks.d/b/playbook.ts:2) want different things of the same lines of /etc/conf
    Declare it in one place only.
  [1]
  $ for call in 'ini("/etc/conf", "", "k", 1)' 'write("/etc/conf", "whole\n")' 'line("/etc/conf", "k=3")'; do
  >   playbook a "await file.$call"; tend sync -q; tend sync; paste -sd, etc/conf; done; tend del -q a; cat etc/conf
  first,k=1
  whole
  first,k=3
  first

What is in doubt is refused, and nothing changes.

  $ printf '# BEGIN tend: b\nmine\n' >etc/conf; printf 'caf\351\n' >etc/latin; printf 'ELF\0' >etc/binary; head -c 17000000 /dev/zero >etc/big
  > for call in 'block("/etc/conf", "b", "")' 'line("/etc/latin", "é")' 'line("/etc/binary", "x")' 'line("/etc/big", "x")' 'line("/etc", "x")' \
  >   'line("/etc/conf", "a\nb")' 'line("/etc/conf", "x", { after: /^nothing/ })' 'line("/etc/conf", "x", { match: new RegExp("^" + "") })' \
  >   'line("/etc/conf", "x", { before: /^x/ })' 'line("/etc/conf", "x", { state: "gone" })' 'block("/etc/conf", "c", "# END tend: c")' \
  >   'ini("/etc/conf", "[s]", "k", 1)' 'ini("/etc/conf", "s", "k", "a ; b")' 'ini("/etc/conf", "s", "k", undefined)'; do
  >   playbook a "await file.$call"; tend add a 2>&1 | sed 's/.*playbook.ts:2: //'; done; cat etc/conf
  /etc/conf: the markers of the block "b" are damaged: BEGIN on line 1
    Leave one BEGIN and one END after it, or none.
  /etc/latin: it is not UTF-8, so tend cannot tell how to write text beyond ASCII
    Convert it to UTF-8.
  /etc/binary is not a text file, so tend does not edit it
    Check the path.
  /etc/big is over 16 MB, the limit for a file that tend reads as text
    Check that it is the right file, or split it. file.copy and file.download take any size.
  /etc is not a plain file, so tend does not edit it
  a line cannot have a line break
    For several lines, use file.block.
  /etc/conf: no line matches /^nothing/, after which the text should go
  match cannot be /^/
    It fits every line, as a pattern made from an empty variable does.
  /etc/conf: the next sync would not find this text where it would go
    Check that it does not match after or before, and that it is not inside a block.
  state cannot be "gone"
    Give "present" or "absent" or "commented".
  a block's text cannot have the marker of a block
  a section cannot be "[s]"
    Give its name without the brackets, or "" for the keys before any.
  part of the value of k would read as a comment
    Quote it, or give inlineComments: false.
  a value cannot be undefined
    Give a string.
  # BEGIN tend: b
  mine
