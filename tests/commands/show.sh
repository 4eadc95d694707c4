# `show` and `raw`. Real OCaml is the referee of what they print.
# needs: ocaml zarith
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

# shows NAME TYPE EXPRESSION WANTED [DECLARATIONS [OPTION...]]
shows() {
    printf '%s\n' "${5:-}" >decls.ml
    ocaml_dump v.bin "$3" "${5:-}" Marshal.Closures
    run show v.bin ${2:+"$2"} -t decls.ml "${@:6}"
    same "$1" "$STATUS $OUT$ERR" "0 $4"
}

# Whatever `round_trip` gathers, one run of OCaml evaluates and marshals again.
cases=()
cat >decls_all.ml <<'EOF'
type colour = Red | Green | Mix of colour * colour | Grey of int | Pair of (int * int)
type point = { x : float; y : float }
type shape = Dot | Move of { dx : int; mutable dy : float } | At of point
type wrapped = Wrapped of string [@@unboxed]
type alone = { only : int list } [@@unboxed]
type node = { v : int; mutable prev : node option; mutable next : node option }
type size = { w : int; h : int }
type 'a nest = Nil | B of ('a * 'a) nest
type _ expr = Int : int -> int expr | Both : 'a expr * 'b expr -> ('a * 'b) expr
type 'x ping = Ping of 'x list * 'x pong and 'x pong = Pong of 'x list * 'x ping
module Inner = struct
  type t = Deep of r | Shallow and r = { label : string; more : t list }
end
type first = Same of int | Other
type second = Same of string
module Names = Map.Make (String)
module Ints = Set.Make (Int)
EOF
round_trip() { cases+=("$1" "$2" "$3"); }

round_trip "integers" "int list * int option" "[0; -1; max_int; min_int], Some (-3)"
round_trip "floats" "float option list" \
    "List.map Option.some [0.1; -0.; 1e22; 5e-324; max_float; 1. /. 3.; 100.; nan; infinity; neg_infinity]"
round_trip "every character" "char list" "List.init 256 Char.chr"
round_trip "every byte of a string" "string * bytes" \
    'String.init 256 Char.chr ^ "é (* \" *) \u{202E}", Bytes.of_string "b"'
round_trip "boxed integers" "int32 option * int64 * nativeint option * Uchar.t" \
    "Some Int32.min_int, Int64.min_int, Some (-1n), Uchar.of_int 0x1F42B"
round_trip "constructors" "colour list" "[Red; Mix (Grey (-1), Mix (Red, Green)); Pair (1, 2)]"
round_trip "records" "shape array" "[|Dot; Move { dx = 1; dy = -2. }; At { x = 1.; y = -2. }|]"
round_trip "arrays" "float array * int array * floatarray * unit * bool ref" \
    "[|1.; -2.|], [||], Float.Array.make 2 0.5, (), ref true"
round_trip "unboxed types" "wrapped option * alone" 'Some (Wrapped "a"), { only = [1] }'
round_trip "polymorphic variants" '[ `A | `B of int * int | `C of int ] list' \
    '[`A; `B (1, 2); `C (-1)]'
round_trip "a GADT" "(int * int) expr" "Both (Int 1, Int 2)"
round_trip "names in a module" "Inner.t * (int, int) Either.t" \
    'Inner.(Deep { label = "a"; more = [Shallow] }), Either.Left 1'
round_trip "a hidden constructor" "first * first * second" \
    'let s : first = Same 1 in s, s, Same "a"'
round_trip "forced lazy values" "int Lazy.t * float Lazy.t * int list Lazy.t" \
    "Lazy.from_val 1, Lazy.from_val 1.5, Lazy.from_val [1]"
round_trip "sharing" "string * string list * string list" \
    'let s = String.make 1 (Char.chr 97) in let l = [s; s] in s, l, "b" :: l'
round_trip "one block at two types" "int list list * string list list" "let p = [[]] in p, p"
round_trip "a cyclic list" "int list option" "let rec l = 1 :: 2 :: l in Some (-1 :: l)"
round_trip "a doubly linked list" "node" \
    "let rec a = { v = 1; prev = None; next = Some b } and b = { v = 2; prev = Some a; next = Some c }
     and c = { v = 3; prev = Some b; next = None } in b"
round_trip "polymorphic recursion" "int nest" "let rec r : 'a. 'a nest = B r in r"
round_trip "two roots at two instances" "int ping * bool pong" \
    "let rec a = Ping ([], b) and b = Pong ([], a) in a, b"
