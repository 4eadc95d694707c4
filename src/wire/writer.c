#include "wire/writer.h"

#include "base/work.h"
#include "wire/code.h"
#include "wire/custom.h"

#include <string.h>

Cell *Cell_integer(Arena *arena, int64_t integer) {
    Cell *cell = ARENA_NEW(arena, Cell);
    cell->integer = integer;
    return cell;
}

Cell *Cell_block(Arena *arena, uint8_t tag, size_t size) {
    Cell *cell = ARENA_NEW(arena, Cell);
    *cell = (Cell){.kind = CELL_BLOCK, .tag = tag, .size = size};
    cell->fields = ARENA_ARRAY(arena, Cell *, size);
    return cell;
}

Cell *Cell_copy(Arena *arena, const Item *item) {
    Cell *cell = ARENA_NEW(arena, Cell);
    *cell = (Cell){.kind = CELL_COPY, .integer = (int64_t)item->at.position, .size = item->at.next};
    return cell;
}

static void put_bytes(Bytes *out, const void *bytes, size_t length) {
    VEC_APPEND(*out, bytes, length);
}

static void put_number(Bytes *out, uint64_t number, unsigned width) {
    VEC_RESERVE(*out, width);
    while (width-- > 0)
        out->at[out->count++] = (uint8_t)(number >> 8 * width);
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

static bool fits_bits(int64_t integer, unsigned bits) {
    const int64_t bound = INT64_C(1) << (bits - 1);
    return integer >= -bound && integer < bound;
}

static void count_object(Writer *writer, uint64_t words32, uint64_t words64) {
    writer->object_count++;
    writer->words32 += 1 + words32;
    writer->words64 += 1 + words64;
}

/* The sizes are bytes in memory, after the word that points to the block's operations. */
static void count_custom(Writer *writer, uint64_t size32, uint64_t size64) {
    count_object(writer, 1 + (size32 + 3) / 4, 1 + (size64 + 7) / 8);
}

void Writer_int(Writer *writer, int64_t integer) {
    Bytes *out = &writer->out;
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

void Writer_reference(Writer *writer, uint64_t number) {
    const uint64_t distance = writer->object_count - number + 1;
    if (distance > UINT8_MAX && distance <= UINT16_MAX)
        put_head(&writer->out, CODE_REFERENCE16, distance, 2);
    else
        put_length(&writer->out, distance, CODE_REFERENCE8, CODE_REFERENCE32, CODE_REFERENCE64);
}

void Writer_block(Writer *writer, uint8_t tag, uint64_t size) {
    const uint64_t word = size << HEADER_WORD_SIZE_SHIFT | tag;
    if (tag < 16 && size < 8)
        put_number(&writer->out, CODE_SMALL_BLOCK + (size << 4) + tag, 1);
    else if (word <= UINT32_MAX)
        put_head(&writer->out, CODE_BLOCK32, word, 4);
    else
        put_head(&writer->out, CODE_BLOCK64, word, 8);
    if (size > 0)
        count_object(writer, size, size);
}

void Writer_flat_float(Writer *writer, uint64_t bits) {
    put_number(&writer->out, __builtin_bswap64(bits), FLOAT_LENGTH);
}

void Writer_float(Writer *writer, uint64_t bits) {
    put_number(&writer->out, CODE_FLOAT_LITTLE, 1);
    Writer_flat_float(writer, bits);
    count_object(writer, 2, 1);
}

void Writer_floats(Writer *writer, uint64_t count) {
    if (count == 0) {
        Writer_block(writer, 0, 0);
        return;
    }
    put_length(&writer->out, count, CODE_FLOATS8_LITTLE, CODE_FLOATS32_LITTLE,
               CODE_FLOATS64_LITTLE);
    count_object(writer, 2 * count, count);
}

static void write_string(Writer *writer, const uint8_t *bytes, uint64_t size) {
    if (size < CODE_SMALL_INT - CODE_SMALL_STRING)
        put_number(&writer->out, CODE_SMALL_STRING + size, 1);
    else
        put_length(&writer->out, size, CODE_STRING8, CODE_STRING32, CODE_STRING64);
    put_bytes(&writer->out, bytes, size);
    count_object(writer, size / 4 + 1, size / 8 + 1);
}

static void begin_custom(Writer *writer, Code code, const char *name, uint64_t size32,
                         uint64_t size64) {
    put_number(&writer->out, code, 1);
    put_bytes(&writer->out, name, strlen(name) + 1);
    if (code == CODE_CUSTOM_SIZED) {
        put_number(&writer->out, size32, 4);
        put_number(&writer->out, size64, 8);
    }
    count_custom(writer, size32, size64);
}

static void write_custom(Writer *writer, const Cell *cell) {
    Bytes *out = &writer->out;
    if (cell->kind == CELL_BIG_INTEGER) {
        begin_custom(writer, CODE_CUSTOM_SIZED, "_z", 4 + cell->size, 8 + cell->size);
        put_number(out, cell->is_negative, 1);
        put_number(out, cell->size, 4);
        put_bytes(out, cell->bytes, cell->size);
    } else if (cell->kind == CELL_BIGARRAY) {
        const BigarrayKind kind = (BigarrayKind)(cell->integer & UINT8_MAX);
        begin_custom(writer, CODE_CUSTOM_SIZED, "_bigarr02", 4 * (4 + cell->size),
                     8 * (4 + cell->size));
        put_number(out, cell->size, 4);
        put_number(out, (uint64_t)cell->integer, 4);
        for (size_t i = 0; i < cell->size; i++)
            put_number(out, 0, 2);
        put_number(out, 0, kind == BIGARRAY_INT || kind == BIGARRAY_NATIVEINT ? 1 : 0);
    } else if (cell->kind == CELL_NATIVEINT) {
        const bool is_short = fits_bits(cell->integer, 32);
        begin_custom(writer, CODE_CUSTOM_FIXED, "_n", 4, 8);
        put_number(out, is_short ? 1 : 2, 1);
        put_number(out, (uint64_t)cell->integer, is_short ? 4 : 8);
    } else {
        const unsigned width = cell->kind == CELL_INT32 ? 4 : 8;
        begin_custom(writer, CODE_CUSTOM_FIXED, width == 4 ? "_i" : "_j", width, width);
        put_number(out, (uint64_t)cell->integer, width);
    }
}

static void write_object(Writer *writer, Cell *cell) {
    VEC_PUSH(writer->marked, cell);
    cell->mark = writer->object_count + 1;
    if (cell->kind == CELL_BLOCK) {
        Writer_block(writer, cell->tag, cell->size);
        for (size_t i = cell->size; i-- > 0;)
            VEC_PUSH(writer->pending, (PendingPart){.cell = cell->fields[i]});
    } else if (cell->kind == CELL_STRING) {
        write_string(writer, cell->bytes, cell->size);
    } else if (cell->kind == CELL_FLOAT) {
        Writer_float(writer, (uint64_t)cell->integer);
    } else if (cell->kind == CELL_FLOATS) {
        Writer_floats(writer, cell->size);
        for (size_t i = 0; i < cell->size; i++)
            Writer_flat_float(writer, (uint64_t)cell->fields[i]->integer);
    } else {
        write_custom(writer, cell);
    }
}

/* Back-references count from where they stand, so a body can be put anywhere. */
static void write_message(Writer *writer, const Value *message) {
    put_bytes(&writer->out, message->body, message->length);
    writer->object_count += message->object_count;
    writer->words32 += message->header.words32;
    writer->words64 += message->header.words64;
}

static void write_cell(Writer *writer, Cell *cell) {
    if (cell->kind == CELL_INT)
        Writer_int(writer, cell->integer);
    else if (cell->kind == CELL_COPY)
        VEC_PUSH(writer->pending,
                 (PendingPart){.at = {(uint64_t)cell->integer, (ObjectId)cell->size}});
    else if (cell->kind == CELL_MESSAGE)
        write_message(writer, cell->message);
    else if ((cell->kind == CELL_BLOCK || cell->kind == CELL_FLOATS) && cell->size == 0)
        Writer_block(writer, cell->kind == CELL_BLOCK ? cell->tag : 0, 0);
    else if (cell->mark != 0)
        Writer_reference(writer, cell->mark);
    else
        write_object(writer, cell);
}

uint32_t *Writer_number_of(Writer *writer, ObjectId object) {
    if (writer->numbers == NULL)
        writer->numbers = NEW_ARRAY(uint32_t, writer->source->object_count);
    return &writer->numbers[object];
}

static void copy_block(Writer *writer, const Item *block) {
    Writer_block(writer, block->tag, block->size);
    VEC_RESERVE(writer->pending, block->size);
    writer->pending.count += block->size;
    Cursor at = {block->payload, block->object + 1};
    for (uint64_t i = 1; i <= block->size; i++) {
        writer->pending.at[writer->pending.count - i] = (PendingPart){.at = at};
        if (i < block->size)
            at = Value_skip(writer->source, at);
    }
}

static void copy_custom(Writer *writer, const Item *item) {
    const Custom custom = Custom_of(writer->source, item);
    put_bytes(&writer->out, Value_payload(writer->source, item) - 1, custom.length);
    count_custom(writer, custom.size32, custom.size64);
    if (custom.kind == CUSTOM_FOREIGN && custom.code != CODE_CUSTOM_SIZED)
        writer->unsized = custom.name;
}

static void copy_head(Writer *writer, const Item *item) {
    const Value *source = writer->source;
    if (item->kind == ITEM_INT) {
        Writer_int(writer, item->integer);
    } else if (item->kind == ITEM_BLOCK) {
        copy_block(writer, item);
    } else if (item->kind == ITEM_STRING) {
        write_string(writer, Value_payload(source, item), item->size);
    } else if (item->kind == ITEM_FLOAT) {
        Writer_float(writer, Value_float_bits(source, item, 0));
    } else if (item->kind == ITEM_FLOATS) {
        Writer_floats(writer, item->size);
        for (uint64_t i = 0; i < item->size; i++)
            Writer_flat_float(writer, Value_float_bits(source, item, i));
    } else if (item->kind == ITEM_CUSTOM) {
        copy_custom(writer, item);
    } else {
        put_bytes(&writer->out, source->body + item->at.position,
                  Value_head_end(source, item) - item->at.position);
    }
}

static void copy_item(Writer *writer, const Item *item) {
    if (item->is_infix)
        put_head(&writer->out, CODE_INFIX, (uint64_t)item->integer, 4);
    if (item->object == NO_OBJECT || (item->kind == ITEM_FLOATS && item->size == 0)) {
        copy_head(writer, item);
        return;
    }
    Cell *replacement = Table_get_pointer(&writer->replacements, item->object);
    uint32_t *number = Writer_number_of(writer, item->object);
    if (replacement != NULL) {
        write_cell(writer, replacement);
    } else if (*number != 0) {
        Writer_reference(writer, *number);
    } else {
        *number = (uint32_t)writer->object_count + 1;
        copy_head(writer, item);
    }
}

static void write_pending(Writer *writer) {
    while (writer->pending.count > 0 && !writer->is_interrupted) {
        const PendingPart part = VEC_POP(writer->pending);
        writer->is_interrupted = !Work_continues("writing", writer->item_count++, 0);
        if (part.cell != NULL) {
            write_cell(writer, part.cell);
        } else {
            const Item item = Value_item(writer->source, part.at);
            copy_item(writer, &item);
        }
    }
}

void Writer_cell(Writer *writer, Cell *cell) {
    write_cell(writer, cell);
    write_pending(writer);
}

void Writer_copy(Writer *writer, const Item *item) {
    copy_item(writer, item);
    write_pending(writer);
}

static void put_header_before(Writer *writer) {
    Bytes *body = &writer->out;
    const uint64_t length = body->count;
    const bool is_big = (length | writer->words32 | writer->words64) > UINT32_MAX;
    const size_t header_length = is_big ? BIG_HEADER_LENGTH : SMALL_HEADER_LENGTH;
    const unsigned width = is_big ? 8 : 4;
    VEC_RESERVE(*body, header_length);
    memmove(body->at + header_length, body->at, length);
    body->count = 0;
    put_number(body, is_big ? (uint64_t)MAGIC_BIG << 32 : MAGIC_SMALL, width);
    put_number(body, length, width);
    put_number(body, writer->object_count, width);
    if (!is_big)
        put_number(body, writer->words32, width);
    put_number(body, writer->words64, width);
    body->count += length;
}

static bool is_whole(const Writer *writer, Error *error) {
    if (writer->is_interrupted)
        return Error_interrupted(error);
    if (writer->object_count >= NO_OBJECT)
        return Error_set(error, "the value would have more than 4,294,967,294 objects");
    return writer->unsized == NULL ||
           Error_set(error,
                     "the custom block \"%s\" cannot be written again: the file does not say how "
                     "much memory it takes, and the header must",
                     writer->unsized);
}

bool Writer_finish(Writer *writer, Bytes *out, Error *error) {
    const bool is_made = is_whole(writer, error);
    if (is_made) {
        put_header_before(writer);
        VEC_FREE(*out);
        *out = writer->out;
    } else {
        VEC_FREE(writer->out);
    }
    for (size_t i = 0; i < writer->marked.count; i++)
        writer->marked.at[i]->mark = 0;
    VEC_FREE(writer->marked);
    VEC_FREE(writer->pending);
    Table_free(&writer->replacements);
    Memory_free(writer->numbers);
    return is_made;
}

bool Writer_write(Cell *root, Bytes *out, Error *error) {
    Writer writer = {0};
    Writer_cell(&writer, root);
    return Writer_finish(&writer, out, error);
}

bool Writer_extract(Value *value, const Item *item, Bytes *out, Error *error) {
    Writer writer = {.source = value};
    Writer_copy(&writer, item);
    return Writer_finish(&writer, out, error);
}
