/* What the recognisers of containers share. Nothing here reads outside the file. */
#ifndef WIRE_FRAMING_H
#define WIRE_FRAMING_H

#include "wire/dump.h"

bool Framing_has(const Dump *dump, uint64_t offset, uint64_t length);
bool Framing_says(const Dump *dump, uint64_t offset, const char *text);
/* Big-endian; UINT64_MAX past the end. */
uint64_t Framing_number(const Dump *dump, uint64_t offset, unsigned length);
/* Of the run of bytes from `offset` that are among `allowed`, up to `most`. */
size_t Framing_span(const Dump *dump, uint64_t offset, const char *allowed, size_t most);
bool Framing_has_extension(const Dump *dump, const char *extension);

/* The number of the first value at or after an offset; the count of values if there is none. */
size_t Framing_value_from(const Dump *dump, uint64_t offset);
/* UINT64_MAX for a value that is not there. */
uint64_t Framing_begin(const Dump *dump, size_t value);
uint64_t Framing_end(const Dump *dump, size_t value);

/* ITEM_MISSING for a value that is only skimmed. */
Item Framing_root(const Value *value);

/* Returns true. */
bool Framing_name(Dump *dump, const char *format, ...) PRINTF_LIKE(2);
/* Does nothing for a value that is not there. */
void Framing_label(Dump *dump, size_t value, const char *format, ...) PRINTF_LIKE(3);
/* From the first value on. `labels` ends with NULL. */
void Framing_label_each(Dump *dump, const char *const *labels);
void Framing_label_rest(Dump *dump, size_t first, const char *label);

/* Each returns whether the file is of one of its formats, and changes nothing otherwise. */
bool Container_of_compiler(Dump *dump);
bool Container_of_executable(Dump *dump);
bool Container_of_coq(Dump *dump);

#endif
