/* A file, and the values found in it. */
#ifndef WIRE_DUMP_H
#define WIRE_DUMP_H

#include "base/file.h"
#include "wire/value.h"

typedef struct Dump {
    char *name;
    Bytes bytes;
    FileStamp stamp;
    char *format; /* "OCaml 4.13 compiled interface (.cmi)", or NULL */
    /* In file order. A damaged value keeps its place, so that numbers never shift. */
    VEC(Value) values;
} Dump;

/* Values of a dump that follow one another; at least one. */
typedef struct Selection {
    Dump *dump;
    size_t first;
    size_t count;
} Selection;

/* `index` counts from the first that is selected. */
static inline Value *Selection_value(Selection selection, size_t index) {
    return &selection.dump->values.at[selection.first + index];
}

/* NULL only if the file cannot be read. A dump may hold damaged values, or none. */
Dump *Dump_open(const char *path, Error *error);
Dump *Dump_from_bytes(const char *name, const void *bytes, size_t length, Error *error);
void Dump_free(Dump *dump);

/* A negative number counts from the end. */
bool Dump_find_value(const Dump *dump, int64_t number, size_t *index, Error *error);

#endif
