#include "graph/component.h"

#include "base/work.h"
#include "graph/tables.h"

enum {
    SMALL_COMPONENT = 5000,
    SHALLOW_DEPTH = 4,
};

static const Component *get(Graph *graph, ComponentId component) {
    return &Nesting_of(graph)->components.at[component];
}

uint32_t Component_outermost_count(Graph *graph) {
    return Nesting_of(graph)->outermost_count;
}

bool Component_is_ready(const Graph *graph) {
    return graph->nesting.components.count > 0 || graph->value->shared_count == 0;
}

uint64_t Component_effort(const Graph *graph) {
    return graph->nesting.effort;
}

ComponentId Component_parent(Graph *graph, ComponentId component) {
    return component == WHOLE_VALUE ? NO_COMPONENT : get(graph, component)->parent;
}

uint32_t Component_depth(Graph *graph, ComponentId component) {
    return get(graph, component)->depth;
}

uint32_t Component_root_count(Graph *graph, ComponentId component) {
    return get(graph, component)->root_count;
}

SharedId Component_root(Graph *graph, ComponentId component, uint32_t index) {
    const uint32_t begin = get(graph, component)->begin;
    return graph->nesting.order[begin + index];
}

bool Component_is_inline(Graph *graph, ComponentId component) {
    return get(graph, component)->is_inline;
}

ComponentId Component_rooted_at(Graph *graph, SharedId shared) {
    const Nesting *nesting = Nesting_of(graph);
    return (nesting->marks[shared] & MARK_ROOT) != 0 ? nesting->home[shared] : NO_COMPONENT;
}

/* Like Component_next_binding, but inline components count too. */
static bool next_member(Graph *graph, ComponentId scope, uint32_t *place, LetBinding *binding) {
    const Nesting *nesting = Nesting_of(graph);
    if (!nesting->components.at[scope].is_open)
        Nesting_open(graph, scope);
    const Component *range = &nesting->components.at[scope];
    const uint32_t inside = range->begin + range->root_count;
    if (inside + *place >= range->end)
        return false;
    binding->shared = nesting->order[inside + *place];
    binding->component = Component_rooted_at(graph, binding->shared);
    *place = binding->component == NO_COMPONENT
                 ? *place + 1
                 : nesting->components.at[binding->component].end - inside;
    return true;
}

bool Component_next_binding(Graph *graph, ComponentId scope, uint32_t *place, LetBinding *binding) {
    while (next_member(graph, scope, place, binding))
        if (binding->component == NO_COMPONENT || !get(graph, binding->component)->is_inline)
            return true;
    return false;
}

void Component_children(Graph *graph, ComponentId component, Indices *children) {
    const size_t first = children->count;
    LetBinding binding;
    for (uint32_t place = 0; next_member(graph, component, &place, &binding);)
        if (binding.component != NO_COMPONENT)
            VEC_PUSH(*children, binding.shared);
    if (children->count > first)
        qsort(children->at + first, children->count - first, sizeof(SharedId), Nesting_compare_ids);
    for (size_t i = first; i < children->count; i++)
        children->at[i] = graph->nesting.home[children->at[i]];
}

/* The innermost of `component` and its ancestors that holds `node` and is at most `depth` deep. */
static ComponentId climb(const Nesting *nesting, ComponentId component, SharedId node,
                         uint32_t depth) {
    const Component *all = nesting->components.at;
    while (all[component].depth > depth || !Nesting_holds(nesting, component, node)) {
        const ComponentId leap = all[component].leap;
        const bool falls_short = all[leap].depth > depth || !Nesting_holds(nesting, leap, node);
        component = falls_short ? leap : all[component].parent;
    }
    return component;
}

static ComponentId home_of(Graph *graph, SharedId node, uint32_t depth) {
    Nesting *nesting = Nesting_of(graph);
    while ((nesting->marks[node] & MARK_SETTLED) == 0) {
        const ComponentId home = nesting->home[node];
        const Component *range = &nesting->components.at[home];
        if (range->depth >= depth)
            break;
        if (range->is_open)
            nesting->home[node] = range->core;
        else if (range->depth % 16 != 15 || Work_report("opening components", range->depth, 0))
            Nesting_open(graph, home);
        else
            break;
    }
    return climb(nesting, nesting->home[node], node, depth);
}

static uint32_t first_exit_from(const Skeleton *skeleton, SharedId owner, uint64_t position) {
    uint32_t edge = skeleton->successors.first[owner];
    for (uint32_t beyond = skeleton->successors.first[owner + 1]; edge < beyond;) {
        const uint32_t middle = edge + (beyond - edge) / 2;
        if (Positions_get(skeleton->pointers, middle) < position)
            edge = middle + 1;
        else
            beyond = middle;
    }
    return edge;
}

/* An unshared block is in a component when its owner is, and so is something that it leads to. */
ComponentId Component_of(Graph *graph, ObjectId object, uint32_t depth) {
    if (object == NO_OBJECT || Component_outermost_count(graph) == 0)
        return WHOLE_VALUE;
    const SharedId owner = Graph_owner(graph, object);
    const ComponentId home = owner == NOT_SHARED ? WHOLE_VALUE : home_of(graph, owner, depth);
    if (home == WHOLE_VALUE || Value_is_shared(graph->value, object))
        return home;
    Skeleton_locate_pointers(graph);
    const Skeleton *skeleton = &graph->skeleton;
    const uint64_t end = Value_end(graph->value, object).position;
    ComponentId best = WHOLE_VALUE;
    for (uint32_t edge =
             first_exit_from(skeleton, owner, Positions_get(graph->value->starts, object));
         best != home && edge < skeleton->successors.first[owner + 1] &&
         Positions_get(skeleton->pointers, edge) < end;
         edge++) {
        const ComponentId both =
            climb(&graph->nesting, home, skeleton->successors.nodes[edge], depth);
        if (get(graph, both)->depth > get(graph, best)->depth)
            best = both;
    }
    return best;
}

bool Component_is_back_edge(Graph *graph, ObjectId block, ObjectId target) {
    const SharedId node = Graph_shared_id(graph, target);
    if (node == NOT_SHARED || Component_outermost_count(graph) == 0)
        return false;
    const SharedId owner = Graph_owner(graph, block);
    if (owner == NOT_SHARED)
        return false;
    const ComponentId home = home_of(graph, node, UINT32_MAX);
    return Component_rooted_at(graph, node) == home && Nesting_holds(&graph->nesting, home, owner);
}

/* Opening a level can take a pass over the component, and there may be as many levels as blocks. */
uint32_t Component_affordable_depth(Graph *graph, ObjectId object) {
    const ComponentId outermost = Component_of(graph, object, 1);
    const uint32_t size = outermost == WHOLE_VALUE ? 0 : Component_size(graph, outermost);
    return size <= SMALL_COMPONENT ? UINT32_MAX : SHALLOW_DEPTH;
}

/* A root is in no deeper component than its own, since the edges into it are gone by then. */
bool Component_has_root(Graph *graph, ObjectId object) {
    if (!Value_is_shared(Graph_value(graph), object))
        return false;
    const ComponentId component =
        Component_of(graph, object, Component_affordable_depth(graph, object));
    return component != WHOLE_VALUE &&
           Component_rooted_at(graph, Graph_shared_id(graph, object)) == component;
}

bool Component_points_back(Graph *graph, ObjectId block, ObjectId target) {
    if (!Component_has_root(graph, target))
        return false;
    const ComponentId component = Component_rooted_at(graph, Graph_shared_id(graph, target));
    return Component_of(graph, block, Component_depth(graph, component)) == component;
}
