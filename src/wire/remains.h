/* Finds what remains of values whose magic number is lost: a header that is zeroed, altered or cut
 * short, or zero bytes where a value could start. */
#ifndef WIRE_REMAINS_H
#define WIRE_REMAINS_H

#include "wire/dump.h"

/* Puts each among the dump's values, as a damaged one. False if there is none. */
bool Remains_insert(Dump *dump);

#endif
