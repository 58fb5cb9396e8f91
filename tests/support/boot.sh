#!/bin/sh
# boot.sh IMAGE WORK TEND NSPAWN-ARGS...: runs a host on a throwaway overlay until its PID 1 ends.
# Start it in a mount namespace of its own.
set -eu
image=$1 work=$2 tend=$3
shift 3
mount -t tmpfs -o mode=755 tmpfs /run
mount -t tmpfs tmpfs "$work"
mkdir "$work/upper" "$work/scratch" "$work/root"
mount -t overlay -o "lowerdir=$image,upperdir=$work/upper,workdir=$work/scratch" overlay "$work/root"
install -m 755 "$tend" "$work/root/opt/tend"
# It is the same runtime, and unpacking it would take each host a second.
mkdir -m 700 "$work/root/var/cache/tend"
runtime=$(grep -am1 -o 'tend-runtime-[0-9a-f]\{20\}' "$tend")
ln -s /srv/deno "$work/root/var/cache/tend/$runtime"
for bind; do
  case $bind in *:/srv/deno) deno=${bind#*=} && touch -r "${deno%:*}" "$work/root/var/cache/tend/.$runtime.stamp" ;; esac
done
echo box >"$work/root/etc/hostname"

# Each host's systemd needs a control group of its own.
groups=
for entry in systemd:name=systemd unified: .:; do
  parent=/sys/fs/cgroup/${entry%%:*}$(sed -n "s/^[0-9]*:${entry#*:}://p" /proc/self/cgroup)
  [ -f "$parent/cgroup.procs" ] || continue
  mkdir "$parent/${work##*/}"
  groups="$groups $parent/${work##*/}"
done
(
  for group in $groups; do echo 0 >"$group/cgroup.procs"; done
  exec systemd-nspawn -q -D "$work/root" -M box --register=no --keep-unit --private-network --console=passive "$@"
) || true
for group in $groups; do find "$group" -depth -type d -exec rmdir {} +; done
