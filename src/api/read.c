/* Files, and the typed read. */
#include "api/result.h"
#include "check/quick.h"
#include "report/fault.h"
#include "report/report.h"
#include "wire/damage.h"
#include "wire/message.h"

typedef struct Input {
    const char *path; /* NULL for memory */
    const void *bytes;
    size_t length;
} Input;

/* Under a guard. */
static marshalscope_file *open_input(marshalscope_types *types, Input input, Error *error) {
    if (input.path == NULL && input.bytes == NULL) {
        Error_set(error, NULL_ARGUMENT);
        return NULL;
    }
    Dump *dump = input.path != NULL ? Dump_open(input.path, error)
                                    : Dump_from_bytes("<memory>", input.bytes, input.length, error);
    if (dump == NULL)
        return NULL;
    marshalscope_file *file = NEW(marshalscope_file);
    *file = (marshalscope_file){types, 1, dump};
    return file;
}

static void release_file(void *context) {
    marshalscope_file *file = context;
    if (file == NULL || --file->holders > 0)
        return;
    Dump_free(file->dump);
    Memory_free(file);
}

typedef struct FileOpening {
    marshalscope_types *types;
    Input input;
    marshalscope_file *file;
} FileOpening;

static void open_file(void *context) {
    FileOpening *opening = context;
    opening->file = open_input(opening->types, opening->input, &opening->types->error);
    if (opening->file == NULL)
        Api_clean_error(opening->types);
}

static marshalscope_file *open_guarded(marshalscope_types *types, Input input,
                                       const char **problem) {
    FileOpening opening = {types, input, NULL};
    const bool is_done = Api_guard(types, open_file, &opening);
    if (problem != NULL)
        *problem = !is_done ? NO_MEMORY : opening.file == NULL ? types->error.message : NULL;
    if (opening.file != NULL)
        types->holders++;
    return opening.file;
}

marshalscope_file *marshalscope_file_open(marshalscope_types *types, const char *path,
                                          const char **problem) {
    return open_guarded(types, (Input){.path = path}, problem);
}

marshalscope_file *marshalscope_file_of_memory(marshalscope_types *types, const void *bytes,
                                               size_t length, const char **problem) {
    return open_guarded(types, (Input){.bytes = bytes, .length = length}, problem);
}

void marshalscope_file_free(marshalscope_file *file) {
    if (file != NULL)
        Api_free(file->owner, release_file, file);
}

size_t marshalscope_file_count(const marshalscope_file *file) {
    return file != NULL ? file->dump->values.count : 0;
}

/* Of `file` if there is one, else of `input`; at `type` if there is one, else at `text`. */
typedef struct Reading {
    marshalscope_result *result;
    marshalscope_file *file;
    Input input;
    int64_t number;
    marshalscope_type *type;
    const char *text;
    bool is_declined; /* by the quick path; and the value must begin the input */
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
    if (reading->type == NULL && reading->text == NULL)
        return Error_set(error, NULL_ARGUMENT);
    if (reading->file != NULL)
        reading->file->holders++;
    result->file =
        reading->file != NULL ? reading->file : open_input(result->owner, reading->input, error);
    if (result->file == NULL)
        return false;
    Dump *dump = result->file->dump;
    size_t index = 0;
    if (dump->values.count == 0)
        return Damage_explain_no_value(dump, error);
    if (!Dump_find_value(dump, reading->number, &index, error))
        return false;
    result->view.value = &dump->values.at[index];
    if (reading->is_declined && result->view.value->offset != 0)
        return Error_set(error, "no Marshal value begins these bytes");
    return result->view.value->damage.kind == DAMAGE_NONE ||
           Damage_explain(dump, result->view.value, error);
}

static bool check_value(Reading *reading, Error *error) {
    marshalscope_result *result = reading->result;
    View *view = &result->view;
    if (reading->type != NULL && reading->type->owner != result->owner)
        return Error_set(error, "the type and the file are not of the same declarations");
    if (reading->type != NULL)
        Api_renew(result->owner, &reading->type->prepared);
    result->prepared = reading->type != NULL ? reading->type->prepared
                                             : Api_prepared(result->owner, reading->text);
    result->prepared->holders++;
    if (result->prepared->type == NULL)
        return Error_set(error, "%s", result->prepared->problem);
    view->graph = Graph_new(view->value);
    view->types = result->prepared->types;
    view->type = result->prepared->type;
    const Problem problem = {.graph = view->graph,
                             .types = view->types,
                             .type = view->type,
                             .skips_quick_path = reading->is_declined};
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
    Report_emit(EMIT_TEXT(&result->message), reading->outcome.machine, result->prepared->text);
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
    return read_with(types, (Reading){.input.path = path, .number = number, .text = type});
}

marshalscope_result *marshalscope_read_memory(marshalscope_types *types, const void *bytes,
                                              size_t length, int64_t number, const char *type) {
    return read_with(types,
                     (Reading){.input = {NULL, bytes, length}, .number = number, .text = type});
}

marshalscope_result *marshalscope_file_read(marshalscope_file *file, int64_t number,
                                            marshalscope_type *type) {
    return file != NULL
               ? read_with(file->owner, (Reading){.file = file, .number = number, .type = type})
               : NULL;
}

uint64_t marshalscope_message_length(const void *bytes, size_t length) {
    Header unused;
    return bytes != NULL ? Message_length(bytes, length, &unused) : 0;
}

typedef struct Skimming {
    const PreparedType *prepared;
    Value value;
    bool is_accepted;
} Skimming;

static void skim(void *context) {
    Skimming *skimming = context;
    Acceptance acceptance;
    skimming->is_accepted = Quick_accepts(skimming->prepared->types, skimming->prepared->type,
                                          &skimming->value, &acceptance);
}

marshalscope_verdict marshalscope_check(marshalscope_type *type, const void *bytes, size_t length,
                                        marshalscope_result **report) {
    if (report != NULL)
        *report = NULL;
    if (type == NULL)
        return MARSHALSCOPE_ERROR;
    Skimming skimming = {.prepared = type->prepared};
    Value *value = &skimming.value;
    const uint64_t announced = bytes != NULL ? Message_length(bytes, length, &value->header) : 0;
    const bool is_whole = announced != 0 && announced <= length;
    const bool is_plain = is_whole && value->header.kind != HEADER_COMPRESSED;
    if (is_plain && type->prepared->type != NULL) {
        value->body = (const uint8_t *)bytes + value->header.length;
        value->length = value->header.stored_bytes;
        if (Api_guard(type->owner, skim, &skimming) && skimming.is_accepted)
            return MARSHALSCOPE_FITS;
    }
    marshalscope_result *result = read_with(
        type->owner, (Reading){.input = {NULL, bytes, is_whole ? (size_t)announced : length},
                               .type = type,
                               .is_declined = true});
    const marshalscope_verdict verdict = marshalscope_result_verdict(result);
    if (report != NULL && verdict != MARSHALSCOPE_FITS)
        *report = result;
    else
        marshalscope_result_free(result);
    return verdict;
}

static void release_result(void *context) {
    marshalscope_result *result = context;
    Graph_free(result->view.graph);
    Api_release(result->prepared);
    release_file(result->file);
    Text_free(&result->message);
    Dictionary_free(&result->names);
    Arena_free(&result->arena);
}

void marshalscope_result_free(marshalscope_result *result) {
    if (result != NULL)
        Api_free(result->owner, release_result, result);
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
