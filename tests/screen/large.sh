# Keys do not wait for the work on a large value. The paper's rules on a dense grid take minutes.
# needs: ocaml tmux
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

echo 'type grid = { k : int; mutable around : grid array }' >grid.ml
ocaml_dump grid.bin 'let side = 700 in let n = side * side in
    let a = Array.init n (fun k -> { k; around = [||] }) in let at i = a.((i + n) mod n) in
    Array.iteri (fun i c -> c.around <- [| at (i - 1); at (i + 1); at (i - side); at (i + side) |]) a; a.(0)' "$(<grid.ml)"
open_screen 132 30 grid.bin grid -t grid.ml --rules paper
press j j
sees "the tree answers while the value is checked" 'checking…' ' .around : grid array' '!✓ fits'
sees "the graph waits, and shows the progress" 'indexing…'
press '?'
sees "the help opens" '┏ Help' 'checking…'
press q
enter /489998
sees "a search is served" 'checking…' '.k : int' '!┏ Help'
enter ':pwd'
sees "a command waits its turn, under the tree" 'Esc stops it' '.k  489998'
press Escape
sees "Esc stops the work, and claims no verdict" 'no verdict yet' '!✓ fits' '!indexing…'
