# The calculator, the witness and its derivation.
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

run anti --json "int * int list * bool , string * string list * char"
expect_json "anti forgets" .anti '⊤ * ⊤ list * ⊤'
expect_json "Plotkin remembers" .plotkin "'a * 'a list * 'b"
expect_json "position by position" '.positions[3] | [.position, .types]' '[".1.0",["int","string"]]'
run anti --json '(int, bool) result, (int, char) result , (int, bool) result'
expect_json "three types, with commas inside" .anti '(int, ⊤) result'
run anti --json "'a * int" "'a * bool"
expect_json "quoted words, and fresh variables" .plotkin "'a * 'b"
run anti --json 'Top * Top , int * int'
expect_json "each ⊤ is a variable of its own" .plotkin "'a * 'b"
run anti --json '⊥ , int list'
expect_json "⊥ is neutral" '[.anti, .plotkin]' '["int list","int list"]'
run anti --notation paper '∀α β. List(α × β) , List(Int × Int)'
expect "the paper's notation" 0 'List(⊤ × ⊤)'
run anti int
expect "one type is not enough" 2 usage
run anti 'int , strng'
expect "a misspelt type" 2 'did you mean string'

run instance "int list * bool , 'a list * bool"
expect "an instance" 0 'an instance'
run instance "int list * bool list , 'a list * int list"
expect "where it breaks" 1 'breaks at .1.0, where bool ⋠ int'
run instance --json "'a list , int list"
expect_json "the other way round" '[.instance, .position]' '[false,".0"]'
run univ "'a list * ('b -> 'a)"
same "univ" "$OUT" '⊤ list * (⊤ -> ⊤)'
run schema "'a list * 'a"
same "schema" "$OUT" "'a 'b. 'a list * 'b"
run schema --notation paper 'List(⊤) × ⊤'
same "schema, as in the paper" "$OUT" '∀α β. List(α) × β'

doubling="type t0 = int"
for i in {1..60}; do doubling+=" type t$i = t$((i - 1)) * t$((i - 1))"; done
for command in 'anti t60 , t59' 'schema t60' 'let «t60»'; do
    run -e "$doubling" -e "$command"
    expect "$command is refused as too large" 2 'too large'
done

run -e 'let (Z.of_string "-99999999999999999999", Some (Z.of_int 1))' -e 'witness Z.t * Z.t option'
expect "big integers in a witness" 0 '(Z.of_string "-99999999999999999999", Some (Z.of_string "1"))'
run witness "$SAMPLES/pair.bin" 'int list list * string list list'
same "the worked example's witness" "$OUT" 'let p1 = [[]] in (p1, p1)'
run derivation --json "$SAMPLES/pair.bin" 'int list list * string list list'
expect_json "its derivation" '[.derivation.judgements[].rule] | join(" ")' \
    'let constr const const tuple share share'
expect_json "its context" '.derivation.contexts[1]' '{p1 : ⊤ list list}'
run derivation "$SAMPLES/nest.bin" 'int nest' -t "$SAMPLES/nest.ml"
expect "Nest has a derivation" 0 '⊤ nest' verified 'Check itself gives up'
run witness --rules paper "$SAMPLES/nest.bin" 'int nest' -t "$SAMPLES/nest.ml"
expect "but Check as published returns nothing" 1 'no witness'
run -e 'type point = { x : int; y : int }' -e 'let p = (1, 2) in (p, p)' -e 'derivation (int * int) * point'
expect "a shared constant has none" 1 'no derivation' 'int * int ∧ point = ⊤'
run -e 'type secret' -e 'let (1, (2, 3))' -e 'derivation int * secret'
expect "nor has a part taken on trust" 3 'no derivation' secret
run -e 'type secret' -e 'let (1, (2, 3))' -e 'witness int * secret'
expect "whose witness is raw" 3 '(1, Block(0, 2, 3))'
run -e 'let [1; 2; 3]' -e 'derivation int list --most 4'
expect "a size limit" 2 'more than 4' '--most'

# Every case that fits has a verified derivation, or is told why it has none.
jq -r '.[] | select(.exit == 0) | [.name, .type] | @tsv' "$CASES/cases.json" |
    while IFS=$'\t' read -r name type; do
        run derivation "$CASES/$name.bin" "$type" -t "$CASES/$name.ml" --most 100000
        [ "$STATUS" = 0 ] || echo "$name $STATUS"
    done >underived
same "the cases without a derivation" "$(<underived)" "shared-constant 1"

run -e 'let ["}\\undefined{"]' -e 'derivation --latex string list'
expect "LaTeX is a whole document" 0 '\documentclass' '\end{document}' undefined
same "in which no command comes from a string" "$(sed '1,/^\\documentclass/d' <<<"$OUT" | grep -c '\\undefined')" 0

run -e '[1; 2]'
expect "a value at the prompt is told how to get in" 2 'write `let VALUE`'
run -e 'let p = [1] in (p, p)' -e 'witness int list * bool list'
same "a value with no witness says why" "$(grep -c 'system p1 has one type' <<<"$OUT")" 1
