#include "base/limit.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>

typedef struct LimitRow {
    const char *name;
    const char *meaning;
    uint64_t usual;
    uint64_t highest;
} LimitRow;

/* Parsers recurse on source text, so `nesting` stops where an 8 MiB stack would. */
static const LimitRow rows[LIMIT_COUNT] = {
    [LIMIT_INPUT] = {"input", "bytes in one file", UINT64_C(16) << 30, UINT64_C(1) << 40},
    [LIMIT_DECOMPRESSED] = {"decompressed", "bytes that a file's values decompress to",
                            UINT64_C(1) << 30, UINT64_C(1) << 40},
    [LIMIT_NESTING] = {"nesting", "levels of nesting in source text", 1000, 5000},
    [LIMIT_FUNCTORS] = {"functors", "functor applications", 100000, UINT32_MAX},
    [LIMIT_TYPES] = {"types", "distinct types met in checking", 1000000, INT32_MAX},
    [LIMIT_TYPE_TEXT] = {"type-text", "bytes in a printed type", 2000, UINT32_MAX},
    [LIMIT_CUSTOM_SEARCH] = {"custom-search",
                             "bytes decoded in seeking the lengths of custom blocks",
                             UINT64_C(1) << 27, UINT64_C(1) << 40},
    [LIMIT_EXPANSION] = {"expansion", "bytes of JSON that repeat shared blocks", UINT64_C(1) << 30,
                         UINT64_C(1) << 50},
};

static _Thread_local uint64_t chosen[LIMIT_COUNT];

uint64_t Limit_get(Limit limit) {
    return chosen[limit] != 0 ? chosen[limit] : rows[limit].usual;
}

const char *Limit_name(Limit limit) {
    return rows[limit].name;
}

const char *Limit_meaning(Limit limit) {
    return rows[limit].meaning;
}

static bool parse_amount(const char *text, uint64_t *amount) {
    static const char units[] = "KMG";
    char *end = NULL;
    errno = 0;
    *amount = strtoull(text, &end, 10);
    if (!isdigit((unsigned char)text[0]) || errno != 0)
        return false;
    if (*end == '\0')
        return true;
    const char *unit = strchr(units, toupper((unsigned char)*end));
    return unit != NULL && end[1] == '\0' &&
           !__builtin_mul_overflow(*amount, UINT64_C(1) << (10 * (unit - units + 1)), amount);
}

bool Limit_set(const char *setting, Error *error) {
    const size_t length = strcspn(setting, "=");
    for (size_t i = 0; i < LIMIT_COUNT; i++) {
        if (strlen(rows[i].name) != length || strncmp(rows[i].name, setting, length) != 0)
            continue;
        uint64_t amount = 0;
        if (setting[length] != '=' || !parse_amount(setting + length + 1, &amount) || amount == 0 ||
            amount > rows[i].highest)
            return Error_set(error, "the limit %s takes a number from 1 to %" PRIu64, rows[i].name,
                             rows[i].highest);
        chosen[i] = amount;
        return true;
    }
    Error_set(error, "no limit is called \"%.*s\"; there are", (int)length, setting);
    for (size_t i = 0; i < LIMIT_COUNT; i++)
        Error_append(error, "%s %s", i > 0 ? "," : "", rows[i].name);
    return false;
}

void Limit_reset(void) {
    memset(chosen, 0, sizeof chosen);
}

bool Limit_explain(Limit limit, Error *error) {
    error->kind = ERROR_LIMIT;
    return Error_append(error, "more than %" PRIu64 " %s (raise it with --limit %s=N)",
                        Limit_get(limit), rows[limit].meaning, rows[limit].name);
}
