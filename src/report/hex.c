#include "report/hex.h"

#include "print/show.h"
#include "wire/code.h"

#include <inttypes.h>

enum {
    ADDRESS_COLUMNS = 10,
    ITEM_ROW = 9, /* a code and eight bytes */
    MEANING_COLUMN = ADDRESS_COLUMNS + 3 * ITEM_ROW + 1,
    STRING_BYTES = 20,
    UNDECODED_ROWS = 4
};

uint64_t Hex_address(const Value *value, uint64_t position) {
    return value->header.kind == HEADER_COMPRESSED ? position : Value_file_offset(value, position);
}

static void print_address(Text *out, uint64_t address) {
    Text_styled(out, STYLE_DIM, "%*" PRIu64 " ", ADDRESS_COLUMNS - 2, address);
}

uint32_t Hex_row_length(size_t columns) {
    uint32_t length = 32;
    while (length > 2 && ADDRESS_COLUMNS + 1 + 4 * (size_t)length > columns)
        length /= 2;
    return length;
}

void Hex_print_row(Text *out, const Value *value, uint64_t position, uint32_t length,
                   uint64_t marked, uint64_t marked_end) {
    const uint64_t end = position + length < value->length ? position + length : value->length;
    print_address(out, Hex_address(value, position));
    for (uint64_t at = position; at < end; at++) {
        const bool is_marked = at >= marked && at < marked_end;
        Text_styled(out, is_marked && at > marked ? STYLE_HIGHLIGHT : STYLE_PLAIN, " ");
        Text_styled(out, is_marked ? STYLE_HIGHLIGHT : STYLE_PLAIN, "%02x", value->body[at]);
    }
    Text_pad(out, ADDRESS_COLUMNS + 1 + 3 * (size_t)length);
    for (uint64_t at = position; at < end; at++) {
        const uint8_t byte = value->body[at];
        Text_styled(out, at >= marked && at < marked_end ? STYLE_HIGHLIGHT : STYLE_DIM, "%c",
                    byte >= ' ' && byte <= '~' ? byte : '.');
    }
    Text_add(out, "\n");
}

uint32_t Hex_byte_at_column(uint32_t length, size_t column) {
    const size_t text_column = ADDRESS_COLUMNS + 1 + 3 * (size_t)length;
    const size_t byte = column >= text_column      ? column - text_column
                        : column > ADDRESS_COLUMNS ? (column - ADDRESS_COLUMNS) / 3
                                                   : 0;
    return byte < length ? (uint32_t)byte : length - 1;
}

size_t Hex_column_of_byte(uint32_t byte) {
    return ADDRESS_COLUMNS + 3 * (size_t)byte;
}

/* One row of them, with no newline. */
static void print_bytes(Text *out, uint64_t address, const uint8_t *bytes, uint64_t count) {
    print_address(out, address);
    for (uint64_t i = 0; i < count && i < ITEM_ROW; i++)
        Text_printf(out, " %02x", bytes[i]);
}

static void print_later_rows(Text *out, uint64_t address, const uint8_t *bytes, uint64_t count,
                             uint64_t most_lines) {
    for (uint64_t line = 1; line * ITEM_ROW < count; line++) {
        const uint64_t done = line * ITEM_ROW;
        if (line >= most_lines && count - done > ITEM_ROW) {
            Text_styled(out, STYLE_DIM, "%*s… %" PRIu64 " more bytes\n", ADDRESS_COLUMNS, "",
                        count - done);
            return;
        }
        print_bytes(out, address + done, bytes + done, count - done);
        Text_add(out, "\n");
    }
}

typedef struct HeaderField {
    uint32_t length;
    const char *meaning;
} HeaderField;

