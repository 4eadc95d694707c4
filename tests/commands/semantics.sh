#!/usr/bin/env bash
# What a verdict means, on values that real OCaml wrote.
# needs: ocaml
. "$(dirname "$0")/../lib.sh"

# given DECLARATIONS VALUE [FLAGS]: the value for the `holds` lines that follow.
given() {
    printf '%s\n' "$1" >types.ml
    ocaml_dump value.bin "$2" "$1" "${3:-}"
    VALUE=$2 OPTIONS=()
}

# holds TYPE ANSWER [PAPER_VERDICT]: the answer is "fits", "partial", or the failure's path.
holds() {
    local answer='if .verdict == "fails" then .failure.path else .verdict end' name="${VALUE:0:50} : ${1:0:60}"
    name=${name//$'\n'/ }
    run check value.bin "$1" -t types.ml "${OPTIONS[@]}" --json --no-hints
    expect_json "$name" "$answer" "$2"
    run trace value.bin "$1" -t types.ml "${OPTIONS[@]}" --json
    expect_json "$name, traced" "select(.verdict) | $answer" "$2"
    [ -z "${3:-}" ] && return
    run check value.bin "$1" -t types.ml "${OPTIONS[@]}" --json --no-hints --rules paper
    expect_json "$name, by the paper" .verdict "$3"
}

given '' '[Uchar.of_int 0x1F600]'
holds 'Uchar.t list' fits
holds 'char list' '[0]'
given '' '0xD800'
holds 'Uchar.t' .
given '' '(1, (2, 3))'
holds 'int list' '[2..]'
given '' 'let rec ring = 1 :: 2 :: ring in (2, ring), (0, None), [1; 2; 3]'
holds 'int Queue.t * int Queue.t * _' .0
OPTIONS=(--ocaml 4.02)
holds 'int Queue.t * int Queue.t * _' fits
holds '_ * _ * int Queue.t' .2.tail.Last.next.next

# Flat floats: the compiler goes by what it can see where the record is declared.
given 'type m = float and p = { x : m; y : m }' '{ x = 1.; y = 2. }'
holds p fits
given 'type u = U of float [@@unboxed] type p = { x : u; y : float }' '{ x = U 1.; y = 2. }, [| U 1. |]'
holds 'p * u array' fits
holds '(float * float) * u array' .0
given 'module M : sig type t val v : t end = struct type t = float let v = 1. end type p = { x : M.t }' \
    '{ x = M.v }, [| M.v |]'
holds 'p * M.t array' fits
given "type 'a id = 'a type p = { x : float id } type c = C of { f : float } type s" '{ x = 1. }, C { f = 1. }'
holds 'p * c' fits
holds '_ array * _' fits
holds 's array * _' partial
holds "'a array * _" .0

WITNESS="type _ ty = Int : int ty | Str : string ty | List : 'a ty -> 'a list ty
type packed = Pack : 'a ty * 'a -> packed"
given "$WITNESS" '[Pack (Int, 1); Pack (List Str, ["a"])]'
holds 'packed list' fits fits
given "$WITNESS" '[Pack (List Int, Obj.magic ["a"])]'
holds 'packed list' '[0].Pack.1[0]' fails
given "type _ e = I : int -> int e | S : string -> string e | Eq : 'a e * 'a e -> bool e" 'Eq (I 1, Obj.magic (S ""))'
holds 'bool e' .Eq.1
holds '_ e' .Eq.1
given "type (_, _) eq = Refl : ('a, 'a) eq" 'let p = Some Refl in (p, p)'
holds '(int, int) eq option * (bool, bool) eq option' fits fails
holds '(int, bool) eq option * (bool, int) eq option' .0.Some fails
given "type z type 'n s = S type (_, _) vec = Nil : ('a, z) vec | Cons : 'a * ('a, 'n) vec -> ('a, 'n s) vec" 'Cons (1, Nil)'
holds '(int, z s) vec' fits
holds '(int, z s s) vec' .Cons.1
given "type any = Any : 'a list -> any" 'Any []'
holds any fits

given 'exception Stop of int * string type t = .. type t += A of { n : int }' '[Not_found; Failure "x"; Stop (1, "s")], A { n = 1 }'
holds 'exn list * t' fits fits
echo 'exception Stop of int * int' >types.ml
holds 'exn list * _' '.0[2].Stop.1'
echo >types.ml
holds 'exn list * _' partial
holds 'exn * _' .0

given 'module type S = sig val n : int end' \
    '(object method m = 1 end, (module struct let n = 1 end : S), lazy (read_int ()))' Marshal.Closures
holds '< m : int > * (module S) * int Lazy.t' partial partial
holds '(module S) * _ * _' .0
holds '_ * < m : int > * _' .1
holds '_ * _ * int' .2
given '' 'let p = [1] in (Lazy.from_val p, p)'
holds 'int list Lazy.t * int list' fits fits
holds 'string list Lazy.t * _' '.0[0]'

given "type 'a node = [ \`Leaf | \`Node of 'a * 'a ] type t = t node" '`Node (`Leaf, `Node (`Leaf, `Other))'
holds t '.`Node.1.`Node.1'
holds "([ \`Leaf | \`Other | \`Node of 'a * 'a ] as 'a)" fits
holds '[> `Leaf ]' partial
given "type 'a least = [> \`A ] as 'a type 'a most = [< \`A | \`B ] as 'a" '`B'
holds '[ `A | `B ] least' fits
holds '[ `A ] most' .
holds "'a most" fits

# Mutable data
given "type t = [ \`A | \`B of t ]" 'let r = ref `A in (r, r)'
holds '[ `A | `C ] ref * [ `C | `A ] ref' fits fits
holds 't ref * [ `A | `B of t ] ref' fits
holds '[ `A ] ref * [ `A | `C ] ref' .1 fails
given "type 'a box = { it : 'a } type all = { mutable all : 'a. 'a list }" 'let r = ref [] in (r, r)'
holds 'int list ref * int list box' fits
holds 'int list ref * string list box' .1
holds 'string list box * int list array' .1
holds 'int list ref * _ ref' fits fits
holds 'all * all' fits fits

# _ leaves some pointers unseen.
given 'type a = A of int * b and b = B of string * a' 'let rec a = A (1, b) and b = B ("", a) in (a, b)'
holds '_ * b' fits fits
holds 'a * _' fits fits
holds '_ * a' .1.A.0 fails
given '' 'let p = (1, "s") in (p, p)'
holds '(int * _) * (_ * int)' .1.1 fails
holds '(_ * _) * (int * int)' .1.1 fails

# Demands that grow are generalised; many unrelated ones are not.
given "type 'a t = L | N of ('a * int) t * ('a * bool) t" \
    'let rec dag n = if n = 0 then L else let p = Obj.magic (dag (n - 1)) in N (p, Obj.magic p) in let p = dag 40 in (Obj.repr p, Obj.repr p)'
run check value.bin 'int t * bool t' -t types.ml
expect 'exponentially many demands' 0 fits
given '' 'let rec dag n = if n = 0 then Obj.repr 0 else let p = dag (n - 1) in Obj.repr (p, p) in dag 40'
{
    echo "type 'a t0 = Z"
    for i in $(seq 40); do echo "type 'a t$i = N of ('a * int) t$((i - 1)) * ('a * bool) t$((i - 1))"; done
} >types.ml
run check value.bin 'int t40' -t types.ml
expect 'exponentially many demands, with no recursion' 0 fits
given "$(for i in $(seq 300); do echo "type e$i = A$i | B$i"; done)" \
    "let p = [1] in ($(printf 'p, %.0s' $(seq 299))p)"
holds "$(for i in $(seq 299); do printf 'e%s list * ' "$i"; done)e300 list" fits fails
given "type 'a nest = Nil | B of ('a * 'a) nest" \
    'let rec build n last = if n = 0 then last else Obj.repr (ref (build (n - 1) last)) in
     let last = ref (Obj.repr 0) in last := build 20000 (Obj.repr last); last'
run check value.bin 'int nest' -t types.ml
expect 'a long cycle under a type that grows' 0 fits

given "type t = T of t [@@unboxed]" 1
holds t .
for declaration in 'type t = t * int' 'type t = u and u = t' 'type t = [ t | `A ]'; do
    echo "$declaration" >types.ml
    run check value.bin t -t types.ml
    expect "$declaration" 2 cyclic
done

given '' '1.5, Lazy.from_val 1.5'
holds 'float * float Lazy.t' fits
holds 'float Lazy.t * _' .0
holds '_ Lazy.t * _' .0

given 'type _ t = I : int -> [> `V of int ] t | W : '"'a -> [> \`W of 'a ]"' t | N : [> `N ] t
       type _ o = O : < m : int; .. > o' 'I 1, W "w", N, O'
holds '[ `V of int | `N ] t * [ `W of string ] t * [ `N ] t * _' fits
holds '[ `V of string ] t * _ * _ * _' .0
holds '[> `V of string ] t * _ * _ * _' .0
holds '[ `V ] t * _ * _ * _' .0
holds '_ * [ `W of int ] t * _ * _' .1.W
holds '_ * _ * [ `N of int ] t * _' .2
holds '_ * _ * _ * < m : int; n : int > o' partial

WITNESSES="type _ ty = Int : int ty | Str : string ty
type 'a key = { name : string; ty : 'a ty } and 'a boxed = Boxed of 'a key [@@unboxed]
type t =
  | In_record : 'a key * 'a -> t
  | In_option : 'a list * 'a ty option -> t
  | Deeper : { v : 'a; keys : (int * 'a boxed ref) array } -> t"
