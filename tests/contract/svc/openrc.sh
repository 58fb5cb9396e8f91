# shellcheck shell=sh
. /srv/tests/support/inits.sh
backend=openrc
boot() { boot_with sysvinit-core openrc; }
up() { grep -x default /run/openrc/softlevel && ! pgrep -x openrc; }
# Debian leaves OpenRC's start-stop-daemon out, so `start` writes the record by which OpenRC sees a crash.
# `stop` fails for a daemon that has died.
define_plain() {
  cat >"/etc/init.d/$1" <<END && chmod +x "/etc/init.d/$1"
#!/sbin/openrc-run
pidfile=/run/$1.pid
start() {
  $daemon $1 >>/var/log/$1.log 2>&1 & echo \$! >\$pidfile
  mkdir -p /run/openrc/daemons/$1 && echo pidfile=\$pidfile >/run/openrc/daemons/$1/001
}
stop() { start-stop-daemon --stop --retry 5 --pidfile \$pidfile; }
END
}
define() {
  define_plain "$1"
  echo 'extra_started_commands=reload; reload() { kill -HUP "$(cat $pidfile)"; }' >>"/etc/init.d/$1"
}
starts_at_boot() { rc-update show default | grep -w "$1" >/dev/null; }
