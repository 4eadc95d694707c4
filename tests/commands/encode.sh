# Values typed in: against real OCaml, read back from what we print, and written to files.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

cat >types.ml <<'END'
type colour = Red | Green | Rgb of int * int * int | Pair of (int * int) | Blue
type point = { x : float; y : float }
type 'a box = { content : 'a }
type user = { name : string; mutable age : int; tags : string list }
type shape = Dot | Move of { dx : float; dy : float }
type metres = Metres of float [@@unboxed]
type span = { low : metres; high : metres }
type only = { only : string } [@@unboxed]
type node = { id : int; next : node }
type many = M0 of int | M1 of int | M2 of int | M3 of int | M4 of int | M5 of int | M6 of int
  | M7 of int | M8 of int | M9 of int | M10 of int | M11 of int | M12 of int | M13 of int
  | M14 of int | M15 of int | M16 of int
type first = Same | Other
type second = Another | Same
module Inner = struct type t = A | B of t  type r = { f : int; g : t } end
END

repeat() { for ((i = 0; i < $1; i++)); do printf '%s' "$2"; done; }

# A type, then a value. Bytecode shares no constant, so sharing is what the text says there too.
cat >values <<END
int list @ [0; 63; 64; -1; 127; 128; -128; -129; 32767; 32768; -32768; -32769]
int list @ [1073741823; 1073741824; -1073741824; -1073741825; max_int; min_int; -4611686018427387904]
int list @ [0xFF; 0o17; 0b101; 1_000; 0x7FFF_FFFF_FFFF_FFFF; -0x10]
int32 list @ [1l; -1l; 0xFFFFFFFFl; -2147483648l; Int32.max_int]
int64 * nativeint list @ (-9223372036854775808L, [1n; 2147483647n; 2147483648n; -2147483648n; -2147483649n])
float list @ [1.; -0.; 0.1; 1e300; 5e-324; 0x1.8p3; 1_0.5; infinity; neg_infinity; nan; -. 2.; max_float]
char list * bool * unit @ (['a'; '\\n'; '\\255'; '\\x41'; '\\''], true, ())
string list @ [""; "a\\tb\\000\\u{e9}é"; {x|a"b|x}; "$(repeat 31 a)"; "$(repeat 32 a)"]
string * string @ ("$(repeat 255 a)", "$(repeat 256 a)")
int array * int array * int array @ ([||], [|1; 2; 3; 4; 5; 6; 7|], [|1; 2; 3; 4; 5; 6; 7; 8|])
float array list @ [[||]; [|1.5|]; [|$(repeat 255 '1.;')|]; [|$(repeat 256 '2.;')|]]
float array * float * float @ let x = 1.5 in ([|x; x|], x, x)
colour list @ [Red; Green; Blue; Rgb (1, 2, 3); Pair (1, 2)]
many list @ [M15 1; M16 2]
point * float box @ ({ y = 2.; x = 1. }, { content = 1. })
user @ let age = 3 in { tags = ["a"]; age; name = "b" }
shape list @ [Dot; Move { dy = 1.; dx = 2. }]
span * metres array * only @ ({ low = Metres 1.; high = Metres 2. }, [|Metres 3.|], { only = "a" })
first * second @ ((Same : first), Same)
first list @ ([Same; Other] : first list)
Inner.r @ { Inner.f = 1; g = Inner.B Inner.A }
[ \`A | \`B of int * int | \`hello ] list @ [\`A; \`B (1, 2); \`hello]
int ref * (int, string) result option @ (ref 1, Some (Error "e"))
int Lazy.t * float Lazy.t * int list Lazy.t @ (lazy 4, lazy 1.5, Lazy.from_val [1])
exn list @ [Not_found; Failure "a"; Not_found; Failure "b"; Stack_overflow; Invalid_argument "c"]
bytes * Uchar.t @ (Bytes.of_string "a", Uchar.of_int 0xE9)
int list list * string list list @ let p = [[]] in (p, p)
string * string * string @ let a = "x" and b = "x" in let a, b = (b, a) in (a, b, a)
int list @ let rec r = 1 :: 2 :: r in 0 :: r
node * node @ let rec a = { id = 1; next = b } and b = { id = 2; next = a } in (a, b)
string * string list * string @ let s = "s" in (s, [$(repeat 127 '"";')], s)
string * string array * string @ let s = "s" in (s, [|$(repeat 254 '"";')|], s)
END

{
    cat types.ml
    echo 'let write n v = let oc = open_out_bin (n ^ ".ocaml") in output_value oc v; close_out oc'
    awk '{ sub(/^[^@]*@ /, ""); print "let () = write \"" NR "\" (" $0 ")" }' values
} >writer.ml
ocaml -w -a ./writer.ml

# same_bytes NAME FILE ARGS: `encode ARGS` gives that file.
same_bytes() {
    run encode -t types.ml --force -o ours.bin "${@:3}"
    if [ "$STATUS" = 0 ] && cmp -s "$2" ours.bin; then pass "$1"; else fail "$1" "${*:3}" "$ERR"; fi
}

number=0
while IFS= read -r line; do
    type=${line%% @ *} value=${line#* @ } file=$((++number)).ocaml
    same_bytes "OCaml's bytes for ${value:0:50}" "$file" "$value"
    same_bytes "witness $number reads back" "$file" "$(marshalscope witness -t types.ml "$file" "$type")"
    run derivation -t types.ml "$file" "$type"
    expect "derivation $number is verified" 0 verified
    [ ${#value} -lt 150 ] || continue
    same_bytes "show $number reads back" "$file" "$(marshalscope show -t types.ml "$file" "$type")"
    same_bytes "term $number reads back" "$file" "$(marshalscope graph --format term "$file")"
done <values

ocaml_dump far.bin 'let s = "s" in let a n = Array.init n (fun _ -> String.make 0 (Char.chr 0)) in
    let t = "t" in (s, a 65533, s, t, a 65534, t)'
echo "let s = \"s\" and t = \"t\" in (s, [|$(repeat 65533 '"";')|], s, t, [|$(repeat 65534 '"";')|], t)" >far.txt
same_bytes "far references, from standard input" far.bin - <far.txt

ocaml_dump cycle.bin 'let rec a = 1 :: b and b = 2 :: a in (a, b)'
same_bytes "Val-ML" cycle.bin 'let (p1, p2) = fix (r1, r2) = (1 :: r2, 2 :: r1) in (p1, p2)'
same_bytes "raw blocks" cycle.bin 'let rec a = Block(0, 1, b) and b = Block(0, 2, a) in Block(0, a, b)'
ocaml_dump fix.bin 'let rec r = 1 :: r in (r, 2)'
same_bytes "a fix stops at a comma" fix.bin 'Block(0, fix r = Block(0, 1, r), 2)'
ocaml_dump repr.bin '("*", Obj.repr ("list", 0), Obj.repr (Some "int"))'
same_bytes "a representation" repr.bin "«'a list * int»"
same_bytes "a representation in ASCII" repr.bin "<<Top list * int>>"

marshalscope encode '(Z.of_string "-18446744073709551616", Z.of_string "5", Q.of_string "1/3")' -o z.bin
run show z.bin 'Z.t * Z.t * Q.t'
expect "big numbers" 0 '"-18446744073709551616"' 'Z.of_int 5' '"1/3"'

run -e 'let [1;2]' -e 'let let p = [[]] in (p, p)' -e 'let rec r = 1 :: r in r' -e 'let fix r = Some(r)' \
    -e 'let (a, b) = (1, 2) in [b]' -e 'let x = ref 3' -e 'let { contents = -4 }'
same "the ways to write let" "$OUT" 'Block(0, 1, Block(0, 2, 0))
let p1 = Block(0, 0, 0) in Block(0, p1, p1)
fix r1 = Block(0, 1, r1)
fix r1 = Block(0, r1)
Block(0, 2, 0)
Block(0, 3)
Block(0, -4)'

refused() {
    run encode -t types.ml -o refused.bin "$1"
    expect "refuses $1" 2 "${@:2}" '^'
}
refused '[Red; Gren]' 'value:1:7:' 'did you mean Green?'
refused '{ name = "a"; aeg = 1; tags = [] }' 'user has no field aeg; did you mean age?'
refused '{ name = "a"; age = 1 }' 'tags is missing'
refused '{ x = 1.; x = 2. }' 'given twice'
refused '{ x = 1.; y = 2 }' 'must be a float'
refused 'let item = 1 in itme' 'did you mean item?'
refused '(let p = 1 in p), p' 'binds p'
refused 'Rgb (1, 2)' 'takes 3 arguments'
refused 'Red 1' 'takes 0 arguments'
refused 'let rec a = b and b = a in a' 'stands for itself'
refused 'let (a, b) = (1, 2, 3) in a' 'a tuple of 2'
refused 'let a = 1 and a = 2 in a' 'bound twice'
refused '4611686018427387904' '63 bits'
refused '2147483648l' '32 bits'
refused 'Block(252, 1)' 'a tag is from'
refused '[(1 : int); ("a" : int)]' 'value:1:14:' 'does not fit its annotation'
refused '[1; 2' 'the text ends'
refused '"a' 'never closed'
refused 'succ 1' 'cannot be applied'
same "a refused value leaves no file" "$(ls refused.bin 2>/dev/null)" ""
run -e 'let [1]' -e 'let [2' -e 'show'
expect "a refused value loses nothing" 2 'Block(0, 1, 0)'

echo precious >kept.bin
run encode 1 -o kept.bin
expect "an existing file needs --force" 2 --force
same "and is left alone" "$(<kept.bin)" precious
(ulimit -f 1 && marshalscope encode "\"$(repeat 5000 a)\"" --force -o kept.bin 2>/dev/null)
same "a failed write keeps the old file, and no other" "$? $(<kept.bin) $(ls -A | grep -c marshalscope-)" "2 precious 0"
chmod 640 kept.bin && ln -s kept.bin link.bin
run encode 1 -o link.bin --force
same "--force follows a link and keeps the mode" "$(stat -c '%a %s' kept.bin) $(readlink link.bin)" "640 21 kept.bin"
run encode 1 -o nowhere/a.bin
expect "a missing folder" 2 'cannot write nowhere/a.bin'
run encode 1 -o /dev/full
expect "a full device" 2 'No space left'
same "-o - is standard output" "$(marshalscope encode '[1]' -o - | marshalscope check - 'int list' | cut -c1-4)" fits

{ echo prefix; cat 1.ocaml 2.ocaml; } >two.bin
run two.bin --value 1 -e 'save second.bin'
same "save writes a loaded value's own bytes" "$STATUS $(cmp second.bin 2.ocaml)" "0 "
run two.bin -e 'save two.bin --force'
expect "the loaded file is never replaced" 2 'never modified'
