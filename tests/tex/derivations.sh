# TeX sets what `derivation --latex` writes.
# needs: tex
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

# compiles NAME ARGS: the document is ASCII, and TeX sets it within the page.
compiles() {
    rm -f proof.*
    run "${@:2}"
    sed -n '/^\\documentclass/,$p' <<<"$OUT" >proof.tex
    pdflatex -no-shell-escape -halt-on-error -interaction=nonstopmode proof.tex >/dev/null
    same "$1" "$STATUS $? $(grep -c Overfull proof.log) $(LC_ALL=C grep -c '[^ -~]' proof.tex)" "0 0 0 0"
}
compiles "LaTeX: the worked example" derivation --latex "$SAMPLES/pair.bin" 'int list list * string list list'
compiles "LaTeX: two roots, in the paper's notation" derivation --latex --notation paper \
    "$SAMPLES/two_roots.bin" two_roots -t "$SAMPLES/two_roots.ml"
compiles "LaTeX: deep and wide" -e "let ([$(seq -s';' 150)], [|$(seq -s';' 200)|], [|$(seq -s';' 30)|])" \
    -e 'derivation --latex int list * int array * int array'
compiles "LaTeX: long types" -e 'let p = [[]] in (p, p)' \
    -e "derivation --latex int$(printf ' option%.0s' {1..30}) list list * bool list list"
compiles "LaTeX: strings stay text" -e 'let ["}\\undefined{"; "%$&#^^M_~"; "é日\n\255"; "!`?`<>"]' \
    -e 'derivation --latex string list'
same "LaTeX: no command comes from a string" "$(grep -c '\\undefined' proof.tex)" 0
