# shellcheck shell=bash
# bash bridge.bash SCRIPT COMMAND [KEY VALUE]...: runs a playbook's function for that command, with Bashtard's
# helpers. The pairs fill BASHTARD_PLATFORM. The helpers reach tend through files in this file's private directory.

__tend_dir=${BASH_SOURCE[0]%/*} __tend_script=$1 __tend_function=playbook_$2
export BASHTARD_COMMAND=$2
shift 2
# shellcheck disable=SC2034 # The playbook reads these.
declare -A BASHTARD_PLATFORM=() BASHTARD_PLAYBOOK_VARS=()
while (($#)); do
  BASHTARD_PLATFORM[$1]=$2
  shift 2
done
exec 2>&1 {__tend_out}>&1

# Every private name starts with __tend_, so that it cannot clash with a function or variable of the script.

# __tend_call NAME WORD...: has tend run a helper, prints its output and returns its status. Each process has its own
# files, so calls may overlap. A failed call exits the main shell. If it fails in a subshell, tend kills the script.
__tend_call() {
  local - __tend_file=$__tend_dir/$BASHPID __tend_caller=$__tend_script __tend_frame=1 __tend_reply='' __tend_pipe __tend_parts
  set +eux +C
  while [[ ${BASH_SOURCE[__tend_frame]} == "${BASH_SOURCE[0]}" ]]; do ((__tend_frame++)); done
  [[ ${BASH_SOURCE[__tend_frame]} ]] && __tend_caller=${BASH_SOURCE[__tend_frame]}:${BASH_LINENO[__tend_frame - 1]}
  [[ $__tend_caller == "$__tend_dir"/clean:* ]] && __tend_caller=$__tend_script:${__tend_caller##*:}
  builtin printf '%s\0' "$__tend_caller" $((BASHPID == $$)) "$@" >"$__tend_file.words" || __tend_abort
  [[ -p $__tend_file ]] || command -p mkfifo "$__tend_file" || __tend_abort
  exec {__tend_pipe}<>"$__tend_file"
  __tend_signal "$BASHPID"
  until builtin read -r -n 1 -t 1 -u "$__tend_pipe" __tend_reply || [[ $__tend_reply ]]; do __tend_signal ''; done
  exec {__tend_pipe}<&-
  ((__tend_reply < 2)) || builtin exit 1
  # The output is read in parts, since a variable cannot hold a NUL. tend has added one NUL at its end.
  builtin mapfile -t -d '' __tend_parts <"$__tend_file.out"
  builtin printf %s "${__tend_parts[0]}"
  ((${#__tend_parts[@]} < 2)) || builtin printf '\0%s' "${__tend_parts[@]:1}"
  return "$__tend_reply"
}

# The output stays open if tend is killed, so that a running command can end. Printing alone would not fail then.
__tend_signal() {
  builtin kill -0 "$PPID" 2>/dev/null || __tend_abort
  (builtin printf '%s%s\n' "${__tend_dir##*/}" "$1" >&"$__tend_out") || __tend_abort
}

# If tend cannot be reached, the script must not go on with empty answers.
__tend_abort() { builtin kill -KILL 0; }

for __tend_name in config config_for config_subkeys config_subkeys_for file_template pkg svc die \
  debug info notice warn crit alert emerg; do
  eval "$__tend_name() { __tend_call $__tend_name \"\$@\"; }"
done

tend_file() {
  local __tend_input=$__tend_dir/$BASHPID.in
  command -p cat >|"$__tend_input" || __tend_call die 'tend_file cannot read its content'
  __tend_call tend_file "$@"
}

playbook_path() {
  case ${1-base} in
  base) builtin printf %s "$BASHTARD_ETCDIR/playbooks.d/$BASHTARD_PLAYBOOK" ;;
  data)
    command -p mkdir -p "$BASHTARD_ETCDIR/data.d/$BASHTARD_PLAYBOOK" || __tend_call die 'cannot make the data directory'
    builtin printf %s "$BASHTARD_ETCDIR/data.d/$BASHTARD_PLAYBOOK"
    ;;
  *) __tend_call die "playbook_path has no \"$1\": give base or data" ;;
  esac
}

__tend_digest() {
  local __tend_line
  __tend_line=$(if [[ ${BASHTARD_PLATFORM[os]} == freebsd ]]; then command -p sha256; else command -p sha256sum; fi) &&
    builtin printf '%s\n' "${__tend_line%% *}"
}

# These two print nothing for what does not exist yet, so that a hash from before can be compared with one from after.
file_hash() {
  [[ ! -e $1 ]] || __tend_digest <"$1" || __tend_call die "file_hash cannot read $1"
}

dir_hash() (
  [[ -e $1 ]] || return 0
  CDPATH='' builtin cd -- "$1" || __tend_call die "dir_hash cannot enter $1"
  command -p find . -type f -print0 | LC_ALL=C command -p sort -z | while IFS='' builtin read -r -d '' __tend_path; do
    builtin printf '%s\0' "$__tend_path" && file_hash "$__tend_path"
  done | __tend_digest
)

tmpfile() { command -p mktemp || __tend_call die 'tmpfile cannot make a file'; }
tmpdir() { command -p mktemp -d || __tend_call die 'tmpdir cannot make a directory'; }
datetime() { command -p date -u +%Y-%m-%dT%H:%M:%SZ; }
chgdir() { { [[ ${1-} ]] && builtin cd -- "$1"; } || __tend_call die "chgdir cannot enter \"${1-}\""; }

# join_args [-c SEPARATOR] WORD...
join_args() {
  local __tend_separator=,
  [[ ${1-} == -c ]] && __tend_separator=$2 && shift 2
  builtin printf %s "${1-}"
  while shift && (($#)); do builtin printf %s "$__tend_separator$1"; done
  return 0
}

# The script is sourced outside any function, or its `declare` would make local variables.
# shellcheck source=/dev/null
if [[ -e $__tend_dir/clean ]]; then source "$__tend_dir/clean"; else source "$__tend_script"; fi

declare -F playbook_sync >/dev/null || __tend_call die 'it defines no playbook_sync'
if [[ $__tend_function == playbook_del ]]; then
  declare -F playbook_del >/dev/null || exit 0
else
  declare -F playbook_add >/dev/null || __tend_function=playbook_sync
  for __tend_name in "${!BASHTARD_PLAYBOOK_VARS[@]}"; do
    [[ ${BASHTARD_PLAYBOOK_VARS[$__tend_name]} != required ]] || __tend_call require "$__tend_name"
  done
fi

# With the trace attribute, the function inherits the RETURN trap, which records its last command.
declare -ft "${__tend_function?}"
trap '__tend_last=$BASH_COMMAND' RETURN
"$__tend_function"
__tend_status=$?
trap - RETURN
[[ ${__tend_last-} == *__tend_* ]] && __tend_last=''
# A guard that is false, as in `[[ $BASHTARD_COMMAND == add ]] && return`, is no failure. A subshell leaves no trace.
((__tend_status == 0)) ||
  [[ ${__tend_last-} =~ ^(\[\[? |test |\(\() && $(declare -f) == *"$__tend_last && "[!\(]* ]] ||
  __tend_call die "$__tend_function returned $__tend_status${__tend_last:+, after: $__tend_last}"

# A background job may still have calls to make. One that runs for over 3 s more is assumed to be a daemon.
for ((__tend_status = 0; __tend_status < 60; __tend_status++)); do
  [[ $(jobs -pr) ]] || break
  command -p sleep 0.05
done
