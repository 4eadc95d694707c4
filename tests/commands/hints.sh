# Hints after a failure, and check --all.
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
mends "a tuple is no set" '' '(1, (0, 5, 0, 2))' "$listed" r "r.env is int * int * int * int"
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

changed '' 'List.init 50000 (fun i -> (i, "a", if i mod 2 = 0 then 0 else 7))' \
    'type k = A | B type r = { id : string; name : string; kind : k }' 'r list' --all --json
expect_json "--all counts by declaration" '[.faults, (.declarations[] | [.name, .count, .groups[0].path])]' \
    '[75000,["r",50000,"[0].id"],["k",25000,"[1].kind"]]'
changed '' 'let rec r = 1 :: 2 :: r in r' '' 'string list' --all
expect "--all ends on a cycle" 1 "2 faults in all"
