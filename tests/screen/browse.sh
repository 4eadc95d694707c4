# Layouts, values with no type, and the ancestors of a deep row.
# needs: ocaml tmux
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

open_picture 80 24 rows
sees "a value that fits gives the tree the screen" '[17]  (17, "s17")' '!3 Check' '!No rule'
press s
sees "the first step brings in Check and Γ̄" '3 Check' '4 Γ̄' 'step 1'
press 1 x
sees "x hides a pane" '!1 Graph' '1 shows it again'
press 3 x 4 x
sees "without Check and Γ̄ it browses again" '!3 Check' '[17]  (17, "s17")'
press 1
sees "a pane's number shows it" '1 Graph'
press X
sees "X puts them all back" '1 Graph ─' '3 Check' '4 Γ̄'

cat >deep.ml <<'END'
type a_setting_with_a_rather_long_name = { the_name_of_the_setting : string; the_value_of_the_setting : float }
type section = { the_title_of_the_section : string; the_settings_of_the_section : a_setting_with_a_rather_long_name list }
type configuration = { all_the_sections_of_the_configuration : section array; version : int }
END
ocaml_dump deep.bin '([| ("one", []); ("two", [("a", 1); ("b", 2)]) |], 1)'
open_screen 80 24 deep.bin configuration -t deep.ml
sees "at 80×24 a failure shows its path, its cause and a hint" 'fails at …' '[0].the_value_of_the_setting' \
    'expected float, found the integer 1' 'hint     the whole value fits if'
open_screen 80 24 cache.bin db -t cache.ml
sees "the failing row says what was expected" '.quota ✗  20  expected float'

open_screen 80 24 rows.bin -t types.ml
sees "with no type a list shows as one, marked as a guess" '[17]  (17, "s17")  tuple?' 'list?' guessed '!Block(' '!fits '
enter ':cd [30]'
sees "its paths can be typed, and its root is pinned" '[30]  (30, "s30")' '↑ .'
press R
sees "R shows the raw blocks, at the same place" 'Block(0, 30, "s30")' 'raw · R guess' '!tuple?'
# indents: of the rows that are unfolded or pinned.
indents() { capture | sed -nE 's/^┃( *)[▾↑] \.1 .*/\1/p' | awk '{ print length }'; }
same "no parent lines up with its child" "$(indents | uniq -d)" ''
same "on a staircase of many rows" "$(($(indents | wc -l) > 5))" 1
press R
selects "R guesses again" '[30]'
enter ':raw'
sees ":raw guesses nothing" 'Block(0, 30, "s30")'
sees "which is offered" 'W which type fits?'
press W
sees "W lists the types" 'fits     rows' 'Enter go there'
press Enter
sees "Enter on one takes it" 'rows.bin : (int * string) list' '✓ fits' '!guessed'

open_screen 132 40 table.bin
sees "a table is guessed too, in the tree and the graph" '"k14"  14' '#0 table?' '"k14": 14' '!W which'
ocaml_dump variants.bin '([A 1; B ("x", [1; 2]); C; A 2], ("pair", [1; 2]), Array.make 20 "s")' 'type t = A of int | B of string * int list | C'
open_screen 132 24 variants.bin
sees "so are lists among constructors, pairs that hold one, and arrays" 'Block(1, "x", [1; 2])' '("pair", [1; 2])  tuple?' 'array?'

open_picture 80 24 packages
press L
press G
sees "the ancestors of the top row are pinned above it" '↑ [0] p1  { name = "io"' '↑ .deps' '↑ [1] p3'
click_on '↑ [0] p1'
selects "and can be clicked" '.deps[0].deps[0].deps[0]'
