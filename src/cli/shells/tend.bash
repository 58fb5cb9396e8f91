# shellcheck shell=bash
_tend() {
  local words
  read -ra words <<<"${COMP_LINE:0:COMP_POINT-${#2}}"
  mapfile -t COMPREPLY < <("$1" completions --next -- "${words[@]:1}" "$2" 2>/dev/null | cut -f1)
}
complete -o default -F _tend tend