static const HeaderField header_fields[][6] = {
    [HEADER_SMALL] = {{4, "magic of the small header"},
                      {4, "bytes in the body"},
                      {4, "objects"},
                      {4, "words on a 32-bit machine"},
                      {4, "words on a 64-bit machine"}},
    [HEADER_BIG] = {{4, "magic of the big header"},
                    {4, "reserved"},
                    {8, "bytes in the body"},
                    {8, "objects"},
                    {8, "words on a 64-bit machine"}},
    [HEADER_COMPRESSED] = {{4, "magic of the compressed header"},
                           {1, "bytes in the header"},
                           {ITEM_ROW, "sizes, seven bits to a byte"}},
};

void Hex_print_header(Text *out, const Dump *dump, const Value *value) {
    const uint64_t announced = value->offset + value->header.length;
    const uint64_t end = announced < dump->bytes.count ? announced : dump->bytes.count;
    const HeaderField *field = header_fields[value->header.kind];
    for (uint64_t at = value->offset; at < end && field->length > 0; at += field++->length) {
        const bool is_last = field[1].length == 0 || end - at < field->length;
        const uint64_t length = is_last ? end - at : field->length;
        print_bytes(out, at, dump->bytes.at + at, length);
        Text_pad(out, MEANING_COLUMN);
        Text_styled(out, STYLE_DIM, "%s", field->meaning);
        if (at > value->offset && length == field->length && length < ITEM_ROW)
            Text_styled(out, STYLE_DIM, ": %" PRIu64,
                        Wire_unsigned(dump->bytes.at + at, field->length));
        Text_add(out, "\n");
        print_later_rows(out, at, dump->bytes.at + at, length, UINT64_MAX);
    }
}

void Hex_describe(Text *out, Value *value, const Item *item) {
    if (item->is_infix)
        Text_printf(out, "%" PRId64 " bytes into ", item->integer);
    if (item->is_reference)
        Text_add(out, "a pointer back to ");
    if (item->object != NO_OBJECT)
        Text_styled(out, STYLE_POINTER, "#%" PRIu32 "%s", item->object,
                    item->is_reference ? "" : " ");
    if (item->is_reference)
        return;
    if (item->kind == ITEM_BLOCK) {
        Text_printf(out, "a block of tag %d with ", item->tag);
        Text_add_count(out, item->size, "field");
    } else if (item->kind == ITEM_FLOATS) {
        Text_add_count(out, item->size, "flat float");
    } else {
        Show_leaf(out, &(View){.value = value}, item, NULL, STRING_BYTES);
    }
}

void Hex_print_item(Text *out, Value *value, Cursor at, uint64_t most_lines) {
    const Item item = Value_item(value, at);
    const uint64_t begin = at.position;
    const uint64_t length = Value_head_end(value, &item) - begin;
    print_bytes(out, Hex_address(value, begin), value->body + begin, length);
    Text_pad(out, MEANING_COLUMN);
    Hex_describe(out, value, &item);
    Text_add(out, "\n");
    print_later_rows(out, Hex_address(value, begin), value->body + begin, length, most_lines);
}

void Hex_print_gap(Text *out, const Dump *dump, Gap gap, uint64_t from, uint64_t most_lines) {
    const uint8_t *bytes = dump->bytes.at + from;
    const uint64_t count = gap.offset + gap.length - from;
    print_bytes(out, from, bytes, count);
    Text_pad(out, MEANING_COLUMN);
    Text_styled(out, STYLE_WARNING, "a gap, in no value: ");
    if (!Text_add_quoted(out, bytes, count, STRING_BYTES))
        Text_add(out, "…");
    Text_add(out, "\n");
    print_later_rows(out, from, bytes, count, most_lines);
}

void Hex_print_undecoded(Text *out, const Dump *dump, const Value *value) {
    const uint64_t at = Value_file_offset(value, value->length);
    if (value->header.kind == HEADER_COMPRESSED || at > dump->bytes.count)
        return;
    const uint64_t count = dump->bytes.count - at;
    print_bytes(out, at, dump->bytes.at + at, count);
    Text_pad(out, MEANING_COLUMN);
    Text_styled(out, STYLE_BAD, "%s\n", count == 0 ? "the file ends" : "not decoded");
    print_later_rows(out, at, dump->bytes.at + at, count, UNDECODED_ROWS);
}
