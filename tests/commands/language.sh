# Corners of OCaml's language, and sources for a preprocessor that no build has compiled.
# needs: ocaml cppo
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

# written NAME STATUS EXPRESSION DECLARATION...: real OCaml writes a value of the type t.
written() {
    put types.ml "${@:4}"
    rm -f value.bin
    ocaml_dump value.bin "($3 : t)" '#rectypes;; #use "types.ml";;' >/dev/null
    run check value.bin t -t types.ml
    same "$1" "$STATUS $ERR" "$2 "
}

node='module Node (X : Set.OrderedType) = struct type t = { label : X.t; mutable next : t list } end'
one='let n = { N.label = "a"; next = [] } in'
written "a functor applied to a parameter keeps its types" 0 "$one ([n], [n])" "$node" \
    'module Algo (X : Set.OrderedType) = struct module N = Node (X) end' \
    'module N = Node (String) module A = Algo (String)' 'type t = N.t list * A.N.t list'
written "and to a part of one, through another functor" 0 "$one ([n], [n])" "$node" \
    'module type S = sig module K : Set.OrderedType end' \
    'module Inner (X : S) = struct type u = Node (X.K).t list end' \
    'module Outer (X : S) = struct include Inner (X) end' \
    'module Keys = struct module K = String end module N = Node (String)' \
    'type t = N.t list * Outer (Keys).u'
echo 'module Name = struct include String end type u = N.t list * Node (Name).t list' >>types.ml
run check value.bin u -t types.ml
expect "another argument gives another type" 1 fails
written "a parameter still makes no record flat" 0 '{ F.x = 1. }, { y = 2. }' \
    'module Id (X : Set.OrderedType) = struct type t = X.t end' \
    'module Point (X : Set.OrderedType) = struct type t = { x : Id (X).t } end' \
    'module F = Point (Float) type flat = { y : Id (Float).t }' 'type t = F.t * flat'

written "-rectypes through a variant" 0 'Pair (Leaf 1, Leaf 2)' \
    "type 'a shape = Leaf of int | Pair of 'a * 'a" 'type t = t shape'
written "through a list and a tuple, with sharing" 0 'let l = (1, []) in (0, [l; l])' \
    'type t = int * t list'
written "through an array, round a cycle" 0 'let a = [| None |] in a.(0) <- Some a; a' \
    'type t = t option array'
put types.ml 'type t = t list list'
run check value.bin t -t types.ml
expect "such a type is still checked" 1 fails
written "keywords name attributes" 0 '[1]' \
    'module B (T : sig type t [@@@end] end [@begin.struct]) = struct type t = T.t list [@@sig] end' \
    'type t = B (Int).t'
written "one _ stands for all parameters" 0 'Any { id = 1; tags = [] }' \
    "type ('k, 'v) entry = { id : int; tags : ('k * 'v) list }" 'type t = Any : _ entry -> t'
written "and they need not be equal" 0 'Any (Both (1, "a"))' \
    "type (_, _) both = Both : int * string -> (int, string) both" 'type t = Any : _ both -> t'
ocaml_dump table.bin 'let t = Hashtbl.create 1 in Hashtbl.add t 1 "a"; t'
run check table.bin '_ Hashtbl.t'
expect "in a request too" 0 fits
ocaml_dump map.bin 'M.singleton 1 "a"' 'module M = Map.Make (Int)'
run check map.bin 'string Map.Make(_).t'
expect "F(_).t takes any argument" 0 fits
run check map.bin 'int Map.Make(_).t'
expect "and checks the rest" 1 "fails at [=1]"

put store/store.mli 'val save : unit -> unit'
put store/store.ml 'module Db : sig end = struct type t = { version : int; name : string; on : bool } end' \
    'module Make (K : Set.OrderedType) (V : sig end) = struct' \
    '  type entry = { key : K.t; hits : int; note : string option; live : bool } end'
put store/a.ml 'include B' 'type t = int'
put store/b.ml 'include A'
ocaml_dump db.bin '(1, "a", true)'
run which db.bin -I store
expect "which tries what a signature hides" 0 Store.Db.t
ocaml_dump entry.bin '("k", 3, Some "n", true)'
run which entry.bin -I store
expect "and what a functor holds" 0 'Store.Make(_)(_).entry'
run check entry.bin 'Store.Make(_)(_).entry' -I store
expect "under a name that check takes" 0 fits

ocaml_dump pair.bin '(1, "a")'
# reads NAME STATUS [OPTION...]: of p.ml, and with no warning.
reads() {
    run check pair.bin t -t p.ml "${@:3}"
    same "$1" "$STATUS $ERR" "$2 "
}
put p.ml '#if OCAML_VERSION < (4, 03, 0)' 'type t = float' \
    '#elif OCAML_MAJOR = 4 && not (OCAML_MINOR > 10)' 'type t = int * string' '#else' 'type t = int' '#endif'
reads "--ocaml chooses cppo's branch" 0 --ocaml 4.08
reads "or an earlier one" 1 --ocaml 4.02
reads "or a later one" 1 --ocaml 5.1
put p.ml '[%%if ocaml_version >= (4, 8, 0)]' 'type t = int * string' '[%%else]' 'type t = float' '[%%endif]'
reads "and that of ppx_optcomp" 0 --ocaml 4.08
reads "either way" 1 --ocaml 4.07
run check pair.bin t -t p.ml
expect "without it, the installed release is assumed aloud" 0 "p.ml:2:1: t depends on the release" --ocaml
put p.ml 'type t = Old of float [@if ocaml_version < (4, 8, 0)] | New of int * string'
reads "a constructor may depend on the release" 0 --ocaml 4.14
reads "and shift the others" 1 --ocaml 4.07
put p.ml 'type t = int * string' '#ifdef DEBUG' 'type u = t' 'module M = String' '#endif' 'type v = int * M.t'
reads "a guess does not touch its neighbours" 0
run check pair.bin u -t p.ml
expect "a flag of the build is a guess" 0 "u depends on the preprocessor"
run check pair.bin v -t p.ml
expect "so is a module chosen by one" 0 "p.ml:4:12: this module depends"
put p.ml 'type t = A of int * string' '#if OCAML_VERSION < (3, 0, 0)' '| B' '#endif'
run check pair.bin t -t p.ml
expect "and a constructor that is left out" 0 "t depends on"

put parts/body.ml 'type t =' '#ifdef WORDS' '  PAIR(int, NAME)' '#else' '  int * lost' '#endif'
put p.ml '#define NAME string' '#define PAIR(a, b) a * \' ' b' \
    'module Plain = struct' '#include "parts/body.ml"' 'end' '#define WORDS' '#include "parts/body.ml"'
reads "includes, macros and the file's own definitions are followed" 0
run check pair.bin Plain.t -t p.ml
expect "a place is in the file that was included" 3 "parts/body.ml:5:9"
put p.ml 'type t = A of float' '#include "gone.ml"' 'type u = int * lost'
run check pair.bin t -t p.ml
expect "a lost include may have held constructors" 2 "p.ml:2:1"
run check pair.bin u -t p.ml
expect "or types" 3 "the file that this includes cannot be read"
put p.ml '#define A B B' '#define B A A' '#define F(x) F(x) F(x)' 'let x = A F(1)' \
    '#include "p.ml"' '#include "p.ml"' 'type t = int * string'
run check pair.bin t -t p.ml
expect "macros and includes that never end are cut short" 0 fits
