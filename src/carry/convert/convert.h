/* Rewrites values of an old type at a new one, keeping their sharing and their cycles. */
#ifndef CARRY_CONVERT_CONVERT_H
#define CARRY_CONVERT_CONVERT_H

#include "base/emit.h"
#include "carry/convert/plan.h"
#include "graph/graph.h"

/* Start with {.plan = {versions, orders, error}}. */
typedef struct Converter {
    ConversionPlan plan;
    Conversion *root;
    VEC(Need *) needs; /* that the values have called for, in the order met */
    uint64_t blind;    /* places that were copied, though their types could not be compared */
    uint64_t split;    /* shared mutable blocks that now have two types, and so are two */
} Converter;

/* `value` has no fault at the old type, and `number` is its place in the file. The message is of no
 * use if there are needs, and is left empty if the bytes stay as they are. False, with the plan's
 * error, if an order is at fault or if interrupted. */
bool Converter_run(Converter *converter, Graph *graph, size_t number, Bytes *message);
void Converter_emit_needs(Emitter *emit, const Converter *converter, bool has_several_values);
void Converter_free(Converter *converter);

#endif