round_trip "big numbers" "Z.t list * Q.t" \
    "[Z.of_int (-5); Z.neg (Z.pow (Z.of_int 10) 90); Z.fac 200; Z.shift_left Z.one 140000], Q.of_ints (-2) 3"
round_trip "queues and stacks" "int Queue.t * int Stack.t * int Queue.t" \
    "Queue.of_seq (List.to_seq [1; 2; 3]), Stack.of_seq (List.to_seq [1; 2; 3]), Queue.create ()"
round_trip "a table" "(int, string) Hashtbl.t" \
    'Hashtbl.of_seq (List.to_seq (List.init 25 (fun i -> i, string_of_int i)))'
round_trip "a map and a set" "int Names.t * Ints.t" \
    'Names.(empty |> add "a" 1 |> add "b" 2), Ints.of_list [1; 2; 3]'
round_trip "a Fortran matrix" "(float, Bigarray.float32_elt, Bigarray.fortran_layout) Bigarray.Array2.t" \
    "Bigarray.(Array2.of_array float32 fortran_layout [|[|1.; 2.; 0.1|]; [|4.; -5.; 6.|]|])"
round_trip "a generic bigarray" "(int64, Bigarray.int64_elt, Bigarray.c_layout) Bigarray.Genarray.t" \
    "Bigarray.(Genarray.init int64 c_layout [|1; 2; 1; 2|] (fun i -> Int64.of_int (i.(1) - i.(3))))"
round_trip "complex numbers" "(Complex.t, Bigarray.complex64_elt, Bigarray.c_layout) Bigarray.Array1.t" \
    "Bigarray.(Array1.of_array complex64 c_layout [|Complex.i|])"
round_trip "a wide and deep value" "colour list array" \
    "Array.init 40 (fun n -> List.init n (fun i -> List.fold_left (fun c j -> Mix (c, Grey j)) Red (List.init i Fun.id)))"

