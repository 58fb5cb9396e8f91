A loop that never yields cannot be stopped from within, so an alarm ends the process.

  $ /opt/tend init -q
  $ playbook a ''
  $ playbook b 'await file.write("/etc/b", "")'
  $ tend add -q a b
  $ playbook a 'await file.write("/etc/a", ""); for (;;) await null;'
  $ { tend sync -q --set tend.run_timeout=2; } 2>/dev/null
  [142]
  $ tend status | grep -e '^last run' -e ^error -e ^unfinished
  last run        ..., sync: failed
  error           a: the run was cut short in sync: an endless loop, a lack of memory, or a kill
  unfinished      a: /etc/a: the next run rolls it back

SIGTERM ends such a loop too, long before its limit, and also while the playbook loads.

  $ echo 'Deno.kill(Deno.pid, "SIGTERM"); for (;;); export function sync() {}' | playbook a
  $ { tend sync -q --set tend.run_timeout=1h; } 2>/dev/null
  [142]
  $ tend status | grep ^error
  error           a: the run was cut short while this playbook loaded: ...
  $ test ! -e /etc/a

A loop of calls is rolled back at once on a signal, even if it catches every error.

  $ playbook a '
  >   await file.write("/etc/a", "");
  >   for (let i = 0;; i++) {
  >     await file.write("/etc/a", "").catch(() => {});
  >     if (i === 10) Deno.kill(Deno.pid, "SIGTERM");
  >   }'
  $ tend sync
  a: warning: an earlier run left changes half made, which go back first
  a: created /etc/a
  a: rolled back: removed /etc/a
  tend: a: interrupted by SIGTERM
  [143]

Commands and waits do not count, since they have limits of their own.

  $ playbook a '
  >   await run(["sleep", "2.5"]);
  >   await wait.path("/never", { timeout: 2.5 }).catch(() => {});
  >   await file.write("/etc/a", "");'
  $ tend sync --set tend.run_timeout=2
  a: ran sleep 2.5
  a: created /etc/a

A command that is repeated without end does count.

  $ playbook a 'for (;;) await query(["sleep", "0.02"])'
  $ tend sync --set tend.run_timeout=2
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: it ran for over 2 s, ...
    Look for an endless loop or an await that never ends, or raise tend.run_timeout.
  [1]

A rollback that a signal has started may take longer than a loop gets.

  $ playbook a '
  > await run(["true"], { unless: ["false"], undo: ["sh", "-c", "kill $PPID; sleep 9; touch /tmp/undone"] });
  >   await run(["sh", "-c", "kill $PPID; sleep 60"]);'
  $ tend sync -q
  tend: a: interrupted by SIGTERM
  [143]
  $ test -e /tmp/undone

A playbook that exhausts the memory is named in the status.

  $ playbook a 'const all = []; for (;;) all.push(new Array(1e5).fill(0));'
  $ { DENO_V8_FLAGS=--max-old-space-size=64 tend sync; } >/dev/null 2>&1 || echo died
  died
  $ tend status | grep ^error
  error           a: the run was cut short in sync: an endless loop, a lack of memory, or a kill
