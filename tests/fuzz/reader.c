/* A dump, with Check and every printer behind it. Its last byte also picks the type and the view.
 */
#include "fuzz.h"

#include "diagnose/sizes/sizes.h"
#include "search/path_parser.h"

enum {
    MOST_STEPS = 20000
};

/* An input is shown through one of these only, which keeps each run short. */
static const char *const *const views[] = {
    (const char *const[]){"info", "show", "ls", "hex", "find 1", NULL},
    (const char *const[]){"graph", "graph --format dot", "term", "sccs", "shared", NULL},
    (const char *const[]){"check", "why", "env", "where", "back 3", "constraints", NULL},
    (const char *const[]){"rules paper", "trace", "check --json", "why", NULL},
    (const char *const[]){"sizes", "lint", "diff fuzz.bin", "check --all", NULL},
    (const char *const[]){"infer", "which", NULL},
    (const char *const[]){"witness", "derivation", "cd #1", "refs", "ls", "show", NULL},
};

static Verdict verdict_by_steps(Problem problem) {
    Machine *machine = Machine_new(problem);
    while (Machine_step_count(machine) < MOST_STEPS && Machine_step(machine))
        continue;
    const Verdict verdict = Machine_verdict(machine);
    if (Machine_goto(machine, Machine_step_count(machine) / 2) && verdict != VERDICT_PENDING) {
        (void)Machine_run(machine, NULL, NULL);
        PROMISE(Machine_verdict(machine) == verdict || Machine_verdict(machine) == VERDICT_PENDING);
    }
    Machine_free(machine);
    return verdict;
}

/* The stepping machine and the quickest way must say the same. */
static Verdict agreed_verdict(Problem problem, RuleSet rules) {
    problem.rules = rules;
    Outcome outcome;
    Error error;
    if (!Verdict_reach(problem, &outcome, &error))
        return VERDICT_PENDING;
    if (outcome.machine != NULL)
        Machine_free(outcome.machine);
    const Verdict stepped = verdict_by_steps(problem);
    if (!Types_are_sound(problem.types, &error))
        return VERDICT_PENDING;
    PROMISE(stepped == outcome.verdict || stepped == VERDICT_PENDING);
    return outcome.verdict;
}

static void compare_verdicts(Problem problem) {
    const Verdict paper = agreed_verdict(problem, RULES_PAPER);
    const Verdict ocaml = agreed_verdict(problem, RULES_OCAML);
    PROMISE(ocaml != VERDICT_FAILS || paper == VERDICT_FAILS || paper == VERDICT_PENDING);
}

/* The room that such a block takes in memory is an estimate. */
static bool has_foreign_block(Value *value) {
    for (ObjectId object = 0; object < value->object_count; object++) {
        const Item item = Value_object(value, object);
        if (item.kind == ITEM_CUSTOM && Custom_of(value, &item).kind == CUSTOM_FOREIGN)
            return true;
    }
    return false;
}

static void check_root_retains_all(const View *view) {
    Sizes sizes;
    if (view->value->object_count > 0 && Sizes_measure(&sizes, view->graph)) {
        PROMISE(sizes.words[0] == view->value->header.words64 || has_foreign_block(view->value));
        Sizes_free(&sizes);
    }
}

static void check_path_leads_back(const View *view, ObjectId object) {
    Path printed = {0};
    Path followed = {0};
    Text text = {0};
    Error error;
    Path_of_object(&printed, view, object);
    Path_print(&text, &printed);
    PROMISE(Path_follow(&followed, view, Text_string(&text), &error));
    PROMISE(Path_node(view, &followed).item.object == object);
    Text_free(&text);
    Path_free(&followed);
    Path_free(&printed);
}

static void examine(Sandbox *sandbox, const uint8_t *data, size_t size, uint8_t choice) {
    Session *session = &sandbox->session;
    Dump *dump = Dump_from_bytes("input", data, size, &session->error);
    if (dump == NULL || !Session_adopt(session, dump))
        return;
    PROMISE(Session_set_type(session, Fuzz_type(choice)));
    if (Session_need_intact_value(session)) {
        const View *view = &session->work.view;
        compare_verdicts(Session_problem(session));
        check_root_retains_all(view);
        if (view->value->object_count > 0)
            check_path_leads_back(view, view->value->object_count - 1);
    } else {
        PROMISE(Sandbox_run(sandbox, "check") == STATUS_ERROR);
    }
    Sandbox_run_all(sandbox, views[choice % COUNT_OF(views)]);
}

void Fuzz_reader(const uint8_t *data, size_t size) {
    const uint8_t choice = size > 0 ? data[size - 1] : 0;
    Sandbox sandbox;
    Sandbox_open(&sandbox);
    PROMISE(Session_declare(&sandbox.session, ORIGIN_TEXT, FUZZ_DECLARATIONS));
    Sandbox_put_file("fuzz.bin", FUZZ_DUMP, FUZZ_DUMP_LENGTH);
    examine(&sandbox, data, size, choice);
    Bytes message = Fuzz_mend_header(data, size);
    if (message.count > 0)
        examine(&sandbox, message.at, message.count, choice);
    VEC_FREE(message);
    Sandbox_close(&sandbox);
}
