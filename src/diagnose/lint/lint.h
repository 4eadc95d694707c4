/* Finds each concern of a value, and each library layout that ties it to some releases. */
#ifndef DIAGNOSE_LINT_LINT_H
#define DIAGNOSE_LINT_LINT_H

#include "base/emit.h"
#include "view/node.h"

typedef struct Sighting {
    size_t value;      /* its number in the file */
    uint64_t position; /* in the body */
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

/* A layout that some releases do not know. */
typedef struct LayoutFinding {
    const char *type;
    Releases releases;
} LayoutFinding;

/* Start with the first five members set, and the rest zeroed. */
typedef struct Lint {
    size_t most; /* places to keep for each finding */
    Notation notation;
    bool has_short_paths;
    Release release;
    bool is_typed;

    VEC(Finding *) findings; /* in the order met */
    Dictionary by_subject[CONCERN_COUNT];
    VEC(Finding *) unplaced; /* those with sightings in the value being gone through */
    VEC(LayoutFinding) layouts;
    uint64_t misfits; /* values that fail their type, whose layouts may not all have been met */
    Arena arena;
} Lint;

/* Adds the findings of an intact value; those on layouts need a type. False if interrupted, or if
 * the types are at fault. */
bool Lint_value(Lint *lint, const View *view, size_t number);
bool Lint_has_findings(const Lint *lint);
void Lint_free(Lint *lint);

/* In whole lines. */
void Lint_emit(Emitter *emit, const Lint *lint, bool names_values);

#endif
