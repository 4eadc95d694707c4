# which and infer.
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

run which "$SAMPLES/mystery.bin" -t "$SAMPLES/mystery.ml" --json
expect_json "which finds a list of a declared type" '[.fits[0].type, .misses[0].type, .misses[0].failure.path]' \
    '["definition list","macro list","[0].text"]'
run which "$SAMPLES/orders.bin" -t "$SAMPLES/orders.ml"
expect "a record of another size is a near miss" 1 "near     order list" "fits none of the 3"

cat >types.ml <<'END'
type wide = A | B | C | D | E
type narrow = X | Y
type secret
type 'a box = { label : string; content : 'a }
type half = string * secret
END
ocaml_dump v.bin 1
run which v.bin -t types.ml --json
expect_json "the tightest type is first" '[.fits[0:2][].type]' '["narrow","wide"]'
ocaml_dump v.bin '("a", [1.5])'
run which v.bin -t types.ml --json
expect_json "arguments are guessed, and partial types marked" \
    '[.fits[] | select(.place) | [.type, .verdict]]' '[["float list box","fits"],["half","partial"]]'
run which "$CASES/truncated.bin"
expect "a damaged value fits nothing" 2

# infers NAME VALUE WANTED [DECLARATIONS]: the text on one line, without its comments.
infers() {
    ocaml_dump v.bin "$2" "${4:-}"
    run infer v.bin
    same "$1" "$(sed '1,4d; s/(\* guess.*//' <<<"$OUT" | xargs -d '\n' | tr -s ' ' | sed 's/ $//')" "type root = $3"
}

infers "a list" '[1; 2; 3]' "int list"
infers "a pair is not a longer list" '(7, [("a", 1.); ("b", 2.)])' "int * (string * float) list"
infers "options" '[Some "a"; None]' "string option list"
infers "two sizes make an array" '[[|"a"|]; [|"b"; "c"|]; [||]]' "string array list"
infers "nested pairs need no Obj.t" '(1, ("a", (2., 0)))' "int * (string * float list)"
infers "a long mixed list does" 'List.init 99 (fun i -> if i mod 2 = 0 then Obj.repr "a" else Obj.repr 1.)' \
    "Obj.t list"
infers "a table" 'let t = Hashtbl.create 1 in Hashtbl.add t "a" [1; 2]; t' "(string, int list) Hashtbl.t"
infers "exceptions" '[Stop (1, "a"); Not_found; Failure "b"]' "exn list exception Stop of int * string" \
    "exception Stop of int * string"
infers "tags" '[`Int 1; `String "a"; `Null]' 'a list and a = [ | `String of string | `Int of int | `Null ]'
infers "a deep tree" 'let rec t n acc = if n = 0 then acc else t (n - 1) (Node (acc, n, Node (Leaf, n, Leaf))) in t 300000 Leaf' \
    "| Leaf | Node of root * int * root" "type t = Leaf | Node of t * int * t"
infers "an array that holds itself" 'let a = Array.make 200 (Obj.repr [||]) in a.(0) <- Obj.repr a; a' \
    "Root0 of root array [@@unboxed]"
infers "a constant shared by two types" 'let p = [[]] in ([1] :: p, ["a"] :: p, 1.)' \
    "int list list * string list list * float"
run infer "$SAMPLES/dlist.bin"
expect "a doubly linked list" 0 "root1 : root option;" "root2 : root option;"
run "$SAMPLES/mystery.bin" -e 'infer --use' -e check
expect "--use sets the type" 0 "fits"

# round_trip NAME FILE...: what is inferred for each compiles, has no Obj.t, and has no fault.
round_trip() {
    local file source wrong=()
    rm -f inferred_*
    for file in "${@:2}"; do
        source=inferred_$(basename "$file" | tr -c 'a-zA-Z0-9\n' _).ml
        marshalscope infer "$file" --value -1 >"$source" && ! grep -q Obj.t "$source" &&
            [[ $(marshalscope check "$file" root --value -1 -t "$source") =~ ^(fits|partial) ]] ||
            wrong+=("$file")
    done
    same "$1" "${wrong[*]}$(ocamlc -stop-after typing -c inferred_*.ml 2>&1)" ""
}

mapfile -t intact < <(jq -r ".[] | select(.exit != 2) | \"$CASES/\(.name).bin\"" "$CASES/cases.json")
round_trip "every intact case" "${intact[@]}"
ocaml_dump twins.bin 'Array.init 6 (fun i -> if i mod 2 = 0 then Obj.repr `Two else Obj.repr (`Two "a"))'
round_trip "one tag, both constant and applied" twins.bin
ocaml "$TESTS/commands/random_values.ml" 120
round_trip "random values" random-*.bin

compiler=$(ocamlc -where)/compiler-libs
round_trip "the compiler's files" "$compiler"/{typedtree.cmi,env.cmi,types.cmti,typecore.cmt}
same "a .cmt needs few types" "$(($(grep -c '^and' inferred_typecore_cmt.ml) < 100))" 1
