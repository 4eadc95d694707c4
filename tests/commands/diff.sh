# needs: ocaml
. "$(dirname "$0")/../lib.sh"
. "$TESTS/wire.sh"
cp "$SAMPLES"/build* .

# differs NAME A B WANTED [TYPE...]: WANTED is the kind of difference, its count, and its first path.
differs() {
    run diff --json "$2" "$3" "${@:5}"
    same "$1" "$STATUS $(jq -r '"\(.difference) \(.count) \(.path)"' <<<"$OUT")" \
        "$([[ $4 == none* ]] && echo 0 || echo 1) $4"
}

# ocaml_differs NAME A B WANTED [TYPE]: the same for two OCaml expressions.
ocaml_differs() {
    ocaml_dump a.bin "$2"
    ocaml_dump b.bin "$3"
    differs "$1" a.bin b.bin "${@:4}"
}

run diff build.bin build_again.bin build -t build.ml
expect "a difference in value has its path and both sides" 1 'differ in value, in 1 place' \
    'at .units[1].stamp' 'build.bin        1001.' 'build_again.bin  1060.'
differs "without a type, fields are numbers" build.bin build_again.bin 'value 1 .1.1.0.2'
run diff build.bin build_shared.bin build -t build.ml
expect "a difference in sharing names the other path" 1 'differ in sharing, in 1 place' \
    'at .units[1].flags' 'the same block as .units[0].flags' 'a copy of its own: ["-g"; "-O3"]'
differs "sharing lost is a difference too" build_shared.bin build.bin 'sharing 1 .1.1.0.1'
differs "value outranks sharing" build_shared.bin build_again.bin 'value 1 .1.1.0.2'
run diff build.bin build.bin
expect "a file is the same as itself" 0 'no difference' 'byte for byte'
run build.bin build -t build.ml -e 'diff build_again.bin'
expect "at the prompt, one file is compared with the loaded one" 1 'at .units[1].stamp'
run diff - build_again.bin <build.bin
expect "a side may be standard input" 1 'differ in value'

message 2 5 A0 226161 0401 >small.bin
big_message 2 5 A0 226161 0401 >big.bin
compressed_message 2 5 A0 226161 0401 >compressed.bin
message 2 5 08 00000B00 0A 00000002 6161 06 00000001 >wide.bin
for other in big compressed wide; do
    differs "the encoding makes no difference: $other" small.bin $other.bin 'none 0 null'
done
message 3 7 90 A0 226161 0401 >relative.bin
compressed_message 3 7 90 A0 226161 0401 >absolute.bin
differs "equal bodies are not equal values when one is compressed" relative.bin absolute.bin \
    'value 1 .0.1'
message 0 0 41 >one.bin
message 0 0 03 0000000000000001 >long-one.bin
differs "nor does the width of an integer" one.bin long-one.bin 'none 0 null'
message 1 2 0C 000000000000F03F >little.bin
message 1 2 0B 3FF0000000000000 >big-endian.bin
differs "nor the byte order" little.bin big-endian.bin 'none 0 null'
message 1 5 18 5F7A00 00000010 0000000000000018 00 0000000C 000000000000000001000000 >z32.bin
message 1 5 18 5F7A00 00000014 0000000000000018 00 00000010 00000000000000000100000000000000 >z64.bin
differs "nor the padding of a big integer" z32.bin z64.bin 'none 0 null'
ocaml_differs "nor the id of an exception" 'let exception E in E' \
    'let exception F in ignore (Sys.opaque_identity F); let exception E in E' 'none 0 null'

ocaml_differs "floats are compared by their bits" '0.' '-0.' 'value 1 .'
ocaml_differs "a NaN is equal to itself" '(nan, 1)' '(nan, 2)' 'value 1 .1'
ocaml_differs "each float of an array has its path" '[|1.;2.;3.|]' '[|1.;5.;6.|]' 'value 2 [1]' 'float array'
ocaml_differs "a longer list differs where the other ends" '[1;2]' '[1;2;3]' 'value 1 [2..]' 'int list'
ocaml_differs "a shared string that changed counts once" 'let s = "a" in (s, s)' \
    'let s = "b" in (s, s)' 'value 1 .0'
ocaml_differs "a cycle unrolled differs in sharing only" 'let rec l = 1 :: l in l' \
    'let rec l = 1 :: 1 :: l in l' 'sharing 1 .1'
ocaml_differs "cycles of other periods differ in value" 'let rec l = 1 :: 2 :: l in l' \
    'let rec l = 1 :: 2 :: 1 :: l in l' 'value 1 [3]' 'int list'
ocaml_dump a.bin 'String.make 500 (Char.chr 120) ^ "old"'
ocaml_dump b.bin 'String.make 500 (Char.chr 120) ^ "new\027"'
run diff a.bin b.bin
expect "long strings are shown where they part" 1 'xold"' 'xnew\027"' 'index 500'

doubling='type t = L | N of t * t
let rec one n = if n = 0 then L else let t = one (n - 1) in N (t, t)
let rec two n = if n = 0 then (L, L) else let a, b = two (n - 1) in (N (a, b), N (b, a))'
ocaml_dump a.bin 'one 200' "$doubling"
ocaml_dump b.bin 'fst (two 200)' "$doubling"
run diff --json a.bin b.bin
expect_json "trees of 2^200 leaves are compared as graphs" .difference sharing
ocaml_differs "a long list does not overflow the stack" 'List.init 1_000_000 Fun.id' \
    'List.init 1_000_000 (fun i -> if i = 999_999 then 0 else i)' 'value 1 [999999]' 'int list'
ocaml_dump a.bin 'Array.make 50 0'
ocaml_dump b.bin 'Array.make 50 1'
run diff --json --max 3 a.bin b.bin
expect_json "all differences are counted and few are listed" '[.count, [.places[].path]]' '[50,[".0",".1",".2"]]'

cat one.bin build.bin build.bin >three.bin
cat one.bin build_shared.bin build_again.bin >other.bin
run diff three.bin other.bin
expect "every value is compared" 1 'differ in value: 2' 'differ in sharing: 1'
differs "--value picks one" three.bin other.bin 'none 0 null' --value 0
differs "--value counts from the end" three.bin other.bin 'sharing 1 .1.1.0.1' --value -2
run diff three.bin one.bin
expect "another number of values is a difference" 1 '3 in three.bin, 1 in one.bin'
{ echo header; cat one.bin; } >framed.bin
run diff one.bin framed.bin
expect "other bytes around equal values are pointed out" 0 'the other bytes around them'

run diff build.bin "$SAMPLES/truncated.bin"
expect "damaged input is an error" 2 'truncated object'
run diff build.bin missing.bin
expect "so is a missing file" 2 'missing.bin'
run diff build.bin
expect "and a missing operand" 2 'usage: diff A B'
