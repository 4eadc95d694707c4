/* Retained sizes, copies and diff against their definitions, on small random graphs. */
#include "test.h"

#include "diagnose/diff/diff.h"
#include "diagnose/sizes/survey.h"
#include "wire/dump.h"
#include "wire/writer.h"

enum {
    MOST_BLOCKS = 24,
    MOST_FIELDS = 3,
    ROUNDS = 2000
};

typedef struct Heap {
    uint32_t count;
    Cell integers[2];
    Cell blocks[MOST_BLOCKS];
    Cell *fields[MOST_BLOCKS][MOST_FIELDS];
} Heap;

/* Few kinds of block, so that many come out equal. */
static void fill(Heap *heap, uint64_t *seed, uint32_t most_blocks, bool is_acyclic) {
    *heap = (Heap){.count = 1 + Test_random(seed, most_blocks), .integers = {[1] = {.integer = 1}}};
    const uint32_t width = 1 + Test_random(seed, MOST_FIELDS);
    for (uint32_t i = 0; i < heap->count; i++) {
        heap->blocks[i] = (Cell){.kind = CELL_BLOCK, .size = width, .fields = heap->fields[i]};
        for (uint32_t field = 0; field < width; field++) {
            const uint32_t target = Test_random(seed, heap->count + heap->count / 8 + 1);
            const bool is_integer = target >= heap->count || (is_acyclic && target <= i);
            heap->fields[i][field] =
                is_integer ? &heap->integers[Test_random(seed, 8) == 0] : &heap->blocks[target];
        }
    }
}

static Dump *dump_of(Heap *heap) {
    Bytes bytes = {0};
    Error error;
    REQUIRE(Writer_write(&heap->blocks[0], &bytes, &error));
    Dump *dump = Dump_from_bytes("random", bytes.at, bytes.count, &error);
    VEC_FREE(bytes);
    REQUIRE(dump != NULL && dump->values.count == 1);
    return dump;
}

static uint64_t reachable_words(Value *value, ObjectId object, bool *is_seen) {
    if (object == NO_OBJECT || is_seen[object])
        return 0;
    is_seen[object] = true;
    const Item block = Value_object(value, object);
    uint64_t words = 1 + block.size;
    for (uint64_t i = 0; i < block.size; i++)
        words += reachable_words(value, Value_field(value, &block, i).object, is_seen);
    return words;
}

TEST(sizes, an_object_retains_what_is_unreachable_without_it) {
    uint64_t seed = 1;
    for (int round = 0; round < ROUNDS; round++) {
        Heap heap;
        fill(&heap, &seed, MOST_BLOCKS, round % 4 == 0);
        Dump *dump = dump_of(&heap);
        Value *value = &dump->values.at[0];
        Graph *graph = Graph_new(value);
        Sizes sizes;
        REQUIRE(Sizes_measure(&sizes, graph));
        CU_ASSERT_EQUAL(sizes.bytes[0], value->length);
        for (ObjectId object = 0; object < value->object_count; object++) {
            bool is_seen[MOST_BLOCKS] = {0};
            is_seen[object] = true;
            CU_ASSERT_EQUAL(sizes.words[object],
                            value->header.words64 - reachable_words(value, 0, is_seen));
        }
        Sizes_free(&sizes);
        Graph_free(graph);
        Dump_free(dump);
    }
}

/* Takes a pair that is already being compared to be equal. */
static bool unfold_alike(Value *a_value, Item a, Value *b_value, Item b,
                         bool is_assumed[MOST_BLOCKS][MOST_BLOCKS]) {
    if (a.kind != b.kind || a.integer != b.integer || a.size != b.size)
        return false;
    if (a.kind == ITEM_INT || is_assumed[a.object][b.object])
        return true;
    is_assumed[a.object][b.object] = true;
    for (uint64_t i = 0; i < a.size; i++)
        if (!unfold_alike(a_value, Value_field(a_value, &a, i), b_value,
                          Value_field(b_value, &b, i), is_assumed))
            return false;
    return true;
}

