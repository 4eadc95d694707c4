# The Value pane.
# needs: ocaml tmux
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

open_screen 120 40 cache.bin db -t cache.ml
press 2 z g j
selects "j goes down" .searches
press Space j
selects "Space folds, and j passes what is folded" .visits
press k l l
selects "l unfolds, then enters" .searches.items
enter ':cd .users[1].group'
sees "a command moves the selection" '.group →p'
press Enter
sees "Enter follows a back-reference" '#5 is written out here'
press '['
selects "[ goes back" .users[1].group
press ']' p
sees "p lists the referrers" 'pointers to #' '#3  .users[0].group' '#8  .users[0].buddy.Some.group' 'q close'
press q
sees "q closes the list" '!pointers to #' '.group'
press p
press G Enter
selects "Enter goes to one" .users[0].buddy.Some.group
press t
sees "t shows the term" 'let p' 'Block(' ' term '
press t g u
sees "u sorts by size, with bars" 'by size' '█'
press j
selects "the biggest comes first" .users

ocaml_dump words.bin '["ant"; "bee"; "cat"; "beetle"; String.make 700 (Char.chr 120) ^ "END"; "\027[31m"; "日本語"]'
open_screen 80 24 words.bin 'string list'
press 2
enter /bee
selects "/ finds a string" '[1]'
press n
selects "n finds the next" '[3]'
press n
selects "and goes round" '[1]'
press N
selects "N goes back" '[3]'
enter ':cd [9]'
await shows 'no element 9'
enter /cat
selects "an error that is still showing does not take the search" '[2]'
enter /zebra
sees "a search can fail" 'not found: zebra'
press G
sees "controls stay text, and wide characters show" '"\027[31m"' '日本語'
eventually "wide characters keep the columns straight" is_straight 80
press k k Enter G
sees "Enter shows a long string in full" '703 bytes' 'xEND"'
press Escape
sees "Esc goes back to the tree" '!703 bytes'
press Enter
await shows '703 bytes'
press q
sees "and so does q" '!703 bytes' 'q quit'
press z
sees "the selected string is wrapped" 'xEND"' '"beetle"'

ocaml_dump long.bin '(List.init 100000 (fun i -> i * 2), Array.init 100000 (fun i -> i * 3))'
open_screen 80 24 long.bin 'int list * int array'
press z
enter ':cd .0[70144]'
sees "a long list is read from the middle" '[70144]  140288' '[70143]  140286'
enter ':cd .0[511]'
sees "and read again further up" '[511]  1022' '[512]  1024'
press j
selects "with the right paths" '.0[512]'
enter ':cd .1[5]'
press G
sees "G goes to the end of an array" '[99999]  299997'

open_screen 80 24 long.bin
enter /199998
sees "a deep selection shows with its surroundings" '199998' '199996'
press g
selects "g goes back to the root" .

ocaml_dump map.bin 'M.of_seq (List.to_seq ["a", 1; "b", 2; "c", 3])' 'module M = Map.Make (String)'
echo 'module M = Map.Make (String)' >map.ml
open_screen 80 24 map.bin 'int M.t' -t map.ml
press 2 z
sees "a map shows its bindings" '"a"  1' '"c"  3'
press s s
sees "a step inside it shows its nodes" '.l' '.h'

open_screen 80 24 cycle.bin cycle -t cycle.ml
press 2 G
sees "a cyclic list ends" '→r1 ↺'

head -c 45 cache.bin >cut.bin
open_screen 80 24 cut.bin db -t cache.ml
sees "a damaged value is marked, with the cause" '✗ damaged' 'truncated' '!fits'
press q j j
selects "and can be explored" .searches.items
press s
sees "but not checked" 'error:'
