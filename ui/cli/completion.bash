# Bash completion for marshalscope. Subcommands and options are read from the program's own help.

# The names in the indented lines of a help text, under one heading or under all.
_marshalscope_names() {
    sed -n "${1:+/^$1\$/,/^\$/}"'s/^  \([-a-zA-Z][-a-zA-Z]*\).*/\1/p'
}

_marshalscope_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen "$@")
}

_marshalscope_words() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

_marshalscope() {
    local program=${COMP_WORDS[0]/#\~/$HOME} current=${COMP_WORDS[COMP_CWORD]}
    local previous=${COMP_WORDS[COMP_CWORD - 1]} help subcommands subcommand='' word argument=''
    COMPREPLY=()

    # Bash makes three words of --color=never.
    if [[ $current == = ]]; then
        current=''
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    help=$("$program" --help --color=never 2>/dev/null) || return
    subcommands=$(_marshalscope_names Subcommands <<<"$help")
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ -z $subcommand ]] && grep -qxF -- "$word" <<<"$subcommands"; then
            subcommand=$word
            help+=$'\n'$("$program" "$word" --help --color=never 2>/dev/null)
        fi
    done
    if [[ $previous =~ ^-[-a-zA-Z]+$ ]]; then
        argument=$(sed -n "s/^  $previous \([^ ][^ ]*\).*/\1/p" <<<"$help" | head -n 1)
    fi

    case $argument in
    FILE) _marshalscope_files -f -- "$current" ;;
    DIR) _marshalscope_files -d -- "$current" ;;
    COMMAND) _marshalscope_words "$("$program" help --color=never | _marshalscope_names)" "$current" ;;
    *\|*) _marshalscope_words "$(tr '|' '\n' <<<"$argument" | grep '^[a-z]')" "$current" ;;
    ?*) ;;
    *)
        if [[ $current == -* ]]; then
            _marshalscope_words "$(_marshalscope_names <<<"$help" | grep '^-')" "$current"
        elif [[ $subcommand == help ]]; then
            _marshalscope_words "$("$program" help --color=never | _marshalscope_names)" "$current"
        elif [[ $subcommand == samples ]]; then
            _marshalscope_words "$("$program" samples --color=never | grep -o '^[a-z_]*')" "$current"
        else
            _marshalscope_files -f -- "$current"
            [[ -n $subcommand ]] ||
                mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -W "$subcommands" -- "$current")
        fi
        ;;
    esac
}

complete -F _marshalscope marshalscope
