# Compares pictures with those in tests/drawings. After a change to the layout, look at the new ones,
# then keep them: UPDATE=1 tests/run drawings
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

# picture NAME ARGS
picture() {
    run "${@:2}"
    [ -n "${UPDATE:-}" ] && printf '%s\n' "$OUT" >"$TESTS/drawings/$1.txt"
    same "$1" "$OUT$ERR" "$(<"$TESTS/drawings/$1.txt")"
}

# sample NAME SAMPLE TYPE [ARGS]
sample() { picture "$1" graph "$SAMPLES/$2.bin" "$3" -t "$SAMPLES/$2.ml" "${@:4}"; }

picture pair-raw graph "$SAMPLES/pair.bin" --raw
sample cycle cycle cycle
sample two-roots two_roots two_roots
sample two-roots-ascii two_roots two_roots --ascii
sample dlist dlist dlist
sample loop nest 'int nest'
sample failure cache db
sample components cache db --components
sample pruned containers containers
sample cycle-raw cycle cycle --raw
sample lines-ascii dlist dlist --zoom lines --ascii
sample overview cache db --zoom overview
for name in packages family automaton table; do
    picture $name graph "$TESTS/pictures/$name.bin" $name -t "$TESTS/pictures/types.ml"
done
picture table-guessed graph "$TESTS/pictures/table.bin"

ocaml_dump text.bin 'let s = "日本語" in (s, ["e\xcc\x81"; "\027[2J\xff"], s)'
picture wide-characters graph text.bin

ocaml_dump list.bin 'List.init 500 (fun i -> (i, string_of_int i))'
picture middle-of-a-list graph list.bin '(int * string) list' --at '[20]'

ocaml_dump array.bin 'Array.init 1000 (fun i -> ref i)'
picture middle-of-an-array graph array.bin 'int ref array' --at '[500]'

ocaml_dump referrers.bin 'let x = ref 1 in List.init 40 (fun i -> (i, x))'
picture referrers graph referrers.bin '(int * int ref) list' --at '[20].1' --zoom blocks --raw

ocaml_dump ring.bin 'let rec last = function [_] as c -> c | l -> last (List.tl l) in
    let l = List.init 300 Fun.id in Obj.set_field (Obj.repr (last l)) 1 (Obj.repr l); l'
picture ring graph ring.bin 'int list'

# The picture that follows the steps.
at_step() { marshalscope "$SAMPLES/pair.bin" pair -t "$SAMPLES/pair.ml" -e "goto $1" -e graph | sed -n '/┌/,/╚/p'; }
for step in 3 4 7; do at_step $step; done >steps.txt
[ -n "${UPDATE:-}" ] && cp steps.txt "$TESTS/drawings/steps.txt"
same steps "$(<steps.txt)" "$(<"$TESTS/drawings/steps.txt")"
