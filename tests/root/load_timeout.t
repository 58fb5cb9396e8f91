A playbook that never finishes loading fails after a minute, or after tend.run_timeout if that is shorter.

  $ tend init -q --host h
  $ echo 'await new Promise(() => {}); export function sync() {}' | playbook b
  $ tend add b --set tend.run_timeout=1
  tend: b: $ROOT/etc/tend/playbooks.d/b/playbook.ts did not load in 1 s
    Look for an await outside its functions.
  [1]
