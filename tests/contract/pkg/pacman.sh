# shellcheck shell=sh
backend=pacman
setup() {
  release arch && mkdir -p /var/lib/pacman
  printf '[options]\nSigLevel = Never\n[t]\nServer = file:///srv/pacman\n' >/etc/pacman.conf
}
by_hand() { pacman -S --noconfirm "$1"; }
downgrade() { pacman -U --noconfirm /srv/pacman/t-lib-1-1-any.pkg.tar.gz; }
publish() { cp /srv/late/pacman/* /srv/pacman && repo-add -q /srv/pacman/t.db.tar.gz /srv/late/pacman/*; }
hold_lock() { touch /var/lib/pacman/db.lck /tmp/held && eventually test ! -e /tmp/held && rm /var/lib/pacman/db.lck; }
