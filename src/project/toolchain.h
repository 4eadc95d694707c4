/* What the user's own OCaml tools can tell. They only read: nothing is built. */
#ifndef PROJECT_TOOLCHAIN_H
#define PROJECT_TOOLCHAIN_H

#include "base/release.h"
#include "syntax/name.h"
#include "syntax/source.h"

/* Start with {.names = names}. */
typedef struct Toolchain {
    Names *names;
    bool may_run;       /* without it no process is started */
    const char *folder; /* once asked for; "" if unknown */
    Release release;
} Toolchain;

/* The folder of the standard library. NULL if it is not known. */
const char *Toolchain_folder(Toolchain *toolchain);
/* That of the installed compiler, or else a recent one. */
Release Toolchain_release(Toolchain *toolchain);

/* The text of a .cmt or .cmti, or the signature in a .cmi. The error includes its remedy. */
const Source *Toolchain_text(Toolchain *toolchain, const char *compiled, Error *error);
/* The -open flags with which a .cmt or .cmti was compiled, in order. */
const NameChain *Toolchain_opens(Toolchain *toolchain, const char *compiled);

#endif
