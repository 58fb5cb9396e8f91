#compdef tend
_tend() {
  local -a found
  found=(${(f)"$($words[1] completions --next -- "${(@)words[2,CURRENT]}" 2>/dev/null)"})
  found=("${(@)found/$'\t'/:}")
  _describe tend found || _files
}
# It is either loaded from $fpath at the first Tab, or sourced.
if [[ $funcstack[1] == _tend ]]; then _tend "$@"; else compdef _tend tend; fi
