/* Declarations for a value whose type is unknown. */
#ifndef DIAGNOSE_INFER_H
#define DIAGNOSE_INFER_H

#include "check/machine.h"

/* Adds OCaml source that declares a type `root`. The value has been checked against that very text,
 * and *verdict is "fits", or "partial" if it holds closures or objects. False if interrupted. */
bool Infer_declarations(Text *out, Graph *graph, Verdict *verdict, Error *error);

#endif
