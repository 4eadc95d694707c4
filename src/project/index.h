/* Which modules and libraries the folders hold. No OCaml source is read here. */
#ifndef PROJECT_INDEX_H
#define PROJECT_INDEX_H

#include "project/sexp.h"
#include "project/toolchain.h"

typedef struct Folder Folder;
typedef struct Library Library;
typedef VEC(Library *) LibraryList;

typedef enum Side {
    SIDE_INTERFACE,
    SIDE_IMPLEMENTATION,
} Side;

/* A compilation unit: foo.mli, foo.ml, or what was compiled from them. */
typedef struct Unit {
    const Name *name;
    Folder *folder;          /* NULL for a shipped one */
    const char *paths[2];    /* by side */
    const char *compiled[2]; /* a .cmti and a .cmt in the same folder */
    const char *signature;   /* a .cmi */
    const char *generator;   /* a .mll, .mly or .re, which only the build can read */
    const Name *wrapper;     /* Lib, if it was compiled as Lib__Foo */
    bool is_opened;          /* the user gave its file with -t */
    Library *library;        /* see Unit_library */
    struct Unit *namesake;   /* the next of the same name */
    struct Unit *neighbour;  /* the next in the same folder */
    struct UnitState *state; /* the resolver's */
} Unit;

typedef VEC(Unit *) UnitList;

/* A library or a folder, seen as a module that holds its units. */
typedef struct Bundle {
    const Name *name;
    Folder *folder;
    Library *library;    /* NULL for a folder */
    struct Lazy *module; /* the resolver's, with its generation */
    uint32_t generation;
} Bundle;

typedef enum LibraryKind {
    LIBRARY_OF_DUNE,
    LIBRARY_PROGRAM, /* dune's executables and tests */
    LIBRARY_INSTALLED,
} LibraryKind;

struct Library {
    LibraryKind kind;
    const char *name;
    const char *described_in; /* a dune file, a dune-package or a META */
    Bundle bundle;
    const Name *wrapper; /* NULL if it is not wrapped, or only its files' names tell */
    const Sexp *fields;  /* of its stanza or its entry in a dune-package */
    NameChain *requires;
    NameChain *reexports;
    bool may_require_more; /* through a ppx, a `select` or a variable */
    Library *next;         /* in its folder */

    /* Worked out by Library_visible. */
    LibraryList visible;
    const char *lost; /* a library that it needs and that is nowhere */
    uint32_t generation;
};

struct Folder {
    const char *path;
    const char *name; /* the last part of its path, or of its real one if that is . or .. */
    Bundle bundle;
    Folder *parent;
    Folder *children;
    Folder *sibling;
    Unit *units;
    Library *libraries;
    const Sexp *stanzas; /* of its dune file */
    const Sexp *project; /* of its dune-project */
    uint32_t rank;       /* among the -I folders, from 1; or 0 */
    bool is_project;
    bool is_queued;
    bool is_scanned;
    bool is_package_read;
    bool has_compiled;
    bool is_copy;       /* under _build or _opam */
    bool is_data;       /* dune does not look into it */
    bool is_of_shipped; /* the real files of a library that types/ describes */
    bool are_opens_known;
    const NameChain *opens; /* with which its compiled files were made */
};

typedef VEC(Folder *) FolderList;

typedef struct Index {
    Names *names;
    Arena *arena; /* that of the names */
    Toolchain toolchain;
    Dictionary folders; /* by device and inode */
    Dictionary units;   /* by name: a chain of namesakes */
    Dictionary named;   /* by each name that `(libraries ...)` may use: a LibraryChain */
    UnitList all_units;
    LibraryList libraries;
    FolderList starts; /* those that the user named, around which projects are sought */
    size_t started;
    FolderList queue; /* the folders under -I and in projects, breadth first */
    size_t indexed;
    uint32_t root_count;
    uint32_t generation; /* goes up when a new folder may change what a library's name means */
    bool uses_current_folder;
    Folder *current; /* the current folder, if it is in a dune project */
    NameChain *search_path;
    bool has_read_all_packages;
    bool shows_compiler; /* the prompt sees all of the installed compiler-libs */
    VEC(const char *) warnings;
} Index;

typedef struct LibraryChain {
    Library *library;
    const struct LibraryChain *next;
} LibraryChain;

/* index.c */
void Index_init(Index *index, Names *names);
void Index_free(Index *index);
bool Index_add_root(Index *index, const char *path, Error *error);
/* The unit of a file that the user names, which is marked as opened. */
Unit *Index_add_file(Index *index, const char *path, Side *side);
/* Walks the folders and projects that were added since the last call. False if interrupted. */
bool Index_complete(Index *index);

/* folder.c */
/* One Folder however it is reached. Sets errno if there is none. */
Folder *Folder_at(Index *index, const char *path);
Unit *Folder_unit(Index *index, Folder *folder, const Name *name);
/* NULL if it has none. */
Unit *Folder_find(const Index *index, const Folder *folder, const Name *name);
/* Whether one of its units was compiled as Wrapper__Foo. */
bool Folder_has_wrapper(const Folder *folder, const Name *wrapper);
/* Lists its files, once; and appends the names of its folders to `subfolders`, unless NULL. */
void Folder_scan(Index *index, Folder *folder, NameChain **subfolders);
/* Adds the sources that the build has made for it. */
void Folder_scan_generated(Index *index, Folder *folder);
/* The nearest -I folder that holds it; the nearest dune project; the outermost. Or NULL. */
const Folder *Folder_root(const Folder *folder);
const Folder *Folder_project(const Folder *folder);
const Folder *Folder_workspace(const Folder *folder);
/* Its counterpart under _build/default. NULL outside a dune project. */
const char *Folder_build_path(Index *index, const Folder *folder);
/* A folder holds itself. */
bool Folder_holds(const Folder *outer, const Folder *inner);
/* One more than the depth of the deepest folder that holds both; 0 if none does. */
int64_t Folder_kinship(const Folder *a, const Folder *b);

static inline void *Index_get(const Dictionary *dictionary, const Name *name) {
    return Dictionary_get(dictionary, &name->id, sizeof name->id);
}

static inline void Index_put(Dictionary *dictionary, const Name *name, void *value) {
    Dictionary_put(dictionary, &name->id, sizeof name->id, value);
}

#endif
