The bundled playbooks, against the real programs. ssh has files of its own.

  $ /opt/tend init -q; apt-get -qq update 2>/dev/null; tend add motd | tail -n 1; tend sync; tend del -q motd
  motd: added

users: the accounts stay on del.

  $ tend var -q users.ann.key.laptop 'ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA ann@laptop'
  > tend var -q users.ann.groups adm; tend var -q users.ann.sudo nopasswd; tend var -q users.bo.shell /bin/sh
  > tend add users; tend sync; su ann -c 'sudo -n id -un' 2>/dev/null; su bo -c 'sudo -n id -un' 2>&1 | tail -n 1
  users: copied the bundled playbook to /etc/tend/playbooks.d/users
  users: installed package sudo
  users: created user ann
  users: added ann to group adm
  users: added to /home/ann/.ssh/authorized_keys: ssh-ed25519 AAAA...AAAAAAAA ann@laptop
  users: created user bo
  users: created /etc/sudoers.d/tend-users
  users: added
  root
  sudo: a password is required
  $ tend sync --set users.ann.sudo=true; tend sync --set users.ann.shel=/bin/sh; tend del users
  tend: users: /etc/tend/playbooks.d/users/playbook.ts:...: users.ann.sudo must be yes, nopasswd or no
  tend: users: /etc/tend/playbooks.d/users/playbook.ts:...: users.ann.shel means nothing; see the playbook's etc/defaults
  users: removed /etc/sudoers.d/tend-users
  users: removed from /home/ann/.ssh/authorized_keys: ssh-ed25519 AAAA...AAAAAAAA ann@laptop
  users: removed ann from group adm
  users: kept sudo: its keep key is set
  users: deleted

sysctl: a container may set only its own network's keys, so no other is tried.

  $ get() { sysctl -n net.ipv4.ip_default_ttl net.ipv4.ip_local_port_range | paste -s; }; get
  > tend var -q sysctl.net.ipv4.ip_default_ttl 70; tend var -q sysctl.net.ipv4.ip_local_port_range '40000 50000'; tend add sysctl; tend sync; get
  > tend var -q sysctl.net.ipv4.ip_default_ttl 80; tend sync -q; sysctl -qw net.ipv4.ip_default_ttl=9; tend sync -q; get
  > tend sync -q --set sysctl.net.ipv4.ip_default_ttl=90 --set sysctl.net.ipv4.nonesuch=1; get; cat /etc/sysctl.d/99-tend.conf; tend del -q sysctl; get
  64	32768	60999
  sysctl: copied the bundled playbook to /etc/tend/playbooks.d/sysctl
  sysctl: created /etc/sysctl.d/99-tend.conf
  sysctl: added to /etc/sysctl.d/99-tend.conf: net.ipv4.ip_default_ttl=70
  sysctl: ran sysctl -w net.ipv4.ip_default_ttl=70
  sysctl: added to /etc/sysctl.d/99-tend.conf: net.ipv4.ip_local_port_range=40000 50000
  sysctl: ran sysctl -w 'net.ipv4.ip_local_port_range=40000 50000'
  sysctl: added
  70	40000	50000
  80	40000	50000
  tend: sysctl: /etc/tend/playbooks.d/sysctl/playbook.ts:...: sysctl -w net.ipv4.nonesuch=1 failed with exit code 1
    sysctl: cannot stat /proc/sys/net/ipv4/nonesuch: No such file or directory
  80	40000	50000
  net.ipv4.ip_default_ttl=80
  net.ipv4.ip_local_port_range=40000 50000
  64	32768	60999

ntp: a container may not set the clock, so chronyd runs with -x. There is no time source to reach.

  $ umount /etc/localtime; apt-get -qq install systemd-timesyncd >/dev/null 2>&1
  > printf '[Unit]\nConditionCapability=\nConditionVirtualization=\n[Service]\nExecStart=\nExecStart=!/usr/sbin/chronyd -x\n' | put /etc/systemd/system/chrony.service.d/test.conf
  > tend var -q ntp.servers '127.0.0.2, 127.0.0.3'; tend add ntp; tend sync; chronyc -n sources | grep -o '127[0-9.]*'; tend del ntp
  ntp: copied the bundled playbook to /etc/tend/playbooks.d/ntp
  ntp: removed package systemd-timesyncd
  ntp: installed package chrony...
  ntp: changed in /etc/chrony/chrony.conf: #pool 2.debian.pool.ntp.org iburst
    it was: pool 2.debian.pool.ntp.org iburst
    the old file is saved as /var/lib/tend/saved/...-chrony.conf
  ntp: added to /etc/chrony/chrony.conf: 4 lines, from # BEGIN tend: ntp
  ntp: restarted service chrony
  ntp: added
  127.0.0.2
  127.0.0.3
  ntp: removed from /etc/chrony/chrony.conf: 4 lines, from # BEGIN tend: ntp
  ntp: changed in /etc/chrony/chrony.conf: pool 2.debian.pool.ntp.org iburst
    it was: #pool 2.debian.pool.ntp.org iburst
  ntp: removed package chrony...
  ntp: installed package systemd-timesyncd
  ntp: deleted

