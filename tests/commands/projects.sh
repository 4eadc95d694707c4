# Real dune projects: dune builds the writer, and its types are found as dune found them.
# needs: ocaml dune cppo
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

build() {
    dune build --root . --no-print-directory "$@" >"$SCRATCH/build.log" 2>&1 ||
        { fail "dune builds $*" "$(<"$SCRATCH/build.log")"; exit; }
}
# fits NAME FILE TYPE [OPTION...]: with no warning.
fits() {
    run check "$SCRATCH/$2.bin" "${@:3}"
    same "$1" "$STATUS $ERR" "0 "
}
# tool NAME LINE...: a program that comes first on the PATH given by $TOOLS.
TOOLS=$SCRATCH/tools:$PATH
tool() {
    put "$SCRATCH/tools/$1" '#!/bin/sh' "${@:2}"
    chmod +x "$SCRATCH/tools/$1"
}

# A package that is installed, and then loses its sources by degrees.
put shop/dune-project '(lang dune 2.0)' '(package (name shop))'
put shop/units/dune '(library (name units) (public_name shop.units))'
put shop/units/queue.ml "type 'a t = 'a array"
put shop/src/dune '(library (name shop) (public_name shop) (libraries units) (private_modules secret)' \
    '(flags :standard -open Units))'
put shop/src/secret.ml 'type t = string'
put shop/src/cart.mli 'type t' 'type line = { count : int }' 'val one : t'
put shop/src/cart.ml 'type t = Secret.t Queue.t' 'type line = { count : int }' 'let one = [| "tea" |]'
put shop/till/dune '(library (name till) (public_name shop.till) (virtual_modules coin))'
put shop/till/coin.mli 'type t'
put shop/till/amount.ml 'type t = int'
put shop/euro/dune '(library (name euro) (public_name shop.euro) (implements till))'
put shop/euro/coin.ml 'type t = Amount.t * string'
(cd shop && build @install && dune install --root . --prefix "$SCRATCH" --libdir "$SCRATCH/lib" >/dev/null 2>&1)
rm -rf shop
export OCAMLPATH=$SCRATCH/lib

mkdir app && cd app || exit
put dune-project '(lang dune 2.5)'
put dune '(data_only_dirs fixtures)'
put attic/queue.ml "type 'a t = 'a list"
put fixtures/dune '(library (name new_items) (wrapped false))'
put fixtures/item.ml 'type t = float'
put old/dune '(library (name old_items) (wrapped false))'
put old/item.ml 'type t = int'
put old/spare.ml 'type t = int'
put new/dune '(library (name new_items) (wrapped false))'
put new/item.ml 'type t = string'
put virtual/dune '(library (name clock) (virtual_modules time))'
put virtual/time.mli 'type t' 'val now : t'
put fake/dune '(library (name fake_clock) (implements clock))'
put fake/time.ml 'type t = int let now = 0'
put real/dune '(library (name real_clock) (implements clock))'
put real/time.ml 'type t = string let now = "noon"'
put two/dune '(library (name left) (modules :standard \ stack user))' '(include right.inc)'
put two/right.inc '(library (name right) (modules Stack user))'
put two/stack.ml "type 'a t = 'a list"
put two/user.ml 'type t = int Stack.t'
put two/other.ml 'type t = int Stack.t'
put opened/dune '(env (_ (flags :standard -open Right)))' '(subdir deep (library (name deep) (libraries right)))'
put opened/deep/pile.ml 'type t = int Stack.t'
put ppx/dune '(library (name ppx_pair) (kind ppx_rewriter) (libraries ppxlib))'
put ppx/ppx_pair.ml 'open Ppxlib' 'let pair ~loc ~path:_ t = Ast_builder.Default.ptyp_tuple ~loc [t; t]' \
    'let () = Driver.register_transformation "pair" ~extensions:' \
    '  [Extension.declare "pair" Extension.Context.core_type Ast_pattern.(ptyp __) pair]'
put made/dune '(library (name made) (preprocess (per_module ((pps ppx_pair) twice))))' \
    '(ocamllex scanner)' '(ocamlyacc grammar)' \
    '(rule (targets wide.ml) (action (run cppo -D SMALL %{dep:wide.cppo.ml} -o %{targets})))' \
    '(rule (with-stdout-to stamp.ml (echo "type t = int * string")))'
