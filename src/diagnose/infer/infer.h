/* Declarations for a value whose type is unknown. */
#ifndef DIAGNOSE_INFER_INFER_H
#define DIAGNOSE_INFER_INFER_H

#include "diagnose/guess/value_set.h"

/* Adds OCaml source that declares a type `root`. Each value has been checked against that very
 * text, as `release` reads it, and *verdict is "fits", or "partial" if one holds closures or
 * objects. */
bool Infer_declarations(Text *out, Selection selection, Release release, Verdict *verdict,
                        Error *error);

#endif
