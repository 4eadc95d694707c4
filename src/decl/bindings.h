/* Immutable maps from names to what they denote. Every point of a program has its own, sharing
 * nearly all of it with its neighbours. NULL is the empty map. */
#ifndef DECL_BINDINGS_H
#define DECL_BINDINGS_H

#include "decl/decl.h"
#include "syntax/syntax.h"

typedef enum Space {
    SPACE_TYPE,
    SPACE_MODULE,
    SPACE_MODULE_TYPE,
    SPACE_EXTENSION,
    SPACE_GAP, /* nameless: an absent module was opened or included, so any name may exist */
    SPACE_COUNT
} Space;

typedef struct Binding {
    Space space;
    const Name *name;
    union {
        const Decl *decl;
        struct Lazy *module; /* a module type's is never forced: each use evaluates it anew */
        struct Extension *extension;
        struct Module *gap;
    };
} Binding;

typedef struct Bindings Bindings;
typedef VEC(const Binding *) BindingList;

const Bindings *Bindings_add(Arena *arena, const Bindings *older, Binding binding);
/* Where both have a name, `newer` wins. */
const Bindings *Bindings_merge(Arena *arena, const Bindings *older, const Bindings *newer);
const Binding *Bindings_find(const Bindings *bindings, Space space, const Name *name);
void Bindings_list(const Bindings *bindings, BindingList *list);

#endif
