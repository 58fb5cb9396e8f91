# shellcheck shell=sh
setup() { :; }
hash_of() { getent shadow "$1" | cut -d: -f2; }
