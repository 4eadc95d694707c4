/* Some of the values of a dump, as `--value` chooses them. */
#ifndef WIRE_SELECTION_H
#define WIRE_SELECTION_H

#include "wire/dump.h"

/* At least one value, in the order of the file. */
typedef struct Selection {
    Dump *dump;
    size_t first;
    size_t count;
    size_t *numbers; /* NULL if the values follow one another */
    bool is_plural;  /* it was asked for as several, however many there are */
} Selection;

/* `text` is N, A..B, A.., ..B, all, or a label. A negative number counts from the end. */
bool Selection_read(Selection *selection, Dump *dump, const char *text, Error *error);
void Selection_free(Selection *selection);

/* For these two, `index` counts from the first that is selected. */
static inline size_t Selection_number(Selection selection, size_t index) {
    return selection.numbers != NULL ? selection.numbers[index] : selection.first + index;
}

static inline Value *Selection_value(Selection selection, size_t index) {
    return &selection.dump->values.at[Selection_number(selection, index)];
}

static inline Selection Selection_of_one(Dump *dump, size_t number) {
    return (Selection){dump, number, 1, NULL, false};
}

static inline Selection Selection_of_all(Dump *dump) {
    return (Selection){dump, 0, dump->values.count, NULL, true};
}

bool Selection_includes(Selection selection, size_t number);
/* False, with the damage explained, if one of them is damaged. */
bool Selection_is_intact(Selection selection, Error *error);

#endif
