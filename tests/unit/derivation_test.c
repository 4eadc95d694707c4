/* The paper's results, on seeded random programs. */
#include "test.h"

#include "check/verdict.h"
#include "teach/encode/encode.h"
#include "teach/proof/program.h"
#include "teach/proof/proof.h"
#include "teach/proof/verify.h"
#include "type/lattice.h"
#include "typed_program.h"
#include "wire/dump.h"

#include <string.h>

enum {
    ROUNDS = 1500,
    MOST = 100000
};

typedef struct Trial {
    uint64_t seed;
    Decls *decls;
    View view;
    Dump *dump;
    Text program;
    Text type;
    Error error;
} Trial;

static Trial open_trial(uint64_t seed) {
    Trial trial = {.seed = seed, .decls = Decls_new()};
    REQUIRE(Decls_open_text(trial.decls, "test", TYPED_PROGRAM_DECLARATIONS, &trial.error));
    trial.view.types = Types_new(trial.decls);
    return trial;
}

static void drop_value(Trial *trial) {
    if (trial->dump != NULL) {
        Graph_free(trial->view.graph);
        Dump_free(trial->dump);
    }
}

static void close_trial(Trial *trial) {
    drop_value(trial);
    Types_free(trial->view.types);
    Decls_free(trial->decls);
    Text_free(&trial->program);
    Text_free(&trial->type);
}

static void take_value(Trial *trial, const char *program) {
    Bytes bytes = {0};
    drop_value(trial);
    REQUIRE(Encode_text(trial->view.types, program, strlen(program), &bytes, &trial->error));
    trial->dump = Dump_from_bytes("test", bytes.at, bytes.count, &trial->error);
    VEC_FREE(bytes);
    REQUIRE(trial->dump != NULL && trial->dump->values.count == 1);
    trial->view.value = &trial->dump->values.at[0];
    trial->view.graph = Graph_new(trial->view.value);
}

static void take_type(Trial *trial, const char *type) {
    trial->view.type = Type_parse(trial->view.types, type, &trial->error);
    REQUIRE(trial->view.type != NULL);
}

/* Without `takes_value`, the old value meets a type that was not made for it. */
static void draw(Trial *trial, bool takes_value) {
    Text_truncate(&trial->program, 0);
    Text_truncate(&trial->type, 0);
    TypedProgram_generate(&trial->seed, &trial->program, &trial->type);
    if (takes_value)
        take_value(trial, Text_string(&trial->program));
    take_type(trial, Text_string(&trial->type));
}

static Problem problem_of(const Trial *trial, RuleSet rules) {
    return (Problem){.graph = trial->view.graph,
                     .types = trial->view.types,
                     .type = trial->view.type,
                     .rules = rules};
}

static bool is_accepted(const Trial *trial, RuleSet rules) {
    return Verdict_tally(problem_of(trial, rules)).verdict == VERDICT_FITS;
}

static SearchResult find(Trial *trial, Derivation *derivation) {
    return Derivation_find(derivation, &trial->view, MOST, (Notation){0}, &trial->error);
}

static bool verifies(Trial *trial, const Derivation *derivation) {
    return Verify_derivation(derivation, trial->view.type, &trial->error);
}

TEST(derivation, a_monomorphically_typed_program_is_accepted_at_its_type) {
    Trial trial = open_trial(1);
    uint32_t cyclic = 0;
    uint32_t with_two_roots = 0;
    for (int round = 0; round < ROUNDS; round++) {
        draw(&trial, true);
        if (!is_accepted(&trial, RULES_PAPER))
            ASSERT_TEXT(Text_string(&trial.program), Text_string(&trial.type));
        const bool has_cycle = Component_outermost_count(trial.view.graph) > 0;
        cyclic += has_cycle;
        with_two_roots += has_cycle && Component_root_count(trial.view.graph, 1) > 1;
    }
    CU_ASSERT(cyclic > ROUNDS / 5);
    CU_ASSERT(with_two_roots > ROUNDS / 100);
    close_trial(&trial);
}

TEST(derivation, the_witness_translates_back_to_the_value) {
    Trial trial = open_trial(2);
    for (int round = 0; round < ROUNDS; round++) {
        draw(&trial, true);
        Derivation derivation;
        REQUIRE(find(&trial, &derivation) == SEARCH_FOUND);
        Text witness = {.notation = {.ascii = round % 2 == 0, .paper = round % 3 == 0}};
        Recursion recursion = Recursion_of(&derivation);
        CU_ASSERT(recursion.polymorphism != POLYMORPHISM_NEEDED);
        Program_print(&witness, &derivation, round % 5 < 2 ? NULL : &recursion, 60);
        Recursion_free(&recursion);
        Bytes again = {0};
        CU_ASSERT(Encode_text(trial.view.types, Text_string(&witness), witness.bytes.count, &again,
                              &trial.error) &&
                  again.count == trial.dump->bytes.count &&
                  memcmp(again.at, trial.dump->bytes.at, again.count) == 0);
        VEC_FREE(again);
        Text_free(&witness);
        Derivation_free(&derivation);
    }
    close_trial(&trial);
}

