# shellcheck shell=sh
. /srv/tests/support/inits.sh
backend=sysv
boot() { boot_with sysvinit-core sysv-rc; }
up() { runlevel | grep 2 && ! pgrep -x rc; }
# define NAME [VERB-FOR-RELOAD]
define() {
  cat >"/etc/init.d/$1" <<END && chmod +x "/etc/init.d/$1"
#!/bin/sh
### BEGIN INIT INFO
# Provides: $1
# Required-Start:
# Required-Stop:
# Default-Start: 2 3 4 5
# Default-Stop: 0 1 6
### END INIT INFO
. /lib/lsb/init-functions
case \$1 in
start) $daemon $1 & echo \$! >/run/$1.pid ;;
stop) start-stop-daemon --stop --oknodo --retry 5 --remove-pidfile --pidfile /run/$1.pid ;;
restart) \$0 stop && \$0 start ;;
${2-reload}) kill -HUP \$(cat /run/$1.pid) ;;
status) status_of_proc -p /run/$1.pid $daemon $1 ;;
*) echo "Usage: \$0 start|stop|restart|status" && exit 2 ;;
esac
END
}
define_plain() { define "$1" other; }
starts_at_boot() { test -e /etc/rc2.d/S??"$1"; }
