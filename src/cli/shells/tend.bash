# shellcheck shell=bash
_tend() {
  # The dot makes a word of what is under the cursor, even if that is nothing yet.
  local words
  read -ra words <<<"${COMP_LINE:0:COMP_POINT}."
  words[${#words[@]} - 1]=${words[${#words[@]} - 1]%.}
  mapfile -t COMPREPLY < <("${1/#\~/$HOME}" completions --next -- "${words[@]:1}" 2>/dev/null | cut -f1)
}
complete -o default -F _tend tend
