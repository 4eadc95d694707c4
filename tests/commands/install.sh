# What `make install` leaves: the program and its samples, the library, the man page, completion.
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

in_build() { env -u MAKEFLAGS -u MAKELEVEL make -s -C "$BUILD" "$@"; }
variable() { in_build --eval "show-variable: ; @echo \$($1)" show-variable; }

unset MARSHALSCOPE_SAMPLES
ROOT=$PWD/root
in_build install DESTDIR="$ROOT" >install.log 2>&1 || fail "make install" "$(<install.log)"
LIBRARIES=$ROOT$(variable libdir) DATA=$ROOT$(variable datadir)
PATH=$ROOT$(variable bindir):$PATH

run samples
expect "the installed program finds the installed samples" 0 "$DATA/marshalscope/samples"
run check samples/cache.bin db -t samples/cache.ml
expect "and opens them from any folder" 1 ".users[0].group.quota"
run lesson
expect "and lists its lessons" 0 "Sharing"
same "every sample is installed" "$(cd "$DATA/marshalscope/samples" && find . -type f | sort)" \
    "$(cd "$SAMPLES" && find . -type f ! -name '*.am' ! -path './lessons/*' | sort)"
same "and every lesson" "$(ls "$DATA/marshalscope/lessons")" "$(ls "$SAMPLES/lessons" | grep -v '[.]am$')"

same "the library exports what its header declares, and nothing else" \
    "$(nm -D --defined-only "$LIBRARIES/libmarshalscope.so" | awk '{ print $3 }' | sort)" \
    "$(grep -o 'marshalscope_[a-z_]*(' "$TOP/src/api/marshalscope.h" | tr -d '(' | sort)"
same "it holds the checker, and none of the program's tools" \
    "$(nm "$LIBRARIES/libmarshalscope.so" | grep -Eow 'Verdict_reach|Hints_find|Drawing_prepare|Lint_value|Proof_of' | xargs)" \
    Verdict_reach
same "it has no way to print or exit" \
    "$(nm -D --undefined-only "$LIBRARIES/libmarshalscope.so" |
        grep -Ew 'stdout|stderr|printf|puts|perror|exit|_exit')" ""

flags=$(PKG_CONFIG_PATH=$LIBRARIES/pkgconfig PKG_CONFIG_SYSROOT_DIR=$ROOT \
    pkg-config --cflags --libs marshalscope)
# shellcheck disable=SC2046,SC2086 # lists of words
$(variable CC) $(variable CFLAGS) -std=c11 -Wall -Werror "$ROOT$(variable docdir)/typed_read.c" \
    $flags -o typed_read
example() { LD_LIBRARY_PATH=$LIBRARIES ./typed_read "$SAMPLES/cache.bin" "$1" 2>&1; echo "exit $?"; }
same "the example gets the failure" "$(example "$SAMPLES/cache.ml")" \
    $'.users[0].group.quota, byte 40: expected float, found the integer 20\nexit 1'
sed 's/quota : float/quota : int/' "$SAMPLES/cache.ml" >old.ml
same "the example gets the value" "$(example old.ml)" \
    $'root has a quota of 20\nguest has a quota of 20\nexit 0'

if ! is_sanitized; then
    same "ordinary declarations take little stack" "$(ulimit -s 128 && example old.ml | tail -1)" "exit 0"
    { echo 'type t0 = int'; for i in {1..990}; do echo "type t$i = t$((i - 1)) list"; done; echo 'type db = t990'; } >deep.ml
    same "and the deepest no more than is stated" "$(ulimit -s 2048 && example deep.ml | tail -1)" "exit 1"
fi

# shellcheck disable=SC2046,SC2086 # lists of words
$(variable CC) $(variable CFLAGS) -std=c11 "$TESTS/released/1/typed_read.c" -I"$TESTS/released/1" \
    $flags -o typed_read
same "so does the example of version 1, with that version's header" "$(example old.ml)" \
    $'root has a quota of 20\nguest has a quota of 20\nexit 0'
same "and it finds the library by the same name" "$(grep -ac 'libmarshalscope[.]so[.]1' typed_read)" 1

page=$(sed 's/\\-/-/g' "$ROOT$(variable mandir)/man1/marshalscope.1")
missing=
for name in $(marshalscope help --json | jq -r '.commands[] | .name, .options[].name') --rules -t; do
    [[ $page == *"\\fB$name\\fR"* ]] || missing+=" $name"
done
same "the man page has every command and option" "$missing" ""

. "$DATA/bash-completion/completions/marshalscope"
completes() {
    COMP_WORDS=(marshalscope "${@:3}") COMP_CWORD=$(($# - 2))
    _marshalscope
    same "completion of $1" "$(printf '%s\n' "${COMPREPLY[@]}" | sort | xargs)" "$2"
}
mkdir empty && cd empty || exit
completes "every subcommand" \
    "$(marshalscope help --json | jq -r '.commands[] | select(.subcommand).name' | sort | xargs)" ""
touch one.bin && mkdir other
completes "files" "one.bin other" check o
completes "folders" "other" check -I o
completes "the program's options" "--rules" check --ru
completes "a subcommand's options" "--depth" show one.bin --de
completes "choices" "dot term text" graph --format ""
completes "choices after =" "never" --color = n
completes "commands" "whatis" -e what
completes "samples" "cache" samples cac

cd .. && in_build uninstall DESTDIR="$ROOT" >/dev/null 2>&1
same "make uninstall leaves no file" "$(find "$ROOT" ! -type d)" ""
