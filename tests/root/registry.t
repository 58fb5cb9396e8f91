Playbooks can share a file, and a sync without arguments follows the host's registry.

  $ tend init -q --host h
  $ tend add -q motd

Two playbooks can declare the same content for a file, and change it together.

  $ playbook a 'await file.write("/etc/s", config("s", "1"))'
  $ playbook b 'await file.write("/etc/s", config("s", "1"))'
  $ tend add -q a b
  $ tend var -q s 2
  $ tend sync
  a: updated /etc/s

A third playbook cannot declare other content.

  $ playbook c 'await file.write("/etc/s", "3")'
  $ tend add c
  tend: c: $ROOT/etc/tend/playbooks.d/c/playbook.ts:2: a ($ROOT/etc/tend/playbooks.d/a/playbook.ts:2) and c ($ROOT/etc/tend/playbooks.d/c/playbook.ts:2) want different things of /etc/s
    Declare it in one place only.
  [1]

The file stays when one of the two is deleted.

  $ tend del a
  a: deleted
  $ cat etc/s
  2

If a playbook's directory is renamed, the old name is missing and sync fails.

  $ mv etc/tend/playbooks.d/b etc/tend/playbooks.d/d
  $ tend list | grep -e '^b ' -e '^d '
  b         missing
  d         available
  $ tend sync
  tend: b: there is no playbook "b" in $ROOT/etc/tend/playbooks.d
    See `tend list`, or start one with `tend new b`.
  [1]

sync adds what is new in the registry, but deletes nothing in a run with an error.

  $ printf '# mine\r\n d \r\nnonesuch\r\n' >etc/tend/registry.d/h
  $ tend sync
  tend: nonesuch: there is no playbook "nonesuch" in $ROOT/etc/tend/playbooks.d
    See `tend list`, or start one with `tend new nonesuch`.
  d: added
  motd: warning: not in the registry, but kept until a sync succeeds
  b: warning: not in the registry, but kept until a sync succeeds
  [1]

Once the registry is fixed, sync deletes b from the ledger alone, and d keeps the file.

  $ sed -i /nonesuch/d etc/tend/registry.d/h
  $ tend sync
  b: deleted
  motd: removed /etc/motd
  motd: deleted

del keeps the registry's comment and line ends.

  $ tend del d
  d: removed /etc/s
  d: deleted
  $ cat -A etc/tend/registry.d/h
  # mine^M$

A missing registry is an error.

  $ tend add -q motd
  $ tend sync --host new
  tend: the host "new" has no registry: $ROOT/etc/tend/registry.d/new is missing
    Put the file back, or make it with: tend init --host new
  [1]

A host that is renamed with init keeps its playbooks.

  $ tend init -q --host new
  warning: $ROOT/etc/tend/hosts.d/h no longer applies; to keep it, rename it to new
  $ cat etc/tend/registry.d/new
  motd
  $ tend sync -q
  $ head -n 1 etc/motd
  new (debian)
