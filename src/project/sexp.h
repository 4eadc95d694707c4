/* The S-expressions of dune's files. Every function accepts NULL, the empty sequence. */
#ifndef PROJECT_SEXP_H
#define PROJECT_SEXP_H

#include "base/memory.h"

typedef struct Sexp {
    const char *atom; /* NULL for a list */
    struct Sexp *items;
    struct Sexp *next;
} Sexp;

/* A file that is missing or unreadable is empty, and parentheses close at its end. */
Sexp *Sexp_read(Arena *arena, const char *path);

bool Sexp_is(const Sexp *sexp, const char *atom);
/* Whether it is (name ...). */
bool Sexp_is_field(const Sexp *sexp, const char *name);
/* The first (name ...) of a sequence. */
const Sexp *Sexp_find(const Sexp *sequence, const char *name);
/* What follows the name there. */
const Sexp *Sexp_field(const Sexp *sequence, const char *name);
/* The first of that, if it is an atom. */
const char *Sexp_word(const Sexp *sequence, const char *name);

/* Membership in a set such as `:standard \ a b`. */
typedef struct SetQuery {
    const char *name;
    bool is_standard;
    bool (*matches)(const char *element, const char *name);
} SetQuery;

bool Sexp_holds(const Sexp *set, const SetQuery *query);

#endif
