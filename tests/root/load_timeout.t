A playbook that never finishes loading fails after 60 seconds.

This test has a file of its own because it waits for those 60 seconds.

  $ tend init -q --host h
  $ echo 'await new Promise(() => {}); export function sync() {}' | playbook b
  $ tend add b
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts did not load in 60 s
    Look for an await outside its functions.
  [1]
