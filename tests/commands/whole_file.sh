# Every byte of a file is accounted for, and an answer says which values it is about.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"
. "$TESTS/wire.sh"

one() { message 1 3 A0 41 40; }
two() { message 2 6 A0 41 A0 42 40; }
zeros() { head -c "$1" /dev/zero; }
# overwritten OFFSET HEX: standard input, with those bytes put over its own.
overwritten() {
    cat >whole.tmp
    bytes "$2" | dd of=whole.tmp bs=1 seek="$1" conv=notrunc status=none
    cat whole.tmp
}

# holds NAME VERDICTS GAPS: of it.bin, each value's verdict, and each gap as offset+length.
holds() {
    run check it.bin _ --value all --json
    expect_json "$1" '[.values[].verdict] | join(" ")' "$2"
    run info it.bin --json
    expect_json "$1: the gaps" '[.gaps[] | "\(.offset)+\(.length)"] | join(" ")' "$3"
}

{ one; two | overwritten 0 "$(printf %040d 0)"; one; } >it.bin
holds "a zeroed header" "fits damaged fits" 23+25
run show it.bin 'int list' --value 1
expect "its body can still be seen" 2 '[1; 2]' 'its header is zeroed'
{ one; for _ in 1 2; do two | overwritten 0 "$(printf %040d 0)"; done; one; } >it.bin
holds "two in a row keep their numbers" "fits damaged damaged fits" "23+25 48+25"
for byte in 0 1 2 3; do
    { one; two | overwritten $byte 55; one; } >it.bin
    holds "byte $byte of a magic number altered" "fits damaged fits" 23+25
done
{ one; message 0 0 41 | overwritten 0 DEADBEEF; } >it.bin
holds "the magic of a mere integer" "fits damaged" 23+21
{ one; message 9 27 "$(printf 'A041%.0s' {1..9})" 40 | overwritten 0 "$(printf 'C3%.0s' {1..20})"; } >it.bin
holds "a header that is all noise" "fits damaged" 23+39
{ one; compressed_message 1 3 A0 41 40 | overwritten 0 00000000; } >it.bin
holds "a compressed value's magic" "fits damaged" 23+22
for cut in 84 8495 8495A6; do
    { one; bytes $cut; } >it.bin
    holds "a header cut after $cut" "fits damaged" 23+$((${#cut} / 2))
done
{ one; zeros 20; one; } >it.bin
holds "twenty zeros" "fits damaged fits" 23+20
{ one; zeros 19; one; } >it.bin
holds "nineteen are only a gap" "fits fits" 23+19
{ printf 'rec:'; one; printf 'rec:'; zeros 23; printf 'rec:'; one; } >it.bin
holds "a value zeroed behind its separator" "fits damaged fits" "0+4 27+4 31+27"
{ printf MYAPP; zeros 59; one; } >it.bin
holds "a padded prefix is no damage" fits 0+64
{ printf 'a long line of text before the value\n'; one; bytes 84; one; bytes 00000055; one; } >it.bin
holds "nor are text and counters" "fits fits fits" "0+37 60+1 84+4"

run check it.bin 'int list' --value all
expect "a verdict mentions the gaps" 0 '42 bytes outside its values, in 3 gaps'
run info it.bin
expect "info prints the prefix" 0 'prefix at byte 0, 37 bytes: "a long line' 'gap at byte 60, 1 byte'
run hex it.bin --value 1
expect "hex shows the gaps beside a value" 0 '60  84 ' '84  00 00 00 55' 'a gap'
run hex it.bin --byte 86
expect "and a byte in a gap" 0 '86  00 55'

printf 'let x = 1\n' >m.ml
ocamlc -g -bin-annot -c m.ml && ocamlopt -c m.ml && ocamlc m.cmo -o m.byte && ocamlopt m.cmx -o m.exe
for file in m.cmi m.cmt m.cmo m.cmx m.byte m.exe; do
    run info $file --json
    expect_json "$file: a container's own bytes are no gap" '[.gaps, any(.values[]; .damaged)]' '[[],false]'
done
second=$(marshalscope info m.cmi --json | jq '.values[1].offset')
overwritten "$second" "$(printf %040d 0)" <m.cmi >it.bin
run info it.bin --json
expect_json "damage in a container shifts no label" '[.values[] | select(.damaged) | .label], .values[2].label' \
    $'["digests of imports"]\nflags'
{ cat m.cmx; printf junk; } >it.bin
holds "bytes after a container's own" fits "$(wc -c <m.cmx)+4"
last=$(marshalscope info m.cmo --json | jq '.values[-1].offset')
overwritten "$last" 00000000 <m.cmo >it.bin
run info it.bin --json
expect_json "a lost magic among bytecode" '.values[-1] | [.damaged, .label]' '[true,"unit descriptor"]'

{ one; two; message 2 5 A0 21 78 40; one; } >it.bin
selects() {
    run check it.bin _ --value "$1" --json
    expect_json "--value $1" '[.values[].value]' "$2"
}
selects 1..2 '[1,2]'
selects 2.. '[2,3]'
selects ..1 '[0,1]'
selects -2.. '[2,3]'
selects 3..3 '[3]'
run check it.bin _ --value 2..1
expect "a range that goes backwards" 2 'holds no value'
run check it.bin _ --value 1..4
expect "a range past the end" 2 'there is no value 4'
run check m.cmi 'string * _' --value 'name and signature'
expect "a label" 0 'value 0 (name and signature) of 3'
run check m.cmi _ --value library
expect "an unknown label" 2 'the labels are "name and signature", "digests of imports", "flags"'
run info m.byte --value DATA
expect "a section's name" 0 'DATA: global data'
ocamlc -g -c m.ml && cp m.ml n.ml && ocamlc -g -a m.ml n.ml -o m.cma
run check m.cma _ --value 'debug events' --json
expect_json "a label of values that lie apart" '[.values[].value]' '[0,2]'

for command in "check it.bin int_list" "trace it.bin int_list" "find it.bin 1" "sizes it.bin"; do
    # shellcheck disable=SC2086 # several words
    run ${command/int_list/_} --value 1
    expect "${command%% *} says that it is about one value" 0 'only about value 1 of 4'
done
run check it.bin _ --json
expect_json "and so does JSON" '.scope | [.first, .selected, .values]' '[0,1,4]'
run find it.bin 1 --value all --skip 1 --json
expect_json "find covers the selection" '[.matches[].in_value]' '[1,3]'
run sizes it.bin --value 1..2
expect "sizes adds it up" 0 '2 values: 4 objects, 88 B' 'The largest is value 1'
{ one; two; one; one; } >other.bin
run diff it.bin other.bin --value ..1
expect "diff compares a range" 0 'only about values 0 to 1 of 4'
run diff it.bin other.bin --value 1..
expect "and finds what differs in it" 1 'value 2'
run it.bin -e 'value 2..3' -e 'check string list'
expect "at the prompt too" 1 'of 2 values, 1 fits, 1 fails'
