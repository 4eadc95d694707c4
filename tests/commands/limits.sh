# Hostile input is refused quickly and clearly, under a cap on memory and on processor time.
# needs: ocaml
. "$(dirname "$0")/../lib.sh"
. "$TESTS/wire.sh"
cp "$SAMPLES"/{pair,cache,cycle}.bin "$SAMPLES/cache.ml" .
message 0 0 41 >one.bin
before=$(cksum pair.bin cache.bin cache.ml)

# The cap on time is many times what any of these needs; it is there to end a runaway.
ulimit -t "$(is_sanitized && echo 120 || echo 30)"
capped() { run_capped 400 "$@"; }
repeat() { printf "%$2s" '' | sed "s/ /$1/g"; }

bytes 8495A6BE FFFFFFFF FFFFFFFF FFFFFFFF FFFFFFFF 41 >overstated.bin
capped check overstated.bin int
expect "a header that overstates the body" 2 4294967295 'only 1'
bytes 8495A6BE 00000001 FFFFFFFF FFFFFFFF FFFFFFFF 41 >overstated.bin
capped check overstated.bin int
expect "a header that overstates the objects" 2 '4294967295 objects'
big_message $((1 << 60)) $((1 << 62)) 41 >overstated.bin
capped check overstated.bin int
expect "a big header that overstates them" 2 objects
for item in 'block 13 FFFFFFFFFFFFFC00' 'string 15 7FFFFFFFFFFFFFFF' 'float-array 17 2000000000000001' \
    "bigarray 12 $(hex_of _bigarray) 00 00000002 00000001 FFFFFFFF FFFFFFFF"; do
    message 1 2 "${item#* }" >overstated.bin
    capped info overstated.bin
    expect "a ${item%% *} that overstates its size" 2 'byte 20'
done

# bomb ANNOUNCED: 64 KiB of zstd blocks that decompress to 2 GiB.
bomb() {
    compressed_header $((6 + 4 * 16384)) "$1" 0 0
    bytes "$ZSTD_FRAME" "$(repeat 02001041 16383)" 03001041
}
bomb $((1 << 31)) >bomb.bin
capped check bomb.bin int
expect "a zstd bomb" 2 '--limit decompressed'
bomb 100 >bomb.bin
capped check bomb.bin int
expect "a zstd bomb that hides its size" 2 'more than the 100 bytes'
{ compressed_header 10 $((1 << 29)) 0 0; bytes "$ZSTD_FRAME" 090000 41; } >hollow.bin
capped check hollow.bin int
expect "no memory is reserved for an announced size" 2 'after 1 of the'
bomb $((1 << 31)) >bomb.bin
capped check bomb.bin int --limit decompressed=4G
expect "a failed allocation" 2 'out of memory'
capped pair.bin --limit decompressed=4G -e 'load bomb.bin' -e show
expect "the session outlives a failed allocation" 2 'out of memory' Block
capped check /dev/zero int --limit input=10M
expect "endless input" 2 '--limit input'

echo "type t = $(repeat '(' 100000) int $(repeat ')' 100000)" >deep.ml
capped check one.bin t -t deep.ml
same "deep parentheses in a declaration" "$((STATUS >= 2 && STATUS <= 3)) $(grep -c -m1 'limit nesting' <<<"$ERR")" '1 1'
echo "type t = int $(repeat ' list' 100000)" >deep.ml
capped check one.bin t -t deep.ml
same "a long chain of type constructors" "$((STATUS >= 2 && STATUS <= 3)) $(grep -c -m1 'limit nesting' <<<"$ERR")" '1 1'
echo "type t = int $(repeat 'module M = struct ' 100000) $(repeat 'end ' 100000)" >deep.ml
capped check one.bin t -t deep.ml
expect "deep modules cost only themselves" 0 fits
echo "let x = $(repeat '(' 100000) 1 $(repeat ')' 100000) $(repeat '(*' 100000) $(repeat '*)' 100000) type t = int" >deep.ml
capped check one.bin t -t deep.ml
expect "deep expressions and comments are stepped over" 0 fits
capped check one.bin "$(repeat '(' 20000) int $(repeat ')' 20000)"
expect "deep parentheses in a type" 2 'limit nesting'
capped encode "$(repeat '[' 20000) $(repeat ']' 20000)" -o deep.bin
expect "deep brackets in a value" 2 'limit nesting'

{
    echo 'module type S = sig type t end module F0 (X : S) = struct type t = X.t option end'
    for ((i = 1; i <= 40; i++)); do echo "module F$i (X : S) = F$((i - 1)) (F$((i - 1)) (X))"; done
    echo 'module M = F40 (Int) type t = M.t'
} >functors.ml
capped check pair.bin t -t functors.ml
same "functors that double" "$((STATUS >= 2 && STATUS <= 3)) $(grep -c -m1 -- '--limit' <<<"$ERR")" '1 1'

{
    echo 'type t0 = int'
    for ((i = 1; i <= 100; i++)); do echo "type t$i = t$((i - 1)) * t$((i - 1))"; done
    echo "type 'a d0 = 'a * 'a"
    for ((i = 1; i <= 60; i++)); do echo "type 'a d$i = 'a d$((i - 1)) d$((i - 1))"; done
    echo "type 'a grows = Grows of int * ('a * 'a) grows"
} >doubles.ml
capped check one.bin t100 -t doubles.ml
expect "a type that doubles a hundred times" 1 'the integer 1'
same "is printed in part" "$((${#OUT} < 20000))" 1
capped check one.bin 'int d60' -t doubles.ml
expect "a type whose depth doubles" 2 '--limit'
capped check cycle.bin 'int grows' -t doubles.ml
expect "a type that doubles along a cycle" 0 fits

echo 'type t = u * u and u = t * int' >cyclic.ml
capped check one.bin t -t cyclic.ml
expect "a cyclic abbreviation" 2 cyclic
mkdir modules
echo 'include B' >modules/a.ml
echo 'include A' >modules/b.ml
ln -s . modules/again
capped check one.bin A.t -I modules
expect "cyclic includes, in a folder that holds itself" 2 cycl
echo 'source script' >script
capped -e 'source script'
expect "a script that runs itself" 2 script

marshalscope show cache.bin >/dev/full 2>.err
STATUS=$? OUT='' ERR=$(<.err)
expect "a full disk" 2 'No space left'
ocaml_dump list.bin 'List.init 100_000 Fun.id'
marshalscope trace list.bin 'int list' 2>.err | head -1 >/dev/null
STATUS=${PIPESTATUS[0]} OUT='' ERR=$(<.err)
expect "a closed pipe" 2

same "the inputs are as they were" "$(cksum pair.bin cache.bin cache.ml)" "$before"
