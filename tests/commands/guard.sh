# layout and compat, and the manual's dune rules for them.
# needs: ocaml dune
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

# compat NAME OLD NEW STATUS [TEXT...]
compat() {
    put old.ml "$2"
    put new.ml "$3"
    run compat t --old old.ml -t new.ml
    expect "$1" "${@:4}"
}
compat "a field added" 'type t = { a : int }' 'type t = { a : int; b : bool }' 1 "unsafe  t: it had 1 field, and now has 2; b is new" "{ a = 1 }"
compat "a constructor removed" 'type t = A | B | C of int' 'type t = A | B' 1 "unsafe  t: C is gone" "example   C 1"
compat "one inserted" 'type t = A of int | B of string' 'type t = A of int | N of int | B of string' 1 "unsafe  t: B is now read as N" 'B "a"'
compat "flags swapped" 'type t = { a : bool; b : bool }' 'type t = { b : bool; a : bool }' 1 "changes meaning" "{ a = true; b = false }"
compat "a record made flat" 'type t = { a : float; b : int }' 'type t = { a : float; b : float }' 1 "holds flat floats"
compat "a tag removed" 'type t = [ `A | `B of int ]' 'type t = [ `A | `C ]' 1 '`B is gone' '`C is new'
compat "a tag added" 'type t = [ `B ] list' 'type t = [ `A | `B ] list' 0 compatible
compat "an int narrowed" 'type t = int' 'type t = char' 1 "example   256"
compat "a bool widened" 'type t = bool' 'type t = int' 1 "changes meaning  t: bool is now int"
compat "unboxing keeps the bytes" 'type t = int' 'type t = T of int [@@unboxed]' 0 compatible
compat "boxing does not" 'type t = T of int [@@unboxed]' 'type t = T of int' 1 unsafe
compat "an abbreviation is blamed once" 'type id = int type t = { a : id; b : id list }' 'type id = string type t = { a : id; b : id list }' 1 \
    "id: int is now string" "(unsafe: 1)"
compat "in a table" 'type t = (string, int) Hashtbl.t' 'type t = (string, float) Hashtbl.t' 1 'fails at  ["a"]'
compat "in a map's keys" 'module M = Map.Make (Int) type t = unit M.t' 'module M = Map.Make (String) type t = unit M.t' 1 "int is now string"
compat "the smallest way in" 'type e = X of int type t = Far of e * string * string | Near of e list list' \
    'type e = X of bool type t = Far of e * string * string | Near of e list list' 1 "example   Far (X 2"
compat "only cyclic values" 'type t = { next : t; v : int }' 'type t = { next : t; v : string }' 1 "let rec"
compat "a bigarray" 'open Bigarray type t = (float, float32_elt, c_layout) Array2.t' 'open Bigarray type t = (float, float64_elt, c_layout) Array2.t' 1 "example   Bigarray"
NEST="type 'a n = Z of 'a | S of ('a * 'a) n"
compat "a type that grows" "$NEST type t = int n" "$NEST | More type t = int n" 0 "More is new" compatible
compat "and grows otherwise" "$NEST type t = int n" "type 'a n = Z of 'a | S of ('a * int) n type t = int n" 1 "example   S (S (Z"
compat "a break deeper than it unrolls is not called safe" \
    "type ('a, 'b, 'c, 'd, 'e, 'f, 'g) n = Z of 'a | S of ('b, 'c, 'd, 'e, 'f, 'g, 'g list) n type t = (int, int, int, int, int, int, int) n" \
    "type ('a, 'b, 'c, 'd, 'e, 'f, 'g) n = Z of 'a | S of ('b, 'c, 'd, 'e, 'f, 'g, 'g ref) n type t = (int, int, int, int, int, int, int) n" 3 "not compared"
GADT="type _ e = I : int -> int e | P : 'a e * 'b e -> ('a * 'b) e"
compat "a GADT's other instances do not count" "$GADT | B : bool -> bool e type t = (int * int) e" "$GADT | B : string -> bool e type t = (int * int) e" 0 compatible
compat "a missing type" 'type t = Gone.t list' 'type t = Gone.t list' 3 "not compared" "in the old declarations"
compat "a function" 'type t = int -> int' 'type t = int -> int' 3 "holds code"
compat "another name" 'type was = int' 'type t = int' 2 --old-type
run compat t --old old.ml --old-type was -t new.ml --json
expect_json "is given with --old-type" .verdict compatible
run compat t -t new.ml
expect "the old declarations are needed" 2 "--old FILE"

