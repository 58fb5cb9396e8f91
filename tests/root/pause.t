`tend pause` stops syncs until its time is up.

  $ tend init -q --host h
  $ playbook a 'await file.write("/etc/f", "")'
  $ tend add -q a
  $ rm etc/f

Control characters in the reason are escaped wherever it is shown.

  $ tend pause --for 2h --reason $'disk \033[2Jswap'
  paused since ..., until ...: disk \x1b[2Jswap

A paused sync does nothing. It is silent, so that cron sends no mail, unless it is given -v or --json.

  $ tend sync
  $ tend sync -v
  nothing is synced: tend is paused since ..., until ...: disk \x1b[2Jswap
    To go on, run: tend resume
  $ ls etc/f
  ls: cannot access 'etc/f': No such file or directory
  [2]
  $ tend sync --json
  {
    "ok": true,
    "changed": false,
    "playbooks": [],
    "paused": {
      "since": "...",
      "until": "...",
      "reason": "disk \u001b[2Jswap"
    },
    "events": [
      {
        "type": "info",
        "message": "nothing is synced: tend is paused since ..., until ...: disk \u001b[2Jswap\nTo go on, run: tend resume"
      }
    ],
    "errors": []
  }

status shows the pause.

  $ tend status | grep paused
  paused          since ..., until ...: disk \x1b[2Jswap

A new pause replaces the old one. When its time is up, syncs run again.

  $ tend pause -q --for 1s
  warning: this replaces the pause since ..., until ...: disk \x1b[2Jswap
  $ sleep 1
  $ tend sync
  a: created /etc/f

A length of time that tend cannot read is refused, and pauses nothing.

  $ tend pause --for=2
  tend: "2" is not a length of time
    Give whole numbers with s, m, h or d: 45m, 2h, 1h30m.
  [2]
  $ tend pause --for=0m
  tend: "0m" is not a length of time
    Give whole numbers with s, m, h or d: 45m, 2h, 1h30m.
  [2]
  $ tend pause --for=1.5h
  tend: "1.5h" is not a length of time
    Give whole numbers with s, m, h or d: 45m, 2h, 1h30m.
  [2]
  $ tend pause --for=-1h
  tend: "-1h" is not a length of time
    Give whole numbers with s, m, h or d: 45m, 2h, 1h30m.
  [2]
  $ tend pause --for='two hours'
  tend: "two hours" is not a length of time
    Give whole numbers with s, m, h or d: 45m, 2h, 1h30m.
  [2]
  $ tend pause --for=
  tend: --for needs a value
    Write: --for TIME
  [2]
  $ tend status | grep paused
  paused          no
