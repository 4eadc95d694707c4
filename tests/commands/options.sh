# No subcommand accepts an option and ignores it: each changes the answer, or is remarked on.
# needs: ocaml
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"
. "$TESTS/wire.sh"

marshalscope help --json >commands.json
cp "$SAMPLES/pair.bin" first.bin
cat "$SAMPLES/pair.bin" "$SAMPLES/cycle.bin" >two.bin
cat "$SAMPLES/pair.bin" "$SAMPLES/nest.bin" >other.bin
echo 'type t = ' >broken.ml
printf 'type mine = int\ntype any = Obj.t\n' >old.ml

# The operands with which a subcommand has something to do.
operands_of() {
    case $1 in
    diff) OPERANDS=(two.bin other.bin) ;;
    find) OPERANDS=(two.bin 0) ;;
    info | raw | hex | refs | which | infer) OPERANDS=(two.bin) ;;
    whatis | univ | schema | layout | embed) OPERANDS=(int) ;;
    anti | instance | into) OPERANDS=('int , int') ;;
    compat) OPERANDS=(int --old old.ml) ;;
    convert) OPERANDS=(two.bin 'int list list * _' --old old.ml -o written.bin) ;;
    salvage) OPERANDS=(two.bin _ -o written.bin) ;;
    drill) OPERANDS=(--seed 5) ;;
    encode) OPERANDS=(1 -o encoded.bin) ;;
    help | lesson | samples) OPERANDS=() ;;
    *) OPERANDS=(two.bin _) ;;
    esac
}

answer() { rm -f written.bin; marshalscope "$@" 2>&1 </dev/null; echo "status $?"; }
# What the answer is, apart from the remark on its scope.
substance() { answer "$@" | grep -v '^  note '; }

differs() { if [ "$2" != "$3" ]; then pass "$1"; else fail "$1" "$2"; fi; }

mapfile -t names < <(jq -r '.commands[] | select(.subcommand) | .name' commands.json)
same "the table has subcommands" "$((${#names[@]} > 20))" 1
for name in "${names[@]}"; do
    operands_of "$name"
    plain=$(answer "$name" "${OPERANDS[@]}")
    same "$name: the trial itself runs" "$(grep -c '^status [013]$' <<<"$plain")" 1
    first=$(substance "$name" "${OPERANDS[@]}" --value 0)
    all=$(substance "$name" "${OPERANDS[@]}" --value all)
    if [[ $all == *'has no use for --value'*'status 2' || $all == *'works on one value'*'status 2' ]]; then
        pass "$name: --value all is refused"
    else
        differs "$name: --value all reads more than value 0" "$all" "$first"
    fi
    [ "$name" = export ] || differs "$name: --json" "$(answer "$name" "${OPERANDS[@]}" --json)" "$plain"
    for option in '-t broken.ml' '-I .' '--rules paper' '--ocaml 4.14' '--custom a=1'; do
        # shellcheck disable=SC2086 # two words
        said=$(answer "$name" "${OPERANDS[@]}" $option)
        [[ $said == *"has no use for ${option% *}"* ]] && remark=remarked || remark=used
        wanted=$(jq -r --arg name "$name" --arg option "${option% *}" \
            '.commands[] | select(.name == $name) | if .program_options | index($option) then "used" else "remarked" end' commands.json)
        same "$name: ${option% *} is $wanted" "$remark" "$wanted"
    done
done

# taking OPTION: the subcommands that say they use it.
taking() { jq -r --arg option "$1" '.commands[] | select(.program_options | index($option)) | .name' commands.json; }

cp old.ml mine.ml
message 2 6 A0 18 6100 00000004 0000000000000004 01020300 45 >custom.bin
for name in $(taking -t); do
    [ "$name" != samples ] || continue
    operands_of "$name"
    [ "$name" != diff ] || OPERANDS+=(_)
    OPERANDS=("${OPERANDS[@]/#_/any}") OPERANDS=("${OPERANDS[@]/#int/mine}")
    [ "$name" != encode ] || OPERANDS[0]='(1 : mine)'
    differs "$name: -t counts" "$(answer "$name" "${OPERANDS[@]}" -t mine.ml)" "$(answer "$name" "${OPERANDS[@]}")"
done
for name in $(taking --rules); do
    [ "$name" != samples ] || continue
    nest=("$name" "$SAMPLES/nest.bin" 'int nest' -t "$SAMPLES/nest.ml")
    differs "$name: --rules counts" "$(answer "${nest[@]}" --rules paper)" "$(answer "${nest[@]}")"
done
for name in $(taking --custom); do
    operands_of "$name"
    OPERANDS=("${OPERANDS[@]/two.bin/custom.bin}")
    differs "$name: --custom counts" "$(answer "$name" "${OPERANDS[@]}" --custom a=4)" "$(answer "$name" "${OPERANDS[@]}")"
done

# A subcommand's own options, on a value that is large enough for each to count.
ocaml_dump large.bin "(let rec c = {k = 1 lsl 40; next = [c]} in
    Array.init 900 (fun i -> let rec d = {k = 1 lsl 41; next = [e; c]} and e = {k = i land 1; next = [d; e]} in d))" \
    'type cell = {k : int; next : cell list}'
echo 'type cell = {k : bool; next : cell list}' >large.ml
for ((count = 0; count < 12; count++)); do echo "type r$count = {a : int list list; b : int list list}"; done >many.ml
message 1 3 A0 41 41 >ones.bin
message 1 3 A0 42 42 >twos.bin
while read -r name option argument; do
    case $argument in
    N) argument=1 ;; PATH) argument=.0 ;; OFFSET) argument=30 ;; FILE) argument=also.bin ;;
    *'|'*) argument=${argument##*|} ;;
    esac
    case $name in
    check | sizes | lint) OPERANDS=(large.bin 'cell array' -t large.ml) ;;
    diff) OPERANDS=(ones.bin twos.bin) ;;
    find) OPERANDS=(large.bin 1) ;;
    refs) OPERANDS=(large.bin '.0.1.1.0') ;;
    which) OPERANDS=(first.bin -t many.ml) ;;
    infer) OPERANDS=(first.bin -e check) ;;
    witness | derivation) OPERANDS=(first.bin 'int list list * int list list') ;;
    encode) OPERANDS=('let p = [1] in (p, p)' -o encoded.bin) ;;
    help | lesson | samples | anti | instance | into | univ | schema | whatis | layout | compat | drill)
        operands_of "$name"
        ;;
    convert | salvage) continue ;; # their orders have tests of their own
    trace | replay) OPERANDS=(first.bin 'int list list * int list list') ;;
    *) OPERANDS=(large.bin) ;;
    esac
    # shellcheck disable=SC2086 # a switch has no argument
    differs "$name $option counts" "$(answer "$name" "${OPERANDS[@]}" "$option" $argument | cksum)" \
        "$(answer "$name" "${OPERANDS[@]}" | cksum)"
done < <(jq -r '.commands[] | select(.subcommand) | .name as $name | .options[] |
    "\($name) \(.name) \(.argument // "")"' commands.json)

run info first.bin -t broken.ml
expect "an option that scripts could always give only gets a warning" 0 'warning: info has no use for -t'
run info first.bin --ocaml 4.14
expect "a newer one is refused" 2 'info has no use for --ocaml'
run info first.bin --rules paper -e 'check _'
same "with -e, later commands may use it" "$STATUS $ERR" "0 "
run two.bin -e 'value all' -e 'save out.bin'
expect "save refuses several values" 2 'save works on one value'
