/* The standard library's containers, laid out as cells from OCaml 4.03 on. */
#ifndef WIRE_CONTAINER_CELLS_H
#define WIRE_CONTAINER_CELLS_H

#include "wire/writer.h"

typedef struct Element {
    Cell *key; /* NULL unless it is a binding */
    Cell *data;
} Element;

typedef VEC(Element) Elements;

/* A balanced map, or with no keys a set, of elements that are in order. */
Cell *Cells_tree(Arena *arena, const Elements *elements);
Cell *Cells_list(Arena *arena, const Elements *elements);
Cell *Cells_queue(Arena *arena, const Elements *elements);
/* The first element is the top. */
Cell *Cells_stack(Arena *arena, const Elements *elements);

/* How many buckets a table has once it has grown to so many bindings. */
size_t Cells_bucket_count(size_t bindings);
/* An empty table with the seed 0. */
Cell *Cells_table(Arena *arena, size_t bucket_count);
/* It hides any earlier binding of its key. */
void Cells_bind(Arena *arena, Cell *table, size_t bucket, Element binding);

#endif
