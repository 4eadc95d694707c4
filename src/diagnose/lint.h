/* What in a value keeps some readers from loading it, or changes its meaning once loaded. */
#ifndef DIAGNOSE_LINT_H
#define DIAGNOSE_LINT_H

#include "base/json.h"
#include "base/release.h"
#include "explain/node.h"

typedef enum Concern {
    CONCERN_INT64,
    CONCERN_INT32,
    CONCERN_WIDE_NATIVEINT,
    CONCERN_WIDE_BIGARRAY,
    CONCERN_LONG_BLOCK,
    CONCERN_LONG_STRING,
    CONCERN_LONG_FLOATS,
    CONCERN_LONG_CODE,
    CONCERN_BIG_HEADER,
    CONCERN_COMPRESSED,
    CONCERN_NEW_CUSTOM,
    CONCERN_OLD_CUSTOM,
    CONCERN_NEW_BIGARRAY,
    CONCERN_OLD_BIGARRAY,
    CONCERN_MAPPED_BIGARRAY,
    CONCERN_CHAR_BIGARRAY,
    CONCERN_FLOAT16,
    CONCERN_RESERVED_TAG,
    CONCERN_NAKED_CODE,
    CONCERN_OXCAML,
    CONCERN_BOXED_FLOATS,
    CONCERN_CLOSURE,
    CONCERN_EXTENSION,
    CONCERN_LIBRARY,
    CONCERN_SMALL_Z,
    CONCERN_COUNT
} Concern;

/* The readers that fail on a concern, or misread it, as a set. */
typedef enum Victims {
    VICTIM_32_BIT = 1,
    VICTIM_JAVASCRIPT = 2,
    VICTIM_64_BIT = 4,
    VICTIM_ALL = 7
} Victims;

/* Releases are numbered as 408 for 4.08 and 501 for 5.1; 0 sets no bound. */
typedef struct ConcernRow {
    const char *name;
    const char *what;
    const char *consequence;
    unsigned victims;
    Release oldest_reader;
    Release newest_reader;
} ConcernRow;

const ConcernRow *Concern_row(Concern concern);

typedef struct Sighting {
    size_t value;      /* its number in the file */
    uint64_t position; /* in the body */
    Referrer field;
    /* Set once its value has been gone through. */
    uint64_t offset;
    Text path;
    Text glance;
} Sighting;

typedef struct Finding {
    Concern concern;
    const char *subject; /* a digest, a constructor or a library; "" if the concern has none */
    uint64_t count;
    VEC(Sighting) firsts;
} Finding;

/* Start with the first three members set, and the rest zeroed. */
typedef struct Lint {
    size_t most; /* places to keep for each finding */
    Notation notation;
    bool has_short_paths;

    VEC(Finding *) findings; /* in the order met */
    Dictionary by_subject[CONCERN_COUNT];
    VEC(Finding *) unplaced; /* those with sightings in the value being gone through */
    Arena arena;
} Lint;

/* Adds the findings of an intact value. False if interrupted. */
bool Lint_value(Lint *lint, const View *view, size_t number);
void Lint_free(Lint *lint);

/* In whole lines; and as members of an open object. */
void Lint_print(Text *out, const Lint *lint, bool names_values);
void Lint_write(Json *json, const Lint *lint);

#endif
