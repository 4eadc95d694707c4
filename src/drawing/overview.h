/* The landmarks of a large value: its largest cycles, and its most shared blocks. */
#ifndef DRAWING_OVERVIEW_H
#define DRAWING_OVERVIEW_H

#include "graph/component.h"

enum {
    OVERVIEW_MOST = 64
};

/* An outermost component with its size, or a shared block with the number of pointers to it. */
typedef struct Landmark {
    uint32_t id;
    uint32_t weight;
} Landmark;

/* The heaviest first. */
typedef struct Podium {
    Landmark at[OVERVIEW_MOST];
    uint32_t count;
} Podium;

typedef struct Overview {
    Podium cycles;
    Podium shared;
} Overview;

/* It takes a pass over the shared blocks. False if interrupted. */
bool Overview_build(Overview *overview, Graph *graph);

/* Whether the value is better entered by its overview than by the blocks around its root. */
bool Overview_is_worthwhile(const Value *value);

#endif
