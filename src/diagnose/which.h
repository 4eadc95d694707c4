/* Which of the loaded types a value fits, and which it nearly does. */
#ifndef DIAGNOSE_WHICH_H
#define DIAGNOSE_WHICH_H

#include "base/json.h"
#include "check/verdict.h"
#include "diagnose/probe.h"

typedef struct Candidate {
    const TypeExpr *expr;
    const Decl *decl; /* the user's declaration that it is made of, or NULL */
    TypeExpr **holes; /* its arguments, which are `_` until they are guessed */
    uint32_t hole_count;
    const Type *type;
    Tally tally;
    Probe probe;
    uint64_t reach; /* of a miss: how far it gets */
    size_t order;
} Candidate;

typedef VEC(Candidate) Candidates;

/* It must be freed before its Decls. */
typedef struct Which {
    Graph *graph;
    Types *types;
    Arena arena;
    size_t declaration_count;
    Candidates fitting; /* the most specific first */
    Candidates missing; /* the nearest first; only a few */
} Which;

/* False if interrupted. `which` must be freed either way. */
bool Which_find(Which *which, Graph *graph, Decls *decls);
void Which_free(Which *which);

/* which_report.c: whole lines, with at most `most` types that fit; and a JSON object's members. */
void Which_print(Text *out, const Which *which, size_t most);
void Which_write(Json *json, const Which *which);

#endif
