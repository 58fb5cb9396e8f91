# shellcheck shell=sh
. /srv/tests/support/inits.sh
. /srv/tests/support/systemd.sh
backend=systemd
define_plain() {
  printf '[Install]\nWantedBy=multi-user.target\n[Service]\nExecStart=%s %s\n' "$daemon" "$1" >"/etc/systemd/system/$1.service"
}
define() { define_plain "$1" && echo 'ExecReload=kill -HUP $MAINPID' >>"/etc/systemd/system/$1.service"; }
starts_at_boot() { test -L "/etc/systemd/system/multi-user.target.wants/$1.service"; }
