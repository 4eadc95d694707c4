/* The graph's tables, for the files of this folder alone. */
#ifndef GRAPH_TABLES_H
#define GRAPH_TABLES_H

#include "graph/component.h"

/* Node n's neighbours are nodes[first[n]] up to nodes[first[n + 1]]. */
typedef struct Adjacency {
    uint32_t *first;
    SharedId *nodes;
} Adjacency;

/* The graph of the shared objects alone: each stands for the unshared tree written inside it. Only
 * they can be roots, so it has the same components. One more node, the last, is the outside. */
typedef struct Skeleton {
    Adjacency successors; /* in wire order */
    Adjacency predecessors;
    Positions pointers; /* where each successor's pointer stands; built on need */
} Skeleton;

/* A component's members are order[begin] up to order[end]: its roots, then, once it is open, what
 * it binds in reverse topological order, a nested component being a range of its own. */
typedef struct Component {
    uint32_t begin;
    uint32_t end;
    uint32_t root_count : 30;
    uint32_t is_open : 1;
    uint32_t is_inline : 1;
    ComponentId parent;
    ComponentId leap; /* an ancestor, chosen so that any is reached in logarithmic time */
    uint32_t depth;
    union {
        SharedId pivot;   /* until it is open; NOT_SHARED if it has no trees */
        ComponentId core; /* afterwards: the child that kept the pivot, or NO_COMPONENT */
    };
} Component;

typedef enum Marking {
    MARK_SETTLED = 1, /* its home is final */
    MARK_ROOT = 2,
    MARK_UNREACHED = 4, /* from the pivot */
    MARK_STRANDED = 8,  /* it does not reach the pivot */
} Marking;

typedef struct Nesting {
    VEC(Component) components;
    uint32_t outermost_count;
    SharedId *order;
    uint32_t *position; /* in `order` */
    ComponentId *home;  /* a component that holds the node: the innermost, once it is settled */
    uint8_t *marks;
    uint32_t *low;  /* Tarjan's */
    SharedId *from; /* the tree of paths from the pivot */
    SharedId *to;   /* the tree of paths to it */
    Indices lost;
    Indices queue;
    Table sizes;
    uint64_t effort;
} Nesting;

struct Graph {
    Value *value;
    uint32_t *shared_before; /* for every 64 objects */
    ObjectId *shared_objects;
    Referrer *parents;
    SharedId *owners;
    uint32_t *first_reference; /* by shared object */
    Referrer *references;
    Skeleton skeleton;
    Nesting nesting;
};

void Skeleton_build(Graph *graph);
void Skeleton_locate_pointers(Graph *graph);

/* Finds the outermost components. */
void Nesting_build(Graph *graph);
void Nesting_open(Graph *graph, ComponentId component);

/* Sorts order[begin] up to order[end] into what `scope` binds, with Tarjan's algorithm. */
void Split_range(Graph *graph, ComponentId scope, uint32_t begin, uint32_t end);
/* Adds a child of `scope`, whose roots are already first in the range. */
ComponentId Split_add_component(Graph *graph, ComponentId scope, Component range);

static inline Nesting *Nesting_of(Graph *graph) {
    if (graph->nesting.components.count == 0)
        Nesting_build(graph);
    return &graph->nesting;
}

static inline bool Nesting_in_range(const Nesting *nesting, SharedId node, uint32_t begin,
                                    uint32_t end) {
    return nesting->position[node] - begin < end - begin;
}

static inline bool Nesting_holds(const Nesting *nesting, ComponentId component, SharedId node) {
    const Component *range = &nesting->components.at[component];
    return Nesting_in_range(nesting, node, range->begin, range->end);
}

static inline void Nesting_move(Nesting *nesting, SharedId node, uint32_t position) {
    const SharedId displaced = nesting->order[position];
    nesting->order[nesting->position[node]] = displaced;
    nesting->position[displaced] = nesting->position[node];
    nesting->order[position] = node;
    nesting->position[node] = position;
}

/* For qsort, on anything that begins with a SharedId. */
int Nesting_compare_ids(const void *a, const void *b);
/* Puts order[begin] up to order[end] in wire order. */
void Nesting_sort(Nesting *nesting, uint32_t begin, uint32_t end);

#endif
