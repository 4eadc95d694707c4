/* `show` and `raw`. */
#include "commands/location.h"

#include "base/work.h"
#include "print/show.h"
#include "search/path_parser.h"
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
    limits->columns = Location_columns(session);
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

static bool show_at(const Request *request, const View *view, const Path *path) {
    Session *session = request->session;
    Emitter *emit = &session->answer;
    Node node = Path_node(view, path);
    if (request->is_raw)
        node = Node_of(view, node.item, NULL);
    ShowLimits limits = request->limits;
    if (request->chooses_depth)
        limits.depth = Show_depth_for(view, &node, limits,
                                      session->is_batch ? ITEMS_FOR_SCRIPT : ITEMS_FOR_PROMPT);
    Emit_data_number(emit, "value", (size_t)(view->value - session->work.dump->values.at));
    Path_print(Emit_data(emit, "path"), path);
    if (node.type != NULL)
        Type_print(Emit_data(emit, "type"), node.type);
    Emit_data_flag(emit, "damaged", view->value->damage.kind != DAMAGE_NONE);
    Text *out = Emit_field(emit, "text");
    const bool is_whole = Show_stream(out, view, &node, limits, (Outlet){flush, session});
    if (Emit_wants_data(emit))
        Text_truncate(out, out->bytes.count - 1);
    return is_whole || Error_interrupted(&session->error);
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

static bool show_value(const Request *request, size_t number) {
    Session *session = request->session;
    const View view = Session_open_view(session, &session->work.dump->values.at[number]);
    Path path = {0};
    Emit_begin_object(&session->answer, NULL);
    print_heading(Emit_prose(&session->answer), view.value, number,
                  number == session->work.selection.first);
    const bool is_shown =
        (request->path[0] == '\0' || Path_follow(&path, &view, request->path, &session->error)) &&
        show_at(request, &view, &path);
    Emit_end_object(&session->answer);
    Path_free(&path);
    Session_close_view(session, &view);
    return is_shown;
}

static bool show_every_value(const Request *request) {
    Session *session = request->session;
    const Selection selection = session->work.selection;
    Emit_begin_list(&session->answer, "values");
    for (size_t i = 0; i < selection.count; i++) {
        if (!Work_report("printing values", i, selection.count) || !Session_flush(session))
            return Error_interrupted(&session->error);
        if (!show_value(request, Selection_number(selection, i)))
            return false;
    }
    Emit_end_list(&session->answer);
    return true;
}

static bool show_current_value(const Request *request) {
    Path path = {0};
    const bool is_shown = Location_find(request->session, request->path, &path) &&
                          show_at(request, &request->session->work.view, &path);
    Path_free(&path);
    return is_shown;
}

static Status show(Request *request, const Call *call) {
    Session *session = request->session;
    if (!Session_need_value(session) || !read_limits(request, call))
        return STATUS_ERROR;
    if (Call_option(call, "--at") != NULL)
        request->path = Call_option(call, "--at");
    if ((session->work.selection.is_plural ? show_every_value : show_current_value)(request) &&
        Session_vet_types(session))
        return Location_fail_if_damaged(session);
    Emit_abandon(&session->answer);
    Text_truncate(&session->out, 0);
    return STATUS_ERROR;
}

/* An operand that is no path is tried as a type; the error is about what it looks more like. */
static bool take_operand(Session *session, const char *operand, const char **path) {
    Path place = {0};
    const bool is_path = Location_find(session, operand, &place);
    Path_free(&place);
    *path = is_path ? operand : "";
    return is_path || (!Location_is_path(operand) && Session_set_type(session, operand));
}

static Status run_show(Session *session, const Call *call) {
    Request request = {.session = session};
    if (!Session_need_value(session) || !take_operand(session, call->operand, &request.path))
        return STATUS_ERROR;
    return show(&request, call);
}

static Status run_raw(Session *session, const Call *call) {
    return show(&(Request){.session = session, .is_raw = true, .path = call->operand}, call);
}

static const Option SHOW_OPTIONS[] = {
    {"--at", "PATH", "show this part"},
    {"--depth", "N", "elide what is nested more than N deep"},
    {"--width", "N", "elide after N elements of a list, array or table"},
    {"--full", NULL, "elide nothing"},
    {0},
};

static const Command COMMANDS[] = {
    {.name = "show",
     .aliases = "print",
     .usage = "[PATH|TYPE]",
     .summary = "print the value, or a part of it, as OCaml",
     .details =
         "What is repeated is bound by let, or by let rec in a cycle. A part with no type, or\n"
         "that does not match its type, is printed as Block(tag, fields). Unless told, it\n"
         "chooses a depth that keeps the text to a few pages.\n",
     .example = "show --depth 3",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = SHOW_OPTIONS,
     .uses = USES_VALUES | USES_TYPES,
     .run = run_show},
    {.name = "raw",
     .usage = "[PATH]",
     .summary = "print the blocks beneath, whatever the type",
     .example = "raw .0",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE,
     .options = SHOW_OPTIONS,
     .uses = USES_VALUES,
     .run = run_raw},
};

const CommandRows SHOW_COMMANDS = {"explore", COMMANDS, COUNT_OF(COMMANDS)};
