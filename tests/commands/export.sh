# export: each form of the JSON, cycles, and the limit on sharing.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

put types.ml 'type r = { name : string; at : float * char }' \
    'type k = A | B of int * bool | C of { dx : int } | D of (int * int)' \
    'type u = U of int [@@unboxed] type flat = { x : float; y : float } type hidden' \
    'module M = Map.Make (String) module N = Map.Make (Int) module S = Set.Make (Int)' \
    'type node = { id : int; mutable next : node option }' 'type dag = Leaf | Two of dag * dag' \
    'type env = { mutable scope : env M.t }' 'exception Stop of int'

# exports TYPE VALUE JSON [STATUS]
exports() {
    marshalscope encode "$2" -t types.ml -o v.bin --force
    run export v.bin "$1" -t types.ml
    same "$1: $2" "$STATUS $OUT" "${4:-0} $3"
}
exports r '{ name = "thé\n\"\027"; at = (2., '"'\\233'"') }' '{"name":"thé\n\"\u001b","at":[2.0,"\u00e9"]}'
exports 'k list' '[A; B (1, true); C { dx = -1 }; D (1, 2)]' '[["A"],["B",1,true],["C",{"dx":-1}],["D",[1,2]]]'
exports '[ `A | `B of int | `C of int * string ] array' '[| `A; `B 1; `C (2, "c") |]' '[["A"],["B",1],["C",2,"c"]]'
exports 'u * flat * float array' '(U 1, { x = 0.1; y = -0. }, [||])' '[["U",1],{"x":0.1,"y":-0.0},[]]'
exports 'unit * int ref * int Lazy.t * int32 * int64' '((), ref 1, lazy 2, 3l, 9007199254740993L)' '[null,1,2,3,9007199254740993]'
exports 'int option option list' '[None; Some None; Some (Some 1)]' '[null,{"$some":null},1]'
exports 'unit ref option option' 'Some (Some (ref ()))' '{"$some":{"$some":null}}'
exports 'string list' '["\255"; "a\255"; "ab\255"]' '[{"$base64":"/w=="},{"$base64":"Yf8="},{"$base64":"YWL/"}]'
exports 'float array' '[| neg_infinity; 1e100; 5e-324 |]' '[{"$float":"neg_infinity"},1e+100,5e-324]'
exports 'Z.t list' '[Z.of_int 1; Z.of_string "-100000000000000000000"]' '["1","-100000000000000000000"]'
exports 'int M.t * bool N.t * S.t' \
    '(M.of_seq (List.to_seq ["a", 1]), N.of_seq (List.to_seq [1, true; 2, false]), S.of_list [2; 1])' \
    '[{"a":1},[[1,true],[2,false]],[1,2]]'
exports 'int M.t * int N.t' '(M.of_seq (List.to_seq []), N.of_seq (List.to_seq []))' '[{},[]]'
exports '(string, int) Hashtbl.t' 'Hashtbl.of_seq (List.to_seq ["a", 1; "a", 2])' '[["a",1],["a",2]]'
exports 'string M.t' 'M.of_seq (List.to_seq ["$ref", "."])' '[["$ref","."]]'
exports 'exn list' '[Not_found; Stop 1]' '[["Not_found"],["Stop",1]]'
exports '_ * hidden' '(Block(3, 1, "a"), [| 1.5 |])' \
    '[{"$tag":3,"fields":[1,"a"]},{"$unchecked":{"$tag":254,"fields":[1.5]}}]' 3
exports 'int list * int list' 'let l = [1] in (l, l)' '[[1],[1]]'
exports 'node list' 'let rec a = { id = 1; next = Some a } in [{ id = 0; next = None }; a]' \
    '[{"id":0,"next":null},{"id":1,"next":{"$ref":"[1]"}}]'
exports 'int list' 'let rec l = 2 :: 3 :: l in 1 :: l' '[1,2,3,{"$ref":"[1..]","tail":true}]'
exports 'env M.t' 'let rec e = { scope = M.of_seq (List.to_seq ["self", e]) } in M.of_seq (List.to_seq ["e", e])' \
    '{"e":{"scope":{"self":{"$ref":"[\"e\"]"}}}}'

ocaml_dump v.bin 'Int64.float_of_bits 0x7FF8000000000123L, (fun x -> x + 1)' '' Marshal.Closures
run export v.bin 'float * (int -> int)'
expect_json "a NaN keeps its bits, and a closure its code" '[.[0].bits, .[1]."$unchecked"."$tag"]' '["7ff8000000000123",247]'
expect "a partial verdict is said" 3 'stand under "$unchecked"'

run export "$SAMPLES/containers.bin" containers -t "$SAMPLES/containers.ml" --at .pixels
same "a bigarray, by its path" "$OUT" '{"$bigarray":"int8_unsigned","layout":"c","dims":[2,3],"data":[0,128,255,1,2,3]}'
run export "$SAMPLES/mystery.bin"
expect_json "with no type, the inferred one" '.[0] | keys' '["a0","a1","a2","a3"]'
run export "$SAMPLES/cache.bin" db -t "$SAMPLES/cache.ml" -o out.json
same "of a value that fails, nothing" "$STATUS $OUT $(ls out.json 2>/dev/null)${ERR%% (*}" "1  fails at .users[0].group.quota "
cat "$SAMPLES"/pair.bin{,} >two.bin
run export two.bin 'int list list * _' --value all --at .0
same "a line for each value" "$OUT" $'[[]]\n[[]]'
marshalscope encode '"é"' -o v.bin --force
run export v.bin string --ascii
same "in ASCII" "$OUT" '"\u00e9"'

ocaml_dump v.bin 'let rec d n = if n = 0 then Leaf else let x = d (n - 1) in Two (x, x) in d 200' 'type dag = Leaf | Two of dag * dag'
run export v.bin dag -t types.ml
same "an explosion is refused before a byte is written" "$STATUS $OUT" "2 "
expect "and the limit is named" 2 "--limit expansion=N" "--at PATH"

ocaml_dump v.bin 'let a = Array.init 100000 (fun v -> { v; prev = None; next = None }) in
    for i = 1 to 99999 do a.(i).prev <- Some a.(i - 1); a.(i - 1).next <- Some a.(i) done; a.(0)' \
    'type t = { v : int; mutable prev : t option; mutable next : t option }'
put deep.ml 'type t = { v : int; mutable prev : t option; mutable next : t option }'
marshalscope export v.bin t -t deep.ml >deep.json
same "a deep pointer says how far up its block is, in bounded room" \
    "$(($(wc -c <deep.json) < 6000000)) $(grep -o '"v":99999,[^}]*}' deep.json)" '1 "v":99999,"prev":{"$ref":"#299993","up":2}'

put types.ml 'type m = M of float [@@unboxed] type w = { m : m } [@@unboxed] type t = { a : m; b : float; c : w }'
exports t '{ a = M 1.5; b = 2.; c = { m = M 7.25 } }' '{"a":["M",1.5],"b":2.0,"c":{"m":["M",7.25]}}'
run export v.bin t -t types.ml --at .c
same "an unboxed float inside a flat record" "$OUT" '{"m":["M",7.25]}'
exports 'm array' '[| M 1.5; M 7.25 |]' '[["M",1.5],["M",7.25]]'
