#!/bin/sh
# Prints the directory of a small Debian system for throwaway hosts, and makes it first if need be.
# The hosts have no network, so /srv/repo holds the packages that the tests install.
set -eu
image=${XDG_CACHE_HOME:-${HOME:-/root}/.cache}/tend-tests/image-$(sha256sum <"$0" | cut -c1-16)

# package NAME [CONTROL-LINE]: a package with one configuration file.
package() {
  dir=$new/tmp/$1
  mkdir -p "$dir/DEBIAN" "$dir/etc"
  echo stock >"$dir/etc/$1.conf"
  echo "/etc/$1.conf" >"$dir/DEBIAN/conffiles"
  printf 'Package: %s\nVersion: %s\nArchitecture: all\nMaintainer: tend\nDescription: test\n%s\n' \
    "$1" "${version:-1}" "${2-}" >"$dir/DEBIAN/control"
  dpkg-deb --build "$dir" "$new/srv/repo" >/dev/null
  rm -r "$dir"
}

build() {
  # shellcheck disable=SC2016 # apt expands this.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
  new=$image.new
  rm -rf "$new"
  mkdir -p "${image%/*}"
  # shellcheck disable=SC2016 # mmdebstrap gives its hooks the directory as $1.
  mmdebstrap --quiet --variant=apt --include=systemd,systemd-sysv,dbus,cron,procps,strace,acl,attr \
    --customize-hook='mkdir "$1/srv/repo"' \
    --customize-hook='APT_CONFIG=$MMDEBSTRAP_APT_CONFIG apt-get -qqy install --download-only --install-recommends \
      -o Dir::Cache::Archives="$1/srv/repo" openssh-server' \
    bookworm "$new" ${mirror:+"$mirror"}
  package t-lib
  package t-app 'Depends: t-lib'
  package t-plugin 'Depends: t-app'
  package t-rival 'Conflicts: t-app'
  package t-provider 'Provides: t-virtual'
  version=2 package t-lib
  (cd "$new/srv/repo" && apt-ftparchive packages . >Packages)
  echo 'deb [trusted=yes] file:/srv/repo ./' >"$new/etc/apt/sources.list"
  mv "$new" "$image"
}

if ! [ -d "$image" ] || ! command -v systemd-nspawn >/dev/null; then
  umask 022
  {
    apt-get update -qq || true # An unrelated source may be down.
    DEBIAN_FRONTEND=noninteractive apt-get install -qqy mmdebstrap systemd-container apt-utils
    [ -d "$image" ] || build
  } >&2
fi
echo "$image"
