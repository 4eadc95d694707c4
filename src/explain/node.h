/* A value seen through a type. Where the type is absent or does not match, the blocks show raw. */
#ifndef EXPLAIN_NODE_H
#define EXPLAIN_NODE_H

#include "check/machine.h"

typedef struct View {
    Value *value;
    Graph *graph;
    Types *types;
    const Type *type; /* of the root, or NULL */
} View;

static inline View View_of_problem(const Problem *problem) {
    return (View){Graph_value(problem->graph), problem->graph, problem->types, problem->type};
}

typedef struct Node {
    Item item;
    const Type *type; /* NULL when raw */
    Match match;
    const Form *form; /* names and types the fields; NULL when they are raw */
} Node;

Node Node_of(const View *view, Item item, const Type *type);
Node Node_root(const View *view);

bool Node_is_wrapper(const Node *node);

/* The physical fields, hidden ones and flat floats included. A wrapper has one: the same item. */
uint64_t Node_field_count(const Node *node);
Node Node_field(const View *view, const Node *node, uint64_t index);

/* What an item is, with no type: "the integer 1", "a block of tag 0 with 2 fields". */
void Item_describe(Text *out, const Value *value, const Item *item);
/* "byte 26", or "byte 6 of the decompressed body". */
void Item_print_offset(Text *out, const Value *value, const Item *item);

#endif
