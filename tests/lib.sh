# Helpers for the scripts in commands/ and screen/. Each script runs in its own empty folder, and
# prints "ok NAME" or "not ok NAME" for each thing that it asserts.

TESTS=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=$(dirname "$TESTS")
BUILD=${BUILD:-$TOP/.build}
SAMPLES=$TOP/samples
CASES=$TESTS/cases
PATH=$BUILD:$PATH
export LC_ALL=C.UTF-8
export MARSHALSCOPE_SAMPLES=$SAMPLES # wherever the build is
unset NO_COLOR

SCRATCH=$(mktemp -d)
export HOME=$SCRATCH XDG_STATE_HOME=$SCRATCH/state XDG_CACHE_HOME=$SCRATCH/.cache
cd "$SCRATCH" || exit 1
CLEANUPS=()
trap 'for cleanup in "${CLEANUPS[@]}"; do $cleanup; done; rm -rf "$SCRATCH"' EXIT

pass() { echo "ok $1"; }
fail() {
    echo "not ok $1"
    printf '%s\n' "${@:2}" | head -60 | sed 's/^/# /'
}

# run ARGS: runs the program, and sets STATUS, OUT and ERR.
run() {
    marshalscope "$@" >.out 2>.err
    STATUS=$?
    OUT=$(<.out) ERR=$(<.err)
}

is_sanitized() { grep -qa __asan_init "$BUILD/marshalscope"; }

# run_capped MEGABYTES ARGS: run, with that much memory. AddressSanitizer cannot start under such a
# cap, so there it is each allocation that is capped.
run_capped() {
    (
        if is_sanitized; then
            export ASAN_OPTIONS=$ASAN_OPTIONS:allocator_may_return_null=1:max_allocation_size_mb=$1
        else
            ulimit -v $(($1 * 1024))
        fi
        exec marshalscope "${@:2}"
    ) >.out 2>.err
    STATUS=$?
    OUT=$(<.out) ERR=$(<.err)
}

# expect NAME STATUS [TEXT...]: the last run had that status, and printed each text on either stream.
expect() {
    local name=$1 status=$2 text
    [ "$STATUS" = "$status" ] || { fail "$name" "exit $STATUS, not $status" "$OUT" "$ERR"; return; }
    for text in "${@:3}"; do
        [[ $OUT$'\n'$ERR == *"$text"* ]] || { fail "$name" "missing: $text" "$OUT" "$ERR"; return; }
    done
    pass "$name"
}

# same NAME ACTUAL WANTED
same() {
    if [ "$2" = "$3" ]; then pass "$1"; else fail "$1" "got:" "$2" "wanted:" "$3"; fi
}

# expect_json NAME FILTER WANTED: jq's compact, raw answer about the last run's output.
expect_json() { same "$1" "$(jq -cr "$2" <<<"$OUT" 2>&1)" "$3"; }

# terminal ARGS: a tmux of this script's own, which ends with it.
terminal() { tmux -u -f /dev/null -S "$SCRATCH/socket" "$@"; }
stop_terminal() { [ ! -S "$SCRATCH/socket" ] || terminal kill-server 2>/dev/null; }
CLEANUPS+=(stop_terminal)

# ocaml_dump FILE EXPRESSION [DECLARATIONS [FLAGS]]: has real OCaml write a value.
ocaml_dump() {
    printf '%s\nlet () = let oc = open_out_bin "%s" in Marshal.to_channel oc (%s) [%s]; close_out oc\n' \
        "${3:-}" "$1" "$2" "${4:-}" >.writer.ml
    ocaml -w -a ./.writer.ml
}

# unpack_compiler_sources FOLDER...: Debian's ocaml-source is a tar file that holds the upstream archive.
unpack_compiler_sources() {
    tar xOf "/usr/src/ocaml-source-$(ocamlc -version).tar" --wildcards '*.orig.tar.*' >upstream &&
        tar xf upstream --strip-components=1 --wildcards --no-wildcards-match-slash "${@/#/*/}" && return
    fail "the compiler's sources are installed (Debian: ocaml-source)"
    return 1
}

# put FILE LINE...: writes a file, and the folders that lead to it.
put() {
    mkdir -p "$(dirname "$1")"
    printf '%s\n' "${@:2}" >"$1"
}
