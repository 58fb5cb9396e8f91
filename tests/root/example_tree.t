The tree in etc-example renders for Debian, CentOS, Gentoo and FreeBSD.

Each system gets a root of its own, with a copy of the tree.

  $ for name in debian centos gentoo freebsd; do
  >   mkdir -p $name/etc
  >   cp -R "$CHECKOUT/etc-example" $name/etc/tend
  >   cp -R "$CHECKOUT/playbooks.d-example" $name/etc/tend/playbooks.d
  > done

The Debian host has its own port, and refuses passwords.

  $ "$TEND" sync --root debian --host debian.example.com --os linux-debian-12 | grep -e install -e start
  ssh: skipped: install package openssh-server
  ssh: skipped: start service ssh
  $ grep -hv -e '^#' -e '^$' debian/etc/ssh/sshd_config debian/etc/motd*
  PasswordAuthentication no
  PermitRootLogin prohibit-password
  Port 2222
  Include /etc/ssh/sshd_config.d/*.conf
  UsePAM yes
  Subsystem sftp /usr/lib/openssh/sftp-server
  debian.example.com (debian)
  Changes go through the tend tree.
  $ ls -d debian/var/*/tend debian/etc/motd*
  debian/etc/motd
  debian/var/lib/tend

On CentOS, the service is called sshd and sftp-server has another path.

  $ "$TEND" sync --root centos --host centos.example.com --os linux-centos-9 | grep -e install -e start
  ssh: skipped: install package openssh-server
  ssh: skipped: start service sshd
  $ grep -hv -e '^#' -e '^$' centos/etc/ssh/sshd_config centos/etc/motd*
  PermitRootLogin prohibit-password
  X11Forwarding no
  Include /etc/ssh/sshd_config.d/*.conf
  Port 22
  UsePAM yes
  Subsystem sftp /usr/libexec/openssh/sftp-server
  centos.example.com (centos)
  Changes go through the tend tree.
  $ ls -d centos/var/*/tend centos/etc/motd*
  centos/etc/motd
  centos/var/lib/tend

On Gentoo, the package has another name, and the host has its own message.

  $ "$TEND" sync --root gentoo --host gentoo.example.com --os linux-gentoo | grep -e install -e start
  ssh: skipped: install package net-misc/openssh
  ssh: skipped: start service sshd
  $ grep -hv -e '^#' -e '^$' gentoo/etc/ssh/sshd_config gentoo/etc/motd*
  PermitRootLogin prohibit-password
  Include /etc/ssh/sshd_config.d/*.conf
  Port 22
  UsePAM yes
  Subsystem sftp /usr/lib64/misc/sftp-server
  gentoo.example.com (gentoo)
  Builds run here at night.
  $ ls -d gentoo/var/*/tend gentoo/etc/motd*
  gentoo/etc/motd
  gentoo/var/lib/tend

FreeBSD needs no package, and keeps the message and the state in other places.

  $ "$TEND" sync --root freebsd --host freebsd.example.com --os freebsd-14 | grep -e install -e start
  ssh: skipped: start service sshd
  $ grep -hv -e '^#' -e '^$' freebsd/etc/ssh/sshd_config freebsd/etc/motd*
  PermitRootLogin no
  Include /etc/ssh/sshd_config.d/*.conf
  Port 22
  UsePAM yes
  Subsystem sftp /usr/libexec/sftp-server
  freebsd.example.com (freebsd)
  Changes go through the tend tree.
  $ ls -d freebsd/var/*/tend freebsd/etc/motd*
  freebsd/etc/motd.template
  freebsd/var/db/tend
