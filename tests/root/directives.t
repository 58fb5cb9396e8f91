A directive runs once on each host.

A directive that is in the tree before init never runs. This one would fail if it did.

  $ echo 'export default () => { throw new Error("too old") }' | put etc/tend/directives.d/01-old.ts
  $ tend init -q --host h
  $ playbook p 'await file.write("/out", "")'
  $ tend add -q p
  $ tend sync

It does not run after the host is renamed either.

  $ tend init -q --host new
  $ tend sync

diff shows the files that two new directives would create. It exits with 1, because the second one throws.

  $ echo 'export default ({ file }) => file.write("/once", "")' >etc/tend/directives.d/02-new.ts
  $ cat >etc/tend/directives.d/03-bad.ts <<'END'
  > export default async ({ file }) => { await file.write("/half", ""); throw new Error("broken") }
  > END
  $ tend diff 2>&1 | grep -c 'would create'
  2
  [1]

In one sync, a directive succeeds, the next fails, and the last kills tend as a reboot would.
The braces hide the shell's own report of the kill.

  $ echo 'export default () => Deno.kill(Deno.pid, "SIGKILL")' >etc/tend/directives.d/04-reboot.ts
  $ { tend sync -q 2>&1; } 2>/dev/null
  tend: (directive 03-bad): $ROOT/etc/tend/directives.d/03-bad.ts:1: broken
  [137]

None of the three runs again: /once is not created a second time, and /half was rolled back.

  $ rm once
  $ tend sync -q
  $ tend status | grep ^directive
  directive       02-new: done, ...
  directive       03-bad: failed, ...: $ROOT/etc/tend/directives.d/03-bad.ts:1: broken
  directive       04-reboot: cut short, ...
  $ ls
  etc
  out
  var

A directive that failed runs again when its file changes.

  $ echo 'export default () => {}' >etc/tend/directives.d/03-bad.ts
  $ tend sync
  (directive 03-bad): done

check reports a directive without a default export.

  $ echo 'export function run() {}' >etc/tend/directives.d/05.ts
  $ tend check
  tend: $ROOT/etc/tend/directives.d/05.ts has no default export
    Write: export default async function (host: Host) {}
  checked 1 playbook, 1 config file, 2 hosts: 1 error
  [1]
