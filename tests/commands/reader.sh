# The verdict is about the OCaml that will read the file.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"
. "$TESTS/wire.sh"

WRITERS=$TESTS/writers

# reads FILE TYPE RANGE RELEASE:STATUS...: who can read it, as OLDEST..NEWEST, and some verdicts.
reads() {
    local name="${1##*/} : ${2:0:50}" trial
    run check "$1" "$2" --json --no-hints
    expect_json "$name" '.readers | if . then "\(.oldest_ocaml // "")..\(.newest_ocaml // "")" else "none" end' "$3"
    for trial in "${@:4}"; do
        run check "$1" "$2" --no-hints --ocaml "${trial%:*}"
        expect "$name, for ${trial%:*}" "${trial#*:}"
        run trace "$1" "$2" --ocaml "${trial%:*}" --rules paper
        expect "$name, for ${trial%:*}, traced" "${trial#*:}"
    done
}

reads "$WRITERS/ocaml5-buffer.bin" Buffer.t 5.0.. 4.14:1 5.0:0
reads "$WRITERS/ocaml5-random.bin" Random.State.t 5.0.. 4.14:1 5.3:0
reads "$WRITERS/ocaml5-containers.bin" '(string, int) Hashtbl.t * int Queue.t * string Stack.t' 4.03.. 4.02:1 4.03:0
reads "$WRITERS/ocaml5-atomics.bin" 'float Atomic.t * string Atomic.t' 4.03.. 5.2:0
reads "$WRITERS/ocaml5-atomics.bin" 'float Atomic.t * int Atomic.t' none
DYNARRAYS='float Dynarray.t * float Dynarray.t * (string, int) Hashtbl.t Dynarray.t * int Dynarray.t'
reads "$WRITERS/ocaml5-dynarrays.bin" "$DYNARRAYS" 5.3.. 5.2:1 5.3:0
reads "$WRITERS/ocaml5-dynarrays.bin" "${DYNARRAYS/string/int}" none
reads "$WRITERS/ocaml5-float16.bin" _ 5.2.. 5.1:1 5.2:0
reads "$WRITERS/ocaml5-compressed.bin" 'string list' 5.1.. 5.0:1 5.1.1:0
reads "$WRITERS/javascript-few-empty-arrays.bin" 'int array list' 4.03.. 4.14:0
reads "$WRITERS/javascript-many-empty-arrays.bin" 'int array list' 5.0.. 4.14:1 5.0:0

message 2 8 C0 28 "$(hex_of 'hello...')" 45 48 0401 >buffer4.bin
message 1 3 A0 40 40 >stack.bin
message 4 11 A0 41 90 B0 21 61 41 40 >table3.bin
message 1 3 12 5F6900 00000001 >old-custom.bin
message 1 2 08 000004F5 41 >tag245.bin
reads buffer4.bin Buffer.t 4.03..4.14 4.14:0 5.0:1
reads stack.bin 'int Queue.t' ..4.02 4.02:0 4.03:1
reads table3.bin '(string, int) Hashtbl.t' ..3.12 3.12:0 4.00:1
reads old-custom.bin int32 4.03..4.14 4.07:0 5.0:1
reads tag245.bin _ 4.03..4.14 5.0:1
run check stack.bin 'int Queue.t'
expect "an old layout fails, and names the option" 1 'only OCaml 4.02 and earlier' '--ocaml 4.02'
message 2 6 A0 A0 41 40 41 >full-stack.bin
run check full-stack.bin 'int Queue.t'
same "not if that release would refuse it too" "$STATUS $(grep -c -e --ocaml <<<"$OUT")" "1 0"
run check buffer4.bin Buffer.t
expect "the verdict says who can read it" 0 'only OCaml 4.03 to 4.14' 'Buffer.t as in OCaml 4.14 and earlier'
run check "$WRITERS/ocaml5-containers.bin" '(string, int) Hashtbl.t * int Queue.t * _'
same "unless any will do" "$OUT" 'fits (string, int) Hashtbl.t * int Queue.t * _'
run stack.bin 'int Queue.t' -e 'set ocaml 4.02' -e check -e set
expect "at the prompt" 0 'fits int Queue.t' 'ocaml               4.02'
run check stack.bin _ --ocaml 4.20
expect "a release that never was" 2 'no release of OCaml'

