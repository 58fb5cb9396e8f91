Three hosts on a private bridge, with real sshd, and a git remote that they reach through ssh too.

  $ . /srv/tests/support/fleet.sh; { apt-get -qq update; apt-get -qq install --no-install-recommends openssh-server sudo; } >/dev/null 2>&1
  > rm -r /var/cache/tend; /opt/tend --version >/dev/null
  > for key in .ssh/id_ed25519 signing stranger; do mkdir -p ~/.ssh; ssh-keygen -qN '' -t ed25519 -f ~/$key; done; cp ~/.ssh/id_ed25519.pub ~/.ssh/authorized_keys
  > useradd -mp '*' ann; put ~ann/.ssh/authorized_keys <~/.ssh/id_ed25519.pub; echo 'ann ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/ann; echo "admin $(cat ~/signing.pub)" >~/signers
  > echo "10.9.0.* $(cat /etc/ssh/ssh_host_ed25519_key.pub)" >~/.ssh/known_hosts; for n in 1 2 3 9; do printf 'Host h%s\n HostName 10.9.0.%s\n' $n $n; done >~/.ssh/config
  > printf 'Host h3\n ProxyJump h2\nHost h9\n ConnectTimeout 1\nHost *\n KexAlgorithms curve25519-sha256\n' >>~/.ssh/config; echo '127.0.0.1 h1 h2 h3' >>/etc/hosts
  > ip link add br0 up type bridge; ip addr add 10.9.0.254/24 dev br0; mkdir -p /run/sshd; /usr/sbin/sshd; for n in 1 2 3; do start_host $n; done
  > for n in 1 2 3; do eventually ssh h$n true; done; ssh h1 dpkg -r git >/dev/null; ssh h3 hostname
  h3
  $ . /srv/tests/support/fleet.sh; new_remote; cd /admin/etc/tend; git remote set-url origin 10.9.0.254:/srv/tree.git
  > git config gpg.format ssh; git config user.signingkey ~/signing; git config branch.main.remote origin; git config branch.main.merge refs/heads/main
  > publish first 'echo v=1 >defaults; echo app | put roles.d/web/playbooks; for n in 1 2 3; do echo @web | put registry.d/h$n; done
  >   playbook app "await file.write(\"/srv/out\", config(\"v\") + config(\"pw\", \"\") + \"\n\"); assert(config(\"v\") !== \"bad\", \"it is bad\")"' -S
  > admin ssh h1 -- sync
  h1: tend is not installed; see --bootstrap
  h1  failed (127) ... s
  tend: 1 of 1 host failed
  [1]

Bootstrap installs tend, git where it is missing, and the tree, and brings back each host's public key.

  $ . /srv/tests/support/fleet.sh; admin ssh --bootstrap --signers ~/signers --sudo --parallel 1 'ann@h*' -- sync -q; git -C /admin/etc/tend status -su
  ann@h1: (pkg): installed package git
  ann@h1: pulled ...: first
  ann@h1: Next: tend diff, tend sync, tend schedule
  ann@h2: pulled ...: first
  ann@h2: created /etc/tend
  ann@h2: this host is h2
  ann@h2: installed /usr/local/bin/tend
  ann@h2: Next: tend diff, tend sync, tend schedule
  ann@h3: pulled ...: first
  ann@h3: created /etc/tend
  ann@h3: this host is h3
  ann@h3: installed /usr/local/bin/tend
  ann@h3: Next: tend diff, tend sync, tend schedule
  ann@h1  ok ... s
  ann@h2  ok ... s
  ann@h3  ok ... s
  ?? keys.d/hosts/h1
  ?? keys.d/hosts/h2
  ?? keys.d/hosts/h3
  $ cat >/tmp/lib <<'END'
  > . /srv/tests/support/fleet.sh
  > outs() { cat /run/h[123]/upper/srv/out | paste -sd' '; }
  > END
  > . /tmp/lib; outs
  1 1 1

One commit reaches all, with a secret for their role.

  $ . /tmp/lib; publish second 'echo v=2 >defaults; echo -sesame | admin secret set -q --role web pw 2>/dev/null' -S; admin ssh -q @web -- sync; outs
  h1  ok ... s
  h2  ok ... s
  h3  ok ... s
  2-sesame 2-sesame 2-sesame

