# Another library's custom block is unchecked, and what follows it is still checked.
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"
. "$TESTS/wire.sh"

echo 'type theirs' >types.ml
verdict() {
    run check it.bin "$2" -t types.ml --json --no-hints "${@:4}"
    expect_json "$1" '.failure.path // .verdict' "$3"
}

cp "$TESTS/writers/libraries.bin" it.bin
run check it.bin 'theirs * theirs list * string' -t types.ml --value all
expect "integers, ctypes and Gmp" 3 'of 7 values, 7 are partial' 'only its own library'
same "their lengths are known, not inferred" "$(grep -c 'is unknown' <<<"$OUT")" 0
verdict "what follows is checked" 'theirs * theirs list * int' .2
verdict "it is no int32" 'int32 * _ * _' .0
verdict "_ takes it" '_ * _ * string' fits
run lint it.bin --json
expect_json "lint names the libraries" '[.findings[].subject | values]' '["integers","ctypes","gmp"]'
run show it.bin --value 4
expect "show prints it" 0 'Custom("Gmp.Z.t", "\000\000\000\004-12c")'
run it.bin -e sizes -e hex -e 'find 12' -e graph -e which -e 'infer --use' -e check -e 'diff it.bin'
same "every command can look at it" "$STATUS $(grep -c '^error' <<<"$ERR")" "0 0"
{ head -c 56 it.bin; printf '\001'; tail -c +58 it.bin; } >changed.bin
run diff it.bin changed.bin
expect "diff compares its bytes" 1 '.0'

sized() { echo "18 $(hex_of "$1") 00 $(printf '%08x%016x' "$2" "$2") ${*:3}"; }
fixed() { echo "19 $(hex_of "$1") 00 ${*:2}"; }
message 2 7 A0 "$(fixed stdint.uint128 "$(printf %032d 0)")" 41 >it.bin
verdict "stdint" '_ * int' fits

message 4 12 B0 "$(sized acme:id 8 0102030405)" "$(sized acme:id 8 FFFFFFFFFF)" 90 41 >it.bin
verdict "an unknown block is measured" 'theirs * theirs * int ref' partial
verdict "and what follows it is checked" 'theirs * theirs * string ref' .2.contents
run check it.bin _
expect "an inferred length never fits" 3 'a custom block could not be checked' '"acme:id"' '5 bytes'
verdict "unless it is confirmed" _ fits --custom acme:id=5
run check it.bin _ --custom acme:id=4
expect "a wrong length is damage" 2
message 4 13 B0 "$(fixed first A1A2A3)" "$(fixed second B1)" 21 61 >it.bin
verdict "two names, with no sizes on the wire" 'theirs * theirs * string' partial
message 3 8 A0 12 "$(hex_of old)" 00 C1C2 21 61 >it.bin
verdict "the old code" 'theirs * string' partial

message 2 6 A0 "$(sized acme:id 4 01020300)" 45 >it.bin
run check it.bin _
expect "two lengths decode" 2 'unreadable at byte 21' 'could be 3 or 4' '--custom NAME=BYTES'
verdict "--custom decides" 'theirs * int' partial --custom acme:id=4
run it.bin -e 'set custom acme:id=4' -e 'show'
expect "at the prompt too" 0 '"\001\002\003\000"), 5)'
{ message 1 3 "$(sized acme:id 4 01020304)"; cat it.bin; } >both.bin
run check both.bin _ --value all
expect "an earlier value settles it" 3 '2 are partial'
message 3 9 A0 "$(sized acme:id 4 FFFF)" "$(sized acme:id 4 FFFFFFFFFFFFFFFFFF)" >it.bin
run check it.bin _
expect "no one length decodes" 2 'no one length makes the value decode'
message 1 3 19 5F 01 00 00000001 >it.bin
run check it.bin _
expect "a garbled name is damage" 2 'damaged' 'garbled'
for setting in acme acme= =4 acme=-1 acme=4x _j=8; do
    run check it.bin _ --custom $setting
    expect "--custom $setting" 2 'custom block'
done
