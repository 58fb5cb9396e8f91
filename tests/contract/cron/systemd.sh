# shellcheck shell=sh
. /srv/tests/support/systemd.sh
setup() { systemctl stop cron; }
