# Each allocation of a command fails in turn: the session goes on, and nothing leaks.
# needs: programs
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

cp "$SAMPLES"/{cache,pair,dlist}.{bin,ml} "$CASES/header-compressed.bin" "$SAMPLES/truncated.bin" .
printf '%s\n' 'load dlist.bin' 'types dlist.ml' 'break back' 'start dlist' 'continue' >script
printf '%s\n' 'title: Short' '> let [1]' 'ask: Why?' 'answer: Because.' --- '> check int list' >short.lesson

# survives SETUP... LINE
survives() {
    "$BUILD/tests/starve" "$@" >log 2>&1
    if [[ $? == 0 && $(<log) =~ ^[1-9][0-9]*$ ]]; then
        pass "${*: -1}, through $(<log) allocations"
    else
        fail "${*: -1}" "$(<log)"
    fi
}

for line in 'load header-compressed.bin' 'load truncated.bin' 'let rec r = (1, "a") :: r in r' \
    'type t = A of t list | B' 'anti int list, bool list' 'source script' 'lesson short.lesson' help; do
    survives "$line"
done
for line in 'check --no-hints --all' 'check --json --no-hints' hint reload info show ls 'find root' \
    'cd #5' hex 'whatis user' graph 'graph --format dot' term sccs shared sizes lint 'diff pair.bin' \
    trace 'break .users' 'set ocaml 5.3'; do
    survives 'load cache.bin' 'types cache.ml' 'value 0' 'break top' 'start db' "$line"
done
for line in which infer witness derivation 'goto 4' 'why p1'; do
    survives 'load pair.bin' 'start int list list * string list list' "$line"
done
cp "$SAMPLES"/{cache_old,damaged}.ml .
for line in 'layout db' 'compat db --old cache_old.ml' 'convert db --old cache_old.ml -o out.bin --force' \
    'export _ -o out.json --force' 'diff cache.bin pair.bin _ --by-key' 'save part.bin .0 --force'; do
    survives 'load cache.bin' 'types cache.ml' "$line"
done
survives 'load truncated.bin' 'types damaged.ml' 'salvage log -o out.bin --force'
same "no half-written file is left" "$(ls -A | grep marshalscope-)" ""
for line in 'into int list ∧ bool list' 'trace --latex' 'graph --format dot' 'replay --size 40x12 --most 2 -o out.html --force'; do
    survives 'load pair.bin' 'start int list list * string list list' 'step 4' "$line"
done
survives 'anti --terms --steps f(a, a) , f(b, b)'
survives 'drill anti --seed 1 --count 1 --worksheet --key'
survives 'type t = A of t' 'let rec r = A r in r' 'witness t'
survives 'load pair.bin' 'value all' 'check int'
