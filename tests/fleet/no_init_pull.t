A tree that is a clone: nothing that happens to it or to its remote strands the host, or loses an edit.

  $ . /srv/tests/support/fleet.sh; new_remote; git init -q -b main /lib.git; echo 1 >/lib.git/v; git -C /lib.git add v; git -C /lib.git commit -qm lib
  > on a init --host a /nowhere; ls /a/etc
  tend: git ls-remote failed
    fatal: '/nowhere' does not appear to be a git repository
  ...
  $ . /srv/tests/support/fleet.sh; publish first 'echo v=1 >defaults; echo p | put registry.d/a; echo x=1 | put hosts.d/a
  >   playbook p "await file.write(\"/out\", config(\"v\") + template(\"lib/v\"))"; git -c protocol.file.allow=always submodule -q add /lib.git playbooks.d/p/share/lib'
  > umask 002; on a init --host a /srv/tree.git; on a sync; on a sync; cat /a/out; git -C /a/etc/tend status -s
  pulled ...: first
  created /a/etc/tend
  this host is a
  Next: tend diff, tend sync, tend schedule
  p: created /out
  p: added
  11
  ?? keys.d/

A sync pulls first, and a preview or --no-pull does not.

  $ . /srv/tests/support/fleet.sh; echo 2 >/lib.git/v; git -C /lib.git commit -qam lib; echo mine >/a/etc/tend/playbooks.d/p/share/lib/v
  > publish second 'echo v=2 >defaults; git -C playbooks.d/p/share/lib pull -q origin main'; on a diff | tail -n 1; on a sync -q --no-pull; cat /a/out; on a sync; cat /a/out
  This was a preview: nothing was changed.
  1mine
  kept local edits in the git stash of /a/etc/tend/playbooks.d/p/share/lib
  pulled ...: second
  p: updated /out
  22

This host's own changes outlive a pull that changes the same files. Where both set a key, the remote wins.

  $ . /srv/tests/support/fleet.sh; on a add -q motd; on a var -q y mine; on a var -q z mine
  > publish third 'playbook q ""; echo q >>registry.d/a; printf "x=2\nz=theirs\n" >hosts.d/a'; on a pull; cd /a/etc/tend; paste -s registry.d/a hosts.d/a
  kept local edits in /a/var/lib/tend/aside/..., out of the pull's way: hosts.d/a
  pulled ...: third
  p	q	motd
  x=2	z=theirs	y=mine

push sends those and the bundled playbook, and nothing else.

  $ . /srv/tests/support/fleet.sh; echo scratch >/a/etc/tend/notes; on a push; on a push; git -C /srv/tree.git log -1 --format=%s; git -C /a/etc/tend status -s
  > on a del -q motd; printf '#!/bin/sh\nexit 1\n' | put /srv/tree.git/hooks/pre-receive; chmod +x /srv/tree.git/hooks/pre-receive
  > on a push 2>&1 | head -n 1; rm /srv/tree.git/hooks/pre-receive; git -C /a/etc/tend status -s
  pushed hosts.d/a, registry.d/a, keys.d/hosts/a, playbooks.d/motd/description.txt, playbooks.d/motd/etc/defaults, playbooks.d/motd/etc/os.d/freebsd, playbooks.d/motd/playbook.ts, playbooks.d/motd/share/motd
  nothing to push
  Update a
  ?? notes
  tend: git push failed
   M registry.d/a
  ?? notes

Other edits and commits are set aside, so that a commit can mend what they break. So is a file in the way.

  $ . /srv/tests/support/fleet.sh; cd /a/etc/tend; echo broken >defaults; git commit -qm local defaults; echo mine | put os.d/linux/file
  > on a sync 2>&1 | head -n 1; publish fourth 'echo v=4 | put os.d/linux'; on a sync; cat /a/out notes; grep -r . /a/var/lib/tend/aside | cut -d/ -f8- | grep -v hosts.d; cat registry.d/a | paste -s
  tend: p: /a/etc/tend/defaults:1: expected key=value
  kept local commits in the branch tend-aside-... of /a/etc/tend
  kept local edits in /a/var/lib/tend/aside/..., out of the pull's way: defaults, os.d/linux/file
  pulled ...: fourth
  p: updated /out
  q: added
  42
  scratch
  os.d/linux/file:mine
  defaults:broken
  p	q

