# The OCaml package, as installed: in bytecode and native code, with findlib and through the manual's
# dune rule. With OTHER_OCAML set to the bin folder of another compiler, that one builds and runs it.
# needs: ocaml dune
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

put store.ml "$(<"$TESTS/commands/store.ml")"
for type in db job kit; do marshalscope embed "Store.$type" -I . >"${type}_ty.ml"; done
run embed 'db list' -t store.ml
expect "a bare name opens its file" 0 $'open Store\n' 'let ty : (db list) Marshalscope.ty'
for type in '_ list' "'a list" '[> `A ]'; do
    run embed "$type"
    expect "$type would let a program read anything" 2 error
done
is_sanitized && exit # OCaml's programs are not linked with the sanitizers

ROOT=$PWD/root
env -u MAKEFLAGS -u MAKELEVEL make -s -C "$BUILD" install DESTDIR="$ROOT" >install.log 2>&1 || fail "make install" "$(<install.log)"
PACKAGE=$(dirname "$(find "$ROOT" -name META)")
export OCAMLPATH=${PACKAGE%/*} CAML_LD_LIBRARY_PATH=${PACKAGE%/*}/stublibs
FLAGS=(-package marshalscope,threads.posix -thread -linkpkg)
compile() { ocamlfind "$1" "${FLAGS[@]}" "${@:2}"; }
put parallel.ml 'let run n f = List.iter Thread.join (List.init n (fun _ -> Thread.create f ()))'
if [ -n "${OTHER_OCAML:-}" ]; then
    PATH=$OTHER_OCAML:$PATH CAML_LD_LIBRARY_PATH=$PWD/other
    sh "$TOP/src/api/ocaml/build.sh" other "$BUILD/.libs/libcore.a" 0 "$PWD/other" -lzstd -lm -lpthread
    compile() {
        local archive=cma
        [ "$1" = ocamlc ] || archive=cmxa
        "$1" -I other -I +unix -I +threads {unix,threads,marshalscope}.$archive "${@:2}"
    }
    [[ $(ocamlc -version) == 4.* ]] ||
        put parallel.ml 'let run n f = List.iter Domain.join (List.init n (fun _ -> Domain.spawn f))'
fi

cp "$TESTS/commands/typed_read.ml" .
ocaml_dump piped.bin 'make 30000' "$(<store.ml)"
for compiler in ocamlc ocamlopt; do
    compile "$compiler" store.ml ./*_ty.ml parallel.ml typed_read.ml -o program
    same "$compiler $(ocamlc -version): it gets each value or an error, and no mutant crashes it" \
        "$(cat piped.bin | timeout 100 ./program 2>&1 | cut -c1-60 | sed 's/ *(byte.*//; s/ at byte.*//'; echo "exit ${PIPESTATUS[1]}")" "threads: 0
file: the same
no file: error: none.bin: No such file or directory
string: the same
other type: error: fails at .
prefix: error: no Marshal value begins these bytes
channel: 3
channel: error: fails at .
channel: 20000
channel: error: <memory>: damaged
channel: ends after 4
pipe: 30000
vast header: error: <memory>: damaged
closure: error: partial: no fault found, but 1 place could n
closure allowed: 2
mutants: true
mutants with no sharing: true
mutants of libraries: true
exit 0"
done
[ -z "${OTHER_OCAML:-}" ] || exit 0

mkdir project && cd project || exit
put dune-project '(lang dune 2.0)'
block() { sed -n "/^\`\`\`$1/,/^\`\`\`\$/{/^\`\`\`/!p}" "$TOP/docs/ocaml.md"; }
block dune >dune
block ocaml >main.ml
cp "$SAMPLES/cache.bin" app.cache
main() { dune build --root . --no-print-directory ./main.exe 2>&1 && _build/default/main.exe 2>&1 | head -1 | cut -d'(' -f1; }
cp "$SAMPLES/cache_old.ml" cache.ml
same "the manual's program reads its file" "$(main)" "2 users"
cp "$SAMPLES/cache.ml" cache.ml
same "and the rule follows a change of the type" "$(main)" "fails at .users[0].group.quota  "
