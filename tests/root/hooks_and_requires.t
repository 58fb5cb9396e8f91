Playbooks run after those that they require, and their hooks run in a fixed order.

The playbooks base and web have every hook, and share a module. web requires base.

  $ tend init -q --host h
  $ cat >etc/tend/lib.ts <<'END'
  > export const say = (hook) => ({ log, command }) => log.info(`${hook} in ${command}`);
  > END
  $ for name in base web; do playbook $name <<END
  > import { say } from "../../lib.ts";
  > export const requires = "$name" === "web" ? ["base"] : [];
  > export const check = say("check"), verify = say("verify");
  > export const add = (host) => host.file.write("/etc/$name.once", "");
  > export const del = (host) => host.file.write("/etc/$name.bye", "");
  > export async function sync(host) {
  >   await host.file.write("/etc/$name", host.config("$name", ""));
  >   if (host.config("$name", "") === "bad") throw new Error("bad value");
  > }
  > END
  > done

Adding web adds base first. Every check runs before any change, and then each playbook's add, sync and verify.

  $ tend add web
  base: check in add
  web: check in add
  base: created /etc/base.once
  base: created /etc/base
  base: verify in add
  base: added
  web: created /etc/web.once
  web: created /etc/web
  web: verify in add
  web: added
  $ cat etc/tend/registry.d/h
  base
  web

A failure stops the playbooks that require the failed one, and no others. What only add declared stays.

  $ tend add -q motd
  $ rm etc/motd
  $ tend sync --set base=bad
  base: check in sync
  web: check in sync
  base: updated /etc/base
  base: rolled back: restored /etc/base
  tend: base: $ROOT/etc/tend/playbooks.d/base/playbook.ts:8: bad value
  tend: web: not run, since it requires base, which failed
  motd: created /etc/motd
  [1]

A playbook cannot be deleted while another requires it.

  $ tend del base
  tend: web requires base
    Delete both with: tend del web base
  [1]

del works in the reverse order, and what a del hook writes stays.

  $ tend del base web
  web: created /etc/web.bye
  web: removed /etc/web
  web: removed /etc/web.once
  web: deleted
  base: created /etc/base.bye
  base: removed /etc/base
  base: removed /etc/base.once
  base: deleted
  $ ls etc | grep -e base -e web
  base.bye
  web.bye

The error for a cycle of requirements names the whole cycle.

  $ echo 'export const requires = ["b"]; export function sync() {}' | playbook a
  $ echo 'export const requires = ["c"]; export function sync() {}' | playbook b
  $ echo 'export const requires = ["a"]; export function sync() {}' | playbook c
  $ tend add a
  tend: c: playbooks require each other: a -> b -> c -> a
    Take one of them out of a `requires`.
  [1]

A check hook may only read. If one fails, add stops before it changes anything for any playbook.

  $ playbook a 'await file.write("/etc/a", "")'
  $ echo 'export function sync() {}; export const check = (host) => host.file.dir("/x")' | playbook b
  $ tend add a b
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:1: check may only read
    Move this call to sync.
  [1]

If a verify hook fails, the playbook is rolled back.

  $ echo 'export function verify() { throw new Error("not well") }' >>etc/tend/playbooks.d/a/playbook.ts
  $ tend add a
  a: created /etc/a
  a: rolled back: removed /etc/a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:4: not well
  [1]

What a playbook prints itself stays out of the JSON on stdout.

  $ playbook a 'console.log("noise")'
  $ tend add a --json 2>/dev/null | sed -n 1p
  {
