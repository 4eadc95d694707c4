/* Opens a component: finds what is still strongly connected once its roots are gone.
 *
 * Running Tarjan's algorithm again at every level is quadratic on a doubly linked list. So a large
 * component keeps a tree of paths from a random pivot and a tree of paths to it. Only the nodes
 * that hung from the roots need another path. Those that find none are split anew; the rest, the
 * core, are the next component, and inherit the trees. */
#include "graph/tables.h"

#include "base/work.h"

enum {
    LARGEST_WITHOUT_TREES = 8
};

/* One of the two trees, over the nodes in a range. */
typedef struct Tree {
    Nesting *nesting;
    Adjacency away;   /* from the pivot */
    Adjacency toward; /* it */
    SharedId *parent;
    Marking detached;
    uint32_t begin;
    uint32_t end;
} Tree;

static bool is_detached(const Tree *tree, SharedId node) {
    return (tree->nesting->marks[node] & tree->detached) != 0;
}

static bool is_member(const Tree *tree, SharedId node) {
    return Nesting_in_range(tree->nesting, node, tree->begin, tree->end);
}

static void attach(const Tree *tree, SharedId node, SharedId parent) {
    tree->parent[node] = parent;
    tree->nesting->marks[node] &= (uint8_t)~tree->detached;
    VEC_PUSH(tree->nesting->queue, node);
}

/* Breadth first from the nodes just attached. Only members are ever marked. */
static void spread(const Tree *tree) {
    Indices *queue = &tree->nesting->queue;
    for (size_t i = 0; i < queue->count; i++) {
        Work_note("opening a component", i, tree->end - tree->begin);
        const SharedId node = queue->at[i];
        for (uint32_t edge = tree->away.first[node]; edge < tree->away.first[node + 1]; edge++)
            if (is_detached(tree, tree->away.nodes[edge]))
                attach(tree, tree->away.nodes[edge], node);
    }
    tree->nesting->effort += queue->count;
    queue->count = 0;
}

/* Leaves in `lost` the nodes that it could not reach. */
static void plant(const Tree *tree, SharedId pivot) {
    Nesting *nesting = tree->nesting;
    for (uint32_t at = tree->begin; at < tree->end; at++) {
        Work_note("opening a component", at - tree->begin, tree->end - tree->begin);
        nesting->marks[nesting->order[at]] |= (uint8_t)tree->detached;
    }
    attach(tree, pivot, NOT_SHARED);
    spread(tree);
    for (uint32_t at = tree->begin; at < tree->end; at++) {
        Work_note("opening a component", at - tree->begin, tree->end - tree->begin);
        if (is_detached(tree, nesting->order[at]))
            VEC_PUSH(nesting->lost, nesting->order[at]);
    }
}

static void detach_children(const Tree *tree, SharedId node) {
    for (uint32_t edge = tree->away.first[node]; edge < tree->away.first[node + 1]; edge++) {
        const SharedId child = tree->away.nodes[edge];
        if (is_member(tree, child) && tree->parent[child] == node && !is_detached(tree, child)) {
            tree->nesting->marks[child] |= (uint8_t)tree->detached;
            VEC_PUSH(tree->nesting->lost, child);
        }
    }
}

static SharedId attached_neighbour(const Tree *tree, SharedId node) {
    for (uint32_t edge = tree->toward.first[node]; edge < tree->toward.first[node + 1]; edge++) {
        const SharedId neighbour = tree->toward.nodes[edge];
        if (is_member(tree, neighbour) && !is_detached(tree, neighbour))
            return neighbour;
    }
    return NOT_SHARED;
}

/* Leaves in `lost` the nodes that hung from the roots, of which some are attached again. */
static void repair(const Tree *tree, uint32_t first_root) {
    Nesting *nesting = tree->nesting;
    const size_t first = nesting->lost.count;
    for (uint32_t at = first_root; at < tree->begin; at++)
        detach_children(tree, nesting->order[at]);
    for (size_t i = first; i < nesting->lost.count; i++) {
        Work_note("opening a component", i - first, tree->end - tree->begin);
        detach_children(tree, nesting->lost.at[i]);
    }
    for (size_t i = first; i < nesting->lost.count; i++) {
        Work_note("opening a component", i - first, nesting->lost.count - first);
        const SharedId neighbour = attached_neighbour(tree, nesting->lost.at[i]);
        if (neighbour != NOT_SHARED)
            attach(tree, nesting->lost.at[i], neighbour);
    }
    spread(tree);
}

