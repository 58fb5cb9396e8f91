The options of run, and what goes with them: defer, wait, tempDir, assert and needs.

  $ /opt/tend init -q; cat >/tmp/lib <<'END'
  > with() { playbook a "const say = (text) => ['sh', '-c', 'echo ' + text + ' >>/tmp/said']; $1; assert(!config('fail', ''), 'failed')"; }
  > quietly() { tend "$@" >/dev/null 2>&1; touch /tmp/said; echo "$*:" $(cat /tmp/said); rm /tmp/said; }
  > END
  > . /tmp/lib; with 'await run(["touch", "/tmp/x"], { creates: "/tmp/x" }); await run(["mkdir", "/tmp/y"], { unless: ["test", "-d", "/tmp/y"] })'
  > tend add -n a; tend add a; tend sync; with 'await run(["true"], { creates: "/tmp/never" })'; tend sync; tend del -q a
  a: would run touch /tmp/x
  a: would run mkdir /tmp/y
  a: would be added
  This was a preview: nothing was changed.
  a: ran touch /tmp/x
  a: ran mkdir /tmp/y
  a: added
  a: warning: true did not create /tmp/never, so every sync will run it
  a: ran true

once is remembered through a failure and an undo, until del.

  $ . /tmp/lib; with 'await run(say("once"), { once: true })'
  > quietly add -n a; quietly add a --set fail=1; quietly add a; quietly sync; quietly del a; quietly add a; quietly undo; quietly resume; quietly add a; quietly del a
  add -n a:
  add a --set fail=1: once
  add a:
  sync:
  del a:
  add a: once
  undo:
  resume:
  add a:
  del a:

whenChanged looks at values, files and directories. A command that failed is due again.

  $ . /tmp/lib; with 'await run(["sh", "-c", "test ! -e /tmp/broken && echo ran >>/tmp/said"], { whenChanged: ["/tmp/x", "/tmp/y", { v: config("v", "") }] })'
  > quietly add a; touch /tmp/x; quietly sync; echo 1 >/tmp/x; quietly sync; touch /tmp/y/new /tmp/broken; quietly sync; rm /tmp/broken; quietly sync
  > quietly sync --set v=1 --set fail=1; quietly sync; quietly del a
  add a: ran
  sync:
  sync: ran
  sync:
  sync: ran
  sync --set v=1 --set fail=1: ran
  sync: ran
  del a:

undo runs on a rollback, a prune, an undo and a del. Taking a del back runs the command again.

  $ . /tmp/lib; with 'if (!config("off", "")) await run(say("do"), { once: true, undo: say("undo") })'
  > tend add a --set fail=1; rm /tmp/said; quietly add a; quietly sync --set fail=1; quietly sync --set off=1; quietly sync; quietly undo; quietly resume; quietly sync
  > quietly del -n a; quietly del a; quietly undo; quietly resume; quietly sync; tend why "a: sh -c 'echo do >>/tmp/said'" | grep -v since
  a: ran sh -c 'echo do >>/tmp/said'
  a: rolled back: ran sh -c 'echo undo >>/tmp/said'
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: failed
  add a: do
  sync --set fail=1:
  sync --set off=1: undo
  sync: do
  undo: undo
  resume:
  sync: do
  del -n a:
  del a: undo
  undo: do
  resume:
  sync:
  command a: sh -c 'echo do >>/tmp/said'
    playbook  a, in its sync, at /etc/tend/playbooks.d/a/playbook.ts:2
    original  not run
    now       as tend left it

An undo that is dropped from the call is not run. One that does not work can be mended.

  $ . /tmp/lib; with 'await run(say("do"), { unless: ["true"] })'; quietly sync; quietly del a
  > with 'await run(say("do"), { once: true, undo: ["tpyo"] })'; quietly add a; tend del a 2>&1 | head -n 1
  > with 'await run(say("do"), { once: true, undo: say("mended") })'; quietly sync; quietly del a
  sync:
  del a:
  add a: do
  tend: a: tpyo failed with exit code 127
  sync:
  del a: mended

A change to the call does not run the undo of what is still declared, and a cwd that is gone does not stop it.

  $ . /tmp/lib; with 'await run(say(config("v")), { once: true, undo: say("undo"), cwd: await tempDir(), name: config("name", "") || undefined })'
  > quietly add a --set v=1; quietly sync --set v=1; quietly sync --set v=2; quietly sync --set v=2 --set name=n; quietly del a
  add a --set v=1: 1
  sync --set v=1:
  sync --set v=2: 2
  sync --set v=2 --set name=n:
  del a: undo

A build in a release runs again with it. del and undo keep the order of the first run.

  $ . /tmp/lib; echo x | put /tmp/app/file; with 'const { path } = await release("/srv/app", { id: config("id"), from: "/tmp/app" }); await run(say("build"), { once: true, cwd: path })
  >   await run(["test", "-e", "/srv/app/current/file"], { once: true, undo: ["test", "-e", "/srv/app/current/file"] })'
  > quietly add a --set id=1; quietly sync --set id=2 --set fail=1; quietly sync --set id=2; tend del -q a; tend undo -q; tend resume -q; tend del -q a
  add a --set id=1: build
  sync --set id=2 --set fail=1: build
  sync --set id=2: build

