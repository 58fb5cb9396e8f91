Work that a playbook leaves unfinished is never taken for a success.

A helper that nobody awaits still counts, so its file is not pruned.

  $ tend init -q --host h
  $ playbook a '(async () => { await new Promise((go) => setTimeout(go, 200)); await file.write("/etc/a", "x") })()'
  $ tend add a; tend sync; ls etc/a
  a: created /etc/a
  a: added
  etc/a

An interval does not hold the run for ever.

  $ playbook b 'setInterval(() => {}, 50); await file.write("/etc/b", "")'; tend add b; tend del -q b
  b: created /etc/b
  b: added

  $ playbook b 'await file.write("/etc/b", ""); await new Promise(() => {})'; tend add b
  b: created /etc/b
  b: rolled back: removed /etc/b
  tend: b: it awaits a promise that can never resolve
  [1]
  $ echo 'await new Promise(() => {}); export function sync() {}' | playbook b; tend add b
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts did not load in 60 s
    Look for an await outside its functions.
  [1]
  $ playbook b 'await file.write("/etc/b", ""); Deno.exit(0)'; tend add b
  b: created /etc/b
  tend: a playbook ended the process half way
    Make it return or throw instead. The next run rolls it back.
  [1]
  $ tend list | grep -v bundled; tend del b
  a         added
  b         leftover
  b: warning: an earlier run left changes half made, which go back first
  b: rolled back: removed /etc/b
  b: deleted
