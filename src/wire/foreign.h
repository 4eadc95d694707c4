/* The custom blocks of other libraries. The format does not say how long one is, so its length
 * comes from the user, from a table of libraries, or from a search. */
#ifndef WIRE_FOREIGN_H
#define WIRE_FOREIGN_H

#include "wire/value.h"

/* `setting` is NAME=BYTES. Like limits, these belong to the thread; they hold for the dumps that
 * are opened afterwards. */
bool Foreign_declare(const char *setting, Error *error);
/* NULL past the last. */
const CustomLength *Foreign_declared(size_t index);

/* The length of a payload, of which `room` bytes are there; false if nothing tells it. */
bool Foreign_length(const Value *value, const char *name, const uint8_t *payload, uint64_t room,
                    uint64_t *length);
/* The library that writes blocks of that name, or NULL. */
const char *Foreign_library(const char *name);

/* Whether the value only decodes by a length that was inferred. Its name may then be damage. */
bool Foreign_is_guessed(const Value *value);

/* What the values of one file share. Zeroed, it is ready; free `found`. */
typedef struct ForeignSearch {
    CustomLengths found;
    uint64_t work;
} ForeignSearch;

/* Index_build, with the declared lengths; then, for blocks that are still unknown, with the only
 * lengths that make the value decode to its header's totals. */
void Foreign_build_index(Value *value, ForeignSearch *file);

#endif
