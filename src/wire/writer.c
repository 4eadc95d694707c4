#include "wire/writer.h"

#include "base/work.h"
#include "wire/code.h"

#include <string.h>

typedef struct Writer {
    Bytes *out;
    VEC(Cell *) objects; /* in the order of their numbers */
    VEC(Cell *) pending;
    uint64_t words32;
    uint64_t words64;
} Writer;

static void put_bytes(Bytes *out, const void *bytes, size_t length) {
    VEC_APPEND(*out, bytes, length);
}

static void put_number(Bytes *out, uint64_t number, unsigned width) {
    while (width-- > 0)
        VEC_PUSH(*out, (uint8_t)(number >> 8 * width));
}

static void put_head(Bytes *out, Code code, uint64_t operand, unsigned width) {
    put_number(out, code, 1);
    put_number(out, operand, width);
}

/* Strings and float arrays give their length in 1, 4 or 8 bytes. */
static void put_length(Bytes *out, uint64_t length, Code code8, Code code32, Code code64) {
    if (length <= UINT8_MAX)
        put_head(out, code8, length, 1);
    else if (length <= UINT32_MAX)
        put_head(out, code32, length, 4);
    else
        put_head(out, code64, length, 8);
}

static void put_float(Bytes *out, const Cell *cell) {
    for (unsigned i = 0; i < FLOAT_LENGTH; i++)
        put_number(out, (uint64_t)cell->integer >> 8 * i, 1);
}

static bool fits_bits(int64_t integer, unsigned bits) {
    const int64_t bound = INT64_C(1) << (bits - 1);
    return integer >= -bound && integer < bound;
}

static void write_int(Bytes *out, int64_t integer) {
    if (integer >= 0 && integer < CODE_SMALL_BLOCK - CODE_SMALL_INT)
        put_number(out, CODE_SMALL_INT + (uint64_t)integer, 1);
    else if (fits_bits(integer, 8))
        put_head(out, CODE_INT8, (uint64_t)integer, 1);
    else if (fits_bits(integer, 16))
        put_head(out, CODE_INT16, (uint64_t)integer, 2);
    else if (fits_bits(integer, 31))
        put_head(out, CODE_INT32, (uint64_t)integer, 4);
    else
        put_head(out, CODE_INT64, (uint64_t)integer, 8);
}

static void write_reference(Bytes *out, uint64_t distance) {
    if (distance > UINT8_MAX && distance <= UINT16_MAX)
        put_head(out, CODE_REFERENCE16, distance, 2);
    else
        put_length(out, distance, CODE_REFERENCE8, CODE_REFERENCE32, CODE_REFERENCE64);
}

static void write_block_head(Bytes *out, uint8_t tag, uint64_t size) {
    const uint64_t word = size << HEADER_WORD_SIZE_SHIFT | tag;
    if (tag < 16 && size < 8)
        put_number(out, CODE_SMALL_BLOCK + (size << 4) + tag, 1);
    else if (word <= UINT32_MAX)
        put_head(out, CODE_BLOCK32, word, 4);
    else
        put_head(out, CODE_BLOCK64, word, 8);
}

static void count_words(Writer *writer, uint64_t words32, uint64_t words64) {
    writer->words32 += 1 + words32;
    writer->words64 += 1 + words64;
}

static void write_block(Writer *writer, const Cell *cell) {
    write_block_head(writer->out, cell->tag, cell->size);
    for (size_t i = cell->size; i-- > 0;)
        VEC_PUSH(writer->pending, cell->fields[i]);
    count_words(writer, cell->size, cell->size);
}

static void write_string(Writer *writer, const Cell *cell) {
    if (cell->size < CODE_SMALL_INT - CODE_SMALL_STRING)
        put_number(writer->out, CODE_SMALL_STRING + cell->size, 1);
    else
        put_length(writer->out, cell->size, CODE_STRING8, CODE_STRING32, CODE_STRING64);
    put_bytes(writer->out, cell->bytes, cell->size);
    count_words(writer, cell->size / 4 + 1, cell->size / 8 + 1);
}

static void write_floats(Writer *writer, const Cell *cell) {
    put_length(writer->out, cell->size, CODE_FLOATS8_LITTLE, CODE_FLOATS32_LITTLE,
               CODE_FLOATS64_LITTLE);
    for (size_t i = 0; i < cell->size; i++)
        put_float(writer->out, cell->fields[i]);
    count_words(writer, 2 * cell->size, cell->size);
}