nginx: a fault anywhere in its configuration keeps the reload from happening.

  $ page() { bash -c "exec 3<>/dev/tcp/127.0.0.1/$1 && printf 'GET / HTTP/1.0\r\nHost: box\r\n\r\n' >&3 && tail -n 1 <&3"; }
  > tend add nginx; tend sync; page 80; tend var -q nginx.port 8080; tend sync; page 8080
  > echo 'nonsense;' >/etc/nginx/conf.d/other.conf; tend sync --set nginx.port=81; rm /etc/nginx/conf.d/other.conf; page 8080
  nginx: copied the bundled playbook to /etc/tend/playbooks.d/nginx
  nginx: installed package nginx (with nginx-common)
  nginx: created /var/www/site/
  nginx: created /var/www/site/index.html
  nginx: created /etc/nginx/conf.d/tend-site.conf
  nginx: reloaded service nginx
  nginx: added
  <p>nginx runs on box.
  nginx: updated /etc/nginx/conf.d/tend-site.conf
  nginx: reloaded service nginx
  <p>nginx runs on box.
  nginx: updated /etc/nginx/conf.d/tend-site.conf
  nginx: rolled back: restored /etc/nginx/conf.d/tend-site.conf
  tend: nginx: /etc/tend/playbooks.d/nginx/playbook.ts:...: ... [emerg] ...: unknown directive "nonsense" in /etc/nginx/conf.d/other.conf:1
    nginx: configuration file /etc/nginx/nginx.conf test failed
  <p>nginx runs on box.

Gentoo's and FreeBSD's nginx.conf read no conf.d.

  $ sed -i /conf.d/d /etc/nginx/nginx.conf; tend sync --set nginx.has_conf_d=no; tend del nginx
  nginx: added to /etc/nginx/nginx.conf: include /etc/nginx/conf.d/tend-site.conf;
  nginx: reloaded service nginx
  nginx: removed from /etc/nginx/nginx.conf: include /etc/nginx/conf.d/tend-site.conf;
  nginx: removed /etc/nginx/conf.d/tend-site.conf
  nginx: removed /var/www/site/index.html
  nginx: removed /var/www/site
  nginx: removed package nginx (with nginx-common)
  nginx: deleted

firewall: tried from another network namespace. ssh listens on a port that no key and no file names.

  $ apt-get -qq install --no-install-recommends openssh-server nftables >/dev/null 2>&1; mkdir -p /run/sshd; /usr/sbin/sshd -p 2200
  > perl -MIO::Socket::INET -e '@s = map { IO::Socket::INET->new(Listen => 99, LocalPort => $_) } 81, 82, 2222; sleep 900' >/dev/null 2>&1 &
  > unshare -n sleep 900 >/dev/null 2>&1 & echo $! >/tmp/peer; eventually pgrep -fx "sleep 900"; ip link add v0 type veth peer v1 netns $!; ip addr add 192.0.2.1/24 dev v0; ip link set v0 up
  > nsenter -t $! -n sh -c 'ip addr add 192.0.2.2/24 dev v1; ip link set v1 up'; nft add table ip others; cat >/tmp/lib <<'END'
  > open() { for port in 81 82 2200 2222; do nsenter -t "$(cat /tmp/peer)" -n timeout 2 bash -c ": </dev/tcp/192.0.2.1/$port" && echo $port & done | sort -n | paste -sd' '; }
  > END
  > . /tmp/lib; eventually nsenter -t $! -n bash -c ': </dev/tcp/192.0.2.1/81'; open; tend var -q firewall.tcp 81; tend add firewall; tend sync; open
  81 82 2200 2222
  firewall: copied the bundled playbook to /etc/tend/playbooks.d/firewall
  firewall: created /etc/tend-firewall.nft
  firewall: created /etc/systemd/system/tend-firewall.service
  firewall: enabled service tend-firewall
  firewall: started service tend-firewall
  firewall: added
  81 2200
  $ . /tmp/lib; tend var -q ssh.port 2222; tend sync -q; open; tend sync --set firewall.tcp=99999 2>&1 | head -n 1; tend sync --set 'firewall.tcp=80;flush'; open
  81 2200 2222
  tend: firewall: /etc/tend/playbooks.d/firewall/playbook.ts:...: /usr/sbin/nft -c -f '%s' rejected the new /etc/tend-firewall.nft, so it was not put in place
  tend: firewall: /etc/tend/playbooks.d/firewall/playbook.ts:...: firewall.tcp has "80;flush", which is no port
  81 2200 2222

While sshd is down, its ports stay open. The ssh playbook does not move it to one that is closed.

  $ . /tmp/lib; kill "$(cat /run/sshd.pid)"; systemctl stop ssh; tend sync; nft list table inet tend | grep -o '[0-9]* accept comment "ssh"'
  > systemctl start ssh; tend add -q ssh --set ssh.port=2300
  22 accept comment "ssh"
  2200 accept comment "ssh"
  2222 accept comment "ssh"
  tend: ssh: /etc/tend/playbooks.d/ssh/playbook.ts:...: the firewall drops port 2300. Sync it first, with that port in firewall.tcp if need be.
  [1]

A table that was flushed comes back.

  $ . /tmp/lib; nft delete table inet tend; tend sync; open; tend del firewall; open 2>/dev/null; nft list tables
  firewall: updated /etc/tend-firewall.nft
  firewall: reloaded service tend-firewall
  81 2222
  firewall: stopped service tend-firewall
  firewall: disabled service tend-firewall
  firewall: removed /etc/systemd/system/tend-firewall.service
  firewall: removed /etc/tend-firewall.nft
  firewall: deleted
  81 82 2222
  table ip others
