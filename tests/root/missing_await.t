A forgotten await changes neither the order of the calls nor what is reported.

  $ tend init -q --host h

Calls run in the order in which they were made.

  $ playbook a <<'END'
  > export async function sync({ file }) {
  >   file.write("/etc/1", "");
  >   (async () => {
  >     await file.write("/etc/2", "");
  >     file.write("/etc/3", "");
  >   })();
  > }
  > END
  $ tend add a
  a: created /etc/1
  a: created /etc/2
  a: created /etc/3
  a: added
  $ tend del -q a

A call that fails without being awaited fails the playbook, and later calls do not run.

  $ playbook a <<'END'
  > export async function sync({ file }) {
  >   file.write("/etc/1", "");
  >   file.write("/etc/2", "", { mode: "x" });
  >   await file.write("/etc/3", "");
  > }
  > END
  $ tend add a
  a: created /etc/1
  a: rolled back: removed /etc/1
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:3: a mode cannot be "x"
    Give octal digits in a string, such as "0644".
  [1]

An exception in a function that nobody awaits fails the playbook too.

  $ playbook a <<'END'
  > export async function sync({ file }) {
  >   file.write("/etc/1", "");
  >   (async () => {
  >     await file.dir("/etc");
  >     throw new Error("late");
  >   })();
  > }
  > END
  $ tend add a
  a: created /etc/1
  a: rolled back: removed /etc/1
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:5: late
  [1]

A failure that the playbook catches does not fail the run.

  $ playbook a <<'END'
  > export async function sync({ file, log }) {
  >   await file.copy("/etc/1", "nonesuch").catch(() => log.warn("none"));
  >   await file.write("/etc/2", "");
  > }
  > END
  $ tend add a
  a: warning: none
  a: created /etc/2
  a: added