given "$WITNESSES" '[ In_record ({ name = "n"; ty = Int }, 1); In_option (List.init 999 string_of_int, Some Str);
    Deeper { v = 2; keys = [| 0, ref (Boxed { name = "n"; ty = Int }) |] } ]'
holds 't list' fits
given "$WITNESSES" 'In_option ([ 1 ], None), In_option (Obj.magic [ 1 ], Some Str)'
holds 't * _' partial
holds '_ * t' '.1.In_option.0[0]'

given 'module G = Map.Make (String) type t = int G.t' 'G.empty'
run check value.bin 't  ' -t types.ml
same "the verdict names the type as it was written" "$OUT" "fits t"

printf 'type t = { \\#effect : int; mutable \\#type : int; ann\303\251e : int }\n' >types.ml
ocaml_dump value.bin '1, 2, "x"'
run show value.bin t -t types.ml
expect "a raw name stays one" 0 '\#effect = 1; \#type = 2'
LC_ALL=C run check value.bin t -t types.ml --json
expect_json "JSON keeps a name's letters in any locale" .failure.path .année
LC_ALL=C run show value.bin t -t types.ml --at '.ann\195\169e'
expect "a path printed in ASCII can be typed back" 0 '"x"'

run check "$SAMPLES/nest.bin" '_ nest' -t "$SAMPLES/nest.ml" --limit types=5000
expect "a _ under a non-regular cycle is widened too" 0 fits
run -e "type ('a, 'b) t = N of 'b * 'a list * ('a * 'a, 'b) t" -e 'let rec r = N (1, [], r) in r' -e 'check (_, _) t'
expect "and the _ beside it still takes any value" 0 fits
run -t "$SAMPLES/nest.ml" -e 'let rec r = C (1, r) in r' -e 'check _ nest'
expect "an element of such a cycle must still have every type" 1 "fails at .C.1.C.0"
run which "$SAMPLES/nest.bin" -t "$SAMPLES/nest.ml" --limit types=5000
expect "so which finds a non-regular type" 0 "fits     _ nest"
