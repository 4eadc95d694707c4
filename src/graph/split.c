/* Tarjan's algorithm on a range of the nodes, with an explicit stack. */
#include "graph/tables.h"

#include "base/work.h"

#define ASSIGNED UINT32_MAX

/* A larger range is not worth sorting just so that its lets come in reading order. */
enum {
    LARGEST_TIDY_RANGE = 4096,
    TURNS_BETWEEN_REPORTS = 1 << 16
};

typedef struct Descent {
    SharedId node;
    uint32_t edge;
    uint32_t number;
} Descent;

typedef struct Cycle {
    SharedId first_root;
    Component range;
} Cycle;

typedef struct Split {
    Graph *graph;
    uint32_t begin;
    uint32_t end;
    uint32_t numbered;
    uint64_t turns; /* of all its loops */
    VEC(Descent) path;
    Indices undecided;
    Indices decided; /* sinks first */
    VEC(Cycle) cycles;
} Split;

int Nesting_compare_ids(const void *a, const void *b) {
    const SharedId left = *(const SharedId *)a;
    const SharedId right = *(const SharedId *)b;
    return (left > right) - (left < right);
}

void Nesting_sort(Nesting *nesting, uint32_t begin, uint32_t end) {
    if (end - begin < 2)
        return;
    qsort(nesting->order + begin, end - begin, sizeof(SharedId), Nesting_compare_ids);
    for (uint32_t at = begin; at < end; at++)
        nesting->position[nesting->order[at]] = at;
}

static bool points_to_itself(const Adjacency *successors, SharedId node) {
    for (uint32_t edge = successors->first[node]; edge < successors->first[node + 1]; edge++)
        if (successors->nodes[edge] == node)
            return true;
    return false;
}

/* A search may go back up as far as it went down, so every turn counts. */
static void note_turn(Split *split) {
    const uint64_t size = split->end - split->begin;
    if (++split->turns % TURNS_BETWEEN_REPORTS == 0)
        (void)Work_report("finding components", size + split->numbered, 2 * size);
}

static void descend(Split *split, SharedId node) {
    split->graph->nesting.low[node] = ++split->numbered;
    VEC_PUSH(split->path,
             (Descent){node, split->graph->skeleton.successors.first[node], split->numbered});
    VEC_PUSH(split->undecided, node);
}

static void decide(Split *split, SharedId leader) {
    Component range = {.begin = split->begin + (uint32_t)split->decided.count};
    SharedId member = NOT_SHARED;
    while (member != leader && split->undecided.count > 0) {
        note_turn(split);
        member = VEC_POP(split->undecided);
        split->graph->nesting.low[member] = ASSIGNED;
        VEC_PUSH(split->decided, member);
    }
    range.end = split->begin + (uint32_t)split->decided.count;
    if (range.end - range.begin > 1 || points_to_itself(&split->graph->skeleton.successors, leader))
        VEC_PUSH(split->cycles, (Cycle){.range = range});
}

static void search(Split *split, SharedId start) {
    const Adjacency *successors = &split->graph->skeleton.successors;
    const Nesting *nesting = &split->graph->nesting;
    uint32_t *low = nesting->low;
    descend(split, start);
    while (split->path.count > 0) {
        note_turn(split);
        Descent *top = &VEC_LAST(split->path);
        if (top->edge == successors->first[top->node + 1]) {
            split->path.count--;
            if (low[top->node] == top->number)
                decide(split, top->node);
            continue;
        }
        const SharedId next = successors->nodes[top->edge];
        if (Nesting_in_range(nesting, next, split->begin, split->end)) {
            if (low[next] == 0) {
                descend(split, next); /* The edge is looked at again on the way back. */
                continue;
            }
            if (low[next] < low[top->node])
                low[top->node] = low[next];
        }
        top->edge++;
    }
}

