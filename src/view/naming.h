/* The names of constructors and fields, and what OCaml needs before them to find them. */
#ifndef VIEW_NAMING_H
#define VIEW_NAMING_H

#include "view/node.h"

/* A stretch of a declaration's name or of the file, with no NUL at its end. */
typedef struct Identifier {
    const char *bytes;
    size_t length;
} Identifier;

/* The constructor or tag that a node is built with, without a backquote; of length 0 if none.
 * For an exception it is the name in the file, unless that is no OCaml name. */
Identifier Naming_constructor(const View *view, const Node *node);

/* "Types." for Types.signature; of length 0 for a type with no module. */
Identifier Naming_module(const Type *type);

/* What a name needs in order to mean the right declaration. */
typedef enum Reach {
    REACH_BARE = 1,
    REACH_QUALIFIED,
    REACH_BY_TYPE, /* hidden by a later declaration: only a type annotation finds it */
} Reach;

/* How the constructor `name` of a node's type is reached; with no name, its fields. */
Reach Naming_reach(const View *view, const Node *node, Identifier name);

/* "\#" for a field that was declared as a raw identifier, and may be a keyword; else "". */
const char *Naming_raw_prefix(const Field *field);

#endif
