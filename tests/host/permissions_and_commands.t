tend checks who may run it and who can write to its tree, sets owners, and runs commands and validators.

Only root can change the host, but any user can read its facts.

  $ useradd -m ann
  $ su ann -c '/opt/tend init'
  tend: only root can change this host
    Use sudo, or try it out in a directory with --root DIR.
  [1]
  $ /opt/tend init -q
  $ su ann -c 'tend sync'
  tend: only root can change this host
    Use sudo, or try it out in a directory with --root DIR.
  [1]
  $ su ann -c 'tend sysinfo' | grep fqdn
  fqdn ... box

A user's cache is private, is found without HOME, and works under --root.

  $ rm -r /home/ann/.cache
  $ su ann -c 'env -i /opt/tend init -q --root /tmp/ann'
  $ su ann -c 'env -i /opt/tend add -q motd --root /tmp/ann'
  $ stat -c '%a %U %n' /home/ann/.cache/tend /tmp/ann/etc/motd
  700 ann /home/ann/.cache/tend
  644 ann /tmp/ann/etc/motd

As root, tend refuses a tree if a group can write to any part of it, or to a directory above it.

  $ playbook a 'await import("./lib.ts")'
  $ touch /etc/tend/playbooks.d/a/lib.ts /etc/tend/hosts.d/box
  $ tend add -q a
  $ chmod g+w /etc/tend
  $ tend sync 2>&1 | sed -n 1p
  tend: users other than root can write to /etc/tend, and so could run code as root
  [1]
  $ chmod g-w /etc/tend
  $ chmod g+w /etc/tend/playbooks.d/a/lib.ts
  $ tend sync 2>&1 | sed -n 1p
  tend: users other than root can write to /etc/tend/playbooks.d/a/lib.ts, and so could run code as root
  [1]
  $ chmod g-w /etc/tend/playbooks.d/a/lib.ts
  $ chmod g+w /etc/tend/hosts.d/box
  $ tend sync 2>&1 | sed -n 1p
  tend: a: users other than root can write to /etc/tend/hosts.d/box, and so could run code as root
  [1]
  $ chmod g-w /etc/tend/hosts.d/box
  $ chmod g+w /etc/tend/registry.d
  $ tend sync 2>&1 | sed -n 1p
  tend: users other than root can write to /etc/tend/registry.d, and so could run code as root
  [1]
  $ chmod g-w /etc/tend/registry.d
  $ chmod g+w /etc
  $ tend sync 2>&1 | sed -n 1p
  tend: users other than root can write to /etc, and so could run code as root
  [1]
  $ chmod g-w /etc

It also refuses a file that a user owns, a symlink to a user's directory, and a user's --root.

  $ chown ann /etc/tend/defaults
  $ tend sync
  tend: users other than root can write to /etc/tend/defaults, and so could run code as root
    If you trust what is there, run: chown -h root /etc/tend/defaults && chmod go-w /etc/tend/defaults
  [1]
  $ chown root /etc/tend/defaults
  $ ln -s /home/ann /etc/tend/playbooks.d/b
  $ tend sync 2>&1 | sed -n 1p
  tend: users other than root can write to /home/ann, and so could run code as root
  [1]
  $ rm /etc/tend/playbooks.d/b
  $ tend sync --root /tmp/ann 2>&1 | sed -n 1p
  tend: users other than root can write to /tmp/ann, and so could run code as root
  [1]

A cache that others can write to is refused too.

  $ TEND_CACHEDIR=/home/ann/.cache/tend tend sync
  tend: other users can write to /home/ann/.cache/tend
    Set TEND_CACHEDIR to the absolute path of a directory that only you can write to.
  [1]
  $ TEND_CACHEDIR=/tmp tend sync
  tend: other users can write to /tmp
    Set TEND_CACHEDIR to the absolute path of a directory that only you can write to.
  [1]

