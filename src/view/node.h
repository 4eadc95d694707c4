/* A value seen through a type. Where the type is absent or does not match, the blocks show raw. */
#ifndef VIEW_NODE_H
#define VIEW_NODE_H

#include "check/machine.h"

struct View;

/* Gives a type to an item that has none, or NULL. */
typedef struct TypeGuess {
    const Type *(*of_item)(struct TypeGuess *guess, const struct View *view, const Item *item);
} TypeGuess;

typedef struct View {
    Value *value;
    Graph *graph;
    Types *types;
    const Type *type; /* of the root, or NULL */
    TypeGuess *guess; /* asked only when there is no type; or NULL */
} View;

/* Whether the types of its nodes are only guesses. */
static inline bool View_guesses(const View *view) {
    return view->guess != NULL && view->type == NULL;
}

static inline View View_of_problem(const Problem *problem) {
    return (View){Graph_value(problem->graph), problem->graph, problem->types, problem->type, NULL};
}

/* An item with the type that is asked of it. */
typedef struct Node {
    Item item;
    const Type *type; /* NULL when raw */
    Match match;
    const Form *form; /* names and types the fields; NULL when they are raw */
} Node;

Node Node_of(const View *view, Item item, const Type *type);
Node Node_root(const View *view);

static inline bool Node_is(const Node *node, FormKind kind) {
    return node->form != NULL && node->form->kind == kind;
}

/* It is not of its type, and so shows raw. */
static inline bool Node_is_mismatch(const Node *node) {
    return node->match.fault != FAULT_NONE && node->form == NULL;
}

/* A wrapper takes no room: an unboxed constructor, a forced lazy value, one of a type's layouts. */
static inline bool Node_is_wrapper(const Node *node) {
    return node->form != NULL && Form_is_wrapper(node->form);
}

/* What is left inside all the wrappers. They always end. */
Node Node_unwrap(const View *view, Node node);

/* The physical fields, hidden ones and flat floats included. A wrapper has one: the same item. */
uint64_t Node_field_count(const Node *node);
Node Node_field(const View *view, const Node *node, uint64_t index);

/* What an item is, with no type: "the integer 1", "a block of tag 0 with 2 fields". */
void Item_describe(Text *out, const Value *value, const Item *item);
/* "byte 26", or "byte 6 of the decompressed body". */
void Item_print_offset(Text *out, const Value *value, const Item *item);

#endif
