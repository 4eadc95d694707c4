# The Graph pane.
# needs: ocaml tmux
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

open_screen 120 50 cache.bin db -t cache.ml
press 1 z g j
selects "j enters a box" .searches
press l l l
selects "l goes along its fields, and the elements of a short list" '.users[1]'
sees "the selected pointer's arrow is lit" '┃┈'
press j j
selects "j follows the arrow" '.users[1].group'
click_on 'quota 20'
selects "a click selects a field" '.users[0].group.quota'
click_on 'Some ●   ║'
press Enter
selects "Enter follows a back edge" '.users[0]'
press -
sees "- zooms out to a line for each block" ' lines ' 'buddy Some →r2' '!●'
press -
sees "and then to components" 'components' 'let p3' '!searches'
press j Enter
selects "Enter zooms in on a part" '.users[0].group'
sees "and the blocks are back" 'searches' '!let p3'

# picture: the pane without the marks that follow the steps.
picture() { capture | sed -n '3,12p' | sed -E 's/[·?▶✓]/ /g; s/ (×2 ═|[0-2]\/2 )//; s/[┃│]/|/g'; }
open_screen 80 24 pair.bin pair -t pair.ml
press 1 z s
sees "the worked example is drawn" '#1 p1 :: 0/2' '!3 Check ─'
before=$(picture)
press s s
sees "a shared block waits for its pointers" '╔? #1 p1 :: 1/2' '▶●'
same "stepping moves nothing" "$(picture)" "$before"

ocaml_dump long.bin 'List.init 1000 Fun.id'
open_screen 80 30 long.bin 'int list'
press 1 z
sees "a long list is one box, which fills the pane" '#0 list' '[18] 18' '… 981 more'
press G
selects "walking onto the rest" '[19..]'
press Enter
sees "draws what it stood for" '[25] 25' '!#0 list'
press g
sees "g goes back to the root" '#0 list'
press R
sees "R draws the cells" '#0 ::' 'more cells'

open_picture 132 40 packages
sees "beside the tree, lines show all the sharing" ' lines ' 'name "app"  deps [→#3  →#25  →p4]' '"base"'
press 1 z
sees "maximised, so do boxes" '"app"' '"http"' '"db"' '"net"' '"io"' '"json"' '"str"' '"base"' \
    'p1 packages ×2' 'p2 packages ×3' 'p3 packages ×3' 'p4 packages ×3' '!○' '!↓' '! of 30'
same "with an arrow for each dependency" "$(capture | grep -o ▼ | wc -l)" 14
lit_heads() { [ "$(capture -e | grep -oE "38;5;($1)m[^"$'\e'"]*" | grep -o ▼ | wc -l)" = "$2" ]; }
click_on '#9 p1'
eventually "a selected box lights its arrows out" lit_heads 32 2
eventually "and those in" lit_heads 166 2
press b
sees "a breakpoint is marked" '◆#9 p1' '◆ breakpoint'

open_picture 132 40 automaton
sees "a root has one name in the tree and the graph" '▾ .a r2' '#1 r2 automaton' 'r root of a cycle'
press 1 z
sees "a tangle is drawn as lines, all on one screen" ' lines ' '!↓' 'fix r1 ' 'fix (r2, r4)' \
    'fix (r3 +2)' 'fix (r6 +3)' 'fix (r7 +3)' 'fix (r14 +2)' 'fix (r10, r19)'
edges=$(capture | sed -nE 's/.* [pr]([0-9]+) automaton .*state ([0-9]+) +a →[pr]([0-9]+) +b →[pr]([0-9]+).*/\2 \1 \3 \4/p' | sort -n)
same "every state has its line, and both its edges" "$edges" \
    "$(for ((i = 0; i < 24; i++)); do echo $i $((i + 1)) $(((i + 1) % 24 + 1)) $(((7 * i + 3) % 24 + 1)); done)"
press j j
sees "the selected line marks those that it points to, and from" '→  #4 r5' '←  #2 r3' '↔  #0 r1'
press l l l Enter
selects "Enter follows a name" .
press q s s s
sees "Γ̄ has the same name before the fix" 'r2 : ' '!p2 '

open_picture 132 40 table
sees "a table is one box" '#0 table' '"k7": 7' '"k3": 3' '! of 30'
sees "whose declaration is not our own" 'OCaml 4.00' '!Seeded' '!@@'
press s s
sees "nor is a step inside it" '▶ record' '!seeded' '!Seeded'
