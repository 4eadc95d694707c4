/* What the parts of `compat` share: the pairs of types that it has met, and the changes found. */
#ifndef CARRY_COMPAT_COMPARISON_H
#define CARRY_COMPAT_COMPARISON_H

#include "base/table.h"
#include "carry/compat/compat.h"

#define NO_PART UINT32_MAX

/* An old type, and the new one at which its values would be read. */
typedef struct TypePair {
    const Type *types[2];
    const TypeExpr *written[2]; /* the nearest text of the user's that gives each */
    size_t cause;               /* 1 + the change that made these meet, if one did */
    size_t is_general;          /* it stands for the deeper levels of a type that grows */
    /* The rest does not tell pairs apart. */
    const char *subject; /* "user.age" */
    size_t parent;
} TypePair;

/* From an old value to one of its fields; with no form, to itself. */
typedef struct PairEdge {
    size_t from;
    size_t to;
    const Form *form;
    uint32_t field;
} PairEdge;

/* How to make a value, of a pair's old type, that shows a change. */
typedef struct Culprit {
    size_t pair;
    const Form *form; /* NULL for `integer`, or else for any value */
    bool is_integer;
    int64_t integer;
    uint32_t odd_field; /* must differ from the others; or NO_PART */
} Culprit;

typedef struct Change {
    Severity severity;
    const char *subject;
    Text what;
    size_t clauses; /* in `what` */
    Place places[2];
    Culprit culprit;
} Change;

typedef struct TypeComparison {
    const Version *versions;
    Arena arena;
    VEC(TypePair) pairs;
    Dictionary known; /* from a pair to its number */
    VEC(PairEdge) edges;
    VEC(Change) changes;
} TypeComparison;

static inline const Shape *Comparison_shape(const TypeComparison *comparison, size_t pair,
                                            int side) {
    return Shape_of(comparison->versions[side].types, comparison->pairs.at[pair].types[side]);
}

/* pairs.c */

void Comparison_start(TypeComparison *comparison);
/* Goes on into a field of each side. With no form, that side stays as it is. */
void Comparison_step(TypeComparison *comparison, size_t from, const Form *const forms[2],
                     const uint32_t fields[2], size_t cause);
/* Returns its number. Under a pair that has a cause, it only makes that change worse. */
size_t Comparison_note(TypeComparison *comparison, Severity severity, Culprit culprit);

/* judge.c */

void Comparison_judge(TypeComparison *comparison, size_t pair);

#endif
