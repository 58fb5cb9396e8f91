`tend check` loads a whole tree, as the tree's own CI would.

It needs no state, and creates none.

  $ mkdir -p etc/tend
  $ cp -R "$CHECKOUT/etc-example/." etc/tend
  $ cp -R "$CHECKOUT/playbooks.d-example" etc/tend/playbooks.d
  $ tend check
  checked 7 playbooks, 30 config files, 4 hosts: 0 errors
  $ ls
  etc

It also works without --root, and as a host that the tree does not know.

  $ TEND_ETCDIR=$ROOT/etc/tend TEND_STATEDIR=$WORK/none "$TEND" check --host nowhere
  checked 7 playbooks, 30 config files, 4 hosts: 0 errors

It reports every error, also in files that this host never reads.

  $ echo 'no equals sign' >etc/tend/os.d/plan9
  $ echo 'export function sync( {' | playbook broken
  $ echo 'export const requires = ["nonesuch"]; export function sync() {}' | playbook needy
  $ echo 'export function sync() {}; export function check({ config }) { config.int("port") }' | playbook web
  $ printf 'web\nghost\n' >etc/tend/registry.d/w1
  $ echo port=eighty >etc/tend/hosts.d/w1
  $ echo web >etc/tend/registry.d/w2
  $ echo port=80 >etc/tend/hosts.d/w2
  $ tend check
  tend: $ROOT/etc/tend/os.d/plan9:1: expected key=value
    Start the line with # if it is a comment.
  tend: broken: $ROOT/etc/tend/playbooks.d/broken/playbook.ts:1: SyntaxError: Unexpected token `<eof>`. Expected identifier, string literal, numeric literal or [ for the computed key
      |
    1 | export function sync( {
      |                        ~
  tend: nonesuch: there is no playbook "nonesuch" in $ROOT/etc/tend/playbooks.d
    See `tend list`, or start one with `tend new nonesuch`.
  tend: needy requires nonesuch
  tend: ghost: as w1: there is no playbook "ghost" in $ROOT/etc/tend/playbooks.d
    See `tend list`, or start one with `tend new ghost`.
  tend: web: as w1: $ROOT/etc/tend/playbooks.d/web/playbook.ts:1: port is "eighty" at $ROOT/etc/tend/hosts.d/w1:1
    Set it to a whole number.
  checked 10 playbooks, 33 config files, 6 hosts: 6 errors
  [1]

With --host, the check hooks run only as that host, so the bad port of w1 is not an error.

  $ rm -r etc/tend/os.d/plan9 etc/tend/playbooks.d/broken etc/tend/playbooks.d/needy
  $ echo web >etc/tend/registry.d/w1
  $ tend check --host w2 --json
  {
    "ok": true,
    "changed": false,
    "playbooks": [
      "firewall",
      "motd",
      "nginx",
      "ntp",
      "ssh",
      "sysctl",
      "users",
      "web"
    ],
    "hosts": [
      "centos.example.com",
      "debian.example.com",
      "freebsd.example.com",
      "gentoo.example.com",
      "w1",
      "w2"
    ],
    "files": 32,
    "events": [
      {
        "type": "info",
        "message": "checked 8 playbooks, 32 config files, 6 hosts: 0 errors"
      }
    ],
    "errors": []
  }
