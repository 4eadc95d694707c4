#include "wire/foreign.h"

#include "base/limit.h"
#include "base/work.h"
#include "wire/code.h"
#include "wire/custom.h"
#include "wire/index.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_DECLARED = 32,
    MOST_UNKNOWN_NAMES = 8, /* in one value; it bounds the search's recursion */
    MOST_LENGTHS_TOLD = 4,
    /* Another length can only decode too if the bytes in dispute hold no object, and no such item
     * is longer than this. */
    RIVAL_DISTANCE = 24,
    /* A search's work is counted in bytes decoded. */
    WORK_OF_A_TRIAL = 256,
    READINGS_ALLOWED = 64,
};

/* A payload is `fixed` bytes; then `texts` strings, each after its length on 32 bits; then
 * `long_doubles` numbers, whose width depends on the precision in the first byte. */
typedef struct KnownBlock {
    const char *name;
    const char *library;
    uint8_t fixed;
    uint8_t texts;
    uint8_t long_doubles;
} KnownBlock;

static const KnownBlock known_blocks[] = {
    {"integers:uint32", "integers", .fixed = 4},
    {"integers:uint64", "integers", .fixed = 8},
    {"uint.uint32", "stdint", .fixed = 4},
    {"uint.uint64", "stdint", .fixed = 8},
    {"stdint.int128", "stdint", .fixed = 16},
    {"stdint.uint128", "stdint", .fixed = 16},
    {"ctypes:ldouble", "ctypes", .fixed = 1, .long_doubles = 1},
    {"ctypes:ldouble_complex", "ctypes", .fixed = 1, .long_doubles = 2},
    {"Gmp.Z.t", "gmp", .texts = 1},
    {"Gmp.Q.t", "gmp", .texts = 2},
    {"Gmp.F.t", "gmp", .fixed = 4, .texts = 1},
};

static _Thread_local CustomLength declared[MOST_DECLARED];

static const KnownBlock *known_block(const char *name) {
    for (size_t i = 0; i < COUNT_OF(known_blocks); i++)
        if (strcmp(known_blocks[i].name, name) == 0)
            return &known_blocks[i];
    return NULL;
}

const char *Foreign_library(const char *name) {
    const KnownBlock *block = known_block(name);
    return block != NULL ? block->library : NULL;
}

const CustomLength *Foreign_declared(size_t index) {
    return index < MOST_DECLARED && declared[index].name[0] != '\0' ? &declared[index] : NULL;
}

bool Foreign_declare(const char *setting, Error *error) {
    const char *equals = strrchr(setting, '=');
    CustomLength given = {0};
    char *end = NULL;
    errno = 0;
    if (equals != NULL && isdigit((unsigned char)equals[1]))
        given.bytes = strtoull(equals + 1, &end, 10);
    if (end == NULL || *end != '\0' || errno != 0 || equals == setting ||
        (size_t)(equals - setting) >= sizeof given.name)
        return Error_set(error, "a custom block is described as NAME=BYTES, not as \"%s\"",
                         setting);
    memcpy(given.name, setting, (size_t)(equals - setting));
    if (Custom_kind_named(given.name) != CUSTOM_FOREIGN)
        return Error_set(error, "the custom block %s is known already", given.name);
    size_t index = 0;
    while (Foreign_declared(index) != NULL && strcmp(declared[index].name, given.name) != 0)
        index++;
    if (index == MOST_DECLARED)
        return Error_set(error, "at most %d custom blocks can be described", MOST_DECLARED);
    declared[index] = given;
    return true;
}

static const CustomLength *length_among(const CustomLengths *lengths, const char *name) {
    for (size_t i = 0; i < lengths->count; i++)
        if (strcmp(lengths->at[i].name, name) == 0)
            return &lengths->at[i];
    return NULL;
}

/* By its bits of mantissa: a double, Intel's extended format, or one of 128 bits. */
static uint64_t long_double_bytes(uint8_t precision) {
    return precision <= 53 ? 8 : precision == 64 ? 10 : 16;
}

bool Foreign_length(const Value *value, const char *name, const uint8_t *payload, uint64_t room,
                    uint64_t *length) {
    const CustomLength *told = length_among(&value->custom_lengths, name);
    const KnownBlock *block = told == NULL ? known_block(name) : NULL;
    *length = told != NULL ? told->bytes : 0;
    if (block == NULL)
        return told != NULL;
    *length = block->fixed + block->long_doubles * long_double_bytes(payload[0]);
    for (uint8_t i = 0; i < block->texts && *length <= room; i++)
        *length += 4 + Wire_unsigned(payload + *length, 4);
    return true;
}

bool Foreign_is_guessed(const Value *value) {
    return value->custom_lengths.count > 0 && VEC_LAST(value->custom_lengths).is_inferred;
}

typedef struct LengthSearch {
    Value *value; /* its last custom lengths are those being tried */
    ForeignSearch *file;
    uint64_t work_allowed;
    size_t first_tried;
    CustomLengths solution;
    VEC(uint64_t) first_lengths; /* of the first unknown name, in each solution */
    bool is_given_up;
} LengthSearch;

