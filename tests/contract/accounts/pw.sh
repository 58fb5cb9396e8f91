# shellcheck shell=sh
setup() {
  release freebsd && stand_in pw /usr/sbin/pw
  rm /etc/shadow /etc/gshadow /usr/sbin/useradd /usr/sbin/usermod /usr/sbin/groupadd /usr/bin/gpasswd
  (umask 077 && sed -E 's/:x:([0-9]+:[0-9]+):/:*:\1::0:0:/' /etc/passwd >/etc/master.passwd)
}
hash_of() { grep "^$1:" /etc/master.passwd | cut -d: -f2; }
