# needs: ocaml
. "$(dirname "$0")/../lib.sh"
cp "$SAMPLES"/bloated.* .

run sizes bloated.bin index -t bloated.ml
expect "the sample's large parts are named" 0 '.packages  package list, 40 cells' \
    '.downloads  int array, 365 elements' '.logo  string, 1,500 bytes' 'at  .packages[0].licence'
run sizes --json bloated.bin index -t bloated.ml
expect_json "the root retains all of the body" '.wire_bytes + 20' "$(wc -c <bloated.bin)"
expect_json "own sizes by type add up to the whole" '([.types[].own_words] | add) == .words' true
expect_json "a type retains what hangs from it" \
    '.types[] | select(.type == "licence") | [.objects, .own_words, .retained_words]' '[40,120,1040]'
expect_json "copies inside copies count once" '[.saved_words, (.duplicates[] | .copies, .saved_words)]' \
    '[1014,40,1014]'
run bloated.bin index -t bloated.ml -e 'sizes --json .packages[7]'
expect_json "a path narrows the survey" '[.paths[0].path, .words, .saved_words]' '[".packages[7]",399,0]'
run sizes --json bloated.bin
expect_json "without a type, sizes go by kind" '.types[0] | [.type, .objects]' '["string",121]'
for path in $(jq -r '.paths[].path' <<<"$OUT" | head -4); do
    run bloated.bin -e "cd $path"
    expect "the path $path can be typed back" 0
done

ocaml_dump shared.bin 'let s = String.make 799 (Char.chr 97) in ((s, 1), (s, 2))'
run sizes --json shared.bin
expect_json "a shared block goes to its dominator" '[.paths[] | [.path, .depth, .words]]' \
    '[[".",0,110],[".0.0",1,101],[".0",1,3],[".1",1,3]]'

ocaml_dump refs.bin '(ref (int_of_string "1"), ref 1, Some (Sys.opaque_identity 2), Some (Sys.opaque_identity 2))'
run sizes --json refs.bin 'int ref * int ref * int option * int option'
expect_json "mutable copies are marked" '[.duplicates[] | [.path, .mutable]]' '[[".0",true],[".2",false]]'

ocaml_dump list.bin 'List.init 1_000_000 Fun.id'
run sizes --json list.bin
expect_json "a long list is one row" '[.paths[] | [.words, .links]]' '[[3000000,1000000]]'
ocaml_dump chain.bin 'let rec link n next = if n = 0 then next else link (n - 1) (Some { next; n }) in link 100_000 None' \
    'type t = { next : t option; n : int }'
run sizes --json chain.bin
expect_json "so is a chain through options" '[.paths[].links]' '[200000]'
ocaml_dump set.bin 'S.of_list (List.init 1000 Fun.id)' 'module S = Set.Make (Int)'
run sizes --json set.bin
expect_json "and a balanced tree" '[.paths[].links]' '[1000]'

ocaml_dump int.bin 1
run sizes --json int.bin
expect_json "an integer takes no room" '[.words, .paths]' '[0,[]]'
cat int.bin bloated.bin >two.bin
run sizes two.bin
expect "a larger value of the file is pointed out" 0 'value 1 is larger'
run sizes --json --value all two.bin
expect_json "--value all gives a line for each" .value $'0\n1'
run sizes "$SAMPLES/truncated.bin"
expect "damaged input is an error" 2 'truncated object'

cmi=$(ocamlc -where)/stdlib.cmi
run sizes --json "$cmi"
expect_json "a compiled interface is mostly its signature" \
    '[.paths[1].path, .paths[1].words * 100 / .words > 50, .saved_words > 0]' '[".1",true,true]'

marshalscope encode 'let rec a = Block(0, Block(0, b)) and b = Block(0, 1, Block(0, b)) in a' -o ring.bin >/dev/null
run sizes --json ring.bin
expect_json "a block can copy one that is written inside it" '[.saved_words, .duplicates[0].copies]' '[2,2]'
