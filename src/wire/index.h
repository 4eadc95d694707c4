/* The one pass that validates a body and records where its objects are. */
#ifndef WIRE_INDEX_H
#define WIRE_INDEX_H

#include "wire/value.h"

typedef struct Decoding {
    bool is_whole; /* the root item came to its end, whatever the header says */
    uint64_t words;
} Decoding;

/* `value` has its header and body, of which `length` bytes are present. Afterwards the first
 * `length` bytes are safe to decode unchecked; damage already noted is kept. */
Decoding Index_build(Value *value);

/* Undoes it, and forgets the damage. */
void Index_forget(Value *value);

/* Keeps the first damage noted. */
void Index_note_damage(Value *value, DamageKind kind, uint64_t offset, const char *format, ...)
    PRINTF_LIKE(4);

static inline void Positions_set(Positions positions, size_t index, uint64_t position) {
    positions.low[index] = (uint32_t)position;
    if (positions.high != NULL)
        positions.high[index] = (uint8_t)(position >> 32);
}

void Positions_resize(Positions *positions, size_t count, uint64_t body_length);

#endif
