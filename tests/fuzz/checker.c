/* A dump and Check, with nothing around them, so that runs are many. The input's last byte also
 * picks the type. */
#include "fuzz.h"

#include "check/quick.h"
#include "wire/code.h"
#include "wire/message.h"

#include <string.h>

enum {
    PADDING = 64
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

/* Whatever Check accepts, the second pass must accept. */
static void check_bytes(Types *store, const Type *type, const uint8_t *data, size_t size) {
    Error error;
    Dump *dump = Dump_from_bytes("input", data, size, &error);
    PROMISE(dump != NULL);
    if (dump->values.count > 0 && dump->values.at[0].damage.kind == DAMAGE_NONE) {
        Problem problem = {.graph = Graph_new(&dump->values.at[0]),
                           .types = store,
                           .type = type,
                           .rules = RULES_PAPER};
        const Verdict paper = Verdict_tally(problem).verdict;
        problem.rules = RULES_SECOND_PASS;
        PROMISE(Verdict_tally(problem).verdict != VERDICT_FAILS || paper == VERDICT_FAILS ||
                paper == VERDICT_PENDING);
        Graph_free(problem.graph);
    }
    Dump_free(dump);
}

static void compare_with_machine(Types *store, const Type *type, const uint8_t *data, size_t size,
                                 const Acceptance *acceptance) {
    Error error;
    Dump *dump = Dump_from_bytes("input", data, size, &error);
    PROMISE(dump != NULL && dump->values.count == 1 &&
            dump->values.at[0].damage.kind == DAMAGE_NONE);
    Value *value = &dump->values.at[0];
    const Problem problem = {.graph = Graph_new(value), .types = store, .type = type};
    Machine *machine = Verdict_run_quickly(problem);
    const Releases readers = Machine_readers(machine);
    PROMISE(Machine_verdict(machine) == VERDICT_FITS || !Types_are_sound(store, NULL));
    PROMISE(Machine_verdict(machine) != VERDICT_FITS ||
            (readers.first == acceptance->readers.first &&
             readers.last == acceptance->readers.last &&
             Machine_layout_count(machine) == acceptance->layout_count));
    PROMISE(value->concerns == acceptance->concerns &&
            value->object_count == acceptance->object_count);
    Machine_free(machine);
    Graph_free(problem.graph);
    Dump_free(dump);
}

/* Whatever the quick path accepts is intact, and fits. It gets the body with no slack after it. */
static void skim_bytes(Types *store, const Type *type, const uint8_t *data, size_t size) {
    Value value = {0};
    const uint64_t length = Message_length(data, size, &value.header);
    if (length == 0 || length > size || value.header.kind == HEADER_COMPRESSED)
        return;
    value.length = value.header.stored_bytes;
    uint8_t *body = Memory_resize(NULL, value.length, 1);
    value.body = memcpy(body, data + value.header.length, value.length);
    Acceptance acceptance;
    if (Quick_accepts(store, type, &value, &acceptance))
        compare_with_machine(store, type, data, length, &acceptance);
    Memory_free(body);
}

/* The declarations and the types are kept from one run to the next. */
static void try_input(void (*try_bytes)(Types *, const Type *, const uint8_t *, size_t),
                      const uint8_t *data, size_t size) {
    static Decls *decls;
    static Types *store;
    static const TypeExpr *parsed[COUNT_OF(types)];
    if (decls == NULL) {
        Error error;
        decls = Decls_new();
        PROMISE(Decls_open_text(decls, "fuzz", FUZZ_DECLARATIONS, &error));
        for (size_t i = 0; i < COUNT_OF(types); i++)
            parsed[i] = Decls_parse_type(decls, types[i], &error);
        Fuzz_lower_limits();
    }
    if (store == NULL || !Types_are_sound(store, NULL)) {
        Types_free(store);
        store = Types_new(decls);
    }
    const uint8_t choice = size > 0 ? data[size - 1] : 0;
    const Type *type = Type_of_expr(store, parsed[choice % COUNT_OF(types)], NULL, 0);
    try_bytes(store, type, data, size);
    Bytes message = Fuzz_mend_header(data, size);
    if (message.count > 0)
        try_bytes(store, type, message.at, message.count);
    VEC_FREE(message);
}

void Fuzz_checker(const uint8_t *data, size_t size) {
    try_input(check_bytes, data, size);
}

void Fuzz_quick(const uint8_t *data, size_t size) {
    try_input(skim_bytes, data, size);
}
