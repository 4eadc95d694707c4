# A name must not be taken for another thing of the same name: a hidden Obj.t, a local exception,
# or a type that a built-in module should have.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

ocaml_dump vec.bin '(1, [| 7 |])'
hidden() { run check vec.bin "${@:2}" -I . && expect "$1" 3 "a signature hides what this Obj.t"; }
seen() { run check vec.bin "${@:2}" -I . && expect "$1" 0 fits; }

put vec.ml "type slot = Obj.t" "type 'a slots = slot array" \
    "type 'a t = { len : int; slots : 'a slots }" "type shown = { n : int; all : Obj.t array }" \
    "type half = { m : int; inner : string slots }"
put vec.mli "type slot = Obj.t" "type 'a slots" "type 'a t" \
    "type shown = { n : int; all : Obj.t array }" "type half = { m : int; inner : string slots }"
put any.ml 'type t = { len : int; slots : Obj.t array }'
put wrap.ml 'module Sealed : sig type t end = Any' \
    'module Make (X : sig type t end) : sig type t end = struct type t = int * Obj.t array end' \
    "module Box : sig type 'a t end = struct type 'a t = int * 'a array end" \
    'module Open (X : sig type t end) = struct type t = int * X.t array end'
hidden "an Obj.t behind an abstract type is unchecked" 'string Vec.t'
hidden "and behind an abstract field of a record that is shown" Vec.half
hidden "and in a module that is sealed elsewhere" Wrap.Sealed.t
hidden "and in a functor's result" 'Wrap.Make(Int).t'
seen "one that the signature shows fits" Vec.shown
seen "and its abbreviation" 'int * Vec.slot array'
seen "and the module that another seals" Any.t
seen "and one that the user gives as an argument" 'Obj.t Wrap.Box.t'
seen "or to a functor" 'Wrap.Open(Obj).t'
run check vec.bin 'Any.t * Wrap.Sealed.t' -I .
expect "what is around it is still checked" 1 "fails at .0"

put cell.ml 'type cell = { mutable next : cell option; v : Obj.t }' 'type t = cell list'
put cell.mli 'type cell = { mutable next : cell option; v : Obj.t }' 'type t'
ocaml_dump cell.bin 'let c = { next = None; v = Obj.repr 1 } in (c, [c])' "$(cat cell.ml)"
run check cell.bin 'Cell.cell * Cell.t' -I .
expect "a mutable block may be both shown and hidden" 3 partial

# thrown NAME STATUS DECLARATIONS EXPRESSION: as a script and as a compiled program write it.
thrown() {
    put main.ml "$3" "let () = let oc = open_out_bin \"exn.bin\" in output_value oc ($4); close_out oc"
    local way
    for way in 'ocaml -w -a ./main.ml' 'ocamlc -w -a main.ml -o main && ./main'; do
        rm -f exn.bin
        eval "$way"
        run check exn.bin exn -t main.ml
        expect "$1 (${way%% *})" "$2"
    done
}
found='exception Found of string'
thrown "a local exception is not its namesake" 3 "$found" 'let exception Found of int in Found 2'
thrown "nor a predefined one" 3 '' 'let exception Failure of int in Failure 2'
thrown "nor is one of a local module" 3 "$found" \
    'let module M = struct exception Found of int end in M.Found 2'
thrown "nor a local extension of exn" 3 "$found" \
    'let module M = struct type exn += Other | Found of int end in M.Found 2'
thrown "nor one of a functor's argument" 3 \
    "$found module F (X : sig val e : exn end) = X
     module M = F (struct exception Found of int let e = Found 2 end)" M.e
thrown "a handler declares nothing" 0 "$found" \
    'let module M = struct let e = match 1 with exception Found s -> Exit | _ -> Found "a" end in M.e'

ocaml_dump unix.bin 'Unix.([O_RDONLY; O_KEEPEXEC], stat ".", localtime 0., getpwuid (getuid ()))' \
    '#load "unix.cma";;'
put flags.ml 'open Unix' 'type t = open_flag list * stats * tm * passwd_entry'
run check unix.bin t -t flags.ml
expect "open Unix brings its own open_flag" 0 fits
ocaml_dump gc.bin '(Gc.quick_stat (), Gc.get (), Str.regexp "a[bc]*\\(d\\)", Str.Delim ",")' \
    '#load "str.cma";;'
run check gc.bin 'Gc.stat * Gc.control * Str.regexp * Str.split_result'
expect "Gc and Str are described" 0 fits
put cells.ml 'type cell = int' 'open Queue' 'type u = cell * int array'
run check vec.bin u -t cells.ml
expect "a built-in module brings no name that the real one lacks" 0 fits

# A type that a built-in module lacked would be taken for its namesake from before the `open`.
LIBRARY=$(ocamlc -where)
for module in $(sed -n 's/^module \([A-Za-z0-9_]*\) *= .*/\1/p' "$LIBRARY/stdlib.mli") Unix Str; do
    cat "$LIBRARY"/{,unix/,str/}"${module,}.mli" 2>/dev/null | sed '/^module Scanning/,/^end/d' |
        sed -En "s/^type (\([^)]*\) |[+!]*'[a-z]* |_ )?([a-z_0-9]+)( *| [=[].*)$/whatis $module.\2/p"
done >questions
same "the standard library has many types" "$(($(wc -l <questions) > 100))" 1
marshalscope <questions >answers 2>errors
same "each of them is built in" "$(grep -c '^In a file' answers) $(cat errors)" "$(wc -l <questions) "
