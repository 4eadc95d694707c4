/* A file, and the values found in it. */
#ifndef WIRE_DUMP_H
#define WIRE_DUMP_H

#include "base/file.h"
#include "wire/value.h"

typedef VEC(Value) Values;

#define NO_VALUE SIZE_MAX

/* Bytes that belong to no value with a header, and to no known container. */
typedef struct Gap {
    uint64_t offset;
    uint64_t length;
    size_t value; /* the damaged value of which it is the remains, or NO_VALUE */
} Gap;

/* Which bytes a known container keeps for itself, beside all those before its first value. */
typedef struct Framing {
    uint64_t between; /* at most so many after each value but the last */
    uint64_t after;   /* and after the last */
    bool is_loose;    /* any number of bytes of any kind, anywhere: code, for example */
    bool is_sealed;   /* it holds offsets or digests, which a change to a value leaves stale */
} Framing;

/* The compiler's magic numbers, such as Caml1999T030. */
enum {
    MAGIC_BYTES = 12,
    MAGIC_KIND_OFFSET = 8
};

typedef struct Dump {
    char *name;
    Bytes bytes;
    FileStamp stamp;
    char *format;                /* "OCaml 4.13 compiled interface (.cmi)", or NULL */
    char magic[MAGIC_BYTES + 1]; /* of a file of the compiler, from OCaml 4.02 on; or empty */
    /* In file order. A damaged value keeps its place, so that numbers never shift. */
    Values values;
    Framing framing;
    VEC(Gap) gaps; /* in file order */
} Dump;

/* NULL only if the file cannot be read. A dump may hold damaged values, or none. */
Dump *Dump_open(const char *path, Error *error);
/* The same, but a value that ends the file may be left skimmed, and taken to be intact. It is then
 * only for Verdict_skim: for all else, forget the values and find them again. */
Dump *Dump_skim(const char *path, Error *error);
Dump *Dump_from_bytes(const char *name, const void *bytes, size_t length, Error *error);
void Dump_free(Dump *dump);
/* The first keeps only the name, the bytes and the stamp. The second finds the rest again, and is
 * false if interrupted. */
void Dump_forget_values(Dump *dump);
bool Dump_find_values(Dump *dump, Error *error);

static inline bool Dump_is_skimmed(const Dump *dump) {
    return dump->values.count > 0 && VEC_LAST(dump->values).is_skimmed;
}

/* The gap that holds a byte, unless that is the remains of a value; else NULL. */
const Gap *Dump_gap_at(const Dump *dump, uint64_t offset);

/* A negative number counts from the end. */
bool Dump_find_value(const Dump *dump, int64_t number, size_t *index, Error *error);

#endif
