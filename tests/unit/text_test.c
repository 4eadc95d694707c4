#include "test.h"

#include "base/emit.h"
#include "base/limit.h"
#include "base/suggest.h"
#include "base/table.h"

TEST(text, escapes_controls_and_bad_bytes) {
    Text text = {0};
    Text_printf(&text, "%s", "a\033[2J\xc2\x9b\xff é\n");
    ASSERT_TEXT(Text_string(&text), "a\\027[2J\\194\\155\\255 é\n");
    Text_free(&text);
}

TEST(text, respells_symbols_but_not_strings) {
    Text text = {.notation.ascii = true};
    Text_add(&text, "⊥ ∧ ⊤ ");
    Text_add_quoted(&text, "⊤\"", 4, 100);
    ASSERT_TEXT(Text_string(&text), "Bot /\\ Top \"\\226\\138\\164\\\"\"");
    Text_free(&text);
}

TEST(text, counts_columns) {
    Text text = {0};
    Text_add(&text, "first\nΓ̄ 日本語");
    CU_ASSERT_EQUAL(Text_column(&text), 8);
    Text_clip(&text, 6);
    ASSERT_TEXT(Text_string(&text), "first\nΓ̄ 日…");
    Text_free(&text);
}

TEST(text, writes_json_from_any_bytes) {
    Text text = {0};
    Emitter emit = {.out = &text, .is_json = true};
    Emit_data_bytes(&emit, "a", "\0\"\xe9\n", 4);
    Emit_say(&emit, "prose");
    Emit_number(&emit, "b", 1);
    Emit_end_answer(&emit);
    ASSERT_TEXT(Text_string(&text), "{\"a\": \"\\u0000\\\"\\u00e9\\n\", \"b\": 1}\n");
    Text_free(&text);
}

TEST(base, suggests_the_nearest_name) {
    Suggestion suggestion = {.typed = "usre"};
    Suggestion_consider(&suggestion, "db");
    CU_ASSERT_PTR_NULL(suggestion.best);
    Suggestion_consider(&suggestion, "user");
    ASSERT_TEXT(suggestion.best, "user");
}

TEST(base, table_survives_removals) {
    Table table = {0};
    for (uint64_t key = 0; key < 1000; key++)
        Table_put(&table, key, key + 1);
    for (uint64_t key = 0; key < 1000; key += 2)
        Table_put(&table, key, 0);
    for (uint64_t key = 0; key < 1000; key++)
        CU_ASSERT_EQUAL(Table_get(&table, key), key % 2 == 0 ? 0 : key + 1);
    Table_free(&table);
}

TEST(base, limits_are_adjustable) {
    Error error;
    CU_ASSERT(Limit_set("decompressed=2G", &error));
    CU_ASSERT_EQUAL(Limit_get(LIMIT_DECOMPRESSED), UINT64_C(2) << 30);
    CU_ASSERT_FALSE(Limit_set("nesting=-1", &error));
    CU_ASSERT_FALSE(Limit_set("depth=1", &error));
    ASSERT_HOLDS(error.message, "no limit is called \"depth\"");
    Limit_reset();
}

static void allocate_too_much(void *context) {
    *(void **)context = Memory_zeroed(SIZE_MAX / 2, 4);
}

TEST(base, failed_allocation_unwinds) {
    void *block = NULL;
    CU_ASSERT_FALSE(Memory_guard(allocate_too_much, &block));
    CU_ASSERT_PTR_NULL(block);
}
