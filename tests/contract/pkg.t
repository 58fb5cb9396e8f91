What holds for every package manager.

The packages are those of support/image/packages.txt. A back end's script has these functions: `setup`;
`by_hand NAME`, which installs without tend; `downgrade`, to version 1 of t-lib; `publish`, which adds the late ones to
the source; and `hold_lock`, which holds the lock for as long as /tmp/held exists, after making it.

  $ setup >/tmp/log 2>&1 || cat /tmp/log; /opt/tend init -q; tend sysinfo | grep -cx "pkg  *$backend"
  1
  $ playbook a 'await pkg.install("t-app", "t-provider"); log.info(`version ${await pkg.installed("t-app")}`)'
  $ playbook b 'await pkg.install("app")'; tend var -q pkg.app t-app; tend add -n a; ls /usr/share/t
  a: would install package t-app (new declaration)
  a: would install package t-provider (new declaration)
  a: version pending
  a: would be added
  This was a preview: nothing was changed.
  ls: cannot access '/usr/share/t': No such file or directory
  [2]
  $ tend add a b; grep -r . /usr/share/t | sort
  a: installed package t-app (with ...t-lib)
  a: installed package t-provider
  a: version 1...
  a: added
  b: added
  /usr/share/t/t-app:1
  /usr/share/t/t-lib:2
  /usr/share/t/t-provider:1

With nothing missing, there is at most one query.

  $ strace -fqqz -o /tmp/trace -e execve tend sync; test "$(grep -cE '"/[^"]*/(apt-get|dpkg|rpm|dnf|yum|zypper|pacman|emerge|pkg|apk)", ' /tmp/trace)" -le 1

A package goes with the last playbook that wants it, and so do the dependencies that came with it.

  $ tend del a; tend del b
  a: removed package t-provider
  a: deleted
  b: removed package t-app...
  b: deleted
  $ needs marks; find /usr/share -path '/usr/share/t/*'

One that others have come to need is kept.

  $ tend add -q b && by_hand t-plugin >/dev/null 2>&1; tend del b
  b: kept t-app: ...t-plugin would go with it
  b: deleted

Nothing goes that was not named.

  $ tend pkg remove t-app
  tend: removing t-app would also remove ...t-plugin
    Name those in the same call if they should go.
  [1]
  $ tend pkg remove t-lib 2>&1 | grep -o -e t-app -e t-plugin | sort
  t-app
  t-plugin
  $ tend pkg remove t-plugin; tend pkg install t-rival >/tmp/log 2>&1 || grep -o t-app /tmp/log | uniq; ls /usr/share/t
  (pkg): removed package t-plugin
  t-app
  t-app
  t-lib

What a playbook removed comes back.

  $ by_hand t-plugin >/dev/null 2>&1; playbook a 'await pkg.remove("t-plugin", "t-app")'; tend add a; tend del a; ls /usr/share/t
  a: removed package t-plugin
  a: removed package t-app
  a: added
  a: installed package t-app
  a: installed package t-plugin
  a: deleted
  t-app
  t-lib
  t-plugin

A declared dependency is marked as wanted for as long as it is declared.

  $ needs marks; playbook a 'await pkg.install("t-lib")'; tend add a; tend sync; tend del a
  a: marked package t-lib as wanted
  a: added
  a: marked package t-lib as a dependency
  a: deleted

A provider satisfies a virtual name.

  $ needs virtual; playbook a 'await pkg.install("t-virtual")'; tend add a; tend sync; tend del a
  a: installed package ...t-provider...
  a: added
  a: removed package ...t-provider...
  a: deleted

One unknown name installs none, and a name is never an option, a pattern, a file or a set.

  $ tend pkg install t-provider nonesuch >/tmp/log 2>&1 || grep -om1 nonesuch /tmp/log
  nonesuch
  $ for name in --help 't-*' 't-[ap]' @world ./t-app /bin/sh 't-lib>1' t-lib=1; do tend pkg remove -- "$name" 2>&1; done | grep -c 'package name$'
  8
  $ tend pkg install t-pro.ider >/dev/null 2>&1; ls /usr/share/t
  t-app
  t-lib
  t-plugin

An upgrade is a change once.

  $ downgrade >/tmp/log 2>&1 || cat /tmp/log; tend pkg installed t-lib t-rival
  t-lib    1...
  t-rival  not installed
  [1]
  $ tend pkg upgrade t-lib; tend pkg upgrade t-lib; cat /usr/share/t/t-lib
  (pkg): upgraded package ...t-lib
  nothing to change
  2
  $ downgrade >/dev/null 2>&1; tend pkg upgrade
  (pkg): upgraded package ...t-lib

A stale index is refreshed, and a playbook's own commands are seen.

  $ publish >/tmp/log 2>&1 || cat /tmp/log; tend pkg install t-late; tend undo -q; tend resume -q; tend pkg installed t-late
  (pkg): installed package t-late
  t-late  not installed
  [1]
  $ playbook a "await pkg.installed('t-late'); await run(['sh', '-c', '$PRELUDE; by_hand t-late']); log.info(await pkg.installed('t-late'))"; tend add a | sed 1d
  a: 1...
  a: added

Nor does a package go for one that would take its place.

  $ tend pkg remove -q t-plugin; tend pkg install t-heir >/tmp/log 2>&1 || grep -o t-app /tmp/log | uniq; ls /usr/share/t
  t-app
  t-app
  t-late
  t-lib

The wait for a lock has a bound, and shows on a terminal.

  $ needs lock; (exec >/dev/null 2>&1; hold_lock) & eventually test -e /tmp/held; tend pkg install t-provider --set tend.lock_wait=1 2>&1 | head -n 1
  tend: ... is still locked after 1 s (tend.lock_wait)
  $ needs lock; (eventually grep 'waiting for its lock' /tmp/screen; rm /tmp/held) & script -qfec 'tend pkg install t-provider' /tmp/screen >/dev/null; wait
  > grep -ao -e 'waiting for its lock' -e 'installed package t-provider' /tmp/screen | uniq
  waiting for its lock
  installed package t-provider
