# Replays the fuzzers' kept inputs, each with seeded mutations. `make fuzz` does the real search.
# needs: programs
. "$(dirname "$0")/../lib.sh"

# replays TARGET MUTATIONS FILE...
replays() {
    if "$BUILD/tests/fuzz/replay" "$@" >log 2>&1; then
        pass "the $1 target, on $(($# - 2)) inputs and $2 mutations of each"
    else
        fail "the $1 target" "$(head -30 log)" "on this input:" "$(od -An -v -tx1 last-input)"
    fi
}

INPUTS=$TESTS/fuzz/inputs
replays checker 400 "$INPUTS"/reader/* "$CASES"/*.bin "$SAMPLES"/*.bin
replays quick 400 "$INPUTS"/reader/* "$CASES"/*.bin "$SAMPLES"/*.bin
replays reader 40 "$INPUTS"/reader/* "$CASES"/*.bin "$SAMPLES"/*.bin
replays declarations 20 "$INPUTS"/declarations/* "$CASES"/*.ml "$SAMPLES"/*.ml
replays value 200 "$INPUTS"/value/*
replays commands 100 "$INPUTS"/commands/*
