# The line REPL on a terminal: completion, history, repetition and ^C.
# needs: ocaml tmux
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

cp "$SAMPLES"/{cache.bin,cache.ml,pair.bin} .
HISTORY=$XDG_STATE_HOME/marshalscope/history
terminal new-session -d -s keeper

# await WINDOW PATTERN: until a line of the window matches.
await() {
    local try
    for ((try = 0; try < 600; try++)); do
        terminal capture-pane -p -t "$1:" >screen.txt
        grep -qE -- "$2" screen.txt && return
        sleep 0.05
    done
    return 1
}
sees() { if await "$2" "$3"; then pass "$1"; else fail "$1" "wanted: $3" "$(<screen.txt)"; fi; }
keys() { terminal send-keys -t "$1:" "${@:2}"; }

# open WINDOW ARGS
open() {
    terminal new-session -d -s "$1" -x 100 -y 50 "marshalscope --plain $2; echo left with \$?; read -r _"
    await "$1" '^marshalscope> ?$'
}

open one 'cache.bin -t cache.ml'
sees "it greets" one '^cache.bin: .* objects'

# completes NAME TYPED WHOLE
completes() {
    keys one C-u C-l
    keys one -l "$2"
    keys one Tab
    sees "Tab completes $1" one "^marshalscope> $3\$"
}
completes "a command" constr constraints
completes "an option" 'env --a' 'env --all'
completes "a file" 'load pa' 'load pair.bin'
completes "a type" 'check (int * gro' 'check \(int \* group'
completes "a shipped module" 'check Hashtb' 'check Hashtbl\.'
completes "a rule" 'break rech' 'break recheck'
completes "a setting" 'set notation p' 'set notation paper'
touch 'two words.bin'
completes "a file with a blank" 'load tw' 'load "two words.bin"'
keys one C-u 'start db' Enter
await one 'step 0'
completes "a path" 'break .us' 'break .users'
completes "a deeper path" 'break .users[0].gr' 'break .users\[0\].group'

keys one C-u C-l 'step --json' Enter Enter Enter
sees "an empty line steps again" one '"step": 3'
keys one 'bogus'
await one '> bogus$'
keys one C-c
await one '> bogus\^C$'
keys one 'where' Enter
sees "^C drops the line and keeps the state" one '^step 3'
keys one C-l 'type t =' Enter
sees "an unfinished declaration asks for more" one '^ +\.\.\.>'
keys one '| A' Enter '| B of t' Enter Enter 'check t' Enter
sees "an empty line ends it" one '^fails at'

open two 'pair.bin'
keys two Up
sees "history is saved at once" two '> check t$'
keys two C-u 'value 0' Enter C-d
sees "^D leaves" two 'left with 0'
keys one 'quit' Enter
sees "a verdict at the prompt is no exit status" one 'left with 0'
same "two at once lose no history" "$(tail -n 3 "$HISTORY" | xargs)" "check t value 0 quit"

cp "$TESTS/released/1/history" "$HISTORY"
open old ''
keys old Up Up Enter Up Up Enter
sees "a history of version 1 is recalled" old '^fits int list list'

rm -r "$XDG_STATE_HOME"
touch "$XDG_STATE_HOME"
ocaml_dump long.bin 'List.init 1_000_000 Fun.id'
open three "long.bin 'int list'"
keys three trace Enter
await three '\[[0-9]{3,}'
keys three C-c
sees "^C stops a long command, with no history file" three 'interrupted at step [0-9]+'
step=$(grep -oE 'interrupted at step [0-9]+' screen.txt)
keys three where Enter
sees "and the machine stays there" three "^step ${step##* },"

mkfifo never
keys three 'load never' Enter
await three '> load never$'
until keys three C-c && terminal capture-pane -p -t three: | grep -q 'error: .*never' ||
    ((++tries > 100)); do sleep 0.1; done
sees "^C ends a wait for input" three 'error: .*never'

terminal new-session -d -s narrow -x 44 -y 30 'marshalscope check cache.bin db -t cache.ml; read -r _'
sees "a long hint wraps between words, under its column" narrow '^ {12}group\.quota is int$'