OLD_BUFFER="C0 21 61 40 41 0401" NEW_BUFFER="B0 A0 21 61 41 40 0401"
message 6 19 A0 "$OLD_BUFFER" "$NEW_BUFFER" >both.bin
run check both.bin 'Buffer.t * Buffer.t'
expect "layouts of two releases" 1 'fails at .1' 'the rest of the value needs OCaml 4.03 to 4.14'
message 5 15 A0 12 5F6900 00000001 "$NEW_BUFFER" >both.bin
reads both.bin 'int32 * Buffer.t' none 4.14:1 5.3:1
cat buffer4.bin "$WRITERS/ocaml5-buffer.bin" >both.bin
run check both.bin Buffer.t --value all
expect "values of two releases" 0 'no one release of OCaml can read them all'

run lint buffer4.bin Buffer.t --strict --json
expect "lint knows the layouts" 1
expect_json "and their releases" '[.findings[0].kind, .newest_ocaml]' '["layout","4.14"]'
run lint buffer4.bin Buffer.t --strict --ocaml 4.14
expect "none is a finding for its own release" 0 '4.14 loads it'
run lint buffer4.bin Buffer.t --strict --ocaml 5.3
expect "but is for another" 1 '5.3 cannot read it'
message 1 5 18 5F7A00 0000000C 0000000000000018 00 00000009 000000000000000001 >z.bin
for file in z.bin "$WRITERS/ocaml5-compressed.bin"; do
    run lint "$file" --json
    expect_json "js_of_ocaml cannot read ${file##*/}" .loads.js_of_ocaml false
done

# never NAME PATH OBJECTS WORDS HEX...: no type fits these bytes, and everything can look at them.
never() {
    message "${@:3}" >it.bin
    run check it.bin _ --json
    expect_json "$1" '[.verdict, .failure.rule, .failure.path] | join(" ")' "fails load $2"
    run it.bin _ -e 'check --all' -e why -e where -e env -e back -e step -e graph -e 'graph --format dot' -e hint -e lint
    same "$1: the debugger" "$STATUS $ERR" "0 "
}
CODE="10 00000000 $(printf %032d 0)"
never "a flat array of no floats" .1 2 4 A0 41 0E 00
never "an object of one field" .0.0 3 6 90 90 08 000004F8 41
never "a closure with no code" . 1 3 08 000008F7 41 42
never "an infix pointer to no function" . 1 5 11 00000010 08 000010F7 "$CODE" 44 41 41
never "a nat that a 64-bit reader refuses" . 1 3 18 5F6E617400 00000004 0000000000000004 00000001 00000007
never "a bigarray that claims to map a file" . 1 7 18 "$(hex_of _bigarr02)" 00 00000014 0000000000000028 \
    00000001 00000403 0001 07
message 1 3 08 000008F7 "$CODE" 7F >it.bin
reads it.bin _ 4.03..4.11 4.12:1
ocaml_dump it.bin '(let rec f x = g x and g x = f x in f, g, ( + ) 1)' '' Closures
reads it.bin _ 4.03..

# broken NAME TYPE REASON OBJECTS WORDS HEX...
broken() {
    message "${@:4}" >it.bin
    run check it.bin "$2" --no-hints
    expect "$1" 1 "$3"
}
broken "a buffer longer than its bytes" Buffer.t 'length must lie within its bytes' 2 7 C0 21 61 40 7F 0401
broken "a position before its start" Buffer.t 'position must lie' 3 9 B0 A0 21 61 41 00FF 0401
FILLER="08 00000CF8 40 41 90 90 0403"
broken "a Dynarray of negative length" 'int Dynarray.t' 'length must lie' 4 12 B0 00FF 80 "$FILLER"
broken "another's filler" 'int Dynarray.t' 'passes for an element' 8 22 B0 41 90 "$FILLER" "$FILLER"
