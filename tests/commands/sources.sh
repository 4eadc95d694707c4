# Declarations read from files and folders: interfaces, dune's libraries, and what is missing.
# needs: ocaml cppo
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

check() { run check pair.bin "$@"; }
fits_quietly() {
    check "${@:2}"
    same "$1" "$STATUS $ERR" "0 "
}

ocaml_dump pair.bin '(1, "a")'

put plain/cache.mli 'type t'
put plain/cache.ml 'open Key' 'type t = key * Deep.t'
put plain/key.mli 'type key = int'
put plain/sub/dir/deep.ml 'type t = string'
put plain/broken.ml 'type t = {{{'
put plain/.git/deep.ml 'type t = int'
put plain/_build/default/deep.ml 'type t = int'
ln -s .. plain/sub/loop
mkfifo plain/pipe.ml
fits_quietly "an abstract type is defined by its implementation" Cache.t -I plain
fits_quietly "an opened file finds its neighbours" t -t plain/cache.mli -I plain/sub
fits_quietly "an opened file is also a module" Cache.t -t plain/cache.ml -I plain/sub
check t -t plain/cache.ml
expect "an absent module costs only its types" 3 "cache.ml:2:16" "add -I for module Deep"
run pair.bin -t plain/cache.ml -e 'check t' -e 'include plain/sub' -e 'check t'
expect "include mends that" 0 partial fits

put alone/secret.mli 'type t'
put apart/secret.ml 'type t = string'
check 'int * Secret.t' -I alone
expect "an interface alone leaves its abstract types unchecked" 3 "implementation of" secret.mli
fits_quietly "the implementation may be in another folder" 'int * Secret.t' -I alone -I apart

put hides/a.mli 'type shown = int'
put hides/a.ml 'type shown = int' 'type name = float'
put hides/b.ml 'type name = string' 'open A' 'type t = shown * name'
fits_quietly "open brings only what the interface shows" B.t -I hides

put project/store/dune '(library (name my_store) (public_name my-store)) ; (name other)'
put project/store/item.ml 'type t = int'
put project/store/queue.ml 'type t = float'
put project/text/dune '(include_subdirs unqualified)' '(library (name text))'
put project/text/text.ml 'module Word = Item'
put project/text/inner/item.ml 'type t = string'
put project/bin/dune '(executable (name main) (flags (:standard -open My_store)))'
put project/bin/main.ml 'type t = Item.t * Text.Word.t' 'exception Stop of int'
put project/tool/tool.ml 'type t = int Queue.t'
fits_quietly "libraries wrap their modules" 'My_store.Item.t * Text.Item.t' -I project
fits_quietly "mangled names" 'My_store__Item.t * Text__Item.t' -I project
fits_quietly "dune's -open, and a library's main module" Dune__exe.Main.t -I project
fits_quietly "a folder without dune is a library too" 'int * Dir.Deep.t' -I plain
check 'Item.t * _' -I project
expect "an ambiguous name is told" 0 "taken to be project/store/item.ml" project/text/inner/item.ml
ocaml_dump queue.bin '(Queue.create () : int Queue.t)'
run check queue.bin Tool.t -I project
expect "another library's module does not hide the standard one" 0 fits

put flags/base/dune '(library (name base_lib))'
put flags/base/kind.ml 'type t = int'
put flags/base/word.ml 'type t = float'
put flags/app/dune '(library (name app) (flags -open Base_lib))'
put flags/app/word.ml 'type t = string'
put flags/app/cache.ml 'type t = Kind.t * Word.t'
fits_quietly "a library's own modules hide those that its flags open" App.Cache.t -I flags

echo 'exception Stop of string' >other.ml
echo 'let () = output_value (open_out_bin "stop.bin") (Other.Stop "a")' >writer.ml
ocamlc other.ml writer.ml -o writer && ./writer
run check stop.bin exn -t other.ml
expect "an exception is checked against its own module" 0 fits
mv other.ml copy.ml
run check stop.bin exn -t copy.ml
expect "or against a file that may be a copy of it" 0 fits
run check stop.bin exn -t project/bin/main.ml
expect "but not against its namesake in a project" 3 partial

put own/queue.ml 'type t = int * string'
put own/string.ml 'include String' 'module Set = Set.Make (String)'
fits_quietly "one's own module hides the standard one" Queue.t -I own
fits_quietly "and may extend it" 'int * String.Set.elt' -I own
fits_quietly "the real standard library keeps its primitives" 'int Lazy.t * Obj.t' -I "$(ocamlc -where)"

put jane.ml 'open Core' 'type t = (int, int) Hashtbl.t' 'type u = int * int String.Map.t'
check t -t jane.ml
expect "Core's tables are not taken for the standard ones" 3 "add -I for module Core"
check u -t jane.ml
expect "what an absent open might bring is laid to it" 3 "add -I for module Core"

put damaged.ml 'type bad = { a : int; b : }' 'and good = int' 'let x = (1 +' \
    'type uses = good * bad' 'type fine = good * string' 'type typo = int * strng'
fits_quietly "a syntax error costs one declaration" fine -t damaged.ml
check uses -t damaged.ml
expect "it is a warning where it is needed" 3 "damaged.ml:1:27: syntax error" "^"
check bad -t damaged.ml
expect "it is an error in the type asked for" 2 "damaged.ml:1:27: syntax error"
check typo -t damaged.ml
expect "an unknown name in a file is a warning" 3 "damaged.ml:6:19" "did you mean string?"
put comment.ml '(* never closed' 'type t = int'
check t -t comment.ml
expect "damage that may hide a name is shown" 2 "unknown type t" "comment.ml:1:1"
check t -t pair.bin
expect "a dump is no source" 2 "is not text"
check t -I nowhere
expect "a folder must exist" 2 nowhere

put cppo.ml '#if OCAML_VERSION >= (4, 8, 0)' 'type t = int * string' '#else' 'type t = int' '#endif'
check t -t cppo.ml
expect "a preprocessor's choice is told" 0 "first branch"

put cycle/a.ml 'include B' 'type t = int * string'
put cycle/b.ml 'include A'
check A.t -I cycle
expect "cyclic includes are an error" 2 cyclic "cycle/b.ml:1:9"
put cycle/far.ml 'type t = { near : int; far : A.t }' 'type u = int * t'
check Far.u -I cycle
expect "even when only the check meets them" 2 "error: cycle/b.ml:1:9" cyclic
same "and they are told once" "$(grep -c 'is cyclic' <<<"$ERR")" 1
put applied.ml 'module A = Set.Make (Int)' 'module B = Set.Make (A)' 'module C = Set.Make (B)' \
    'type t = { a : A.t; b : B.t; c : C.t }'
check t -t applied.ml --limit functors=1
expect "as is a limit that only the check passes" 2 "error: " functors
put cycle/c.ml 'type t = D.t * int'
put cycle/d.ml 'type t = C.t'
check C.t -I cycle
expect "so are cyclic abbreviations across files" 2 cyclic

put first.ml 'type t = A of int' 'type word = string'
put second.ml 'type t = int * word'
fits_quietly "a file may use those opened before it" t -t first.ml -t second.ml
check First.t -t first.ml -t second.ml
expect "a shadowed type prints under its module" 1 First.t

printf '(* caf\xc3\xa9 *)\r\ntype t =\r\n  int * string\r\n' >text
for encoding in UTF-8 LATIN1 UTF-16 UTF-16BE UTF-32; do
    iconv -f UTF-8 -t $encoding text >encoded.ml
    fits_quietly "$encoding with CRLF" t -t encoded.ml
done
