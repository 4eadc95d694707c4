# The REPL with piped input, -e, and scripts.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

cp "$SAMPLES"/{pair.bin,cache.bin,cache.ml} .
PAIR='int list list * string list list'

# piped FILE LINE...
piped() { run "$1" < <(printf '%s\n' "${@:2}"); }

piped pair.bin '' '# a comment' "check $PAIR  # another"
same "no prompt and no echo" "$STATUS|$OUT|$ERR" "0|$(marshalscope check pair.bin "$PAIR")|"
piped pair.bin 'check int' value
expect "the status is the last verdict's" 1
piped pair.bin 'check int' "check $PAIR"
expect "a later verdict replaces it" 0
piped pair.bin chekc "check $PAIR"
expect "an error is reported, and the rest is run" 2 "did you mean check?" fits
piped pair.bin q chekc
expect "quit stops reading" 0
run pair.bin -e 'check int' -e value
expect "-e has the same status" 1 "2 objects"
run pair.bin -e bogus -e "check $PAIR"
expect "-e goes on after an error" 2 fits
run check cache.bin db -t cache.ml -e 'where --json'
expect "-e follows a subcommand" 1 '"verdict": "fails"'
run pair.bin < <(printf '\xef\xbb\xbfvalue\r\nvalue')
same "a byte-order mark, CRLF and no last newline" "$STATUS $(wc -l <.out)" "0 2"
run <pair.bin
expect "a dump is not taken for commands" 2 "give - as the file"

run -e check
expect "with no value, it says what to do" 2 "load FILE"
piped pair.bin step
expect "with no type, likewise" 2 "check int list"
piped pair.bin "check '$PAIR'"
expect "a type may be quoted as in the shell" 0 fits
piped pair.bin "check 'a list list * 'b list list --json" value
expect "--json lasts one line, and 'a opens no quote" 0 '"verdict": "fits"' "pair.bin: 2 objects"
piped pair.bin 'check int --rules paper'
expect "an option of the shell names its command" 2 'use `rules`'
piped pair.bin 'env --al'
expect "a misspelt option" 2 "did you mean --all?"
piped pair.bin 'reload now'
expect "a stray operand" 2 "reload takes no operand"
piped pair.bin 'step --help'
expect "--help on any line" 0 "step 3"
cp pair.bin 'a --json b.bin'
piped cache.bin "load 'a --json b.bin'" 'load "a --json b.bin"' 'load a\ --json\ b.bin' 'load ~/pair.bin'
same "files are quoted as in the shell" "$STATUS $(grep -c '\.bin: 2 objects' .out)" "0 4"
piped pair.bin 'load none.bin' 'types none.ml' 'value 7' 'check nonsense' "check $PAIR"
expect "errors lose nothing" 2 fits

piped pair.bin 'type t = {' '  first : cell list;' 'value : cell list }' 'and cell =' '  | Empty' '' \
    '  (* a | comment *)' '  | Full of int' 'check t'
expect "a declaration over several lines" 0 fits
piped pair.bin 'type t = {' "check $PAIR"
expect "an unfinished one swallows no command" 2 fits
piped pair.bin 'type t = int' 'check t' "type t = $PAIR" check
expect "the type follows a new declaration" 0 fails fits
piped pair.bin 'type t = t' 'check t' 'check t' "check $PAIR"
same "a cyclic type never fits" "$STATUS $(grep -c fits .out)" "2 1"

piped pair.bin 'set notation paper' 'set ascii on' 'set limit nesting=50' 'rules paper' 'set --json'
same "set" "$(tail -n 1 .out | jq -c '[.notation, .ascii, .rules, .limits.nesting]')" \
    '["paper",true,"paper",50]'
piped pair.bin 'set json on' value 'set json off' value
expect "set json" 0 '"objects": 2' "pair.bin: 2 objects"
piped pair.bin 'set colour on'
expect "an unknown setting" 2 "notation|ascii"

printf 'type t =\r\n  int list list * _\r\n# ⊤\r\ncheck t\r\n' >good.script
iconv -f UTF-8 -t UTF-16 good.script >wide.script
piped pair.bin 'source good.script' 'source wide.script'
same "scripts in CRLF and UTF-16" "$STATUS $(grep -c fits .out)" "0 2"
printf 'value\n\nbogus\ncheck _\n' >bad.script
piped pair.bin 'source bad.script'
expect "a script's error has its line" 2 "bad.script:3: unknown command bogus"
same "and stops the script" "$(grep -c fits .out)" 0
printf 'source loop.script\nsource loop.script\n' >loop.script
piped pair.bin 'source loop.script' 'check _'
expect "a script cannot source itself for ever" 2 "source itself" fits
echo 'check int' >fails.script
piped pair.bin 'source fails.script'
expect "a script's verdict counts" 1

piped "$CASES/truncated.bin" 'check _'
expect "a damaged value opens with a warning, and never fits" 2 "warning:" "explored" "error:"

# Here files change between two commands, so each command is awaited.
coproc marshalscope cache.bin db -t cache.ml 2>&1
# shellcheck disable=SC2153 # bash sets it
repl=$COPROC_PID
tell() {
    local line
    printf '%s\nrules ocaml --json\n' "$1" >&"${COPROC[1]}"
    OUT='' ERR='' STATUS=0
    while IFS= read -r -t 60 line <&"${COPROC[0]}" && [[ $line != '{"rules"'* ]]; do
        OUT+=$line$'\n'
    done
}
tell check
expect "the cache fails at first" 0 "fails at"
rm cache.ml
tell reload
expect "reload reports a missing file" 0 "error:" "cache.ml"
echo 'type db = {' >cache.ml
tell reload
expect "and a broken one" 0 "error:"
tell where
expect "and loses nothing" 0 "fails at"
sed 's/quota : float/quota : int/' "$SAMPLES/cache.ml" >cache.ml
tell reload
expect "reload checks again" 0 fits
cat pair.bin >cache.bin
tell check
expect "a rewritten dump is noticed, and the old one kept" 0 fits "cache.bin has changed"
tell reload
expect "reload reads it" 0 "fails at ."
echo quit >&"${COPROC[1]}"
wait "$repl"
same "the errors on the way decide the status" $? 2

mkdir lib
echo 'type t = int list list' >lib/inner.ml
echo 'type t = Inner.t * _' >outer.ml
piped pair.bin 'types outer.ml' 'check t' 'include lib' check
expect "include completes what was partial" 0 partial fits
run pair.bin _ -t <(echo "type t = $PAIR") -e 'include lib' -e reload -e 'check t'
expect "declarations from a pipe are never lost" 2 "cannot be read again" fits

piped pair.bin 'module M = struct' 'open List' 'type e = int t' 'end' 'open M' 'check e list * _'
expect "modules are declared and opened at the prompt" 0 "fits e list * _"
piped pair.bin 'open pair.bin'
expect "open is not load" 2 'read a dump with `load`'
piped pair.bin 'module M = struct' 'check _'
expect "a command ends an unfinished module" 2 "error:" "fits _"
ocaml_dump stop.bin 'Stop 1' 'exception Stop of int'
piped stop.bin 'exception Stop of' '  string' 'check exn'
expect "so are exceptions" 1 "fails at .Stop"
piped stop.bin 'exception Stop of int * int' 'check exn'
expect "an exception's size leaves out its name" 1 "takes 2 arguments, and the block has 1 after"
