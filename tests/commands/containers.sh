# The formats that `info` names: files of the local compiler, and framing built here.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

# named FILE FORMAT LABELS
named() {
    run info "$1" --json
    expect_json "$1" '.format + " | " + ([.values[].label] | join(", "))' "$2 | $3"
}

OCAML="OCaml $(ocamlc -version | cut -d. -f1,2)"
echo 'let x = print_string "a"' >a.ml
echo 'val y : int' >b.mli
echo 'let y = 1' >b.ml
ocamlc -bin-annot -g -c a.ml b.mli b.ml
ocamlc -g -a a.cmo b.cmo -o l.cma
ocamlc a.cmo -o a.byte
ocamlc -g -nopervasives b.cmo -o b.byte
ocamlopt -c a.ml
ocamlopt -a a.cmx -o l.cmxa
ocamlopt -shared a.cmx -o l.cmxs
ocamlopt a.cmx -o a.native

INTERFACE="name and signature, digests of imports, flags"
DEBUG="debug events, debug directories"
SECTIONS="DATA: global data, SYMB: table of globals, CRCS: digests of interfaces"
named a.cmi "$OCAML compiled interface (.cmi)" "$INTERFACE"
named a.cmt "$OCAML typed tree (.cmt), after its compiled interface" "$INTERFACE, typed tree"
named b.cmti "$OCAML typed tree (.cmti), after its compiled interface" "$INTERFACE, typed tree"
named b.cmt "$OCAML typed tree (.cmt)" "typed tree"
named a.cmo "$OCAML bytecode object (.cmo)" "$DEBUG, unit descriptor"
named l.cma "$OCAML bytecode library (.cma)" "$DEBUG, $DEBUG, table of units"
named a.cmx "$OCAML native unit description (.cmx)" "unit description"
named l.cmxa "$OCAML native library description (.cmxa)" "library description"
named a.byte "$OCAML bytecode executable" "$SECTIONS"
named b.byte "$OCAML bytecode executable" "$SECTIONS, DBUG: debug events, DBUG: debug directories"
named l.cmxs "$OCAML native plugin (.cmxs, ELF)" "caml_plugin_header"
named a.native "native executable or object (ELF)" "caml_globals_map"

# Each value is 21 bytes long, but the string.
m() { marshalscope encode "${1:-1}" -o .m.bin >/dev/null && cat .m.bin && rm .m.bin; }
m >m
number() { printf "$(printf "%0$(($1 * 2))x" "$2" | sed 's/../\\x&/g')"; }
digest() { printf 0123456789abcdef; }
segment() { number 4 ${#1}; printf %s "$1"; number 8 "$2"; number 8 21; digest; }

{ printf Caml1999I021; cat m; } >old.cmi
named old.cmi "OCaml 4.04 or 4.05 compiled interface (.cmi)" "name and signature"
{ printf Caml1999I035; cat m; } >new.cmi
named new.cmi "OCaml 5.3 compiled interface (.cmi)" "name and signature"
{ printf Caml1999I552; cat m; } >ox.cmi
named ox.cmi "OxCaml (format 552) compiled interface (.cmi)" "name and signature"
{ printf Caml1999M031; cat m m; } >ppx.ast
named ppx.ast "OCaml 4.14 binary syntax tree of an implementation" "source file name, syntax tree"
{
    printf 'Coq!'; number 4 81500; number 8 90; cat m; digest; cat m; digest
    number 4 2; segment library 53; segment summary 16
} >new.vo
named new.vo "Coq 8.15 compiled library (.vo)" "summary, library"
{ number 4 8800; for i in 0 1 2 3 4; do number 4 $((29 + 41 * i)); cat m; digest; done; } >old.vo
named old.vo "Coq 8.8 compiled library (.vo)" "summary, library, universes, tasks, opaques"
{ printf 'Coq!'; number 4 1; number 4 77; cat m; number 4 78; cat m; } >micromega
named micromega "Coq or Rocq micromega cache (version 1)" "cached certificate, cached certificate"
cp m .lia.cache
named .lia.cache "Coq micromega cache, by its name" "cached certificate"
{ printf 0A1B2C3D; cat m; } >state.cache
named state.cache "opam cache (version hash 0A1B2C3D)" "cached state"
{ printf DUNE-INCREMENTAL-DBv6:; cat m; } >.db
named .db "dune INCREMENTAL-DB, version 6" "INCREMENTAL-DB"
{ printf 'Unison archive format 22\nroots\ndate\n'; cat m; printf '\0'; cat m; } >unison
named unison "Unison archive, format 22" "archive, properties"
{ printf 'Unison fingerprint cache format 2\n'; digest; digest; cat m; } >fingerprints
named fingerprints "Unison fingerprint cache" "fingerprints"
{ digest; cat m; } >a.cmj
named a.cmj "ReScript compiled module (.cmj)" "module information"
{ number 4 6; printf '\nList\nsrc/a.res\n'; cat m; } >a.ast
named a.ast "ReScript syntax tree (.ast)" "syntax tree"
{ m '"22.0"'; m 9; cat m m; } >a.sav
named a.sav "Frama-C session (.sav)" "version, format number, vertex counter, projects"
{ printf Merl2023I003; cat m; } >three.ocaml-index
named three.ocaml-index "merlin index (.ocaml-index), format 003" "index"
{ printf 'Merl2023I004\x29\0\0\0\0\0\0\0'; cat m m; } >four.ocaml-index
named four.ocaml-index "merlin index (.ocaml-index), format 004" "part of the index, root of the index"
{ printf GnWo000o; cat m m; } >a.gwo
named a.gwo "GeneWeb object (.gwo)" "source file name, record"

printf 'Unison archive format 23\nroots\ndate\n' >unison23
run info unison23
expect "a newer Unison archive is said not to be Marshal" 2 "Unison archive of format 23" "not Marshal"
{ printf 'some other heading'; cat m; } >unknown
run info unknown --json
expect_json "an unknown heading names nothing" '[.format, .values[0].offset]' '[null,18]'

run info "$(command -v ocamlrun)"
expect "the runtime's own magic constants are no value" 2 "no Marshal"
