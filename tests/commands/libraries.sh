# Large installed libraries as referees: OCaml writes values of their types, and none may fail.
# needs: ocaml programs zarith dune libraries
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

LIBRARY=$(ocamlc -where)
put dune-project '(lang dune 2.0)'
put bin/dune '(executable (name main) (flags -w -a) (modes byte)' \
    '(libraries base batteries.unthreaded ocamlgraph yojson ppxlib zarith))'

# value MODULE NAME VERDICT TYPE EXPRESSION
cases=()
value() {
    printf 'type %s_t = %s\nlet () = Save.save "%s" (%s : %s_t)\n' "$2" "$4" "$1.$2" "$5" "$2" \
        >>"bin/${1,}.ml"
    cases+=("$1.$2 $3")
}
put bin/save.ml 'let save name v =' \
    '  let oc = open_out_bin (name ^ ".bin") in Marshal.to_channel oc v [Closures]; close_out oc'
put bin/main.ml 'let () = ()' 'include Jane include Bat include Graphs include Trees'

put bin/jane.ml 'open Base'
value Jane sexp fits 'Sexp.t' 'List [Atom "a"; List []]'
value Jane either fits '(int, string) Either.t list' '[First 1; Second "a"]'
value Jane signs fits 'Sign.t * Ordering.t' 'Sign.Neg, Less'
value Jane buffer fits 'Buffer.t' 'let b = Buffer.create 1 in Buffer.add_string b "abc"; b'
value Jane position fits 'Source_code_position.t' 'Lexing.dummy_pos'
value Jane bound fits 'float Maybe_bound.t list' '[Incl 1.; Unbounded]'
value Jane tree fits '(int, string, Int.comparator_witness) Map.Using_comparator.Tree.t' \
    'Map.Using_comparator.to_tree (Map.of_alist_exn (module Int) [1, "a"; 2, "b"; 3, "c"])'
value Jane map partial 'string Map.M(Int).t' 'Map.of_alist_exn (module Int) [1, "a"; 2, "b"; 3, "c"]'
value Jane set partial 'Set.M(String).t' 'Set.of_list (module String) ["a"; "b"; "c"; "d"]'
value Jane table partial '(string, int) Hashtbl.t' 'Hashtbl.of_alist_exn (module String) ["a", 1; "b", 2]'
value Jane members partial 'int Hash_set.t' 'Hash_set.of_list (module Int) [1; 2; 3]'
value Jane queue partial 'int Queue.t' 'Queue.of_list [1; 2; 3]'
value Jane stack partial 'string Stack.t' 'Stack.of_list ["a"]'
value Jane linked fits 'int Linked_queue.t' 'Linked_queue.of_list [1; 2]'
value Jane error fits 'int Or_error.t' 'Or_error.error_string "no"'

put bin/bat.ml 'open Batteries' 'module Names = Map.Make (String)' 'module Ints = Set.Make (Int)'
value Bat map fits 'int Names.t' 'Names.(empty |> add "a" 1 |> add "b" 2)'
value Bat set fits 'Ints.t' 'Ints.of_list [1; 2; 3]'
value Bat plain_map fits '(int, string) Map.t' 'Map.(empty |> add 1 "a" |> add 2 "b")'
value Bat plain_set fits 'float Set.t' 'Set.of_list [1.; 2.]'
value Bat rope fits 'Text.t' 'Text.(append (of_string "ab") (of_string (String.make 600 (Char.chr 99))))'
value Bat vector fits 'int Vect.t' 'Vect.of_list (List.init 100 (fun i -> i))'
value Bat deque fits 'int Deque.t' 'Deque.of_list [1; 2; 3]'
value Bat heap fits 'int Heap.t' 'Heap.of_list [3; 1; 2]'
value Bat ring fits 'int Dllist.t' 'Dllist.of_list [1; 2; 3]'
value Bat finger fits 'int FingerTree.t' 'FingerTree.of_list (List.init 50 (fun i -> i))'
value Bat intervals fits 'ISet.t' 'ISet.(empty |> add_range 1 5 |> add 9)'
value Bat table fits '(string, int) Hashtbl.t' 'Hashtbl.of_list ["a", 1]'
value Bat number fits 'Num.t' 'Num.(of_int 2 ** of_int 100)'

put bin/graphs.ml 'open Graph' 'module Name = struct include String let hash = Hashtbl.hash end' \
    'module Weight = struct type t = float let compare = compare let default = 0. end' \
    'module P = Persistent.Digraph.Concrete (Name)' \
    'module L = Persistent.Graph.ConcreteLabeled (Name) (Weight)' \
    'module B = Imperative.Digraph.ConcreteBidirectional (Name)' \
    'module A = Imperative.Graph.Abstract (Name)' 'module M = Imperative.Matrix.Digraph'
