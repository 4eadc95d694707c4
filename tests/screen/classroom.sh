# Inside ∧ and ≼, lessons and drills, on a projector's screen.
# needs: tmux
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

open_screen 80 24 pair.bin 'int list list * string list list'
press s s s s
sees "a share step offers its inside" 'i go inside' '= ⊤ list list'
press i
sees "i goes in" 'inside ∧, step 0 of 3' "Plotkin's pairs"
press s s s
matches inside-80x24
press S
sees "S steps back inside" 'step 2 of 3' '(int ∧ string) list list'
press q
sees "q comes out, at the same step" '!inside ∧' 'step 4' 'Graph'
press s i
sees "another step has no inside" 'nothing to go into'

launch 80 24 "marshalscope into --terms 'f(a, g(a)) ∧ f(b, g(b))'"
sees "into opens the screen by itself" 'inside ∧, step 0 of 4' 'term 1'
press f
sees "f finishes" "θ1 = {'x ↦ a}" 'f(⊤, g(⊤))'

open_screen 80 24 lesson 3
press Space Space Enter
enter 'int list list'
sees "a wrong answer is shown where it differs" 'Wrong.' 'differs at .0.0' 'try again' '3 of 9'
enter "'b list list"
sees "another try may be right" 'Right.' '4 of 9'
press BSpace Space
sees "a skipped question is not a wrong one" 'Skipped.' '!Wrong'
press Space
sees "the lesson goes inside ∧" 'inside ∧, step 2 of 3' '5 of 9'
press Space Space Space Space
sees "a long beat takes the room of the panes" '9 of 9' 'let p1 = [[]]' 'verified' '!Graph'
press S
sees "until the run is stepped by hand" '9 of 9' 'Graph'

open_screen 80 24 lesson 6
press Space
sees "all three cells and both cycles are in sight" 'fix r1' 'fix r2' '#0 r1' '#1 r2' '#2 Cell'

answer=$(marshalscope drill anti --seed 4 --count 1 --key | sed -n 's/^1\. `\(.*\)`/\1/p')
open_screen 80 24 drill anti --seed 4 --count 1
press Enter
enter "$answer"
sees "a drill marks a reply, and shows the working" 'Right.' 'Plotkin'
press Space
await shows '3 of 3' || press Space
sees "and ends with a score" 'Score: 1 of 1'
