/* A listing's children by number, against the same children in order. */
#include "test.h"

#include "subject.h"
#include "view/listing.h"

enum {
    LENGTH = 3000,
    WIDEST_CELL = 5,
    PROBES = 400
};

static Cell numbers[LENGTH];
static Cell cells[LENGTH];
static Cell *fields[LENGTH][WIDEST_CELL];
static Cell zero = {.kind = CELL_INT};

static Cell *number(uint32_t index) {
    numbers[index] = (Cell){.kind = CELL_INT, .integer = index};
    return &numbers[index];
}

static Cell *block(uint32_t index, uint32_t size, Cell *const *parts) {
    for (uint32_t i = 0; i < size; i++)
        fields[index][i] = parts[i];
    cells[index] = (Cell){.kind = CELL_BLOCK, .size = size, .fields = fields[index]};
    return &cells[index];
}

static Cell *list_ending_in(Cell *end) {
    for (uint32_t i = LENGTH; i-- > 0;)
        end = block(i, 2, (Cell *[]){number(i), end});
    return end;
}

static Cell *map_cell(uint32_t index, Cell *left, Cell *right) {
    return block(index, WIDEST_CELL, (Cell *[]){left, number(index), number(index), right, &zero});
}

static Cell *balanced_map(uint32_t first, uint32_t beyond) {
    const uint32_t middle = first + (beyond - first) / 2;
    return first == beyond
               ? &zero
               : map_cell(middle, balanced_map(first, middle), balanced_map(middle + 1, beyond));
}

static uint64_t digest_of(const Child *child) {
    uint64_t digest = Hash_mix(child->node.item.at.position, child->index);
    digest = Hash_mix(digest, child->is_rest + 2U * child->is_under_shared);
    for (size_t i = 0; i < child->path->hops.count; i++) {
        const Hop hop = child->path->hops.at[i];
        digest = Hash_mix(Hash_mix(Hash_mix(digest, hop.block), hop.field), hop.run);
    }
    return digest;
}

static void assert_any_order(Cell *root, const char *type, uint32_t count) {
    Subject subject = Subject_of_cells(root, "module M = Map.Make (Int)", type);
    const Node node = Node_root(&subject.view);
    VEC(uint64_t) digests = {0};
    Child child;
    Listing *listing = Listing_open(&subject.view, &node);
    while (Listing_next(listing, &child)) {
        CU_ASSERT(child.is_rest || child.node.item.integer == (int64_t)child.index);
        VEC_PUSH(digests, digest_of(&child));
    }
    Listing_close(listing);
    REQUIRE(digests.count == count && digests.at != NULL);

    listing = Listing_open(&subject.view, &node);
    uint64_t seed = 1;
    for (int i = 0; i < PROBES; i++) {
        const uint32_t index = i % 50 == 49 ? count - 1 : Test_random(&seed, count);
        CU_ASSERT(Listing_get(listing, index, &child) && digest_of(&child) == digests.at[index]);
        if (i % 100 == 99) {
            CU_ASSERT_FALSE(Listing_next(listing, &child));
            CU_ASSERT_FALSE(Listing_get(listing, count, &child));
            CU_ASSERT_EQUAL(Listing_count(listing), count);
        }
    }
    Listing_close(listing);
    VEC_FREE(digests);
    Subject_free(&subject);
}

TEST(listing, a_list_gives_its_elements_in_any_order) {
    assert_any_order(list_ending_in(&zero), "int list", LENGTH);
}

TEST(listing, a_cyclic_list_ends_where_it_loops) {
    assert_any_order(list_ending_in(&cells[LENGTH / 2]), "int list", LENGTH + 1);
}

TEST(listing, an_array_gives_its_elements_in_any_order) {
    static Cell *elements[LENGTH];
    for (uint32_t i = 0; i < LENGTH; i++)
        elements[i] = number(i);
    Cell array = {.kind = CELL_BLOCK, .size = LENGTH, .fields = elements};
    assert_any_order(&array, "int array", LENGTH);
}

TEST(listing, a_map_gives_its_bindings_in_any_order) {
    assert_any_order(balanced_map(0, LENGTH), "int M.t", LENGTH);
    Cell *leaning = &zero;
    for (uint32_t i = 0; i < LENGTH; i++)
        leaning = map_cell(i, leaning, &zero);
    assert_any_order(leaning, "int M.t", LENGTH);
}
