# tests/run itself: a script that does not run to its end must not pass.
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

mkdir commands
cp "$TESTS/run" .

# judged NAME SCRIPT WANTED
judged() {
    printf '%s\n' "$2" >commands/trial.sh
    TIMEOUT=${4:-600} ./run trial >report
    same "$1" "$? $(tail -n 1 report)" "$3"
}
judged "passes are counted" 'echo ok a; echo ok b; false' "0 2 passed, 0 failed"
judged "failures are counted" 'echo ok a; echo not ok b' "1 1 passed, 1 failed"
judged "a script that dies" 'echo ok a; exit 3' "1 1 passed, 1 failed"
judged "a script that asserts nothing" 'true' "1 0 passed, 1 failed"
judged "a misspelt assertion" 'echo ok a; expcet b' "1 1 passed, 1 failed"
judged "a syntax error" $'echo ok a\nif then' "1 0 passed, 1 failed"
judged "a script that hangs" 'sleep 600' "1 0 passed, 1 failed" 0.2
./run nothing >report
same "a name that chooses nothing" $? 1
