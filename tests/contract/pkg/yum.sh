# shellcheck shell=sh
. /srv/tests/contract/pkg/dnf.sh
backend=yum
lacks=marks because='yum 3 has no command to mark a package as a dependency'
setup() {
  release centos && rpm_source /etc/yum.repos.d/t.repo && echo 7 | put /etc/dnf/vars/releasever
  rm /usr/bin/dnf && cp /srv/tests/stand_ins/yum /usr/bin
}
hold_lock() { hold_pid_file /var/run/yum.pid; }
