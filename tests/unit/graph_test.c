/* Components against their definition, worked out again at every level by brute force. */
#include "subject.h"
#include "test.h"

#include <string.h>

enum {
    MOST = 160
};

typedef struct Blocks {
    bool holds[MOST];
} Blocks;

typedef struct Sketch {
    Subject subject;
    uint32_t count;
    uint32_t edges[MOST][MOST];
} Sketch;

static void read_edges(Sketch *sketch) {
    Value *value = sketch->subject.view.value;
    sketch->count = value->object_count;
    for (ObjectId object = 0; object < sketch->count; object++) {
        const Item block = Value_object(value, object);
        Item field;
        for (Fields fields = Value_fields(value, &block); Fields_next(&fields, &field);)
            if (field.object != NO_OBJECT)
                sketch->edges[object][field.object]++;
    }
}

/* Mostly links to near neighbours, as in lists and grids, since those nest deeply. */
static Sketch *random_sketch(uint64_t *seed) {
    Arena arena = {0};
    const uint32_t count = 2 + Test_random(seed, MOST - 2);
    const uint32_t far_in_100 = Test_random(seed, 12);
    const uint32_t back_in_100 = 30 + Test_random(seed, 71);
    Cell *cells = ARENA_ARRAY(&arena, Cell, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t back = 1 + Test_random(seed, 2);
        Cell *fields[] = {
            &cells[i >= back && Test_random(seed, 100) < back_in_100 ? i - back : count],
            &cells[i + 1],
            &cells[Test_random(seed, 100) < far_in_100 ? Test_random(seed, count) : count]};
        cells[i] = (Cell){CELL_BLOCK, .size = 3, .fields = ARENA_ARRAY(&arena, Cell *, 3)};
        for (uint32_t field = 0, turn = Test_random(seed, 3); field < 3; field++)
            cells[i].fields[field] = fields[(field + turn) % 3];
    }
    Sketch *sketch = NEW(Sketch);
    sketch->subject = Subject_of_cells(cells, NULL, NULL);
    Arena_free(&arena);
    read_edges(sketch);
    return sketch;
}

static void flood(const Sketch *sketch, const Blocks *within, ObjectId from, bool is_forward,
                  Blocks *found) {
    for (ObjectId next = 0; next < sketch->count; next++) {
        const uint32_t edges = is_forward ? sketch->edges[from][next] : sketch->edges[next][from];
        if (edges > 0 && within->holds[next] && !found->holds[next]) {
            found->holds[next] = true;
            flood(sketch, within, next, is_forward, found);
        }
    }
}

static uint32_t entries_into(const Sketch *sketch, const Blocks *members, ObjectId object) {
    uint32_t entries = object == 0;
    for (ObjectId from = 0; from < sketch->count; from++)
        entries += members->holds[from] ? 0 : sketch->edges[from][object];
    return entries;
}

static void compare_scope(const Sketch *sketch, ComponentId scope, Blocks within);

static void compare_component(const Sketch *sketch, ComponentId component, const Blocks *members) {
    Graph *graph = sketch->subject.view.graph;
    Blocks inside = *members;
    uint32_t size = 0;
    uint32_t roots = 0;
    uint32_t entries = 0;
    for (ObjectId object = 0; object < sketch->count; object++) {
        if (!members->holds[object])
            continue;
        size++;
        CU_ASSERT_EQUAL(Component_of(graph, object, Component_depth(graph, component)), component);
        if (entries_into(sketch, members, object) == 0)
            continue;
        entries += entries_into(sketch, members, object);
        inside.holds[object] = false;
        REQUIRE(roots < Component_root_count(graph, component));
        CU_ASSERT_EQUAL(Graph_shared_object(graph, Component_root(graph, component, roots++)),
                        object);
        for (ObjectId from = 0; from < sketch->count; from++)
            if (sketch->edges[from][object] > 0)
                CU_ASSERT_EQUAL(Component_is_back_edge(graph, from, object), members->holds[from]);
    }
    CU_ASSERT_EQUAL(Component_root_count(graph, component), roots);
    CU_ASSERT_EQUAL(Component_size(graph, component), size);
    CU_ASSERT_EQUAL(Component_is_inline(graph, component), entries == 1);
    compare_scope(sketch, component, inside);
}

static void compare_order(const Sketch *sketch, ComponentId scope, const Blocks *within) {
    Graph *graph = sketch->subject.view.graph;
    Blocks outer = {0};
    LetBinding binding;
    for (uint32_t place = 0; Component_next_binding(graph, scope, &place, &binding);) {
        const ObjectId object = Graph_shared_object(graph, binding.shared);
        Blocks above = {0};
        flood(sketch, within, object, false, &above);
        for (ObjectId other = 0; other < sketch->count; other++)
            REQUIRE(!outer.holds[other] || !above.holds[other]);
        outer.holds[object] = true;
    }
}

static void compare_scope(const Sketch *sketch, ComponentId scope, Blocks within) {
    Graph *graph = sketch->subject.view.graph;
    const uint32_t depth = Component_depth(graph, scope) + 1;
    size_t found = 0;
    compare_order(sketch, scope, &within);
    for (ObjectId object = 0; object < sketch->count; object++) {
        if (!within.holds[object])
            continue;
        Blocks below = {0};
        Blocks members = {0};
        flood(sketch, &within, object, true, &below);
        if (!below.holds[object]) {
            CU_ASSERT_EQUAL(Component_of(graph, object, UINT32_MAX), scope);
            continue;
        }
        flood(sketch, &below, object, false, &members);
        const ComponentId component = Component_of(graph, object, depth);
        REQUIRE(Component_parent(graph, component) == scope);
        compare_component(sketch, component, &members);
        for (ObjectId member = 0; member < sketch->count; member++)
            within.holds[member] &= !members.holds[member];
        found++;
    }
    Indices children = {0};
    Component_children(graph, scope, &children);
    CU_ASSERT_EQUAL(children.count, found);
    VEC_FREE(children);
}

TEST(graph, nested_components_are_as_defined) {
    uint64_t seed = 1972;
    for (int i = 0; i < 150; i++) {
        Sketch *sketch = random_sketch(&seed);
        Blocks all;
        memset(&all, true, sizeof all);
        compare_scope(sketch, WHOLE_VALUE, all);
        Subject_free(&sketch->subject);
        Memory_free(sketch);
    }
}

TEST(graph, referrers_are_all_the_pointers) {
    uint64_t seed = 3;
    for (int i = 0; i < 50; i++) {
        Sketch *sketch = random_sketch(&seed);
        const View *view = &sketch->subject.view;
        for (ObjectId object = 0; object < sketch->count; object++) {
            const uint32_t count = Graph_referrer_count(view->graph, object);
            CU_ASSERT_EQUAL(count, entries_into(sketch, &(Blocks){0}, object));
            for (uint32_t index = object == 0; index < count; index++) {
                const Referrer referrer = Graph_referrer(view->graph, object, index);
                const Item block = Value_object(view->value, referrer.block);
                const Item pointer = Value_field(view->value, &block, referrer.field);
                CU_ASSERT(pointer.object == object && pointer.is_reference == (index > 0));
            }
        }
        Subject_free(&sketch->subject);
        Memory_free(sketch);
    }
}
