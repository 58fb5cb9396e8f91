run, query, owners and the guards that need real users.

  $ useradd -m ann; su ann -c '/opt/tend init'
  tend: only root can change this host
    Use sudo, or try it out in a directory with --root DIR.
  [1]
  $ /opt/tend init -q; su ann -c 'tend sync'; su ann -c 'tend sysinfo' | grep fqdn
  tend: only root can change this host
    Use sudo, or try it out in a directory with --root DIR.
  fqdn ... box

A user's cache is private, is found without HOME, and works under --root.

  $ rm -r /home/ann/.cache; su ann -c 'env -i /opt/tend init -q --root /tmp/ann && env -i /opt/tend add -q motd --root /tmp/ann'
  $ stat -c '%a %U %n' /home/ann/.cache/tend /tmp/ann/etc/motd
  700 ann /home/ann/.cache/tend
  644 ann /tmp/ann/etc/motd

As root, a tree or a cache that others can write to is refused.

  $ playbook a 'await import("./lib.ts")'; touch /etc/tend/playbooks.d/a/lib.ts /etc/tend/hosts.d/box; tend add -q a
  $ for path in /etc/tend /etc/tend/playbooks.d/a/lib.ts /etc/tend/hosts.d/box /etc/tend/registry.d /etc; do
  >   chmod g+w $path; tend sync 2>&1 | head -n 1; chmod g-w $path
  > done
  tend: users other than root can write to /etc/tend, and so could run code as root
  tend: users other than root can write to /etc/tend/playbooks.d/a/lib.ts, and so could run code as root
  tend: a: users other than root can write to /etc/tend/hosts.d/box, and so could run code as root
  tend: users other than root can write to /etc/tend/registry.d, and so could run code as root
  tend: users other than root can write to /etc, and so could run code as root
  $ chown ann /etc/tend/defaults; tend sync; chown root /etc/tend/defaults
  tend: users other than root can write to /etc/tend/defaults, and so could run code as root
    If you trust what is there, run: chown -h root /etc/tend/defaults && chmod go-w /etc/tend/defaults
  $ ln -s /home/ann /etc/tend/playbooks.d/b; tend sync 2>&1 | head -n 1; rm /etc/tend/playbooks.d/b
  tend: users other than root can write to /home/ann, and so could run code as root
  $ tend sync --root /tmp/ann 2>&1 | head -n 1
  tend: users other than root can write to /tmp/ann, and so could run code as root
  $ TEND_CACHEDIR=/home/ann/.cache/tend tend sync; TEND_CACHEDIR=/tmp tend sync
  tend: other users can write to /home/ann/.cache/tend
    Set TEND_CACHEDIR to the absolute path of a directory that only you can write to.
  tend: other users can write to /tmp
    Set TEND_CACHEDIR to the absolute path of a directory that only you can write to.
  [1]

Owners are set, kept where a call names none, and put back.

  $ install -o ann -g ann -m 2750 /dev/null /etc/kept; install -m 600 /dev/null /etc/given; ln -s nowhere /etc/link; chown -h ann /etc/link
  $ snapshot /etc >/tmp/etc
  $ playbook a 'await file.write("/etc/kept", "x");
  >   await file.write("/etc/given", "", { owner: "ann", group: 1, mode: "4755" });
  >   await file.link("/etc/link", "given", { owner: "root", group: "ann" });'
  $ tend sync; stat -c '%a %U:%G %n' /etc/kept /etc/given /etc/link
  a: updated /etc/kept
    the old file is saved as /var/lib/tend/saved/...-kept
  a: changed /etc/given: mode 0600 to 4755, uid 0 to 1000, gid 0 to 1
  a: linked /etc/link to given, was a link to nowhere
  2750 ann:ann /etc/kept
  4755 ann:daemon /etc/given
  777 root:ann /etc/link
  $ tend del -q a; snapshot /etc | diff /tmp/etc -
  $ playbook a 'await file.write("/etc/x", "", { owner: "anne" })'; tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: there is no user "anne"
    Check the spelling, or first declare it or install its package.
  [1]

Arguments arrive as typed, with a full PATH and no stdin. A daemon left behind does not hold up the run.

  $ playbook a 'log.info((await query(["echo", "$HOME; *"])).stdout.trim());
  >   log.info((await query(["sh", "-c", "cat; echo $PWD $A $DENO_DIR; command -v useradd"], { cwd: "/srv", env: { A: "a" } })).stdout);
  >   log.info([(await query(["false"])).code, (await query(["nonesuch"])).code]);
  >   await run(["sh", "-c", "sleep 900 &"]);'
  $ echo typed | env -i /usr/local/bin/tend add a && tend del -q a
  a: $HOME; *
  a: /srv a
    /usr/sbin/useradd
  a: 1,127
  a: ran sh -c 'sleep 900 &'
  a: added
  $ playbook a 'await run(["sh", "-c", "echo why >&2; exit 3"])'; tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: sh -c 'echo why >&2; exit 3' failed with exit code 3
    why
  [1]
  $ playbook a 'await run(["sleep", "900"], { timeout: 0.2 })'; tend add a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: sleep 900 ran for over 0.2 s
  [1]

A validator sees the staged file with its final mode. A full disk leaves the old file.

  $ playbook a 'await file.write("/etc/v", "new", { secret: true, validate: ["sh", "-c", "stat -c %a $0; cat $0; false", "%s"] })'
  $ tend add a; ls -A /etc | grep -e tend-new -e '^v$'
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: sh -c 'stat -c %a $0; cat $0; false' '%s' rejected the new /etc/v, so it was not put in place
    600
    new
  [1]
  $ mount -t tmpfs -o size=16k tmpfs /mnt; echo old >/mnt/f; playbook a 'await file.write("/mnt/f", "x".repeat(99999))'
  $ tend add a; ls -A /mnt; cat /mnt/f
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: cannot write /mnt/f: No space left on device
  f
  old

init replaces an older tend, but no other program.

  $ echo more >>/usr/local/bin/tend; /opt/tend init | head -n 1
  installed /usr/local/bin/tend
  $ echo mine >/usr/local/bin/tend; /opt/tend init -q; cat /usr/local/bin/tend
  warning: /usr/local/bin/tend is not a build of tend, so it stays
  mine

A validator that is not installed is not a verdict on the file.

  $ playbook v 'await file.write("/etc/v", "", { validate: ["nonesuch", "%s"] })'; /opt/tend add v
  tend: v: /etc/tend/playbooks.d/v/playbook.ts:2: cannot validate the new /etc/v: Failed to spawn 'nonesuch': entity not found
    Install the program first.
  [1]
