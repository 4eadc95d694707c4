# Every lesson asserts its own outcomes, so playing it is its test.
# needs: tmux
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

files=("$SAMPLES"/lessons/*.lesson)
run lesson --json
expect_json "every lesson file is built in" '.lessons | length' ${#files[@]}
for number in $(seq ${#files[@]}); do
    file=${files[number - 1]}
    run lesson "$number"
    expect "lesson $number plays" 0 "$(sed -n 's/^title: //p' "$file")" 'Question:' 'The answer:'
    built_in=$OUT
    run lesson "$file"
    same "lesson $number is its file" "$OUT" "$built_in"
    run lesson "$number" --ascii
    same "lesson $number in ASCII" "$STATUS $(LC_ALL=C grep -c '[^ -~]\|\\[23][0-9][0-9]' <<<"$OUT")" "0 0"
done

run lesson sharing
expect "by name" 0 'Sharing and ∧'
run lesson 99
expect "no such number" 2 'from 1 to'
run lesson sharng
expect "no such name" 2 'did you mean sharing'
run lesson 3 --json
expect_json "one object a beat" 'select(.beat == 1) | .title' 'Sharing and ∧'

run -e 'type int = Mine' -e 'rules paper' -e 'set notation paper' -e 'let [Mine]' -e 'start int list' \
    -e 'step' -e 'lesson 4' -e 'step' -e 'witness'
expect "a lesson neither minds nor harms the user's work" 0 'set aside' '[Mine]' '0 : Int'

printf '\xEF\xBB\xBFtitle: Mine\r\nsetup: type t =\r\n  A | B\r\nHello.\r\n> let B\r\nexpect: 1\r\nask: Why?\r\nanswer: Because.\r\n' >mine.lesson
run lesson mine.lesson
expect "a teacher's own, from Windows" 0 'Mine, 1 of 2' 'Hello.' '> let B' 'Because.'

faulty() {
    printf '%b' "$1" >faulty.lesson
    run lesson faulty.lesson
    expect "a faulty lesson: $2" 2 "faulty.lesson$2"
}
faulty '> let 1\nexpect: 2' ':2: the command did not print this'
faulty '> let 1\n> check string' ":2: the command's status is 1, not 0"
faulty 'Hello.\n\n> nonsense' ":3: the command's status is 2"
faulty '> let 1\nexpcet: 1' ':2: unknown directive; did you mean expect:?'
faulty 'Hello.\nexpect: 1' ':2: this must follow the command'
faulty 'ask: Why?\n---' ':1: this question has no answer'
faulty 'ask: Why?\nanswer: So.\n> let 1' ':3: a question ends its beat'
faulty '> let 1\nstatus: fails' ':2: a status is'
faulty '> lesson faulty.lesson' ":1: the command's status is 2"
faulty '> quit' ':1: a lesson ends by itself'
faulty '# nothing' ' holds no lesson'
faulty 'abc\0' ' is not text'

# With somebody at the keyboard.
terminal new-session -d -x 100 -y 120 'marshalscope --plain'

# replies NAME LINE TEXT: after that line is typed, the text appears.
replies() {
    terminal send-keys -l "$2"
    terminal send-keys Enter
    for ((try = 0; try < 600; try++)); do
        terminal capture-pane -p >screen.txt
        grep -qF -- "$3" screen.txt && { pass "$1"; return; }
        sleep 0.05
    done
    fail "$1" "wanted: $3" "$(<screen.txt)"
}
replies "some work of one's own" 'let [41]' 'Block(0, 41, 0)'
replies "a lesson waits" 'lesson 3' 'Enter goes on'
replies "a what-if between two beats" 'let [42]' 'Block(0, 42, 0)'
replies "the lesson goes on undisturbed" '' '2 of 9'
replies "to its question" '' 'your answer'
replies "a right answer" 'top list  list' 'Right.'
replies "q ends it" 'q' 'marshalscope>'
replies "the work is back" 'witness char list' "[')']"
replies "a first save" 'save v.bin' 'wrote'
replies "a second one asks" 'save v.bin' 'Replace it?'
replies "and takes no for an answer" 'n' 'left as it is'

run lesson 3 </dev/null
expect "a lesson ends by naming the next" 0 'Next comes `lesson 4`.'
