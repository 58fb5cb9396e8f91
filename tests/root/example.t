etc-example renders for Debian, CentOS, Gentoo and FreeBSD.

  $ for pair in debian:linux-debian-12 centos:linux-centos-9 gentoo:linux-gentoo freebsd:freebsd-14; do
  >   name=${pair%:*}; mkdir -p $name/etc; echo "== $name"
  >   cp -R "$CHECKOUT/etc-example" $name/etc/tend; cp -R "$CHECKOUT/playbooks.d-example" $name/etc/tend/playbooks.d
  >   "$TEND" sync --root $name --host $name.example.com --os ${pair#*:} | grep -e 'install' -e 'start'
  >   grep -hv -e '^#' -e '^$' $name/etc/ssh/sshd_config $name/etc/motd*; ls -d $name/var/*/tend $name/etc/motd*
  > done
  == debian
  ssh: skipped: install package openssh-server
  ssh: skipped: start service ssh
  PasswordAuthentication no
  PermitRootLogin prohibit-password
  Port 2222
  Include /etc/ssh/sshd_config.d/*.conf
  UsePAM yes
  Subsystem sftp /usr/lib/openssh/sftp-server
  debian.example.com (debian)
  Changes go through the tend tree.
  debian/etc/motd
  debian/var/lib/tend
  == centos
  ssh: skipped: install package openssh-server
  ssh: skipped: start service sshd
  PermitRootLogin prohibit-password
  X11Forwarding no
  Include /etc/ssh/sshd_config.d/*.conf
  Port 22
  UsePAM yes
  Subsystem sftp /usr/libexec/openssh/sftp-server
  centos.example.com (centos)
  Changes go through the tend tree.
  centos/etc/motd
  centos/var/lib/tend
  == gentoo
  ssh: skipped: install package net-misc/openssh
  ssh: skipped: start service sshd
  PermitRootLogin prohibit-password
  Include /etc/ssh/sshd_config.d/*.conf
  Port 22
  UsePAM yes
  Subsystem sftp /usr/lib64/misc/sftp-server
  gentoo.example.com (gentoo)
  Builds run here at night.
  gentoo/etc/motd
  gentoo/var/lib/tend
  == freebsd
  ssh: skipped: start service sshd
  PermitRootLogin no
  Include /etc/ssh/sshd_config.d/*.conf
  Port 22
  UsePAM yes
  Subsystem sftp /usr/libexec/sftp-server
  freebsd.example.com (freebsd)
  Changes go through the tend tree.
  freebsd/etc/motd.template
  freebsd/var/db/tend
