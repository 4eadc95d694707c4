#include "paper.h"
#include "subject.h"
#include "test.h"

#include "check/quick.h"
#include "check/state.h"
#include "print/key_path.h"
#include "report/trace.h"
#include "report/why.h"
#include "search/path_parser.h"
#include "type/lattice.h"
#include "type/print.h"
#include "view/path.h"

#include <inttypes.h>

static const Type *translate(Types *types, const PaperType *type) {
    Text text = {0};
    Error error;
    Paper_print_type(&text, type);
    const Type *translated = Type_parse(types, Text_string(&text), &error);
    Text_free(&text);
    REQUIRE(translated != NULL);
    return translated;
}

static void on_random_cases(int count, void (*test)(PaperCase *, Subject *)) {
    uint64_t seed = 2006;
    for (int i = 0; i < count; i++) {
        PaperCase random = Paper_random_case(&seed);
        Subject subject = Subject_of_cells(random.root, PAPER_DECLARATIONS, NULL);
        subject.view.type = translate(subject.view.types, random.type);
        test(&random, &subject);
        Subject_free(&subject);
        Arena_free(&random.arena);
    }
}

static Machine *finished(const Subject *subject, RuleSet rules) {
    Machine *machine = Machine_new(Subject_problem(subject, rules));
    (void)Machine_run(machine, NULL, NULL);
    return machine;
}

/* How often the random cases reach what the properties are about. */
static struct { int accepted, refused, nested, many_roots, generalised, rescued; } met;

static bool note_kind_of_step(void *context, Machine *machine, const Step *step) {
    Graph *graph = Machine_problem(machine)->graph;
    (void)context;
    met.generalised += step->made_top;
    if (step->match.rule == RULE_FIX) {
        met.nested += Component_depth(graph, step->component) > 1;
        met.many_roots += Component_root_count(graph, step->component) > 1;
    }
    return false;
}

static void agrees_with_the_paper(PaperCase *random, Subject *subject) {
    const PaperType *checked_at[PAPER_MOST_BLOCKS] = {0};
    const bool is_accepted = Paper_check(random, checked_at);
    Machine *machine = Machine_new(Subject_problem(subject, RULES_PAPER));
    (void)Machine_run(machine, note_kind_of_step, NULL);
    CU_ASSERT_EQUAL(Machine_verdict(machine), is_accepted ? VERDICT_FITS : VERDICT_FAILS);
    for (ObjectId block = 0; is_accepted && block < random->block_count; block++)
        CU_ASSERT_PTR_EQUAL(Machine_block_type(machine, block),
                            translate(subject->view.types, checked_at[block]));
    CU_ASSERT(!is_accepted || Machine_env_size(machine) == 0);
    met.accepted += is_accepted;
    met.refused += !is_accepted;
    Machine_free(machine);
}

TEST(machine, agrees_with_a_naive_transcription_of_the_paper) {
    on_random_cases(3000, agrees_with_the_paper);
    CU_ASSERT(met.accepted > 500 && met.refused > 500);
    CU_ASSERT(met.nested > 300 && met.many_roots > 100 && met.generalised > 100);
}

static void default_rules_agree(PaperCase *random, Subject *subject) {
    Machine *paper = finished(subject, RULES_PAPER);
    Machine *both = finished(subject, RULES_OCAML);
    Machine *second = finished(subject, RULES_SECOND_PASS);
    const Verdict verdict = Machine_verdict(both);
    const Tally tally = Verdict_tally(Subject_problem(subject, RULES_OCAML));
    const int every_demand = Paper_check_every_demand(random);
    CU_ASSERT(Machine_verdict(paper) != VERDICT_FITS || verdict == VERDICT_FITS);
    CU_ASSERT_EQUAL(Machine_verdict(second), verdict);
    CU_ASSERT_EQUAL(tally.verdict, verdict);
    CU_ASSERT_EQUAL(tally.matched + tally.faults, Machine_step_count(second));
    CU_ASSERT(every_demand < 0 || (every_demand == 1) == (verdict == VERDICT_FITS));
    met.rescued += Machine_verdict(paper) != verdict;
    Machine_free(second);
    Machine_free(both);
    Machine_free(paper);
}

TEST(machine, default_accepts_what_the_paper_does_and_all_ways_agree) {
    on_random_cases(3000, default_rules_agree);
    CU_ASSERT(met.rescued > 50);
}

static struct { int accepted, shared, declined; } skimmed;

static void quick_path_agrees(PaperCase *random, Subject *subject) {
    (void)random;
    Machine *second = finished(subject, RULES_SECOND_PASS);
    Acceptance acceptance;
    /* The second time, it goes by what it has learnt. */
    const bool is_accepted =
        Quick_accepts(subject->view.types, subject->view.type, subject->view.value, &acceptance);
    CU_ASSERT_EQUAL(
        Quick_accepts(subject->view.types, subject->view.type, subject->view.value, &acceptance),
        is_accepted);
    CU_ASSERT(!is_accepted || Machine_verdict(second) == VERDICT_FITS);
    skimmed.accepted += is_accepted;
    skimmed.shared += is_accepted && second->extras.count > 0;
    skimmed.declined += !is_accepted && Machine_verdict(second) == VERDICT_FITS;
    Machine_free(second);
}

