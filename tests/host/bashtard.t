A Bashtard tree comes over as it is, and its ssh playbook goes through add, sync, a sandboxed diff and del.

  $ cd /etc; mkdir -p bashtard/playbooks.d; cd bashtard; touch playbooks.d/remotes; echo once | put registry.d/box.example.com
  > echo 'playbook_add() { echo again; }; playbook_sync() { :; }; playbook_del() { echo bye; }' | put playbooks.d/once/playbook.bash
  > printf 'pkg.openssh=openssh-server\nsvc.sshd=ssh\nssh.sftp=/usr/lib/openssh/sftp-server\n' | put playbooks.d/ssh/etc/os.d/linux-debian_gnu_linux
  > printf 'ssh.sftp=internal-sftp\nssh.port&=site.port\n' >playbooks.d/ssh/etc/defaults; echo site.port=22 >defaults
  > printf 'Port ${port}\nSubsystem sftp ${sftp}\n' | put playbooks.d/ssh/share/sshd_config
  > printf '${fqdn} runs ${key}. ${HOME} stays.\n' >playbooks.d/ssh/share/motd
  $ cat >/etc/bashtard/playbooks.d/ssh/playbook.bash <<'END'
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
  >   file_template sshd_config "port=$(config ssh.port)" "sftp=$(config ssh.sftp)" >"$(config fs.etcdir)/ssh/sshd_config"
  >   file_template motd "fqdn=${BASHTARD_PLATFORM[fqdn]}" "key=${BASHTARD_PLATFORM[key]}" >"$(config fs.etcdir)/motd"
  >   [[ $BASHTARD_COMMAND == "add" ]] && return
  >   svc reload sshd
  > }
  > playbook_del() {
  >   svc stop sshd
  >   svc disable sshd
  > }
  > END
  $ snapshot /etc/bashtard >/tmp/source; /opt/tend init --from /etc/bashtard; tend sync; tend list | head -n 1
  copied /etc/bashtard
  once: adopted
  created /etc/tend
  this host is box.example.com
  installed /usr/local/bin/tend
  Next: stop Bashtard's cron job, then: tend diff --sandbox, tend schedule
  once ... added

  $ tend add ssh; answers 22; cat /etc/ssh/sshd_config /etc/motd
  ssh: installed package openssh-server (with ... dependencies)
  ssh: Templating
  ssh: added
  SSH-2.0
  Port 22
  Subsystem sftp /usr/lib/openssh/sftp-server
  box.example.com runs linux-debian_gnu_linux. ${HOME} stays.
  $ tend var -q site.port 2222; state() { find / -xdev -path /tmp -prune -o -path /var/log -prune -o -path /var/cache/tend -prune -o -printf '%p %y %m %U %s %T@\n'; }; state >/tmp/before
  > tend diff; tend diff --sandbox; echo $?; state | diff /tmp/before -; answers 22
  once: skipped: a Bash playbook is not previewed without --sandbox
  ssh: skipped: a Bash playbook is not previewed without --sandbox
  This was a preview: nothing was changed.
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
  3
  SSH-2.0
  $ tend sync; answers 2222; tend diff --sandbox
  ssh: Templating
  ssh: reloaded service ssh
  SSH-2.0
  ssh: Templating
  ssh: would reload service ssh
  This was a preview: nothing was changed.
  [3]

del runs the script's own, then takes back the package. The redirects were not tracked.

  $ tend del ssh once; answers 2222; head -n 1 /etc/ssh/sshd_config; snapshot /etc/bashtard | diff /tmp/source -
  once: bye
  once: deleted
  ssh: stopped service ssh
  ssh: disabled service ssh
  ssh: removed package openssh-server (with ... dependencies)
  ssh: deleted
  nothing on 2222
  Port 2222

What the script orders in its del stays, even where tend found it otherwise.

  $ script_playbook a <<'END'
  > playbook_sync() { svc stop cron; svc start cron; }
  > playbook_del() { svc stop cron; }
  > END
  $ playbook b 'await svc.start("cron")'; tend add b a; tend del -q a b; systemctl is-active cron
  b: added
  a: stopped service cron
  a: started service cron
  a: added
  inactive
  [3]
