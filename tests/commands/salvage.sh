# salvage: what is kept of each kind of value, after each kind of damage.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

TYPES='module M = Map.Make (Int) type tree = Leaf | Node of tree * int * tree
type db = { name : string; rows : (int * string) list; index : (int, int) Hashtbl.t; note : string option }
type versioned = { items : int list; version : int } type ring = { id : int; mutable peers : ring list }'
put types.ml "$TYPES"

# keeps TYPE VALUE CUT_BYTES JSON [TEXT...]
keeps() {
    ocaml_dump whole.bin "$2" "$TYPES"
    head -c "-$3" whole.bin >cut.bin
    run salvage cut.bin "$1" -t types.ml -o out.bin --force
    expect "$1: it says what is lost" 0 "${@:5}"
    same "$1: it keeps the rest" "$(marshalscope export out.bin "$1" -t types.ml)" "$4"
}
keeps 'int list list' '[[1]; [2]; [3; 4]]' 3 '[[1],[2]]' "kept 2 whole elements" "does not say how many"
keeps 'int list' '[1; 2]' 1 '[1,2]'
keeps 'string array' '[| "a"; "b"; "cde" |]' 1 '["a","b"]' "kept 2 whole elements of 3; lost 1"
keeps 'float array' '[| 1.5; 2.5; 3.5 |]' 3 '[1.5,2.5]' "of 3; lost 1"
keeps 'int Queue.t' 'Queue.of_seq (List.to_seq [1; 2; 3])' 4 '[1,2]' "of 3; lost 1"
keeps 'int M.t' 'M.of_seq (List.to_seq [1, 1; 2, 2; 3, 3])' 5 '[[1,1],[2,2]]'
keeps tree 'Node (Node (Leaf, 1, Leaf), 2, Leaf)' 2 '["Node",["Leaf"],1,["Leaf"]]' "takes its place"
keeps 'ring' 'let rec a = { id = 1; peers = [a; { id = 2; peers = [a] }] } in a' 3 '{"id":1,"peers":[{"$ref":"."}]}'
keeps db '{ name = "n"; rows = [1, "a"; 2, "b"]; index = Hashtbl.create 1; note = Some "x" }' 30 \
    '{"name":"n","rows":[[1,"a"]],"index":[],"note":null}' ".rows  kept 1" ".note  string option is lost, and is now empty"

ocaml_dump whole.bin '{ items = [1; 2; 3]; version = 7 }' "$TYPES"
head -c -3 whole.bin >cut.bin
run salvage cut.bin versioned -t types.ml -o none.bin
expect "no number is made up" 1 "--set '.version=VALUE'" "nothing was written"
run salvage cut.bin versioned -t types.ml -o out.bin --force --set .version=7
same "but one can be given" "$STATUS $(marshalscope export out.bin versioned -t types.ml)" '0 {"items":[1,2],"version":7}'

# Whatever is kept of a value that is cut, or zeroed to its end, at any byte: OCaml finds it in the whole.
VALUE='let s = List.init 12 (fun i -> i * 100, String.make i (Char.chr 97)) in s, M.of_seq (List.to_seq s), Hashtbl.of_seq (List.to_seq s)'
TYPE='(int * string) list * string M.t * (int, string) Hashtbl.t'
ocaml_dump whole.bin "$VALUE" "$TYPES"
size=$(wc -c <whole.bin)
mkdir kept
for ((at = 22; at < size - 4; at += 3)); do
    head -c "$at" whole.bin >cut.bin
    ((at % 2)) || truncate -s "$size" cut.bin
    marshalscope salvage cut.bin "$TYPE" -t types.ml -o "kept/$((1000 + at))" >said 2>&1 || cat said
done >faults
put reader.ml "$TYPES" "let all, _, _ = $VALUE" "let size file =
    let (l, m, h : $TYPE) = input_value (open_in_bin (\"kept/\" ^ file)) in
    let found find = List.length (List.filter (fun (k, v) -> find k = Some v) all) in
    assert (l = List.filteri (fun i _ -> i < List.length l) all);
    assert (found (fun k -> M.find_opt k m) = M.cardinal m && found (Hashtbl.find_opt h) = Hashtbl.length h);
    List.length l + M.cardinal m + Hashtbl.length h
  let sizes = List.map size (List.sort compare (Array.to_list (Sys.readdir \"kept\")))
  let () = Printf.printf \"%b\" (List.length (List.sort_uniq compare sizes) > 25 && List.fold_left max 0 sizes >= 35)"
same "every cut leaves true elements, which OCaml can look up" "$(<faults)$(ocaml ./reader.ml 2>&1)" true

marshalscope encode '[1; 2; 3; 4; 5; 6]' -o list.bin
marshalscope encode '[1; 2]' -o two.bin
{ cat list.bin; head -c 24 list.bin; cat list.bin; } >log.bin
run salvage log.bin 'int list' -o out.bin --force --json
expect_json "a writer that was killed, between two that were not" '[.intact, .salvaged, .damaged_values[0].losses[0].kept]' '[2,1,2]'
same "the intact values keep their bytes" "$(cat list.bin two.bin list.bin | cmp - out.bin)" ""
{ head -c 24 list.bin; printf '\x1e'; tail -c +26 list.bin; } >flipped.bin
run salvage flipped.bin 'int list' -o out.bin --force
same "a byte that is no code" "$STATUS $(cmp two.bin out.bin)" "0 "
ocaml_dump blobs.bin 'List.map (fun i -> Marshal.to_string i []) [1; 2; 3]'
head -c -30 blobs.bin >cut.bin
run salvage cut.bin 'string list' -o out.bin --force
expect "a message inside a string is no value of the file" 0 "kept 1 whole" "0 values intact"
run salvage list.bin 'string list' -o out.bin --force
expect "an intact value is kept even if it fails" 1 "the type fails on 1"
run salvage "$SAMPLES/crlf.bin" log -t "$SAMPLES/damaged.ml" -o other.bin
expect "damage that can be undone is not salvaged" 2 "undo it"
