# graph, term, sccs, shared and refs. The pictures themselves are in drawings.sh.
# needs: ocaml graphviz compiler-libs
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

DLIST=("$SAMPLES/dlist.bin" dlist -t "$SAMPLES/dlist.ml")
CACHE=("$SAMPLES/cache.bin" db -t "$SAMPLES/cache.ml")
TYPECORE=("$(ocamlc -where)/compiler-libs/typecore.cmt" --value -1)

run graph "$SAMPLES/pair.bin" --format term
same "graph prints the term" "$(xargs <<<"$OUT")" 'let p1 = Block(0, 0, 0) in Block(0, p1, p1)'
run term "$SAMPLES/cycle.bin" --json
expect_json "term as JSON" '[.cycles, (.term | startswith("fix r1"))]' '[1,true]'
run graph "$SAMPLES/pair.bin" --json
expect_json "graph as JSON" '[.objects, .shared, (.text | contains("#1 p1"))]' '[2,1,true]'
run graph "$SAMPLES/pair.bin" --format png
expect "an unknown format" 2 'text, term or dot'
run graph "$SAMPLES/pair.bin" --zoom far
expect "an unknown zoom" 2 'blocks, lines, components or overview'
run graph "$SAMPLES/pair.bin" --blocks 0
expect "no blocks" 2 '--blocks takes a number from 1'
run graph "$SAMPLES/pair.bin" --at .7
expect "a path that leads nowhere" 2 'no field 7'
run graph "$SAMPLES/truncated.bin"
expect "what decodes of a damaged value is drawn" 0 '#0'

ocaml_dump int.bin 42
for format in text term dot; do
    run graph int.bin --format $format
    expect "a value that is no block, as $format" 0 42
done
run graph int.bin --components
expect "a value that is no block, from afar" 0 '0 blocks'

run sccs "${DLIST[@]}" --json
expect_json "nested components" '[.. | objects | select(.roots) | [.size, .roots[0].path]]' \
    '[[10,"."],[7,".next.Some"],[4,".next.Some.next.Some"]]'
run sccs "${DLIST[@]}" --depth 1
expect "sccs says how to go deeper" 0 '1 cycle inside: sccs #0'
run "${DLIST[@]}" --json -e 'sccs .next.Some.next.Some'
expect_json "the component around a path" '[.components[] | .size, .depth]' '[4,3]'
run "${DLIST[@]}" -e 'sccs .v'
expect "a path in no component" 2 'is in no cycle'
run sccs "$SAMPLES/two_roots.bin"
expect "two roots" 0 'fix (r1, r2)' '2 blocks'

ocaml_dump shared.bin 'let a = ref 1 and b = String.make 1 (Char.chr 98) in (a, b, a, [b; b])'
run shared shared.bin 'int ref * string * int ref * string list' --json
expect_json "the most shared first" '[.shared[] | [.name, .pointers, .path]]' '[["p2",3,".1"],["p1",2,".0"]]'
run shared shared.bin --count 1
expect "shared says how to see more" 0 '"b"' '1 more: --skip 1'
run shared shared.bin --skip 1 --json
expect_json "the next page" '[.total, .shared[].name]' '[2,"p1"]'
run shared shared.bin --skip 9 --json
expect_json "past the last page" '.shared' '[]'

run shared.bin 'int ref * string * int ref * string list' --json -e 'refs p2'
expect_json "each referrer has its path" '[.referrers[].path]' '[".1",".3[0]",".3[1]"]'
run refs "$SAMPLES/cycle.bin"
expect "the referrers of the root" 0 '2 pointers to #0' 'from outside' 'a back edge'
run refs "$SAMPLES/cycle.bin" .0
expect "an integer has no referrers" 2 'it is no block'

# render ARGS: like run, with what Graphviz makes of the export as OUT.
render() {
    marshalscope graph --format dot "$@" >graph.dot && dot -Tsvg graph.dot >graph.svg 2>.err
    STATUS=$? OUT=$(<graph.svg) ERR=$(<.err)
    [ -z "$ERR" ] || STATUS="warned"
}

render "${CACHE[@]}"
expect "Graphviz renders types, the cycle and the failure" 0 ': user list' 'fix (r2, r4), 4 blocks' \
    'fails at .users[0].group.quota: expected float' 'fill="#ffc9c9"' 'stroke-dasharray'
render "${DLIST[@]}"
same "clusters nest" "$(dot -Tdot_json graph.dot | jq -c '[.objects[] | select(.nodes) | .nodes | length]')" '[10,7,4]'

ocaml_dump text.bin '["\" \\N \\G \\"; "<b>{a|b}</b>]]>"; "&amp; &#x0; &"; "\xff\027[2J日本"]'
render text.bin
expect "text from the file stays text" 0 '&quot;\&quot; \\N \\G \\&quot;' \
    '&lt;b&gt;{a|b}&lt;/b&gt;]]&gt;' '&amp;amp; &amp;#x0; &amp;' '\255\027[2J日本'

ocaml_dump long.bin 'List.init 5000 (fun i -> if i = 4000 then Obj.repr "x" else Obj.repr i)'
run graph long.bin 'int list' --format dot
expect "a far failure is exported" 0 'not all drawn' '&quot;x&quot;' 'fails at [4000]'
same "the export is bounded" "$(grep -c '<table' <<<"$OUT")" 300
same "--all lifts the bound" "$(marshalscope graph long.bin --format dot --all | grep -c '<table')" 5000
run graph long.bin 'int list'
expect "a far failure is drawn" 0 'fails at [4000]' '✗[4000] "x"' '991 more'
run graph long.bin --blocks 30
expect "--blocks unfolds a chain" 0 '#29 ' '4,970 more cells'

ocaml_dump deep.bin 'let rec grow prev n = if n > 0 then (let next = {prev = Some prev; next = None} in
    prev.next <- Some next; grow next (n - 1)) in let first = {prev = None; next = None} in grow first 200000; first' \
    'type cell = {prev : cell option; mutable next : cell option}'
run graph deep.bin --at '#300000'
expect "the middle of a deep nest" 0 '#300000' '600,001 blocks'
run sccs deep.bin
expect "a deep nest is listed in part" 0 'fix r1' 'cycle inside'

run graph "${TYPECORE[@]}"
expect "typecore.cmt" 0 '"Typecore"' ' largest' ' most shared'
same "its picture fits the line" "$(sed 1,2d <<<"$OUT" | wc -L | awk '{print ($1 <= 80)}')" 1
run graph "${TYPECORE[@]}" --components
expect "typecore.cmt from afar" 0 'root' 'fix '
render "${TYPECORE[@]}"
expect "Graphviz renders typecore.cmt" 0 'Typecore'
