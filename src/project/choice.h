/* Which file or library a module's name means. */
#ifndef PROJECT_CHOICE_H
#define PROJECT_CHOICE_H

#include "project/library.h"

/* Whether types/ has a module of the name that is sought. */
typedef enum BuiltIn {
    BUILT_IN_NONE,
    BUILT_IN_LIBRARY, /* Z, Num and their kin */
    BUILT_IN_STANDARD,
} BuiltIn;

typedef struct ModuleRequest {
    Index *index;
    const Name *name;
    Unit *from; /* NULL at the prompt */
    BuiltIn built_in;
} ModuleRequest;

/* With neither a unit nor a bundle, the name means the built-in module, or nothing. */
typedef struct Choice {
    Unit *unit;
    Bundle *bundle;
    const char *reason; /* completes "because ..." */
    const char *doubt;  /* a warning, if it is a guess */
} Choice;

static inline bool Choice_is_made(Choice choice) {
    return choice.unit != NULL || choice.bundle != NULL;
}

/* choice.c */
Choice Index_choose(ModuleRequest request);
/* What other libraries find in this one under the name. */
Choice Library_offer(ModuleRequest request, Library *library);
/* What would make the name known, if more can be said than to add -I. Else NULL. */
const char *Index_remedy(ModuleRequest request);

/* guess.c, for where the build says nothing */
Choice Index_guess(ModuleRequest request);
/* Whether the prompt sees into it: it is under -I, or in the project of the current folder. */
bool Folder_is_listed(const Index *index, const Folder *folder);
/* The best of the units of that name in the listed folders that `wrapper` wraps, if not NULL. */
Choice Index_rank(ModuleRequest request, const Name *wrapper);

/* installed.c */
/* Among the libraries that the user has not pointed at. */
Choice Index_choose_installed(ModuleRequest request);
/* An installed library that has a module of that name, or NULL. */
const Library *Index_find_installed(ModuleRequest request);
/* See Decls_find_compiler. */
const char *Index_find_compiler(Index *index, const char *magic, Error *error);

/* unit_files.c */
/* The file by which to name it. */
const char *Unit_path(const Unit *unit);
bool Unit_has_side(const Unit *unit, Side side);
/* The compiled file that holds a side, unless it is older than `source`, which may be NULL. */
const char *Unit_compiled(Index *index, Unit *unit, Side side, const Source *source);
/* Whether the compiler was given something else than the source, which may show that it was. */
bool Unit_is_preprocessed(Index *index, Unit *unit, bool looks_so);
/* The -open flags that it is compiled with, but for those of its own library's wrapping. */
const NameChain *Unit_opens(Index *index, Unit *unit);
/* For an interface that has none beside it. NULL if none is sure, and perhaps with a remedy. */
Unit *Unit_implementation(Index *index, Unit *unit, const char **remedy);

#endif
