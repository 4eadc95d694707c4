# The files that the OCaml compiler wrote, against the compiler's own unedited sources.
# needs: ocaml programs compiler-libs ocaml-source
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

LIBRARY=$(ocamlc -where)
FOLDERS=(stdlib utils parsing typing file_formats)
SOURCES=(-I utils -I parsing -I typing -I file_formats)

unpack_compiler_sources "${FOLDERS[@]}" || exit

# verdicts RULES FILE...: counts the files by what is said of them, warnings included.
verdicts() {
    local file
    for file in "${@:2}"; do
        echo "load $file"
        case $file in
        *.cmi) echo 'check string * Types.signature' ;;
        *) printf '%s\n' 'value -1' 'check Cmt_format.cmt_infos' ;;
        esac
    done | marshalscope --json --rules "$1" "${SOURCES[@]}" 2>warnings |
        jq -r 'select(.verdict) | "\(.verdict), \(.unchecked) unchecked\(.failure.path // "")"' |
        sort | uniq -c | sed 's/^ *//'
    cat warnings
}

# Other packages install their files in the same folder.
tar tf upstream | sed -n 's|.*/\([A-Za-z0-9_]*\)\.ml[ilyp]\?$|\L\1|p' | sort -u >modules
mapfile -t files < <(printf '%s\n' "$LIBRARY"/{,compiler-libs/}*.{cmi,cmt,cmti} |
    awk 'NR == FNR { is_own[$0]; next }
         { name = tolower($0); gsub(/.*\/(stdlib__)?|\.cm[it]*$/, "", name) }
         name in is_own' modules -)
same "there are hundreds of compiled files" "$((${#files[@]} > 500))" 1
for rules in ocaml paper; do
    same "every compiled file fits ($rules)" "$(verdicts $rules "${files[@]}")" \
        "${#files[@]} fits, 0 unchecked"
done

same "the compiler's sources have no syntax problem" \
    "$(find "${FOLDERS[@]}" -name '*.ml' -o -name '*.mli' | xargs "$BUILD/tests/syntax-problems" |
        sed 's/^[0-9]\{4\} types$/thousands of types/')" "thousands of types"

run check "$LIBRARY/compiler-libs/typecore.cmt" Cmt_format.cmt_infos --value -1 -I .
expect "one -I finds every folder, and the real stdlib does no harm" 0 fits

run check "$LIBRARY/compiler-libs/typecore.cmt" Cmt_format.cmt_infos --value -1
same "the installed compiler-libs serve with no flags" "$STATUS $ERR" "0 "
run check "$LIBRARY/stdlib__List.cmi" 'string * Compiler_libs.Types.signature'
expect "all their modules have a qualified name" 0 fits
run check "$LIBRARY/stdlib__List.cmi" 'string * Types.signature'
expect "but a common name is not taken for one of theirs" 2 "unknown module Types" "library compiler-libs"

cp -r typing edited
sed -i 's/| Texp_sequence of expression \* expression/| Texp_sequence of expression * string/' \
    edited/typedtree.ml
run check "$LIBRARY/compiler-libs/typecore.cmt" Cmt_format.cmt_infos --value -1 --json \
    -I utils -I parsing -I edited -I file_formats
expect_json "an edited constructor fails at a path that names it" \
    '[.verdict, .failure.expected, (.failure.path | endswith(".Texp_sequence.1"))]' \
    '["fails","string",true]'

run check "$LIBRARY/stdlib__List.cmi" 'string * Types.signature' -I utils -I typing
expect "a folder that is left out is named" 3 partial "add -I for module Location"

cmt=("$LIBRARY/stdlib__List.cmt" --value -1)
run check "${cmt[@]}" Cmt_format.cmt_infos --json -I utils -I parsing -I edited -I file_formats
expect "a hint undoes the edit" 1 \
    "the whole value fits if Typedtree.expression_desc.Texp_sequence.1 is Typedtree.expression"
run which "${cmt[@]}" "${SOURCES[@]}"
same "which knows a .cmt" "$(awk '{ print $1, $2; exit }' <<<"$OUT")" "fits Cmt_format.cmt_infos"
marshalscope infer "${cmt[@]}" >inferred.ml
same "what infer says of a .cmt compiles" "$(ocamlc -w -a -c inferred.ml 2>&1)" ""
run check "${cmt[@]}" root -t inferred.ml
expect "and fits" 0 fits
