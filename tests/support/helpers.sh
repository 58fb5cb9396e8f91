# shellcheck shell=sh
# Functions for transcripts. $ROOT is the scratch root, or empty in a booted host.

# put PATH: writes stdin to a file, making its directory.
put() {
  mkdir -p "$(dirname "$1")" && cat >"$1"
}

# playbook NAME [BODY]: a playbook whose sync is BODY, on line 2. Without BODY, stdin is the whole file.
playbook() {
  if [ $# -eq 1 ]; then cat; else
    printf 'export async function sync({ config, file, pkg, svc, run, query, template, platform, log }) {\n%s\n}\n' "$2"
  fi | put "$ROOT/etc/tend/playbooks.d/$1/playbook.ts"
}

# snapshot DIR...: types, modes, owners, link targets and contents, without tend's own directories.
snapshot() {
  set -- "$@" \( -path '*etc/tend' -o -path '*var/lib/tend' \) -prune -o
  { find "$@" -printf '%p %y %m %U:%G %l\n' && find "$@" -type f -exec md5sum {} +; } | sort
}

# eventually COMMAND...: retries for up to 150 s.
eventually() {
  for _ in $(seq 300); do
    "$@" >/dev/null 2>&1 && return
    sleep 0.5
  done
  "$@"
}

# answers PORT: whether sshd greets on the loopback.
answers() {
  timeout 5 bash -c "head -c 7 </dev/tcp/127.0.0.1/$1 && echo" 2>/dev/null || echo "nothing on $1"
}
