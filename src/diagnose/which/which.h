/* Which of the loaded types some values all fit, and which they nearly do. */
#ifndef DIAGNOSE_WHICH_WHICH_H
#define DIAGNOSE_WHICH_WHICH_H

#include "base/emit.h"
#include "diagnose/guess/probe.h"
#include "diagnose/guess/value_set.h"

typedef struct Candidate {
    const TypeExpr *expr;
    const Decl *decl; /* the user's declaration that it is made of, or NULL */
    TypeExpr **holes; /* its arguments, which are `_` until they are guessed */
    uint32_t hole_count;
    size_t identity; /* the same for two names of one type */
    SetTally result;
    const char *error; /* the limit or the bad declaration that stopped its check, or NULL */
    Probe probe;
    uint64_t reach; /* of a miss: how far it gets */
    size_t order;
} Candidate;

typedef VEC(Candidate) Candidates;

/* It must be freed before its Decls. */
typedef struct Which {
    ValueSet values;
    Decls *decls;
    Arena arena;
    size_t declaration_count;
    Candidates fitting;   /* the most specific first */
    Candidates misses;    /* the nearest first; only a few */
    Candidates vague;     /* the user's types that find no fault, but check almost nothing */
    Candidates undecided; /* the user's types that have an `error` */
} Which;

/* False if interrupted. `which` must be freed either way. */
bool Which_find(Which *which, Selection selection, Decls *decls);
void Which_free(Which *which);
/* Whether one of the user's types fits. */
bool Which_has_answer(const Which *which);

/* rank.c: the steps of Which_find that order its lists, and then shorten them. */
void Which_sort_fitting(Which *which);
void Which_rank(Which *which);

/* report.c: text lists only a few types of each kind, unless `lists_all`. */
void Which_emit(Emitter *emit, const Which *which, bool lists_all);

#endif
