/* An old file, rewritten at today's type. */
#include "commands/rewritten.h"

#include "carry/convert/convert.h"
#include "commands/check.h"
#include "commands/versions.h"
#include "wire/framing.h"

typedef struct Request {
    Session *session;
    Selection selection;
    Version versions[2];
    Orders orders;
    Converter converter;
    Rewritten file;
    size_t changed; /* values whose bytes are not as they were */
    bool was_compressed;
} Request;

static bool is_of_old_type(Request *request) {
    Session *session = request->session;
    const Version *was = &request->versions[WAS];
    Batch batch = {
        .selection = request->selection,
        .problem = {.graph = session->work.view.graph, .types = was->types, .type = was->type},
        .stops_at_failure = true};
    const bool is_run = Batch_run(&batch, &session->error);
    const bool fails = is_run && batch.failure != NULL;
    if (fails) {
        Check_tell_failure(session, &batch);
        Error_set(&session->error, "the file is not of the old type, so nothing was converted");
    }
    Batch_free(&batch);
    return is_run && !fails;
}

static bool convert_value(Request *request, size_t number) {
    Session *session = request->session;
    const Dump *dump = session->work.dump;
    Value *value = &dump->values.at[number];
    const Bytes old = {.at = dump->bytes.at + value->offset,
                       .count = Framing_end(dump, number) - value->offset};
    const View view = Session_open_view(session, value);
    Bytes message = {0};
    bool is_done = Converter_run(&request->converter, view.graph, number, &message);
    Session_close_view(session, &view);
    if (is_done && request->converter.needs.count == 0) {
        const bool changes = message.count > 0 && (message.count != old.count ||
                                                   memcmp(message.at, old.at, old.count) != 0);
        request->changed += changes;
        request->was_compressed |= changes && value->header.kind == HEADER_COMPRESSED;
        is_done = Rewritten_replace(&request->file, value->offset, value->offset + old.count,
                                    changes ? &message : &old, request->versions[NOW].type);
    }
    VEC_FREE(message);
    return is_done;
}

static void note(Emitter *emit, const char *key, uint64_t count, const char *noun,
                 const char *words) {
    Emit_data_number(emit, key, count);
    if (count == 0)
        return;
    Text *out = Emit_label(emit, "note");
    Text_add_count(out, count, noun);
    Text_printf(out, " %s\n", words);
}

static Status write_result(Request *request, const Call *call) {
    Session *session = request->session;
    Emitter *emit = &session->answer;
    const Dump *dump = session->work.dump;
    const Converter *converter = &request->converter;
    if (request->changed > 0 && dump->framing.is_sealed)
        return Session_fail(
            session,
            "%s is a %s, whose offsets or digests would go stale; nothing was written\n"
            "  `save` copies one value to a file of its own, which can be converted",
            dump->name, dump->format);
    if (!Rewritten_write(&request->file, call))
        return STATUS_ERROR;
    const bool is_partial = request->file.is_partial || converter->blind > 0;
    Emit_string(emit, "verdict", is_partial ? STYLE_WARNING : STYLE_GOOD,
                is_partial ? "partial" : "fits");
    Emit_say(emit, is_partial ? ": the result has no fault at " : " ");
    Emit_string(emit, "type", STYLE_TYPE, session->work.type_text);
    Emit_say(emit, "\n");
    Emit_data_number(emit, "changed", request->changed);
    if (request->changed == 0)
        Text_add(Emit_label(emit, "note"), "no byte had to change\n");
    note(emit, "uncompared", converter->blind, "place",
         "could not be compared, and had to be copied as before");
    note(emit, "unshared", converter->split, "mutable block",
         "got two types, and so had to be written twice");
    note(emit, "other_values", dump->values.count - request->selection.count, "other value",
         "stayed as before: --value all converts all");
    if (request->changed > 0)
        note(emit, "gaps", dump->gaps.count, "gap",
             "stayed as before: any length or digest there is now stale");
    if (request->was_compressed)
        Text_add(Emit_label(emit, "note"), "the result is not compressed\n");
    return is_partial ? STATUS_PARTIAL : STATUS_OK;
}

static Status convert(Request *request, const Call *call) {
    Session *session = request->session;
    Emitter *emit = &session->answer;
    if (!Session_need_intact_selection(session, &request->selection) ||
        !Rewritten_read_options(session, call, &request->orders) ||
        !Versions_open(request->versions, session, call) || !is_of_old_type(request))
        return STATUS_ERROR;
    for (size_t i = 0; i < request->selection.count; i++)
        if (!convert_value(request, Selection_number(request->selection, i)))
            return STATUS_ERROR;
    if (!Orders_are_used(&request->orders, &session->error))
        return STATUS_ERROR;
    if (request->converter.needs.count == 0)
        return Session_conclude(session, write_result(request, call));
    Converter_emit_needs(emit, &request->converter, request->selection.count > 1);
    Emit_string(emit, "verdict", STYLE_BAD, "not converted");
    Emit_say(emit, ": nothing was written\n");
    return STATUS_FAILS;
}

static Status run_convert(Session *session, const Call *call) {
    Request request = {.session = session, .file.session = session};
    request.converter.plan = (ConversionPlan){
        .versions = request.versions, .orders = &request.orders, .error = &session->error};
    const Status status = convert(&request, call);
    Converter_free(&request.converter);
    Orders_free(&request.orders);
    VEC_FREE(request.file.bytes);
    Versions_close(request.versions, session);
    return status;
}

static const Option OPTIONS[] = {
    OLD_TYPE_OPTIONS,
    OUTPUT_OPTIONS,
    {"--set", "t.field=VALUE", "the value of a field, or what replaces a constructor; repeatable"},
    {"--drop", "t.field", "let an old field's data go; repeatable"},
    {"--rename", "t.old=new", "a field or a constructor has another name; repeatable"},
    {0},
};

static const Command COMMANDS[] = {
    {.name = "convert",
     .usage = "[TYPE] --old FILE -o FILE",
     .summary = "rewrite an old file at today's type",
     .details =
         "Fields and constructors are matched by name. A new option or list starts empty, t\n"
         "becomes t option, and int becomes float. For anything else it lists the orders\n"
         "that it needs, writes nothing, and exits with 1. Sharing and cycles are kept, and\n"
         "the result is checked before it is written.\n",
     .example = "convert db --old samples/cache_old.ml -o mended.bin",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = OPTIONS,
     .uses = USES_VALUES | USES_TYPES,
     .run = run_convert},
};

const CommandRows CONVERT_COMMANDS = {"carry", COMMANDS, COUNT_OF(COMMANDS)};