put dune-project '(lang dune 2.0)'
put lib/dune '(library (name store))'
put lib/item.ml 'type t = { id : int }'
put lib/db.ml 'type t = Item.t list'
put was/db.ml 'type t = Item.t list'
mkdir ../outside.$$ && cp was/db.ml ../outside.$$/ && run compat Db.t --old ../outside.$$ && rm -r ../outside.$$ was
expect "today's modules do not pass for old ones" 3 "not compared"

digest() { put d.ml "$@" && marshalscope layout t -t d.ml --digest; }
plain=$(digest 'type k = A | B of string type t = k list')
same "the digest is fixed for ever" "$plain" 3d83f27681582c93
same "comments, functions, abbreviations and signatures leave it" \
    "$(digest '(* c *) type unused = int type s = string' 'module K : sig type k end = struct type k = A | B of s let f x = x end' 'type t = K.k List.t')" "$plain"
same "a name, an order or a type changes it" "$(for d in 'A | C of string' 'B of string | A' 'A | B of bytes'; do digest "type k = $d type t = k list"; done | grep -c "$plain")" 0
{ echo 'type t0 = int'; for ((i = 1; i <= 60; i++)); do echo "type t$i = t$((i - 1)) * t$((i - 1))"; done; } >big.ml
same "a type that doubles stays small" "$(($(marshalscope layout t60 -t big.ml | wc -c) < 10000))" 1
run layout "'a list"
expect "a variable is refused" 2 "for each variable"
put d.ml 'type t = { x : Gone.t; y : float }'
run layout t -t d.ml -o gone.ml
expect "a missing type is said" 3 "leaves out Gone.t"
marshalscope encode '[| 1.; 2. |]' -o flat.bin
run check flat.bin root -t gone.ml
expect "and may still be anything, a float included" 3 partial

mkdir locks
while IFS=$'\t' read -r name type status; do
    lock=locks/l_${name//-/_}.ml
    marshalscope layout "$type" -t "$CASES/$name.ml" >"$lock" 2>/dev/null
    [ -s "$lock" ] || continue
    marshalscope check "$CASES/$name.bin" root -t "$lock" >/dev/null 2>&1
    [ $? = "$status" ] || echo "$name has another verdict"
    marshalscope compat "$type" -t "$CASES/$name.ml" --old "$lock" >/dev/null 2>&1
    [ $? != 1 ] || echo "$name breaks"
    marshalscope layout root -t "$lock" 2>/dev/null | cmp -s - "$lock" || echo "$name is not canonical"
done < <(jq -r '.[] | [.name, .type, .exit] | @tsv' "$CASES/cases.json") >faults
same "a layout gives each case its verdict, is compatible with its source, and is its own layout" "$(<faults)" ""
same "each compiles" "$(cd locks && grep -L 'Z\.t\|Q\.t' ./*.ml | xargs ocamlc -c 2>&1)" ""
rm -r locks ./*.ml

sed -n '/^```dune/,/^```$/{/^```/!p}' "$TOP/docs/evolving.md" | sed 's/Cache\.db/Db.t/' >>lib/dune
(cd lib && marshalscope layout Db.t -o stored.layout)
guard() { dune build --root . --no-print-directory "$@" >said 2>&1; echo "$? $(grep -om1 'unsafe\|^+.*B of\|^+.*key' said)"; }
same "the manual's rule passes" "$(guard @runtest)" "0 "
put lib/item.ml 'type t = { key : int }'
same "a safe change passes, and the layout can follow it" "$(guard @runtest), $(guard @layout --auto-promote | cut -c1), $(guard @layout)" "0 , 1, 0 "
put lib/item.ml 'type t = { key : string }'
same "a break fails the build" "$(guard @runtest)" "1 unsafe"

both='type user = { uid : int } type group = { gid : int } type colour = Red type size = Small'
compat "two records exchanged" "$both type t = user * group" "$both type t = group * user" 1 \
    "changes meaning" "user is now group"
compat "one variant for another" "$both type t = { c : colour }" "$both type t = { c : size }" 1 "colour is now size"
compat "a type renamed with its fields" 'type user = { uid : int } type t = user list' \
    'type person = { id : int } type user = person type t = person list' 0 "uid is now called id"
units='type m = Metres of float [@@unboxed] type f = Feet of float [@@unboxed]'
compat "unboxed units exchanged" "$units type t = m * f" "$units type t = f * m" 1 "m is now f"
compat "a record made a tuple" 'type t = { x : int; y : int }' 'type t = int * int' 0 "x has lost its name"
compat "a look-alike does not keep a library's invariants" \
    'type t = { mutable buffer : bytes; mutable position : int; mutable length : int; initial_buffer : bytes }' \
    'type t = Buffer.t' 1 "is now Buffer.t"
compat "one container for another" 'type t = int Queue.t' 'type t = int Stack.t' 1 "int Queue.t is now int Stack.t"
