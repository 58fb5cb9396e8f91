# shellcheck shell=sh
backend=apt
setup() { :; }
by_hand() { apt-get install -qqy "$1"; }
downgrade() { dpkg -i /srv/repo/t-lib_1_all.deb; }
publish() { cp /srv/late/repo/* /srv/repo && cd /srv/repo && apt-ftparchive packages . >Packages; }
hold_lock() {
  python3 -c 'import fcntl, os; fcntl.lockf(os.open("/var/lib/dpkg/lock-frontend", os.O_RDWR), fcntl.LOCK_EX)
os.system("touch /tmp/held; while [ -e /tmp/held ]; do sleep 0.1; done")'
}
