# Stepping, breakpoints, and the machine's state.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

PAIR=("$SAMPLES/pair.bin" 'int list list * string list list')
CACHE=("$SAMPLES/cache.bin" db -t "$SAMPLES/cache.ml")

# stops NAME WANTED COMMAND...: the step after each command that moves, on $PROBLEM.
stops() {
    run "${PROBLEM[@]}" --json < <(printf '%s\n' "${@:3}")
    same "$1" "$(jq -r '.step // empty' <<<"$OUT" | xargs)$ERR" "$2"
}

run trace "${PAIR[@]}" --json
same "the worked example" "$(jq -r .rule <<<"$OUT" | xargs)" "let tuple share share constr const const"

PROBLEM=("${PAIR[@]}")
stops "step and back" "0 1 2 3 2 0" start step 's 2' back 'back 9'
stops "nothing lies past either end" "0 7 7 7" back 'step 99' step continue
stops "goto" "5 2 7 7 0" 'goto 5' 'goto 2' 'goto end' 'goto 1,000' 'goto 0'
stops "next" "1 4 7" next next next
stops "reverse-next" "7 4 1 0" continue reverse-next reverse-next reverse-next
stops "finish" "2 4" 'goto 2' finish
stops "reverse-finish" "6 4" 'goto 6' reverse-finish
stops "continue and reverse" "7 0" c reverse
stops "after a check that fits, back starts from the end" "6" check back
stops "and step from the start" "1" check step
stops "break on a rule" "3 4 7 4 3 0" 'break share' c c c reverse reverse reverse
stops "break on ⊤" "4 7" 'break top' c c
stops "break on a block" "3 4 5 7" 'break #1' c c c c
stops "break on a shared block's name" "3" 'break p1' c
stops "break on a path" "4 7" 'break .1' c c
stops "break on a type" "4 7" 'break string list list' c c
stops "break on any list" "3 4 5" "break 'a list" c c c
stops "break on a type's name" "3" 'break list' c
stops "a breakpoint stops next" "1 3" 'break share' next next
stops "delete" "4" 'break share' 'break top' 'delete 1' c
stops "a new rule set starts again" "3 1" 'goto 3' 'rules paper' step

# Steps: the tuple; [1; 2] in 2 to 6; (3, 4) in 7 to 9; 5 in 10.
ocaml_dump nested.bin '([1; 2], (3, 4), 5)'
PROBLEM=(nested.bin 'int list * (int * int) * int')
stops "next takes one field at a time" "1 6 9 10" step next next next
stops "reverse-next likewise" "9 6 1 0" 'goto 9' rn rn rn
stops "finish leaves the inner block only" "7 9 10" 'goto 7' finish finish
stops "reverse-finish likewise" "8 6 0" 'goto 8' rf rf
ocaml_dump lets.bin 'let a = [1] and b = [2] and c = [3] in (a, b, c, a, b, c)'
PROBLEM=(lets.bin 'int list * int list * int list * _ * _ * _')
stops "a run of lets is one goal" "3 0" next rn

run "${PAIR[@]}" -e 'break top' -e 'break share' -e 'break top' -e 'break --json'
same "breakpoints are listed once each" "$(tail -n 1 .out | jq -c '[.breakpoints[] | .number, .kind]')" \
    '[1,"top",2,"rule"]'
run "${PAIR[@]}" -e 'break .9' -e 'break nothing' -e 'delete 3' -e 'step two'
same "each slip is an error" "$STATUS $(grep -c '^error:' .err)" "2 4"
run "${PAIR[@]}" -e 'break #1' -e 'break top' -e "load $SAMPLES/cache.bin" -e 'break --json'
same "another value drops those on blocks" "$(tail -n 1 .out | jq -c '[.breakpoints[].kind]')" '["top"]'

run "${PAIR[@]}" -e 'goto 4' -e env
expect "env" 0 "p1 : ⊤ list list" "2 of 2 seen"
run "${PAIR[@]}" -e 'goto 4' -e 'constraints p1 --json'
same "constraints" "$(tail -n 1 .out | jq -c '[.env[0].demands[] | .path, .type]')" \
    '[".1","string list list",".0","int list list"]'
run "${PAIR[@]}" -e 'break top' -e c -e why
expect "why finds both demands" 0 "breakpoint 1: a ∧ produced ⊤" int string .0 .1
run "${PAIR[@]}" -e 'constraints #0'
expect "only a shared block has constraints" 2 "not shared"
run "${PAIR[@]}" -e 'goto 2' -e 'where --json'
same "where lists the pending goals" "$(tail -n 1 .out | jq -c '[.goals[:2][].path]')" '[".0",".1"]'

run check "${CACHE[@]}" --json
path=$(jq -r .failure.path <<<"$OUT")
run "${CACHE[@]}" -e check -e 'where --json'
same "a failed check stands on the failure" "$(tail -n 1 .out | jq -r .path)" "$path"
run "${CACHE[@]}" -e continue
expect "continue ends in the report" 1 "fails at $path" expected found cache.ml:2:

ocaml_dump grid.bin 'let g = Array.init 1600 (fun _ -> { around = [||] }) in
    g |> Array.iteri (fun i cell ->
        cell.around <- Array.map (fun d -> g.((i + d + 1600) mod 1600)) [| 1; -1; 40; -40 |]);
    g.(0)' 'type grid = { mutable around : grid array }'
run grid.bin -e 'type grid = { mutable around : grid array }' -e 'start grid'
expect "a goal on a grid starts with its fixes" 0 "fix r1 = let ("
same "but does not open all forty of them" "$(($(grep -o 'fix ' <<<"$OUT" | wc -l) < 10))" 1
