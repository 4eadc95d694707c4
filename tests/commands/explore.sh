# info, ls, cd, pwd, find, hex, whatis and samples.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

cache() { run "$SAMPLES/cache.bin" db -t "$SAMPLES/cache.ml" "$@"; }
containers() { run "$SAMPLES/containers.bin" containers -t "$SAMPLES/containers.ml" "$@"; }

run info "$SAMPLES/cache.bin" --json
expect_json "info counts" '.values | map({offset, objects, shared, cycles})' \
    '[{"offset":0,"objects":12,"shared":4,"cycles":1}]'
run info "$SAMPLES/dlist.bin"
expect "nested cycles count as one" 0 "10 objects, 3 shared, 1 cycle"
ocaml_dump plain.bin '1.5, 1 lsl 40, 1l' "" Marshal.No_sharing
run info plain.bin
expect "info tells of the writer" 0 "64-bit" "-endian" "with No_sharing"
run info "$CASES/header-compressed.bin"
expect "and of compression" 0 "compressed" "OCaml 5.1 or later"

cat "$SAMPLES/pair.bin" "$SAMPLES/zeroed.bin" "$SAMPLES/cycle.bin" >three.bin
run info three.bin
expect "a damaged value makes the exit 2, and the others are listed" 2 "3 values" "damaged" \
    "Block(0, 1, Block(0, 2, p1))"
run info three.bin --json
expect_json "in JSON too" '[.values[].damaged]' '[false,true,false]'
run info three.bin --value -1 --json
expect_json "--value chooses one" '[.values[].value, .values[].cycles]' '[2,1]'
same "an intact one exits with 0" "$STATUS" 0

cache -e "cd .users[0]" -e ls -e "cd group" -e pwd -e ls -e "cd .." -e cd
same "ls, cd and pwd" "$OUT" '.users[0] = { name = "root"; group = { title = "staff"; quota = 20 }; buddy = …
name   "root"
group  { title = "staff"; quota = 20 }  p3
buddy  Some { name = "guest"; group = {…}; buddy = Some … }
.users[0].group = { title = "staff"; quota = 20 }
.users[0].group
title  "staff"
quota  20  ✗ expected float
.users[0] = { name = "root"; group = { title = "staff"; quota = 20 }; buddy = …
. = { searches = { items = []; capacity = 8 }; visits = { items = []; capacity…'
cache -e "cd .users" -e "cd nowhere" -e pwd
expect "a failed cd stays" 2 "has no .nowhere" $'\n.users'
run "$SAMPLES/cycle.bin" "int list" -e ls
same "ls ends on a cycle" "$OUT" $'[0]    1\n[1]    2\n[2..]  1 :: 2 :: p1  p1'
containers -e "ls .ports" -e "show .ports[1]"
same "ls lists a map's bindings, which can be followed" "$OUT" \
    $'[0]  "http" → 80\n[1]  "https" → 443\n[2]  "ssh" → 22\n443'
containers -e "ls .primes --skip 1 --count 2"
same "ls comes in pages" "$OUT" $'[1]  3\n[2]  5\n… and more: --skip 3, or --all'
containers -e "ls .jobs --json"
expect_json "ls in JSON" '[.children[].value] | join(" ")' '"fetch" "build" "test"'
containers -e "show $(jq -r '.children[2].path' <<<"$OUT")"
same "whose paths can be typed back" "$OUT" '"test"'

finds() {
    containers -e "find $2 --json"
    expect_json "find $1" '[.matches[].path] | join(" ")' "$3"
}
finds "part of a string, in any case" pari '.capitals.data[0].Cons.data'
finds "in that case only, given a capital" PARI ''
finds "an integer" 255 '.colours[1].`Rgb.0'
finds "a flat float" -1.5 '.weights[1]'
finds "an int64" 1_700_000_000_000L '.stamp'
finds "a big integer" 265252859812191058636308480000000 '.factorial'
finds "a character" "'b'" '.undo.c[0]'
finds "a tag" '`Red' '.colours[0]'
finds "an exception" Timeout '.outcome.Error'
finds "a field" .weights '.weights'
finds "no name, given quotes" '"weights"' ''
finds "with escapes" '"Li\x6d\097"' '.capitals.data[15].Cons.data'
cache -e "find name --next" -e "find name --next" -e "find name --next" -e "find name --previous"
same "find goes on, round the end, and back" "$OUT" '.users[0].name = "root"
.users[0].buddy.Some.name = "guest"
no more: starting again from the root
.users[0].name = "root"
no more: starting again from the end
.users[0].buddy.Some.name = "guest"'
run -e 'let ("caf\u{e9}", 5, 8, "\o101")' -e 'find "caf\u{e9}"' -e 'find 0b101' -e 'find 0o10' -e 'find "\o101"'
expect "find reads what let reads" 0 '.0 = "café"' '.1 = 5' '.2 = 8' '.3 = "A"'
cache -e 'find "a\400"'
expect "a bad escape" 2 "bad escape"

run hex "$SAMPLES/pair.bin"
expect "hex explains the header and each item" 0 "84 95 a6 be" "objects: 2" \
    "24  04 01                       a pointer back to #1"
cache -e "hex .users[0].group --json"
expect_json "hex of a place" '[.items[] | [.offset, .bytes]]' '[[33,"a0"],[34,"257374616666"],[40,"54"]]'
run hex "$SAMPLES/cache.bin" --byte 36 --count 1
expect "hex from a byte" 0 '34  25 73 74 61 66 66           #6 "staff"'
run hex "$SAMPLES/cache.bin" --byte 58
expect "a byte past the end" 2 "outside this value"
run hex "$SAMPLES/truncated.bin" --all
expect "hex shows where decoding stops" 2 "truncated"

cache -e "whatis user"
expect "whatis prints the declaration" 0 "cache.ml:3:1" "mutable buddy : user option" \
    "a block of tag 0 with 3 fields"
cache -e "whatis .users[0].group.quota"
same "whatis a place" "$OUT" "In a file, float is a float"
run whatis "(int, string) result" --json
expect_json "whatis in JSON" '.forms[1] | .name + ": " + .layout' "Error: a block of tag 1 with 1 field"
run -e "type 'e tree = [ \`Leaf of 'e | \`Node of 'a   * 'a ] as 'a" -e 'whatis (int * int) tree'
expect "whatis a type that as makes recursive" 0 \
    "In a file, ([ \`Leaf of (int * int) | \`Node of 'a * 'a ] as 'a) is one of"
run whatis '(int, int) Hashtbl.t'
same "whatis tells a library's layouts in OCaml's terms" "$OUT" "In a file, (int, int) Hashtbl.t is one of
  a block of tag 0 with 4 fields: size, data, seed, initial_size (OCaml 4.00 and later)
  a block of tag 0 with 2 fields: size, data (OCaml 3.12 and earlier)"
cache -e "whatis usr"
expect "whatis a misspelling" 2 "did you mean user"

run samples --json
for name in $(jq -r '.samples[].name' <<<"$OUT"); do
    run samples "$name" -e pwd
    expect "the sample $name opens" 0
done
run samples cache -e check
expect "the sample cache fails" 1 ".users[0].group.quota"
run samples cahce
expect "an unknown sample" 2 "did you mean cache"
run check samples/pair.bin pair -t samples/pair.ml
expect "samples/ falls back on the program's own" 0 fits
mkdir samples && cp "$SAMPLES/cycle.bin" samples/pair.bin
run show samples/pair.bin "int list"
expect "but a file that is there wins" 0 "1 :: 2 :: p1"
