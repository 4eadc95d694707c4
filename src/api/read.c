/* Declarations, and the typed read. */
#include "api/result.h"
#include "base/limit.h"
#include "report/fault.h"
#include "report/report.h"
#include "wire/damage.h"

static const char NO_MEMORY[] = "out of memory";

const char *marshalscope_version(void) {
    return PACKAGE_VERSION;
}

bool marshalscope_set_limit(const char *setting) {
    Error unused;
    return setting != NULL && Limit_set(setting, &unused);
}

static void leave(marshalscope_types *types) {
    if (types->scratch.has_unwound)
        Scratch_leave(&types->scratch);
    else
        Scratch_close(&types->scratch);
}

bool Api_guard(marshalscope_types *types, void (*work)(void *context), void *context) {
    if (types == NULL || types->scratch.has_unwound)
        return false;
    Scratch_open(&types->scratch);
    const bool is_done = Memory_guard(work, context);
    leave(types);
    return is_done;
}

static void make_decls(void *types) {
    ((marshalscope_types *)types)->decls = Decls_new();
}

marshalscope_types *marshalscope_types_new(void) {
    marshalscope_types *types = calloc(1, sizeof *types);
    if (types == NULL)
        return NULL;
    types->holders = 1;
    if (Api_guard(types, make_decls, types))
        return types;
    marshalscope_types_free(types);
    return NULL;
}

void marshalscope_types_free(marshalscope_types *types) {
    if (types == NULL || --types->holders > 0)
        return;
    Scratch_open(&types->scratch);
    Decls_free(types->decls);
    Scratch_close(&types->scratch);
    free(types);
}

typedef struct Addition {
    marshalscope_types *types;
    bool (*add)(Decls *decls, const char *text, Error *error);
    const char *text;
    bool is_done;
} Addition;

/* An error may quote a file, so it goes through a Text. */
static void add(void *context) {
    Addition *addition = context;
    Error *error = &addition->types->error;
    addition->is_done = addition->add(addition->types->decls, addition->text, error);
    Text safe = {0};
    Text_add(&safe, addition->is_done ? "" : error->message);
    Error_set(error, "%s", Text_string(&safe));
    Text_free(&safe);
}

static const char *extend(Addition addition) {
    if (addition.text == NULL)
        return "an argument is NULL";
    if (!Api_guard(addition.types, add, &addition))
        return NO_MEMORY;
    return addition.is_done ? NULL : addition.types->error.message;
}

static bool open_text(Decls *decls, const char *text, Error *error) {
    return Decls_open_text(decls, "<text>", text, error);
}

const char *marshalscope_types_open(marshalscope_types *types, const char *ml_or_mli_path) {
    return extend((Addition){types, Decls_open_file, ml_or_mli_path, false});
}

const char *marshalscope_types_include(marshalscope_types *types, const char *folder) {
    return extend((Addition){types, Decls_add_folder, folder, false});
}

const char *marshalscope_types_declare(marshalscope_types *types, const char *source_text) {
    return extend((Addition){types, open_text, source_text, false});
}

static bool use_tools(Decls *decls, const char *unused, Error *error) {
    (void)unused;
    (void)error;
    Decls_use_tools(decls);
    return true;
}

const char *marshalscope_types_use_tools(marshalscope_types *types) {
    return extend((Addition){types, use_tools, "", false});
}

typedef struct Reading {
    marshalscope_result *result;
    const char *path; /* NULL for memory */
    const void *bytes;
    size_t length;
    int64_t number;
    const char *type;
    Outcome outcome;
} Reading;

static const char *keep(marshalscope_result *result, Text *text) {
    const char *kept = Arena_substring(&result->arena, Text_string(text), text->bytes.count);
    Text_truncate(text, 0);
    return kept;
}

static void note_failure(marshalscope_result *result, const Machine *machine) {
    const Step *step = Machine_failure(machine);
    marshalscope_failure *failure = &result->failure;
    Text *scratch = &result->message;
    Path path = {0};
    Path_of_spot(&path, machine, step->goal.spot, WHOLE_PATH);
    Path_print(scratch, &path);
    Path_free(&path);
    failure->path = keep(result, scratch);
    failure->offset = Value_file_offset(result->view.value, step->goal.at.position);
    Fault_print_expected(scratch, machine, step);
    failure->expected = keep(result, scratch);
    Fault_print_found(scratch, machine, step);
    failure->found = keep(result, scratch);
}

