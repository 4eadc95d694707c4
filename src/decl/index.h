/* Which modules the folders hold, and which of them a name means. No source is read here. */
#ifndef DECL_INDEX_H
#define DECL_INDEX_H

#include "decl/dune.h"
#include "decl/syntax.h"

typedef struct Folder Folder;

typedef enum Side {
    SIDE_INTERFACE,
    SIDE_IMPLEMENTATION,
} Side;

/* A compilation unit: foo.mli, foo.ml, or both. */
typedef struct Unit {
    const Name *name;
    Folder *folder; /* NULL for a shipped one */
    const char *paths[2];
    bool is_opened;
    struct Unit *namesake;
    struct Unit *neighbour;
    struct UnitState *state; /* the resolver's */
} Unit;

struct Folder {
    const char *path;
    const Name *name; /* as a module */
    Folder *parent;
    Folder *children;
    Folder *sibling;
    Unit *units;
    uint32_t root; /* which -I folder it is under, from 1; or 0 */
    uint32_t depth;
    bool is_scanned;
    bool is_copy;       /* under _build or _opam */
    bool is_of_shipped; /* the real sources of a library that types/ describes */
    Dune dune;
    Folder *owner; /* the folder whose dune file builds this one's modules, if any */
    struct Lazy *module;
    uint32_t generation; /* of `module` */
};

/* Start with {.names = names}. */
typedef struct Index {
    Names *names;
    Dictionary folders;   /* by device and inode */
    Dictionary units;     /* by name: a chain of namesakes */
    Dictionary libraries; /* folders, by the names in their dune files */
    Dictionary plain;     /* folders with no dune file, by their own names */
    VEC(Folder *) queue;  /* the folders under -I, breadth first */
    size_t indexed;
    uint32_t root_count;
    VEC(Unit *) all_units;
} Index;

void Index_free(Index *index);
bool Index_add_root(Index *index, const char *path, Error *error);
/* The unit of a file that the user names, which is marked as opened. */
Unit *Index_add_file(Index *index, const char *path, Side *side);
/* Walks the roots that were added since the last call. False if interrupted. */
bool Index_complete(Index *index);
/* Lists one folder, once. */
void Index_scan(Index *index, Folder *folder);

typedef struct Choice {
    Unit *unit;
    bool is_direct;    /* a compiler would find it under this name: no library wraps it */
    const Unit *rival; /* another that is as likely to be meant */
} Choice;

/* `from` is the unit that uses the name, or NULL at the prompt. */
Choice Index_choose(Index *index, const Name *name, const Unit *from);
/* For an interface that has none beside it, an implementation elsewhere. NULL if none is sure. */
Unit *Index_implementation(const Index *index, const Unit *unit);

static inline void *Index_get(const Dictionary *dictionary, const Name *name) {
    return Dictionary_get(dictionary, &name->id, sizeof name->id);
}

static inline void Index_put(Dictionary *dictionary, const Name *name, void *value) {
    Dictionary_put(dictionary, &name->id, sizeof name->id, value);
}

#endif
