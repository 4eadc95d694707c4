/* The bounds of the search for hints. */
#include "test.h"

#include "base/limit.h"
#include "base/work.h"
#include "diagnose/hint/hint.h"
#include "subject.h"

#include <string.h>

/* Counts the reports of the search, and runs out of memory at one of them, unless that is 0. */
typedef struct Watch {
    uint32_t reports;
    uint32_t fatal_report;
} Watch;

static bool watch_search(void *context, const char *activity, uint64_t done, uint64_t total) {
    (void)done;
    (void)total;
    Watch *watch = context;
    if (strcmp(activity, "trying edits") == 0 && ++watch->reports == watch->fatal_report)
        Memory_exhausted();
    return true;
}

/* B 1, where the declaration has since gained a constructor. */
static Subject outdated_subject(void) {
    Cell one = {.kind = CELL_INT, .integer = 1};
    Cell *fields[] = {&one};
    return Subject_of_cells(&(Cell){.kind = CELL_BLOCK, .size = 1, .fields = fields},
                            "type t = A of string | B of int", "t");
}

static Hints *hints_of(const Subject *subject, RuleSet rules, Watch *watch) {
    Machine *machine = Machine_new(Subject_problem(subject, rules));
    (void)Machine_run(machine, NULL, NULL);
    const WorkWatch before = Work_watch((WorkWatch){watch_search, watch});
    Hints *hints = Hints_find(*Machine_problem(machine), NULL, "t", (Notation){0});
    (void)Work_watch(before);
    CU_ASSERT_PTR_NOT_NULL(Machine_failure(machine));
    Machine_free(machine);
    return hints;
}

static void assert_says(Hints *hints, HintsEnd end, const char *wanted) {
    Text text = {0};
    Hints_emit(EMIT_TEXT(&text), hints);
    ASSERT_HOLDS(Text_string(&text), wanted);
    CU_ASSERT_EQUAL(Hints_end(hints), end);
    Text_free(&text);
    Hints_free(hints);
}

TEST(hint, a_machine_of_the_second_pass_will_do) {
    Subject subject = outdated_subject();
    assert_says(hints_of(&subject, RULES_SECOND_PASS, &(Watch){0}), HINTS_COMPLETE,
                "fits if t has no constructor A");
    Subject_free(&subject);
}

TEST(hint, running_out_of_memory_loses_only_the_hints) {
    Subject subject = outdated_subject();
    Watch whole = {0};
    Hints_free(hints_of(&subject, RULES_OCAML, &whole));
    REQUIRE(whole.reports > 3);
    for (uint32_t fatal = 1; fatal <= whole.reports; fatal++)
        assert_says(hints_of(&subject, RULES_OCAML, &(Watch){.fatal_report = fatal}),
                    HINTS_OUT_OF_MEMORY, "ran out of memory");
    Subject_free(&subject);
}

TEST(hint, a_limit_loses_only_the_hints) {
    Subject subject = outdated_subject();
    Machine *machine = Machine_new(Subject_problem(&subject, RULES_OCAML));
    (void)Machine_run(machine, NULL, NULL);
    Error error;
    REQUIRE(Limit_set("types=1", &error));
    Hints *hints = Hints_find(*Machine_problem(machine), NULL, "t", (Notation){0});
    Limit_reset();
    CU_ASSERT_EQUAL(Hints_count(hints), 0);
    CU_ASSERT_EQUAL(Machine_verdict(machine), VERDICT_FAILS);
    CU_ASSERT(Types_are_sound(subject.view.types, NULL));
    Hints_free(hints);
    Machine_free(machine);
    Subject_free(&subject);
}
