diff and --dry-run tell what would change and why, and write nothing.

  $ tend init -q --host h; printf 'one\ntwo\n' >etc/f
  $ playbook a 'await file.write("/etc/f", `one\n${config("v", "2")}\n`); await file.write("/srv/d/g", "g\n"); await file.link("/srv/l", "d")'
  $ cat >"$WORK/untouched" <<'END'
  > stamps() { find "$ROOT" -printf '%p %i %T@ %C@\n'; }
  > before=$(stamps); "$@"; code=$?; [ "$before" = "$(stamps)" ] || echo WROTE; exit $code
  > END
  > chmod +x "$WORK/untouched"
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
  $ tend add -q a; untouched tend diff
  nothing to change
  This was a preview: nothing was changed.

A hand edit, a changed declaration, and both.

  $ echo three >>etc/f; untouched tend diff
  a: would update /etc/f (hand edit)
  --- /etc/f
  +++ /etc/f
  @@ -1,3 +1,2 @@
   one
   2
  -three
  This was a preview: nothing was changed.
  [3]
  $ tend sync -q; tend diff --set v=3 | head -n 1; chmod 664 etc/f; echo x >etc/f; tend diff --set v=3 | head -n 1
  a: would update /etc/f (changed declaration)
  a: would update /etc/f (hand edit, changed declaration)
  $ tend sync -n -q; echo $?; tend diff -q; echo $?
  0
  3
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

What would be pruned or deleted.

  $ tend sync -q; playbook a 'await file.write("/etc/f", "one\n2\n")'; untouched tend diff a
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
  $ tend sync -q; untouched tend del a -n
  a: would restore /etc/f
  --- /etc/f
  +++ /etc/f
  @@ -1,2 +1,2 @@
   one
  -2
  +two
  a: would be deleted
  This was a preview: nothing was changed.

Later steps see what earlier ones pretended, also across playbooks.

  $ playbook b 'await file.dir("/opt/real"); await file.link("/opt/link", "real")'
  $ playbook c 'await file.write("/opt/link/f", ""); log.info(JSON.stringify([await file.write("/opt/real/f", ""), arguments[0].dryRun]))'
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

A secret or private file shows no content, old or new, even once it is no longer declared.

  $ echo old-password >etc/s; install -m 600 etc/s etc/p; install -d -m 700 etc/shut
  $ playbook s 'await file.write("/etc/s", "password", { secret: true }); await file.write("/etc/p", "password"); await file.write("/etc/shut/f", "password")'
  $ tend add -n s; tend add -q s 2>/dev/null; playbook s ''; (tend diff s --json; tend del -n s; tend history -v) | grep -c password
  s: would update /etc/s (new declaration)
  (private file: content not shown)
  s: warning: /etc/s is secret, but keeps a mode that lets everyone read it; give it a mode
  s: would update /etc/p (new declaration)
  (private file: content not shown)
  s: would create /etc/shut/f (new declaration)
  (private file: content not shown)
  s: would be added
  This was a preview: nothing was changed.
  0
  [1]

Text cannot command the terminal, and what is not text is not shown.

  $ playbook t 'await file.write("/etc/t\x1b[2J", "\x1b]0;title\x07 \u202eevil\r\n"); await file.write("/etc/bin", new Uint8Array([0, 1]));
  >   await file.write("/etc/latin", new Uint8Array([0xe9, 0x9b]))'
  $ tend add -n t; tend add -n t --json | grep -c -P '[\x1b\x07]|\xe2\x80\xae|\xc2\x9b'
  t: would create /etc/t\x1b[2J (new declaration)
  --- /dev/null
  +++ "/etc/t\033[2J"
  @@ -0,0 +1,1 @@
  +\x1b]0;title\x07 \u202eevil\x0d
  t: would create /etc/bin (new declaration)
  (binary or too large to show: 0 to 2 bytes)
  t: would create /etc/latin (new declaration)
  --- /dev/null
  +++ /etc/latin
  @@ -0,0 +1,1 @@
  +é›
  \ No newline at end of file
  t: would be added
  This was a preview: nothing was changed.
  0
  [1]

A preview that fails says so, and does not exit with 3.

  $ playbook a 'await file.dir("/etc/e"); throw new Error("no")'; untouched tend diff a
  a: would create /etc/e/ (new declaration)
  a: would roll back: remove /etc/e
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: no
  This was a preview: nothing was changed.
  [1]

A file stays hidden when the preview has pretended to open its directory.

  $ mkdir etc/priv; playbook p 'await file.write("/etc/priv/k", "password"); await file.dir("/etc/priv", { mode: "0700" })'; tend add -q p; tend del -n p
  p: would change /etc/priv: mode 0700 to 0755
  p: would remove /etc/priv/k
  (private file: content not shown)
  p: would be deleted
  This was a preview: nothing was changed.
