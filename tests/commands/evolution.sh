# Random types, edits and values, with OCaml as the referee of convert, layout and compat.
# EVOLUTION_SEED and EVOLUTION_COUNT choose other cases.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

SEED=${EVOLUTION_SEED:-1} COUNT=${EVOLUTION_COUNT:-60}
cp "$TESTS/commands/evolve.ml" . && ocamlc evolve.ml -o evolve && ./evolve write "$SEED" "$COUNT" &&
    ocaml -w -a ./writer.ml || { fail "the cases are made"; exit; }

faults=()
for ((n = 1; n <= COUNT; n++)); do
    mapfile -t orders <"orders$n"
    marshalscope layout t -t "old$n.ml" >"lock$n.ml"
    old=old$n.ml
    ((n % 2)) || old=lock$n.ml
    marshalscope convert "old$n.bin" t --old "$old" -t "new$n.ml" -o "out$n.bin" "${orders[@]}" >said 2>&1 &&
        cmp -s "out$n.bin" "want$n.bin" || faults+=("case $n: $(<said)")
    marshalscope compat t --old "old$n.ml" -t "new$n.ml" --json >"compat$n.json" && touch "safe$n"
done
same "each conversion gives the very bytes that OCaml writes, sharing included" "$(printf '%s\n' "${faults[@]}")" ""

head -1 writer.ml >examples.ml
jq -r '(input_filename | gsub("[^0-9]"; "")) as $n | [.changes[] | select(has("example"))] | to_entries[] |
    "#use \"old\($n).ml\";;\nlet () = save \"\(.value.kind | split(" ")[-1])-\($n)-\(.key)\" (\(.value.example) : t);;"' \
    compat*.json >>examples.ml
same "OCaml takes each example for a value of the old type" "$(ocaml -w -a ./examples.ml 2>&1)" ""
same "there are cases of each kind" \
    "$(for kind in safe unsafe- meaning-; do echo $(($(ls "$kind"* | wc -l) >= COUNT / 20)); done | xargs)" "1 1 1"
same "OCaml finds what it expects, what is safe fits, and each example breaks" \
    "$(./evolve judge "$SEED" "$COUNT" 2>&1)" ""
for lock in lock*.ml; do printf 'module X%s = struct\n%s\nend\n' "${lock//[^0-9]/}" "$(<"$lock")"; done >locks.ml
same "every layout compiles" "$(ocamlc -c locks.ml 2>&1)" ""
