# What can be taken away: -o, DOT at a step, witnesses for OCaml, and the page of `replay`.
# needs: ocaml graphviz
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

cp "$SAMPLES"/{pair.bin,cache.bin,cache.ml} .
PAIR='int list list * string list list'

for command in 'anti int , bool' 'drill --seed 1 --worksheet' 'lesson 3' help 'info pair.bin' \
    'trace pair.bin _' 'graph pair.bin --format dot' 'replay pair.bin _'; do
    # shellcheck disable=SC2086 # several words
    run $command -o answer --force </dev/null
    # shellcheck disable=SC2086
    same "-o on $command" "$STATUS $(cksum <answer)" "0 $(marshalscope $command </dev/null | cksum)"
done
run pair.bin -e "start $PAIR" -e 'step 4' -e 'env -o env.txt' -e 'anti int, bool -o env.txt'
expect "at the prompt too, where it keeps a file that exists" 2 'env.txt' '--force'
same "and that file has the first answer" "$(grep -c '⊤ list list' env.txt)" 1

dot_at() { run pair.bin -e "start $PAIR" -e "step $1" -e 'graph --format dot -o step.dot --force' && OUT=$(<step.dot); }
dot_at 3
expect "DOT after one demand" 0 'Γ̄(p1) = int list list' 'label=<int list list>'
same "which does not tell of the second" "$(grep -c 'label=<string list list>' step.dot)" 0
dot_at 4
expect "DOT after both" 0 'Γ̄(p1) = ⊤ list list' 'label=<int list list>' 'label=<string list list>'
dot -Tsvg step.dot >step.svg 2>complaints
same "Graphviz draws it" "$? $(<complaints)" "0 "

# compiles NAME DECLARATIONS VALUE TYPE [TEXT]: OCaml takes the witness at that type, and writes the same bytes.
compiles() {
    rm -f ours.bin theirs.bin witness.txt
    run -e "$2" -e "let $3" -e 'save ours.bin' -e "witness $4 -o witness.txt"
    ocaml_dump theirs.bin "(($(<witness.txt)) : $4)" "$2" 2>complaints
    if cmp -s ours.bin theirs.bin && grep -q 'let rec' witness.txt && tr '\n' ' ' <witness.txt | grep -qF -- "${5:-}"; then
        pass "$1"
    else
        fail "$1" "$(<witness.txt)" "$(<complaints)"
    fi
}
compiles "a list that is its own tail" 'type t = int' 'let rec l = 1 :: 2 :: l in l' 'int list'
compiles "nested cycles" 'type cell = End | Cell of cell * int * cell' \
    'let rec a = Cell (End, 1, b) and b = Cell (a, 2, c) and c = Cell (b, 3, End) in a' cell
compiles "a shared block inside a cycle" 'type t = { l : t list; r : t list }' \
    'let rec a = { l = s; r = s } and s = [a] in Some a' 't option'
compiles "two roots need no polymorphic recursion" "type 'a x = X of 'a y and 'a y = Y of 'a x" \
    'let rec a = X b and b = Y a in (a, b)' 'int x * bool y' 'plain ML types this'
same "and it is not said that they do" "$(grep -c 'polymorphic' witness.txt)" 0
compiles "Nest does" "type 'a nest = A | B of ('a * 'a) nest" 'fix r = B r' 'int nest' 'polymorphic recursion'
compiles "and so does a swap" "type ('a, 'b) t = T of ('b, 'a) t" 'fix r = T r' '(int, bool) t' \
    'polymorphic recursion'
compiles "a swap that Check accepts at ⊤" "type ('a, 'b) t = T of ('b, 'a) t" 'let rec r = T r in (r, r)' \
    '(int, bool) t * (bool, int) t'
run -e "type 'a x = X of int ref * 'a y and 'a y = Y of 'a x" -e 'let rec a = X (ref 1, b) and b = Y a in (a, b)' \
    -e 'witness int x * bool y'
same "nothing is claimed for ML of a cycle with a ref" "$STATUS $(grep -c 'plain ML\|polymorphic' <<<"$OUT")" "0 0"

run -e "type 'a x = X of 'a y and 'a y = Y of 'a x" -e 'let rec a = X b and b = Y a in (a, b)' -e 'rules paper' \
    -e 'start int x * bool y' -e continue -e constraints -e 'graph --format dot'
expect "a refused pointer back, in Γ̄ and in DOT" 1 '⋡ int  y' 'label=<3 blocks : ' 'int y ⋠ bool y<br'

run -e 'let [Some (1, "a rather long string, which a glance would cut"); None; None; None]' \
    -e 'derivation (int * string) option list'
same "a small derivation is whole" "$STATUS $(grep -c '…' <<<"$OUT")" "0 0"

# film: the frames of the last page, as JSON.
film() { sed -n '/id="film"/,/^<\/script>/p' <<<"$OUT" | sed '1d;$d'; }
frame() { film | jq -r --argjson n "$1" '.rows as $rows | .frames[$n] | .[0], (.[1:][] | $rows[.] | map(.[2]) | add)'; }

run replay pair.bin "$PAIR"
same "a frame for each step, and the start" "$(film | jq -c '[.frames[][0]] | [length, last]')" '[8,"step 7 of 7"]'
same "which is the screen" "$(frame 4 | grep -c '1 Graph\|▶p1 : ⊤ list list')" 2
same "the page fetches nothing" "$(grep -ci 'src=\|href=\|url(\|https\?:' <<<"$OUT")" 0
run replay cache.bin db -t cache.ml
same "a failing run ends on its failure" "$STATUS $(frame -1 | grep -c 'expected  float')" "0 1"
marshalscope encode "[$(seq -s';' 3000)]" -o long.bin >/dev/null
run replay long.bin 'int list' --most 20
same "a long run loses its middle, and says so" "$(film | jq -c '[.frames[][0]] | [length, last]')" \
    '[20,"step 6,001 of 6,001; the page leaves out 5,982 steps after step 9"]'
run replay --lesson 3 --size 80x24
same "a lesson" "$(film | jq -c '[.title, .columns, .frames[0][0]]')" '["Sharing and ∧",80,"beat 1 of 9"]'
run replay pair.bin _ --size 10x10
expect "a size that is too small" 2 '--size goes from'
run pair.bin -e "start $PAIR" -e 'step 3' -e 'replay -o run.html' -e step --json
expect_json "filming leaves the run where it was" '.step // empty' $'0\n1\n2\n3\n4'

# On a projector no beat of a shipped lesson needs scrolling.
for file in "$SAMPLES"/lessons/*.lesson; do
    run replay --lesson "$file" --size 80x24
    same "${file##*/} has one screen for each beat" \
        "$(film | jq '[.frames[][0]] | length > 3 and length == (unique | length)')" true
done
run replay --lesson "$TESTS/released/1/lessons/11-type-representations.lesson" --size 80x24
same "a new value in a lesson is not shown at the old type" "$(film | jq -r '.rows as $rows |
    [.frames[] | select(.[0] | startswith("beat 2")) | $rows[.[1]] | map(.[2]) | add][0]' | grep -c 'no type')" 1
