# Siblings, folding, copying, searching, editing, lists to pick from, counts, and the cursor of Bytes.
# needs: ocaml tmux
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

open_picture 100 50 packages
press j j j J
selects "J goes to the next sibling" '.deps[1]'
press K
selects "K to the previous" '.deps[0]'
press H
sees "H folds all" '▸ .deps' '![0]'
press L
sees "L unfolds all, but for other pointers" '.name  "base"' '▸ [2] →p3'

copied() { [ "$(mux show-buffer 2>&1)" = "$1" ]; }
enter ':cd .deps[1].name'
press y p
eventually "y p copies the path" copied '.deps[1].name'
press y y
eventually "y y copies the value" copied '"db"'

enter ':shared'
press j Enter
selects "Enter on a row of shared goes there" '.deps[0].deps[0].deps[0].deps[1]'
press v
sees "v brings the list back" '┏ shared'
enter ':refs p4'
press G Enter
selects "so it does for refs" '.deps[2]'
enter ':find net'
press Enter
selects "and for find" '.deps[0].deps[0].name'
press z q
sees "q restores a maximised pane" 'q quit' '1 Graph ─'

open_picture 80 24 table
press j j y p
eventually "a binding's path goes by its key" copied '["k9"]'

open_picture 80 24 family
enter ':sccs'
press j j Enter
selects "and for sccs" '.kids[1]'

open_picture 80 24 rows
write '/s2'
sees "a search moves as it is typed, and counts" '[2].1 : string' '1 of 11'
write '[3-5]$'
sees "it may be a regular expression" '[23].1 : string' '1 of 3'
press Enter n n
sees "n counts on" '[25].1 : string' '3 of 3'
write '/s7'
selects "a new search goes round the end" '[7].1'
press Escape
selects "Esc goes back to where it began" '[25].1'
enter '/^3.$'
selects "numbers match by their digits" '[30].0'
enter '/s1('
sees "what is no expression is plain text" 'not found: s1('

press g 1 2 s
sees "a count makes that many steps" 'step 12 ' '┏ 2 Value'
press 1 0 s
sees "its 0 does not rewind" 'step 22 '
press 3 S
sees "one digit counts too" 'step 19 ' '┏ 2 Value'
press 0
sees "0 alone still rewinds" 'step 0 '
press g H 1 1 j
selects "and a count repeats a move" '[10]'

press 6 g l l l
sees "Bytes has a cursor, which selects the item under it" 'at 23' '[0].1 : string'
press l
sees "and moves within an item" 'at 24' '[0].1 : string'

ocaml_dump text.bin '"\027]52;c;AAAA\007"'
open_screen 80 24 text.bin
press y y
eventually "controls are copied as text" copied '"\027]52;c;AAAA\007"'

printf '%s\n' '#!/bin/sh' 'echo "$@" >edited; sed -i "s/quota : float/quota : int/" "$3"' >'my editor'
chmod +x 'my editor'
launch 80 24 "EDITOR='./my\\ editor -w' marshalscope cache.bin db -t cache.ml"
await shows '✗ fails'
press e
sees "e edits the declaration, and checks again" '✓ fits' '!✗'
same "at its line" "$(<edited)" '-w +2 cache.ml'
launch 80 24 "EDITOR=./nothing marshalscope cache.bin db -t cache.ml"
await shows '✓ fits'
press e
sees "a missing editor is told" 'there is no editor ./nothing'

cat rows.bin table.bin packages.bin >three.bin
open_screen 100 24 three.bin rows -t types.ml
press '>'
enter ':check table'
press V
sees "V lists the values, each with its type and its verdict" '┏ Values'
same "those that were given one keep it" "$(capture | sed -nE 's/^┃ +([0-9]) +(. [a-z]+) .* blocks  (.{13}).*/\1 \2 \3/p')" \
    '0 ✓ fits (int * string
1 ✓ fits (string, int)
2 ✗ fails (string, int)'
press k Enter
sees "Enter opens one at its type" 'value 0 of 3 : (int * string) list' '✓ fits'