A broken commit is rolled back, and the next one heals them.

  $ . /tmp/lib; publish broken 'echo v=bad >defaults' -S; admin ssh --parallel 1 -- sync; outs
  > publish mended 'echo v=3 >defaults; admin secret rm -q --role web pw' -S; admin ssh -q -- sync >/dev/null; outs
  h1: pulled ...: broken
  h1: app: updated /srv/out
  h1: app: rolled back: restored /srv/out
  h1: tend: app: /etc/tend/playbooks.d/app/playbook.ts:2: it is bad
  h2: pulled ...: broken
  h2: app: updated /srv/out
  h2: app: rolled back: restored /srv/out
  h2: tend: app: /etc/tend/playbooks.d/app/playbook.ts:2: it is bad
  h3: pulled ...: broken
  h3: app: updated /srv/out
  h3: app: rolled back: restored /srv/out
  h3: tend: app: /etc/tend/playbooks.d/app/playbook.ts:2: it is bad
  h1  failed (1) ... s
  h2  failed (1) ... s
  h3  failed (1) ... s
  tend: 3 of 3 hosts failed
  2-sesame 2-sesame 2-sesame
  3 3 3

An unsigned commit is refused, and so is a stranger's, and a host's own.

  $ . /tmp/lib; publish unsigned 'echo v=evil >defaults'; admin ssh h1 -- sync; publish stranger 'cp ~/stranger.pub allowed_signers' -S/root/stranger; admin ssh -- sync 2>&1 | grep -c 'is not signed'; outs
  > publish signed 'echo v=4 >defaults' -S; admin ssh -q h1 -- var x 1 >/dev/null; admin ssh h1 -- push 2>&1 | grep -c 'Every host would refuse'
  h1: tend: cannot pull, so the tree stays at ...: commit ... is not signed by a key in /var/lib/tend/allowed_signers
  h1:   Push one that is.
  h1  failed (1) ... s
  tend: 1 of 1 host failed
  3
  3 3 3
  1

A rolling change stops at the host that fails.

  $ . /tmp/lib; publish rolling 'echo v=bad | put hosts.d/h2' -S; admin ssh -q --batch 1 @web -- sync; outs
  h2: tend: app: /etc/tend/playbooks.d/app/playbook.ts:2: it is bad
  h1  ok ... s
  h2  failed (1) ... s
  h3  not run
  tend: 1 of 3 hosts failed
  4 3 3

A host that is cut off from the remote keeps converging.

  $ . /tmp/lib; ssh h1 'ip route add prohibit 10.9.0.254/32 metric 1 table 9; ip rule add ipproto 6 dport 22 table 9; echo edited >/srv/out'
  > admin ssh h1 -- sync 2>&1 | grep -v '^h1:  '; outs
  h1: tend: cannot pull, so the tree stays at ...: git fetch failed
  h1: app: updated /srv/out
  h1  failed (1) ... s
  tend: 1 of 1 host failed
  4 3 3

Arguments arrive as typed. A host that is down, or whose key is not known, is reported.

  $ . /tmp/lib; admin ssh -q h3 -- var -- odd "-a 'b' \"c\" \$(id) \\ * ! é" >/dev/null; admin ssh --json h3 -- var odd | grep stdout
  > admin ssh h3 -- diff --set v=9 >/dev/null; echo $?; sed -i 's/^10.9.0.\*/10.9.0.1/' ~/.ssh/known_hosts; admin ssh --parallel 1 h2 h9 -- status; admin ssh 'db*' -- sync; admin ssh h1 sync
        "stdout": "-a 'b' \"c\" $(id) \\ * ! é\n",
  3
  h2: Host key verification failed.
  h9: ssh: connect to host 10.9.0.9 port 22: ...
  h2  unreachable ... s
  h9  unreachable ... s
  tend: 2 of 2 hosts failed
  tend: no host in the tree's registry.d matches db*
  tend: tend's arguments are missing
    Put them after --, as in: tend ssh @web -- sync
  [2]

Without a remote, bootstrap copies the tree.

  $ . /tmp/lib; ssh h1 rm -r /etc/tend /var/lib/tend; git -C /admin/etc/tend remote remove origin
  > (cd /admin/etc/tend; echo "*.key" >.git/info/exclude; age-keygen 2>/dev/null | tee my.key >stray; admin ssh --bootstrap h1; rm stray; admin ssh --set v=1 h1 -- sync)
  > admin ssh -q --bootstrap h1 -- sync; admin ssh --bootstrap 10.9.0.1; ssh h1 ls -A /etc/tend /var/tmp | paste -s
  tend: /admin/etc/tend/stray is a private key
    Move it out of the tree.
  tend: --set would not reach the hosts
    Put it after --.
  h1: warning: the tree had another key for h1; its secrets need: tend secret rekey
  h1  ok ... s
  10.9.0.1: this host is h1 already; reach it by that name
  10.9.0.1  failed (1) ... s
  tend: 1 of 1 host failed
  /etc/tend:	allowed_signers	defaults	deno.json	hosts.d	keys.d	os.d	playbooks.d	registry.d	roles.d	secrets.d	tend.d.ts		/var/tmp:
