#!/bin/sh
# Prints the directory of a small Debian system for throwaway hosts, and makes it first if need be.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
version=$(cat "$0" "$here"/image/* | sha256sum | cut -c1-16)
image=${XDG_CACHE_HOME:-${HOME:-/root}/.cache}/tend-tests/image-$version

build() {
  # shellcheck disable=SC2016 # apt expands this.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
  new=$image.new
  rm -rf "$new"
  mkdir -p "${image%/*}"
  mmdebstrap --quiet --variant=apt --include=systemd,systemd-sysv,dbus,cron,procps,strace,acl,attr,apt-utils \
    --include=iproute2,openssl,xz-utils,git,age,mandoc,zsh,fish,busybox \
    --include=dnf,rpm,createrepo-c,zypper,pacman-package-manager,makepkg,libarchive-tools,libnss-extrausers \
    --customize-hook="$here/image/customize.sh" bookworm "$new" ${mirror:+"$mirror"}
  echo 'deb [trusted=yes] file:/srv/repo ./' >"$new/etc/apt/sources.list"
  mv "$new" "$image"
}

if ! [ -d "$image" ] || ! command -v systemd-nspawn >/dev/null || ! command -v shellcheck >/dev/null; then
  umask 022
  {
    apt-get update -qq || true # An unrelated source may be down.
    DEBIAN_FRONTEND=noninteractive apt-get install -qqy mmdebstrap systemd-container gcc libc6-dev make bzip2 shellcheck
    [ -d "$image" ] || build
  } >&2
fi
echo "$image"
