`tend diff` and --dry-run show what would change and why, and write nothing.

The script `untouched` runs a command, and prints WROTE if anything in the root has changed.

  $ cat >"$WORK/untouched" <<'END'
  > #!/bin/sh
  > stamps() { find "$ROOT" -printf '%p %i %T@ %C@\n'; }
  > before=$(stamps)
  > "$@"
  > code=$?
  > [ "$before" = "$(stamps)" ] || echo WROTE
  > exit $code
  > END
  $ chmod +x "$WORK/untouched"

A dry run of add shows each change, with a diff for each file.

  $ tend init -q --host h
  $ printf 'one\ntwo\n' >etc/f
  $ playbook a <<'END'
  > export async function sync({ config, file }) {
  >   await file.write("/etc/f", `one\n${config("v", "2")}\n`);
  >   await file.write("/srv/d/g", "g\n");
  >   await file.link("/srv/l", "d");
  > }
  > END
  $ untouched tend add a --dry-run
  a: would update /etc/f (new declaration)
  --- /etc/f
  +++ /etc/f
  @@ -1,2 +1,2 @@
   one
  -two
  +2
  a: would create /srv/ (new declaration)
  a: would create /srv/d/ (new declaration)
  a: would create /srv/d/g (new declaration)
  --- /dev/null
  +++ /srv/d/g
  @@ -0,0 +1,1 @@
  +g
  a: would link /srv/l to d (new declaration)
  a: would be added
  This was a preview: nothing was changed.

After the real add, diff finds nothing to change.

  $ tend add -q a
  $ untouched tend diff
  nothing to change
  This was a preview: nothing was changed.

diff exits with 3 if there is drift, and gives the cause: a hand edit, a changed declaration, or both.

  $ echo three >>etc/f
  $ untouched tend diff
  a: would update /etc/f (hand edit)
  --- /etc/f
  +++ /etc/f
  @@ -1,3 +1,2 @@
   one
   2
  -three
  This was a preview: nothing was changed.
  [3]
  $ tend sync -q
  $ tend diff --set v=3 | sed -n 1p
  a: would update /etc/f (changed declaration)
  [3]
  $ chmod 664 etc/f
  $ echo x >etc/f
  $ tend diff --set v=3 | sed -n 1p
  a: would update /etc/f (hand edit, changed declaration)
  [3]

Unlike diff, a dry run of sync exits with 0 when there is drift.

  $ tend sync -n -q
  $ tend diff -q
  [3]

With --json, the causes and the diff are fields of an event.

  $ tend diff --json
  {
    "ok": true,
    "changed": false,
    "dryRun": true,
    "planned": true,
    "playbooks": [
      {
        "name": "a",
        "action": "sync",
        "ok": true,
        "changed": false,
        "planned": true
      }
    ],
    "events": [
      {
        "type": "planned",
        "playbook": "a",
        "kind": "path",
        "id": "/etc/f",
        "message": "would update /etc/f",
        "causes": [
          "hand edit"
        ],
        "diff": "--- /etc/f\n+++ /etc/f\n@@ -1,1 +1,2 @@\n-x\n+one\n+2\n"
      },
      {
        "type": "info",
        "message": "This was a preview: nothing was changed."
      }
    ],
    "errors": []
  }
  [3]

diff shows what a sync would prune.

  $ tend sync -q
  $ playbook a 'await file.write("/etc/f", "one\n2\n")'
  $ untouched tend diff a
  a: would remove /srv/l, a link to d (no longer declared)
  a: would remove /srv/d/g (no longer declared)
  --- /srv/d/g
  +++ /dev/null
  @@ -1,1 +0,0 @@
  -g
  a: would remove /srv/d (no longer declared)
  a: would remove /srv (no longer declared)
  This was a preview: nothing was changed.
  [3]

A dry run of del shows what would be restored.

  $ tend sync -q
  $ untouched tend del a -n
  a: would restore /etc/f
  --- /etc/f
  +++ /etc/f
  @@ -1,2 +1,2 @@
   one
  -2
  +two
  a: would be deleted
  This was a preview: nothing was changed.

Later calls see the changes that earlier ones would have made, also across playbooks.

  $ playbook b 'await file.dir("/opt/real"); await file.link("/opt/link", "real")'
  $ playbook c <<'END'
  > export async function sync({ file, log, dryRun }) {
  >   await file.write("/opt/link/f", "");
  >   log.info(JSON.stringify([await file.write("/opt/real/f", ""), dryRun]));
  > }
  > END
  $ untouched tend add -n b c
  b: would create /opt/ (new declaration)
  b: would create /opt/real/ (new declaration)
  b: would link /opt/link to real (new declaration)
  b: would be added
  c: would create /opt/real/f (new declaration)
  --- /dev/null
  +++ /opt/real/f
  c: [{"changed":false},true]
  c: would be added
  This was a preview: nothing was changed.

A diff that fails says so, and exits with 1 instead of 3.

  $ playbook a 'await file.dir("/etc/e"); throw new Error("no")'
  $ untouched tend diff a
  a: would create /etc/e/ (new declaration)
  a: would roll back: remove /etc/e
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: no
  This was a preview: nothing was changed.
  [1]
