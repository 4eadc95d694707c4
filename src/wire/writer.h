/* Writes a graph in memory as a Marshal message: the bytes that a 64-bit little-endian OCaml 4.13
 * writes for the same graph. */
#ifndef WIRE_WRITER_H
#define WIRE_WRITER_H

#include "base/error.h"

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
} CellKind;

/* Two fields are shared exactly when they point to the same cell. */
typedef struct Cell {
    CellKind kind;
    uint8_t tag;
    bool is_negative;
    int64_t integer;
    size_t size; /* of `fields` or `bytes` */
    struct Cell **fields;
    const uint8_t *bytes;
    uint64_t mark; /* the writer's own; zero outside it */
} Cell;

/* Replaces the content of `out`. False if interrupted. */
bool Writer_write(Cell *root, Bytes *out, Error *error);

#endif
