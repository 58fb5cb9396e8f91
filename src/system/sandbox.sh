# shellcheck shell=sh
# Run as `sh sandbox.sh [PATH ro|rw]...`, as the first process of new namespaces, this builds /run/root from
# the host's mounts, outermost first. Writes below the Nth go to /run/N/upper. It exits when stdin is closed.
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
    # The lower directory is given as ".", since a comma or colon in its path would split the options.
    options=$2,nodev,lowerdir=.,upperdir=$layer/upper,workdir=$layer/work,redirect_dir=nofollow,metacopy=off
    if ! (cd "$1" && mount -n -t overlay -o "$options" overlay "$root$1"); then
      # Some file systems, such as the EFI partition's, cannot be overlaid. That is fatal only for the root.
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
# Only harmless devices are copied, so that no disk is in reach and a chmod does not affect the host.
for name in null zero full random urandom; do cp -a /dev/$name $root/dev; done
ln -s /proc/self/fd $root/dev/fd
ln -s fd/0 $root/dev/stdin && ln -s fd/1 $root/dev/stdout && ln -s fd/2 $root/dev/stderr
mkdir -m 1777 $root/dev/shm $root/run/lock $root/run/tmp
echo ready
read -r _ || true
