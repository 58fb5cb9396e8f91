A mistake on the command line gets one message with a remedy, and changes nothing.

A sync before init says to run init.

  $ tend sync
  tend: there is no tree at $ROOT/etc/tend
    Run `tend init` first.
  [1]
  $ tend init -q --host h
  $ snapshot . >"$WORK/before"

A misspelt command or flag gets a suggestion.

  $ tend snyc
  tend: there is no command "snyc"
    Did you mean "sync"? See `tend --help`.
  [2]
  $ tend sync --jsno
  tend: sync has no flag --jsno
    Did you mean "--json"? See `tend sync --help`.
  [2]

A flag of another command is refused.

  $ tend sync --keep
  tend: sync has no flag --keep
    See `tend sync --help`.
  [2]
  $ tend init --dry-run
  tend: init has no flag --dry-run
    See `tend init --help`.
  [2]

A missing or extra argument gets the usage line.

  $ tend add
  tend: an argument is missing
    Usage: tend add NAME...
  [2]
  $ tend list extra
  tend: unexpected argument "extra"
    Usage: tend list
  [2]

The value of each flag is checked.

  $ tend sync --set novalue
  tend: --set needs KEY=VALUE on one line, not "novalue"
  [2]
  $ tend sysinfo --os debian
  tend: "debian" is not an OS key
    Use one such as linux-debian-12, linux-gentoo or freebsd-14.
  [2]
  $ tend sync --host ../h
  tend: "../h" cannot be the name of a host
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  [2]
  $ tend schedule --every 7m
  tend: cannot run every "7m"
    Give minutes that divide an hour or hours that divide a day: 20m, 6h.
  [2]

With --json, a usage error is also printed as JSON.

  $ tend snyc --json
  tend: there is no command "snyc"
    Did you mean "sync"? See `tend --help`.
  {
    "ok": false,
    "changed": false,
    "events": [],
    "errors": [
      {
        "message": "there is no command \"snyc\"\nDid you mean \"sync\"? See `tend --help`."
      }
    ]
  }
  [2]

The name of a playbook cannot be a path.

  $ tend add ../x
  tend: "../x" cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  [2]
  $ tend add a/b
  tend: "a/b" cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  [2]
  $ tend add ..
  tend: ".." cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  [2]
  $ tend new ../x
  tend: "../x" cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  [2]
  $ tend del ../x
  tend: "../x" cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  [2]

If one of several names is unknown, add copies none of the playbooks.

  $ tend add motd shh
  tend: there is no playbook "shh" in $ROOT/etc/tend/playbooks.d
    Did you mean "ssh"? See `tend list`, or start one with `tend new shh`.
  [1]
  $ ls etc/tend/playbooks.d

del and sync refuse a playbook that has not been added.

  $ tend del ssh
  tend: "ssh" has not been added to this host
    See `tend list`.
  [1]
  $ tend sync ssh
  tend: "ssh" has not been added to this host
    See `tend list`.
  [1]

Control characters in an argument are escaped in the message.

  $ tend add $'a\033[2Jb'
  tend: "a\x1b[2Jb" cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  [2]

None of those mistakes changed the host or the registry, or created a ledger.

  $ snapshot . | diff "$WORK/before" -
  $ cat etc/tend/registry.d/h
  $ test ! -e var/lib/tend/ledger.json
