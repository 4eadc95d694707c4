/* The sizes of several values, added up by value and by type. */
#ifndef DIAGNOSE_SIZES_TOTAL_H
#define DIAGNOSE_SIZES_TOTAL_H

#include "diagnose/sizes/survey.h"

typedef struct SizeRow {
    Text name;
    uint64_t objects;
    uint64_t words;
    size_t order;
} SizeRow;

typedef VEC(SizeRow) SizeRows;

/* Zeroed, it is empty. */
typedef struct SizeTotal {
    SizeRows values;
    SizeRows kinds;
    Table kind_rows; /* Survey_kind → 1 + its row */
    uint64_t objects;
    uint64_t words;
    uint64_t wire_bytes;
} SizeTotal;

/* `name` tells of the value, which has that number in its file. */
void SizeTotal_add(SizeTotal *total, const Survey *survey, const Text *name, size_t number);
/* In whole lines, with at most `most` rows in each table. Returns the number of the largest
 * value. Nothing can be added afterwards. */
size_t SizeTotal_print(Text *out, SizeTotal *total, size_t most);
void SizeTotal_free(SizeTotal *total);

#endif
