# shellcheck shell=sh
. /srv/tests/support/inits.sh
backend=rc.d
lacks=chroot because='tend does not detect a chroot on FreeBSD'
setup() {
  release freebsd
  cp /srv/tests/stand_ins/service /srv/tests/stand_ins/sysrc /usr/sbin && cp /srv/tests/stand_ins/rc.subr /etc
}
# The file, its $name and its rcvar all differ.
define_plain() {
  put "/usr/local/etc/rc.d/$1" <<END && chmod +x "/usr/local/etc/rc.d/$1"
#!/bin/sh
. /etc/rc.subr
name=$1_server
rcvar=$1d_enable command="$daemon $1" pidfile=/run/$1.pid extra_commands=${2-}
load_rc_config \$name
run_rc_command "\$1"
END
}
# This one is turned off in rc.conf.d, which wins over rc.conf, and ends with a second daemon, as sendmail does.
define() {
  define_plain "$1" reload
  printf '%sd_enable="NO"\nqueue_enable="YES"\n' "$1" | put "/etc/rc.conf.d/$1_server"
  cat >>"/usr/local/etc/rc.d/$1" <<END
name=queue rcvar=queue_enable command="env --ignore-signal=HUP sleep 900" pidfile=/run/$1-queue.pid
run_rc_command "\$1"
END
}
starts_at_boot() { (. /etc/rc.subr && load_rc_config "$1_server" && eval "test \"\$$1d_enable\" = YES"); }
