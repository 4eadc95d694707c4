# The manual lists the very keys that the help does.
# needs: tmux
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

open_screen 120 100
press '?'
await shows 'Marks in the tree'
helped=$(capture | sed -n '/Marks in the tree/q; s/^┃   \(.*[^ ]\) *┃$/\1/p' | sed 's/   */: /')
documented=$(sed -n '/^## Keys/,/^## [^K]/s/^| \(`.*\) | \(.*\) |$/\1: \2/p' "$TOP/docs/screen.md" |
    tr -d '`')
same "the help lists many keys" "$(($(wc -l <<<"$helped") > 20))" 1
same "docs/screen.md lists every key" "$documented" "$helped"
same "no key has two meanings" "$(sed "s/: .*//" <<<"$helped" | tr ' ' '\n' | sort | uniq -d)" ''
sees "the help has the keys of both tables" 'apply one rule' 'go down'
