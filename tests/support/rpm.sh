# shellcheck shell=sh
# The RPM back ends of tests/contract/pkg.t share these functions.

# rpm_source FILE: writes the test repository's definition to FILE. It also sets the database's path, which
# Debian's rpm would put in a home directory.
rpm_source() {
  echo '%_dbpath /var/lib/rpm' | put /etc/rpm/macros && rpm -i --justdb /srv/rpm/noarch/t-base-*
  printf '[t]\nname=t\nbaseurl=file:///srv/rpm\ngpgcheck=0\n' | put "$1"
}
downgrade() { rpm -U --oldpackage /srv/rpm/noarch/t-lib-1-1.noarch.rpm; }
publish() { cp -R /srv/late/rpm /srv && rm -r /srv/rpm/repodata && createrepo_c -q /srv/rpm; }

# hold_pid_file FILE: keeps a live process id in FILE for as long as /tmp/held exists.
hold_pid_file() {
  sh -c 'echo $$ >"$0"; touch /tmp/held; while [ -e /tmp/held ]; do sleep 0.1; done; rm "$0"' "$1"
}