/* Returns the core: what the pivot cannot reach goes after it, the other lost nodes before it. */
static Component find_core(Graph *graph, Component outer) {
    Nesting *nesting = &graph->nesting;
    const Skeleton *skeleton = &graph->skeleton;
    Component core = {.begin = outer.begin + outer.root_count, .end = outer.end};
    if (nesting->to == NULL) {
        nesting->from = NEW_ARRAY(SharedId, graph->value->shared_count);
        nesting->to = NEW_ARRAY(SharedId, graph->value->shared_count);
    }
    const Tree trees[] = {{nesting, skeleton->successors, skeleton->predecessors, nesting->from,
                           MARK_UNREACHED, core.begin, core.end},
                          {nesting, skeleton->predecessors, skeleton->successors, nesting->to,
                           MARK_STRANDED, core.begin, core.end}};
    const bool has_trees = outer.pivot != NOT_SHARED && is_member(&trees[0], outer.pivot);
    const uint64_t lot = Hash_mix(nesting->order[outer.begin], outer.end - outer.begin);
    core.pivot =
        has_trees ? outer.pivot : nesting->order[core.begin + lot % (core.end - core.begin)];
    nesting->lost.count = 0;
    for (size_t i = 0; i < COUNT_OF(trees); i++) {
        if (has_trees)
            repair(&trees[i], outer.begin);
        else
            plant(&trees[i], core.pivot);
    }
    for (size_t i = 0; i < nesting->lost.count; i++) {
        const SharedId node = nesting->lost.at[i];
        if (nesting->marks[node] != 0)
            Nesting_move(nesting, node,
                         (nesting->marks[node] & MARK_UNREACHED) != 0 ? --core.end : core.begin++);
        nesting->marks[node] = 0;
    }
    return core;
}

/* Only the old roots, and the nodes that the pivot cannot reach, point into the core. */
static void promote_successors(Graph *graph, uint32_t begin, uint32_t end, Component *core) {
    Nesting *nesting = &graph->nesting;
    const Adjacency *successors = &graph->skeleton.successors;
    for (uint32_t at = begin; at < end; at++) {
        const SharedId node = nesting->order[at];
        for (uint32_t edge = successors->first[node]; edge < successors->first[node + 1]; edge++) {
            const uint32_t free_place = core->begin + core->root_count;
            if (Nesting_in_range(nesting, successors->nodes[edge], free_place, core->end)) {
                Nesting_move(nesting, successors->nodes[edge], free_place);
                core->root_count++;
            }
        }
    }
}

void Nesting_open(Graph *graph, ComponentId component) {
    Nesting *nesting = &graph->nesting;
    const Component outer = nesting->components.at[component];
    if (outer.is_open)
        return;
    const uint32_t inside = outer.begin + outer.root_count;
    ComponentId core_id = NO_COMPONENT;
    if (component == WHOLE_VALUE || outer.end - inside <= LARGEST_WITHOUT_TREES) {
        Split_range(graph, component, inside, outer.end);
    } else {
        Component core = find_core(graph, outer);
        if (core.end - core.begin == 1) {
            Split_range(graph, component, core.begin, core.end);
        } else {
            promote_successors(graph, outer.begin, inside, &core);
            promote_successors(graph, core.end, outer.end, &core);
            Nesting_sort(nesting, core.begin, core.begin + core.root_count);
            core_id = Split_add_component(graph, component, core);
        }
        Split_range(graph, component, inside, core.begin);
        Split_range(graph, component, core.end, outer.end);
    }
    nesting->components.at[component].is_open = true;
    nesting->components.at[component].core = core_id;
}

void Nesting_build(Graph *graph) {
    Nesting *nesting = &graph->nesting;
    const uint32_t count = graph->value->shared_count;
    Skeleton_build(graph);
    nesting->order = NEW_ARRAY(SharedId, (size_t)count + 1);
    nesting->position = NEW_ARRAY(uint32_t, (size_t)count + 1);
    nesting->home = NEW_ARRAY(ComponentId, count);
    nesting->marks = NEW_ARRAY(uint8_t, (size_t)count + 1);
    nesting->low = NEW_ARRAY(uint32_t, count);
    for (SharedId node = 0; node <= count; node++) {
        Work_note("numbering shared blocks", node, count);
        nesting->order[node] = nesting->position[node] = node;
    }
    VEC_PUSH(nesting->components, (Component){.end = count, .pivot = NOT_SHARED});
    Nesting_open(graph, WHOLE_VALUE);
    nesting->outermost_count = (uint32_t)nesting->components.count - 1;
}
