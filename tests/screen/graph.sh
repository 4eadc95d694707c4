# The Graph pane.
# needs: ocaml tmux
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

open_screen 120 50 cache.bin db -t cache.ml
press 1 z g j
selects "j enters a box" .searches
press l l
selects "l goes along its fields" .users
press j j
selects "j follows the arrow" '.users[0]'
press l j j
selects "and on down the list" '.users[1]'
sees "the selected pointer's arrow is stressed" '┃┈'
click_on 'quota 20'
selects "a click selects a field" '.users[0].group.quota'
click_on 'buddy Some ●'
press Enter
selects "Enter follows a back edge" '.users[0]'
press -
sees "- zooms out" 'components' 'let p3' '!searches'
press j Enter
selects "Enter zooms in on a part" '.users[0].group'
sees "and the blocks are back" 'searches' '!let p3'

# picture: the pane without the marks that follow the steps.
picture() { capture | sed -n '3,12p' | sed -E 's/[·?▶✓]/ /g; s/ (×2 ═|[0-2]\/2 )//; s/[┃│]/|/g'; }
open_screen 80 24 pair.bin pair -t pair.ml
press 1 z
sees "the worked example is drawn" '╔· #1 p1 :: ×2' '!3 Check ─'
before=$(picture)
press s s s
sees "a shared block waits for its pointers" '╔? #1 p1 :: 1/2' '▶●'
same "stepping moves nothing" "$(picture)" "$before"

ocaml_dump long.bin 'List.init 1000 Fun.id'
open_screen 80 30 long.bin 'int list'
press 1 z
sees "a long list is folded" '… 996 more cells' '4 of 1,000'
press j j j j j j j j
selects "walking onto the fold" '[4..]'
sees "draws what it stood for" '#6 ::' '!#0 ::'
press g
sees "g goes back to the root" '#0 ::'
