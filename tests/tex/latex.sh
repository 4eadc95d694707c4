# TeX sets what --latex and --fragment write.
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

PAIR=("$SAMPLES/pair.bin" 'int list list * string list list')
compiles "LaTeX: a trace" trace --latex "${PAIR[@]}"
compiles "LaTeX: a trace of many pages" -e "let [$(seq -s';' 80)]" -e 'trace --latex int list'
compiles "LaTeX: strings in a trace stay text" -e 'let ["}\\undefined{"; "%$&#^^M_~é日"]' -e 'trace --latex string list'
compiles "LaTeX: ∧" anti --latex 'int * int list * (int -> bool) , bool * bool list * (int -> int)'
compiles "LaTeX: terms" anti --latex --terms 'f(a_1, g(a_1)) , f(b, g(b))'
compiles "LaTeX: ≼" instance --latex --notation paper 'List(Int) × Bool , List(⊤) × ⊤'
compiles "LaTeX: a worksheet and its key" drill --seed 3 --worksheet --key --latex

{
    printf '%s\n' '\documentclass{beamer}' '\usepackage{mathpartir}' '\begin{document}'
    for command in trace derivation anti drill; do
        case $command in
        anti) operands=('int * int list , bool * bool list') ;;
        drill) operands=(anti --seed 1 --count 2) ;;
        *) operands=("${PAIR[@]}") ;;
        esac
        printf '\\begin{frame}\n%s\n\\end{frame}\n' "$(marshalscope $command --fragment "${operands[@]}")"
    done
    echo '\end{document}'
} >slides.tex
pdflatex -no-shell-escape -halt-on-error -interaction=nonstopmode slides.tex >/dev/null
same "LaTeX: each fragment fits on a slide" "$? $(grep -c Overfull slides.log) $(grep -o '(4 pages' slides.log)" "0 0 (4 pages"
