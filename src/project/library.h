/* Libraries as dune files and installed packages describe them, and what each can see. */
#ifndef PROJECT_LIBRARY_H
#define PROJECT_LIBRARY_H

#include "project/index.h"

/* library.c */
Library *Library_new(Index *index, LibraryKind kind, Folder *folder, const char *name,
                     const char *described_in);
/* Lets `(libraries ...)` call it by this name. */
void Library_register(Index *index, Library *library, const char *name);
/* In the projects and under -I, else where findlib looks. `user` may be NULL. NULL if nowhere. */
Library *Library_named(Index *index, const char *name, const Library *user);
/* The libraries whose modules it may name, nearest first, beginning with itself. */
const LibraryList *Library_visible(Index *index, Library *library);
/* The virtual library that it implements, or NULL. */
Library *Library_implemented(Index *index, const Library *library);
/* One of its units, wrapped or not. NULL if it has none of that name. */
Unit *Library_find(Index *index, Library *library, const Name *name);

/* NULL if nothing says how it is built. */
Library *Unit_library(Index *index, Unit *unit);
/* The module that other libraries reach it through. NULL if they need none. */
const Name *Unit_wrapper(Index *index, Unit *unit);
void Bundle_list(Index *index, const Bundle *bundle, UnitList *units, FolderList *subfolders);

/* dune.c */
void Dune_read(Index *index, Folder *folder);
/* Whether dune leaves that subfolder alone. */
bool Dune_ignores(const Folder *folder, const char *name);
/* The folder whose stanzas build this one's modules, or NULL. */
Folder *Dune_owner(Folder *folder);
/* Whether the subfolders of an owner are modules of their own. */
bool Dune_is_qualified(const Folder *owner);
bool Dune_builds(const Library *library, const Name *module);
/* Its -open flags, in order. */
const NameChain *Dune_opens(Index *index, const Library *library);

/* package.c */
/* The libraries of its dune-package or META, if it has one. */
void Package_read(Index *index, Folder *folder);
/* Reads the installed package of that name, if findlib would find one. */
void Package_seek(Index *index, const char *name, const Library *user);
void Package_read_all(Index *index);

/* meta.c */
/* A META file or findlib.conf, as ((variable value) ... (package name ...) ...). */
Sexp *Meta_read(Arena *arena, const char *path);

#endif
