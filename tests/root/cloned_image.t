A state that turns up on another machine is not used until the admin says which host that is.

A state without a machine id takes the first one that it sees.

  $ tend init -q --host one
  $ echo sesame-1234 | tend secret set token >/dev/null 2>&1
  $ playbook a <<'END'
  > export const sync = async (h) => h.file.write("/etc/cookie", await h.secret.generate("cookie"));
  > END
  $ tend add -q a
  $ cp etc/cookie "$WORK"
  $ printf '%032d\n' 1 >etc/machine-id
  $ tend sync

An id that is blanked, as for an image, says nothing.

  $ for id in '' uninitialized "$(printf %032d 0)"; do echo "$id" >etc/machine-id; tend sync; done

Another id stops syncs, and keeps `init` from publishing the same key under a second name.

  $ printf '%032d\n' 2 >etc/machine-id
  $ tend sync
  tend: the machine id has changed, so this may be a clone of one, with its key and generated secrets
    If this is a new host, run: tend init --new-host --host NAME
    If only its id has changed, run: tend init --same-host
  [1]
  $ tend init --host two 2>/dev/null
  [1]
  $ ls etc/tend/keys.d/hosts
  one
  $ tend status 2>/dev/null | grep error
  error           the machine id has changed, ...
  $ tend diff 2>&1 | sed -n 1p
  warning: the machine id has changed, ...

A key turns the check off, for hosts whose id changes at each boot.

  $ tend sync --set tend.check_machine_id=no
  $ tend sync --set tend.check_machine_id=nope
  tend: tend.check_machine_id is "nope" at --set
    Set it to yes, true, on, 1 or no, false, off, 0.
  [1]

The same host keeps what it has.

  $ tend init -q --same-host
  $ tend sync
  $ cmp etc/cookie "$WORK/cookie"

A new host needs a name, and gets its own key and secrets. FreeBSD's id counts too.

  $ echo 00000000-0000-0000-0000-000000000003 >etc/hostid
  $ tend sync 2>/dev/null
  [1]
  $ tend init --new-host
  tend: a new host needs a name of its own
    Give it one with --host NAME.
  [1]
  $ tend init --new-host --same-host --host two
  tend: give --new-host or --same-host, not both
  [2]
  $ mkdir -p etc/tend/secrets.d/all
  $ mv etc/tend/secrets.d/hosts/one/token.age etc/tend/secrets.d/all
  $ rmdir etc/tend/secrets.d/hosts/one
  $ tend init --new-host --host two
  kept the old key and secrets in $ROOT/var/lib/tend/aside/...; remove that once the host works
  wrote $ROOT/etc/tend/registry.d/two
  wrote $ROOT/etc/tend/keys.d/hosts/two
  this host is two
  made a new key; the next sync generates new secrets
  Next: ...
  $ tend sync
  a: updated /etc/cookie
  $ sort -u etc/tend/keys.d/hosts/* | wc -l
  2

Repeating the command changes nothing.

  $ tend init --new-host --host two
  Next: ...
  $ tend sync

What the other host has decrypted is no longer in reach.

  $ playbook a 'config("token")'
  $ tend sync 2>&1 | grep -c token.age
  1
  [1]

An image that is built without an id warns at its first boot, since other hosts may boot from it too.

  $ rm -r etc/tend etc/hostid var/lib/tend
  $ echo uninitialized >etc/machine-id
  $ tend init -q --host three
  $ printf '%032d\n' 4 >etc/machine-id
  $ tend sync
  warning: this host's key was made before it had a machine id
    If other hosts have a copy of it, run: tend init --new-host --host NAME
  nothing to change
  $ tend sync
