/* The one pass that validates a body and records where its objects are. */
#ifndef WIRE_INDEX_H
#define WIRE_INDEX_H

#include "wire/value.h"

/* `value` has its header and body, of which `length` bytes are present. Afterwards the first
 * `length` bytes are safe to decode unchecked; damage already noted is kept. */
void Index_build(Value *value);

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
