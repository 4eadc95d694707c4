# The command line, the output, the help, the mouse and lessons.
# needs: tmux
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

open_screen 80 24
sees "with no file it says what to do" 'No file is open' ':load FILE'
press j s Tab 3 z / z
write ':load pair.b'
press Tab
sees "Tab completes a file" ':load pair.bin'
press Enter
sees "with no type it says what to do" 'no type' ':check TYPE' '2 Value'
write ':re'
press Tab
sees "Tab lists the candidates" Completions reload reverse
press C-u
write 'heck int lisXt'
press Left Left DC Home c End
sees "the editing keys work" ':check int list' '!Completions'
press Enter
sees "a type given later is checked" '✗ fails' '3 Check'
press : Up Up
sees "Up recalls a command" ':load pair.bin'
press C-c
await shows ': command'
press : C-r h e c
sees "^R searches the history" 'reverse-i-search' 'check int list'
press C-c
sees "^C leaves the line" '!reverse-i-search' ': command'
same "the history is saved" "$(grep -c 'check int list' "$XDG_STATE_HOME/marshalscope/history")" 1
enter ':frobnicate'
sees "an error is shown, and ends nothing" 'error: unknown command frobnicate'

enter ':help'
sees "long output opens a panel" '┏ help' '1-19 of'
press G
sees "which scrolls" '!1-19 of' 'quit'
press q
sees "q closes it" '!┏ help' '3 Check'
press v
sees "v brings it back" '┏ help'
press q '?'
sees "help has the commands' keys and the screen's" 'apply one rule' 'rewind to step 0'
enter /maximise
sees "help can be searched" 'maximise the pane'
press q

enter ':check int list list * string list list'
sees "a verdict stays out of the way" '✓ fits' 's step' '!┏ check'
press s s s
await shows 'step 3'
click_on 'tuple '
sees "a click on a step goes to it" 'step 2'
click_on '6 Bytes'
sees "a click on a tab shows that pane" '┏ 2 Value · 6 Bytes' 'a0'
click_on '04 01'
selects "a click on a byte selects its item" .1
click_on '40 40'
selects "an integer too" '.0[0]'
click_on '2 Value'
await shows '▾ .0'
click_on '.1 →p1'
selects "a click selects a row" .1
mouse 64 18 10
selects "the wheel moves" .
press j b 0 c
sees "b sets a breakpoint" 'breakpoint 1' '◆'

open_screen 80 24 cache.bin db -t cache.ml
await shows '✗ fails'
sed -i 's/quota : float/quota : int/' cache.ml
press r
sees "r reloads and checks again" '✓ fits' '!✗'
echo 'type db = {' >cache.ml
press r
sees "a broken declaration loses nothing" 'cache.ml:' '✓ fits'

cat pair.bin cycle.bin >two.bin
open_screen 80 24 two.bin
press '>'
sees "> opens the next value" 'value 1 of 2' '1 cycle'
press '<' '<'
sees "< stops at the first" 'value 0 of 2' "the file's first value"

open_screen 80 24 lesson 3
sees "a lesson opens beside the panes" '1 of ' 'Space'
asks() { shows 'Enter answer' || { press Space && settle && false; }; }
eventually "Space goes on to a question" asks
sees "with the live machine" '3 Check' 'step '
press Enter
sees "Enter asks for the answer" 'your answer:'
enter 'Top list list'
sees "and the next beat opens with it" '4 of' '▶p1 : ⊤ list list'
press BSpace
sees "Backspace goes back" '3 of'
press q
sees "q leaves the lesson" 'No file is open'