static uint32_t pointers_from_outside(const Graph *graph, SharedId node, Component range) {
    const Adjacency *predecessors = &graph->skeleton.predecessors;
    uint32_t count = 0;
    for (uint32_t edge = predecessors->first[node]; edge < predecessors->first[node + 1]; edge++)
        count +=
            !Nesting_in_range(&graph->nesting, predecessors->nodes[edge], range.begin, range.end);
    return count;
}

static void find_roots(Graph *graph, Cycle *cycle) {
    Nesting *nesting = &graph->nesting;
    Component *range = &cycle->range;
    for (uint32_t at = range->begin; at < range->end; at++) {
        Work_note("finding roots", at, graph->value->shared_count);
        if (pointers_from_outside(graph, nesting->order[at], *range) > 0)
            Nesting_move(nesting, nesting->order[at], range->begin + range->root_count++);
    }
    Nesting_sort(nesting, range->begin, range->begin + range->root_count);
    cycle->first_root = nesting->order[range->begin];
    range->pivot = NOT_SHARED;
}

ComponentId Split_add_component(Graph *graph, ComponentId scope, Component range) {
    Nesting *nesting = &graph->nesting;
    const ComponentId id = (ComponentId)nesting->components.count;
    const Component *parent = &nesting->components.at[scope];
    const Component *leap = &nesting->components.at[parent->leap];
    const uint32_t far_depth = nesting->components.at[leap->leap].depth;
    range.parent = scope;
    range.depth = parent->depth + 1;
    range.leap = parent->depth - leap->depth == leap->depth - far_depth ? leap->leap : scope;
    range.is_inline = range.root_count == 1 &&
                      pointers_from_outside(graph, nesting->order[range.begin], range) == 1;
    for (uint32_t at = range.begin; at < range.begin + range.root_count; at++) {
        nesting->home[nesting->order[at]] = id;
        nesting->marks[nesting->order[at]] = MARK_SETTLED | MARK_ROOT;
    }
    VEC_PUSH(nesting->components, range);
    return id;
}

static void settle(Split *split, ComponentId scope) {
    Nesting *nesting = &split->graph->nesting;
    for (uint32_t i = 0; i < split->decided.count; i++) {
        Work_note("ordering components", i, split->decided.count);
        const SharedId node = split->decided.at[i];
        nesting->order[split->begin + i] = node;
        nesting->position[node] = split->begin + i;
        nesting->home[node] = scope;
        nesting->marks[node] = MARK_SETTLED;
    }
    for (size_t i = 0; i < split->cycles.count; i++)
        find_roots(split->graph, &split->cycles.at[i]);
    VEC_SORT(split->cycles, Nesting_compare_ids);
    for (size_t i = 0; i < split->cycles.count; i++) {
        const Component range = split->cycles.at[i].range;
        const ComponentId id = Split_add_component(split->graph, scope, range);
        for (uint32_t at = range.begin + range.root_count; at < range.end; at++) {
            note_turn(split);
            nesting->home[nesting->order[at]] = id;
            nesting->marks[nesting->order[at]] = 0;
        }
    }
}

/* Starting from the last node makes independent blocks come to be checked in wire order. */
void Split_range(Graph *graph, ComponentId scope, uint32_t begin, uint32_t end) {
    if (begin == end)
        return;
    Nesting *nesting = &graph->nesting;
    Split split = {.graph = graph, .begin = begin, .end = end};
    nesting->effort += end - begin;
    if (end - begin <= LARGEST_TIDY_RANGE)
        Nesting_sort(nesting, begin, end);
    for (uint32_t at = begin; at < end; at++) {
        note_turn(&split);
        nesting->low[nesting->order[at]] = 0;
    }
    for (uint32_t at = end; at-- > begin;)
        if (nesting->low[nesting->order[at]] == 0)
            search(&split, nesting->order[at]);
    VEC_FREE(split.path);
    VEC_FREE(split.undecided);
    settle(&split, scope);
    VEC_FREE(split.decided);
    VEC_FREE(split.cycles);
}
