# shellcheck shell=sh
# The back ends of tests/contract/svc.t share these functions.

daemon=/srv/tests/support/daemon

setup() { :; }

# daemons NAME: prints how many daemons of that name are running.
daemons() { pgrep -cfx "/bin/bash $daemon $1" || [ $? -eq 1 ]; }

# kill_daemon NAME: kills the daemon without its init's knowledge.
kill_daemon() { pkill -KILL -fx "/bin/bash $daemon $1" && sleep 0.3; }

# boot_with PACKAGE...: replaces systemd, and boots.
boot_with() {
  ln -sf /bin/true /usr/bin/ischroot # Otherwise the package would wait for a running init.
  { apt-get update && apt-get install -y --no-install-recommends "$@"; } >/tmp/boot.log 2>&1
  sed -i /getty/d /etc/inittab
  exec /sbin/init
}

# in_chroot COMMAND: runs the command under another root directory that has the same things in it.
in_chroot() {
  unshare -m sh -c 'mount -t tmpfs tmpfs /mnt && for it in /*; do
    if [ -L "$it" ]; then cp -P "$it" /mnt; elif [ -d "$it" ] && [ "$it" != /mnt ]; then mkdir "/mnt$it" && mount --rbind "$it" "/mnt$it"; fi
  done && chroot /mnt sh -c "$0"' "$1"
}
