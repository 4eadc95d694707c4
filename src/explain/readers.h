/* The part of a verdict that says which OCaml can read the value. */
#ifndef EXPLAIN_READERS_H
#define EXPLAIN_READERS_H

#include "base/json.h"
#include "check/machine.h"

/* Labelled lines; none if any release from 4.03 on will do. After a failure that is due to the
 * release, they name the option with which it would not fail. */
void Readers_print(Text *out, Machine *machine);
/* The line that names them. */
void Readers_print_releases(Text *out, Releases readers);
/* As members of an open JSON object. */
void Readers_write(Json *json, Machine *machine);

/* "oldest_ocaml" and "newest_ocaml", each null if there is no such bound. */
void Readers_write_bounds(Json *json, Releases releases);

#endif
