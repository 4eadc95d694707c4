# Stepping inside ∧ and ≼, first-order terms, and the calculator's own signs.
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

run anti --terms --json 'f(a, g(a), c) , f(b, g(b), d)'
expect_json "terms need no declaration" '[.anti, .plotkin]' "[\"f(⊤, g(⊤), ⊤)\",\"f('x, g('x), 'y)\"]"
expect_json "the substitutions give them back" .substitutions \
    "[\"{'x ↦ a, 'y ↦ c}\",\"{'x ↦ b, 'y ↦ d}\"]"
run anti --terms --json 'f(a) , f(a, a)'
expect_json "one name at two arities is two symbols" .anti ⊤
run anti --terms --json 'f(a, b) ∧ f(b, a)'
expect_json "a pair is ordered" .plotkin "f('x, 'y)"
run anti --terms 'f(a , f(b)'
expect "an unfinished term" 2 'error'
run instance --terms "f(a, g(b)) ≼ f('x, g('y))"
expect "an instance among terms" 0 'an instance'
run instance --terms "f(a, b) ≼ f('x, 'x)"
expect "a repeated variable gets both answers" 0 'a ⊤ of its own' 'it is not an instance'
run instance --terms --json "f(g(a), g(a)) ≼ f('x, 'x)"
expect_json "which may agree" .classical_instance true
run anti --json '⊥ ∧ int list ∧ bool list'
expect_json "⊥ has no substitution" '.substitutions[0] | startswith("none")' true

run --json -e 'Int ∧ Bool'
expect_json "a line with ∧ is a calculation" .anti ⊤
run -e 'List(Int) ≼ List(⊤)'
expect "and one with ≼" 0 'an instance'
run -e 'int list ≼ int list ∧ bool list'
expect "a side of ≼ may be a ∧" 0 'an instance'
run -e 'List(⊤) ≼ List(Int)'
expect "a ≼ that breaks has status 1" 1 'breaks at .0'

run anti --steps --json 'int * int list ∧ bool * bool list'
expect_json "the result grows" .so_far '(int * int list) ∧ (bool * bool list)
(int ∧ bool) * (int list ∧ bool list)
⊤ * (int list ∧ bool list)
⊤ * (int ∧ bool) list
⊤ * ⊤ list'
expect_json "each step has its position" '.position // empty' $'.\n.0\n.1\n.1.0'
run instance --steps --json 'int * bool * int ≼ int * int * int'
expect_json "≼ stops where it breaks" '.position // empty' $'.\n.0\n.1'

at_share=("$SAMPLES/pair.bin" -e 'start int list list * string list list' -e 'step 4')
run "${at_share[@]}" -e into -e 'step 3'
expect "into a share step" 0 'inside ∧, step 3 of 3' "'a  for  int , string" "θ2 = {'a ↦ string}" \
    'τ₁ ∧ τ₂ = ⊤'
run "${at_share[@]}" --json -e into -e finish -e back -e out -e step
expect_json "forwards and back inside leave the run where it was" \
    'select(.inner_step or .step > 3) | .inner_step // .rule' $'share\n0\n3\n2\nshare\nconstr'
run "$SAMPLES/nest.bin" -t "$SAMPLES/nest.ml" --rules paper -e 'check int nest' -e into -e finish
expect "into a back step" 1 'inside ≼' '✗' 'not an instance'
run -e 'anti int list , bool list' -e into -e 'goto end'
expect "into the last calculation" 0 'inside ∧, step 2 of 2'
run "$SAMPLES/pair.bin" -e 'start _ * _' -e step -e into
expect "a let has no inside" 2 'nothing to go into'
run -e out
expect "nor is there a way out from outside" 2 'not inside'
run "${at_share[@]}" -e into -e step -e 'load '"$SAMPLES/cycle.bin" -e 'start _' -e step
same "a new value ends it" "$STATUS $(grep -c 'inside ∧, step 2' <<<"$OUT")" "0 0"
run anti --steps --ascii 'int list ∧ bool list'
same "the inside in ASCII" "$STATUS $(LC_ALL=C grep -c '[^ -~]\|\\[23][0-9][0-9]' <<<"$OUT")" "0 0"

run -e 'let p = [] in (p, p)'
expect "an integer is not shared, and it says why" 0 'p is not shared: it is the integer 0'
run -e 'let p = [1] in (p, p)'
same "a block gets no such remark" "$(grep -c 'not shared' <<<"$OUT")" 0
