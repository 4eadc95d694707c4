# Drives the real program in a tmux of its own. With UPDATE=1, `matches` rewrites the expected
# screens instead of comparing them.
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

EXPECTED=$TESTS/screen/expected
PATIENCE=${PATIENCE:-30} # seconds before a screen that does not come is a failure
unset TMUX COLUMNS LINES INPUTRC
cp "$SAMPLES"/*.bin "$SAMPLES"/*.ml "$TESTS"/pictures/*.bin "$TESTS/pictures/types.ml" .

printf '%s\n' 'set -g status off' 'set -s escape-time 0' 'set -s exit-empty off' \
    'set -s set-clipboard on' 'set -g default-terminal tmux-256color' >.tmux.conf
mux() { tmux -u -S "$SCRATCH/.tmux" -f "$SCRATCH/.tmux.conf" "$@"; }
stop_mux() { mux kill-server 2>/dev/null; }
CLEANUPS+=(stop_mux)

WINDOWS=0
# open_shell COLUMNS ROWS: a new terminal, with a shell at its prompt.
open_shell() {
    [ $WINDOWS = 0 ] || mux kill-session -t "$WINDOW"
    WINDOW=w$((++WINDOWS))
    mux new-session -d -s "$WINDOW" -x "$1" -y "$2" -c "$SCRATCH" \
        env PATH="$PATH" PS1='$ ' HISTFILE= bash --norc --noprofile
    await shows '$'
}

# launch COLUMNS ROWS SHELL-LINE: its exit status is printed after it, as "exit 0".
launch() {
    open_shell "$1" "$2"
    enter "$3; echo \"exit \$?\"; exec cat"
}

# open_screen COLUMNS ROWS ARGS...
open_screen() {
    local words=("${@:3}")
    launch "$1" "$2" "marshalscope ${words[*]@Q}"
    await shows '  q ' || { fail "marshalscope ${words[*]} opens" "$(capture)"; exit; }
}

# open_picture COLUMNS ROWS NAME: one of tests/pictures, at its type.
open_picture() { open_screen "$1" "$2" "$3.bin" "$3" -t types.ml && await shows '✓ fits'; }

press() { mux send-keys -t "$WINDOW" -- "$@"; }
write() { mux send-keys -t "$WINDOW" -l -- "$1"; }
enter() { write "$1" && press Enter; }
resize() { mux resize-window -t "$WINDOW" -x "$1" -y "$2"; }

# Rows and columns count from 1. Button 0 is the left one and 3 its release; 64 and 65 are the wheel.
mouse() {
    if [ "$(mux display -p -t "$WINDOW" '#{mouse_sgr_flag}')" = 1 ]; then
        write $'\e'"[<$(($1 == 3 ? 0 : $1));$3;$2$([ "$1" = 3 ] && echo m || echo M)"
    else
        mux send-keys -t "$WINDOW" -H 1b 5b 4d $(printf '%x ' $(($1 + 32)) $(($3 + 32)) $(($2 + 32)))
    fi
}
click() { mouse 0 "$1" "$2" && mouse 3 "$1" "$2"; }
# click_on TEXT
click_on() {
    local row=0 line before
    while IFS= read -r line; do
        ((++row))
        before=${line%%"$1"*}
        [ "$before" = "$line" ] || { click $row $(($(wc -L <<<"$before") + 1)); return; }
    done < <(capture)
}

capture() { mux capture-pane -p -t "$WINDOW" "$@"; }
# The id of the program that the shell is running.
program_id() { pgrep -P "$(mux display -p -t "$WINDOW" '#{pane_pid}')"; }

# shows TEXT...: each is on the screen, or with a leading "!" is not.
shows() {
    local text
    SCREEN=$(capture)
    for text in "$@"; do
        if [[ $text == '!'* ]]; then
            [[ $SCREEN != *"${text:1}"* ]] || return
        else
            [[ $SCREEN == *"$text"* ]] || return
        fi
    done
}

# await COMMAND...: polls until it succeeds.
await() {
    local deadline=$((SECONDS + PATIENCE))
    until "$@"; do
        ((SECONDS < deadline)) || return
        sleep 0.02
    done
}

# eventually NAME COMMAND...
eventually() {
    if await "${@:2}"; then pass "$1"; else fail "$1" "never true: ${*:2}" "$(capture)"; fi
}

# sees NAME TEXT...
sees() { eventually "$1" shows "${@:2}"; }

# The line above the keys: the selection, or a message.
status_starts() { [[ $(capture | tail -2 | head -1) == " $1"* ]]; }
# selects NAME PATH
selects() { eventually "$1" status_starts "$2 "; }

# Returns once the program has dealt with every key so far: its prompt has come and gone.
settle() {
    write ':settle' && await shows ':settle' && press C-c && await shows '!:settle'
}

is_screen() { capture | cmp -s - "$1"; }
# matches NAME: the whole screen is expected/NAME.txt.
matches() {
    settle
    [ -z "${UPDATE:-}" ] || capture >"$EXPECTED/$1.txt"
    if PATIENCE=3 await is_screen "$EXPECTED/$1.txt"; then
        pass "screen $1"
    else
        fail "screen $1" "UPDATE=1 accepts this change:" "$(capture | diff "$EXPECTED/$1.txt" -)"
    fi
}

# is_straight COLUMNS: every line between the header and the status line is that wide.
is_straight() {
    local line
    while IFS= read -r line; do
        [ "$(wc -L <<<"$line")" = "$1" ] || return
    done < <(capture | sed '1d' | head -n -2)
}
