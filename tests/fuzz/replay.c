/* Usage: replay TARGET MUTATIONS FILE...
 * Runs a target on each file, and on that many seeded mutations of it, with no need of libFuzzer.
 * Each input is first written to ./last-input, where it stays if the target crashes. */
#include "fuzz.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_EDITS = 4,
    LONGEST_RUN = 12
};

static size_t random_below(uint64_t *seed, size_t bound) {
    *seed = Hash_mix(*seed, 1);
    return (size_t)(*seed % bound);
}

static void insert(Bytes *input, size_t at, const uint8_t *bytes, size_t count) {
    VEC_RESERVE(*input, count);
    memmove(input->at + at + count, input->at + at, input->count - at);
    memcpy(input->at + at, bytes, count);
    input->count += count;
}

static void edit(Bytes *input, const Bytes *original, uint64_t *seed) {
    const size_t at = random_below(seed, input->count);
    const size_t run = 1 + random_below(seed, LONGEST_RUN);
    const size_t from = random_below(seed, original->count);
    const size_t removed = run < input->count - at ? run : input->count - at;
    switch (random_below(seed, 5)) {
    case 0:
        input->at[at] ^= (uint8_t)(1U << random_below(seed, 8));
        break;
    case 1:
        input->at[at] = (uint8_t)random_below(seed, 256);
        break;
    case 2:
        input->at[at] = original->at[from];
        break;
    case 3:
        memmove(input->at + at, input->at + at + removed, input->count - at - removed);
        input->count -= removed;
        break;
    default:
        insert(input, at, original->at + from,
               run < original->count - from ? run : original->count - from);
    }
}

static void run_once(FuzzTarget target, const Bytes *original, uint64_t seed, size_t edits) {
    Bytes input = {0};
    insert(&input, 0, original->at, original->count);
    for (; edits > 0 && input.count > 0; edits--)
        edit(&input, original, &seed);
    Sandbox_put_file("last-input", input.at, input.count);
    target(input.at, input.count);
    VEC_FREE(input);
}

int main(int argc, char **argv) {
    if (argc < 4) {
        (void)fputs("usage: replay TARGET MUTATIONS FILE...\n", stderr);
        return 2;
    }
    const FuzzTarget target = Fuzz_find(argv[1]);
    const uint64_t mutations = strtoull(argv[2], NULL, 10);
    for (int i = 3; i < argc; i++) {
        Bytes original = {0};
        Error error;
        PROMISE(File_read(argv[i], &original, NULL, &error));
        const uint64_t seed = Hash_bytes(original.at, original.count);
        for (uint64_t round = 0; round <= mutations; round++)
            run_once(target, &original, seed + round, round == 0 ? 0 : 1 + round % MOST_EDITS);
        VEC_FREE(original);
    }
    return remove("last-input") == 0 ? 0 : 1;
}
