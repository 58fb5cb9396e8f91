# shellcheck shell=sh
. /srv/tests/support/inits.sh
backend=runit
lacks='death plain' because='runit restarts a dead daemon by itself, and its reload is always a SIGHUP'
boot() { boot_with runit-init; }
up() { pgrep -x runsvdir; }
define() {
  mkdir -p "/var/log/$1"
  printf '#!/bin/sh\nexec %s %s\n' "$daemon" "$1" | put "/etc/sv/$1/run"
  printf '#!/bin/sh\nexec svlogd /var/log/%s\n' "$1" | put "/etc/sv/$1/log/run"
  chmod +x "/etc/sv/$1/run" "/etc/sv/$1/log/run"
}
starts_at_boot() { test -e "/etc/service/$1" -a ! -e "/etc/service/$1/down"; }
