#include "wire/container_cells.h"

enum {
    FEWEST_BUCKETS = 16
};

static Cell *block_of(Arena *arena, Cell *const *fields, size_t count) {
    Cell *block = Cell_block(arena, 0, count);
    memcpy(block->fields, fields, count * sizeof(Cell *));
    return block;
}

/* It recurses to the depth of a balanced tree. */
static Cell *tree_of(Arena *arena, const Element *elements, size_t count) {
    if (count == 0)
        return Cell_integer(arena, 0);
    const Element *middle = &elements[count / 2];
    Cell *left = tree_of(arena, elements, count / 2);
    Cell *right = tree_of(arena, middle + 1, count - count / 2 - 1);
    Cell *height = Cell_integer(arena, 64 - __builtin_clzll(count));
    return middle->key != NULL
               ? block_of(arena, (Cell *[]){left, middle->key, middle->data, right, height}, 5)
               : block_of(arena, (Cell *[]){left, middle->data, right, height}, 4);
}

Cell *Cells_tree(Arena *arena, const Elements *elements) {
    return tree_of(arena, elements->at, elements->count);
}

Cell *Cells_list(Arena *arena, const Elements *elements) {
    Cell *list = Cell_integer(arena, 0);
    for (size_t i = elements->count; i-- > 0;)
        list = block_of(arena, (Cell *[]){elements->at[i].data, list}, 2);
    return list;
}

Cell *Cells_queue(Arena *arena, const Elements *elements) {
    Cell *first = Cells_list(arena, elements);
    Cell *last = first;
    for (size_t i = 1; i < elements->count; i++)
        last = last->fields[1];
    return block_of(arena, (Cell *[]){Cell_integer(arena, (int64_t)elements->count), first, last},
                    3);
}

Cell *Cells_stack(Arena *arena, const Elements *elements) {
    return block_of(
        arena,
        (Cell *[]){Cells_list(arena, elements), Cell_integer(arena, (int64_t)elements->count)}, 2);
}

size_t Cells_bucket_count(size_t bindings) {
    size_t count = FEWEST_BUCKETS;
    while (bindings > 2 * count)
        count *= 2;
    return count;
}

Cell *Cells_table(Arena *arena, size_t bucket_count) {
    Cell *buckets = Cell_block(arena, 0, bucket_count);
    Cell *zero = Cell_integer(arena, 0);
    for (size_t i = 0; i < bucket_count; i++)
        buckets->fields[i] = zero;
    return block_of(
        arena,
        (Cell *[]){Cell_integer(arena, 0), buckets, zero, Cell_integer(arena, FEWEST_BUCKETS)}, 4);
}

void Cells_bind(Arena *arena, Cell *table, size_t bucket, Element binding) {
    Cell **first = &table->fields[1]->fields[bucket];
    *first = block_of(arena, (Cell *[]){binding.key, binding.data, *first}, 3);
    table->fields[0]->integer++;
}
