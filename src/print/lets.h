/* The shared objects that a printed value meets, and the order in which to bind those that it
 * meets more than once. */
#ifndef PRINT_LETS_H
#define PRINT_LETS_H

#include "view/node.h"

/* An object has several lets only if its text differs from one of its types to another. */
typedef struct Let {
    const Type *type;
    const Type *general; /* the ∧ of all its types */
    ObjectId object;
    uint32_t uses;
    uint32_t depth; /* the least at which it was met */
    uint32_t run;   /* likewise: the elements before it, if it is a list's tail */
    uint32_t next_copy;
    uint32_t first_edge;
    uint32_t edge_count;
    uint8_t copy;
    bool is_open; /* written out, not elided */
    bool is_surveyed;
} Let;

/* Start with {.view = view}. */
typedef struct Lets {
    const View *view;
    VEC(Let) all;
    Table by_object;
    Table by_type;
    Indices queue;
    size_t surveyed;
    Indices edges;
} Lets;

/* One `let` or `let rec`: `count` consecutive members of an order. */
typedef struct LetGroup {
    uint32_t count;
    bool is_recursive;
} LetGroup;

typedef struct LetOrder {
    Indices members;
    VEC(LetGroup) groups;
} LetOrder;

void Lets_free(Lets *lets);

/* Notes a use inside the let being surveyed, or before the first inside the body. */
void Lets_meet(Lets *lets, const Node *node, uint32_t depth, uint32_t run, bool is_open);
/* The next open let whose own uses are still to be noted. False when there is none. */
bool Lets_next_to_survey(Lets *lets, Let *let);

/* The let of a node that was met, if that is bound to a name; else NULL. */
const Let *Lets_named(const Lets *lets, const Node *node);

/* The named lets, each after those that it uses. The caller frees both vectors. */
LetOrder Lets_order(const Lets *lets);

#endif
