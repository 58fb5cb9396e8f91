# shellcheck shell=sh
backend=pkg
lacks=virtual because='pkg installs by name or origin only'
setup() { release freebsd && stand_in pkg /usr/sbin/pkg; }
by_hand() { AUTOREMOVE=no pkg install -CUy "$1"; }
downgrade() { AUTOREMOVE=no pkg add -fA t-lib-1.pkg; }
publish() { touch /srv/published; }
hold_lock() { touch /tmp/held; }
