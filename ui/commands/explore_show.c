/* `show` and `raw`. */
#include "commands/explore.h"

#include "base/work.h"
#include "commands/structure.h"
#include "explain/path_parser.h"
#include "print/show.h"
#include "type/print.h"

#include <string.h>

enum {
    USUAL_DEPTH = 100,
    USUAL_WIDTH = 100,
    USUAL_STRING = 1000,
    BYTES_PER_ELEMENT = USUAL_STRING / USUAL_WIDTH,
    ITEMS_FOR_SCRIPT = 3000,
    ITEMS_FOR_PROMPT = 500
};

typedef struct Request {
    Session *session;
    ShowLimits limits;
    bool chooses_depth;
    bool is_raw;
    const char *path; /* as typed */
} Request;

static bool read_limits(Request *request, const Call *call) {
    Session *session = request->session;
    const bool is_full = Call_option(call, "--full") != NULL;
    const bool has_width = Call_option(call, "--width") != NULL;
    ShowLimits *limits = &request->limits;
    *limits = is_full ? (ShowLimits){UINT64_MAX, UINT64_MAX, UINT64_MAX, 0}
                      : (ShowLimits){USUAL_DEPTH, USUAL_WIDTH, USUAL_STRING, 0};
    limits->columns = Explore_columns(session);
    request->chooses_depth = !is_full && !has_width && Call_option(call, "--depth") == NULL;
    if (!Call_count_option(session, call, "--depth", &limits->depth) ||
        !Call_count_option(session, call, "--width", &limits->width))
        return false;
    if (has_width && !is_full && limits->width > USUAL_WIDTH && limits->width < UINT32_MAX)
        limits->string = limits->width * BYTES_PER_ELEMENT;
    return limits->width > 0 || Error_set(&session->error, "--width takes at least 1");
}

static bool flush(void *session) {
    return Session_flush(session);
}

static bool write_shown(const Request *request, Json *json, const View *view, const Path *path,
                        const Node *node, ShowLimits limits) {
    Text text = Text_like(&request->session->out);
    Path_print(&text, path);
    Json_take_text(json, "path", &text);
    if (node->type != NULL) {
        Type_print(&text, node->type);
        Json_take_text(json, "type", &text);
    }
    Json_boolean(json, "damaged", view->value->damage.kind != DAMAGE_NONE);
    const bool is_whole = Show_value(&text, view, node, limits);
    Text_truncate(&text, text.bytes.count - 1);
    Json_take_text(json, "text", &text);
    Text_free(&text);
    return is_whole;
}

/* `json` has an open object, or is NULL for text. */
static bool show_at(const Request *request, Json *json, const View *view, const Path *path) {
    Session *session = request->session;
    Node node = Path_node(view, path);
    if (request->is_raw)
        node = Node_of(view, node.item, NULL);
    ShowLimits limits = request->limits;
    if (request->chooses_depth)
        limits.depth = Show_depth_for(view, &node, limits,
                                      session->is_batch ? ITEMS_FOR_SCRIPT : ITEMS_FOR_PROMPT);
    const bool is_whole =
        json != NULL ? write_shown(request, json, view, path, &node, limits)
                     : Show_stream(&session->out, view, &node, limits, (Outlet){flush, session});
    return is_whole || Error_set(&session->error, "interrupted");
}

static void print_heading(Text *out, const Value *value, size_t index, bool is_first) {
    const Style before = Text_style(out, STYLE_DIM);
    Text_printf(out, "%s(* value %zu", is_first ? "" : ";;\n", index);
    if (value->label != NULL) {
        Text_add(out, ", ");
        (void)Text_add_quoted(out, value->label, strlen(value->label), SIZE_MAX);
    }
    Text_add(out, value->damage.kind != DAMAGE_NONE ? ", damaged *)\n" : " *)\n");
    Text_style(out, before);
}

static bool show_value(const Request *request, Json *json, size_t index) {
    Session *session = request->session;
    const View view = Session_open_view(session, &session->dump->values.at[index]);
    if (json != NULL) {
        Json_open_object(json, NULL);
        Json_count(json, "value", index);
    } else {
        print_heading(&session->out, view.value, index, index == session->selection.first);
    }
    Path path = {0};
    const bool is_shown =
        (request->path[0] == '\0' || Path_follow(&path, &view, request->path, &session->error)) &&
        show_at(request, json, &view, &path);
    if (json != NULL)
        Json_close_object(json);
    Path_free(&path);
    Session_close_view(session, &view);
    return is_shown;
}

static bool show_every_value(const Request *request, Json *json) {
    Session *session = request->session;
    const Selection selection = session->selection;
    if (json != NULL)
        Json_open_array(json, "values");
    for (size_t i = 0; i < selection.count; i++) {
        if (!Work_report("printing values", i, selection.count) ||
            (json == NULL && !Session_flush(session)))
            return Error_set(&session->error, "interrupted");
        if (!show_value(request, json, Selection_number(selection, i)))
            return false;
    }
    if (json != NULL)
        Json_close_array(json);
    return true;
}

static bool show_current_value(const Request *request, Json *json) {
    Session *session = request->session;
    Path path = {0};
    if (json != NULL)
        Json_count(json, "value", session->value_index);
    const bool is_shown = Structure_find(session, request->path, &path) &&
                          show_at(request, json, &session->view, &path);
    Path_free(&path);
    return is_shown;
}

static Status show(Request *request, const Call *call) {
    Session *session = request->session;
    if (!Session_need_value(session) || !read_limits(request, call))
        return STATUS_ERROR;
    if (Call_option(call, "--at") != NULL)
        request->path = Call_option(call, "--at");
    Json object = {.out = &session->out};
    Json *json = session->is_json ? &object : NULL;
    if (json != NULL)
        Json_open_object(json, NULL);
    if (!(session->selection.is_plural ? show_every_value : show_current_value)(request, json) ||
        !Session_vet_types(session)) {
        Text_truncate(&session->out, 0);
        return STATUS_ERROR;
    }
    if (json != NULL) {
        Json_close_object(json);
        Text_add(&session->out, "\n");
    }
    return Explore_status(session);
}

/* An operand that is no path is tried as a type; the error is about what it looks more like. */
static bool take_operand(Session *session, const char *operand, const char **path) {
    Path place = {0};
    const bool is_path = Structure_find(session, operand, &place);
    Path_free(&place);
    *path = is_path ? operand : "";
    return is_path || (!Explore_looks_like_path(operand) && Session_set_type(session, operand));
}

Status Explore_show(Session *session, const Call *call) {
    Request request = {.session = session};
    if (!Session_need_value(session) || !take_operand(session, call->operand, &request.path))
        return STATUS_ERROR;
    return show(&request, call);
}

Status Explore_raw(Session *session, const Call *call) {
    return show(&(Request){.session = session, .is_raw = true, .path = call->operand}, call);
}
