#include "test.h"

#include "api/result.h"
#include "base/scratch.h"
#include "base/text.h"
#include "decl/resolver.h"

#include <string.h>

/* As OCaml writes ({ name = "a"; age = 1.5 }, [`A; `B (-2L)], Some [|7; 8|]) */
static const char TRIPLE[] = "\x84\x95\xA6\xBE\0\0\0\x25\0\0\0\x0A\0\0\0\x20\0\0\0\x1C"
                             "\xB0\xA0\x21\x61\x0C\0\0\0\0\0\0\xF8\x3F\xA0\0\x41\xA0\xA0\0\x42"
                             "\x19_j\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFE\x40\x90\xA0\x47\x48";
/* let rec l = 1 :: l in l */
static const char CYCLE[] = "\x84\x95\xA6\xBE\0\0\0\4\0\0\0\1\0\0\0\3\0\0\0\3\xA0\x41\x04\x01";
/* The map from 5 to 6 */
static const char MAP[] =
    "\x84\x95\xA6\xBE\0\0\0\6\0\0\0\1\0\0\0\6\0\0\0\6\xD0\x40\x45\x46\x40\x41";

/* The declarations are freed at once: a result keeps them. */
static marshalscope_result *read_at(const char *bytes, size_t size, const char *type) {
    marshalscope_types *types = marshalscope_types_new();
    CU_ASSERT_PTR_NULL(marshalscope_types_declare(
        types, "type user = { name : string; age : float } type t module M = Map.Make (Int)"));
    marshalscope_result *result = marshalscope_read_memory(types, bytes, size - 1, 0, type);
    marshalscope_types_free(types);
    return result;
}

static marshalscope_value part(const marshalscope_value *whole, const char *path) {
    marshalscope_value found;
    REQUIRE(marshalscope_value_at(whole, path, &found));
    return found;
}

static bool note_element(void *text, const marshalscope_value *key,
                         const marshalscope_value *element) {
    const char *name = marshalscope_value_constructor(element);
    if (key != NULL)
        Text_printf(text, "%d:", (int)marshalscope_value_int(key));
    if (name != NULL)
        Text_printf(text, "%s ", name);
    else
        Text_printf(text, "%d ", (int)marshalscope_value_int(element));
    return true;
}

static void assert_elements(marshalscope_value whole, bool ends, const char *wanted) {
    Text text = {0};
    CU_ASSERT_EQUAL(marshalscope_value_each(&whole, note_element, &text), ends);
    ASSERT_TEXT(Text_string(&text), wanted);
    Text_free(&text);
}

TEST(library, a_value_that_fits_can_be_walked) {
    marshalscope_result *result =
        read_at(TRIPLE, sizeof TRIPLE, "user * [ `A | `B of int64 ] list * int array option");
    marshalscope_value root;
    marshalscope_value user;
    CU_ASSERT_EQUAL(marshalscope_result_verdict(result), MARSHALSCOPE_FITS);
    CU_ASSERT_PTR_NULL(marshalscope_result_failure(result));
    REQUIRE(marshalscope_result_value(result, &root));
    CU_ASSERT_EQUAL(marshalscope_value_kind(&root), MARSHALSCOPE_TUPLE);
    CU_ASSERT_EQUAL(marshalscope_value_size(&root), 3);
    CU_ASSERT_FALSE(marshalscope_value_field(&root, 3, &user));
    CU_ASSERT_FALSE(marshalscope_value_at(&root, "0.height", &user));
    REQUIRE(marshalscope_value_field(&root, 0, &user));
    CU_ASSERT_EQUAL(marshalscope_value_kind(&user), MARSHALSCOPE_RECORD);
    ASSERT_TEXT(marshalscope_value_field_name(&user, 1), "age");

    size_t length = 0;
    const marshalscope_value name = part(&user, "name");
    const marshalscope_value age = part(&user, "age");
    const marshalscope_value number = part(&root, "1[1].`B");
    CU_ASSERT(*marshalscope_value_string(&name, &length) == 'a' && length == 1);
    CU_ASSERT_PTR_NULL(marshalscope_value_string(&age, &length));
    CU_ASSERT(marshalscope_value_float(&age) == 1.5);
    CU_ASSERT_EQUAL(marshalscope_value_int(&number), -2);
    assert_elements(part(&root, "1"), true, "A B ");
    assert_elements(part(&root, "2.Some"), true, "7 8 ");
    marshalscope_result_free(result);
}

