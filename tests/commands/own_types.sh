# The compiler's own files need no type.
# needs: ocaml compiler-libs
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

echo 'let x = [1.5] exception E let f y = y + List.length x' >a.ml
ocamlc -g -bin-annot a.ml -o a.byte && ocamlc -g -a a.cmo -o a.cma
ocamlopt -a a.ml -o a.cmxa && ocamlopt -shared a.cmx -o a.cmxs && ocamlopt a.cmx -o a.native
for file in a.{cmi,cmt,cmo,cma,cmx,cmxa,cmxs,byte}; do
    run check "$file" --json
    expect_json "$file fits" '[.verdict, .unchecked]' '["fits",0]'
done
run check a.cmt --json
expect_json "each value has a type of its own" '[.values[].type]' \
    '["string * Types.signature_item list","(string * string option) list","Cmi_format.pers_flags list","Cmt_format.cmt_infos"]'
run check a.cmt --value flags
expect "--value chooses among them" 0 "fits Compiler_libs.Cmi_format.pers_flags list" "value 2"
run check a.cmt int
expect "a type that is given is for the first value" 1 "expected  int" "value 0"
run show a.cmi --depth 1
expect "show stays raw until a type is asked for" 0 'Block(0, "A",'
run a.cmt -e check -e 'value -1' -e 'show .cmt_modname' -e 'value 0' -e 'whatis .1' -e "load $SAMPLES/pair.bin" -e show
expect "the type follows the value, and ends with the file" 0 '4 fit' '"A"' signature_item 'Block(0, p1, p1)'
run a.cmt -e check -e 'value 0..2' -e 'find Sig_value'
expect "every selected value is seen at its own type" 0 Sig_value

ocaml_dump wrong.bin '[1]'
{ head -c "$(marshalscope info a.cmi --json | jq '.values[1].offset')" a.cmi && cat wrong.bin; } >b.cmi
run check b.cmi
expect "a value of another type fails" 1 "value 1 (digests of imports): fails at [0]"
cat a.cmi wrong.bin >c.cmi
run check c.cmi
expect "a value too many is not passed over" 2 "needs a type"
{ printf Caml1999I099 && tail -c +13 a.cmi; } >d.cmi
run check d.cmi
expect "another release's file is not guessed at" 2 "another release" "give -I"
run check a.native
expect "nor is a file with no version" 2 "a type must follow the file"
