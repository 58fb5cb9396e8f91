A playbook that cannot be loaded gets one message with its place and a remedy, and changes nothing.

  $ tend init -q --host h
  $ snapshot . >"$WORK/before"

The playbook's directory must have a playbook file.

  $ mkdir etc/tend/playbooks.d/a
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts is missing
    A playbook needs that, or a playbook.bash.
  [1]

A syntax error is shown with its line.

  $ playbook a 'const x = (;'
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: SyntaxError: Expression expected
      |
    2 | const x = (;
      |            ~
  [1]

The playbook must export sync.

  $ echo 'export function snyc() {}' | playbook a
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts does not export a function "sync"
    Write: export async function sync(host: Host) {}
  [1]

An exception outside any function is reported with its line.

  $ printf '\nthrow new Error("at the top");\n' | playbook a
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: at the top
  [1]

The module "tend" can be imported only with `import type`.

  $ echo 'import { Host } from "tend"; export function sync(_: Host) {}' | playbook a
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts: "tend" has only types
    Write: import type { Host } from "tend";
  [1]

A missing module is named.

  $ echo 'import "./lib.ts"; export function sync() {}' | playbook a
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:1: Module not found "$ROOT/etc/tend/playbooks.d/a/lib.ts".
  [1]

The export `requires` must be a list.

  $ echo 'export const requires = "b"; export function sync() {}' | playbook a
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts: "requires" is not a list of playbooks' names
    Write: export const requires = ["base"];
  [1]

The file must be UTF-8.

  $ printf '// \351\nexport function sync() {}' | playbook a
  $ tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:1: this line is not UTF-8 text
    Save the file as UTF-8.
  [1]

None of those errors changed the host or the registry, or created a ledger.

  $ snapshot . | diff "$WORK/before" -
  $ cat etc/tend/registry.d/h
  $ test ! -e var/lib/tend/ledger.json
