/* Commands that show Γ̄. */
#include "commands/location.h"
#include "commands/step.h"
#include "print/key_path.h"

#include "report/trace.h"
#include "type/print.h"

enum {
    MOST_ENTRIES = 20,
    MOST_ENTRIES_WITH_DEMANDS = 5,
    MOST_DEMANDS = 10,
    SEEN_COLUMN = 38,
    FLUSH_BYTES = 16 << 10
};

/* What to show: one entry, or with NOT_SHARED the newest of Γ̄. */
typedef struct Request {
    SharedId only;
    size_t entries;
    size_t demands; /* of each entry; 0 for none at all */
} Request;

bool Debug_find_shared(Session *session, const char *text, SharedId *shared) {
    Path path = {0};
    const bool is_found = Location_find(session, text, &path);
    const ObjectId object =
        is_found ? Path_node(&session->work.view, &path).item.object : NO_OBJECT;
    Path_free(&path);
    if (!is_found)
        return false;
    if (!Value_is_shared(session->work.view.value, object))
        return Error_set(&session->error, "%s is not shared, so Γ̄ has no entry for it", text);
    *shared = Graph_shared_id(session->work.view.graph, object);
    return true;
}

/* Newest first, as they are linked. */
static void emit_demands(Emitter *emit, Machine *machine, Entry entry, size_t most) {
    Emit_begin_list(emit, "demands");
    for (uint32_t id = entry.last_demand; id != 0 && most > 0; most--) {
        const Demand demand = *Machine_demand(machine, id);
        Emit_begin_object(emit, NULL);
        Emit_data_number(emit, "step", demand.step);
        Type_print(Emit_data(emit, "type"), demand.type);
        Spot_emit(emit, machine, demand.spot);
        Emit_data_flag(emit, "back", demand.is_back);
        Emit_end_object(emit);
        id = demand.previous;
    }
    Emit_end_list(emit);
}

static void emit_entry(Session *session, Entry entry, size_t most_demands) {
    Emitter *emit = &session->answer;
    Graph *graph = session->work.view.graph;
    if (most_demands > 0 && !Emit_wants_data(emit)) {
        Trace_print_entry(Emit_prose(emit), session->work.debugger.machine, entry.shared,
                          most_demands);
        return;
    }
    Text *out = Emit_prose(emit);
    entry.is_root = entry.state == ENTRY_OPEN;
    Emit_begin_object(emit, NULL);
    Trace_emit_assumption(emit, entry);
    Text_pad(out, SEEN_COLUMN);
    const Style before = Text_style(out, STYLE_DIM);
    Text_add(out, "  ");
    Emit_number(emit, "seen", entry.seen);
    Text_add(out, " of ");
    Emit_number(emit, "pointers",
                Graph_referrer_count(graph, Graph_shared_object(graph, entry.shared)));
    Text_add(out, " seen\n");
    Text_style(out, before);
    if (most_demands > 0)
        emit_demands(emit, session->work.debugger.machine, entry, most_demands);
    Emit_end_object(emit);
}

static void print_preamble(Session *session, size_t size, size_t left_out) {
    Text *out = Emit_prose(&session->answer);
    const Step *step = Machine_recent(session->work.debugger.machine, 0);
    if (size == 0) {
        Text_add(out, "Γ̄ = ∅");
        if (step != NULL && step->pass > 1)
            Text_styled(out, STYLE_DIM, "  the second pass keeps none; try `constraints p1`");
        Text_add(out, "\n");
    } else if (left_out > 0) {
        Text_styled(out, STYLE_DIM, "… %zu older, which --all shows\n", left_out);
    }
}

static Status show(Session *session, Request request) {
    Machine *machine = session->work.debugger.machine;
    const size_t size = request.only != NOT_SHARED ? 1 : Machine_env_size(machine);
    const size_t first = size > request.entries ? size - request.entries : 0;
    print_preamble(session, size, first);
    Emit_data_number(&session->answer, "size", Machine_env_size(machine));
    Emit_begin_list(&session->answer, "env");
    for (size_t i = first; i < size; i++) {
        emit_entry(session,
                   request.only != NOT_SHARED ? Machine_entry(machine, request.only)
                                              : Machine_env(machine, i),
                   request.demands);
        if (session->out.bytes.count >= FLUSH_BYTES && !Session_flush(session))
            return Session_fail_interrupted(session);
    }
    Emit_end_list(&session->answer);
    return STATUS_OK;
}

static size_t bound(const Call *call, size_t usual) {
    return Call_option(call, "--all") != NULL ? UINT32_MAX : usual;
}

static Status run_env(Session *session, const Call *call) {
    if (!Debug_need_past(session))
        return STATUS_ERROR;
    return show(session, (Request){NOT_SHARED, bound(call, MOST_ENTRIES), 0});
}

static Status run_constraints(Session *session, const Call *call) {
    Request request = {NOT_SHARED, bound(call, MOST_ENTRIES_WITH_DEMANDS),
                       bound(call, MOST_DEMANDS)};
    if (!Debug_need_past(session) ||
        (call->word_count > 0 && !Debug_find_shared(session, call->operand, &request.only)))
        return STATUS_ERROR;
    return show(session, request);
}

static const Option ALL_ENTRIES[] = {{"--all", NULL, "every entry, not only the newest"}, {0}};

static const Option ALL_DEMANDS[] = {{"--all", NULL, "every entry and every demand"}, {0}};

static const Command COMMANDS[] = {
    {.name = "env",
     .usage = "",
     .summary = "show Γ̄: the type so far of each shared block",
     .example = "env",
     .options = ALL_ENTRIES,
     .run = run_env},
    {.name = "constraints",
     .usage = "[p1]",
     .summary = "show the demands that made an entry of Γ̄",
     .details = "Name the block as p1, r1, #12 or by a path. Alone, it shows the newest entries.\n",
     .example = "constraints p1",
     .operand = OPERAND_PATH,
     .options = ALL_DEMANDS,
     .run = run_constraints},
};

const CommandRows ENV_COMMANDS = {"debug", COMMANDS, COUNT_OF(COMMANDS)};