static bool are_equal(Value *a_value, ObjectId a, Value *b_value, ObjectId b) {
    bool is_assumed[MOST_BLOCKS][MOST_BLOCKS] = {{0}};
    return unfold_alike(a_value, Value_object(a_value, a), b_value, Value_object(b_value, b),
                        is_assumed);
}

static uint64_t words_of_later_copies(Value *value) {
    uint64_t words = 0;
    for (ObjectId copy = 0; copy < value->object_count; copy++) {
        ObjectId original = 0;
        while (!are_equal(value, original, value, copy))
            original++;
        words += original < copy ? 1 + Value_object(value, copy).size : 0;
    }
    return words;
}

TEST(sizes, the_saving_is_that_of_full_sharing_and_never_more) {
    uint64_t seed = 2;
    uint64_t saved = 0;
    for (int round = 0; round < ROUNDS; round++) {
        const bool is_acyclic = round % 2 == 0;
        Heap heap;
        fill(&heap, &seed, MOST_BLOCKS, is_acyclic);
        Dump *dump = dump_of(&heap);
        const View view = {.value = &dump->values.at[0], .graph = Graph_new(&dump->values.at[0])};
        Survey survey;
        REQUIRE(Survey_make(&survey, &view, 0, MOST_BLOCKS));
        const uint64_t possible = words_of_later_copies(view.value);
        CU_ASSERT(is_acyclic ? survey.saved_words == possible : survey.saved_words <= possible);
        saved += survey.saved_words;
        Survey_free(&survey);
        Graph_free(view.graph);
        Dump_free(dump);
    }
    CU_ASSERT(saved > 200);
}

/* Objects are numbered in the order met, so two graphs are the same if their numbers are. */
static DiffKind difference_by_definition(Value *a, Value *b) {
    if (!are_equal(a, 0, b, 0))
        return DIFF_VALUE;
    if (a->object_count != b->object_count)
        return DIFF_SHARING;
    for (ObjectId object = 0; object < a->object_count; object++) {
        const Item blocks[] = {Value_object(a, object), Value_object(b, object)};
        for (uint64_t i = 0; i < blocks[0].size; i++)
            if (Value_field(a, &blocks[0], i).object != Value_field(b, &blocks[1], i).object)
                return DIFF_SHARING;
    }
    return DIFF_NONE;
}

static Item item_at(Value *value, const Indices *route) {
    Item item = Value_root(value);
    for (size_t i = 0; i < route->count; i++)
        item = Value_field(value, &item, route->at[i]);
    return item;
}

TEST(diff, agrees_with_unfolding_and_points_at_real_differences) {
    uint64_t seed = 3;
    uint32_t seen[DIFF_VALUE + 1] = {0};
    for (int round = 0; round < 10 * ROUNDS; round++) {
        Heap heap;
        fill(&heap, &seed, 6, round % 4 == 0);
        Dump *first = dump_of(&heap);
        fill(&heap, &seed, 6, round % 4 == 0);
        Dump *second = dump_of(&heap);
        Value *values[] = {&first->values.at[0], &second->values.at[0]};
        Diff diff;
        REQUIRE(Diff_compare(&diff, values[0], values[1], 4));
        CU_ASSERT_EQUAL(diff.kind, difference_by_definition(values[0], values[1]));
        for (size_t i = 0; diff.kind == DIFF_VALUE && i < diff.firsts.count; i++) {
            const Item a = item_at(values[0], &diff.firsts.at[i].routes[0]);
            const Item b = item_at(values[1], &diff.firsts.at[i].routes[1]);
            CU_ASSERT(a.kind != b.kind || a.integer != b.integer || a.size != b.size);
        }
        seen[diff.kind]++;
        Diff_free(&diff);
        Dump_free(first);
        Dump_free(second);
    }
    CU_ASSERT(seen[DIFF_NONE] > 100 && seen[DIFF_SHARING] > 100 && seen[DIFF_VALUE] > 100);
}
