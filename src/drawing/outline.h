/* A value from afar: the acyclic graph of its outermost components and other shared blocks. */
#ifndef DRAWING_OUTLINE_H
#define DRAWING_OUTLINE_H

#include "base/text.h"
#include "graph/component.h"

enum {
    OUTLINE_MOST_PARTS = 64
};

/* The root, a component, or a shared block outside all components; each with the unshared blocks
 * that hang from it. */
typedef struct Part {
    ObjectId object;       /* its first */
    ComponentId component; /* WHOLE_VALUE if it holds no cycle */
    uint32_t blocks;
    /* Bit n: it points to part n. Where parts are left out: it leads there through those, and not
     * through another that is kept. */
    uint64_t successors;
} Part;

typedef struct Outline {
    Part parts[OUTLINE_MOST_PARTS]; /* in wire order, so the root's comes first */
    uint32_t count;
    uint32_t cycles_left_out;
    uint32_t shared_left_out;
} Outline;

/* Keeps `most` parts: the root's, then the largest cycles, then the largest of the others. It takes
 * a pass over the back-references. False if interrupted. */
bool Outline_build(Outline *outline, Graph *graph, uint32_t most);

/* What it keeps and what it leaves out, on one line with no newline. */
void Outline_print_summary(Text *out, const Outline *outline);

/* The first object of the part that holds an object, be that part kept or not. */
ObjectId Outline_part_of(Graph *graph, ObjectId object);

#endif