A force-push, a bad commit that drops the host, and a deleted branch.

  $ . /srv/tests/support/fleet.sh; publish rewritten 'echo v=5 >os.d/linux' --amend; on a sync -q; cat /a/out; on a push -q
  > publish bad 'git rm -q registry.d/a; ln -s /mine evil; mkdir /a/mine; chown nobody /a/mine'; on a sync; on a status | grep error
  > publish mended 'git revert -n HEAD'; on a sync; git -C /srv/tree.git branch -qm main staging; on a sync; git -C /srv/tree.git branch -q main staging
  52
  pulled ...: bad
  tend: users other than root can write to /a/mine, and so could run code as root
    If you trust what is there, run: chown -h root /a/mine && chmod go-w /a/mine
  error           users other than root can write to /a/mine, and so could run code as root
  tend: cannot pull, so the tree stays at ...: git fetch failed
    fatal: couldn't find remote ref refs/heads/main
  $ . /srv/tests/support/fleet.sh; on a init -q /srv/tree.git --branch staging; publish main 'echo v=6 >os.d/linux'; on a sync; on a status | grep -o 'of staging'
  > on a init -q /srv/tree.git --branch main; on a sync -q; cat /a/out
  of staging
  62

With the remote down, it repairs the host all the same, and says so in the status and the metrics.

  $ . /srv/tests/support/fleet.sh; on a var -q tend.textfile /metrics/tend.prom; on a sync; mv /srv/tree.git /srv/down; echo edit >/a/out; on a sync 2>&1 | grep -v '^ '; cat /a/out
  > on a status --json | grep -e '"ok"' -e '"branch"'; mv /srv/down /srv/tree.git; on a pause -q; promtool check metrics </a/metrics/tend.prom; grep -v '^#' /a/metrics/tend.prom; on a resume -q
  tend: cannot pull, so the tree stays at ...: git fetch failed
  p: updated /out
  62
    "ok": true,
      "branch": "main",
      "ok": false
  tend_last_success_timestamp_seconds ...
  tend_last_run_timestamp_seconds ...
  tend_last_run_duration_seconds ...
  tend_last_run_changes 1
  tend_last_run_failures 1
  tend_paused 1
  tend_pull_success 0
  tend_commit_info{commit="...",branch="main"} 1

