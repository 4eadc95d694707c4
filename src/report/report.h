/* Verdicts, explained, in whole lines. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "base/emit.h"
#include "view/path.h"

/* The verdict of a machine at its end: the failure, or each unchecked type; and who can read the
 * value. `type_text` is the type as the user wrote it, or NULL. */
void Report_emit(Emitter *emit, Machine *machine, const char *type_text);

/* One failed step, as the object `key`: "fails at", expected, found, in. */
void Report_emit_failure(Emitter *emit, const char *key, Machine *machine, const Step *step);

/* A place in a source file: in text, with its line. */
void Report_emit_place(Emitter *emit, const char *key, Place place);

/* Where the type that a step expects is written, and in which declaration; the place has no source,
 * and *decl is NULL, if it is in none. `decl` may be NULL. */
Place Report_declaration(const Machine *machine, const Step *step, const Decl **decl);

#endif
