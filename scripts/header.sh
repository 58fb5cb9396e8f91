#!/bin/sh
# tend: a Unix host configures itself. The program and its runtime follow this header, gzipped.
# They are unpacked once into a private cache; after that, this header starts no process but the runtime.
# shellcheck disable=SC3067 # Every sh on Linux and the BSDs has test -O.

die() {
  printf 'tend: %s\n  %s\n' "$1" "$2" >&2
  exit 1
}

# unpack FILE OFFSET SIZE. The rename makes it safe for two first runs to race.
unpack() {
  new=$(mktemp "$cache/tend-new.XXXXXX") || die "cannot write to $cache" "$elsewhere"
  if ! tail -c "+$(($(head -n @HEADER_LINES@ <"$0" | wc -c) + $2 + 1))" <"$0" | head -c "$3" | gzip -dc >"$new"; then
    rm -f "$new"
    die "cannot unpack $0 into $cache" "Check that gzip is installed, the disk has 100 MB free, and the file is whole."
  fi
  chmod 700 "$new"
  if [ "$1" = "$runtime" ] && ! "$new" --version >/dev/null; then
    rm -f "$new"
    die "the runtime does not start from $cache" \
      "It needs @TARGET@ with glibc 2.27 or later (CentOS 8, not 7), and no noexec mount. Elsewhere, use tend.js."
  fi
  sync "$new" 2>/dev/null || sync
  mv -f "$new" "$1"
}

if [ -n "${TEND_CACHEDIR-}" ]; then
  cache=$TEND_CACHEDIR
elif [ -O / ]; then
  cache=/var/cache/tend
elif [ -n "${XDG_CACHE_HOME-}" ]; then
  cache=$XDG_CACHE_HOME/tend
else
  home=${HOME:-$(getent passwd "$(id -u)" | cut -d: -f6)}
  cache=${home:+$home/.cache/tend}
fi
elsewhere="Set TEND_CACHEDIR to the absolute path of a directory that only you can write to."
case $cache in /*) ;; *) die "there is no place for the runtime's cache" "$elsewhere" ;; esac
script=$cache/tend-@SCRIPT_HASH@.js
runtime=$cache/tend-runtime-@RUNTIME_HASH@

if ! { [ -O "$cache" ] && [ -O "$script" ] && [ -O "$runtime" ]; }; then
  (
    PATH=/usr/bin:/bin:${PATH-}
    (umask 022 && mkdir -p "${cache%/*}/") && (umask 077 && mkdir -p "$cache") || die "cannot make $cache" "$elsewhere"
    [ -O "$cache" ] && [ -z "$(find "$cache/." -prune \( -perm -020 -o -perm -002 \))" ] ||
      die "other users can write to $cache" "$elsewhere"
    find "$cache/." ! -name . -prune -type f -mtime +30 \
      \( -name 'tend-new.*' -o -name 'tend-runtime-*' -o -name 'tend-*.js' \) \
      ! -name "${runtime##*/}" ! -name "${script##*/}" -exec rm -f {} + 2>/dev/null
    [ -O "$script" ] || unpack "$script" 0 @SCRIPT_SIZE@
    [ -O "$runtime" ] || unpack "$runtime" @SCRIPT_SIZE@ @RUNTIME_SIZE@
  ) || exit 1
fi

TEND_SELF=$0 DENO_DIR=$cache/deno exec "$runtime" run @RUN_FLAGS@ "$script" "$@"
