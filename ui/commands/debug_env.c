/* Commands that show Γ̄. */
#include "debug.h"

#include "explain/path_parser.h"
#include "explain/trace.h"
#include "print/show.h"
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
    Path_copy(&path, &session->here);
    const bool is_found = Path_follow(&path, &session->view, text, &session->error);
    const ObjectId object = is_found ? Path_node(&session->view, &path).item.object : NO_OBJECT;
    Path_free(&path);
    if (!is_found)
        return false;
    if (!Value_is_shared(session->view.value, object))
        return Error_set(&session->error, "%s is not shared, so Γ̄ has no entry for it", text);
    *shared = Graph_shared_id(session->view.graph, object);
    return true;
}

static uint32_t pointer_count(Session *session, SharedId shared) {
    Graph *graph = session->view.graph;
    return Graph_referrer_count(graph, Graph_shared_object(graph, shared));
}

static void print_entry(Session *session, Entry entry, size_t most_demands) {
    Text *out = &session->out;
    if (most_demands > 0) {
        Trace_print_entry(out, session->machine, entry.shared, most_demands);
        return;
    }
    Show_name(out, entry.shared, entry.state == ENTRY_OPEN);
    Text_add(out, " : ");
    Type_print(out, entry.type);
    Text_pad(out, SEEN_COLUMN);
    Text_styled(out, STYLE_DIM, "  %u of %u seen\n", (unsigned)entry.seen,
                (unsigned)pointer_count(session, entry.shared));
}

/* Newest first, as they are linked. */
static void write_demands(Json *json, Machine *machine, Entry entry, size_t most) {
    Text text = Text_like(json->out);
    Json_open_array(json, "demands");
    for (uint32_t id = entry.last_demand; id != 0 && most > 0; most--) {
        const Demand demand = *Machine_demand(machine, id);
        Json_open_object(json, NULL);
        Json_count(json, "step", demand.step);
        Type_print(&text, demand.type);
        Json_take_text(json, "type", &text);
        Spot_print(&text, machine, demand.spot);
        Json_take_text(json, "path", &text);
        Json_boolean(json, "back", demand.is_back);
        Json_close_object(json);
        id = demand.previous;
    }
    Json_close_array(json);
    Text_free(&text);
}

static void write_entry(Session *session, Json *json, Entry entry, size_t most_demands) {
    Text text = Text_like(json->out);
    Json_open_object(json, NULL);
    Show_name(&text, entry.shared, entry.state == ENTRY_OPEN);
    Json_take_text(json, "name", &text);
    if (entry.type != NULL) {
        Type_print(&text, entry.type);
        Json_take_text(json, "type", &text);
    }
    Json_count(json, "seen", entry.seen);
    Json_count(json, "pointers", pointer_count(session, entry.shared));
    if (most_demands > 0)
        write_demands(json, session->machine, entry, most_demands);
    Json_close_object(json);
    Text_free(&text);
}

static void print_preamble(Session *session, size_t size, size_t left_out) {
    Text *out = &session->out;
    const Step *step = Machine_recent(session->machine, 0);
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
    Machine *machine = session->machine;
    const size_t size = request.only != NOT_SHARED ? 1 : Machine_env_size(machine);
    const size_t first = size > request.entries ? size - request.entries : 0;
    Json json = {.out = &session->out};
    if (session->is_json) {
        Json_open_object(&json, NULL);
        Json_count(&json, "size", Machine_env_size(machine));
        Json_open_array(&json, "env");
    } else {
        print_preamble(session, size, first);
    }
    for (size_t i = first; i < size; i++) {
        const Entry entry = request.only != NOT_SHARED ? Machine_entry(machine, request.only)
                                                       : Machine_env(machine, i);
        if (session->is_json)
            write_entry(session, &json, entry, request.demands);
        else
            print_entry(session, entry, request.demands);
        if (!session->is_json && session->out.bytes.count >= FLUSH_BYTES && !Session_flush(session))
            return Session_fail(session, "interrupted");
    }
    if (session->is_json) {
        Json_close_array(&json);
        Json_close_object(&json);
        Text_add(&session->out, "\n");
    }
    return STATUS_OK;
}

static size_t bound(const Call *call, size_t usual) {
    return Call_option(call, "--all") != NULL ? UINT32_MAX : usual;
}

Status Debug_env(Session *session, const Call *call) {
    if (!Debug_need_past(session))
        return STATUS_ERROR;
    return show(session, (Request){NOT_SHARED, bound(call, MOST_ENTRIES), 0});
}

Status Debug_constraints(Session *session, const Call *call) {
    Request request = {NOT_SHARED, bound(call, MOST_ENTRIES_WITH_DEMANDS),
                       bound(call, MOST_DEMANDS)};
    if (!Debug_need_past(session) ||
        (call->word_count > 0 && !Debug_find_shared(session, call->operand, &request.only)))
        return STATUS_ERROR;
    return show(session, request);
}
