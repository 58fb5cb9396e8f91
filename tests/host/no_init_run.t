run has conditions and an undo, and works with defer, wait, tempDir, assert and needs.

  $ /opt/tend init -q

`creates` and `unless` keep a command from running a second time.

  $ playbook a '
  >   await run(["touch", "/tmp/x"], { creates: "/tmp/x" });
  >   await run(["mkdir", "/tmp/y"], { unless: ["test", "-d", "/tmp/y"] });'
  $ tend add -n a
  a: would run touch /tmp/x
  a: would run mkdir /tmp/y
  a: would be added
  This was a preview: nothing was changed.
  $ tend add a
  a: ran touch /tmp/x
  a: ran mkdir /tmp/y
  a: added
  $ tend sync

A command that does not create its path gets a warning.

  $ playbook a 'await run(["true"], { creates: "/tmp/never" })'
  $ tend sync
  a: warning: true did not create /tmp/never, so every sync will run it
  a: ran true
  $ tend del -q a

The next sections use two helpers. `logging-playbook BODY` writes playbook a, where `say(WORD)` is a command
that logs the word, and which fails at its end if the key `fail` is set. `said ARGS` runs tend silently, keeps
its exit code, and prints only the words that were logged.

  $ install /dev/stdin /usr/local/bin/logging-playbook <<'END'
  > #!/bin/sh
  > . /srv/tests/support/helpers.sh
  > say='const say = (word) => ["sh", "-c", `echo ${word} >>/tmp/said`]'
  > playbook a "$say; $1; assert(!config('fail', ''), 'failed')"
  > END
  $ install /dev/stdin /usr/local/bin/said <<'END'
  > #!/bin/sh
  > tend "$@" >/dev/null 2>&1
  > code=$?
  > if [ -e /tmp/said ]; then cat /tmp/said; rm /tmp/said; fi
  > exit $code
  > END

`once` is remembered through a failure, until del.

  $ logging-playbook 'await run(say("once"), { once: true })'
  $ said add -n a
  $ said add a --set fail=1
  once
  [1]
  $ said add a
  $ said sync
  $ said del a
  $ said add a
  once

It is remembered through an undo too.

  $ said undo
  $ said resume
  $ said add a
  $ said del a

`whenChanged` looks at a file's content, not at its time.

  $ logging-playbook 'await run(["sh", "-c", "test ! -e /tmp/broken && echo ran >>/tmp/said"], {
  >   whenChanged: ["/tmp/x", "/tmp/y", { v: config("v", "") }],
  > })'
  $ said add a
  ran
  $ touch /tmp/x
  $ said sync
  $ echo 1 >/tmp/x
  $ said sync
  ran

It also looks inside a directory. A command that failed runs again in the next sync.

  $ touch /tmp/y/new /tmp/broken
  $ said sync
  [1]
  $ rm /tmp/broken
  $ said sync
  ran

It looks at values too, and remembers the one that a failed run used.

  $ said sync --set v=1 --set fail=1
  ran
  [1]
  $ said sync
  ran
  $ said del a

A command's `undo` runs when the run that ran the command is rolled back, but not when a later run is.

  $ logging-playbook 'if (!config("off", "")) await run(say("do"), { once: true, undo: say("undo") })'
  $ tend add a --set fail=1
  a: ran sh -c 'echo do >>/tmp/said'
  a: rolled back: ran sh -c 'echo undo >>/tmp/said'
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: failed
  [1]
  $ rm /tmp/said
  $ said add a
  do
  $ said sync --set fail=1
  [1]

It also runs when the command is no longer declared, and on `tend undo`.

  $ said sync --set off=1
  undo
  $ said sync
  do
  $ said undo
  undo
  $ said resume
  $ said sync
  do

It runs on del, but not in a preview. Undoing the del runs the command again.

  $ said del -n a
  $ said del a
  undo
  $ said undo
  do
  $ said resume
  $ said sync
  $ tend why "a: sh -c 'echo do >>/tmp/said'" | grep -v since
  command a: sh -c 'echo do >>/tmp/said'
    playbook  a, in its sync, at /etc/tend/playbooks.d/a/playbook.ts:2
    original  not run
    now       as tend left it

An undo that is dropped from the call is not run.

  $ logging-playbook 'await run(say("do"), { unless: ["true"] })'
  $ said sync
  $ said del a

