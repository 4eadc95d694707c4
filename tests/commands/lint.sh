# needs: ocaml
. "$(dirname "$0")/../lib.sh"
. "$TESTS/wire.sh"
cp "$SAMPLES"/unportable.* .

# finds NAME KINDS [FILTER WANTED]: about it.bin.
finds() {
    run lint --json it.bin
    expect_json "$1" '[.findings[].kind] | join(" ")' "$2"
    [ $# = 2 ] || expect_json "$1: $3" "$3" "$4"
}

run lint unportable.bin job -t unportable.ml
expect "findings have paths, and are no failure" 0 'at .started_ms  1700000000000' \
    'integer too large' 'constructor Not_found' 'at .outcome.Error' '4.08 or later'
run lint --strict unportable.bin
expect "--strict makes them one" 1
run lint --strict "$SAMPLES/pair.bin"
expect "a portable value passes" 0 'no findings'
run lint "$SAMPLES/zeroed.bin"
expect "damaged input is an error" 2 'zero fill'

# OCaml's own Compat_32 is the referee: it fails on what a 32-bit reader cannot load.
for value in '1 lsl 30 - 1' '1 lsl 30' '-1 lsl 30' '-1 lsl 30 - 1' \
    'Bytes.create 0xFFFFFB' 'Bytes.create 0xFFFFFC' 'Array.make 0x3FFFFF 0' 'Array.make 0x400000 0' \
    'Array.make 0x1FFFFF 0.' 'Array.make 0x200000 0.'; do
    ocaml_dump it.bin "$value" '' Compat_32 2>/dev/null && loads=true || loads=false
    ocaml_dump it.bin "$value"
    run lint --json it.bin
    expect_json "32-bit OCaml and $value" '.loads["32-bit"]' $loads
done

ocaml_dump it.bin '[[1; max_int]; [min_int]; [max_int]; [max_int]]'
finds "places come in order" int64 '.findings[0] | [.count, .places[].path]' '[4,".0.1.0",".1.0.0",".1.1.0.0"]'
ocaml_dump it.bin '(1n, Nativeint.max_int)'
finds "a wide nativeint" 'wide-nativeint new-custom-code' '[.findings[].count]' '[1,2]'
ocaml_dump it.bin 'Bigarray.(Array1.of_array int c_layout [| max_int |])'
finds "a wide bigarray" 'wide-bigarray new-custom-code new-bigarray' .oldest_ocaml 4.11
printf 12345678 >mapped
ocaml_dump it.bin 'Unix.map_file (Unix.openfile "mapped" [O_RDONLY] 0) Bigarray.char Bigarray.c_layout false [|8|]' \
    '#load "unix.cma";;'
finds "a mapped bigarray" 'new-custom-code mapped-bigarray char-bigarray' '.loads["64-bit"]' false
ocaml_dump it.bin '(List.length, List.rev)' '' Closures
finds "closures" closure '[.only_in_writer, (.findings[0].subject | test("^[0-9A-F]{32}$"))]' '[true,true]'
ocaml_dump it.bin '[Exit; Failure "a"; Failure "b"]'
finds "exceptions" 'exception exception' '[.findings[].subject]' '["Stdlib.Exit","Failure"]'

message 0 0 02 40000000 >it.bin
finds "an integer of 32 bits" int32 .loads '{"64-bit":true,"32-bit":false,"js_of_ocaml":true}'
big_message 0 0 41 >it.bin
finds "the big header" big-header .oldest_ocaml 4.03
compressed_message 0 0 41 >it.bin
finds "compression" compressed .oldest_ocaml 5.1
message 1 2 15 0000000000000001 61 >it.bin
finds "a 64-bit length" long-code
message 1 3 12 5F6900 00000001 >it.bin
finds "the old custom code" old-custom-code .newest_ocaml 4.14
message 1 7 12 "$(hex_of _bigarray)" 00 00000001 00000003 00000001 07 >it.bin
finds "the old bigarray" 'old-custom-code old-bigarray' .newest_ocaml 4.10
message 1 7 18 "$(hex_of _bigarr02)" 00 00000014 0000000000000028 00000001 0000000D 0001 3C00 >it.bin
finds "float16" 'new-custom-code new-bigarray float16' .oldest_ocaml 5.2
message 1 2 90 1F00 >it.bin
finds "OxCaml's null" oxcaml
message 1 2 08 000004FE 41 >it.bin
finds "js_of_ocaml's float array" tag-254-block .loads.js_of_ocaml true
message 1 2 08 000004F5 41 >it.bin
finds "a tag that OCaml 5 reserves" 'reserved-tag continuation-tag' .newest_ocaml 4.14
message 1 2 90 10 00000000 000102030405060708090A0B0C0D0E0F >it.bin
finds "a bare code pointer" 'naked-code-pointer closure' '.findings[1].subject' 000102030405060708090A0B0C0D0E0F

z() { message 1 4 18 5F7A00 0000000C 0000000000000010 "$1" 00000008 "$2" >it.bin; }
z 00 FFFFFFFFFFFFFF3F
finds "max_int in a Z block" 'new-custom-code library non-canonical-z'
z 00 0000000000000040
finds "max_int + 1 in a Z block" 'new-custom-code library'
z 01 0000000000000040
finds "min_int in a Z block" 'new-custom-code library non-canonical-z'

cat "$SAMPLES/pair.bin" unportable.bin >it.bin
finds "every value is gone through" 'int64 new-custom-code exception' '.findings[0].places[0].value' 1
run lint --strict --value 0 it.bin
expect "unless one is selected" 0 'about value 0 of 2'
