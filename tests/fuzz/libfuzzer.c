/* libFuzzer's entry point. The variable FUZZ_TARGET names the target. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static FuzzTarget target;
    if (target == NULL)
        target = Fuzz_find(getenv("FUZZ_TARGET"));
    target(data, size);
    return 0;
}
