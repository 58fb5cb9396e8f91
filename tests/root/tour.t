init, add, drift, sync and del.

  $ echo 'Welcome' >etc/motd; chmod 640 etc/motd; snapshot etc >"$WORK/before"
  $ tend init --host web1
  created $ROOT/etc/tend
  this host is web1
  Next: tend list, tend add NAME, tend schedule
  $ find etc/tend | sort; stat -c %a var/lib/tend
  etc/tend
  etc/tend/defaults
  etc/tend/deno.json
  etc/tend/hosts.d
  etc/tend/keys.d
  etc/tend/keys.d/hosts
  etc/tend/keys.d/hosts/web1
  etc/tend/os.d
  etc/tend/playbooks.d
  etc/tend/registry.d
  etc/tend/registry.d/web1
  etc/tend/tend.d.ts
  700
  $ tend add motd
  motd: copied the bundled playbook to $ROOT/etc/tend/playbooks.d/motd
  motd: updated /etc/motd
    the old file is saved as $ROOT/var/lib/tend/saved/0e90e1aa36481e39-motd
  motd: added
  $ cat etc/motd; stat -c %a etc/motd; tend list
  web1 (debian)
  This host is managed by tend, which undoes edits to the files that it owns.
  640
  motd      added    The message shown at login
  firewall  bundled  Drops what comes in, except to ssh and your ports; Linux with nftables
  nginx     bundled  nginx with one static site
  ntp       bundled  The clock, kept right by chrony
  ssh       bundled  The OpenSSH server, with the host's own settings kept under yours
  sysctl    bundled  Kernel settings, now and at boot
  users     bundled  Accounts with their ssh keys, groups and sudo rights

A sync that changes nothing prints nothing, and writes only its status.

  $ stamps() { find . -type f -printf '%p %i %T@\n'; }; stamps >"$WORK/stamps"; tend sync; stamps | diff "$WORK/stamps" - | awk '/^>/ { print $2 }' | sort
  ./var/lib/tend/lock
  ./var/lib/tend/status.json
  $ tend sync -v
  nothing to change
  $ tend sync --json
  {
    "ok": true,
    "changed": false,
    "playbooks": [
      {
        "name": "motd",
        "action": "sync",
        "ok": true,
        "changed": false
      }
    ],
    "events": [],
    "errors": []
  }

A hand edit is saved, then undone, even if it keeps the size and the time.

  $ cp -p etc/motd "$WORK"; sed -i s/web1/WEB2/ etc/motd; touch -r "$WORK/motd" etc/motd; tend sync
  motd: updated /etc/motd
    the old file is saved as $ROOT/var/lib/tend/saved/215e148eb5ed7060-motd
  $ head -qn 1 var/lib/tend/saved/* | sort; stat -c %a var/lib/tend/saved/*
  WEB2 (debian)
  Welcome
  600
  600

A deleted file comes back with the mode that it had.

  $ rm etc/motd; tend sync -q; stat -c %a etc/motd
  640

What tend wrote itself is not saved.

  $ tend var motd.text Hello; tend sync; ls var/lib/tend/saved | wc -l
  set motd.text in $ROOT/etc/tend/hosts.d/web1
  motd: updated /etc/motd
  2

init and add are safe to repeat.

  $ echo '# mine' >etc/tend/defaults; echo stale >etc/tend/tend.d.ts; tend init; cat etc/tend/defaults; tend add motd
  wrote $ROOT/etc/tend/tend.d.ts
  Next: tend list, tend add NAME, tend schedule
  # mine
  nothing to change

  $ tend del motd --json
  {
    "ok": true,
    "changed": true,
    "playbooks": [
      {
        "name": "motd",
        "action": "del",
        "ok": true,
        "changed": true
      }
    ],
    "events": [
      {
        "type": "changed",
        "playbook": "motd",
        "kind": "path",
        "id": "/etc/motd",
        "message": "restored /etc/motd"
      },
      {
        "type": "changed",
        "playbook": "motd",
        "kind": "registry",
        "message": "deleted"
      }
    ],
    "errors": []
  }
  $ snapshot etc | diff "$WORK/before" - && cat etc/tend/registry.d/web1 var/lib/tend/ledger.json
  {
   "format": 2,
   "generation": ...,
   "playbooks": [],
   "entries": [],
   "steps": [],
   "formers": [],
   "unfiled": []
  }

new gives a playbook that runs, and that passes a type check against the tree's own types.

  $ tend new demo && tend add demo && cat etc/tend-demo.example
  created $ROOT/etc/tend/playbooks.d/demo
  Edit its playbook.ts, then run: tend add demo
  demo: created /etc/tend-demo.example
  demo: added
  Hello from web1
  $ tend add -q ssh; cd etc/tend && "$DENO" check -q playbooks.d/*/playbook.ts
  $ cd etc/tend && sed -i s/mode:/mood:/ playbooks.d/demo/playbook.ts && "$DENO" check -q playbooks.d/demo/playbook.ts 2>&1 | grep -c "'mood'"
  1
  $ tend new demo
  tend: $ROOT/etc/tend/playbooks.d/demo already exists
    Choose another name.
  [1]