static bool find_value(const Reading *reading, Error *error) {
    marshalscope_result *result = reading->result;
    if (reading->type == NULL || (reading->path == NULL && reading->bytes == NULL))
        return Error_set(error, "an argument is NULL");
    result->dump = reading->path != NULL
                       ? Dump_open(reading->path, error)
                       : Dump_from_bytes("<memory>", reading->bytes, reading->length, error);
    size_t index = 0;
    if (result->dump == NULL)
        return false;
    if (result->dump->values.count == 0)
        return Damage_explain_no_value(result->dump, error);
    if (!Dump_find_value(result->dump, reading->number, &index, error))
        return false;
    result->view.value = &result->dump->values.at[index];
    return result->view.value->damage.kind == DAMAGE_NONE ||
           Damage_explain(result->dump, result->view.value, error);
}

static bool check_value(Reading *reading, Error *error) {
    View *view = &reading->result->view;
    view->graph = Graph_new(view->value);
    view->types = Types_new(reading->result->owner->decls);
    view->type = Type_parse(view->types, reading->type, error);
    if (view->type == NULL)
        return false;
    const Problem problem = {
        .graph = view->graph, .types = view->types, .type = view->type, .rules = RULES_OCAML};
    return Verdict_reach(problem, &reading->outcome, error);
}

static void read_at_type(void *context) {
    Reading *reading = context;
    marshalscope_result *result = reading->result;
    Error error;
    if (!find_value(reading, &error) || !check_value(reading, &error)) {
        Text_printf(&result->message, "%s\n", error.message);
        return;
    }
    const Verdict verdict = reading->outcome.verdict;
    if (verdict == VERDICT_FAILS)
        note_failure(result, reading->outcome.machine);
    Report_emit(EMIT_TEXT(&result->message), reading->outcome.machine, reading->type);
    Machine_free(reading->outcome.machine);
    for (const char *warning; (warning = Decls_take_warning(result->owner->decls)) != NULL;)
        Text_printf(&result->message, "warning: %s\n", warning);
    result->verdict = verdict == VERDICT_FITS    ? MARSHALSCOPE_FITS
                      : verdict == VERDICT_FAILS ? MARSHALSCOPE_FAILS
                                                 : MARSHALSCOPE_PARTIAL;
}

static marshalscope_result *read_with(marshalscope_types *types, Reading reading) {
    reading.result = types != NULL ? calloc(1, sizeof *reading.result) : NULL;
    if (reading.result == NULL)
        return NULL;
    reading.result->owner = types;
    reading.result->verdict = MARSHALSCOPE_ERROR;
    types->holders++;
    if (Api_guard(types, read_at_type, &reading))
        return reading.result;
    marshalscope_result_free(reading.result);
    return NULL;
}

marshalscope_result *marshalscope_read_file(marshalscope_types *types, const char *path,
                                            int64_t number, const char *type) {
    return read_with(types, (Reading){.path = path, .number = number, .type = type});
}

marshalscope_result *marshalscope_read_memory(marshalscope_types *types, const void *bytes,
                                              size_t length, int64_t number, const char *type) {
    return read_with(types,
                     (Reading){.bytes = bytes, .length = length, .number = number, .type = type});
}

void marshalscope_result_free(marshalscope_result *result) {
    if (result == NULL)
        return;
    Scratch_open(&result->owner->scratch);
    Types_free(result->view.types);
    Graph_free(result->view.graph);
    Dump_free(result->dump);
    Text_free(&result->message);
    Dictionary_free(&result->names);
    Arena_free(&result->arena);
    leave(result->owner);
    marshalscope_types_free(result->owner);
    free(result);
}

marshalscope_verdict marshalscope_result_verdict(const marshalscope_result *result) {
    return result != NULL ? result->verdict : MARSHALSCOPE_ERROR;
}

const char *marshalscope_result_message(const marshalscope_result *result) {
    return result != NULL ? Text_string(&result->message) : NO_MEMORY;
}

const marshalscope_failure *marshalscope_result_failure(const marshalscope_result *result) {
    return marshalscope_result_verdict(result) == MARSHALSCOPE_FAILS ? &result->failure : NULL;
}

typedef struct Rooting {
    marshalscope_result *result;
    marshalscope_value *root;
} Rooting;

static void find_root(void *context) {
    const Rooting *rooting = context;
    *rooting->root = Api_value(rooting->result, Node_root(&rooting->result->view));
}

bool marshalscope_result_value(marshalscope_result *result, marshalscope_value *root) {
    const marshalscope_verdict verdict = marshalscope_result_verdict(result);
    return (verdict == MARSHALSCOPE_FITS || verdict == MARSHALSCOPE_PARTIAL) &&
           Api_guard(result->owner, find_root, &(Rooting){result, root});
}
