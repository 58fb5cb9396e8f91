# shellcheck shell=sh
lacks=remote because="BusyBox's tools do not see a directory service"
setup() {
  rm /usr/sbin/useradd /usr/sbin/usermod /usr/sbin/groupadd /usr/bin/gpasswd
  for name in adduser addgroup delgroup chpasswd; do ln -sf /srv/busybox "/usr/sbin/$name"; done
}
hash_of() { getent shadow "$1" | cut -d: -f2; }
