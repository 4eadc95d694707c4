/* The part of a verdict that says which OCaml can read the value. */
#ifndef REPORT_READERS_H
#define REPORT_READERS_H

#include "base/emit.h"
#include "check/machine.h"

/* Labelled lines; none if any release from 4.03 on will do. After a failure that is due to the
 * release, they name the option with which it would not fail. */
void Readers_emit(Emitter *emit, Machine *machine);
/* Only the line that names them. */
void Readers_say(Emitter *emit, Releases readers);
/* The data "oldest_ocaml" and "newest_ocaml", each null if there is no such bound. */
void Readers_emit_bounds(Emitter *emit, Releases releases);

#endif
