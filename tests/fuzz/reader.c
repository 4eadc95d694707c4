/* A dump, with Check and every printer behind it. Its last byte also picks the type and the view.
 */
#include "fuzz.h"

#include "diagnose/sizes.h"
#include "explain/path_parser.h"
#include "wire/code.h"
#include "wire/message.h"

#include <string.h>

enum {
    PADDING = 64,
    MOST_STEPS = 20000
};

static const char *const types[] = {
    "_",
    "int list",
    "int list list * string list list",
    "'a list * 'a list ref",
    "tree",
    "int nest",
    "dlist",
    "int loose",
    "'a loose * string loose",
    "'a pairs",
    "point array * float array",
    "row",
    "(int * int) expr",
    "name Lazy.t list",
    "hidden array * hidden",
    "exn list",
    "(int -> int) list",
    "string Ints.t",
    "(string, int) Hashtbl.t",
    "int Queue.t * Buffer.t",
    "Z.t * Q.t * int32 * int64 * nativeint",
    "(float, Bigarray.float64_elt, Bigarray.c_layout) Bigarray.Genarray.t",
    "(_ * _) list",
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
    if (Types_take_error(problem.types, &error))
        return VERDICT_PENDING;
    PROMISE(stepped == outcome.verdict || stepped == VERDICT_PENDING);
    return outcome.verdict;
}

static void check_verdicts(const Session *session) {
    const Verdict paper = agreed_verdict(Session_problem(session), RULES_PAPER);
    const Verdict ocaml = agreed_verdict(Session_problem(session), RULES_OCAML);
    PROMISE(ocaml != VERDICT_FAILS || paper == VERDICT_FAILS || paper == VERDICT_PENDING);
}

static void check_root_retains_all(const View *view) {
    Sizes sizes;
    if (view->value->object_count > 0 && Sizes_measure(&sizes, view->graph)) {
        PROMISE(sizes.words[0] == view->value->header.words64);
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
    PROMISE(Session_set_type(session, types[choice % COUNT_OF(types)]));
    if (Session_need_intact_value(session)) {
        const View *view = &session->work.view;
        check_verdicts(session);
        check_root_retains_all(view);
        if (view->value->object_count > 0)
            check_path_leads_back(view, view->value->object_count - 1);
    } else {
        PROMISE(Sandbox_run(sandbox, "check") == STATUS_ERROR);
    }
    Sandbox_run_all(sandbox, views[choice % COUNT_OF(views)]);
}

static void put_header(Bytes *message, uint64_t length, uint64_t objects, uint64_t words) {
    const uint64_t fields[] = {MAGIC_SMALL, length, objects, words, words};
    for (size_t i = 0; i < SMALL_HEADER_LENGTH; i++)
        message->at[i] = (uint8_t)(fields[i / 4] >> (24 - 8 * (i % 4)));
}

/* A mutated body no longer has the totals of its header, and would be refused for that alone. This
 * pads it with integers, cuts it where its value ends, and gives it a true header. */
static Bytes with_true_header(const uint8_t *body, size_t size) {
    Bytes message = {0};
    VEC_RESERVE(message, SMALL_HEADER_LENGTH + size + PADDING);
    memcpy(message.at + SMALL_HEADER_LENGTH, body, size);
    memset(message.at + SMALL_HEADER_LENGTH + size, CODE_SMALL_INT, PADDING);
    message.count = SMALL_HEADER_LENGTH + size + PADDING;
    File_add_slack(&message);
    put_header(&message, size + PADDING, 1, 0);
    Value value = {0};
    ForeignSearch foreign = {0};
    Message_read(&value, &message, &(uint64_t){0}, &foreign);
    VEC_FREE(foreign.found);
    uint64_t words = 0;
    for (ObjectId object = 0; object < value.object_count; object++) {
        const Item item = Value_object(&value, object);
        words += Value_words(&value, &item);
    }
    put_header(&message, value.length, value.object_count, words);
    message.count = SMALL_HEADER_LENGTH + value.length;
    Value_free(&value);
    return message;
}

void Fuzz_reader(const uint8_t *data, size_t size) {
    const uint8_t choice = size > 0 ? data[size - 1] : 0;
    Sandbox sandbox;
    Sandbox_open(&sandbox);
    PROMISE(Session_declare(&sandbox.session, ORIGIN_TEXT, FUZZ_DECLARATIONS));
    Sandbox_put_file("fuzz.bin", FUZZ_DUMP, FUZZ_DUMP_LENGTH);
    examine(&sandbox, data, size, choice);
    if (size > SMALL_HEADER_LENGTH) {
        Bytes message = with_true_header(data + SMALL_HEADER_LENGTH, size - SMALL_HEADER_LENGTH);
        examine(&sandbox, message.at, message.count, choice);
        VEC_FREE(message);
    }
    Sandbox_close(&sandbox);
}
