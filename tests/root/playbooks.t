Order, requirements, hooks and failures among several playbooks.

  $ tend init -q --host h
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
  > echo 'export const say = (hook) => ({ log, command }) => log.info(`${hook} in ${command}`);' >etc/tend/lib.ts
  $ tend add web; cat etc/tend/registry.d/h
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
  base
  web

A failure stops what requires it, and nothing else. What only add declared stays.

  $ tend add -q motd; rm etc/motd; tend sync --set base=bad
  base: check in sync
  web: check in sync
  base: updated /etc/base
  base: rolled back: restored /etc/base
  tend: base: $ROOT/etc/tend/playbooks.d/base/playbook.ts:8: bad value
  tend: web: not run, since it requires base, which failed
  motd: created /etc/motd
  [1]
  $ tend del base
  tend: web requires base
    Delete both with: tend del web base
  [1]
  $ tend del base web; ls etc | grep -e base -e web
  web: created /etc/web.bye
  web: removed /etc/web
  web: removed /etc/web.once
  web: deleted
  base: created /etc/base.bye
  base: removed /etc/base
  base: removed /etc/base.once
  base: deleted
  base.bye
  web.bye

A cycle is named.

  $ for pair in a:b b:c c:a; do echo "export const requires = ['${pair#*:}']; export function sync() {}" | playbook ${pair%:*}; done
  $ tend add a
  tend: c: playbooks require each other: a -> b -> c -> a
    Take one of them out of a `requires`.
  [1]

check and verify only read. A failed check stops add before any change; a failed verify rolls back.

  $ playbook a 'await file.write("/etc/a", "")'; echo 'export function sync() {}; export const check = (h) => h.file.dir("/x")' | playbook b
  $ tend add a b
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts:1: check may only read
    Move this call to sync.
  [1]
  $ echo 'export function verify() { throw new Error("not well") }' >>etc/tend/playbooks.d/a/playbook.ts; tend add a
  a: created /etc/a
  a: rolled back: removed /etc/a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:4: not well
  [1]

A forgotten await changes neither the order nor the report. A failure that is caught is the playbook's business.

  $ playbook a 'file.write("/etc/1", ""); (async () => { await file.write("/etc/2", ""); file.write("/etc/3", "") })()'; tend add a; tend del -q a
  a: created /etc/1
  a: created /etc/2
  a: created /etc/3
  a: added
  $ playbook a 'file.write("/etc/1", "");
  >   file.write("/etc/2", "", { mode: "x" });
  >   await file.write("/etc/3", "")'; tend add a
  a: created /etc/1
  a: rolled back: removed /etc/1
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:3: a mode cannot be "x"
    Give octal digits in a string, such as "0644".
  [1]
  $ playbook a 'file.write("/etc/1", ""); (async () => { await file.dir("/etc"); throw new Error("late") })()'; tend add a
  a: created /etc/1
  a: rolled back: removed /etc/1
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: late
  [1]
  $ playbook a 'await file.copy("/etc/1", "nonesuch").catch(() => log.warn("none")); await file.write("/etc/2", "")'; tend add a
  a: warning: none
  a: created /etc/2
  a: added

Two playbooks may want the same of a path, and change it together, but not differ.

  $ playbook a 'await file.write("/etc/s", config("s", "1"))'; playbook b 'await file.write("/etc/s", config("s", "1"))'
  $ tend add -q a b; tend var -q s 2; tend sync; playbook c 'await file.write("/etc/s", "3")'; tend add c
  a: updated /etc/s
  tend: c: $ROOT/etc/tend/playbooks.d/c/playbook.ts:2: a ($ROOT/etc/tend/playbooks.d/a/playbook.ts:2) and c ($ROOT/etc/tend/playbooks.d/c/playbook.ts:2) want different things of /etc/s
    Declare it in one place only.
  [1]
  $ tend del a; cat etc/s; echo
  a: deleted
  2

A bare sync follows the registry. A renamed playbook hands its files over, and the ledger alone is enough to delete one.

  $ mv etc/tend/playbooks.d/b etc/tend/playbooks.d/d; tend list | grep -e '^b ' -e '^d '; tend sync
  b         missing
  d         available
  tend: b: there is no playbook "b" in $ROOT/etc/tend/playbooks.d
    See `tend list`, or start one with `tend new b`.
  [1]
  $ printf '# mine\r\n d \r\nnonesuch\r\n' >etc/tend/registry.d/h; tend sync
  tend: nonesuch: there is no playbook "nonesuch" in $ROOT/etc/tend/playbooks.d
    See `tend list`, or start one with `tend new nonesuch`.
  d: added
  motd: warning: not in the registry, but kept until a sync succeeds
  b: warning: not in the registry, but kept until a sync succeeds
  [1]
  $ sed -i /nonesuch/d etc/tend/registry.d/h; tend sync; tend del d; cat -A etc/tend/registry.d/h
  b: deleted
  motd: removed /etc/motd
  motd: deleted
  d: removed /etc/s
  d: deleted
  # mine^M$

A missing registry is an error, and a renamed host keeps its playbooks.

  $ tend add -q motd; tend sync --host new
  tend: the host "new" has no registry: $ROOT/etc/tend/registry.d/new is missing
    Put the file back, or make it with: tend init --host new
  [1]
  $ tend init -q --host new; cat etc/tend/registry.d/new; tend sync -q; head -n 1 etc/motd
  warning: $ROOT/etc/tend/hosts.d/h no longer applies; to keep it, rename it to new
  motd
  new (debian)

A playbook's own printing stays out of the JSON.

  $ playbook a 'console.log("noise")'; tend add a --json 2>/dev/null | head -n 1
  {
