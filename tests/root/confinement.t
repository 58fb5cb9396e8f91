Under --root, nothing is written outside the root and no command is run.

  $ tend init -q --host h
  $ echo safe | put "$WORK/outside/f"

Symlinks that point out of the root are resolved as if the root were /.

  $ ln -s "$WORK/outside" etc/absolute
  $ ln -s ../../../../outside/f etc/up
  $ ln -s ../../outside etc/sibling
  $ playbook a <<'END'
  > export async function sync({ file }) {
  >   await file.write("/etc/absolute/f", "1");
  >   await file.write("/etc/up", "2");
  >   await file.write("/etc/sibling/g", "3");
  > }
  > END
  $ tend add -q a
  $ cat "$WORK"/outside/*
  safe
  $ cat "./$WORK/outside/f" outside/f outside/g
  123

A path with .. in it and a loop of symlinks are errors.

  $ playbook b 'await file.write("/../outside/f", "4")'
  $ tend add b
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:2: a path cannot be "/../outside/f"
    No part of it may be empty, ".", ".." or "undefined", and it may not end in /.
  [1]
  $ ln -s loop etc/loop
  $ playbook b 'await file.write("/etc/loop", "")'
  $ tend add b
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:2: /etc/loop leads into a loop of symlinks
  [1]

Whatever would run a command is skipped, and the output says so.

  $ playbook b <<END
  > export async function sync({ file, pkg, svc, run, query, log }) {
  >   await pkg.install("git");
  >   await file.write("/etc/f", "", { owner: "nonesuch", validate: ["false", "%s"], restart: "d" });
  >   await svc.start("d");
  >   await run(["touch", "$WORK/outside/ran"]);
  >   log.info(JSON.stringify(await query(["true"])));
  > }
  > export async function verify({ svc }) {
  >   if (!await svc.running("d")) throw new Error("down");
  > }
  > END
  $ tend add b
  b: skipped: install package git
  b: skipped: owner nonesuch
  b: skipped: validate /etc/f
  b: created /etc/f
  b: skipped: start service d
  b: skipped: run touch $WORK/outside/ran
  b: skipped: query true
  b: {"skipped":true,"ok":false,"code":-1,"stdout":"","stderr":"","changed":false}
  b: skipped: restart service d
  b: skipped: look at service d
  b: skipped: verify
  b: added
  $ tend sync
  $ ls "$WORK/outside"
  f

The tree and the state stay inside the root too.

  $ TEND_ETCDIR=../tree TEND_STATEDIR=/state tend init -q --host h
  $ ls -d tree state
  state
  tree

An empty --root is an error, and does not mean the real host.

  $ "$TEND" sysinfo --root ''
  tend: --root needs a value
    Write: --root DIR
  [2]
  $ "$TEND" sysinfo --root=
  tend: --root needs a value
    Write: --root DIR
  [2]
  $ "$TEND" sysinfo --root --json >"$WORK/json"
  tend: --root needs a value
    Write: --root DIR
  [2]
  $ grep -c '"ok": false' "$WORK/json"
  1