A pull that was killed is finished, even offline, and a damaged repository is made anew.

  $ . /srv/tests/support/fleet.sh; publish seventh 'echo v=7 >os.d/linux; echo "# new" >>registry.d/a'
  > (strace -o /dev/null -P /a/etc/tend/registry.d/.tend-new.a -e inject=fsync:signal=KILL /opt/tend --root /a pull; true) >/dev/null 2>&1
  > touch /a/etc/tend/.git/index.lock; on a sync --no-pull; cat /a/out; git -C /a/etc/tend status -s
  pulled ...: seventh
  p: updated /out
  72
   M hosts.d/a
  ?? notes
  $ . /srv/tests/support/fleet.sh; find /a/etc/tend/.git/objects -type f -exec truncate -s 0 {} +; publish eighth 'echo v=8 >os.d/linux'; on a sync; cat /a/out; git -C /a/etc/tend status -s
  kept a damaged repository as /a/etc/tend/.git/*.damaged-..., and started it anew
  pulled ...: eighth
  p: updated /out
  82
   M hosts.d/a
  ?? notes

Edits that git hides: in a repository inside the tree, behind assume-unchanged, and through a symlink.

  $ . /srv/tests/support/fleet.sh; cd /a/etc/tend; publish link 'mkdir shared; git mv registry.d/a shared/a; ln -s ../shared/a registry.d/a; echo 1 | put sub/f'; on a sync -q
  > on a add -q motd; git init -q inner; echo inner >inner/f; git update-index --assume-unchanged defaults; echo hidden=1 >defaults; echo mine >sub/g; rm -r /a/var/lib/tend/aside
  > publish over 'echo new | put inner/f; echo v=9 >defaults; echo "# more" >>shared/a; git rm -qr sub; git -c protocol.file.allow=always submodule -q add /lib.git sub'
  > on a sync; grep -r . /a/var/lib/tend/aside | cut -d/ -f8- | sort; tail -n 2 registry.d/a; ls sub; on a push -q
  kept local edits in /a/var/lib/tend/aside/..., out of the pull's way: defaults, inner/f, sub/g
  pulled ...: over
  nothing to change
  defaults:hidden=1
  inner/f:inner
  sub/g:mine
  # more
  motd
  v

Conflict markers are never pushed, and go with the next commit. A force-push leaves what the host had pushed in a branch.

  $ . /srv/tests/support/fleet.sh; cd /a/etc/tend; printf '<<<<<<< ours\nw=1\n=======\n' >>hosts.d/a; on a push; publish any :; on a sync; paste -s hosts.d/a
  > on a push -q; git -C /admin/etc/tend commit -q --allow-empty -m forced; git -C /admin/etc/tend push -qf origin HEAD; on a pull
  tend: /a/etc/tend/hosts.d/a:5: expected key=value
    Start the line with # if it is a comment.
  kept local edits in /a/var/lib/tend/aside/..., out of the pull's way: hosts.d/a
  pulled ...: any
  nothing to change
  x=2	z=theirs	y=mine	tend.textfile=/metrics/tend.prom	w=1
  kept local commits in the branch tend-aside-... of /a/etc/tend
  pulled ...: forced

A local commit of the fleet's files is not pushed, and a commit that cannot be checked out is not half applied.

  $ . /srv/tests/support/fleet.sh; cd /a/etc/tend; git commit -qm local --allow-empty; echo x=1 >>defaults; git commit -qm local defaults; on a push; git reset -q --hard HEAD~2
  > mount --bind -o ro shared shared; publish half 'echo v=10 >os.d/linux; echo x >shared/x'
  > on a sync 2>&1 | head -n 1; cat os.d/linux; umount shared; on a sync
  tend: a local commit changes defaults, which is not this host's own
    If that is for every host, run: git -C /a/etc/tend push
  tend: cannot pull, so the tree stays at ...: git checkout-index failed
  v=8
  pulled ...: half
  p: updated /out

A wrong branch changes nothing, a lost configuration is an error, and signers count for the commit that is there.

  $ . /srv/tests/support/fleet.sh; on a init /lib.git --branch none; git -C /a/etc/tend remote get-url origin; : >/a/etc/tend/.git/config; on a sync; on a init -q /srv/tree.git; on a sync
  > echo 'ann ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIA' >/signers; on a init -q --signers /signers; on a sync --no-pull; rm /a/var/lib/tend/allowed_signers
  tend: the repository has no branch "none"
    Name one with --branch.
  /srv/tree.git
  tend: cannot pull: /a/etc/tend/.git/config is damaged
    Run: tend init URL
  tend: commit ... is not signed by a key in /a/var/lib/tend/allowed_signers
    The tree is at that commit, so nothing is applied. Push one that is.

A tree that was there becomes a clone, and a repository may start empty. Others must not be able to write to it.

  $ . /srv/tests/support/fleet.sh; git init -q --bare -b main /srv/new.git; on b init -q --host b; on b add -q motd; on b init -q /srv/new.git; on b sync; on b push
  > on b init -q /srv/tree.git; on b sync; chown nobody /b/etc/tend/.git/config; on b pull 2>&1 | head -n 1
  pushed keys.d/hosts/b, playbooks.d/motd/description.txt, playbooks.d/motd/etc/defaults, playbooks.d/motd/etc/os.d/freebsd, playbooks.d/motd/playbook.ts, playbooks.d/motd/share/motd, registry.d/b
  tend: users other than root can write to /b/etc/tend/.git/config, and so could run code as root

A sync reads no more of a tree with 10,000 hosts than of one with two.

  $ . /srv/tests/support/fleet.sh; calls() { on a sync; strace -fo /tmp/trace -e trace=%file /opt/tend --root /a sync; grep -c -e '\.d/' /tmp/trace; }; few=$(calls)
  > publish many 'for dir in registry.d hosts.d keys.d/hosts; do seq -f "$dir/h%g" 10000 | xargs touch; done'; [ "$(calls)" = "$few" ] && ls /a/etc/tend/hosts.d | wc -l
  10001
