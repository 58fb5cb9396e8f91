#!/bin/sh
# repos.sh TABLE: run in the image, builds the table's packages for apt, dnf and zypper, and pacman.
# Each holds /usr/share/t/NAME with its version. Those that are late wait in /srv/late, for a test to publish.
set -eu
mkdir -p /srv/repo /srv/rpm /srv/pacman /srv/late/repo /srv/late/rpm /srv/late/pacman

# line TEMPLATE VALUE: prints nothing for a dash.
# shellcheck disable=SC2059
line() { [ "$2" = - ] || printf "$1\n" "$2"; }

grep -v '^#' "$1" | while read -r name version needs conflicts provides replaces when; do
  out=/srv${when:+/$when} dir=$(mktemp -d)
  mkdir -p "$dir/usr/share/t" && chmod 755 "$dir" && cd "$dir"
  echo "$version" >"usr/share/t/$name"

  {
    printf 'pkgname = %s\npkgver = %s-1\narch = any\nsize = 1\n' "$name" "$version"
    line 'depend = %s' "$needs" && line 'conflict = %s' "$conflicts" && line 'provides = %s' "$provides"
    line 'replaces = %s' "$replaces" && line 'conflict = %s' "$replaces"
  } >.PKGINFO
  tar -czf "$out/pacman/$name-$version-1-any.pkg.tar.gz" .PKGINFO usr && rm .PKGINFO

  {
    printf 'Name: %s\nVersion: %s\nRelease: 1\nBuildArch: noarch\nSummary: test\nLicense: none\n' "$name" "$version"
    line 'Requires: %s' "$needs" && line 'Conflicts: %s' "$conflicts" && line 'Provides: %s' "$provides"
    line 'Obsoletes: %s' "$replaces"
    printf '%%description\n%%install\ncp -R %s/usr %%{buildroot}\n%%files\n/usr/share/t/%s\n' "$dir" "$name"
  } >/tmp/spec
  rpmbuild --quiet -bb -D "_topdir /tmp/rpm" -D "_rpmdir $out/rpm" -D '__os_install_post %{nil}' /tmp/spec

  mkdir DEBIAN etc
  echo stock >"etc/$name.conf"
  echo "/etc/$name.conf" >DEBIAN/conffiles
  {
    printf 'Package: %s\nVersion: %s\nArchitecture: all\nMaintainer: tend\nDescription: test\n' "$name" "$version"
    line 'Depends: %s' "$needs" && line 'Conflicts: %s' "$conflicts" && line 'Provides: %s' "$provides"
    line 'Replaces: %s' "$replaces" && line 'Breaks: %s' "$replaces"
  } >DEBIAN/control
  dpkg-deb --build . "$out/repo" >/dev/null
done

cd /srv/repo && apt-ftparchive packages . >Packages
createrepo_c --quiet /srv/rpm
repo-add --quiet /srv/pacman/t.db.tar.gz /srv/pacman/*.pkg.tar.gz