TEST(derivation, the_environment_only_generalises) {
    Trial trial = open_trial(3);
    uint32_t tops = 0;
    for (int round = 0; round < ROUNDS; round++) {
        draw(&trial, true);
        Machine *machine = Machine_new(problem_of(&trial, RULES_PAPER));
        const Type **before = NEW_ARRAY(const Type *, trial.view.value->shared_count);
        while (Machine_step(machine)) {
            tops += Machine_recent(machine, 0)->made_top;
            for (size_t i = 0; i < Machine_env_size(machine); i++) {
                const Entry entry = Machine_env(machine, i);
                CU_ASSERT(before[entry.shared] == NULL ||
                          Type_is_instance(trial.view.types, before[entry.shared], entry.type));
                before[entry.shared] = entry.type;
            }
        }
        CU_ASSERT(Machine_env_size(machine) == 0);
        Memory_free(before);
        Machine_free(machine);
    }
    CU_ASSERT(tops > ROUNDS / 50);
    close_trial(&trial);
}

static void assert_types_are_those_of_check(const Trial *trial, const Derivation *derivation) {
    Machine *machine = Machine_new(problem_of(trial, RULES_PAPER));
    (void)Machine_run(machine, NULL, NULL);
    Proof proof = Proof_of(derivation);
    for (size_t i = 0; i < proof.contexts.count; i++) {
        const Judgement *binder = proof.contexts.at[i].binder;
        for (size_t j = 0; j < binder->assumption_count; j++)
            CU_ASSERT(binder->assumptions[j].type ==
                      Machine_entry(machine, binder->assumptions[j].name).type);
    }
    Proof_free(&proof);
    Machine_free(machine);
}

TEST(derivation, what_check_accepts_has_one_and_what_has_one_is_safe) {
    Trial trial = open_trial(4);
    uint32_t strangers_accepted = 0;
    for (int round = 0; round < 4 * ROUNDS; round++) {
        draw(&trial, round % 8 == 0);
        Derivation derivation;
        const bool is_found = find(&trial, &derivation) == SEARCH_FOUND;
        const bool check_accepts = is_accepted(&trial, RULES_PAPER);
        CU_ASSERT(check_accepts == (is_found && !derivation.is_beyond_check));
        CU_ASSERT(!is_found || (verifies(&trial, &derivation) && is_accepted(&trial, RULES_OCAML)));
        if (check_accepts && is_found)
            assert_types_are_those_of_check(&trial, &derivation);
        strangers_accepted += check_accepts && round % 8 != 0;
        Derivation_free(&derivation);
    }
    CU_ASSERT(strangers_accepted > 20);
    close_trial(&trial);
}

static Judgement *random_judgement(Trial *trial, Judgement *at) {
    while (at->premise_count > 0 && Test_random(&trial->seed, 4) != 0)
        at = at->premises[Test_random(&trial->seed, (uint32_t)at->premise_count)];
    return at;
}

static void tamper(Trial *trial, Judgement *victim) {
    const Type *stranger = Type_shipped(trial->view.types, "float", NULL);
    if (Test_random(&trial->seed, 3) == 0)
        victim->type = stranger;
    else if (victim->assumption_count > 0)
        victim->assumptions[0].type = stranger;
    else if (victim->construct == CONSTRUCT_SHARE || victim->construct == CONSTRUCT_BACK)
        victim->name += trial->view.value->shared_count;
    else if (victim->construct == CONSTRUCT_LITERAL)
        victim->item.kind = ITEM_FLOAT;
    else if (victim->premise_count > 0 && Test_random(&trial->seed, 2) == 0)
        victim->premise_count--;
    else
        victim->label = victim->premise_count == 1 ? "None" : "Some";
}

TEST(derivation, the_checker_rejects_a_tampered_one) {
    Trial trial = open_trial(5);
    for (int round = 0; round < ROUNDS; round++) {
        draw(&trial, true);
        Derivation derivation;
        REQUIRE(find(&trial, &derivation) == SEARCH_FOUND);
        CU_ASSERT(verifies(&trial, &derivation));
        tamper(&trial, random_judgement(&trial, derivation.root));
        CU_ASSERT_FALSE(verifies(&trial, &derivation));
        Derivation_free(&derivation);
    }
    close_trial(&trial);
}

/* A let and all that it binds are given another type, so that only a side condition can tell. */
static void assert_forgery_fails(const char *program, const char *type, const char *honest,
                                 const char *forged, const char *rule) {
    Trial trial = open_trial(0);
    take_value(&trial, program);
    take_type(&trial, type);
    Derivation derivation;
    REQUIRE(find(&trial, &derivation) == SEARCH_FOUND);
    Judgement *let = derivation.root;
    CU_ASSERT(let->assumptions[0].type == Type_parse(trial.view.types, honest, &trial.error));
    const Type *lie = Type_parse(trial.view.types, forged, &trial.error);
    let->assumptions[0].type = lie;
    for (Judgement *at = let; at->premise_count > 0; lie = lie->args[0]) {
        at = at->premises[0];
        at->type = lie;
    }
    CU_ASSERT_FALSE(verifies(&trial, &derivation));
    ASSERT_HOLDS(trial.error.message, rule);
    Derivation_free(&derivation);
    close_trial(&trial);
}

TEST(derivation, the_checker_tests_side_conditions) {
    assert_forgery_fails("let p = Some [] in (p, p)", "int list option * bool list option",
                         "'a list option", "int list option", "share");
    assert_forgery_fails("let p = ref [] in (p, p)", "int list ref * int list ref", "int list ref",
                         "'a list ref", "record");
}
