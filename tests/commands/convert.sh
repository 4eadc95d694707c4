# convert: orders, what it keeps, and what it refuses. evolution.sh has the random cases.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

# convert OLD NEW VALUE [OPTION...]
convert() {
    put old.ml "$1"
    put new.ml "$2"
    rm -f in.bin out.bin
    marshalscope encode "($3 : t)" -t old.ml -o in.bin
    run convert in.bin t --old old.ml -t new.ml -o out.bin "${@:4}"
}
# gives NAME VALUE: as OCaml writes it at the new type.
gives() {
    ocaml_dump want.bin "($2 : t)" "$(<new.ml)"
    same "$1" "$STATUS $(cmp out.bin want.bin 2>&1)$ERR" "0 "
}
# stops NAME STATUS TEXT...
stops() { [ ! -e out.bin ] && expect "$@" || fail "$1" "out.bin was written"; }

convert 'type t = { id : int; mutable next : t option }' 'type t = { tags : int list; mutable next : t option; id : float }' \
    'let rec a = { id = 1; next = Some { id = 2; next = Some a } } in a'
gives "a cycle is kept" 'let rec a = { tags = []; id = 1.; next = Some { tags = []; id = 2.; next = Some a } } in a'
convert 'type r = { a : int } type t = r list' 'type r = { a : int; c : int ref } type t = r list' '[{ a = 1 }; { a = 2 }]' --set 'r.c=ref 0'
gives "each use of a value is a copy of its own" '[{ a = 1; c = ref 0 }; { a = 2; c = ref 0 }]'
convert 'type t = { a : int; b : int }' 'type t = { a : int; b : int }' '{ a = 1; b = 2 }' --rename t.a=b --rename t.b=a
gives "two names are exchanged" '{ a = 2; b = 1 }'
convert 'type t = { x : float; y : float }' 'type t = { x : float option; y : float; z : int list }' '{ x = 1.; y = 2. }'
gives "a flat record is boxed" '{ x = Some 1.; y = 2.; z = [] }'
convert 'type t = K of int * int' 'type t = K of string * int * int' 'K (1, 2)' --set 't.K.0="s"'
gives "an argument is put first" 'K ("s", 1, 2)'
convert 'type t = K of { a : int; b : int }' 'type t = J | K of { c : int }' 'K { a = 1; b = 2 }' --drop t.K.a --rename t.K.b=c
gives "an inline record's fields" 'K { c = 2 }'
convert 'type u = U of int [@@unboxed] type t = u array * int Lazy.t' 'type u = V | U of int type t = u array * float Lazy.t' '([| U 1 |], lazy 2)'
gives "wrappers" '([| U 1 |], lazy 2.)'
convert 'type k = A | B type t = k list' 'type k = A type t = k list' '[A]'
expect "a constructor that the file lacks needs no order" 0 "no byte had to change"
convert 'type k = A | B of int type t = k list' 'type k = A | C of int type t = k list' '[A; B 1; B 2]'
stops "one that it holds does" 1 "2 places, the first [1]" "--rename k.B=C  or  --set k.B=VALUE"
convert 'type k = A | B of int type t = k list' 'type k = A type t = k list' '[B 1]' --set k.B=A
gives "it can be replaced" '[A]'
convert 'type t = { a : int list }' 'type t = { a : string list }' '{ a = [1] }' --json
expect_json "a retyped field is named" '.needs[] | [.orders, .key_path]' '["--set t.a=VALUE",".a[0]"]'
convert 'type t = { a : int }' 'type t = { a : float }' '{ a = 9007199254740993 }'
stops "an integer is not rounded" 1 "no float is exactly this integer"
convert 'type t = int * int' 'type t = int' '(1, 2)'
stops "a tuple loses nothing either" 1 "no order can do this"
convert 'module A = struct type t = { id : int; x : int } end type t = { id : int; a : A.t }' \
    'module A = struct type t = { x : int } end type t = { a : A.t }' '{ id = 1; a = { id = 2; x = 3 } }' --drop t.id
stops "an order is for one type alone" 1 "--drop A.t.id"

R='type t = { a : int }' S='type t = { a : int; b : bool }'
convert "$R" "$S" '{ a = 1 }' --set t.b=3
stops "a value of another type" 2 "--set t.b=3: value:1:1: this is not of type bool"
convert "$R" "$S" '{ a = 1 }' --set t.b=true --drop t.c
stops "an order that applies to nothing" 2 "--drop t.c applies to nothing"
convert "$R" "$S" '{ a = 1 }' --rename t.a=z
stops "a new name that is not there" 2 "has no such field"
convert "$R" "$S" '{ a = 1 }' --set t.b
stops "an order with no value" 2 "--set user.age=0"
run convert in.bin t --old new.ml -t new.ml -o out.bin
stops "a file that is not of the old type" 2 "fails at" "not of the old type"
cp in.bin before.bin
run convert in.bin t --old old.ml -t new.ml --set t.b=true -o in.bin --force
same "the input is never changed" "$STATUS $(cmp in.bin before.bin)" "2 "

