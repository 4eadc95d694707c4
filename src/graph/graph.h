/* Who points to whom in a value. Each table is built when it is first asked for. */
#ifndef GRAPH_GRAPH_H
#define GRAPH_GRAPH_H

#include "wire/value.h"

typedef struct Graph Graph;

/* Shared objects, numbered from 0 in wire order. Number n is called p(n+1), or r(n+1) from inside
 * a cycle of which it is a root. */
typedef uint32_t SharedId;
#define NOT_SHARED UINT32_MAX

typedef struct Referrer {
    ObjectId block; /* NO_OBJECT for the pointer to the root, which comes from outside */
    uint32_t field;
} Referrer;

Graph *Graph_new(Value *value);
void Graph_free(Graph *graph);
Value *Graph_value(const Graph *graph);

SharedId Graph_shared_id(Graph *graph, ObjectId object);
ObjectId Graph_shared_object(Graph *graph, SharedId shared);

/* The field in which an object is written out. */
Referrer Graph_parent(Graph *graph, ObjectId object);

/* Every pointer to an object, in wire order: number 0 is its parent. */
uint32_t Graph_referrer_count(Graph *graph, ObjectId object);
Referrer Graph_referrer(Graph *graph, ObjectId object, uint32_t index);

/* The nearest shared object that is, or is written around, this one; else NOT_SHARED. */
SharedId Graph_owner(Graph *graph, ObjectId object);

#endif
