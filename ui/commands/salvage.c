/* What survives of a damaged file. */
#include "commands/rewritten.h"

#include "carry/salvage/salvage.h"
#include "wire/accident.h"
#include "wire/damage.h"
#include "wire/framing.h"

#include <inttypes.h>

typedef struct Request {
    Session *session;
    Orders orders;
    Rewritten file;
    size_t intact;
    size_t misfits; /* intact values that fail the type */
    size_t salvaged;
    size_t lost;
} Request;

/* Where the bytes are all there, salvaging would lose what another remedy keeps. */
static bool is_beyond_repair(Session *session, const Value *value) {
    Accident accident;
    const DamageKind kind = value->damage.kind;
    if (kind != DAMAGE_LIMIT && kind != DAMAGE_UNKNOWN_CUSTOM &&
        !(Accident_of_value(session->work.dump, value, &accident) && accident.is_verified))
        return true;
    Damage_explain(session->work.dump, value, &session->error);
    return Error_prepend(&session->error, "nothing need be lost, so nothing was salvaged: ");
}

static void emit_salvage(Request *request, size_t number, const Salvage *salvage, uint64_t end) {
    Emitter *emit = &request->session->answer;
    const Value *value = &request->session->work.dump->values.at[number];
    const bool is_lost = salvage->message.count == 0;
    const uint64_t cut = is_lost ? value->offset : Value_file_offset(value, salvage->cut.position);
    Emit_begin_object(emit, NULL);
    Emit_say(emit, "value ");
    Emit_number(emit, "value", number);
    Emit_say(emit, " is ");
    Emit_string(emit, "outcome", is_lost ? STYLE_BAD : STYLE_WARNING,
                is_lost ? "lost" : "salvaged");
    Emit_say(emit, ": ");
    Emit_string(emit, "damage", STYLE_PLAIN, value->damage.cause);
    Emit_say(emit, "\n");
    Emit_data_number(emit, "cut", cut);
    if (value->header.kind != HEADER_COMPRESSED && end > cut) {
        Text *out = Emit_label(emit, "cut");
        Text_printf(out, "at byte %" PRIu64 ", with ", cut);
        Text_add_count(out, end - cut, "byte");
        Text_add(out, " after it\n");
    }
    if (!is_lost && salvage->losses.count == 0)
        Text_add(Emit_label(emit, "note"),
                 "a whole value decodes, but the damage may have altered or shortened it\n");
    Salvage_emit_losses(emit, salvage);
    Emit_end_object(emit);
}

/* Moves `*number` past the value, and past any that only lie in its strings. */
static bool salvage_value(Request *request, const View *view, size_t *number) {
    Session *session = request->session;
    const Dump *dump = session->work.dump;
    Salvage salvage = {0};
    bool is_done = is_beyond_repair(session, view->value) &&
                   Salvage_run(&salvage, dump, view, &request->orders, &session->error);
    if (is_done) {
        const uint64_t next = Framing_begin(dump, salvage.cut.next_value);
        const uint64_t end = Framing_end(dump, *number) < next ? Framing_end(dump, *number) : next;
        is_done = Rewritten_replace(&request->file, view->value->offset, end, &salvage.message,
                                    view->type);
        emit_salvage(request, *number, &salvage, end);
        ++*(salvage.message.count > 0 ? &request->salvaged : &request->lost);
        *number = salvage.cut.next_value;
    }
    Salvage_free(&salvage);
    return is_done;
}

static bool salvage_values(Request *request) {
    Session *session = request->session;
    const Dump *dump = session->work.dump;
    bool is_done = true;
    Emit_begin_list(&session->answer, "damaged_values");
    for (size_t number = 0; is_done && number < dump->values.count;) {
        const View view = Session_open_view(session, &dump->values.at[number]);
        if (view.value->damage.kind != DAMAGE_NONE) {
            is_done = view.type != NULL
                          ? salvage_value(request, &view, &number)
                          : Error_set(&session->error, "value %zu has no type of its own", number);
        } else {
            const Problem problem = {.graph = view.graph, .types = view.types, .type = view.type};
            request->misfits +=
                view.type != NULL && Verdict_tally(problem).verdict == VERDICT_FAILS;
            request->intact++;
            number++;
        }
        Session_close_view(session, &view);
    }
    Emit_end_list(&session->answer);
    return is_done;
}

static Status salvage(Request *request, const Call *call) {
    Session *session = request->session;
    Emitter *emit = &session->answer;
    if (!Session_need_value(session) || !Rewritten_read_options(session, call, &request->orders) ||
        !Session_set_type(session, call->operand))
        return STATUS_ERROR;
    if (!salvage_values(request) || !Orders_are_used(&request->orders, &session->error)) {
        Emit_abandon(emit);
        return STATUS_ERROR;
    }
    Emit_count(emit, "intact", request->intact, "value");
    Emit_say(emit, " intact, ");
    Emit_count(emit, "salvaged", request->salvaged, NULL);
    Emit_say(emit, " salvaged, ");
    Emit_count(emit, "lost", request->lost, NULL);
    Emit_say(emit, " lost\n");
    Emit_data_number(emit, "failing", request->misfits);
    if (request->misfits > 0)
        Text_printf(
            Emit_label(emit, "note"),
            "of those that are intact, and kept as they are, the type fails on %zu: see `check`\n",
            request->misfits);
    if (session->work.dump->framing.is_sealed && request->salvaged + request->lost > 0)
        Text_add(Emit_label(emit, "note"), "the offsets or digests of this format are now stale\n");
    if (request->intact + request->salvaged == 0) {
        Emit_say(emit, "nothing was written\n");
        return STATUS_FAILS;
    }
    if (!Rewritten_write(&request->file, call))
        return STATUS_ERROR;
    return request->misfits > 0       ? STATUS_FAILS
           : request->file.is_partial ? STATUS_PARTIAL
                                      : Session_conclude(session, STATUS_OK);
}

static Status run_salvage(Session *session, const Call *call) {
    Request request = {.session = session, .file.session = session};
    const Status status = salvage(&request, call);
    Orders_free(&request.orders);
    VEC_FREE(request.file.bytes);
    return status;
}

static const Command COMMANDS[] = {
    {.name = "salvage",
     .usage = "[TYPE] -o FILE",
     .summary = "write what survives of a damaged file, and say what was lost",
     .details =
         "Intact values are kept as they are. Of a damaged one it keeps the whole elements of\n"
         "a list, an array or a container, and leaves empty what came after. The result is\n"
         "checked before it is written. The status is 1 if nothing survives, or if an\n"
         "intact value fails the type.\n",
     .example = "salvage _ -o rescued.bin",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options =
         (const Option[]){OUTPUT_OPTIONS,
                          {"--set", "PATH=VALUE", "a value for a part that is lost; repeatable"},
                          {0}},
     .uses = USES_TYPES | USES_DUMP,
     .run = run_salvage},
};

const CommandRows SALVAGE_COMMANDS = {"carry", COMMANDS, COUNT_OF(COMMANDS)};