for container in '(k, int) Hashtbl.t|Hashtbl.of_seq (List.to_seq [A, 1])' 'S.t|S.of_list [A; B]'; do
    rest="module S = Set.Make (struct type t = k let compare = compare end) type t = ${container%|*}"
    convert "type k = A | B $rest" "type k = B | A $rest" "${container#*|}"
    stops "the keys of ${container%|*} may not move" 1 "hash or sort"
    marshalscope layout t -t old.ml -o lock.ml --force
    run convert in.bin t --old lock.ml -t new.ml -o out.bin
    stops "nor from a layout" 1 "hash or sort"
    convert "type k = A | B $rest" "type k = A | B | C $rest" "${container#*|}"
    expect "but their type may grow" 0 fits
done
convert "type 'a n = Z of 'a | S of ('a * 'a) n type t = int n" "type 'a n = S of ('a * 'a) n | Z of 'a type t = float n" 'S (S (Z ((1, 2), (3, 4))))'
gives "a type that grows" 'S (S (Z ((1., 2.), (3., float 4))))'
convert 'type t = { a : int ref; b : int ref }' 'type t = { a : int ref; b : float ref }' 'let r = ref 1 in { a = r; b = r }'
expect "mutable sharing that cannot be kept is said" 0 "1 mutable block got two types"
convert 'type t = Gone.t * int' 'type t = Gone.t * float' '(Block(1, 2), 3)'
expect "what cannot be compared is said" 3 "1 place could not be compared"

convert 'type t = int' 'type t = float' 1
{ printf HEAD; cat in.bin; printf ab; cat in.bin; printf end; } >several.bin
run convert several.bin t --old old.ml -t new.ml -o some.bin --value 1
same "other values and bytes are kept" "$({ printf HEAD; cat in.bin; printf ab; cat out.bin; printf end; } | cmp - some.bin)" ""
expect "and said to be" 0 "1 other value" "3 gaps"
{ printf Caml1999I030; cat in.bin; } >unit.cmi
rm out.bin
run convert unit.cmi t --old old.ml -t new.ml -o out.bin
stops "a container's digests may not go stale" 2 "compiled interface" stale

put old.ml 'type t = { n : int; z : Obj.t }'
put new.ml 'type t = { z : Obj.t; n : int }'
EXOTIC='Obj.repr (1l, 2L, 3n, Bigarray.(Array1.of_array int c_layout [| 1 |]), [| 1.5 |], Not_found, String.make 300 (Char.chr 0))'
ocaml_dump in.bin "{ n = 1; z = $EXOTIC }" "$(<old.ml)"
run convert in.bin t --old old.ml -t new.ml -o out.bin
gives "custom blocks are copied, and counted for both widths" "{ n = 1; z = $EXOTIC }"

convert 'type level = Low | High exception Alarm of level type t = { l : level; e : exn }' \
    'type level = High | Low exception Alarm of level type t = { l : level; e : exn }' '{ l = Low; e = Alarm Low }'
expect "an exception is copied, and that is said" 3 "could not be compared"
colours='type colour = Red | Green type mode = Fast | Slow module M = Map.Make (Int)'
for value in Slow true 1; do
    convert 'type t = { id : int }' "$colours type t = { id : int; c : colour list ref }" '{ id = 1 }' --set "t.c=ref [$value]"
    stops "$value is no colour, though it fits" 2 "not of type colour"
done
convert 'type t = { id : int }' "$colours type t = { id : int; c : colour * unit * int list * char; m : int M.t }" '{ id = 1 }' \
    --set "t.c=Green, (), [], 'a'" --set t.m=M.empty
gives "values of the right types" "{ id = 1; c = (Green, (), [], 'a'); m = M.empty }"
convert 'type t = { id : int }' 'type t = { id : int; q : int Queue.t; l : bool Lazy.t; a : int array; p : [ `A of int list ] }' \
    '{ id = 1 }' --set 't.q=Queue.of_seq (List.to_seq [])' --set 't.l=lazy true' --set 't.a=[||]' --set 't.p=`A [ ]'
gives "and of the library's" '{ id = 1; q = Queue.create (); l = lazy true; a = [||]; p = `A [] }'
convert 'type t = { id : int }' 'type t = { id : int; u : unit; l : bool list }' '{ id = 1 }' --set 't.u=( )' --set 't.l=[true; (false)]'
gives "constants, however they are bracketed" '{ id = 1; u = (); l = [true; false] }'
convert 'type t = { x : string }' 'type t = { x : int option }' '{ x = "a" }'
stops "a need names the field's own types" 1 "t.x: string is now int option"
