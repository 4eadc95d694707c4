# How replies are marked, and the exercises of `drill`.
# needs: tmux
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

topics=(anti instance env components roots failure)

# The right replies, a line each, as the key gives them.
replies_of() {
    marshalscope drill "$@" --key | sed -n 's/^[0-9]*\. It is an instance.*/yes/p; s/^[0-9]*\. [^`]*`\([^`]*\)`.*/\1/p'
}

# A drill holds its answers to the machine's working, so to play one is to test it.
for topic in "${topics[@]}"; do
    scores=$(for seed in 1 2 3 4 5 6; do
        replies_of "$topic" --seed $seed | marshalscope drill "$topic" --seed $seed 2>&1 | grep '^Score\|rror'
    done | sort -u)
    same "$topic: the key earns full marks" "$scores" 'Score: 6 of 6 right at the first try.'
done
replies_of --seed 9 --notation paper >replies
run drill --seed 9 --notation paper <replies
expect "so it does in the paper's notation" 0 'Score: 12 of 12'
run drill --seed 9 <replies
expect "which has the same exercises as OCaml's" 0 'Score: 12 of 12'

sheet=$(marshalscope drill --seed 5 --worksheet)
same "a seed gives the same sheet" "$(marshalscope drill --seed 5 --worksheet)" "$sheet"
same "with twelve exercises and no answer" "$(grep -c '^[0-9]*\. ' <<<"$sheet") $(grep -c Key <<<"$sheet")" "12 0"
same "another seed gives another" "$(for seed in 5 6 7; do
    marshalscope drill --seed $seed --worksheet | sed 1d | cksum; done | sort -u | wc -l)" 3
sizes=$(marshalscope drill anti --seed 1 --count 90 --worksheet |
    awk '/^[0-9]+\. / { third = int(($1 - 1) / 30) } /^    / { size[third] += length }
        END { print size[0] < size[1] && size[1] < size[2] }')
same "the exercises grow" "$sizes" 1
yes=$(replies_of instance --seed 1 --count 100 | grep -c '^yes')
same "yes is right about half the time" $((yes > 25 && yes < 60)) 1

printf '%s\n' int "$(replies_of anti --seed 2 --count 3 | head -1)" int '' '' >replies
run drill anti --seed 2 --count 3 --json <replies
expect_json "the score tells a retry, a miss and a skip apart" '.score // empty' \
    '{"right":0,"of":3,"retried":1,"missed":1,"skipped":1}'
run drill antti
expect "an unknown topic" 2 'anti|instance'
run drill --key
expect "a key needs its seed" 2 '--seed'
run drill --count 101
expect "too many exercises" 2 'from 1 to 100'

# Each row is an answer, a reply, and what must be said of it. They make one lesson.
rows=(
    "⊤ list list|'b list list|Right."
    "⊤ list list|List(List(Top))|Right."
    "⊤ list list|( Top list ) list|Right."
    "⊤ list list|int list list|Wrong. int list list differs at .0.0, where it has int."
    "⊤ list list|Top option|Wrong. ⊤ option differs at the root."
    "⊤ list list|Top lisst|Not understood."
    "'a * 'a|'b * 'b|Right."
    "'a * 'a|'a * 'b|Wrong. 'a * 'b differs at .1"
    "'a * 'b|'c * 'c|Wrong. 'c * 'c differs at .1"
    "f('x, g('x))|f('y,g('y))|Right."
    "p1 : int, p2 : ⊤ list|p2: 'a list; p1: int|Right."
    "p1 : int, p2 : ⊤ list|p1 : int|Wrong. p2 is missing."
    "{a, b} {c, d}|{d c} {b a}|Right."
    "{a, b} {c, d}|{a, b, c, d}|Wrong. Look at a again"
    ".0[1].2|.0[1].3|Wrong. It is right as far as .0[1]"
    "yes|Y|Right."
    "yes|no|Wrong."
    "yes||Skipped."
    "no|No, it does not.|Right."
    "no|perhaps|Not understood. Say yes or no."
    "2|Theorem two|Right."
    "2|3 variables|Wrong."
    "1|.1.0|Wrong."
    ".0.1|It breaks at .0.1.|Right."
    "{a, b} {c, d}|{a,b} and {c,d}|Right."
    "p1 : ⊤ list|Γ̄ = {p1 : _ list}|Right."
    "p1 : ⊤ list|p : Top list|Wrong. p1 is missing."
)
for row in "${rows[@]}"; do printf 'ask: What?\naccept: %s\nanswer: So.\n---\nOn.\n---\n' "${row%%|*}"; done >marks.lesson
echo 'The end.' >>marks.lesson
terminal new-session -d -x 120 -y 400 'marshalscope --plain -e "lesson marks.lesson"'

# enter LINE: once a new prompt has come.
prompts=0
await_prompt() {
    for ((try = 0; try < 1500; try++)); do
        terminal capture-pane -p >screen.txt
        (($(grep -c '^\(your answer\|try again\|Enter goes on\).*>' screen.txt) > prompts)) && return
        sleep 0.02
    done
}
enter() {
    await_prompt
    terminal send-keys -l -- "$1"
    terminal send-keys Enter
    ((++prompts))
}
for row in "${rows[@]}"; do
    IFS='|' read -r answer reply wanted <<<"$row"
    enter "$reply"
    await_prompt
    said=$(tac screen.txt | sed '/^your answer/q' | tac)
    if [[ $said == *"$wanted"* ]]; then pass "$reply, for $answer"; else fail "$reply, for $answer" "$said"; fi
    [[ $said != *'try again'* ]] || enter ''
    enter ''
done