value Graphs persistent fits P.t 'P.add_edge P.empty "a" "b"'
value Graphs labelled fits L.t 'L.add_edge_e L.empty ("a", 1.5, "b")'
value Graphs both_ways fits B.t 'let g = B.create () in B.add_edge g "a" "b"; g'
value Graphs abstract fits A.t 'let g = A.create () in A.add_edge g (A.V.create "a") (A.V.create "b"); g'
value Graphs matrix fits M.t 'let g = M.make 3 in M.add_edge g 0 1; g'
value Graphs packed fits Pack.Digraph.t 'Pack.Digraph.Classic.divisors 12'

json='{|{"a": [1, 2.5, null, true], "b": {"c": "d"}}|}'
program='Lexing.from_string "type t = A of int let rec f x = match x with A n -> [n; 1] module M = struct end"'
value Trees safe fits Yojson.Safe.t "Yojson.Safe.from_string $json"
value Trees basic fits Yojson.Basic.t "Yojson.Basic.from_string $json"
value Trees raw fits Yojson.Raw.t "Yojson.Raw.from_string $json"
value Trees structure fits Ppxlib.structure "Ppxlib.Parse.implementation ($program)"
value Trees signature fits Ppxlib.signature \
    'Ppxlib.Parse.interface (Lexing.from_string "val f : x:int -> [ `A ] module type S")'
value Trees compilers fits Parsetree.structure "Parse.implementation ($program)"
value Trees rational fits 'Q.t * Z.t' 'Q.of_ints 1 3, Z.shift_left Z.one 100'

dune build --root . --no-print-directory bin/main.bc >build.log 2>&1 && _build/default/bin/main.bc ||
    { fail "the writer is built" "$(<build.log)"; exit; }
for case in "${cases[@]}"; do
    run check "${case% *}.bin" "${case% *}_t"
    same "$case" "${OUT%%[: ]*} $ERR" "${case#* } "
done

run check Graphs.labelled.bin Graphs.persistent_t
expect "one graph is not another" 1 fails
run check Bat.map.bin 'string Bat.Names.t'
expect "a map's values are checked" 1 "expected  string"
run check Jane.table.bin '(string, int) Hashtbl.t'
expect "Base's table is not the standard one" 1 fails
run check Jane.queue.bin 'string Base.Queue.t'
expect "the elements of Base's queue cannot be known" 3 "a signature hides"

same "their sources have no syntax problem" \
    "$(find "$LIBRARY"/{base,batteries,ocamlgraph,yojson,ppxlib,coq-core} -name '*.ml' -o -name '*.mli' |
        xargs "$BUILD/tests/syntax-problems" | grep -v '^[0-9]\{3,\} types$'; echo "${PIPESTATUS[1]}")" 0

mkdir elsewhere && cd elsewhere && rm ../dune-project || exit
run check ../Trees.safe.bin Yojson.Safe.t
expect "an installed library is found by its name" 0 fits
run check ../Graphs.packed.bin Graph.Pack.Digraph.t
expect "or by the module that wraps it" 0 fits
run check ../Trees.rational.bin 'Zarith.Q.t * Zarith.Z.t'
expect "even if none does" 0 fits
run check ../Bat.deque.bin 'int BatDeque.t'
expect "its other modules are only pointed at" 2 "unknown module BatDeque" "$LIBRARY/batteries"
run check ../Bat.table.bin '(string, int) Hashtbl.t' -I "$LIBRARY"
same "a folder of libraries hides no standard module" "$STATUS $ERR" "0 "

# Every twentieth of Coq's compiled files; COQ_STRIDE=1 takes them all.
mapfile -t proofs < <(find "$LIBRARY/coq/theories" -name '*.vo' | sort |
    awk -v stride="${COQ_STRIDE:-20}" 'NR % stride == 0')
for proof in "${proofs[@]}"; do
    printf '%s\n' "load $proof" 'value 0' 'check Library.seg_sum' 'value 1' 'check Library.seg_lib'
done | marshalscope --json -I "$LIBRARY/coq-core" >verdicts 2>warnings
same "Coq's files hold what its sources say" \
    "$((${#proofs[@]} > 20)) $(jq -r .verdict verdicts | grep -cE '^(fits|partial)$') $(<warnings)" \
    "1 $((2 * ${#proofs[@]})) "
run whatis Evar.Set.t -I "$LIBRARY/coq-core"
same "a far dependency's Int outranks the one beside Unix" "$STATUS $ERR" "0 "
run check "${proofs[0]}" Library.seg_sum -I "$LIBRARY/coq-core/vernac"
expect "one library of a package finds those that it requires" 0 fits
