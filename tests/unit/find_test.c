/* Searches and positions, against a plain walk of the whole value. */
#include "test.h"

#include "search/find.h"
#include "subject.h"

enum {
    LENGTH = 40000,
    WANTED = 7777
};

/* (list, array) of the same numbers, a few of them WANTED, some close together and some not. */
static Subject long_subject(const char *type) {
    static Cell numbers[LENGTH];
    static Cell cells[LENGTH];
    static Cell *cell_fields[LENGTH][2];
    static Cell *elements[LENGTH];
    Cell nil = {.kind = CELL_INT};
    uint64_t seed = 1;
    for (uint32_t i = 0; i < LENGTH; i++) {
        const bool is_wanted = (i < LENGTH / 8 || i > LENGTH / 2) && Test_random(&seed, 2000) == 0;
        numbers[i] = (Cell){.kind = CELL_INT, .integer = is_wanted ? WANTED : 100000 + i};
        elements[i] = cell_fields[i][0] = &numbers[i];
        cell_fields[i][1] = i + 1 < LENGTH ? &cells[i + 1] : &nil;
        cells[i] = (Cell){.kind = CELL_BLOCK, .size = 2, .fields = cell_fields[i]};
    }
    Cell array = {.kind = CELL_BLOCK, .size = LENGTH, .fields = elements};
    Cell *halves[] = {&cells[0], &array};
    return Subject_of_cells(&(Cell){.kind = CELL_BLOCK, .size = 2, .fields = halves}, NULL, type);
}

static void assert_same_path(const Path *actual, const Path *wanted) {
    Text texts[2] = {0};
    Path_print(&texts[0], actual);
    Path_print(&texts[1], wanted);
    ASSERT_TEXT(Text_string(&texts[0]), Text_string(&texts[1]));
    Text_free(&texts[0]);
    Text_free(&texts[1]);
}

static void assert_neighbours(const View *view, const Query *query, const Path *from,
                              const Path *to, FindResult wanted) {
    Path path = {0};
    Path_copy(&path, from);
    CU_ASSERT_EQUAL(Find_nearest(view, query, &path, false), wanted);
    assert_same_path(&path, to);
    CU_ASSERT_EQUAL(Find_nearest(view, query, &path, true), wanted);
    assert_same_path(&path, from);
    Path_free(&path);
}

static void assert_matches_follow(const char *type) {
    Subject subject = long_subject(type);
    Query query;
    Error error;
    REQUIRE(Query_parse(&query, "7777", &error));
    Finder *finder = Finder_open(&subject.view, &query, 0);
    Path first = {0};
    Path last = {0};
    int count = 0;
    for (const Path *path = Finder_next(finder); path != NULL; path = Finder_next(finder)) {
        if (count++ == 0)
            Path_copy(&first, path);
        else
            assert_neighbours(&subject.view, &query, &last, path, FIND_FOUND);
        Path_copy(&last, path);
    }
    CU_ASSERT(count > 10);
    assert_neighbours(&subject.view, &query, &last, &first, FIND_WRAPPED);
    Path_free(&first);
    Path_free(&last);
    Finder_close(finder);
    Query_free(&query);
    Subject_free(&subject);
}

TEST(find, the_nearest_match_is_the_next_of_a_whole_search) {
    assert_matches_follow("int list * int array");
    assert_matches_follow(NULL);
}

TEST(find, a_position_leads_to_the_item_that_holds_it) {
    Subject subject = long_subject("int list * int array");
    Value *value = subject.view.value;
    Path path = {0};
    for (uint64_t position = 0; position < value->length; position += position < 20 ? 1 : 997) {
        Path_of_position(&path, &subject.view, position);
        CU_ASSERT_EQUAL(Path_node(&subject.view, &path).item.at.position,
                        Value_item_covering(value, position).at.position);
    }
    Path_free(&path);
    Subject_free(&subject);
}
