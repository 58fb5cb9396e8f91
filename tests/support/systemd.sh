# shellcheck shell=sh
boot() { exec /lib/systemd/systemd; }
up() { systemctl is-system-running --wait | grep -Ex 'running|degraded'; }
