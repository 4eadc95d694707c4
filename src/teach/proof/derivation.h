/* The program e that Check returns, together with its typing derivation in the paper's ⊤ system.
 * The rules follow the syntax, so one tree is both: each node is a subterm with its type. */
#ifndef TEACH_PROOF_DERIVATION_H
#define TEACH_PROOF_DERIVATION_H

#include "view/node.h"

/* p : τ, or r : τ */
typedef struct Assumption {
    SharedId name;
    const Type *type;
} Assumption;

typedef enum Construct {
    CONSTRUCT_LITERAL, /* `item` */
    CONSTRUCT_DATA,    /* built as `form` says, from the premises; `label` is its constructor */
    CONSTRUCT_RAW,     /* Block(tag, …), where the type does not say what is inside */
    /* The rest are about sharing, and have no item. */
    CONSTRUCT_ROOTS, /* the tuple of a component's roots, which is no block */
    CONSTRUCT_SHARE, /* the p that is `name` */
    CONSTRUCT_BACK,  /* the r that is `name` */
    CONSTRUCT_LET,   /* its premises are what it binds, then its body */
    CONSTRUCT_FIX,
} Construct;

/* Γ̄ ⊢ e : type, where Γ̄ is what the lets and fixes around it assume. */
typedef struct Judgement {
    Construct construct;
    Rule rule;
    const Type *type;
    Item item;
    const Form *form;
    const char *label;
    SharedId name;
    size_t assumption_count;
    Assumption *assumptions;
    size_t premise_count;
    struct Judgement **premises;
} Judgement;

typedef struct Derivation {
    View view;
    Judgement *root;
    uint64_t size;
    bool is_beyond_check; /* a fix assumes more than is asked of it: Check rejects it */
    Node unchecked; /* if it has a type, a part taken on trust: the program is then no proof */
    Arena arena;
} Derivation;

typedef enum SearchResult {
    SEARCH_FOUND,
    SEARCH_NONE, /* the ⊤ system does not give the value that type */
    SEARCH_CODE, /* it holds a function, which no program of values can write */
    SEARCH_TOO_LARGE,
    SEARCH_STOPPED,
} SearchResult;

/* Gives each let and fix the least general types that serve all their pointers. Where Check
 * succeeds these are the types of its Γ̄. Unless found, `error` says why, in the given notation.
 * The derivation is to be freed in every case. */
SearchResult Derivation_find(Derivation *derivation, const View *view, uint64_t most,
                             Notation notation, Error *error);
void Derivation_free(Derivation *derivation);

#endif
