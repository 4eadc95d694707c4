/* A dump and Check, with nothing around them, so that runs are many. The input's last byte also
 * picks the type. */
#include "fuzz.h"

#include "base/limit.h"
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

const char *Fuzz_type(uint8_t choice) {
    return types[choice % COUNT_OF(types)];
}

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

void Fuzz_compare_verdicts(Problem problem) {
    const Verdict paper = agreed_verdict(problem, RULES_PAPER);
    const Verdict ocaml = agreed_verdict(problem, RULES_OCAML);
    PROMISE(ocaml != VERDICT_FAILS || paper == VERDICT_FAILS || paper == VERDICT_PENDING);
}

static void put_header(Bytes *message, uint64_t length, uint64_t objects, uint64_t words) {
    const uint64_t fields[] = {MAGIC_SMALL, length, objects, words, words};
    for (size_t i = 0; i < SMALL_HEADER_LENGTH; i++)
        message->at[i] = (uint8_t)(fields[i / 4] >> (24 - 8 * (i % 4)));
}

/* A mutated body no longer has the totals of its header, and would be refused for that alone. This
 * pads it with integers, cuts it where its value ends, and gives it a true header. */
Bytes Fuzz_mend_header(const uint8_t *data, size_t size) {
    Bytes message = {0};
    if (size <= SMALL_HEADER_LENGTH)
        return message;
    const uint8_t *body = data + SMALL_HEADER_LENGTH;
    size -= SMALL_HEADER_LENGTH;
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

static void check_bytes(Decls *decls, const uint8_t *data, size_t size, uint8_t choice) {
    static const TypeExpr *parsed[UINT8_MAX + 1];
    Error error;
    Dump *dump = Dump_from_bytes("input", data, size, &error);
    PROMISE(dump != NULL);
    if (dump->values.count > 0 && dump->values.at[0].damage.kind == DAMAGE_NONE) {
        if (parsed[choice] == NULL)
            parsed[choice] = Decls_parse_type(decls, Fuzz_type(choice), &error);
        Problem problem = {.graph = Graph_new(&dump->values.at[0]), .types = Types_new(decls)};
        problem.type = Type_of_expr(problem.types, parsed[choice], NULL, 0);
        Fuzz_compare_verdicts(problem);
        Types_free(problem.types);
        Graph_free(problem.graph);
    }
    Dump_free(dump);
}

void Fuzz_checker(const uint8_t *data, size_t size) {
    static Decls *decls;
    if (decls == NULL) {
        Error error;
        decls = Decls_new();
        PROMISE(Decls_open_text(decls, "fuzz", FUZZ_DECLARATIONS, &error));
        PROMISE(Limit_set("decompressed=256K", &error) && Limit_set("types=20000", &error));
    }
    const uint8_t choice = size > 0 ? data[size - 1] : 0;
    check_bytes(decls, data, size, choice);
    Bytes message = Fuzz_mend_header(data, size);
    if (message.count > 0)
        check_bytes(decls, message.at, message.count, choice);
    VEC_FREE(message);
}
