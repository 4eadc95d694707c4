# Hints after a failure, and check --all.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

# case_hint CASE WANTED: the best hint on one of tests/cases.
case_hint() {
    run check "$CASES/$1.bin" "$(jq -r ".[] | select(.name == \"$1\").type" "$CASES/cases.json")" \
        -t "$CASES/$1.ml" --json
    expect_json "$1" .hint "the whole value fits if $2"
}

case_hint field-added "user has no field email"
case_hint field-retyped "user.age is int"
case_hint constructor-inserted "shape has no constructor Text"
case_hint constructor-removed "t has another constant constructor"
case_hint inline-record "shape.Move.dy is string"
case_hint pair-is-not-two-arguments "t.K has no parentheses, and is of int * int"
case_hint float-record-is-flat "p has boxed floats, as in the tuple float * float"
case_hint float-array-as-ints "the type is float array"
case_hint polymorphic-variant-renamed 'the type has the tag `Blue'
case_hint hashtbl-value-retyped "the type is (string, int) Hashtbl.t"
case_hint map-key-retyped "M.key is string"
case_hint gadt-index "the type is (int * string) e"
case_hint ref-two-types "the type is int list ref * int list ref"
case_hint ref-two-types-behind-a-block "the type is int list ref option * int list ref option"
case_hint shared-conflict "the type is int list * int list"
expect_json "a far-fetched edit is no hint" '.hints | length' 1
case_hint ref-polymorphic "the type is unit list ref"

# changed OLD VALUE NEW TYPE: checks at the new declarations what OCaml wrote with the old.
changed() {
    ocaml_dump v.bin "$2" "$1"
    echo "$3" >new.ml
    run check v.bin "$4" -t new.ml "${@:5}"
}

# mends NAME OLD VALUE NEW TYPE WANTED
mends() {
    changed "$2" "$3" "$4" "$5" --json
    expect_json "$1" .hint "the whole value fits if $6"
}

user='type u = { name : string; nick : string option; age : int }'
users='[{ name = "a"; nick = None; age = 1 }; { name = "b"; nick = Some "c"; age = 2 }]'
mends "a field added in the middle" "$user" "$users" \
    'type u = { name : string; score : float; nick : string option; age : int }' 'u list' \
    "u has no field score"
mends "two fields added apart" "$user" "$users" \
    'type u = { id : float; name : string; nick : string option; age : int; x : float }' 'u list' \
    "u has no fields id and x"
mends "a removed field's type is guessed from all its values" "$user" "$users" \
    'type u = { name : string; age : int }' 'u list' \
    "u has another field after name, of type string option"
mends "a field moved" "$user" "$users" \
    'type u = { nick : string option; age : int; name : string }' 'u list' "u.name comes before nick"
mends "an option taken off" "$user" "$users" 'type u = { name : string; nick : string; age : int }' \
    'u list' "u.nick is string option"
mends "a list put on" "$user" "$users" \
    'type u = { name : string list; nick : string option; age : int }' 'u list' "u.name is string"
mends "two fields retyped" "$user" "$users" \
    'type u = { name : int; nick : string option; age : float }' 'u list' \
    "u.name is string, and u.age is int"

shape='type s = Dot | Circle of float | Label of string | Rect of int * int'
shapes='[Dot; Circle 1.; Label "a"; Rect (1, 2)]'
mends "a constructor inserted in the middle" "$shape" "$shapes" \
    'type s = Dot | Circle of float | Star of int64 | Label of string | Rect of int * int' 's list' \
    "s has no constructor Star"
mends "a constructor removed from the middle" "$shape" "$shapes" \
    'type s = Dot | Circle of float | Rect of int * int' 's list' \
    "s has another constructor before Rect, of string"
mends "a constructor removed from the end" "$shape" "$shapes" \
    'type s = Dot | Circle of float | Label of string' 's list' \
    "s has another constructor at the end, of int * int"
mends "constructors reordered" "$shape" "$shapes" \
    'type s = Dot | Label of string | Circle of float | Rect of int * int' 's list' \
    "s.Circle comes before Label"
mends "an argument added" "$shape" "$shapes" \
    'type s = Dot | Circle of float | Label of string | Rect of int * string * int' 's list' \
    "s.Rect is of int * int"
mends "arguments replaced" "$shape" "$shapes" \
    'type s = Dot | Circle of float | Label of string | Rect of string' 's list' "s.Rect is of int * int"
mends "several constructors inserted" "$shape" "$shapes" \
    'type s = Dot | A of int64 | Circle of float | B of int64 | C of int64 | Label of string | Rect of int * int' \
    's list' "s has no constructors A, B and C"
