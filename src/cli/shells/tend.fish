function __tend_next
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -l program $words[1]
    set -e words[1]
    $program completions --next -- $words "$current" 2>/dev/null | string match '*'
    or __fish_complete_path "$current"
end
complete -c tend -f -a '(__tend_next)'
