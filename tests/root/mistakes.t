Bad input gets one message with the place and the remedy, and changes nothing.

  $ tend sync
  tend: there is no tree at $ROOT/etc/tend
    Run `tend init` first.
  [1]
  $ tend init -q --host h; echo old >etc/f; snapshot . >"$WORK/before"

On the command line:

  $ tend snyc
  tend: there is no command "snyc"
    Did you mean "sync"? See `tend --help`.
  [2]
  $ tend sync --jsno
  tend: sync has no flag --jsno
    Did you mean "--json"? See `tend sync --help`.
  [2]
  $ tend sync --keep
  tend: sync has no flag --keep
    See `tend sync --help`.
  [2]
  $ tend init --dry-run
  tend: init has no flag --dry-run
    See `tend init --help`.
  [2]
  $ tend add
  tend: an argument is missing
    Usage: tend add NAME...
  [2]
  $ tend list extra
  tend: unexpected argument "extra"
    Usage: tend list
  [2]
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
  $ for name in ../x a/b ..; do tend add $name; done; tend new ../x; tend del ../x
  tend: "../x" cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  tend: "a/b" cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  tend: ".." cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  tend: "../x" cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  tend: "../x" cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  [2]
  $ tend add motd shh; ls etc/tend/playbooks.d
  tend: there is no playbook "shh" in $ROOT/etc/tend/playbooks.d
    Did you mean "ssh"? See `tend list`, or start one with `tend new shh`.
  $ tend del ssh; tend sync ssh
  tend: "ssh" has not been added to this host
    See `tend list`.
  tend: "ssh" has not been added to this host
    See `tend list`.
  [1]
  $ tend add "$(printf 'a\033[2Jb')"
  tend: "a\x1b[2Jb" cannot be the name of a playbook
    A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.
  [2]

In a playbook as a whole:

  $ mkdir etc/tend/playbooks.d/a; tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts is missing
    A playbook needs that, or a playbook.bash.
  [1]
  $ playbook a 'const x = (;'; tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: SyntaxError: Expression expected
      |
    2 | const x = (;
      |            ~
  [1]
  $ echo 'export function snyc() {}' | playbook a; tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts does not export a function "sync"
    Write: export async function sync(host: Host) {}
  [1]
  $ printf '\nthrow new Error("at the top");\n' | playbook a; tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: at the top
  [1]
  $ echo 'import { Host } from "tend"; export function sync(_: Host) {}' | playbook a; tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts: "tend" has only types
    Write: import type { Host } from "tend";
  [1]
  $ echo 'import "./lib.ts"; export function sync() {}' | playbook a; tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:1: Module not found "$ROOT/etc/tend/playbooks.d/a/lib.ts".
  [1]
  $ echo 'export const requires = "b"; export function sync() {}' | playbook a; tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts: "requires" is not a list of playbooks' names
    Write: export const requires = ["base"];
  [1]
  $ printf '// \351\nexport function sync() {}' | playbook a; tend add a
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:1: this line is not UTF-8 text
    Save the file as UTF-8.
  [1]

In a call, after an earlier call has changed a file:

  $ printf 'one\n${platform.fqnd}\n' | put etc/tend/playbooks.d/a/share/site.conf
  $ while read -r call; do playbook a "await file.write('/etc/f', 'new'); $call"; tend add -q a; done <<'END'
  > throw new Error("oops")
  > file.wirte("/etc/x", "")
  > await file.template("/etc/x", "site.conf")
  > await file.template("/etc/x", "site.cnof")
  > await file.template("/etc/x", "site.conf", { vars: { port: undefined } })
  > await file.copy("/etc/x", "../playbook.ts")
  > await file.write("/etc/x", "", { mode: "0648" })
  > await file.write("/etc/x", "", { mode: 644 })
  > await file.write("/etc/x", "", { mdoe: "0600" })
  > await file.write("/etc/x", "", { validate: ["true"] })
  > await file.write("/etc/x")
  > await file.write("etc/x", "")
  > await file.remove(`/etc/${""}`)
  > await file.remove("/etc")
  > await file.write("/etc", "")
  > await file.write("/etc/os-release/x", "")
  > await file.write("/var/lib/tend/ledger.json", "")
  > await file.write("/etc/f", "other")
  > await run("ls -l")
  > END
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: oops
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: file.wirte is not a function
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: $ROOT/etc/tend/playbooks.d/a/share/site.conf:2: ${platform.fqnd} has no value
    Did you mean "platform.fqdn"? Set it in vars or as a config key, or write $${platform.fqnd} to keep it as it is.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: $ROOT/etc/tend/playbooks.d/a/share/site.cnof is missing
    Did you mean "site.conf"?
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: the value of "port" cannot be undefined
    Give a string, a number or a boolean.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a file's name cannot be "../playbook.ts"
    Give its path inside the playbook's share/ directory.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a mode cannot be "0648"
    Give octal digits in a string, such as "0644".
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a mode cannot be 644
    Give octal digits in a string, such as "0644".
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: there is no option "mdoe" here
    Did you mean "mode"? Options: reload, restart, owner, group, mode, validate, secret, inPlace, replaceLink.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: validate has no %s, so it would not see the new /etc/x
    Put %s where the file's path goes.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a file's content cannot be undefined
    Give a string or a Uint8Array.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a path cannot be "etc/x"
    Give an absolute path.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a path cannot be "/etc/"
    No part of it may be empty, ".", ".." or "undefined", and it may not end in /.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc is a directory that is not empty
    Remove what is in it first.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc is a directory, which tend does not replace with a file
    Check the path, or move what is there out of the way.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /etc/os-release is a file, which tend does not replace with a directory
    Check the path, or move what is there out of the way.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: /var/lib/tend/ledger.json is in tend's own state
    Choose another path.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a ($ROOT/etc/tend/playbooks.d/a/playbook.ts:2) and a ($ROOT/etc/tend/playbooks.d/a/playbook.ts:2) want different things of /etc/f
    Declare it in one place only.
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: a command cannot be "ls -l"
    Give a list of strings, such as ["ls", "-l"]. For a shell, use ["sh", "-c", "..."].
  [1]
  $ snapshot . | diff "$WORK/before" - && cat etc/tend/registry.d/h var/lib/tend/ledger.json
  {
   "format": 2,
   "generation": ...,
   "playbooks": [],
   "entries": [],
   "steps": [],
   "formers": [],
   "unfiled": []
  }

A stack trace needs -v.

  $ playbook a 'throw new Error("oops")'; tend add a -v 2>&1 | head -n 2
  tend: a: $ROOT/etc/tend/playbooks.d/a/playbook.ts:2: oops
      at sync (file://$ROOT/etc/tend/playbooks.d/a/playbook.ts:2:7)
