# Large cyclic graphs: the failure is placed without Check's nested components, and lists are whole.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

cp "$TESTS"/bench/{shapes,knots,write}.ml .
ocamlopt shapes.ml knots.ml -o knots && ./knots 300000
ocamlopt shapes.ml write.ml -o write && ./write 60000

for rules in ocaml paper; do
    run check plane.bin grid -t shapes.ml --json --no-hints --rules $rules
    expect_json "plane, by the $rules rules: the second pass's failure, with no step" \
        '.failure | [.found, .step, (.path | endswith(".k"))]' '["the string \"x\"",null,true]'
done
run plane.bin grid -t shapes.ml -e check -e show -e why -e back -e step -e where
expect "one stands on it, and can step" 1 '"x" (* expected int *)' 'fails at'
./knots 2000
run check plane.bin grid -t shapes.ml --json --no-hints
step=$(jq .failure.step <<<"$OUT")
run trace plane.bin grid -t shapes.ml --json
expect_json "a small one has Check's own step" 'select(.verdict) | .failure.step' "$step"

run term grid.bin
same "term is bounded" "$STATUS $((${#OUT} > 1000 && ${#OUT} < 100000))" "0 1"
run shared dlist.bin dlist -t shapes.ml --all --json
expect_json "shared --all lists them all" '[.total, (.shared | length)]' '[19999,19999]'
read -r block path < <(jq -r '.shared[15000] | "\(.block) \(.path)"' <<<"$OUT")
run dlist.bin dlist -t shapes.ml --json -e "cd $path"
expect_json "a far path leads to its block" .block "$block"
run sccs dlist.bin --all
same "sccs --all lists them all" "$(grep -c 'fix r' <<<"$OUT")" 19999

ocaml_dump cells.bin '(let l = List.init 30 (fun i -> ref (string_of_int i)) in l, List.rev l, List.tl l)'
TYPE='string ref list * string ref list * string ref list'
run shared cells.bin "$TYPE" --all --json
listed=$(jq -r '.shared[] | "\(.path) \(.block)"' <<<"$OUT")
followed=$(cut -d' ' -f1 <<<"$listed" | sed 's/^/cd /' | marshalscope cells.bin "$TYPE" --json | jq -r '"\(.path) \(.block)"')
same "each path is the one that cd gives" "$(wc -l <<<"$listed") $listed" "31 $followed"
