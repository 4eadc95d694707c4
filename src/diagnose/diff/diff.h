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
    Indices routes[2]; /* from the root: fields, or by key the children of listings */
    bool is_by_key;
    bool is_absent[2]; /* by key: this side's route ends at a collection that lacks the child */
    bool is_met[2];    /* sharing: this side's block was met before, beside another one */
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
/* The same through a type: maps, sets and tables are compared by their bindings, sequences are
 * aligned, and sharing makes no difference. */
bool Diff_compare_by_key(Diff *diff, const View views[2], size_t most);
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
/* Without keys, as scripts get it. */
void Difference_print_path(Text *out, const Difference *difference, const DiffSide sides[2]);

#endif
