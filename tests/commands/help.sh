# Every command has help, an example that runs, and a place in the manual.
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

cp -R "$SAMPLES" samples
chmod -R u+w samples
marshalscope help --json >commands.json
overview=$(marshalscope help)
mapfile -t options < <(marshalscope --help | grep -o '^  -[-a-zA-Z]*' | tr -d ' ')
same "there are commands and options to try" \
    "$(($(jq '.commands | length' commands.json) > 50 && ${#options[@]} > 10))" 1

while IFS= read -r name && IFS= read -r example; do
    before=(-e 'step 6')
    [ "$name" != out ] || before+=(-e into)
    run samples/cache.bin db -t samples/cache.ml "${before[@]}" -e "$example" </dev/null
    if [ "$STATUS" -ne 2 ] && [ "$STATUS" -le 3 ]; then
        pass "$name: its example runs"
    else
        fail "$name: its example runs" "$example" "exit $STATUS" "$ERR"
    fi
    run help "$name"
    OUT+=$overview
    expect "$name: help shows it" 0 "$example" $'\n'"  $name"
    same "$name: the manual lists it" "$(grep -cm 1 "^| \`$name[ \`]" "$TOP/docs/commands.md")" 1
done < <(jq -r '.commands[] | .name, .example' commands.json)

same "no name is used twice" \
    "$(jq -r '.commands[] | .name, (.aliases // empty | split(" ")[])' commands.json | sort | uniq -d)" ""
for option in "${options[@]}"; do
    same "$option: the manual lists it" "$(grep -cm 1 "^| \`$option[ \`]" "$TOP/docs/commands.md")" 1
done
run help braek
expect "help corrects a name" 2 "did you mean break?"
