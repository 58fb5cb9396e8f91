# shellcheck shell=sh
# With these functions in place of those of helpers.sh, a host boots systemd.
boot() { exec /lib/systemd/systemd; }
up() { systemctl is-system-running --wait | grep -Ex 'running|degraded'; }