An undo that does not work can be fixed in the playbook.

  $ logging-playbook 'await run(say("do"), { once: true, undo: ["tpyo"] })'
  $ said add a
  do
  $ tend del a 2>&1 | sed -n 1p
  tend: a: tpyo failed with exit code 127
  [1]
  $ logging-playbook 'await run(say("do"), { once: true, undo: say("fixed") })'
  $ said sync
  $ said del a
  fixed

Changing or naming the command does not run its undo, and a cwd that is gone does not stop the undo on del.

  $ logging-playbook 'await run(say(config("v")), {
  >   once: true, undo: say("undo"), cwd: await tempDir(), name: config("name", "") || undefined,
  > })'
  $ said add a --set v=1
  1
  $ said sync --set v=1
  $ said sync --set v=2
  2
  $ said sync --set v=2 --set name=n
  $ said del a
  undo

A build inside a release runs again whenever the release is made again.

  $ echo x | put /tmp/app/file
  $ logging-playbook '
  >   const { path } = await release("/srv/app", { id: config("id"), from: "/tmp/app" });
  >   await run(say("build"), { once: true, cwd: path });
  >   const check = ["test", "-e", "/srv/app/current/file"];
  >   await run(check, { once: true, undo: check })'
  $ said add a --set id=1
  build
  $ said sync --set id=2 --set fail=1
  build
  [1]
  $ said sync --set id=2
  build

del and undo keep the order of the first run, so the check always finds the release's file.

  $ tend del -q a
  $ tend undo -q
  $ tend resume -q
  $ tend del -q a

A deferred function that a failure prevented runs in the next sync.

  $ logging-playbook '
  >   await run(["true"], { whenChanged: config("v", "") });
  >   defer("d", () => run(say("deferred")))'
  $ said add a
  deferred
  $ said sync --set v=1 --set fail=1
  [1]
  $ said sync --set v=1
  deferred
  $ said sync --set v=1
  $ said del a

A command that runs as a user gets that user's groups and home, and nothing of root's environment.

  $ playbook a '
  >   await user.ensure("ann", { groups: ["adm"] });
  >   const cwd = await tempDir({ owner: "ann" });
  >   const command = ["sh", "-c", "touch f; id -nG; echo $HOME $A $TOKEN; cat"];
  >   const { stdout } = await run(command, { user: "ann", cwd, env: { A: "$(id)" }, input: "in\n" });
  >   log.info(stdout);'
  $ tend add -n a | grep -c would
  4
  $ TOKEN=secret tend add a | tail -n 5
  a: ran sh -c 'touch f; id -nG; echo $HOME $A $TOKEN; cat'
  a: ann adm
    /home/ann $(id)
    in
  a: added
  $ ls -A /var/tmp
  $ tend del -q a

A command that runs out of time is retried. This one is quick on its second try.

  $ playbook a '
  >   const script = "echo >>/tmp/tries; [ $(wc -l </tmp/tries) = 2 ] || sleep 9";
  >   await run(["sh", "-c", script], { retries: 1, timeout: 2 });'
  $ tend add -q a
  $ wc -l </tmp/tries
  2

A deferred function runs once, last, and only after a change. What it declares stays when it does not run.

  $ playbook a '
  >   for (const name of config.list("names")) {
  >     defer("index", async () => {
  >       await file.write("/srv/index", config("names"));
  >       await run(["true"]);
  >     });
  >     await file.write("/srv/" + name, "");
  >   }'
  $ tend var -q names 'x y'
  $ tend diff | grep would
  a: would create /srv/x (new declaration)
  a: would create /srv/y (new declaration)
  a: would run what is deferred as "index"
  [3]
  $ tend sync
  a: created /srv/x
  a: created /srv/y
  a: created /srv/index
  a: ran true
  $ tend sync

A pruned file counts as a change.

  $ tend sync --set names=x
  a: removed /srv/y (no longer declared)
    the old file is saved as /var/lib/tend/saved/...-y
  a: updated /srv/index
  a: ran true
  $ tend del -q a

