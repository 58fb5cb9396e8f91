Previews change nothing, and undo reverts a run, with real packages and services.

A preview of ssh on a bare host shows the whole plan, and touches neither the host nor tend's own files.

  $ /opt/tend init -q
  $ snapshot /etc /var/lib /var/cache/apt >/tmp/before
  $ find /etc/tend /var/lib/tend -printf '%p %T@\n' >/tmp/own
  $ tend add ssh --dry-run
  ssh: would copy the bundled playbook to /etc/tend/playbooks.d/ssh
  ssh: would install package openssh-server (new declaration)
  ssh: would run sh -c 'mkdir -p -m 0755 /run/sshd'
  ssh: would create /etc/ssh/ (new declaration)
  ssh: would create /etc/ssh/sshd_config (new declaration)
  --- /dev/null
  +++ /etc/ssh/sshd_config
  @@ -0,0 +1,8 @@
  +# Managed by tend, which undoes edits. Set a key instead: tend var ssh.port 2222
  +
  +# The rest is the file as tend found it.
  +# There was none, so these lines stand in for the system's.
  +Include /etc/ssh/sshd_config.d/*.conf
  +Port 22
  +UsePAM yes
  +Subsystem sftp /usr/lib/openssh/sftp-server
  ssh: skipped: validate /etc/ssh/sshd_config
  ssh: would enable service ssh (new declaration)
  ssh: would start service ssh (new declaration)
  ssh: skipped: verify
  ssh: would be added
  This was a preview: nothing was changed.
  $ snapshot /etc /var/lib /var/cache/apt | diff /tmp/before -
  $ find /etc/tend /var/lib/tend -printf '%p %T@\n' | diff /tmp/own -

A preview follows a branch that depends on a change, but runs no command and stops no service.

  $ playbook a 'const { changed } = await pkg.install("t-app"); await svc.stop("cron");
  >   await file.write("/etc/t-app.conf", "mine\n");
  >   if (changed) await run(["touch", "/tmp/ran"]);'
  $ tend add a -n
  a: would install package t-app (new declaration)
  a: would stop service cron (new declaration)
  a: would create /etc/t-app.conf (new declaration)
  --- /dev/null
  +++ /etc/t-app.conf
  @@ -0,0 +1,1 @@
  +mine
  a: would run touch /tmp/ran
  a: would be added
  This was a preview: nothing was changed.
  $ ls /tmp/ran
  ls: cannot access '/tmp/ran': No such file or directory
  [2]
  $ systemctl is-active cron
  active

diff and why show a service that was started outside tend.

  $ tend add -q a
  $ systemctl start cron
  $ tend diff
  a: would stop service cron (changed outside tend)
  This was a preview: nothing was changed.
  [3]
  $ tend why t-app
  package t-app
    playbook  a, in its sync, at /etc/tend/playbooks.d/a/playbook.ts:2
    since     ...
    original  not installed
    now       as tend left it
  $ tend why cron
  service cron
    playbook  a, in its sync, at /etc/tend/playbooks.d/a/playbook.ts:2
    since     ...
    original  running
    now       running, changed outside tend

A preview of del shows what would be restored.

  $ tend del -n a
  a: would restore /etc/t-app.conf
  --- /etc/t-app.conf
  +++ /etc/t-app.conf
  @@ -1,1 +1,1 @@
  -mine
  +stock
  a: would remove package t-app (with t-lib)
  a: would be deleted
  This was a preview: nothing was changed.

undo reverts the run, and warns of the command that it cannot revert.

  $ systemctl stop cron
  $ tend undo
  run 1: tend add a, at ...
  paused syncs until `tend resume`
  a: restored /etc/t-app.conf
  a: started service cron
  a: removed package t-app (with t-lib)
  a: deleted
  a: warning: cannot revert: ran touch /tmp/ran
  $ systemctl is-active cron
  active
  $ cat /etc/t-app.conf
  stock

The archive of a purge stays for as long as its run is in the history, and undo names it.

  $ tend resume -q
  $ tend var -q tend.keep_days 0
  $ tend var -q purge.t-provider yes
  $ playbook a 'await pkg.install("t-provider")'
  $ tend add -q a
  $ tend del -q a
  $ tend undo -q
  a: warning: cannot revert all of: removed package t-provider (configuration saved as /var/lib/tend/saved/...-t-provider.tar)
  $ ls /var/lib/tend/saved/*.tar
  /var/lib/tend/saved/...-t-provider.tar
