# Locales, colours, signals, and giving the terminal back.
# needs: tmux
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

RUN="marshalscope pair.bin 'int list list * string list list'"
is_ascii() { ! capture | LC_ALL=C grep -q '[^ -~]'; }
has_colour() { capture -e | grep -Eq $'\e''\[([0-9;]*;)?(3[0-8]|4[0-8])[;m]'; }
lacks_colour() { ! has_colour; }
is_restored() {
    [ "$(mux display -p -t "$WINDOW" '#{alternate_on}#{cursor_flag}#{mouse_any_flag}')" = 010 ] &&
        [ "$(stty -F "$(mux display -p -t "$WINDOW" '#{pane_tty}')" -g)" = "$(<modes)" ]
}

for way in "$RUN --ascii" "LC_ALL=C $RUN"; do
    launch 80 24 "$way"
    await shows '? help'
    press s s s s
    sees "$way respells symbols" 'p1 : Top list list' '4 Env'
    eventually "$way is all ASCII" is_ascii
    eventually "$way keeps the columns straight" is_straight 80
done

launch 80 24 "$RUN"
await shows '? help'
eventually "there is colour" has_colour
for way in "NO_COLOR=1 $RUN" "$RUN --color=never" "TERM=vt100 $RUN"; do
    launch 80 24 "$way"
    await shows '? help'
    eventually "$way has no colour" lacks_colour
done

# A shell would mend the modes itself, so `sleep` holds the terminal while they are looked at.
for ending in q TERM HUP QUIT SEGV ABRT; do
    open_shell 80 24
    enter "ulimit -c 0; (stty -g >modes; $RUN; echo \"exit \$?\"; sleep 600)"
    await shows '? help'
    if [ $ending = q ]; then press q; else kill -$ending "$(pgrep -P "$(program_id)")"; fi
    sees "$ending ends the program" 'exit ' '!? help'
    eventually "$ending restores the terminal" is_restored
done

open_shell 80 24
enter "$RUN"
await shows '? help'
press s C-c
sees "^C does not quit" 'q quits' 'step 1'
press C-z
sees "^Z suspends" Stopped '!? help'
resize 90 30
enter fg
press s
sees "fg resumes" 'step 2'
eventually "at the new size" is_straight 90
id=$(program_id)
open_shell 80 24
is_gone() { ! ps -o stat= -p "$id" | grep -qv Z; }
eventually "it ends with its terminal" is_gone

launch 80 24 "marshalscope - 'int list list * string list list' <pair.bin"
await shows '? help'
press s
sees "with the dump on standard input, the keyboard still works" 'step 1'

for way in "TERM=no-such-terminal $RUN" "TERM=dumb $RUN" "$RUN --plain"; do
    launch 80 24 "$way"
    sees "$way gives the line REPL" 'marshalscope>' '!? help'
done

# Reading a pipe that never ends is work that lasts on any machine.
mkfifo endless
open_screen 80 24 pair.bin
for key in Escape C-c; do
    (while printf x; do sleep 0.02; done >endless) &
    enter ':load endless'
    sees "long work shows progress" 'reading…' 'Esc stops it'
    press $key
    sees "$key stops it, and keeps the state" interrupted 'pair.bin' '!Esc stops it'
    wait $!
done
