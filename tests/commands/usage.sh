# The shell's command line: where options may stand, and what wrong usage is told.
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

cp "$SAMPLES"/{pair.bin,cache.bin,cache.ml} .
PAIR='int list list * string list list'

run --version
expect "--version" 0 "marshalscope 1."
run --help
expect "--help lists subcommands, options and statuses" 0 "check FILE [TYPE]" "--rules" "3  partial"
run trace --help
expect "a subcommand has its own help" 0 "marshalscope trace FILE [TYPE]"

run --json -t cache.ml check cache.bin db
expect_json "options come first" .verdict fails
run check cache.bin --json db -tcache.ml --rules=paper
expect_json "options come between, and hold their arguments" .verdict fails
run check pair.bin int list list '*' string list list
expect "a type may be several words" 0 fits
cp pair.bin ./-t
run check -- -t "$PAIR"
expect "-- ends the options" 0 fits
run check - "$PAIR" <pair.bin
expect "- is standard input" 0 fits
cp pair.bin check
run ./check -e value
expect "a file may be named like a subcommand" 0 "./check: 2 objects"

# refused NAME MESSAGE ARGS
refused() {
    run "${@:3}" </dev/null
    if [ "$STATUS" = 2 ] && [ -z "$OUT" ] && [[ $ERR == *"$2"* ]]; then
        pass "$1"
    else
        fail "$1" "exit $STATUS" "$OUT" "$ERR"
    fi
}
refused "no file" "check needs a FILE" check
refused "no type" "a type must follow the file" check pair.bin
refused "a missing file" "cannot open none.bin" check none.bin int
refused "a folder for a file" "Is a directory" check . int
refused "a misspelt subcommand" "did you mean check?" chekc pair.bin int
refused "a command of the REPL" "-e 'where'" where pair.bin
refused "a misspelt option" "did you mean --rules?" check pair.bin int --rule paper
refused "another subcommand's option" "check has no option --depth" check pair.bin int --depth 2
refused "a missing argument" "-t needs an argument" check pair.bin int -t
refused "an argument to a switch" "--json takes no argument" check pair.bin int --json=yes
refused "a wrong rule set" "ocaml|paper" check pair.bin int --rules mine
refused "a wrong colour" "auto|always|never" check pair.bin int --color=blue
refused "a wrong limit" "no limit is called" check pair.bin int --limit size=1
refused "a passed limit" "--limit input=" check pair.bin int --limit input=10
refused "a value that is no number" "a label or all" check pair.bin int --value first
refused "a huge value number" "a label or all" check pair.bin int --value 99999999999999999999
refused "a value past the end" "there is no value 1" check pair.bin int --value 1
refused "missing declarations" "none.ml" check pair.bin int -t none.ml
refused "a misspelt type" "did you mean" check cache.bin usr -t cache.ml
echo 'type t = t list * u and u = u' >cyclic.ml
refused "a cyclic abbreviation" "cyclic" check pair.bin u -t cyclic.ml
run - <pair.bin
expect "one input cannot hold both file and commands" 2 "use a subcommand or -e"

cat "$CASES/int.bin" pair.bin "$CASES/int.bin" >three.bin
run check three.bin int --value -1
expect "--value counts from the end" 0 fits
run check three.bin int --value all
expect "--value all names those that fail" 1 "value 1: fails at ." "of 3 values, 2 fit, 1 fails"
run check three.bin int --value=all --json
expect_json "--value all in JSON" '[.verdict, .value, .failure.path, [.values[].verdict]]' \
    '["fails",1,".",["fits","fails","fits"]]'
run check three.bin _ --value all
expect "--value all can fit" 0 "fits: of 3 values, 3 fit"
head -c -1 pair.bin >>three.bin
run check three.bin _ --value all
expect "a damaged value outweighs the rest" 2 "value 3: damaged" "3 fit, 1 is damaged"
refused "trace follows one value" "choose it with --value N" trace three.bin _ --value all