What is deferred is due again after a failure.

  $ . /tmp/lib; with 'await run(["true"], { whenChanged: config("v", "") }); defer("d", () => run(say("deferred")))'
  > quietly add a; quietly sync --set v=1 --set fail=1; quietly sync --set v=1; quietly sync --set v=1; quietly del a
  add a: deferred
  sync --set v=1 --set fail=1:
  sync --set v=1: deferred
  sync --set v=1:
  del a:

A user gets their own groups and home, and nothing of root's environment.

  $ playbook a 'await user.ensure("ann", { groups: ["adm"] }); const cwd = await tempDir({ owner: "ann" })
  >   const { stdout } = await run(["sh", "-c", "touch f; id -nG; echo $HOME $A $TOKEN; cat"], { user: "ann", cwd, env: { A: "$(id)" }, input: "in\n" }); log.info(stdout)'
  > tend add -n a | grep -c would; TOKEN=secret tend add a | tail -n 5; ls -A /var/tmp; tend del -q a
  4
  a: ran sh -c 'touch f; id -nG; echo $HOME $A $TOKEN; cat'
  a: ann adm
    /home/ann $(id)
    in
  a: added
  $ playbook a 'await run(["sh", "-c", "echo >>/tmp/tries; [ $(wc -l </tmp/tries) = 2 ] || sleep 9"], { retries: 1, timeout: 2 })'; tend add -q a; wc -l </tmp/tries
  2

What is deferred runs once, last, and only after a change, a pruned file included. What it declares stays.

  $ playbook a 'for (const name of config.list("names")) {
  >   defer("index", async () => { await file.write("/srv/index", config("names")); await run(["true"]) }); await file.write("/srv/" + name, "") }'
  > tend var -q names 'x y'; tend diff | grep would; tend sync; tend sync; tend sync --set names=x; tend del -q a
  a: would create /srv/x (new declaration)
  a: would create /srv/y (new declaration)
  a: would run what is deferred as "index"
  a: created /srv/x
  a: created /srv/y
  a: created /srv/index
  a: ran true
  a: removed /srv/y (no longer declared)
    the old file is saved as /var/lib/tend/saved/...-y
  a: updated /srv/index
  a: ran true

A temporary directory goes after a crash too, but what is mounted in one is left alone.

  $ playbook a 'const dir = await tempDir(); await file.write(dir + "/a/b", "x"); log.info(await file.read(dir + "/a/b")); await run(["sh", "-c", config("do", "true")], { cwd: dir })'
  > tend add a; (tend sync --set 'do=kill -9 $PPID'; true) >/dev/null 2>&1; ls /var/tmp | wc -l; tend sync -q; ls /var/tmp | wc -l
  > echo data | put /srv/data/f; tend sync -q --set 'do=mount --bind /srv/data a'; cat /srv/data/f; umount /var/tmp/*/a; tend del -q a; ls /var/tmp | wc -l
  a: x
  a: ran sh -c true
  a: added
  1
  0
  warning: a temporary directory is left: cannot remove /var/tmp/tend-.../a: Device or resource busy
  data
  0

Waits end when their time is up.

  $ playbook a 'await run(["sh", "-c", "(sleep 0.3; touch /tmp/up; exec perl -MIO::Socket::INET -e \"IO::Socket::INET->new(Listen => 1, LocalPort => 81)->accept\") >/dev/null 2>&1 &"])
  >   await wait.path("/tmp/up"); await wait.until("it", () => query(["test", "-e", "/tmp/up"])); await wait.port(81)'; tend add -n a | grep skipped; tend add -q a; tend del -q a
  a: skipped: wait for /tmp/up
  a: skipped: wait for it
  a: skipped: wait for port 81
  $ for call in 'wait.port(82, { timeout: 0.2 })' 'wait.path("/none", { timeout: 0.2 })' 'wait.until("luck", () => query(["false"]), { timeout: 0.2 })' \
  >   'wait.until("an answer", () => new Promise(() => {}), { timeout: 0.2 })' 'wait.port("80")' 'needs("sh", "nonesuch", "/bin/none")' 'assert(query(["true"]), "x")' \
  >   'run(["true"], { user: "nonesuch" })' 'run(["true"], { once: "no" })' 'run(["true"], { whenChanged: undefined })' 'run(["true"], { unless: "test -e x" })'; do
  >   playbook a "await $call"; tend add a 2>&1 | sed -n 's/.*playbook.ts:2: //p'; done
  waited 0.2 s for port 82
  waited 0.2 s for /none
  waited 0.2 s for luck
  waited 0.2 s for an answer
  a port cannot be "80"
  it needs nonesuch, /bin/none, which this host lacks
  the condition is a promise
  there is no user "nonesuch"
  once cannot be "no"
  an input of whenChanged cannot be undefined
  unless cannot be "test -e x"

Addresses leave out the loopback and link-local ones.

  $ ip link add v0 type veth peer v1; ip link set v0 up; ip link set v1 up; ip addr add 192.0.2.7/24 dev v0; ip addr add 2001:db8::7/64 dev v1; tend sysinfo | grep ^addr
  addresses  192.0.2.7 2001:db8::7
