/* What a dune file says about the names of modules. */
#ifndef DECL_DUNE_H
#define DECL_DUNE_H

#include "decl/name.h"

typedef struct DuneName {
    const Name *name;
    struct DuneName *next;
} DuneName;

typedef struct Dune {
    bool builds_modules; /* it has a library, an executable or a test */
    bool is_unwrapped;
    bool includes_subfolders;
    DuneName *libraries; /* capitalised */
    DuneName *opens;     /* from `-open M` among the flags, in order */
} Dune;

/* An unreadable file says nothing. */
Dune Dune_read(Names *names, const char *path);

#endif
