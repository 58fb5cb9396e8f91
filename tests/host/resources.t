The contract of every kind of resource: a preview and a failure change nothing, a second sync is silent, and undo, prune and del restore.

  $ /opt/tend init -q; useradd -m ann; echo old | put /srv/t/old; printf '[s]\nk=old\n' >/srv/t/ini; echo new | put /etc/tend/playbooks.d/a/share/dir/file
  > printf '[Service]\nExecStart=/bin/sleep 900\n[Install]\nWantedBy=multi-user.target\n' >/etc/systemd/system/d.service; apt-get -qq update 2>/dev/null
  > cat >/tmp/contract <<'END'
  > host() { snapshot /srv/t /home; cat /etc/passwd /etc/group; systemctl is-enabled d; systemctl is-active d; ls /usr/share/t; } 2>/dev/null
  > is() { host | diff "/tmp/$1" - >/tmp/diff || { echo "$2:" && sed 's/^/| /' /tmp/diff; }; }
  > contract() {
  >   playbook a "if (!config('off', '')) await $1; assert(!config('fail', ''), 'failed')"; host >/tmp/first
  >   tend add -n a | grep -v 'be added' | grep -q would || echo "the preview is empty"; is first preview
  >   tend add a --set fail=1 >/dev/null 2>&1; [ "${2-}" = "stays on failure" ] && tend del -q a; is first rollback
  >   tend add -q a; host >/tmp/applied; cmp -s /tmp/first /tmp/applied && echo "nothing changed"
  >   tend sync; is applied "second sync"
  >   grep '"kind"' /var/lib/tend/ledger.json | cut -d'"' -f4 | sort -u | tee -a /tmp/kinds | paste -sd' '
  >   tend sync -q --set off=1; is first prune
  >   tend undo -q; rm /var/lib/tend/pause.json; is applied undo
  >   tend del -q a; is first del
  > }
  > END
  $ . /tmp/contract; contract 'file.write("/srv/t/old", "new", { mode: "0600" })'; contract 'file.tree("/srv/t", "dir")'
  > contract 'file.link("/srv/t/a/b", "c")'
  path
  path
  path
  $ . /tmp/contract; contract 'file.line("/srv/t/old", "new", { match: /^old/, owner: "ann" })'; contract 'file.block("/srv/t/new/file", "b", "text")'
  > contract 'file.ini("/srv/t/ini", "new", "k", "v")'
  edited part
  edited part path
  edited part
  $ . /tmp/contract; contract 'release("/srv/t/app", { id: "1", from: "dir" })'
  path release
  $ . /tmp/contract; contract 'run(["mkdir", "/srv/t/made"], { once: true, undo: ["rmdir", "/srv/t/made"] })'
  command
  $ . /tmp/contract; contract 'pkg.install("t-base")' "stays on failure"; contract 'svc.enable("d")'; contract 'svc.start("d")'
  package
  service-enabled
  service-running
  $ . /tmp/contract; contract 'user.ensure("ann", { comment: "Ann", groups: ["adm"] })'
  > contract 'user.authorizeKey("ann", "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA")'
  membership user
  line

That was every kind.

  $ sort -u /tmp/kinds | paste -sd' '
  command edited line membership package part path release service-enabled service-running user

A validator sees an edit, and also a del that leaves the file in a state that nobody has seen yet.

  $ playbook a 'await file.line("/srv/t/old", config("line"), { validate: ["sh", "-c", "grep -q alias $0 || ! grep use $0", "%s"] })'
  > tend add a --set 'line=use it' 2>&1 | tail -n 2; tend add -q a --set line=alias; echo 'use it' >>/srv/t/old; tend del a 2>&1 | tail -n 2; sed -i /use/d /srv/t/old; tend del a
  tend: a: /etc/tend/playbooks.d/a/playbook.ts:2: sh -c 'grep -q alias $0 || ! grep use $0' '%s' rejected the new /srv/t/old, so it was not put in place
    use it
    use it
    First take out what relies on tend's part.
  a: removed from /srv/t/old: alias
  a: deleted

A sync without a terminal goes to the host's log, with levels: through syslog, or as the output of a unit.

  $ playbook a 'log.warn("careful"); await file.write("/srv/t/old", config("v")); if (config("v") === "bad") log.error("bad")'; tend var -q v 1; tend add -q a 2>/dev/null
  > logged() { sleep 0.3; journalctl --sync; journalctl -t tend --cursor-file=/tmp/cursor -o export | grep -a -e ^PRIORITY -e ^MESSAGE= | paste - -; }
  > logged >/dev/null; tend sync; logged; tend sync --set v=bad >/dev/null 2>&1; logged; systemd-run -q --wait tend sync; logged
  PRIORITY=4	MESSAGE=a: warning: careful
  PRIORITY=4	MESSAGE=a: warning: careful
  PRIORITY=5	MESSAGE=a: updated /srv/t/old
  PRIORITY=3	MESSAGE=a: error: bad
  PRIORITY=4	MESSAGE=a: warning: careful
  PRIORITY=5	MESSAGE=a: updated /srv/t/old
