/* The adjustable limits that keep hostile input from taking all memory or time. */
#ifndef BASE_LIMIT_H
#define BASE_LIMIT_H

#include "base/error.h"

typedef enum Limit {
    LIMIT_INPUT,
    LIMIT_DECOMPRESSED,
    LIMIT_NESTING,
    LIMIT_FUNCTORS,
    LIMIT_TYPES,
    LIMIT_TYPE_TEXT,
    LIMIT_CUSTOM_SEARCH,
    LIMIT_EXPANSION,
    LIMIT_COUNT
} Limit;

uint64_t Limit_get(Limit limit);
const char *Limit_name(Limit limit);
const char *Limit_meaning(Limit limit);

/* `setting` is NAME=NUMBER; the number may end in K, M or G. Limits belong to the thread. */
bool Limit_set(const char *setting, Error *error);
void Limit_reset(void);

/* Appends which limit was passed and how to raise it. Returns false. */
bool Limit_explain(Limit limit, Error *error);

#endif
