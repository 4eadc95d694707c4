/* Says what is wrong with a file, and what probably happened to it. */
#ifndef WIRE_DAMAGE_H
#define WIRE_DAMAGE_H

#include "wire/dump.h"

/* "damaged"; or, of a value that may be sound, "refused" or "unreadable". */
const char *Damage_name(const Damage *damage);

/* Both fill `error` with the file, the byte offset and the cause, and return false. */
bool Damage_explain(const Dump *dump, const Value *damaged, Error *error);
bool Damage_explain_no_value(const Dump *dump, Error *error);

#endif
