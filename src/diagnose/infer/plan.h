/* How the sorts of a finished hypothesis are written as OCaml types. */
#ifndef DIAGNOSE_INFER_PLAN_H
#define DIAGNOSE_INFER_PLAN_H

#include "diagnose/infer/hypothesis.h"

/* The first types are named by one letter each. */
enum {
    LETTERS = 26
};

/* The kind of OCaml type that a sort is written as. */
typedef enum Reading {
    READING_BASE, /* integers, or a leaf */
    READING_LIST,
    READING_OPTION,
    READING_ARRAY,
    READING_TABLE, /* a Hashtbl.t: its parts are the key and the value */
    READING_TUPLE,
    READING_EXCEPTION,
    READING_ROW,
    READING_RECORD,
    READING_FLAT_RECORD,
    READING_VARIANT,
} Reading;

/* How one sort will be written. */
typedef struct Draft {
    SortId id;
    Sort sort;
    Reading reading;
    VEC(Case) cases; /* in order of key; `slots` is an index in `parts` */
    Indices parts;   /* drafts; what only identifies a tag or an exception is left out */
    uint32_t uses;
    uint32_t weight; /* of its text where it is used; 0 until that is known */
    bool is_named;
    bool is_wrapped;   /* an array or a table of itself, which needs a constructor around it */
    uint32_t name;     /* 0 is `root` */
    bool is_singleton; /* a list whose tails are all [] */
} Draft;

/* Draft 0 is the root. */
typedef struct Plan {
    Hypothesis *hypothesis;
    VEC(Draft) drafts;
    Table draft_of_sort; /* plus 1 */
    uint32_t name_count;
} Plan;

void Plan_make(Plan *plan, Hypothesis *hypothesis);
void Plan_free(Plan *plan);

/* expression.c */

/* What is only a guess in a line of a declaration: a set of bits. */
typedef uint32_t Doubts;

/* A type, or with `is_capital` the stem of its constructors. */
void Draft_print_name(Text *out, const Draft *draft, bool is_capital);

typedef enum DraftRole {
    DRAFT_USED,     /* by its name, if it has one */
    DRAFT_ARGUMENT, /* likewise, of a constructor: a tuple is in parentheses */
    DRAFT_DEFINED,  /* what its name abbreviates */
} DraftRole;

void Draft_print(Text *out, const Plan *plan, const Draft *draft, DraftRole role, Doubts *doubts);
/* A comment, if there are any. */
void Doubts_print(Text *out, Doubts doubts);

/* print.c: the declarations, in whole lines. */
void Plan_print(Text *out, const Plan *plan);

#endif
