/* What in a value keeps some readers from loading it, or changes its meaning once loaded. The
 * verdict and `lint` both draw on this table. */
#ifndef WIRE_CONCERN_H
#define WIRE_CONCERN_H

#include "base/release.h"
#include "wire/custom.h"

/* Something in a value that not every reader accepts. */
typedef enum Concern {
    CONCERN_INT64,
    CONCERN_INT32,
    CONCERN_WIDE_NATIVEINT,
    CONCERN_WIDE_BIGARRAY,
    CONCERN_LONG_BLOCK,
    CONCERN_LONG_STRING,
    CONCERN_LONG_FLOATS,
    CONCERN_LONG_CODE,
    CONCERN_BIG_HEADER,
    CONCERN_COMPRESSED,
    CONCERN_SURPLUS_WORDS,
    CONCERN_NEW_CUSTOM,
    CONCERN_OLD_CUSTOM,
    CONCERN_NEW_BIGARRAY,
    CONCERN_OLD_BIGARRAY,
    CONCERN_MAPPED_BIGARRAY,
    CONCERN_BAD_BIGARRAY,
    CONCERN_CHAR_BIGARRAY,
    CONCERN_FLOAT16,
    CONCERN_ODD_NAT,
    CONCERN_EMPTY_FLOATS,
    CONCERN_SHORT_OBJECT,
    CONCERN_RESERVED_TAG,
    CONCERN_CONTINUATION_TAG,
    CONCERN_NAKED_CODE,
    CONCERN_BAD_CLOSURE,
    CONCERN_OLD_CLOSURE,
    CONCERN_BAD_INFIX,
    CONCERN_OXCAML,
    CONCERN_BOXED_FLOATS,
    CONCERN_CLOSURE,
    CONCERN_EXTENSION,
    CONCERN_LIBRARY,
    CONCERN_SMALL_Z,
    CONCERN_COUNT
} Concern;

/* Bit n stands for concern n. */
typedef uint64_t Concerns;

#define CONCERNS_OF_HEADER                                                                         \
    (Concern_if(true, CONCERN_BIG_HEADER) | Concern_if(true, CONCERN_COMPRESSED) |                 \
     Concern_if(true, CONCERN_SURPLUS_WORDS))

static inline Concerns Concern_if(bool holds, Concern concern) {
    return (Concerns)holds << concern;
}

static inline bool Concerns_include(Concerns concerns, Concern concern) {
    return (concerns >> concern & 1) != 0;
}

/* The kinds of reader that fail on a concern, or misread it, as a set. */
typedef enum Victims {
    VICTIM_32_BIT = 1,
    VICTIM_JAVASCRIPT = 2,
    VICTIM_64_BIT = 4,
    VICTIM_NARROW = VICTIM_32_BIT | VICTIM_JAVASCRIPT,
    VICTIM_NATIVE = VICTIM_32_BIT | VICTIM_64_BIT,
    VICTIM_ALL = VICTIM_NATIVE | VICTIM_JAVASCRIPT
} Victims;

typedef struct ConcernRow {
    const char *name;
    const char *what;
    const char *consequence;
    unsigned victims;
    Release oldest_reader; /* 0 sets no bound */
    Release newest_reader;
    bool is_fatal;          /* no release of 64-bit OCaml loads it */
    const char *own_reader; /* the only one that does, if that is not OCaml */
} ConcernRow;

const ConcernRow *Concern_row(Concern concern);

/* The releases of 64-bit OCaml that load a value with these concerns. What OxCaml or js_of_ocaml
 * alone can read is left to them, unless `reader` names a release. */
Releases Concerns_readers(Concerns concerns, Release reader);

/* Of a value's header, given the words that its body really takes. */
Concerns Concerns_of_header(const Header *header, uint64_t words);

/* The concerns of an item that the index has validated. Items must be given in
 * order, all the closures among them, with `*code_end` starting at 0: it marks where the code
 * pointers of the last closure end. */
Concerns Concerns_of_item(const Value *value, Cursor at, uint64_t *code_end);
Concerns Concerns_of_custom(const Custom *custom);

/* The first item that has a concern; the root for a concern of the header. */
Cursor Concern_first_item(const Value *value, Concern concern);

#endif
