/* Counts the blocks of a component, the unshared ones included. */
#include "graph/tables.h"

#include "base/work.h"

/* A member, and those blocks of its unshared tree that lead back into the component. */
static uint32_t blocks_under(Graph *graph, SharedId owner, ComponentId component) {
    Value *value = graph->value;
    const Skeleton *skeleton = &graph->skeleton;
    ObjectId object = Graph_shared_object(graph, owner) + 1;
    uint32_t count = 1;
    for (uint32_t edge = skeleton->successors.first[owner];
         edge < skeleton->successors.first[owner + 1]; edge++) {
        if (!Nesting_holds(&graph->nesting, component, skeleton->successors.nodes[edge]))
            continue;
        const uint64_t pointer = Positions_get(skeleton->pointers, edge);
        while (object < value->object_count && Positions_get(value->starts, object) < pointer) {
            const Cursor end = Value_end(value, object);
            const bool leads_back = end.position > pointer && !Value_is_shared(value, object);
            count += leads_back;
            object = leads_back ? object + 1 : end.next;
        }
    }
    return count;
}

/* What a member of `outer` that is not in the core adds to it, with the blocks that lead to it. */
static uint32_t blocks_lost_with(Graph *graph, SharedId node, ComponentId outer, Table *counted) {
    const Adjacency *predecessors = &graph->skeleton.predecessors;
    const ComponentId core = graph->nesting.components.at[outer].core;
    uint32_t count = blocks_under(graph, node, outer);
    for (uint32_t edge = predecessors->first[node]; edge < predecessors->first[node + 1]; edge++) {
        const SharedId source = predecessors->nodes[edge];
        if (Nesting_holds(&graph->nesting, core, source) && Table_get(counted, source) == 0) {
            Table_put(counted, source, 1);
            count += blocks_under(graph, source, outer) - blocks_under(graph, source, core);
        }
    }
    return count;
}

/* How many more blocks a component has than its core. It costs about that many. */
static uint32_t shell_size(Graph *graph, ComponentId outer) {
    const Nesting *nesting = &graph->nesting;
    const Component range = nesting->components.at[outer];
    const Component core = nesting->components.at[range.core];
    Table counted = {0};
    uint32_t count = 0;
    for (uint32_t at = range.begin; at < range.end; at = at + 1 == core.begin ? core.end : at + 1)
        count += blocks_lost_with(graph, nesting->order[at], outer, &counted);
    Table_free(&counted);
    return count;
}

/* Going down a long nest, each size follows cheaply from the one before. */
static uint32_t count_blocks(Graph *graph, ComponentId component) {
    const Nesting *nesting = &graph->nesting;
    const Component range = nesting->components.at[component];
    const uint32_t outer_size = (uint32_t)Table_get(&nesting->sizes, range.parent);
    if (outer_size != 0 && nesting->components.at[range.parent].core == component)
        return outer_size - shell_size(graph, range.parent);
    const uint32_t core_size = range.is_open ? (uint32_t)Table_get(&nesting->sizes, range.core) : 0;
    if (core_size != 0)
        return core_size + shell_size(graph, component);
    uint32_t count = 0;
    for (uint32_t at = range.begin; at < range.end; at++) {
        Work_note("counting blocks", at - range.begin, range.end - range.begin);
        count += blocks_under(graph, nesting->order[at], component);
    }
    return count;
}

uint32_t Component_size(Graph *graph, ComponentId component) {
    if (component == WHOLE_VALUE)
        return graph->value->object_count;
    Nesting *nesting = Nesting_of(graph);
    if (Table_get(&nesting->sizes, component) == 0) {
        Skeleton_locate_pointers(graph);
        Table_put(&nesting->sizes, component, count_blocks(graph, component));
    }
    return (uint32_t)Table_get(&nesting->sizes, component);
}
