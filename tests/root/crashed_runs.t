A run whose process dies shows as failed, and its playbook does not keep the later ones from running.

  $ tend init -q --host h
  $ tend var -q tend.textfile /tend.prom
  $ playbook a 'if (config.bool("die", false)) Deno.exit(0)'
  $ playbook b 'await file.write("/etc/b", "")'
  $ tend add -q a b
  $ tend sync
  $ tend var -q die yes
  $ rm etc/b
  $ tend sync --unattended
  tend: a playbook ended the process half way
    Make it return or throw instead. The next run rolls it back.
  [1]
  $ tend status | head -n 2
  last run        ..., sync: failed
  error           a: the run was cut short in sync: the playbook ended the process
  $ tend status --json | grep -A 1 '"playbook"'
          "playbook": "a",
          "message": "the run was cut short in sync: the playbook ended the process..."

A dry run, or another command that takes the lock, does not hide that.

  $ tend diff -q b >/dev/null || true
  $ tend var -q die yes
  $ tend status | head -n 1
  last run        ..., sync: failed

The next run writes the metrics first, since it may die as well.

  $ tend sync --unattended
  tend: a playbook ended the process half way
    Make it return or throw instead. The next run rolls it back.
  [1]
  $ grep ^tend_last_run_failures tend.prom
  tend_last_run_failures 1
  $ test ! -e etc/b

After two deaths on the same inputs, an unattended run leaves the playbook out.

  $ tend sync --unattended
  b: created /etc/b
  tend: a: it is not tried again before ..., since it has failed 2 times on the same inputs: ...
    Make it return or throw instead.
    A change to its files or keys, or `tend sync` by hand, tries at once.
  [1]
  $ rm etc/b

A sync by hand tries it, but last.

  $ tend sync
  b: created /etc/b
  tend: a playbook ended the process half way
    Make it return or throw instead. The next run rolls it back.
  [1]
  $ test -e etc/b

A change to any key counts as a new input, since the process could not say which ones it had read.

  $ tend var -q die no
  $ tend sync --unattended
  $ tend status | grep -e error -e held
  [1]

A playbook that dies as it loads is not even loaded while it is left out.

  $ echo 'Deno.kill(Deno.pid, "SIGKILL"); export function sync() {}' | playbook a
  $ rm etc/b
  $ for _ in 1 2; do exits_with 137 tend sync --unattended; done 2>/dev/null
  $ tend status | head -n 2
  last run        ..., sync: failed
  error           a: the run was cut short while this playbook loaded: ...
  $ tend sync --unattended
  tend: a: it is not tried again before ..., since it has failed 2 times on the same inputs: ...
    A loop that never yields ends the process after tend.run_timeout. The system's log may show another cause.
    A change to its files or keys, or `tend sync` by hand, tries at once.
  b: created /etc/b
  [1]

A damaged note is ignored.

  $ playbook a ''
  $ tend sync -q
  $ echo '{"command"' >var/lib/tend/lock-progress
  $ tend status | head -n 1
  last run        ..., sync: 0 changes
  $ tend sync
