# shellcheck shell=sh
backend=apk
setup() { release alpine && stand_in apk /sbin/apk; }
by_hand() { apk add "$1"; }
downgrade() { apk add t-lib=1-r0 && sed -i /^t-lib=/d /etc/apk/world; }
publish() { touch /srv/published; }
hold_lock() { touch /tmp/held; }
