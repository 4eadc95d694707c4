/* One message: its header, and its body, decompressed and indexed. */
#ifndef WIRE_MESSAGE_H
#define WIRE_MESSAGE_H

#include "wire/value.h"

bool Message_has_magic(const uint8_t *bytes);

/* Reads the message whose magic is at value->offset. `*allowance` is how many bytes may still be
 * decompressed, and goes down. */
void Message_read(Value *value, const Bytes *file, uint64_t *allowance);

/* Whether a writer could have made this header: if not, the magic is probably there by chance. */
bool Message_is_plausible(const Value *value);

#endif
