# Colour, ASCII, and output that cannot be written.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

cp "$SAMPLES/pair.bin" .
TRACE=(trace pair.bin 'int list list * string list list')
ESCAPE=$'\033'

has() { [[ $1 == *"$2"* ]] && echo yes || echo no; }
non_ascii() { LC_ALL=C tr -d '\n -~' <<<"$1"; }

run "${TRACE[@]}"
plain=$OUT
same "a pipe gets symbols but no colour" "$(has "$OUT" ⊤) $(has "$OUT" "$ESCAPE")" "yes no"
NO_COLOR=1 run "${TRACE[@]}" --color=always
same "--color=always outranks NO_COLOR" "$(has "$OUT" "$ESCAPE")" yes
same "colour changes no text" "$(sed "s/$ESCAPE\[[0-9;]*m//g" <<<"$OUT")" "$plain"
run "${TRACE[@]}" --color=always --json
same "JSON is never coloured" "$(has "$OUT" "$ESCAPE")" no

run "${TRACE[@]}" --ascii
ascii=$OUT
same "--ascii respells" "$(has "$OUT" 'Top list list')$(non_ascii "$OUT")" yes
LC_ALL=C run "${TRACE[@]}"
same "so does a locale that is not UTF-8" "$OUT" "$ascii"
OUT=$(env LC_ALL=xx_YY.UTF-8 marshalscope "${TRACE[@]}")
same "a UTF-8 locale need not be installed" "$OUT" "$plain"
run "${TRACE[@]}" --notation paper
expect "--notation paper" 0 "List(List(⊤))"

run check "$ESCAPE[2J.bin" int
same "a file's name is escaped in a message" "$STATUS $(has "$ERR" "$ESCAPE")" "2 no"

marshalscope "${TRACE[@]}" >/dev/full 2>.err
same "a full disk" "$? $(<.err)" "2 error: cannot write the output: No space left on device"

ocaml_dump long.bin 'List.init 300_000 Fun.id'
marshalscope trace long.bin 'int list' 2>.err | head -n 1 >/dev/null
same "a closed pipe ends quietly" "${PIPESTATUS[0]} $(<.err)" "2 "
yes help 2>/dev/null | marshalscope 2>.err | head -n 1 >/dev/null
same "a closed pipe ends the REPL" "${PIPESTATUS[1]}" 2

run check "$SAMPLES/pair.bin" int -o answer.txt --color always
same "-o takes any answer, without colour, and keeps the status" "$STATUS $OUT$(head -c 10 answer.txt)" "1 fails at ."
run info "$SAMPLES/pair.bin" -o answer.txt
expect "it replaces nothing unasked" 2 "give --force"
run "$SAMPLES/pair.bin" -e 'raw -o answer.txt --force' -e 'find -o' -e 'cd nowhere -o never.txt'
expect "at the prompt it says what it wrote" 2 " bytes to answer.txt"
same "an error leaves no file" "$(head -c 6 answer.txt) $(ls -A | grep -c 'never\|marshalscope-')" "let p1 0"
run "$SAMPLES/pair.bin" -e pwd -e pwd -o both.txt
same "with -e it takes all the answers" "$(xargs <both.txt)" ". ."
run "$SAMPLES/pair.bin" -o both.txt
expect "and with neither it is refused" 2 "-o takes the answer"
run info "$SAMPLES/pair.bin" -o /dev/full
expect "a full disk is an error" 2 "cannot write /dev/full"

# The command waits for its input with the answer half written.
mkdir interrupted
mkfifo silence
exec 7<>silence
marshalscope drill --seed 1 -o interrupted/answer <&7 &
writer=$!
for ((try = 0; try < 600; try++)); do
    [ -z "$(ls -A interrupted)" ] || break
    sleep 0.05
done
begun=$(ls -A interrupted | wc -l)
kill -TERM $writer
wait $writer
same "a signal leaves no half-written file" "$begun $? $(ls -A interrupted)" "1 143 "
