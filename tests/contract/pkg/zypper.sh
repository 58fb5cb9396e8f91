# shellcheck shell=sh
. /srv/tests/support/rpm.sh
backend=zypper
setup() { release opensuse && rpm_source /etc/zypp/repos.d/t.repo; }
by_hand() { zypper -n install "$1"; }
hold_lock() { hold_pid_file /run/zypp.pid; }
