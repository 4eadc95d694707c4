/* One message: its header, and its body, decompressed and indexed. */
#ifndef WIRE_MESSAGE_H
#define WIRE_MESSAGE_H

#include "wire/foreign.h"

bool Message_has_magic(const uint8_t *bytes);

/* Whatever the magic number. */
Header Message_small_header(const uint8_t *bytes);

/* Of the message that begins `bytes`, its header included; 0 if none does. While that header is not
 * all present, it is a length that would tell more, and `*header` is of no use. */
uint64_t Message_length(const uint8_t *bytes, uint64_t present, Header *header);

/* Reads the message whose magic is at value->offset. `*allowance` is how many bytes may still be
 * decompressed, and goes down. */
void Message_read(Value *value, const Bytes *file, uint64_t *allowance, ForeignSearch *foreign);
/* The same, up to where its body is at hand. */
void Message_skim(Value *value, const Bytes *file, uint64_t *allowance);

/* Whether a writer could have made this header: if not, the magic is probably there by chance. */
bool Message_is_plausible(const Header *header);

#endif
