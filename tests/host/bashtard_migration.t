A Bashtard tree is imported as it is, and its ssh playbook goes through add, sync, a sandboxed diff and del.

The tree has one playbook that Bashtard has already added, and an ssh playbook that it has not.

  $ put /etc/bashtard/playbooks.d/remotes </dev/null
  $ echo once | put /etc/bashtard/registry.d/box.example.com
  $ echo site.port=22 >/etc/bashtard/defaults
  $ put /etc/bashtard/playbooks.d/once/playbook.bash <<'END'
  > playbook_add() { echo again; }
  > playbook_sync() { :; }
  > playbook_del() { echo bye; }
  > END
  $ put /etc/bashtard/playbooks.d/ssh/etc/os.d/linux-debian_gnu_linux <<'END'
  > pkg.openssh=openssh-server
  > svc.sshd=ssh
  > ssh.sftp=/usr/lib/openssh/sftp-server
  > END
  $ put /etc/bashtard/playbooks.d/ssh/etc/defaults <<'END'
  > ssh.sftp=internal-sftp
  > ssh.port&=site.port
  > END
  $ put /etc/bashtard/playbooks.d/ssh/share/sshd_config <<'END'
  > Port ${port}
  > Subsystem sftp ${sftp}
  > END
  $ echo '${fqdn} runs ${key}. ${HOME} stays.' >/etc/bashtard/playbooks.d/ssh/share/motd
  $ put /etc/bashtard/playbooks.d/ssh/playbook.bash <<'END'
  > #!/usr/bin/env bash
  > BASHTARD_PLAYBOOK_VARS[$BASHTARD_PLAYBOOK.sftp]="required"
  > playbook_add() {
  >   pkg install openssh
  >   playbook_sync
  >   svc enable sshd
  >   svc start sshd
  > }
  > playbook_sync() {
  >   info "$BASHTARD_PLAYBOOK" "Templating"
  >   file_template sshd_config "port=$(config ssh.port)" "sftp=$(config ssh.sftp)" \
  >     >"$(config fs.etcdir)/ssh/sshd_config"
  >   file_template motd "fqdn=${BASHTARD_PLATFORM[fqdn]}" "key=${BASHTARD_PLATFORM[key]}" \
  >     >"$(config fs.etcdir)/motd"
  >   [[ $BASHTARD_COMMAND == "add" ]] && return
  >   svc reload sshd
  > }
  > playbook_del() {
  >   svc stop sshd
  >   svc disable sshd
  > }
  > END
  $ snapshot /etc/bashtard >/tmp/source

init copies the tree and adopts the added playbook, so a sync does not run its playbook_add again.

  $ /opt/tend init --from /etc/bashtard
  copied /etc/bashtard
  once: adopted
  created /etc/tend
  this host is box.example.com
  installed /usr/local/bin/tend
  Next: stop Bashtard's cron job, then: tend diff --sandbox, tend schedule
  $ tend sync
  $ tend list | sed -n 1p
  once ... added

The ssh playbook installs the server and fills in its templates.

  $ tend add ssh
  ssh: installed package openssh-server (with ... dependencies)
  ssh: Templating
  ssh: added
  $ answers 22
  SSH-2.0
  $ cat /etc/ssh/sshd_config /etc/motd
  Port 22
  Subsystem sftp /usr/lib/openssh/sftp-server
  box.example.com runs linux-debian_gnu_linux. ${HOME} stays.

diff previews a Bash playbook only with --sandbox, and changes nothing either way.

  $ tend var -q site.port 2222
  $ install /dev/stdin /usr/local/bin/all-files <<'END'
  > #!/bin/sh
  > find / -xdev \( -path /tmp -o -path /var/log -o -path /var/cache/tend \) -prune \
  >   -o -printf '%p %y %m %U %s %T@\n'
  > END
  $ all-files >/tmp/before
  $ tend diff
  once: skipped: a Bash playbook is not previewed without --sandbox
  ssh: skipped: a Bash playbook is not previewed without --sandbox
  This was a preview: nothing was changed.
  $ tend diff --sandbox
  ssh: Templating
  ssh: would update /etc/ssh/sshd_config
  --- /etc/ssh/sshd_config
  +++ /etc/ssh/sshd_config
  @@ -1,2 +1,2 @@
  -Port 22
  +Port 2222
   Subsystem sftp /usr/lib/openssh/sftp-server
  ssh: would reload service ssh
  This was a preview: nothing was changed.
  [3]
  $ all-files | diff /tmp/before -
  $ answers 22
  SSH-2.0

A sync applies the change. The script always reloads, so a diff still shows that reload.

  $ tend sync
  ssh: Templating
  ssh: reloaded service ssh
  $ answers 2222
  SSH-2.0
  $ tend diff --sandbox
  ssh: Templating
  ssh: would reload service ssh
  This was a preview: nothing was changed.
  [3]

del runs playbook_del and then reverts the package. Files that the script wrote by redirection stay.

  $ tend del ssh once
  once: bye
  once: deleted
  ssh: stopped service ssh
  ssh: disabled service ssh
  ssh: removed package openssh-server (with ... dependencies)
  ssh: deleted
  $ answers 2222
  nothing on 2222
  $ head -n 1 /etc/ssh/sshd_config
  Port 2222

Bashtard's own tree was never changed.

  $ snapshot /etc/bashtard | diff /tmp/source -

A service that playbook_del stops stays stopped, even though tend found it running.

  $ script_playbook a <<'END'
  > playbook_sync() { svc stop cron; svc start cron; }
  > playbook_del() { svc stop cron; }
  > END
  $ playbook b 'await svc.start("cron")'
  $ tend add b a
  b: added
  a: stopped service cron
  a: started service cron
  a: added
  $ tend del -q a b
  $ systemctl is-active cron
  inactive
  [3]