A playbook can write and read in a temporary directory, which the next run removes after a crash.

  $ playbook a '
  >   const dir = await tempDir();
  >   await file.write(dir + "/a/b", "x");
  >   log.info(await file.read(dir + "/a/b"));
  >   await run(["sh", "-c", config("do", "true")], { cwd: dir });'
  $ tend add a
  a: x
  a: ran sh -c true
  a: added
  $ { tend sync --set 'do=kill -9 $PPID'; } >/dev/null 2>&1
  [137]
  $ ls /var/tmp | wc -l
  1
  $ tend sync -q
  $ ls /var/tmp | wc -l
  0

What is mounted in a temporary directory is left alone.

  $ echo data | put /srv/data/f
  $ tend sync -q --set 'do=mount --bind /srv/data a'
  warning: a temporary directory is left: cannot remove /var/tmp/tend-.../a: Device or resource busy
  $ cat /srv/data/f
  data
  $ umount /var/tmp/*/a
  $ tend del -q a
  $ ls /var/tmp | wc -l
  0

A playbook can wait for a path, a condition or a port. A preview skips the waits.

  $ install /dev/stdin /usr/local/bin/slow-server <<'END'
  > #!/bin/sh
  > sleep 0.3
  > touch /tmp/up
  > exec perl -MIO::Socket::INET -e 'IO::Socket::INET->new(Listen => 1, LocalPort => 81)->accept'
  > END
  $ playbook a '
  >   await run(["sh", "-c", "slow-server >/dev/null 2>&1 &"]);
  >   await wait.path("/tmp/up");
  >   await wait.until("it", () => query(["test", "-e", "/tmp/up"]));
  >   await wait.port(81);'
  $ tend add -n a | grep skipped
  a: skipped: wait for /tmp/up
  a: skipped: wait for it
  a: skipped: wait for port 81
  $ tend add -q a
  $ tend del -q a

Each wait fails when its time is up.

  $ playbook a 'await wait.port(82, { timeout: 0.2 })'
  $ tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'
  waited 0.2 s for port 82
  [1]
  $ playbook a 'await wait.path("/none", { timeout: 0.2 })'
  $ tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'
  waited 0.2 s for /none
  [1]
  $ playbook a 'await wait.until("luck", () => query(["false"]), { timeout: 0.2 })'
  $ tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'
  waited 0.2 s for luck
  [1]
  $ playbook a 'await wait.until("an answer", () => new Promise(() => {}), { timeout: 0.2 })'
  $ tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'
  waited 0.2 s for an answer
  [1]

A bad argument or a missing program is named in the error.

  $ playbook a 'await wait.port("80")'
  $ tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'
  a port cannot be "80"
  [1]
  $ playbook a 'await needs("sh", "nonesuch", "/bin/none")'
  $ tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'
  it needs nonesuch, /bin/none, which this host lacks
  [1]
  $ playbook a 'await assert(query(["true"]), "x")'
  $ tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'
  the condition is a promise
  [1]
  $ playbook a 'await run(["true"], { user: "nonesuch" })'
  $ tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'
  there is no user "nonesuch"
  [1]
  $ playbook a 'await run(["true"], { once: "no" })'
  $ tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'
  once cannot be "no"
  [1]
  $ playbook a 'await run(["true"], { whenChanged: undefined })'
  $ tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'
  an input of whenChanged cannot be undefined
  [1]
  $ playbook a 'await run(["true"], { unless: "test -e x" })'
  $ tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'
  unless cannot be "test -e x"
  [1]

The host's addresses leave out the loopback and link-local ones.

  $ ip link add v0 type veth peer v1
  $ ip link set v0 up
  $ ip link set v1 up
  $ ip addr add 192.0.2.7/24 dev v0
  $ ip addr add 2001:db8::7/64 dev v1
  $ tend sysinfo | grep ^addr
  addresses  192.0.2.7 2001:db8::7

An undo keeps a timeout of Infinity, also where an earlier release has stored that as null.

  $ playbook slow 'await run(["true"], { undo: ["sleep", "0.3"], timeout: Infinity })'
  $ tend add -q slow
  $ tend del slow
  slow: ran sleep 0.3
  slow: deleted
  $ tend add -q slow
  $ sed -i 's/\(timeout\\":\)2147483.647/\1null/' /var/lib/tend/ledger.json
  $ grep -c 'timeout\\":null' /var/lib/tend/ledger.json
  3
  $ tend del slow
  slow: ran sleep 0.3
  slow: deleted
