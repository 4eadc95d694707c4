/* A value's bytes, with what each of them means. The printers add whole lines. */
#ifndef REPORT_HEX_H
#define REPORT_HEX_H

#include "base/text.h"
#include "wire/dump.h"

/* The number by which a position of the body is shown: its offset in the file, or in a
 * decompressed body the position itself. */
uint64_t Hex_address(const Value *value, uint64_t position);

/* How many bytes go on a line of so many columns. */
uint32_t Hex_row_length(size_t columns);
/* An address, then up to `length` bytes from that position in hexadecimal and as text. Those from
 * `marked` to `marked_end` are highlighted. */
void Hex_print_row(Text *out, const Value *value, uint64_t position, uint32_t length,
                   uint64_t marked, uint64_t marked_end);
/* Which of the bytes of such a row is nearest to a column. */
uint32_t Hex_byte_at_column(uint32_t length, size_t column);
/* Where the two digits of one of them begin. */
size_t Hex_column_of_byte(uint32_t byte);

/* Each field of the header. */
void Hex_print_header(Text *out, const Dump *dump, const Value *value);

/* An item's own bytes, on about `most_lines` lines at most, and what they say. */
void Hex_print_item(Text *out, Value *value, Cursor at, uint64_t most_lines);
/* What those bytes say, with no newline. */
void Hex_describe(Text *out, Value *value, const Item *item);

/* A gap's bytes from an offset within it, on about `most_lines` lines at most. */
void Hex_print_gap(Text *out, const Dump *dump, Gap gap, uint64_t from, uint64_t most_lines);

/* The first bytes of a damaged value that do not decode, if the file has any. */
void Hex_print_undecoded(Text *out, const Dump *dump, const Value *value);

#endif
