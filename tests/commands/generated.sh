# Random declarations, with values that real OCaml writes: each fits, and fails once a type that it
# holds is changed. SEEDS chooses other programs.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

# verdict NUMBER DECLARATIONS: the exit status, and any warning.
verdict() {
    marshalscope check "$1.bin" "root_$1" -t "$2" 2>&1 >/dev/null
    echo $?
}

# No leaf type is a block of five fields.
wrong_answers() {
    local number mark
    while read -r number mark; do
        [ "$(verdict "$number" program.ml)" = 0 ] || echo "root_$number does not fit"
        [ -n "$mark" ] || continue
        sed "s/[a-z0-9]* (\*$mark\*)/(int * int * int * int * int)/" program.ml >changed.ml
        [ "$(verdict "$number" changed.ml)" = 1 ] || echo "root_$number survives a change of $mark"
    done <roots
}

for seed in ${SEEDS:-1 2 3 4 5 6 7 8}; do
    if ocaml "$TESTS/generate_declarations.ml" "$seed" >program.ml &&
        ocaml -w -a ./program.ml >roots 2>errors && [ -s roots ]; then
        same "seed $seed: $(wc -l <roots) values fit, and changed types fail" "$(wrong_answers)" ""
    else
        fail "seed $seed: OCaml runs the program" "$(<errors)"
    fi
done
