/* Usage: unit-tests [SUITE]. Prints "ok NAME" or "not ok NAME" for each test. */
#include "test.h"

#include "base/table.h"

#include <stdio.h>
#include <string.h>

void Test_register(const char *suite, const char *name, void (*run)(void)) {
    if (!CU_registry_initialized() && CU_initialize_registry() != CUE_SUCCESS)
        abort();
    CU_pSuite found = CU_get_suite(suite);
    if (CU_add_test(found != NULL ? found : CU_add_suite(suite, NULL, NULL), name, run) == NULL)
        abort();
}

void Test_compare(const char *actual, const char *wanted, bool is_whole, const char *file,
                  int line) {
    const bool holds =
        actual != NULL && (is_whole ? strcmp(actual, wanted) == 0 : strstr(actual, wanted) != NULL);
    if (!holds)
        printf("# got:    %s\n# wanted: %s\n", actual != NULL ? actual : "(null)", wanted);
    CU_assertImplementation(holds, (unsigned)line, "the text is as wanted", file, "", CU_FALSE);
}

void Test_abandon(const char *condition, const char *file, int line) {
    CU_assertImplementation(CU_FALSE, (unsigned)line, condition, file, "", CU_TRUE);
    abort();
}

uint32_t Test_random(uint64_t *seed, uint32_t bound) {
    *seed += UINT64_C(0x9E3779B97F4A7C15);
    return (uint32_t)(Hash_mix(*seed, 0) % bound);
}

static void report(CU_pTest test, CU_pSuite suite, CU_pFailureRecord failure) {
    printf("%s %s: %s\n", failure == NULL ? "ok" : "not ok", suite->pName, test->pName);
    for (int shown = 0; failure != NULL && shown < 10; failure = failure->pNext, shown++)
        printf("# %s:%u: %s\n", failure->strFileName, failure->uiLineNumber, failure->strCondition);
    (void)fflush(stdout);
}

int main(int argc, char **argv) {
    CU_set_test_complete_handler(report);
    const CU_ErrorCode code = argc > 1 ? CU_run_suite(CU_get_suite(argv[1])) : CU_run_all_tests();
    const bool passed = code == CUE_SUCCESS && CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    return passed ? 0 : 1;
}
