# The small dumps of tests/cases, under both rule sets. check, trace and the debugger must agree.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

VERDICTS=(fits fails '' partial)
ANSWER='[.verdict, .failure.path, .failure.offset, .failure.expected] | @json'

# try_case NAME TYPE RULES STATUS PATH
try_case() {
    local title="$1 ($3)" checked
    local problem=("$CASES/$1.bin" "$2" -t "$CASES/$1.ml" --rules "$3" --json)
    run check "${problem[@]}"
    if [ "$4" = 2 ]; then
        same "$title is refused, with a message" "$STATUS ${ERR:+message} $OUT" "2 message "
        return
    fi
    checked=$OUT
    same "$title" "$STATUS $(jq -r '[.verdict, .failure.path // ""] | join(" ")' <<<"$OUT" |
        if [ -n "$5" ]; then cat; else cut -d' ' -f1; fi)" "$4 ${VERDICTS[$4]}${5:+ $5}"

    run trace "${problem[@]}"
    local traced=${OUT##*$'\n'} statuses=$STATUS
    run "${problem[@]}" -e continue -e 'goto 0' -e continue
    same "$title: trace and the debugger agree" \
        "$statuses $STATUS $(jq -r "$ANSWER" <<<"$checked $traced ${OUT##*$'\n'}" | uniq -c |
            awk '{print $1}')" "$4 $4 3"
}

while IFS=$'\t' read -r name type status paper_status path; do
    try_case "$name" "$type" ocaml "$status" "$path"
    try_case "$name" "$type" paper "$paper_status" ""
done < <(jq -r '.[] | [.name, .type, .exit, .paper_exit, .path] | @tsv' "$CASES/cases.json")