mends "several constructors removed" "$shape" "$shapes" 'type s = Dot | Label of string' 's list' \
    "s has another constructor before Label, of float, and another at the end, of int * int"
mends "a constant gained an argument" "$shape" "$shapes" \
    'type s = Dot of int64 | Circle of float | Label of string | Rect of int * int' 's list' "s.Dot has no argument"
mends "and so where a block is met first" "$shape" "List.rev $shapes" \
    'type s = Dot of int64 | Circle of float | Label of string | Rect of int * int' 's list' "s.Dot has no argument"
mends "one gained an argument, and one was inserted" "$shape" "List.rev $shapes" \
    'type s = Dot of int64 | Circle of float | Star of int32 | Label of string | Rect of int * int' 's list' \
    "s has no constructor Star, and s.Dot has no argument"
mends "a constructor lost its argument" "$shape" "$shapes" \
    'type s = Dot | Circle of float | Label | Rect of int * int' 's list' "s.Label is of string"
mends "a constructor moved far" "$shape" "[Label \"b\"] @ $shapes" \
    'type s = Dot | Rect of int * int | Circle of float | Label of string' 's list' "s.Rect comes after Label"
wrappers="type 'a at = { it : 'a; line : int } type named = { text : string; id : float }
    type corner = { x : int; y : int }"
for wrapped in 'string at' 'string at option' named '(int * string * int)'; do
    mends "an argument wrapped as $wrapped" "$shape" "$shapes" \
        "$wrappers type s = Dot | Circle of float | Label of $wrapped | Rect of int * int" 's list' \
        "s.Label is of string"
done
for wrapped in '(int * int) option' corner; do
    mends "arguments gathered as $wrapped" "$shape" "$shapes" \
        "$wrappers type s = Dot | Circle of float | Label of string | Rect of $wrapped" 's list' \
        "s.Rect is of int * int"
done
tree='type t = Fun of string * t | Pair of t * t | If of t * t * t | Var of string'
mends "a made-up constructor does not swallow the value" "$tree" 'If (Var "x", Fun ("y", Var "y"), Pair (Var "a", Var "b"))' \
    'type t = Fun of string * t | A of t | Pair of t * t | B of t list | If of t * t * t | Var of string' t \
    "t has no constructors A and B"
changed '' '[(1, ["a"; "b"; "c"])]' 'type r = { id : int; names : string list; extra : Obj.t }' 'r list' --json
expect_json "an edit that leaves a part to Obj.t is not as good" '[.hints[] | select(.best).text]' \
    '["the whole value fits if r has no field extra"]'
mends "parentheses taken off" 'type t = K of (int * string)' 'K (1, "a")' 'type t = K of int * string' t \
    "t.K is of (int * string)"
mends "several constants removed" '' '[0; 2; 5; 3]' 'type t = A | B' 't list' \
    "t has 4 more constant constructors"
mends "a tuple in an abbreviation" '' '[(1, "a", 2.)]' 'type p = int * float' 'p list' \
    "p is int * string * float"
mends "a flat record" 'type p = { x : float; y : float; z : float }' '{ x = 1.; y = 2.; z = 3. }' \
    'type p = { x : float; y : float }' p "p has another field after y, of type float"
mends "a record that became flat" '' '(1., 2)' 'type p = { x : float; y : float }' p "p.y is int"
listed='type r = { id : int; env : (string * int) list }'
mends "a table that became a list" '' '(1, Hashtbl.of_seq (List.to_seq ["a", 1]))' "$listed" r \
    "r.env is (string, int) Hashtbl.t"
mends "a map that became a list" 'module M = Map.Make (String)' '(1, M.(add "b" 2. (singleton "a" 1.)))' \
    "$listed" r "r.env is float Map.Make(String).t"
mends "a set that became a list" 'module S = Set.Make (Int)' '(1, S.of_list [1; 2; 3])' "$listed" r \
    "r.env is Set.Make(Int).t"
mends "a tuple is no set" '' '(1, (0, "a", 0, 2))' "$listed" r "r.env is int * string * int * int"
mends "a guess takes in what is rare" 'type name = Plain of string | Dotted of name * string' \
    'List.init 50 (fun i -> (i, (0.5, if i < 49 then Plain "a" else Dotted (Plain "a", "b"))))' \
    'type name = Plain of string | Dotted of name * string type r = { n : int }' 'r list' \
    "r has another field after n, of type float * name"
mends "unboxed" '' '["a"]' 'type id = Id of string' 'id list' "id is [@@unboxed]"
mends "a declared type is guessed by its name" 'type c = A of int | B of int * string' \
    '[(1, A 1); (2, B (2, "b"))]' 'type c = A of int | B of int * string type r = { n : int }' \
    'r list' "r has another field after n, of type c"

