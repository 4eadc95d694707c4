# Containers by their keys: paths, diff --by-key, encode, and save.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

TYPES='module M = Map.Make (String) module P = Map.Make (struct type t = int * char let compare = compare end)
module Down = Set.Make (struct type t = int let compare a b = compare b a end)
type t = { m : int list M.t; p : string P.t; s : Down.t; h : (int, string) Hashtbl.t; q : int Queue.t;
  k : int Stack.t; anonymous : bool Map.Make (Int).t }'
put types.ml "$TYPES"
ocaml_dump v.bin 'let range n = List.to_seq (List.init n Fun.id) in let module I = Map.Make (Int) in
  let h = Hashtbl.of_seq (Seq.map (fun i -> i, string_of_int i) (range 100)) in Hashtbl.add h 7 "newer";
  { m = M.of_seq (Seq.map (fun i -> Printf.sprintf "k]\"%d" i, [i]) (range 50)); s = Down.of_seq (range 9); h;
    p = P.singleton (1, Char.chr 97) "one"; q = Queue.of_seq (range 5); k = Stack.of_seq (range 5); anonymous = I.singleton 1 true }' "$TYPES"

while IFS='|' read -r path value; do
    run v.bin t -t types.ml -e "cd $path" -e pwd -e show
    same "$path leads to $value, and prints as it was typed" "$(tail -2 <<<"$OUT")" "$path"$'\n'"$value"
done <<'END'
.m["k]\"37"][0]|37
.m[key="k]\"3"]|"k]\"3"
.p[=(1, 'a')]|"one"
.s[=4]|4
.h[=7]|"newer"
.q[3]|3
.k[1]|3
END
run v.bin t -t types.ml -e 'find "7"'
expect "a hidden binding keeps its physical path" 0 '.h.data['
run v.bin t -t types.ml -e 'cd .p.Node.d' -e 'pwd --json'
expect "physical paths still lead there, and JSON keeps them" 0 '"path": ".p.Node.d"'
run show v.bin t -t types.ml --at '.h[=100]'
expect "a key that is not there" 2 "has no key 100"
run show v.bin t -t types.ml --at '.q["a"]'
expect "a queue has no keys" 2 "is no map, set or table"
run check v.bin '_ * _ * _ * (int, int) Hashtbl.t * _ * _ * _' --json
expect_json "a failure has both paths" '.failure | [(.path | test("^.3.data.*Cons.data$")), (.key_path | test("^.3.=[0-9]+.$"))]' '[true,true]'

marshalscope show v.bin t -t types.ml --full | marshalscope encode - -t types.ml -o again.bin
run diff v.bin again.bin t -t types.ml --by-key
expect "what show prints reads back" 0 "no difference"
put reader.ml "$TYPES" 'let v : t = input_value (open_in_bin "again.bin")
  let () = Queue.add 5 v.q; Printf.printf "%d %s %b %s %d %d" (List.hd (M.find "k]\"49" (M.add "a" [] v.m)))
    (String.concat "," (Hashtbl.find_all v.h 7)) (List.for_all (fun i -> Down.mem i v.s) [0; 4; 8])
    (Hashtbl.find v.h 99) (Queue.fold (+) 0 v.q) (Stack.top v.k)'
same "and OCaml can use it" "$(ocaml ./reader.ml 2>&1)" "49 newer,7 true 99 15 4"

