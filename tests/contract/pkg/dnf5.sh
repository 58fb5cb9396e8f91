# shellcheck shell=sh
. /srv/tests/contract/pkg/dnf.sh
setup() {
  release fedora && rpm_source /etc/yum.repos.d/t.repo && echo 43 | put /etc/dnf/vars/releasever
  cp /srv/tests/stand_ins/dnf5 /usr/bin && ln -sf dnf5 /usr/bin/dnf && mkdir -p /run/dnf
  # With this setting, dnf skips unknown names unless tend overrides it.
  printf '[main]\nstrict=False\n' | put /etc/dnf/dnf.conf
}
hold_lock() {
  flock /run/dnf/rpmtransaction.lock sh -c 'touch /tmp/held; while [ -e /tmp/held ]; do sleep 0.1; done'
}
