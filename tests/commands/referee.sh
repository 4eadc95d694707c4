# Whenever a mutated dump fits, real OCaml reads it, uses all of it and compacts its heap.
#   SEED, MUTANTS   another sample, or a larger one
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

MUTANTS=${MUTANTS:-1000}
cp "$TESTS"/referee/*.ml .
ocamlopt -w +a-4-40-41-42-44-70 -warn-error +a -I +unix unix.cmxa stored.ml referee.ml -o referee
./referee write "${SEED:-1}" "$MUTANTS"
ulimit -c 0

# verdicts FAMILY TYPE: a line "FILE VERDICT" for each mutant that gets a verdict.
verdicts() {
    for ((number = 0; number < MUTANTS; number++)); do
        printf 'load %s\ncheck %s --no-hints\n' "$1-$number.bin" "$2"
    done | marshalscope -t stored.ml --json --ocaml "$(ocamlc -version)" 2>/dev/null |
        jq -rn 'foreach inputs as $answer ({};
            if $answer.file then {file: $answer.file} else {said: .file, verdict: $answer.verdict} end;
            select(.said) | "\(.said) \(.verdict)")'
}

at_least() { if (($2 >= $3)); then pass "$1"; else fail "$1" "only $2"; fi; }

for trial in 'data data' 'library library' 'data anything' 'library anything'; do
    read -r family type <<<"$trial"
    verdicts "$family" "$type" >said
    mapfile -t fitting < <(sed -n 's/ fits$//p' said)
    same "$trial: the sound value fits" "${fitting[0]}" "$family-0.bin"
    at_least "$trial: many mutants fit" ${#fitting[@]} $((MUTANTS / 10))
    same "$trial: OCaml reads all that fit" "$(./referee read "$type" "${fitting[@]}")" ""
    echo "# $trial: ${#fitting[@]} fit"
    [ "$type" != anything ] || continue
    mapfile -t failing < <(sed -n 's/ fails$//p' said | head -n 60)
    at_least "$trial: the referee does notice those that fail" \
        "$(./referee read "$type" "${failing[@]}" | wc -l)" 15
done
