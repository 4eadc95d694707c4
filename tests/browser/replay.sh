# Headless Chromium steps through the page that `replay` writes.
# needs: chromium
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --user-data-dir="$SCRATCH/profile")
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
mkfifo requests replies
"${CHROMIUM:-chromium}" "${flags[@]}" --remote-debugging-pipe about:blank 3<requests 4>replies >browser.log 2>&1 &
browser=$!
exec 5>requests 6<replies
stop() { exec 5>&-; kill $browser 2>/dev/null; wait $browser; }
CLEANUPS+=(stop)

# call METHOD PARAMETERS: one request of the DevTools protocol. Its result is left in RESULT.
requests=0 session=
call() {
    local message
    printf '{"id":%d,"method":"%s","params":%s%s}\0' $((++requests)) "$1" "$2" "$session" >&5
    while IFS= read -r -d '' -t 60 message <&6; do
        [[ $message != "{\"id\":$requests,"* ]] || { RESULT=$message; return; }
    done
    fail "Chromium answers $1" "$(<browser.log)"
    exit
}
evaluate() {
    call Runtime.evaluate "$(jq -cn --arg code "$1" '{expression: $code}')"
    OUT=$(jq -r .result.result.value <<<"$RESULT") STATUS=0 ERR=
}
open_page() {
    call Page.navigate "{\"url\":\"file://$SCRATCH/$1\"}"
    for ((try = 0; try < 600; try++)); do
        evaluate "location.href.endsWith('$1') && document.readyState == 'complete'"
        [ "$OUT" != true ] || return
        sleep 0.05
    done
}
# after KEY...: presses them, and leaves the page's text in OUT.
after() {
    for key in "$@"; do call Input.dispatchKeyEvent "{\"type\":\"rawKeyDown\",\"key\":\"$key\"}"; done
    evaluate '[...document.querySelectorAll("#screen div, #caption")].map(row => row.textContent).join("\n")'
}

call Target.createTarget '{"url":"about:blank"}'
call Target.attachToTarget "$(jq -c '.result + {flatten: true}' <<<"$RESULT")"
session=",\"sessionId\":$(jq .result.sessionId <<<"$RESULT")"

marshalscope replay "$SAMPLES/pair.bin" 'int list list * string list list' -o run.html >/dev/null
open_page run.html
after
expect "it opens before the first step" 0 'step 0 of 7' 'No rule has been applied yet'
after ArrowRight ArrowRight ArrowRight ArrowRight
expect "the right arrow steps" 0 'step 4 of 7' 'p1 : ⊤ list list'
after ArrowLeft
expect "the left arrow steps back" 0 'step 3 of 7' 'p1 : int list list'
after End ArrowRight
expect "End goes to the verdict, and no further" 0 'step 7 of 7' '✓ fits'
after Home ArrowLeft
expect "Home goes to the start" 0 'step 0 of 7'
evaluate 'new Set([...document.querySelectorAll("#screen div")].map(row =>
    Math.round(row.lastChild.getBoundingClientRect().right / 4))).size'
same "every row ends at the same edge" $((OUT <= 2)) 1

marshalscope replay --lesson 3 -o lesson.html >/dev/null
open_page 'lesson.html#3'
after
expect "an address names a beat of a lesson" 0 'beat 4 of' 'The answer:'

name='<img src=x onerror=document.title=1>.bin'
marshalscope encode '["</script><script>document.title=1</script>"; "<!--<b>&amp;"]' -o "$name" >/dev/null
marshalscope replay "$name" 'string list' --size 200x50 -o text.html >/dev/null
open_page text.html
after End
expect "markup in a file stays text" 0 '</script><script>' '<!--<b>&amp;' '<img src=x'
evaluate '`${document.scripts.length} ${document.querySelectorAll("img, b").length} ${document.title}`'
same "and makes no element" "$OUT" "2 0 $name : string list"
