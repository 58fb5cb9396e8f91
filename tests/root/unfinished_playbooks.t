Work that a playbook leaves unfinished is never reported as a success.

  $ tend init -q --host h

A call in a function that nobody awaits still counts, so its file is not pruned.

  $ playbook a <<'END'
  > export async function sync({ file }) {
  >   (async () => {
  >     await new Promise((resolve) => setTimeout(resolve, 200));
  >     await file.write("/etc/a", "x");
  >   })();
  > }
  > END
  $ tend add a
  a: created /etc/a
  a: added
  $ tend sync
  $ ls etc/a
  etc/a

An interval timer does not keep the run from ending.

  $ playbook b 'setInterval(() => {}, 50); await file.write("/etc/b", "")'
  $ tend add b
  b: created /etc/b
  b: added
  $ tend del -q b

A playbook that awaits a promise that can never resolve fails, and is rolled back.

  $ playbook b 'await file.write("/etc/b", ""); await new Promise(() => {})'
  $ tend add b
  b: created /etc/b
  b: rolled back: removed /etc/b
  tend: b: it awaits a promise that can never resolve
  [1]

A playbook that exits the process fails, even with the exit code 0.

  $ playbook b 'await file.write("/etc/b", ""); Deno.exit(0)'
  $ tend add b
  b: created /etc/b
  tend: a playbook ended the process half way
    Make it return or throw instead. The next run rolls it back.
  [1]

It is listed as a leftover, and the next run rolls its change back.

  $ tend list | grep -v bundled
  a         added
  b         leftover
  $ tend del b
  b: warning: an earlier run left changes half made, which go back first
  b: rolled back: removed /etc/b
  b: deleted

A timer that one playbook leaves running does not keep the late call of another from counting.

  $ playbook a 'setInterval(() => {}, 50)'
  $ playbook b 'setTimeout(() => file.write("/etc/late", ""), 200)'
  $ tend add -q a b
  $ tend sync
  $ ls etc/late
  etc/late

A call that comes after its own playbook has ended is an error, but not one of the playbook that is running then.

  $ playbook a 'globalThis.lateCall = () => file.write("/etc/too-late", "")'
  $ playbook b 'lateCall(); await file.write("/etc/late", "new")'
  $ tend sync
  tend: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: this call came after its function had ended
    Await it.
  b: updated /etc/late
  [1]