changed '' '[(1, 2, 3)]' 'module M : sig type t end = struct type t = { a : int; b : int; c : int } end' \
    M.t --json
expect_json "an abstract type is not edited" '[.hints[].text | select(contains("M.t is"))]' '[]'

changed '' '(1, 2)' 'type r = { a : int; b : int; c : int }' r
expect "equally good edits say so" 1 "hint      the whole value fits if r has no field c" \
    "or, equally well, if r has no field b"
run check v.bin r -t new.ml --no-hints --json
expect_json "--no-hints" 'has("hints")' false

changed '' '([1; 2; 3], [Obj.repr "a"; Obj.repr 1.; Obj.repr 1L; Obj.repr "b"; Obj.repr 2.;
    Obj.repr 2L; Obj.repr "c"; Obj.repr 3.])' '' 'float list * string list' --json
expect_json "an edit that only gets further says so" '.hints[0] | [.verdict, .path]' '["fails",".1[1]"]'

run check "$CASES/tuple-grew.bin" 'int * string * (int -> int) * bool' --json
expect_json "a partial verdict is not called a fit" '.hints[0].verdict' partial
run check "$CASES/nest.bin" 'int nest' -t "$CASES/nest.ml" --rules paper
expect "what only the paper refuses" 1 "the whole value fits under --rules ocaml"
run hint "$SAMPLES/orders.bin" 'order list' -t "$SAMPLES/orders.ml"
expect "one edit after another" 1 "if order has no field coupon, and payment has no constructor Voucher"
cat "$CASES/int.bin" "$SAMPLES/pair.bin" >two.bin
run check two.bin '_ * _'
expect "the other values are mentioned" 1 'value 0 of 2: `--value all`'
run hint "$CASES/int.bin" int
expect "nothing to mend" 0 "nothing to mend"

# values FILE COUNT EXPRESSION: value number i is the expression.
values() {
    echo "let out = open_out_bin \"$1\" let () = for i = 0 to $2 - 1 do output_value out ($3) done; close_out out" >values.ml
    ocaml -w -a ./values.ml
}

echo 'type r = { id : int; note : int }' >r.ml
values many.bin 100000 '(i, if i < 99990 then None else Some "a")'
run hint many.bin r -t r.ml --value all
expect "a selection is mended as a whole" 1 "Value 99990 is the first that fails" \
    "all 100,000 values fit if r.note is string option"
run hint many.bin r -t r.ml --value all --json
expect_json "an edit that breaks earlier values is none" \
    '[.verdict, .value, (.hints | map(select(.text | endswith("string ref"))) | length)]' '["fails",99990,0]'
run hint many.bin 'int * string option' --value all
expect "a selection with nothing to mend" 0 "None of these values has a fault"
values mixed.bin 9 'if i < 8 then Obj.repr [i; i] else Obj.repr 1.'
run hint mixed.bin 'string list' --value all --json
expect_json "the value that still fails is named" '.hints[0] | [.verdict, .value]' '["fails",8]'

ocaml_dump v.bin 'D "x"' 'type t = D of string'
for others in '| C%g' '| C%g of int'; do
    { echo 'type t = D of int'; seq -f "$others" 10000; } >big.ml
    run_capped 100 hint v.bin t -t big.ml
    expect "ten thousand constructors ($others) take little memory" 1 "fits if t.D is of string"
done
{ echo 'type t = {'; seq -f 'f%g : int;' 10000; echo '}'; } >big.ml
ocaml_dump v.bin 'Array.init 10000 (fun i -> if i = 6999 then Obj.repr "x" else Obj.repr i)'
run_capped 100 hint v.bin t -t big.ml
expect "nor do ten thousand fields" 1 "fits if t.f7000 is string"
changed 'type k = A of int | B of float' 'Array.init 3000000 (fun i -> if i < 2999999 then A i else B 1.)' \
    'type k = A of int | B of float option' 'k array'
expect "the few passes that a large value allows go to the right edit" 1 "fits if k.B is of float"

changed '' 'List.init 50000 (fun i -> (i, "a", if i mod 2 = 0 then 0 else 7))' \
    'type k = A | B type r = { id : string; name : string; kind : k }' 'r list' --all --json
expect_json "--all counts by declaration" '[.faults, (.declarations[] | [.name, .count, .groups[0].path])]' \
    '[75000,["r",50000,"[0].id"],["k",25000,"[1].kind"]]'
changed '' 'let rec r = 1 :: 2 :: r in r' '' 'string list' --all
expect "--all ends on a cycle" 1 "2 faults in all"
