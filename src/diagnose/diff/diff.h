/* Compares two values as the infinite trees that they unfold to, and as graphs. */
#ifndef DIAGNOSE_DIFF_DIFF_H
#define DIAGNOSE_DIFF_DIFF_H

#include "base/emit.h"
#include "view/node.h"

/* From the mildest. */
typedef enum DiffKind {
    DIFF_NONE,
    DIFF_SHARING, /* = holds, but == tells them apart somewhere */
    DIFF_VALUE,
} DiffKind;

typedef struct Difference {
    Indices route;  /* the fields taken from the root: the same on both sides */
    bool is_met[2]; /* sharing: this side's block was met before, beside another one */
} Difference;

typedef struct Diff {
    DiffKind kind;
    uint64_t count;         /* of the differences of that kind */
    VEC(Difference) firsts; /* some of them, in wire order */
    uint64_t other_ids;     /* objects and exceptions with another id, which a reader replaces */
} Diff;

/* Both values are intact. Keeps at most `most` differences. False if interrupted; `diff` is to be
 * freed either way. */
bool Diff_compare(Diff *diff, Value *a, Value *b, size_t most);
/* Forgets all but the first `most` differences kept. */
void Diff_keep(Diff *diff, size_t most);
void Diff_free(Diff *diff);

const char *Diff_kind_name(DiffKind kind);

/* One side of a comparison, for the printers. Both views have the same type. */
typedef struct DiffSide {
    const char *name;
    View view;
} DiffSide;

/* In whole lines: the path, then what each side holds there. */
void Difference_emit(Emitter *emit, const Difference *difference, DiffKind kind,
                     const DiffSide sides[2]);
void Difference_print_path(Text *out, const Difference *difference, const DiffSide sides[2]);

#endif
