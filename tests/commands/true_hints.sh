# Random edits to the compiler's typedtree.ml: the hint that undoes each should be among the best.
#   SEED   of the edits (default 1)
#   EDITS  of each kind, not counting those that the file does not notice (default 7)
# Run by itself, it also prints the rate of each kind, and the misses.
# needs: ocaml compiler-libs ocaml-source
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

EDITS=${EDITS:-7}
LIBRARY=$(ocamlc -where)
FILES=("$LIBRARY"/{compiler-libs/{typeclass,env,includemod}.cmt,stdlib__{Ephemeron,Scanf}.cmt})

unpack_compiler_sources utils parsing typing file_formats || exit
mv typing/typedtree.ml .
rm typing/typedtree.mli
cp "$TESTS/commands/edit_types.ml" .
ocamlc -w -a -I +compiler-libs str.cma ocamlcommon.cma edit_types.ml -o edit_types
mkdir edits
(cd edits && ../edit_types ../typedtree.ml "${SEED:-1}" $((5 * EDITS)))

is_undone() {
    jq -e --rawfile undo "$1/undo" \
        'any(.hints[]; .best and .edits == 1 and (.text | gsub("(?<![.\\w])([A-Z]\\w*\\.)+"; "") | test($undo)))' \
        <<<"$OUT" >/dev/null
}

all_tried=0 all_found=0
for kind in edits/*; do
    tried=0 found=0
    for ((n = 1; n <= 5 * EDITS && tried < EDITS; n++)); do
        file=${FILES[n % ${#FILES[@]}]}
        run hint "$file" Cmt_format.cmt_infos --value -1 --json -I "$kind/$n" \
            -I utils -I parsing -I typing -I file_formats
        [ "$STATUS" = 0 ] && continue
        ((tried++))
        if is_undone "$kind/$n"; then
            ((found++))
        else
            echo "# missed in ${file##*/}: $(<"$kind/$n/undo")"
            echo "#   $(jq -r '"\([.hints[] | select(.best)] | length) best: \(.hint)"' <<<"$OUT")$ERR"
        fi
    done
    echo "# ${kind#edits/}: $found of $tried"
    same "${kind#edits/}: a third at least are undone" "$((tried > 0 && 3 * found >= tried))" 1
    ((all_tried += tried, all_found += found))
done
echo "# in all: $all_found of $all_tried"
same "nine in ten are undone" "$((all_tried >= 12 * EDITS && 10 * all_found >= 9 * all_tried))" 1