TEST(library, maps_and_cycles) {
    marshalscope_value root;
    marshalscope_result *result = read_at(MAP, sizeof MAP, "int M.t");
    REQUIRE(marshalscope_result_value(result, &root));
    CU_ASSERT_EQUAL(marshalscope_value_kind(&root), MARSHALSCOPE_MAP);
    assert_elements(root, true, "5:6 ");
    marshalscope_result_free(result);

    result = read_at(CYCLE, sizeof CYCLE, "int list");
    REQUIRE(marshalscope_result_value(result, &root));
    assert_elements(root, false, "1 ");
    const marshalscope_value tail = part(&root, "[1..]");
    CU_ASSERT_EQUAL(marshalscope_value_identity(&tail), marshalscope_value_identity(&root));
    marshalscope_result_free(result);
}

TEST(library, a_failure_has_a_place_and_no_value) {
    marshalscope_result *result = read_at(TRIPLE, sizeof TRIPLE, "user * _ * bool array option");
    const marshalscope_failure *failure = marshalscope_result_failure(result);
    marshalscope_value root;
    REQUIRE(failure != NULL);
    ASSERT_TEXT(failure->path, ".2.Some[0]");
    CU_ASSERT_EQUAL(failure->offset, 55);
    ASSERT_TEXT(failure->expected, "bool");
    ASSERT_HOLDS(failure->found, "7");
    CU_ASSERT_FALSE(marshalscope_result_value(result, &root));
    marshalscope_result_free(result);
}

TEST(library, what_is_unchecked_is_partial_and_opaque) {
    marshalscope_result *result = read_at(CYCLE, sizeof CYCLE, "t list");
    marshalscope_value root;
    CU_ASSERT_EQUAL(marshalscope_result_verdict(result), MARSHALSCOPE_PARTIAL);
    REQUIRE(marshalscope_result_value(result, &root));
    const marshalscope_value element = part(&root, "[0]");
    CU_ASSERT_EQUAL(marshalscope_value_kind(&element), MARSHALSCOPE_OPAQUE);
    marshalscope_result_free(result);
}

static void assert_error(marshalscope_result *result, const char *wanted) {
    CU_ASSERT_EQUAL(marshalscope_result_verdict(result), MARSHALSCOPE_ERROR);
    ASSERT_HOLDS(marshalscope_result_message(result), wanted);
    marshalscope_result_free(result);
}

TEST(library, errors_are_values) {
    assert_error(read_at(CYCLE, sizeof CYCLE - 1, "int list"), "truncated");
    assert_error(read_at(CYCLE, sizeof CYCLE, "usr"), "did you mean user");
    assert_error(NULL, "out of memory");
    marshalscope_types *types = marshalscope_types_new();
    assert_error(marshalscope_read_file(types, "no such file", 0, "int"), "no such file");
    assert_error(marshalscope_read_memory(types, MAP, sizeof MAP - 1, 1, "_"), "no value 1");
    const char *message = marshalscope_types_declare(types, "type t = \033");
    CU_ASSERT(message != NULL && strchr(message, '\033') == NULL);
    CU_ASSERT_FALSE(marshalscope_set_limit("nothing=1"));
    marshalscope_types_free(types);
}

/* Whether every call had its memory. */
static bool read_and_walk(void) {
    marshalscope_types *types = marshalscope_types_new();
    (void)marshalscope_types_declare(types, "module M = Map.Make (Int)");
    marshalscope_result *result =
        marshalscope_read_memory(types, MAP, sizeof MAP - 1, 0, "int M.t");
    marshalscope_types_free(types);
    marshalscope_value root;
    marshalscope_value datum;
    const bool is_read =
        marshalscope_result_value(result, &root) && marshalscope_value_at(&root, ".d", &datum);
    CU_ASSERT_NOT_EQUAL(marshalscope_result_verdict(result), MARSHALSCOPE_FAILS);
    CU_ASSERT(!is_read || marshalscope_value_int(&datum) == 6);
    marshalscope_result_free(result);
    return is_read;
}

TEST(library, each_allocation_may_fail_and_nothing_leaks) {
    uint64_t allowed = 0;
    for (bool has_failed = true; has_failed; allowed++) {
        Scratch everything = {0};
        Scratch_open(&everything);
        (void)Memory_fail_after(allowed);
        const bool is_read = read_and_walk();
        has_failed = Memory_fail_after(NO_FAILURE) == NO_FAILURE;
        CU_ASSERT_EQUAL(is_read, !has_failed);
        CU_ASSERT_EQUAL(everything.count, 0);
        Scratch_close(&everything);
    }
    CU_ASSERT(allowed > 20);
}

