/* Writes a Marshal message: the bytes that a 64-bit little-endian OCaml 4.13 writes for the same
 * graph. Its parts are cells made in memory, or are copied from a value that was read. */
#ifndef WIRE_WRITER_H
#define WIRE_WRITER_H

#include "wire/value.h"

typedef enum CellKind {
    CELL_INT,
    CELL_BLOCK,
    CELL_STRING,
    CELL_FLOAT,  /* `integer` holds its bits, so that a NaN keeps them all */
    CELL_FLOATS, /* its `fields` are CELL_FLOAT, and are copied in */
    CELL_INT32,
    CELL_INT64,
    CELL_NATIVEINT,
    CELL_BIG_INTEGER, /* `bytes` are whole 8-byte limbs, least significant first */
    CELL_BIGARRAY,    /* one with no element: `size` is its rank, and `integer` its flags */
    CELL_COPY,    /* the item of the writer's source at position `integer`, before object `size` */
    CELL_MESSAGE, /* a fresh copy of `message` */
} CellKind;

/* Two fields are shared exactly when they point to the same cell. */
typedef struct Cell {
    CellKind kind;
    uint8_t tag;
    bool is_negative;
    int64_t integer;
    size_t size; /* of `fields` or `bytes` */
    struct Cell **fields;
    union {
        const uint8_t *bytes;
        const Value *message; /* one that a Writer made */
    };
    uint64_t mark; /* the writer's own; zero outside it */
} Cell;

Cell *Cell_integer(Arena *arena, int64_t integer);
/* The caller fills in its fields. */
Cell *Cell_block(Arena *arena, uint8_t tag, size_t size);
/* Not for a float of a flat array. */
Cell *Cell_copy(Arena *arena, const Item *item);

typedef struct PendingPart {
    Cell *cell; /* NULL for the item of the source at the cursor */
    Cursor at;
} PendingPart;

/* Start with {.source = value}, which may be NULL. Items are given in the order of the message:
 * a block, then its fields. */
typedef struct Writer {
    Value *source;
    Table replacements; /* from an object of the source to the Cell that is written for it */

    Bytes out;
    uint64_t object_count;
    uint64_t words32;
    uint64_t words64;
    uint64_t item_count;
    uint32_t *numbers; /* see Writer_number_of */
    VEC(Cell *) marked;
    VEC(PendingPart) pending;
    const char *unsized; /* the name of a custom block whose size in memory nothing tells */
    bool is_interrupted;
} Writer;

void Writer_int(Writer *writer, int64_t integer);
void Writer_block(Writer *writer, uint8_t tag, uint64_t size);
void Writer_float(Writer *writer, uint64_t bits);
/* The first is followed by `count` calls of the second. */
void Writer_floats(Writer *writer, uint64_t count);
void Writer_flat_float(Writer *writer, uint64_t bits);
/* To the object that was written `number`th, counting from 1. */
void Writer_reference(Writer *writer, uint64_t number);
/* These two write all that can be reached from their argument. */
void Writer_cell(Writer *writer, Cell *cell);
void Writer_copy(Writer *writer, const Item *item);

/* Where the number of the copy of one of the source's objects is kept; 0 until it is written. */
uint32_t *Writer_number_of(Writer *writer, ObjectId object);

/* Frees the writer. Replaces the content of `out` with the message, unless that cannot be made. */
bool Writer_finish(Writer *writer, Bytes *out, Error *error);

/* All at once: a message of a cell, and one of a part of a value. */
bool Writer_write(Cell *root, Bytes *out, Error *error);
bool Writer_extract(Value *value, const Item *item, Bytes *out, Error *error);

#endif
