Nothing escapes --root, and nothing is run.

  $ tend init -q --host h; mkdir "$WORK/outside"; echo safe >"$WORK/outside/f"
  $ ln -s "$WORK/outside" etc/absolute; ln -s ../../../../outside/f etc/up; ln -s ../../outside etc/sibling
  $ playbook a 'await file.write("/etc/absolute/f", "1"); await file.write("/etc/up", "2"); await file.write("/etc/sibling/g", "3")'
  $ tend add -q a; cat "$WORK"/outside/*; cat "./$WORK/outside/f" outside/f outside/g; echo
  safe
  123
  $ playbook b 'await file.write("/../outside/f", "4")'; tend add b
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:2: a path cannot be "/../outside/f"
    No part of it may be empty, ".", ".." or "undefined", and it may not end in /.
  [1]
  $ ln -s loop etc/loop; playbook b 'await file.write("/etc/loop", "")'; tend add b
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:2: /etc/loop leads into a loop of symlinks
  [1]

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
  $ tend add b; tend sync; ls "$WORK/outside"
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
  f

The tree and the state stay inside too.

  $ TEND_ETCDIR=../tree TEND_STATEDIR=/state tend init -q --host h; ls -d tree state
  state
  tree

An empty --root is an error, not the real host.

  $ "$TEND" sysinfo --root ''; "$TEND" sysinfo --root=; "$TEND" sysinfo --root --json | grep -c '"ok": false'
  tend: --root needs a value
    Write: --root DIR
  tend: --root needs a value
    Write: --root DIR
  tend: --root needs a value
    Write: --root DIR
  1