prelude() {
    printf '%s\n' '#directory "+zarith";;' '#load "zarith.cma";;' '#use "./decls_all.ml";;' \
        'let save name v = let oc = open_out_bin name in Marshal.to_channel oc v []; close_out oc;;'
}
{
    prelude
    for ((i = 0; i < ${#cases[@]}; i += 3)); do
        echo "let () = save \"$i.bin\" ((${cases[i + 2]}) : ${cases[i + 1]})"
    done
} >write.ml
ocaml -w -a ./write.ml
{
    prelude
    for ((i = 0; i < ${#cases[@]}; i += 3)); do
        marshalscope show $i.bin "${cases[i + 1]}" -t decls_all.ml --full >$i.txt
        printf 'save "%s.again" (\n%s);;\n' $i "$(<$i.txt)"
    done
} >again.ml
ocaml -w -a -noprompt <again.ml >again.log 2>&1
for ((i = 0; i < ${#cases[@]}; i += 3)); do
    if cmp -s $i.bin $i.again; then
        pass "OCaml writes the same bytes for the text of ${cases[i]}"
    else
        fail "${cases[i]}" "$(head -20 $i.txt)" "$(grep -a -m1 -B3 -A3 Error again.log)"
    fi
done
same "lines are broken" "$(awk 'length > 80 { long++ } END { print (NR > 100), long + 0 }' $((i - 3)).txt)" "1 0"

shows "only what is repeated is bound" "int list * int list" \
    "let l = [Sys.opaque_identity 2] in (1 :: l, l)" $'let p1 = [2] in\n(1 :: p1, p1)'
run show v.bin "int list * int list" --at .0
same "a part binds nothing that it holds once" "$OUT" "[1; 2]"
shows "a constant at two unrelated types is written twice" "(int * int) * size" \
    "let p = (Sys.opaque_identity 1, 2) in (p, p)" "((1, 2), { w = 1; h = 2 })" \
    "type size = { w : int; h : int }"
shows "without a type, blocks" "" 'Some [1; 2], [||], "a", [|1.5|]' \
    'Block(0, Block(0, Block(0, 1, Block(0, 2, 0))), Block(0), "a", [|1.5|])'
shows "a mismatch is raw and marked" "float * string * int" "1, [2], 3" \
    "(1 (* expected float *), (* expected string *) Block(0, 2, 0), 3)"
shows "a cons of one's own" t '[1]' '(::) (1, [])' 'type t = [] | (::) of int * t'
shows "exceptions" "exn list" '[Not_found; Failure "a"; Stop (1, 2); Queue.Empty]' \
    '[Not_found; Failure "a"; Stop (1, 2); Stdlib.Queue.Empty]' "exception Stop of int * int"
shows "closures" "(int -> int) * int Lazy.t" "succ, lazy (Random.int 2)" \
    '((fun _ -> failwith "a closure"), (lazy (failwith "not yet forced")))'
shows "a type's representation" "(int list * string) trepr" '("*", ("list", ref "int"), 0)' \
    "«int list * ⊤»"
shows "the binding that a table shows comes last" "(int, int) Hashtbl.t" \
    "let t = Hashtbl.create 1 in Hashtbl.add t 1 1; Hashtbl.add t 1 2; t" \
    "Hashtbl.of_seq (List.to_seq [(1, 1); (1, 2)])"
shows "a set that loops" "S.t" "let rec s = { l = s; v = 1; r = 0; h = 1 } in s" \
    $'let rec p1 = S.of_list [(* no element, but a cell met before *) p1; 1] in\np1' \
    "module S = Set.Make (Int) type n = { l : n; v : int; r : int; h : int }"
echo "module M = Map.Make (Int) type t = Leaf | Inner of t M.t" >maps.ml
ocaml_dump v.bin "let rec cell = N (E, 1, Inner (N (cell, 2, Leaf, E, 2)), E, 1) in N (cell, 3, Leaf, E, 2)" \
    "type t = Leaf | Inner of m and m = E | N of m * int * t * m * int"
run show v.bin "t M.t" -t maps.ml --full
same "a cycle through a cell that two maps share" "$OUT" \
    'let rec b2 = Inner (M.of_seq (List.to_seq [(1, b2); (2, Leaf)])) in
M.of_seq (List.to_seq [(1, b2); (3, Leaf)])'

shows "a long list says what it leaves out" "int list" "List.init 5000 Fun.id" \
    "[0; 1; 2 (* … 4,997 more elements *)]" "" --width 3
shows "so do an array and a set" "int array * S.t" "Array.make 30 7, S.of_list [1; 2; 3]" \
    "([|7; 7 (* … 28 more elements *)|], S.of_list [1; 2 (* … 1 more element *)])" \
    "module S = Set.Make (Int)" --width 2
shows "so does a cyclic list" "int list" "let rec l = 1 :: 2 :: 3 :: l in l" \
    "[1; 2 (* … and so on, in a cycle *)]" "" --width 2
shows "so does depth" "int list option option" "Some (Some [1; 2])" \
    $'let elided = failwith in\nSome (Some (elided "#2, 2 blocks"))' "" --depth 2
printf 'let f () : int list option option =\n%s\n' "$OUT" >elided.ml
same "an elision compiles" "$(ocamlc -i elided.ml 2>&1)" "val f : unit -> int list option option"
ocaml_dump long.bin "String.make 5000 'a'"
run show long.bin
expect "so does a string" 0 '" (* … 4,000 more bytes *)'
run show long.bin --ascii
expect "in ASCII too" 0 '" (* ... 4,000 more bytes *)'

ocaml_dump deep.bin "let t = ref L in for i = 1 to 200000 do t := N (!t, 1) done; !t" \
    "type t = L | N of t * int"
echo "type t = L | N of t * int" >deep.ml
same "depth takes no stack" \
    "$(ulimit -s 256; marshalscope show deep.bin t -t deep.ml --full | tr -cd N | wc -c)" 200000

run show "$SAMPLES/truncated.bin" log -t "$SAMPLES/damaged.ml"
expect "what decodes is shown, marked, with exit 2" 2 '(failwith "damaged")' "truncated"

ocaml_dump a.bin "[1]"
ocaml_dump b.bin "[2; 3]"
cat a.bin b.bin >two.bin
run show two.bin "int list" --value all
same "every value" "$OUT" $'(* value 0 *)\n[1]\n;;\n(* value 1 *)\n[2; 3]'
run show two.bin "int list" --value all --json
expect_json "every value in JSON" '[.values[].text]' '["[1]","[2; 3]"]'
run b.bin -e "show int list" -e "show [1]" -e "raw"
same "the operand is a type, or a path" "$OUT" $'[2; 3]\n3\nBlock(0, 2, Block(0, 3, 0))'
run b.bin "int list" -e "show [5]"
expect "a bad path is reported as one" 2 "has no element 5"
run show b.bin --width 0
expect "a width of 0 is refused" 2 "--width takes at least 1"

run show "$(ocamlc -where)/stdlib__List.cmi"
printf 'let _ =\n%s\n' "$OUT" >cmi.ml
same "the elided blocks of a .cmi parse" "$(ocamlc -stop-after parsing -c cmi.ml 2>&1; echo $?)" 0
