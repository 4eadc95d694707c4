/* TEST(suite, name) { ... } defines a CUnit test and registers it. */
#ifndef TESTS_TEST_H
#define TESTS_TEST_H

#include <CUnit/CUnit.h>
#include <stdbool.h>
#include <stdint.h>

void Test_register(const char *suite, const char *name, void (*run)(void));

#define TEST(suite, name)                                                                          \
    static void suite##_##name(void);                                                              \
    __attribute__((constructor)) static void register_##suite##_##name(void) {                     \
        Test_register(#suite, #name, suite##_##name);                                              \
    }                                                                                              \
    static void suite##_##name(void)

/* Unlike CUnit's own, these show both strings when they fail. */
void Test_compare(const char *actual, const char *wanted, bool is_whole, const char *file,
                  int line);
#define ASSERT_TEXT(actual, wanted) Test_compare((actual), (wanted), true, __FILE__, __LINE__)
#define ASSERT_HOLDS(actual, wanted) Test_compare((actual), (wanted), false, __FILE__, __LINE__)

/* Ends the test when false, in a way that the static analyser understands. */
_Noreturn void Test_abandon(const char *condition, const char *file, int line);
#define REQUIRE(condition) ((condition) ? (void)0 : Test_abandon(#condition, __FILE__, __LINE__))

/* A seeded number below `bound`. */
uint32_t Test_random(uint64_t *seed, uint32_t bound);

#endif
