# Whole screens, with the facts that each must show asserted apart.
# needs: ocaml compiler-libs tmux
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

PAIR='int list list * string list list'

open_screen 80 24 pair.bin "$PAIR"
sees "a value that fits opens for browsing" '✓ fits' '┏ 2 Value' '!3 Check' 's step'
matches worked-example-start
press s s s s
sees "the second share makes a ⊤" 'step 4' '▶ share' '▶p1 : ⊤ list list' 'Γ̄ ⊗ {p1 : string list list}'
selects "the selection follows the step" .1
matches worked-example-top
eventually "Γ̄'s bar keeps the columns straight" is_straight 80
press c
sees "c runs to the end" 'step 7 of 7' '0 rewind'
press S S S
sees "stepping back restores Γ̄" 'step 4 of 7' '▶p1 : ⊤ list list'

resize 160 40
sees "with more room every pane shows" '1 Graph' '2 Value' '3 Check' '4 Γ̄' '5 Declaration' \
    '6 Bytes' '!· 6 Bytes' 'Check(Γ̄, τ, p) = (p, Γ̄ ⊗ {p : τ})'
matches resize-wide
resize 50 16
sees "with little room one pane shows" '2 Value' '▾ .0' '!▶ share'
matches resize-narrow
for size in '12 5' '3 2' '1 1' '200 3' '5 60'; do
    resize $size
    press Tab j s S '?' q
done
resize 80 24
press 1 .
sees "it survives tiny sizes" 'step 4 of 7' '▶p1 : ⊤ list list'
eventually "and fills the terminal again" is_straight 80

open_screen 100 36 two_roots.bin two_roots -t two_roots.ml
press s
sees "one let binds both roots" 'let (r1, r2) = v in w' '1 cycle'
enter ':break fix'
press c
sees "fix gives each root its type" 'fix (r1, r2) = v' 'r1 : int ping' 'r2 : int pong' 'breakpoint 1'
matches two-roots

open_screen 100 36 dlist.bin dlist -t dlist.ml
enter ':break back'
press c
sees "a back edge is tested with ≼" '▶ back' 'if dlist ≼ Γ̄(r1)' '↺'
matches doubly-linked-list

open_screen 80 24 cache.bin db -t cache.ml
sees "a failure opens standing on it" '✗ fails' 'expected float' 'w why' '0 rewind' 'quota'
selects "and selects it" .users[0].group.quota
matches failure
resize 160 40
sees "every pane points at it" '✗↓' '.quota ✗' 'cache.ml:2:40' 'hint'
matches failure-wide
press w
sees "w says why, and what would mend it" '┏ why' 'What would mend it' 'group.quota is int'
press q 0
sees "0 rewinds, and the verdict stays" 'step 0' '✗ fails' 'c runs to the failure' '✗↓'
press c
selects "c comes back to it" .users[0].group.quota

TYPECORE=$(ocamlc -where)/compiler-libs/typecore.cmt
open_screen 100 30 "$TYPECORE" --value -1
sees "typecore.cmt opens at its own type" 'typecore.cmt' ' cycles' '"Typecore"' '.cmt_modname' '✓ fits'
counts=$(marshalscope "$TYPECORE" --value -1 -e value | sed -n 's/.*: \(.*\) objects\(, .* shared\)$/\1 blocks\2/p')
sees "with its counts" "${counts:-no counts}"

sees "and an overview of its sharing" overview ' largest' ' most shared'
press e
sees "a compiled declaration is not given to an editor" 'no source file of yours'
press 1 G Enter
sees "from which Enter goes in" '!overview' ' ×'
press 2 g s
sees "one key passes its run of lets, which are one row" ' lets, down to p' '· next   { cmt_modname'
press s
sees "the rows have the names of the type" '▶ record { cmt_modname'
press S S
sees "and one key takes the lets back" 'step 0' ' lets, from p'

same "docs/screen.svg is what tests/screen/portrait prints" \
    "$("$TESTS/screen/portrait" | diff - "$TOP/docs/screen.svg")" ''
same "the README shows it" "$(grep -c '(docs/screen.svg)' "$TOP/README.md")" 1