/* The sizes are bytes in memory, after the word that points to the block's operations. */
static void begin_custom(Writer *writer, Code code, const char *name, uint64_t size32,
                         uint64_t size64) {
    put_number(writer->out, code, 1);
    put_bytes(writer->out, name, strlen(name) + 1);
    if (code == CODE_CUSTOM_SIZED) {
        put_number(writer->out, size32, 4);
        put_number(writer->out, size64, 8);
    }
    count_words(writer, 1 + (size32 + 3) / 4, 1 + (size64 + 7) / 8);
}

static void write_nativeint(Writer *writer, int64_t integer) {
    const bool is_short = fits_bits(integer, 32);
    begin_custom(writer, CODE_CUSTOM_FIXED, "_n", 4, 8);
    put_number(writer->out, is_short ? 1 : 2, 1);
    put_number(writer->out, (uint64_t)integer, is_short ? 4 : 8);
}

static void write_big_integer(Writer *writer, const Cell *cell) {
    begin_custom(writer, CODE_CUSTOM_SIZED, "_z", 4 + cell->size, 8 + cell->size);
    put_number(writer->out, cell->is_negative, 1);
    put_number(writer->out, cell->size, 4);
    put_bytes(writer->out, cell->bytes, cell->size);
}

static void write_object(Writer *writer, Cell *cell) {
    VEC_PUSH(writer->objects, cell);
    cell->mark = writer->objects.count;
    switch (cell->kind) {
    case CELL_STRING:
        write_string(writer, cell);
        break;
    case CELL_FLOAT:
        put_number(writer->out, CODE_FLOAT_LITTLE, 1);
        put_float(writer->out, cell);
        count_words(writer, 2, 1);
        break;
    case CELL_FLOATS:
        write_floats(writer, cell);
        break;
    case CELL_INT32:
        begin_custom(writer, CODE_CUSTOM_FIXED, "_i", 4, 4);
        put_number(writer->out, (uint64_t)cell->integer, 4);
        break;
    case CELL_INT64:
        begin_custom(writer, CODE_CUSTOM_FIXED, "_j", 8, 8);
        put_number(writer->out, (uint64_t)cell->integer, 8);
        break;
    case CELL_NATIVEINT:
        write_nativeint(writer, cell->integer);
        break;
    case CELL_BIG_INTEGER:
        write_big_integer(writer, cell);
        break;
    default:
        write_block(writer, cell);
    }
}

static void write_cell(Writer *writer, Cell *cell) {
    if (cell->kind == CELL_INT)
        write_int(writer->out, cell->integer);
    else if ((cell->kind == CELL_BLOCK || cell->kind == CELL_FLOATS) && cell->size == 0)
        write_block_head(writer->out, cell->kind == CELL_BLOCK ? cell->tag : 0, 0);
    else if (cell->mark != 0)
        write_reference(writer->out, writer->objects.count - cell->mark + 1);
    else
        write_object(writer, cell);
}

static void put_header_before(const Writer *writer, Bytes *body) {
    const uint64_t length = body->count;
    const bool is_big = (length | writer->words32 | writer->words64) > UINT32_MAX;
    const size_t header_length = is_big ? BIG_HEADER_LENGTH : SMALL_HEADER_LENGTH;
    const unsigned width = is_big ? 8 : 4;
    VEC_RESERVE(*body, header_length);
    memmove(body->at + header_length, body->at, length);
    body->count = 0;
    put_number(body, is_big ? (uint64_t)MAGIC_BIG << 32 : MAGIC_SMALL, width);
    put_number(body, length, width);
    put_number(body, writer->objects.count, width);
    if (!is_big)
        put_number(body, writer->words32, width);
    put_number(body, writer->words64, width);
    body->count += length;
}

bool Writer_write(Cell *root, Bytes *out, Error *error) {
    Writer writer = {.out = out};
    out->count = 0;
    VEC_PUSH(writer.pending, root);
    for (uint64_t done = 0; writer.pending.count > 0 && Work_continues("writing", done, 0); done++)
        write_cell(&writer, VEC_POP(writer.pending));
    const bool is_whole = writer.pending.count == 0;
    if (is_whole)
        put_header_before(&writer, out);
    for (size_t i = 0; i < writer.objects.count; i++)
        writer.objects.at[i]->mark = 0;
    VEC_FREE(writer.objects);
    VEC_FREE(writer.pending);
    return is_whole || Error_interrupted(error);
}
