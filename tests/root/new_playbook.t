`tend new` creates a playbook that runs, and that passes a type check.

  $ tend init -q --host web1

The new playbook can be added as it is.

  $ tend new demo
  created $ROOT/etc/tend/playbooks.d/demo
  Edit its playbook.ts, then run: tend add demo
  $ tend add demo
  demo: created /etc/tend-demo.example
  demo: added
  $ cat etc/tend-demo.example
  Hello from web1

The new playbook and the copies of bundled ones pass a check against the tree's own types.

  $ tend add -q motd ssh
  $ cd etc/tend
  > "$DENO" check -q playbooks.d/*/playbook.ts

That check finds a misspelt option.

  $ sed -i s/mode:/mood:/ etc/tend/playbooks.d/demo/playbook.ts
  $ cd etc/tend
  > "$DENO" check -q playbooks.d/demo/playbook.ts 2>"$WORK/errors"
  [1]
  $ grep -c "'mood'" "$WORK/errors"
  1

An existing playbook is not overwritten.

  $ tend new demo
  tend: $ROOT/etc/tend/playbooks.d/demo already exists
    Choose another name.
  [1]
