# shellcheck shell=sh
. /srv/tests/support/rpm.sh
backend=dnf
setup() { release centos && rpm_source /etc/yum.repos.d/t.repo && echo 9 | put /etc/dnf/vars/releasever; }
by_hand() { dnf-3 -y install "$1"; }
hold_lock() { hold_pid_file /var/lib/dnf/rpmdb_lock.pid; }