TEST(library, a_file_is_gone_through_at_a_prepared_type) {
    Bytes bytes = {0};
    VEC_APPEND(bytes, CYCLE, sizeof CYCLE - 1);
    VEC_APPEND(bytes, MAP, sizeof MAP - 1);
    VEC_APPEND(bytes, CYCLE, sizeof CYCLE - 3);
    const char *problem = NULL;
    marshalscope_types *types = marshalscope_types_new();
    marshalscope_file *file = marshalscope_file_of_memory(types, bytes.at, bytes.count, &problem);
    marshalscope_type *type = marshalscope_type_new(types, "int list", &problem);
    CU_ASSERT_PTR_NULL(problem);
    CU_ASSERT_PTR_NULL(marshalscope_type_new(types, "int lisp", &problem));
    ASSERT_HOLDS(problem, "lisp");
    CU_ASSERT_PTR_NULL(marshalscope_file_open(types, "no such file", &problem));
    ASSERT_HOLDS(problem, "cannot open");
    VEC_FREE(bytes);
    marshalscope_types_free(types);
    CU_ASSERT_EQUAL(marshalscope_file_count(file), 3);
    marshalscope_result *results[3];
    for (int i = 0; i < 3; i++)
        results[i] = marshalscope_file_read(file, i, type);
    marshalscope_file_free(file);
    marshalscope_type_free(type);
    marshalscope_value list;
    REQUIRE(marshalscope_result_value(results[0], &list));
    assert_elements(list, false, "1 ");
    for (int i = 0; i < 3; i++) {
        CU_ASSERT_EQUAL(marshalscope_result_verdict(results[i]), (marshalscope_verdict)i);
        marshalscope_result_free(results[i]);
    }
}

TEST(library, bytes_are_checked_for_one_release_from_their_first) {
    static const char buffer[] =
        "\x84\x95\xA6\xBE\0\0\0\6\0\0\0\2\0\0\0\7\0\0\0\7\xC0\x20\x40\x40\x04\x01";
    static const char *const releases[] = {"4.14.2", "5.3.0"};
    for (int i = 0; i < 2; i++) {
        marshalscope_types *types = marshalscope_types_new();
        CU_ASSERT_PTR_NULL(marshalscope_types_set_release(types, releases[i]));
        CU_ASSERT_PTR_NULL(marshalscope_types_declare(types, "type t = Buffer.t"));
        CU_ASSERT_PTR_NOT_NULL(marshalscope_types_set_release(types, "5.0"));
        marshalscope_type *type = marshalscope_type_new(types, "t", NULL);
        marshalscope_result *report = NULL;
        CU_ASSERT_EQUAL(marshalscope_check(type, buffer, sizeof buffer, &report),
                        (marshalscope_verdict)i);
        CU_ASSERT_EQUAL(report != NULL, i == 1);
        marshalscope_result_free(report);
        char shifted[sizeof buffer + 1] = {'x'};
        memcpy(shifted + 1, buffer, sizeof buffer);
        CU_ASSERT_EQUAL(marshalscope_check(type, shifted, sizeof buffer, NULL), MARSHALSCOPE_ERROR);
        CU_ASSERT_EQUAL(marshalscope_check(type, buffer, sizeof buffer - 2, NULL),
                        MARSHALSCOPE_ERROR);
        marshalscope_type_free(type);
        marshalscope_types_free(types);
    }
    CU_ASSERT_EQUAL(marshalscope_message_length(buffer, 12), 20);
    CU_ASSERT_EQUAL(marshalscope_message_length(buffer, 20), 26);
    CU_ASSERT_EQUAL(marshalscope_message_length(buffer + 1, 20), 0);
}

static size_t bytes_kept(const marshalscope_types *types) {
    size_t bytes = types->decls->arena.total;
    for (size_t i = 0; i < types->prepared_list.count; i++)
        bytes += 1 + Types_arena(types->prepared_list.at[i]->types)->total;
    return bytes;
}

TEST(library, reading_again_keeps_nothing_more) {
    static const char *const texts[] = {"int list", "string list", "no such type"};
    marshalscope_types *types = marshalscope_types_new();
    size_t kept = 0;
    for (int i = 0; i < 3000; i++) {
        marshalscope_result_free(
            marshalscope_read_memory(types, CYCLE, sizeof CYCLE - 1, 0, texts[i % 3]));
        kept = i == 2 ? bytes_kept(types) : kept;
    }
    CU_ASSERT_EQUAL(bytes_kept(types), kept);
    marshalscope_types_free(types);
}
