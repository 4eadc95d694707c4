#include "graph/graph.h"

#include "base/work.h"
#include "graph/tables.h"

Graph *Graph_new(Value *value) {
    Graph *graph = NEW(Graph);
    graph->value = value;
    return graph;
}

void Graph_free(Graph *graph) {
    if (graph == NULL)
        return;
    const Skeleton *skeleton = &graph->skeleton;
    Nesting *nesting = &graph->nesting;
    void *const tables[] = {graph->shared_before,
                            graph->shared_objects,
                            graph->parents,
                            graph->owners,
                            graph->first_reference,
                            graph->references,
                            skeleton->successors.first,
                            skeleton->successors.nodes,
                            skeleton->predecessors.first,
                            skeleton->predecessors.nodes,
                            skeleton->pointers.low,
                            skeleton->pointers.high,
                            nesting->components.at,
                            nesting->order,
                            nesting->position,
                            nesting->home,
                            nesting->marks,
                            nesting->low,
                            nesting->from,
                            nesting->to,
                            nesting->lost.at,
                            nesting->queue.at};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        Memory_free(tables[i]);
    Table_free(&nesting->sizes);
    Memory_free(graph);
}

Value *Graph_value(const Graph *graph) {
    return graph->value;
}

static void number_shared(Graph *graph) {
    const Value *value = graph->value;
    const size_t words = value->object_count / 64 + 1;
    graph->shared_before = Memory_resize(graph->shared_before, words, sizeof(uint32_t));
    graph->shared_objects = NEW_ARRAY(ObjectId, value->shared_count);
    uint32_t count = 0;
    for (size_t word = 0; word < words; word++) {
        graph->shared_before[word] = count;
        for (uint64_t bits = value->shared_bits[word]; bits != 0; bits &= bits - 1)
            graph->shared_objects[count++] =
                (ObjectId)(word * 64) + (ObjectId)__builtin_ctzll(bits);
    }
}

SharedId Graph_shared_id(Graph *graph, ObjectId object) {
    if (!Value_is_shared(graph->value, object))
        return NOT_SHARED;
    if (graph->shared_objects == NULL)
        number_shared(graph);
    const uint64_t earlier = (UINT64_C(1) << (object % 64)) - 1;
    return graph->shared_before[object / 64] +
           (uint32_t)__builtin_popcountll(graph->value->shared_bits[object / 64] & earlier);
}

ObjectId Graph_shared_object(Graph *graph, SharedId shared) {
    if (graph->shared_objects == NULL)
        number_shared(graph);
    return graph->shared_objects[shared];
}

typedef void (*PointerVisitor)(Graph *graph, void *context, Referrer referrer, Link link);

typedef struct OpenBlock {
    Referrer next;
    uint32_t size;
} OpenBlock;

/* In wire order. A block leaves the stack as its last field begins, so a list takes no room. */
static void each_pointer(Graph *graph, PointerVisitor visit, void *context) {
    const Value *value = graph->value;
    uint64_t pointers = 0;
    VEC(OpenBlock) open = {0};
    VEC_PUSH(open, (OpenBlock){{NO_OBJECT, 0}, 1});
    for (Cursor at = {0, 0}; at.position < value->length && open.count > 0;) {
        const Referrer referrer = VEC_LAST(open).next;
        if (++VEC_LAST(open).next.field == VEC_LAST(open).size)
            open.count--;
        const Link link = Value_read_link(value, &at);
        if (link.target == NO_OBJECT)
            continue;
        Work_note("indexing pointers", pointers++, value->object_count + value->reference_count);
        visit(graph, context, referrer, link);
        if (link.is_reference)
            continue;
        const Item item = Value_object(value, link.target);
        if (item.kind == ITEM_BLOCK)
            VEC_PUSH(open, (OpenBlock){{link.target, 0}, (uint32_t)item.size});
    }
    VEC_FREE(open);
}

static void note_parent(Graph *graph, void *parents, Referrer referrer, Link link) {
    (void)graph;
    if (!link.is_reference)
        ((Referrer *)parents)[link.target] = referrer;
}

Referrer Graph_parent(Graph *graph, ObjectId object) {
    if (object == 0)
        return (Referrer){NO_OBJECT, 0};
    if (graph->parents == NULL) {
        Referrer *parents = NEW_ARRAY(Referrer, graph->value->object_count);
        each_pointer(graph, note_parent, parents);
        /* A front end may have asked for them too, from one of that pass's reports. */
        Memory_free(graph->parents);
        graph->parents = parents;
    }
    return graph->parents[object];
}

static void note_reference(Graph *graph, void *references, Referrer referrer, Link link) {
    if (link.is_reference)
        ((Referrer *)
             references)[graph->first_reference[Graph_shared_id(graph, link.target) + 1]++] =
            referrer;
}

/* A counting sort. Each count is kept two places on, and filling moves it to where it belongs. */
static void find_references(Graph *graph) {
    const Value *value = graph->value;
    if (value->reference_count >= UINT32_MAX)
        Memory_exhausted();
    Memory_free(graph->first_reference);
    graph->first_reference = NULL;
    uint32_t *first = graph->first_reference = NEW_ARRAY(uint32_t, (size_t)value->shared_count + 2);
    uint64_t pointers = 0;
    for (Cursor at = {0, 0}; at.position < value->length;) {
        const Link link = Value_read_link(value, &at);
        if (link.target != NO_OBJECT)
            Work_note("counting pointers", pointers++,
                      value->object_count + value->reference_count);
        if (link.is_reference)
            first[(size_t)Graph_shared_id(graph, link.target) + 2]++;
    }
    for (size_t i = 2; i < (size_t)value->shared_count + 2; i++)
        first[i] += first[i - 1];
    Referrer *references = NEW_ARRAY(Referrer, value->reference_count);
    each_pointer(graph, note_reference, references);
    graph->references = references;
}

uint32_t Graph_referrer_count(Graph *graph, ObjectId object) {
    const SharedId shared = Graph_shared_id(graph, object);
    if (shared == NOT_SHARED)
        return 1;
    const uint32_t *edges = graph->skeleton.predecessors.first;
    if (edges != NULL)
        return edges[shared + 1] - edges[shared];
    if (graph->references == NULL)
        find_references(graph);
    return 1 + graph->first_reference[shared + 1] - graph->first_reference[shared];
}

Referrer Graph_referrer(Graph *graph, ObjectId object, uint32_t index) {
    if (index == 0)
        return Graph_parent(graph, object);
    if (graph->references == NULL)
        find_references(graph);
    return graph->references[graph->first_reference[Graph_shared_id(graph, object)] + index - 1];
}

static void find_owners(Graph *graph) {
    Value *value = graph->value;
    SharedId *owners = NEW_ARRAY(SharedId, value->object_count);
    Indices around = {0};
    for (ObjectId object = 0; object < value->object_count; object++) {
        Work_note("indexing sharing", object, value->object_count);
        while (around.count > 0 && Value_end(value, VEC_LAST(around)).next <= object)
            around.count--;
        if (Value_is_shared(value, object)) {
            VEC_PUSH(around, object);
            owners[object] = Graph_shared_id(graph, object);
        } else {
            owners[object] = around.count > 0 ? owners[VEC_LAST(around)] : NOT_SHARED;
        }
    }
    VEC_FREE(around);
    graph->owners = owners;
}

SharedId Graph_owner(Graph *graph, ObjectId object) {
    if (graph->value->shared_count == 0 || object == NO_OBJECT)
        return NOT_SHARED;
    if (graph->owners == NULL)
        find_owners(graph);
    return graph->owners[object];
}
