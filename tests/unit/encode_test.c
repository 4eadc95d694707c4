/* The parser of values on what a command line cannot carry: long texts, and arbitrary bytes. */
#include "test.h"

#include "base/limit.h"
#include "teach/encode/encode.h"
#include "typed_program.h"
#include "wire/dump.h"

#include <string.h>

enum {
    LONG = 100000
};

/* The number of objects, or -1 with the error. Whatever is written must read back. */
static int64_t count_objects(Types *types, const char *text, size_t length, Error *error) {
    Bytes message = {0};
    int64_t count = -1;
    if (Encode_text(types, text, length, &message, error)) {
        Dump *dump = Dump_from_bytes("test", message.at, message.count, error);
        REQUIRE(dump != NULL && dump->values.count == 1);
        CU_ASSERT(dump->values.at[0].damage.kind == DAMAGE_NONE);
        count = dump->values.at[0].object_count;
        Dump_free(dump);
    }
    VEC_FREE(message);
    return count;
}

static int64_t count_repeated(const char *start, const char *part, const char *end, Error *error) {
    Decls *decls = Decls_new();
    Types *types = Types_new(decls);
    Text text = {0};
    Text_add(&text, start);
    for (int i = 0; i < LONG; i++)
        Text_add(&text, part);
    Text_add(&text, end);
    const int64_t count = count_objects(types, Text_string(&text), text.bytes.count, error);
    Text_free(&text);
    Types_free(types);
    Decls_free(decls);
    return count;
}

TEST(encode, long_chains_do_not_nest) {
    Error error;
    CU_ASSERT(count_repeated("[", "1; ", "]", &error) == LONG);
    CU_ASSERT(count_repeated("", "1 :: ", "[]", &error) == LONG);
    CU_ASSERT(count_repeated("let x = 0 in ", "let x = (x, x) in ", "x", &error) == LONG);
    CU_ASSERT(count_repeated("let x = \"a\" in ", "let x = x in ", "x", &error) == 1);
    CU_ASSERT(count_repeated("[|", "(1 : int); ", "|]", &error) == 1);
}

TEST(encode, deep_nesting_is_refused) {
    static const char *const openers[] = {"(",
                                          "[",
                                          "[|",
                                          "{ a = ",
                                          "Some (",
                                          "Block(0,",
                                          "let x = ",
                                          "fix r = ",
                                          "lazy (",
                                          "begin ",
                                          "1 :: let x = 1 in "};
    Error error;
    REQUIRE(Limit_set("nesting=5000", &error));
    for (size_t i = 0; i < COUNT_OF(openers); i++) {
        CU_ASSERT(count_repeated("", openers[i], "", &error) == -1);
        ASSERT_HOLDS(error.message, "--limit nesting");
    }
    CU_ASSERT(count_repeated("let ", "(", "", &error) == -1);
    ASSERT_HOLDS(error.message, "--limit nesting");
    Limit_reset();
}

TEST(encode, mutated_programs_give_a_value_or_an_error) {
    static const char *const scraps[] = {
        "(",     ")",      ",",           ";",   " :: ",    " let ", " in ",   " rec ", " and ",
        " fix ", " = ",    "{",           "}",   "[|",      "|]",    " lazy ", " ref ", "`A ",
        "_",     "Block(", "1.5",         "-",   " : int",  "\"",    "'",      "«",     "»",
        "\xFF",  " x0 ",   " Not_found ", "254", "Failure", "0x",    "1e9L"};
    Decls *decls = Decls_new();
    Error error;
    REQUIRE(Decls_open_text(decls, "test", TYPED_PROGRAM_DECLARATIONS, &error));
    Types *types = Types_new(decls);
    uint64_t seed = 6;
    uint32_t refused = 0;
    for (int round = 0; round < 5000; round++) {
        Text program = {0};
        Text type = {0};
        Arena arena = {0};
        TypedProgram_generate(&seed, &program, &type);
        const uint32_t cut = Test_random(&seed, (uint32_t)program.bytes.count);
        const uint32_t resume = cut + Test_random(&seed, 4);
        const char *text =
            Arena_printf(&arena, "%.*s%s%s", (int)cut, program.bytes.at,
                         scraps[Test_random(&seed, COUNT_OF(scraps))],
                         resume < program.bytes.count ? program.bytes.at + resume : "");
        if (count_objects(types, text, strlen(text), &error) < 0) {
            ASSERT_HOLDS(error.message, "^");
            refused++;
        }
        Arena_free(&arena);
        Text_free(&program);
        Text_free(&type);
    }
    CU_ASSERT(refused > 1000 && refused < 4990);
    Types_free(types);
    Decls_free(decls);
}