put made/twice.ml 'type t = [%pair: string]'
put made/scanner.mll '{ type t = int * string }' 'rule scan = parse eof { () }'
put made/grammar.mly '%token <int> NUMBER' '%start main' '%type <int> main' '%%' 'main: NUMBER { $1 };'
put made/wide.cppo.ml '#ifndef SMALL' 'type t = float' '#else' 'type t = int * string' '#endif'
put lib/dune '(include_subdirs unqualified)' '(library (name store) (libraries new_items clock shop))'
put lib/inner/key.ml 'type t = int'
put lib/state.ml 'type jobs = string Queue.t' 'type items = (Key.t * Item.t) list' \
    'type time = Clock.Time.t' 'type cart = Shop.Cart.t' 'type line = Shop.Cart.line'
put test/dune '(executable (name main))'
put test/main.ml 'exception Stop of string'
put bin/dune '(executable (name main) (libraries store real_clock left right deep made))'
put bin/main.ml 'exception Stop of int' \
    "let save n v = let oc = open_out_bin (\"$SCRATCH/\" ^ n ^ \".bin\") in output_value oc v; close_out oc" \
    'let () = let open Store.State in' \
    '  save "jobs" (Queue.of_seq (List.to_seq ["a"]) : jobs); save "items" ([1, "x"] : items);' \
    '  save "time" (Clock.Time.now : time); save "cart" (Shop.Cart.one : cart);' \
    '  save "line" ({ count = 1 } : line); save "list" ([1] : Deep.Pile.t);' \
    '  save "stack" (Stack.of_seq (List.to_seq [1]) : Left.Other.t); save "stop" (Stop 1);' \
    '  save "twice" (("a", "b") : Made.Twice.t); save "pair" ((1, "a") : Made.Wide.t);' \
    '  save "token" (Made.Grammar.NUMBER 1)'
build bin/main.exe
_build/default/bin/main.exe

fits "a stray file hides no standard module" jobs Store.State.jobs
fits "nor with -I" jobs Store.State.jobs -I .
fits "a file sees the library that its dune file lists" items State.items
(cd lib/inner && fits "from any folder of the project" items Store.State.items)
(cd .. && fits "from outside, with -I on a part of it" items Store.State.items -I app/lib)
(cd .. && fits "or with -t on one of its files" items items -t app/lib/state.ml)
fits "a virtual library has the implementation that is linked" time State.time
fits "two libraries may share a folder" list Right.User.t
fits "and do not see each other" stack Left.Other.t
fits "flags come from the environment, and stanzas from the folder above" list Deep.Pile.t
run check ../stop.bin exn
expect "an exception of one of two programs named Main is unchecked" 3 partial
run which ../items.bin
expect "which searches the project" 0 State.items
run whatis State.items
expect "whatis tells why a file was taken" 0 "module State is lib/state.ml, because it is in the dune project"
put lib/wrong.ml 'type t = Spare.t' 'type u = Item.u'
run check ../items.bin Wrong.t
expect "a library that is not listed is not seen" 3 "library old_items, which lib/dune does not list"
run check ../items.bin Wrong.u
expect "an unknown type tells where it was sought" 3 "unknown type Item.u" \
    "module Item is new/item.ml, because lib/dune depends on its library, new_items"
run check ../items.bin '(int * Item.t) list'
expect "a guess at the prompt is told" 0 "is taken to be new/item.ml, not old/item.ml"
sed -i s/real_clock// bin/dune
run check ../time.bin State.time
expect "with no implementation linked, none is guessed" 3 "choose with -t" fake/time.ml real/time.ml
fits "and one can be chosen" time State.time -t real/time.ml

