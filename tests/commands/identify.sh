# which and infer.
# needs: ocaml compiler-libs
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

run which "$SAMPLES/mystery.bin" -t "$SAMPLES/mystery.ml" --json
expect_json "which finds a list of a declared type" '[.fits[0].type, .misses[0].type, .misses[0].failure.path]' \
    '["definition list","macro list","[0].text"]'
expect_json "a miss fails at the step that check gives" '.misses[0].failure.step' 8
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

cat >vague.ml <<'END'
type secret
type pair = { left : secret; right : secret }
type secrets = secret list
END
ocaml_dump v.bin 'List.init 30 (fun i -> Array.init 40 string_of_int)'
run which v.bin -t vague.ml --json
expect_json "types that check almost nothing are not ranked" \
    '[[.fits[] | select(.place).type], ([.vague[].type] | sort)]' '[[],["pair","secret","secrets"]]'
run which v.bin -t vague.ml
expect "nor called misfits" 1 "No declared type was found to fit" "3 types found no fault"

nest="type 'a nest = Nil | B of ('a * 'a) nest"
ocaml_dump v.bin "let rec make : 'a. int -> 'a nest = fun n -> if n = 0 then Nil else B (make (n - 1)) in make 1000" "$nest"
echo "$nest" >nest.ml
run which v.bin -t nest.ml --limit types=500
expect "a limit is no misfit" 2 "unknown  _ nest" "--limit types=N"
echo 'type chain = End | Link of chain' >>nest.ml
run which v.bin -t nest.ml --limit types=500 --json
expect_json "and costs no other type its answer" '[.fits[0].type, .unknown[0].type]' '["chain","_ nest"]'
{ seq -f 'type t%g = A of int * string list' 300; echo 'type chain = End | Link of chain'; } >many.ml
run which v.bin -t many.ml --limit types=100 --json
expect_json "each type has the limit to itself" '[.fits[0].type, .unknown]' '["chain",[]]'
echo "type t = u and u = t type tag = { name : string } type 'a box = { id : int; content : 'a }" >loop.ml
ocaml_dump v.bin '(1, [ref "a"])'
run which v.bin -t loop.ml
expect "a cyclic abbreviation costs no other type its answer" 0 "list box" "2 types could not be checked"

ocaml_dump 0.bin '[]'
ocaml_dump 1.bin '[(1, None)]'
ocaml_dump 2.bin 'let shared = Array.init 30 string_of_int in [(2, Some shared); (3, Some shared)]'
cat 0.bin 1.bin 2.bin 2.bin >all.bin
echo 'type short = { a : int; b : int } type long = { c : int; d : string array option }' >rows.ml
run which all.bin -t rows.ml --value all --json
expect_json "which seeks one type for all the values" \
    '[[.fits[] | select(.place).type], (.misses[0] | .type, .value)]' '[["long list"],"short list",2]'
run infer all.bin --value all
expect "and so does infer" 0 "Each of the 4 values fits root" "type root = (int * string array option) list"
run infer all.bin --value 0..1
expect "a range is inferred alone" 0 "Each of the 2 values fits root" "type root = int list list"
ocaml_dump 3.bin '"a"'
cat 3.bin >>all.bin
run infer all.bin --value all
expect "or it says that there is none" 0 "type root = Obj.t" "no one type"

ocaml_dump v.bin 'let t = Hashtbl.create 1 and q = Queue.create () in Hashtbl.add t "a" 1; Queue.add 1. q; (t, q)'
for release in 3.12 4.02 4.14 5.3; do
    marshalscope infer v.bin --ocaml $release >inferred.ml
    run check v.bin root -t inferred.ml --ocaml $release
    expect "what is inferred for OCaml $release fits it" 0 fits
done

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
    same "$1" "$(($# > 1))${wrong[*]}$(ocamlc -stop-after typing -c inferred_*.ml 2>&1)" 1
}

mapfile -t intact < <(jq -r ".[] | select(.exit != 2) | \"$CASES/\(.name).bin\"" "$CASES/cases.json")
round_trip "every intact case" "${intact[@]}"
ocaml_dump twins.bin 'Array.init 6 (fun i -> if i mod 2 = 0 then Obj.repr `Two else Obj.repr (`Two "a"))'
round_trip "one tag, both constant and applied" twins.bin
ocaml "$TESTS/commands/random_values.ml" 120
round_trip "random values" random-*.bin

compiler=$(ocamlc -where)/compiler-libs
round_trip "the compiler's files" "$compiler"/{typedtree.cmi,env.cmi,types.cmti,typecore.cmt}
count=$(grep -c '^and' inferred_typecore_cmt.ml)
same "a .cmt needs some types, but few" "$((count > 10 && count < 100))" 1