TEST(machine, the_quick_path_accepts_only_what_fits_and_most_of_that) {
    on_random_cases(6000, quick_path_agrees);
    CU_ASSERT(skimmed.accepted > 1000 && skimmed.shared > 50);
    CU_ASSERT(skimmed.declined < skimmed.accepted / 2);
}

/* All that can be seen of a machine. */
static char *snapshot(Machine *machine) {
    const Value *value = Graph_value(Machine_problem(machine)->graph);
    Text text = {0};
    Goal goals[8];
    const size_t goal_count = Machine_goals(machine, goals, COUNT_OF(goals));
    Text_printf(&text, "%" PRIu64 " %d %u\n", Machine_step_count(machine), Machine_verdict(machine),
                Machine_height(machine));
    Trace_emit_step(EMIT_TEXT(&text), machine);
    if (Machine_verdict(machine) == VERDICT_FAILS)
        Why_print(&text, machine);
    for (size_t i = 0; i < goal_count; i++)
        Trace_print_goal(&text, machine, &goals[i]);
    for (SharedId shared = 0; shared < value->shared_count && shared < 20; shared++)
        Trace_print_entry(&text, machine, shared, 4);
    for (ObjectId object = 0; object < value->object_count && object < 100; object++)
        Text_printf(&text, "%d", Machine_block_state(machine, object));
    char *copy = Memory_string(Text_string(&text));
    Text_free(&text);
    return copy;
}

static void assert_state(Machine *machine, const char *wanted) {
    char *state = snapshot(machine);
    ASSERT_TEXT(state, wanted);
    Memory_free(state);
}

static void goes_back_the_way_it_came(PaperCase *random, Subject *subject) {
    (void)random;
    Machine *machine = Machine_new(Subject_problem(subject, RULES_OCAML));
    VEC(char *) states = {0};
    do
        VEC_PUSH(states, snapshot(machine));
    while (Machine_step(machine));
    for (size_t i = states.count; i-- > 0; (void)Machine_back(machine))
        assert_state(machine, states.at[i]);
    for (size_t i = 0; i < states.count; i++, (void)Machine_step(machine)) {
        assert_state(machine, states.at[i]);
        Memory_free(states.at[i]);
    }
    VEC_FREE(states);
    Machine_free(machine);
}

TEST(machine, stepping_back_restores_the_state) {
    on_random_cases(300, goes_back_the_way_it_came);
}

static void hurries_to_the_same_state(PaperCase *random, Subject *subject) {
    (void)random;
    Machine *stepped = Machine_new(Subject_problem(subject, RULES_OCAML));
    for (uint64_t step = 1; Machine_step(stepped); step++) {
        Machine *hurried = Machine_new(Subject_problem(subject, RULES_OCAML));
        REQUIRE(Machine_hurry(hurried, step - 1) && Machine_step(hurried));
        char *state = snapshot(stepped);
        assert_state(hurried, state);
        Memory_free(state);
        Machine_free(hurried);
    }
    Machine_free(stepped);
}

TEST(machine, hurrying_leaves_the_state_that_stepping_does) {
    on_random_cases(300, hurries_to_the_same_state);
}

static void paths_lead_back(PaperCase *random, Subject *subject) {
    (void)random;
    Machine *machine = Machine_new(Subject_problem(subject, RULES_SECOND_PASS));
    Path typed = {0};
    while (Machine_step(machine)) {
        const Step *step = Machine_recent(machine, 0);
        Text text = {0};
        Error error;
        Spot_print(&text, machine, step->goal.spot);
        REQUIRE(Path_follow(&typed, &subject->view, Text_string(&text), &error));
        CU_ASSERT_EQUAL(Path_node(&subject->view, &typed).item.at.position, step->goal.at.position);
        Text_free(&text);
    }
    Path_free(&typed);
    Machine_free(machine);
}

TEST(machine, every_printed_path_can_be_typed_back) {
    on_random_cases(1000, paths_lead_back);
}

static Subject doubly_linked(Arena *arena, size_t length) {
    Cell *none = ARENA_NEW(arena, Cell);
    Cell *cells = ARENA_ARRAY(arena, Cell, length);
    for (size_t i = 0; i < length; i++) {
        Cell *fields[] = {i > 0 ? &cells[i - 1] : none, i + 1 < length ? &cells[i + 1] : none};
        cells[i] =
            (Cell){CELL_BLOCK, .size = 2, .fields = Arena_copy(arena, fields, 2, sizeof *fields)};
    }
    return Subject_of_cells(cells, PAPER_DECLARATIONS, "int tree");
}

static bool is_step_five(void *context, Machine *machine, const Step *step) {
    (void)context;
    (void)machine;
    return step->number == 5;
}

