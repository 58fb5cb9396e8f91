A dry run does not show secrets, control characters or binary content.

  $ tend init -q --host h

No content is shown for a secret file, a file with a private mode or a file in a private directory.

  $ echo old-password >etc/s
  $ install -m 600 etc/s etc/p
  $ install -d -m 700 etc/shut
  $ playbook s <<'END'
  > export async function sync({ file }) {
  >   await file.write("/etc/s", "password", { secret: true });
  >   await file.write("/etc/p", "password");
  >   await file.write("/etc/shut/f", "password");
  > }
  > END
  $ tend add -n s
  s: would update /etc/s (new declaration)
  (private file: content not shown)
  s: warning: /etc/s is secret, but keeps a mode that lets everyone read it; give it a mode
  s: would update /etc/p (new declaration)
  (private file: content not shown)
  s: would create /etc/shut/f (new declaration)
  (private file: content not shown)
  s: would be added
  This was a preview: nothing was changed.

The old and the new content stay hidden when the files are no longer declared.

  $ tend add -q s 2>/dev/null
  $ playbook s ''
  $ tend diff s --json >"$WORK/output"
  [3]
  $ tend del -n s >>"$WORK/output"
  $ tend history -v >>"$WORK/output"
  $ grep -c password "$WORK/output"
  0
  [1]

Control characters in a path or in content are escaped, and binary content is not shown.

  $ playbook t <<'END'
  > export async function sync({ file }) {
  >   await file.write("/etc/t\x1b[2J", "\x1b]0;title\x07 \u202eevil\r\n");
  >   await file.write("/etc/bin", new Uint8Array([0, 1]));
  >   await file.write("/etc/latin", new Uint8Array([0xe9, 0x9b]));
  > }
  > END
  $ tend add -n t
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

The JSON has no raw control characters either.

  $ tend add -n t --json >"$WORK/json"
  $ grep -c -P '[\x1b\x07]|\xe2\x80\xae|\xc2\x9b' "$WORK/json"
  0
  [1]

A file in a private directory stays hidden even if the dry run would first make the directory readable.

  $ mkdir etc/priv
  $ playbook p 'await file.write("/etc/priv/k", "password"); await file.dir("/etc/priv", { mode: "0700" })'
  $ tend add -q p
  $ tend del -n p
  p: would change /etc/priv: mode 0700 to 0755
  p: would remove /etc/priv/k
  (private file: content not shown)
  p: would be deleted
  This was a preview: nothing was changed.