fits "a ppx's work is read from the build" twice Made.Twice.t
fits "and cppo's" pair Made.Wide.t
fits "and ocamllex's" pair Made.Scanner.t
fits "and a parser generator's" token Made.Grammar.token
fits "and a rule's" pair Made.Stamp.t
touch -d tomorrow made/scanner.mll made/twice.ml
run check ../pair.bin Made.Scanner.t
expect "a stale generated module is told" 0 "made/scanner.mll has changed"
run check ../twice.bin Made.Twice.t
expect "a source that was edited outranks the build" 3 "a preprocessor writes this type"
rm -rf _build
run check ../pair.bin Made.Scanner.t
expect "a module that was never generated asks for a build" 2 "build the project"
same "which is not done for the user" "$(echo _*)" "_*"

fits "an installed library, with its flags and private modules" cart State.cart
put pay/dune '(executable (name pay) (libraries shop.euro))'
put pay/pay.ml 'type t = Till.Coin.t'
fits "an installed virtual library" pair Pay.t
rm ../lib/shop/dune-package
fits "through its META" cart State.cart
find ../lib -name '*.ml' -delete -o -name '*.mli' -delete
fits "without its sources" cart State.cart
tool ocamlcmt "echo \"\$@\" >>$SCRATCH/calls" "exec $(command -v ocamlcmt) \"\$@\""
PATH=$TOOLS fits "a name that needs no compiled module" items State.items
same "starts no program" "$(cat ../calls 2>&1 | grep -c cmt)" 0
PATH=$TOOLS fits "one that does" cart State.cart
same "starts it for those modules" "$(grep -c -- '-src.*shop__Cart.cmt' ../calls)" 2
: >../calls
PATH=$TOOLS fits "a second time" cart State.cart
same "the answers are in the cache" "$(<../calls)" ""
sed -i s/string/floats/ "$XDG_CACHE_HOME"/marshalscope/*
PATH=$TOOLS fits "a damaged cache is not believed" cart State.cart
XDG_CACHE_HOME=/dev/null/cache fits "and none is needed" cart State.cart
tool ocamlcmt 'echo "type t = int"' 'exit 2'
PATH=$TOOLS run check ../cart.bin State.cart
expect "a tool that fails leaves the module unchecked" 3 "ocamlcmt, which must read" "first on PATH"
PATH=$BUILD:../tools run check ../cart.bin State.cart
expect "as does one that is missing, or only in a relative folder" 3 "is not on PATH"
find ../lib -name '*.cmt' -delete -o -name '*.cmti' -delete
fits "a lone .cmi gives its signature" line State.line
run check ../cart.bin State.cart
expect "but not its abstract types" 3 "implementation of"
OCAMLPATH='' run check ../cart.bin State.cart
expect "a library that is not installed is named" 3 "install library shop, which lib/dune needs"

# Newer than the dune that the tests need, so this one is not built.
put tree/dune '(include_subdirs qualified)' '(library (name tree))'
put tree/top.ml 'type t = Leaves.Pair.t' 'type jobs = string Queue.t'
put tree/word.ml 'type t = string'
put tree/leaves/pair.ml 'type t = int Queue.t * Word.t'
put tree/leaves/queue.ml "type 'a t = 'a"
fits "a qualified subfolder is a module, and sees outwards" pair Tree.Top.t
fits "its own modules stay inside it" jobs Tree.Top.jobs

cd .. || exit
put plain/app/state.ml 'type t = string Queue.t'
put plain/attic/queue.ml "type 'a t = 'a list"
run check jobs.bin State.t -I plain
expect "without dune, a deep file does not hide a standard module" 0 "the standard one, not plain/attic/queue.ml"
run check jobs.bin State.t -I plain/attic -I plain
expect "but one in an -I folder does" 1 "expected  string list"
put uses.ml 'open Lost' 'type t = Lost.first * Lost.second'
run check pair.bin t -t uses.ml
same "a remedy is given once" "$STATUS $(grep -o 'for module Lost' <<<"$OUT" | wc -l)" "3 1"
mkdir plain/locked && chmod 0 plain/locked
as_user=()
[ "$(id -u)" != 0 ] || as_user=(setpriv --bounding-set -dac_override,-dac_read_search)
same "a folder that cannot be read is told" \
    "$("${as_user[@]}" marshalscope check jobs.bin State.t -I plain 2>&1 | grep -c 'read the folder plain/locked')" 1
chmod 700 plain/locked
