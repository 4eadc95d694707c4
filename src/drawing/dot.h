/* A value's graph in the DOT language of Graphviz, with components as nested clusters. */
#ifndef DRAWING_DOT_H
#define DRAWING_DOT_H

#include "view/path.h"

#define DOT_ALL UINT64_MAX

typedef struct DotOptions {
    uint64_t blocks;        /* the most nodes; with DOT_ALL no field is left out either */
    const Machine *machine; /* its failure, if any, is marked and always drawn; or NULL */
    bool is_at_step;        /* the machine has made one: Γ̄ and the demands so far are drawn */
    const char *verdict;    /* for the caption, or NULL */
    /* Called when `out` has grown long, to empty it. False stops the export. May be NULL. */
    bool (*flush)(void *context);
    void *context;
} DotOptions;

/* The blocks nearest to the end of `start`, breadth first. False if stopped. */
bool Dot_print(Text *out, const View *view, const Path *start, DotOptions options);

#endif
