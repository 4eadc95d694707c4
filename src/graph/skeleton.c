#include "graph/tables.h"

#include "base/work.h"
#include "wire/index.h"

static size_t edge_count(const Value *value) {
    if (value->reference_count + value->shared_count >= UINT32_MAX)
        Memory_exhausted();
    return value->reference_count + value->shared_count;
}

/* The pointers to shared objects that stand in one node's unshared tree. */
static uint32_t list_exits(Graph *graph, SharedId node, uint32_t edge, Positions pointers) {
    Value *value = graph->value;
    Cursor at = {0, 0};
    uint64_t end = value->length;
    if (node < value->shared_count) {
        const ObjectId object = Graph_shared_object(graph, node);
        at = (Cursor){Positions_get(value->starts, object), object};
        end = Value_end(value, object).position;
        (void)Value_read_link(value, &at);
    }
    for (uint64_t items = 0; at.position < end; items++) {
        Work_note("following pointers", items, 0);
        const uint64_t position = at.position;
        const Link link = Value_read_link(value, &at);
        if (!Value_is_shared(value, link.target))
            continue;
        if (pointers.low != NULL)
            Positions_set(pointers, edge++, position);
        else
            graph->skeleton.successors.nodes[edge++] = Graph_shared_id(graph, link.target);
        if (!link.is_reference)
            at = Value_end(value, link.target);
    }
    return edge;
}

static Adjacency transpose(Adjacency forward, size_t nodes) {
    Adjacency backward = {NEW_ARRAY(uint32_t, nodes + 2),
                          NEW_ARRAY(SharedId, forward.first[nodes])};
    for (uint32_t edge = 0; edge < forward.first[nodes]; edge++) {
        Work_note("counting pointers", edge, forward.first[nodes]);
        backward.first[(size_t)forward.nodes[edge] + 2]++;
    }
    for (size_t node = 2; node < nodes + 2; node++)
        backward.first[node] += backward.first[node - 1];
    for (SharedId node = 0; node < nodes; node++) {
        Work_note("reversing pointers", node, nodes);
        for (uint32_t edge = forward.first[node]; edge < forward.first[node + 1]; edge++)
            backward.nodes[backward.first[forward.nodes[edge] + 1]++] = node;
    }
    return backward;
}

void Skeleton_build(Graph *graph) {
    const size_t nodes = (size_t)graph->value->shared_count + 1;
    Adjacency *successors = &graph->skeleton.successors;
    successors->first = NEW_ARRAY(uint32_t, nodes + 1);
    successors->nodes = NEW_ARRAY(SharedId, edge_count(graph->value));
    for (SharedId node = 0; node < nodes && nodes > 1; node++) {
        Work_note("finding components", node, 2 * nodes);
        successors->first[node + 1] =
            list_exits(graph, node, successors->first[node], (Positions){0});
    }
    graph->skeleton.predecessors = transpose(*successors, nodes);
}

void Skeleton_locate_pointers(Graph *graph) {
    Skeleton *skeleton = &graph->skeleton;
    if (skeleton->pointers.low != NULL)
        return;
    Positions_resize(&skeleton->pointers, edge_count(graph->value), graph->value->length);
    for (SharedId node = 0; node < graph->value->shared_count; node++) {
        Work_note("locating pointers", node, graph->value->shared_count);
        (void)list_exits(graph, node, skeleton->successors.first[node], skeleton->pointers);
    }
}