Owners are set, are kept where a call names none, and are restored by del.

  $ install -o ann -g ann -m 2750 /dev/null /etc/kept
  $ install -m 600 /dev/null /etc/given
  $ ln -s nowhere /etc/link
  $ chown -h ann /etc/link
  $ snapshot /etc >/tmp/etc
  $ playbook a '
  >   await file.write("/etc/kept", "x");
  >   await file.write("/etc/given", "", { owner: "ann", group: 1, mode: "4755" });
  >   await file.link("/etc/link", "given", { owner: "root", group: "ann" });'
  $ tend sync
  a: updated /etc/kept
    the old file is saved as /var/lib/tend/saved/...-kept
  a: changed /etc/given: mode 0600 to 4755, uid 0 to 1000, gid 0 to 1
  a: linked /etc/link to given, was a link to nowhere
  $ stat -c '%a %U:%G %n' /etc/kept /etc/given /etc/link
  2750 ann:ann /etc/kept
  4755 ann:daemon /etc/given
  777 root:ann /etc/link
  $ tend del -q a
  $ snapshot /etc | diff /tmp/etc -

An owner that does not exist is an error.

  $ playbook a 'await file.write("/etc/x", "", { owner: "anne" })'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: there is no user "anne"
    Check the spelling, or first declare it or install its package.
  [1]

Arguments arrive as typed, with a full PATH and no stdin. A daemon left behind does not hold up the run.

  $ playbook a '
  >   log.info((await query(["echo", "$HOME; *"])).stdout.trim());
  >   const script = "cat; echo $PWD $A $DENO_DIR; command -v useradd";
  >   log.info((await query(["sh", "-c", script], { cwd: "/srv", env: { A: "a" } })).stdout);
  >   log.info([(await query(["false"])).code, (await query(["nonesuch"])).code]);
  >   await run(["sh", "-c", "sleep 900 &"]);'
  $ env -i /usr/local/bin/tend add a <<<typed
  a: $HOME; *
  a: /srv a
    /usr/sbin/useradd
  a: 1,127
  a: ran sh -c 'sleep 900 &'
  a: added
  $ tend del -q a

A command that fails, or that runs out of time, fails the playbook.

  $ playbook a 'await run(["sh", "-c", "echo why >&2; exit 3"])'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: sh -c 'echo why >&2; exit 3' failed with exit code 3
    why
  [1]
  $ playbook a 'await run(["sleep", "900"], { timeout: 0.2 })'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: sleep 900 ran for over 0.2 s
  [1]

A validator sees the staged file with its final mode. A file that it rejects leaves nothing behind.

  $ playbook a 'await file.write("/etc/v", "new", {
  >   secret: true,
  >   validate: ["sh", "-c", "stat -c %a $0; cat $0; false", "%s"],
  > })'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: sh -c 'stat -c %a $0; cat $0; false' '%s' rejected the new /etc/v, so it was not put in place
    600
    new
  [1]
  $ ls -A /etc | grep -e tend-new -e '^v$'
  [1]

A full disk leaves the old file.

  $ mount -t tmpfs -o size=16k tmpfs /mnt
  $ echo old >/mnt/f
  $ playbook a 'await file.write("/mnt/f", "x".repeat(99999))'
  $ tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot write /mnt/f: No space left on device
  [1]
  $ ls -A /mnt
  f
  $ cat /mnt/f
  old

init replaces an older tend, but no other program.

  $ echo more >>/usr/local/bin/tend
  $ /opt/tend init | sed -n 1p
  installed /usr/local/bin/tend
  $ echo mine >/usr/local/bin/tend
  $ /opt/tend init -q
  warning: /usr/local/bin/tend is not a build of tend, so it stays
  $ cat /usr/local/bin/tend
  mine

A validator that is not installed is reported as missing, not as having rejected the file.

  $ playbook v 'await file.write("/etc/v", "", { validate: ["nonesuch", "%s"] })'
  $ /opt/tend add v
  tend: v: /etc/tend/playbooks.d/v/playbook.ts:2: cannot validate the new /etc/v: Failed to spawn 'nonesuch': entity not found
    Install the program first.
  [1]