static void copy_lengths(CustomLengths *to, const CustomLengths *from) {
    to->count = 0;
    for (size_t i = 0; i < from->count; i++)
        VEC_PUSH(*to, from->at[i]);
}

/* How the value decodes with the lengths that it has now; `*stop` is how far it got. */
static DamageKind decode(LengthSearch *search, uint64_t *stop) {
    const Value *value = search->value;
    Value trial = {.offset = value->offset,
                   .header = value->header,
                   .body = value->body,
                   .length = value->header.body_bytes,
                   .custom_lengths = value->custom_lengths};
    (void)Index_build(&trial);
    const DamageKind kind = trial.damage.kind;
    *stop = trial.length;
    trial.custom_lengths = (CustomLengths){0};
    Value_free(&trial);
    search->file->work += *stop + WORK_OF_A_TRIAL;
    search->is_given_up |=
        search->file->work > search->work_allowed || !Work_report("measuring a custom block", 0, 0);
    return kind;
}

static void try_lengths(LengthSearch *search, uint64_t position);

static void try_current_lengths(LengthSearch *search) {
    const CustomLengths *lengths = &search->value->custom_lengths;
    uint64_t stop = 0;
    const DamageKind kind = decode(search, &stop);
    if (kind == DAMAGE_NONE) {
        copy_lengths(&search->solution, lengths);
        VEC_PUSH(search->first_lengths, lengths->at[search->first_tried].bytes);
    } else if (kind == DAMAGE_UNKNOWN_CUSTOM &&
               lengths->count - search->first_tried < MOST_UNKNOWN_NAMES) {
        try_lengths(search, stop);
    }
}

/* For the unknown block at a position. One that an earlier value has settled keeps its length. */
static void try_lengths(LengthSearch *search, uint64_t position) {
    Value *value = search->value;
    CustomLength tried = {.is_inferred = true};
    (void)snprintf(tried.name, sizeof tried.name, "%s", (const char *)value->body + position + 1);
    const CustomLength *settled = length_among(&search->file->found, tried.name);
    const size_t solutions = search->first_lengths.count;
    VEC_PUSH(value->custom_lengths, settled != NULL ? *settled : tried);
    if (settled != NULL)
        try_current_lengths(search);
    uint64_t beyond =
        search->first_lengths.count > solutions ? 0 : value->header.body_bytes - position;
    for (uint64_t bytes = 0; bytes < beyond && !search->is_given_up; bytes++) {
        VEC_LAST(value->custom_lengths).bytes = bytes;
        try_current_lengths(search);
        if (search->first_lengths.count > solutions && beyond > bytes + RIVAL_DISTANCE)
            beyond = bytes + RIVAL_DISTANCE;
    }
    value->custom_lengths.count--;
}

static void explain_failure(const LengthSearch *search) {
    Damage *damage = &search->value->damage;
    const size_t count = search->first_lengths.count;
    Error cause;
    Error_set(&cause, "%s, and ", damage->cause);
    if (search->is_given_up || count == 0)
        Error_append(&cause, "%s",
                     search->is_given_up
                         ? "the search for its length took too long (see --limit custom-search)"
                         : "no one length makes the value decode");
    else
        Error_append(&cause, "the value decodes in several ways: its length could be");
    for (size_t i = 0; i < count && i < MOST_LENGTHS_TOLD && !search->is_given_up; i++)
        if (i == 0 || search->first_lengths.at[i] != search->first_lengths.at[i - 1])
            Error_append(&cause, "%s %" PRIu64, i > 0 ? " or" : "", search->first_lengths.at[i]);
    char *kept = Memory_string(cause.message);
    Memory_free(damage->cause);
    damage->cause = kept;
}

static void adopt_solution(LengthSearch *search) {
    Value *value = search->value;
    copy_lengths(&value->custom_lengths, &search->solution);
    for (size_t i = search->first_tried; i < search->solution.count; i++)
        if (length_among(&search->file->found, search->solution.at[i].name) == NULL)
            VEC_PUSH(search->file->found, search->solution.at[i]);
    Index_forget(value);
    value->length = value->header.body_bytes;
    (void)Index_build(value);
}

void Foreign_build_index(Value *value, ForeignSearch *file) {
    for (size_t i = 0; Foreign_declared(i) != NULL; i++)
        VEC_PUSH(value->custom_lengths, declared[i]);
    (void)Index_build(value);
    if (value->damage.kind != DAMAGE_UNKNOWN_CUSTOM)
        return;
    /* Each value earns its own readings, so that one costly search spoils no later one. */
    const uint64_t earned = READINGS_ALLOWED * (value->header.body_bytes + WORK_OF_A_TRIAL);
    const uint64_t allowed = Limit_get(LIMIT_CUSTOM_SEARCH);
    file->work = file->work < allowed ? file->work : allowed;
    LengthSearch search = {value, file, allowed + earned,
                           .first_tried = value->custom_lengths.count};
    try_lengths(&search, value->length);
    if (search.first_lengths.count == 1 && !search.is_given_up)
        adopt_solution(&search);
    else
        explain_failure(&search);
    VEC_FREE(search.solution);
    VEC_FREE(search.first_lengths);
}