KEYS='[Obj.repr (-5); Obj.repr 4611686018427387903; Obj.repr ""; Obj.repr "abcdefg"; Obj.repr (-0.); Obj.repr nan;
  Obj.repr [| 1.; 2. |]; Obj.repr [||]; Obj.repr (-1l); Obj.repr (-1234567890123L); Obj.repr (-7n); Obj.repr (Some (`A 1, "x"));
  Obj.repr [1; 2; 3; 4; 5; 6; 7; 8; 9; 10; 11; 12]; Obj.repr ([[[]]; [[]]], lazy 1.5)]'
marshalscope encode "Hashtbl.of_seq (List.to_seq $(sed 's/\(;\) Obj\|;$/, 0&/g; $s/]$/, 0]/' <<<"$KEYS"))" -o keys.bin
put reader.ml 'let t : (Obj.t, int) Hashtbl.t = input_value (open_in_bin "keys.bin")' \
    "let () = print_int (List.length (List.filter (Hashtbl.mem t) $KEYS))"
same "every kind of key is in the bucket where OCaml looks" "$(ocaml ./reader.ml 2>&1)" 14
run -t types.ml -e 'let M.of_seq (List.to_seq ["b", 1; "a", 2; "b", 3])' -e 'show int M.t'
expect "a standard order is applied" 0 '[("a", 2); ("b", 3)]'
run encode 'Hashtbl.of_seq (List.to_seq [Not_found, 1])' -o x.bin
expect "a key that only OCaml can hash is refused" 2 "only OCaml can hash"
run encode 'Queue.of_seq (let rec l = 1 :: l in l)' -o x.bin
expect "and so is a list with no end" 2 "a list that ends"

# differs TYPE A B PLACES
differs() {
    marshalscope encode "$2" -t types.ml -o a.bin --force
    marshalscope encode "$3" -t types.ml -o b.bin --force
    run diff a.bin b.bin "$1" -t types.ml --by-key --json
    expect_json "$2 and $3" '[.places[] | (if .a.absent then "+" elif .b.absent then "-" else "" end) + .key_path] | join(" ")' "$4"
}
differs 'int list' '[1; 2; 3; 4]' '[1; 9; 2; 4]' '+[1] -[2]'
differs 'bool list' '[true; false; true; false; true]' '[false; true; false; true; false]' '-[0] +[4]'
differs 'int list' '[]' '[1]' '+[0]'
differs 'float array' '[| 1.; 2.; 3. |]' '[| 0.; 1.; 5.; 3. |]' '+[0] [1]'
differs '(int * string) list' '[1, "a"; 2, "b"]' '[0, ""; 1, "a"; 2, "c"]' '+[0] [1].1'
differs 'int M.t' 'M.of_seq (List.to_seq ["a", 1; "b", 2])' 'M.of_seq (List.to_seq ["b", 3; "c", 4])' '-["a"] ["b"] +["c"]'
differs 'Down.t' 'Down.of_list [2; 1]' 'Down.of_list []' '-[=2] -[=1]'
differs '(int, int) Hashtbl.t list' '[Hashtbl.of_seq (List.to_seq [1, 1; 1, 2])]' '[Hashtbl.of_seq (List.to_seq [1, 2])]' '-[0].data[11].Cons.next.Cons.data'
differs 'int list' 'let rec l = 1 :: 2 :: l in l' 'let rec l = 1 :: 3 :: l in l' '[1]'
differs 'string * string' 'let s = "a" in (s, s)' '("a", "a")' ''
differs '[ `A of int | `B of int ] option' 'Some (`A 1)' 'Some (`B 1)' '.Some'
ocaml_dump a.bin 'List.init 20000 (fun i -> i * i mod 7)'
ocaml_dump b.bin 'List.concat (List.init 20000 (fun i -> if i mod 20 = 5 then [] else [i * i mod 7]))'
run diff a.bin b.bin 'int list' --by-key --json
expect_json "a thousand deletions among few distinct values" '.count < 1500 and .count >= 1000' true
run diff a.bin b.bin --by-key
expect "it needs a type" 2 "--by-key needs the type"

run "$SAMPLES/cache.bin" db -t "$SAMPLES/cache_old.ml" -e 'save part.bin .users[1]' -e 'save --at .users[0].name name.bin' \
    -e 'save two words.bin' -e 'load part.bin' -e 'check user' -e 'show .buddy.Some.buddy.Some.name'
expect "save takes a path, and keeps the cycle" 0 "fits user" '"guest"' "to two words.bin"
ocaml_dump wanted.bin '"root"'
same "a part has the bytes that OCaml gives it" "$(cmp name.bin wanted.bin)" ""
for case in "$CASES"/*.bin; do
    marshalscope "$case" -e 'save copy.bin --at . --force' >/dev/null 2>&1 && ! marshalscope diff "$case" copy.bin --value 0 >/dev/null 2>&1 && echo "$case"
done >altered
same "a copy of any value is that value" "$(<altered)" ""
