The text of a private file stays out of the output of an edit.

  $ tend init -q --host h

An edit goes through a symlink. No command shows the old value or the new one.

  $ echo password=old >etc/real
  $ chmod 600 etc/real
  $ ln -s real etc/link
  $ playbook a 'await file.ini("/etc/link", "", "password", "new")'
  $ tend add -n a
  a: would change in /etc/real: 1 line (new declaration)
  (private file: content not shown)
  a: would be added
  This was a preview: nothing was changed.
  $ tend add a
  a: changed in /etc/real: 1 line
    the old file is saved as $ROOT/var/lib/tend/saved/...-real
  a: added
  $ tend why --json /etc/link >"$WORK/why"
  $ grep -e old -e new "$WORK/why"
  [1]
  $ readlink etc/link
  real
  $ tend del a
  a: changed in /etc/real: 1 line
  a: deleted

A secret line makes a new file private, even if another edit creates the file.

  $ playbook a <<'END'
  > export async function sync({ config, file }) {
  >   await file.line("/etc/new", config("v", "1"), { match: /^\d/ });
  >   await file.line("/etc/new", "HUNTER2", { secret: true });
  > }
  > END
  $ tend add -q a
  $ stat -c %a etc/new
  600

The secret stays out of the diffs of other edits, even after someone has made the file readable.

  $ chmod 644 etc/new
  $ tend diff --set v=2
  a: would change in /etc/new: 2
    it was: 1 (changed declaration)
  (private file: content not shown)
  a: would change /etc/new: mode 0644 to 0600 (changed outside tend, changed declaration)
  This was a preview: nothing was changed.
  [3]
  $ tend del -q a
