# shellcheck shell=sh
# sh sandbox.sh [PATH ro|rw]...: as the first process of new namespaces, builds /run/root from the host's mounts,
# outermost first. What is written below the Nth goes to /run/N/upper. Lives until its stdin is closed.
set -eu
mount -n -t tmpfs -o mode=755 tmpfs /run
root=/run/root
mkdir $root
count=0
while [ $# -gt 0 ]; do
  layer=/run/$count
  mkdir $layer $layer/work
  if [ -d "$1" ]; then
    mkdir $layer/upper && chown --reference="$1" $layer/upper && chmod --reference="$1" $layer/upper
    # From within, since a path may hold the characters that part these options.
    options=$2,nodev,lowerdir=.,upperdir=$layer/upper,workdir=$layer/work,redirect_dir=nofollow,metacopy=off
    if ! (cd "$1" && mount -n -t overlay -o "$options" overlay "$root$1"); then
      # Such as the EFI partition, which an overlay cannot lie on.
      [ "$1" != / ]
      mount -n --bind -o ro,nodev "$1" "$root$1"
      echo "read-only $count"
    fi
  elif [ -f "$1" ] && [ "$2" = rw ]; then
    cp -p "$1" $layer/upper && mount -n --bind $layer/upper "$root$1"
  elif [ -f "$1" ]; then
    mount -n --bind -o ro "$1" "$root$1"
  fi
  count=$((count + 1))
  shift 2
done

mount -n -t proc -o ro proc $root/proc
mount -n -t sysfs -o ro sysfs $root/sys
mount -n -t tmpfs -o mode=755 tmpfs $root/run
mount -n -t tmpfs -o mode=755 tmpfs $root/dev
# Copies, so that no disk is in reach and a chmod stays here.
for name in null zero full random urandom; do cp -a /dev/$name $root/dev; done
ln -s /proc/self/fd $root/dev/fd
ln -s fd/0 $root/dev/stdin && ln -s fd/1 $root/dev/stdout && ln -s fd/2 $root/dev/stderr
mkdir -m 1777 $root/dev/shm $root/run/lock $root/run/tmp
echo ready
read -r _ || true
