A playbook that hangs or loops fails after tend.run_timeout. It is rolled back, and the others go on.

  $ tend init -q --host h
  $ playbook a ''
  $ playbook b 'await file.write("/etc/b", config("v", ""))'
  $ tend add -q a b
  $ echo tend.run_timeout=1s | put etc/tend/playbooks.d/a/etc/defaults

This one waits for a timer, and wakes up while the next playbook runs. Its calls are refused.

  $ playbook a '
  >   await file.write("/etc/a", "");
  >   await new Promise((wake) => Object.assign(globalThis, { wake, timer: setTimeout(wake, 1e6) }));
  >   await file.write("/etc/late", "");'
  $ playbook b '
  >   globalThis.wake?.();
  >   clearTimeout(globalThis.timer);
  >   await file.write("/etc/b", config("v", ""));'
  $ tend sync --set v=1
  a: created /etc/a
  a: rolled back: removed /etc/a
  tend: a: it ran for over 1 s, not counting commands, downloads and waits
    Look for an endless loop or an await that never ends, or raise tend.run_timeout.
  b: updated /etc/b
  [1]
  $ test ! -e etc/a -a ! -e etc/late

These never stop making calls, even if they catch every error, or are not awaited.

  $ playbook a 'for (;;) await file.write("/etc/a", "")'
  $ tend sync --set v=2
  a: created /etc/a
  a: rolled back: removed /etc/a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: it ran for over 1 s, ...
    Look for an endless loop or an await that never ends, or raise tend.run_timeout.
  b: updated /etc/b
  [1]
  $ playbook a 'for (;;) await file.write("/etc/a", "").catch(() => {})'
  $ tend sync -q --set v=3
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: it ran for over 1 s, ...
    Look for an endless loop or an await that never ends, or raise tend.run_timeout.
  [1]
  $ playbook a '(async () => { for (;;) await file.write("/etc/a", "") })()'
  $ tend sync -q --set v=4
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: it ran for over 1 s, ...
    Look for an endless loop or an await that never ends, or raise tend.run_timeout.
  [1]
  $ playbook a 'while (config("v") !== "never");'
  $ tend sync -q --set v=5
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: it ran for over 1 s, ...
    Look for an endless loop or an await that never ends, or raise tend.run_timeout.
  [1]
  $ test ! -e etc/a
  $ echo "$(cat etc/b)"
  5

What is deferred has the limit too.

  $ playbook a '
  >   defer("x", async () => { for (;;) await file.write("/etc/a", "") });
  >   await file.write("/etc/a", "");'
  $ tend sync -q --set v=5
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:3: it ran for over 1 s, ...
    Look for an endless loop or an await that never ends, or raise tend.run_timeout.
  [1]

A bad value stops a playbook before it runs, and `tend check` finds it in any layer.

  $ playbook a ''
  $ tend sync -q --set v=5 --set tend.run_timeout=1h30m
  $ tend sync -q a --set tend.run_timeout=0
  tend: a: tend.run_timeout is "0" at --set
    Set it to a length of time above zero, such as 90s, 10m or 1h30m, or to a number of seconds.
  [1]
  $ tend sync -q a --set tend.run_timeout=
  tend: a: tend.run_timeout is "" at --set
    Set it to a length of time above zero, such as 90s, 10m or 1h30m, or to a number of seconds.
  [1]
  $ echo tend.run_timeout=10min >etc/tend/playbooks.d/a/etc/defaults
  $ tend check
  tend: a: as h: tend.run_timeout is "10min" at $ROOT/etc/tend/playbooks.d/a/etc/defaults:1
    Set it to a length of time above zero, such as 90s, 10m or 1h30m, or to a number of seconds.
  checked 2 playbooks, ... config files, 1 host: 1 error
  [1]
