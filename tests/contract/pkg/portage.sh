# shellcheck shell=sh
backend=portage
lacks=lock because='emerge waits for its lock by itself'
setup() { release gentoo && stand_in emerge /usr/bin/emerge; }
by_hand() { emerge "$1"; }
downgrade() { emerge --oneshot =t/t-lib-1; }
publish() { touch /srv/published; }