TEST(machine, travels_beyond_its_journal) {
    Arena arena = {0};
    Subject subject = doubly_linked(&arena, 30000);
    Machine *machine = Machine_new(Subject_problem(&subject, RULES_OCAML));
    while (Machine_step_count(machine) < 40000)
        REQUIRE(Machine_step(machine));
    char *stepped = snapshot(machine);
    CU_ASSERT(Machine_goto(machine, 1000000));
    CU_ASSERT_EQUAL(Machine_verdict(machine), VERDICT_FITS);
    CU_ASSERT_EQUAL(Machine_step_count(machine), Machine_total_steps(machine));
    CU_ASSERT_PTR_NOT_NULL(Machine_recent(machine, 99));
    CU_ASSERT(Machine_goto(machine, 50000));
    for (int i = 0; i < 10000; i++)
        REQUIRE(Machine_back(machine) && Machine_recent(machine, 99) != NULL);
    assert_state(machine, stepped);
    CU_ASSERT(Machine_run_back(machine, is_step_five, NULL));
    CU_ASSERT_EQUAL(Machine_step_count(machine), 5);
    Memory_free(stepped);
    Machine_free(machine);
    Subject_free(&subject);
    Arena_free(&arena);
}

TEST(machine, jumps_between_checkpoints_in_the_second_pass) {
    Arena arena = {0};
    Subject subject = doubly_linked(&arena, 30000);
    Error error;
    subject.view.type = Type_parse(subject.view.types, "(int, bool) swap", &error);
    Machine *machine = Machine_new(Subject_problem(&subject, RULES_SECOND_PASS));
    VEC(char *) states = {0};
    while (Machine_step(machine))
        if (Machine_step_count(machine) % 10000 == 0)
            VEC_PUSH(states, snapshot(machine));
    REQUIRE(states.count >= 10);
    uint64_t seed = 7;
    for (int i = 0; i < 40; i++) {
        const uint32_t state = Test_random(&seed, (uint32_t)states.count);
        CU_ASSERT(Machine_goto(machine, (state + 1) * UINT64_C(10000)));
        assert_state(machine, states.at[state]);
    }
    CU_ASSERT(machine->checkpoints.list.count >= 2);
    while (states.count > 0)
        Memory_free(VEC_POP(states));
    VEC_FREE(states);
    Machine_free(machine);
    Subject_free(&subject);
    Arena_free(&arena);
}

TEST(lattice, anti_unification_obeys_its_laws) {
    uint64_t seed = 1970;
    Arena arena = {0};
    Subject subject = Subject_of_cells(&(Cell){0}, PAPER_DECLARATIONS, NULL);
    Types *types = subject.view.types;
    for (int i = 0; i < 3000; i++) {
        const PaperType *naive[] = {Paper_random_type(&arena, &seed, 3),
                                    Paper_random_type(&arena, &seed, 3),
                                    Paper_random_type(&arena, &seed, 3)};
        const Type *a = translate(types, naive[0]);
        const Type *b = translate(types, naive[1]);
        const Type *c = translate(types, naive[2]);
        const Type *both = Type_anti_unify(types, a, b);
        CU_ASSERT_PTR_EQUAL(both, translate(types, Paper_anti_unify(&arena, naive[0], naive[1])));
        CU_ASSERT_PTR_EQUAL(both, Type_anti_unify(types, b, a));
        CU_ASSERT_PTR_EQUAL(Type_anti_unify(types, both, c),
                            Type_anti_unify(types, a, Type_anti_unify(types, b, c)));
        CU_ASSERT_PTR_EQUAL(Type_anti_unify(types, a, a), a);
        CU_ASSERT_PTR_EQUAL(Type_anti_unify(types, Type_constant(types, TYPE_BOTTOM), a), a);
        CU_ASSERT(Type_is_instance(types, a, both));
        CU_ASSERT_EQUAL(Type_is_instance(types, a, b), Paper_is_instance(naive[0], naive[1]));
    }
    Subject_free(&subject);
    Arena_free(&arena);
}

TEST(lattice, copes_with_very_deep_types) {
    Subject subject = Subject_of_cells(&(Cell){0}, NULL, NULL);
    Types *types = subject.view.types;
    const Type *chains[] = {Type_shipped(types, "int", NULL), Type_shipped(types, "bool", NULL),
                            Type_constant(types, TYPE_TOP)};
    for (int depth = 0; depth < 200000; depth++)
        for (size_t i = 0; i < COUNT_OF(chains); i++)
            chains[i] = Type_tuple(types, (const Type *[]){chains[i], chains[i]}, 2);
    CU_ASSERT_PTR_EQUAL(Type_anti_unify(types, chains[0], chains[1]), chains[2]);
    CU_ASSERT_FALSE(Type_clashes(types, chains[0], chains[2]));
    Text text = {0};
    Type_print(&text, chains[0]);
    CU_ASSERT(text.bytes.count < 3000);
    Text_free(&text);
    Subject_free(&subject);
}
