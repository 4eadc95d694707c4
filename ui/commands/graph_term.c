/* `graph` and `term`: the value as a picture, as the paper's term, and as DOT. */
#include "commands/location.h"

#include "diagnose/guess/look.h"
#include "drawing/dot.h"
#include "drawing/drawing.h"
#include "print/key_path.h"
#include "print/term.h"

#include <inttypes.h>
#include <string.h>

enum {
    TEXT_BOXES = 24,
    FEWEST_BOXES = 6,
    TEXT_PARTS = 12,
    UNBOUNDED_COLUMNS = 4000,
    DOT_BLOCKS = 300,
    TERM_ITEMS = 2000,
    FAILURE_HOPS = 512,
};

typedef enum Zoom {
    ZOOM_BLOCKS,
    ZOOM_LINES,
    ZOOM_COMPONENTS,
    ZOOM_OVERVIEW,
    ZOOM_BEST
} Zoom;

static const char *const ZOOMS[ZOOM_BEST] = {"blocks", "lines", "components", "overview"};

typedef struct Request {
    Session *session;
    Path focus;
    bool has_focus;  /* the user chose it */
    uint64_t blocks; /* 0 if not given */
    bool wants_all;
    bool wants_raw;
    Zoom zoom;
    View view; /* of a text drawing */
    const Machine *machine;
    Outcome outcome;
} Request;

static void print_summary(Text *out, const View *view) {
    Text_add_count(out, view->value->object_count, "block");
    Text_add(out, ", ");
    Text_add_number(out, view->value->shared_count);
    Text_add(out, " shared, ");
    Text_add_count(out, Component_outermost_count(view->graph), "cycle");
    Text_add(out, "\n");
}

/* With a type, the check is run, so that its failure can be marked. */
static bool run_check(Request *request) {
    Session *session = request->session;
    if (session->work.view.type == NULL || session->work.view.value->damage.kind != DAMAGE_NONE)
        return true;
    if (!Verdict_reach(Session_problem(session), &request->outcome, &session->error))
        return false;
    request->machine = request->outcome.verdict == VERDICT_FAILS ? request->outcome.machine : NULL;
    return true;
}

/* The boxes that the user asks for are drawn however wide. Else there are fewer until they fit. */
static Drawing *draw_blocks(const Request *request, DrawingOptions options) {
    const View *view = &request->view;
    if (request->zoom == ZOOM_LINES)
        return Drawing_of_lines(view, &request->focus, options);
    if (options.is_eager) {
        options.columns = UNBOUNDED_COLUMNS;
        return Drawing_of_blocks(view, &request->focus, options);
    }
    for (options.boxes = TEXT_BOXES;; options.boxes = options.boxes * 3 / 4) {
        Drawing *drawing =
            (request->zoom == ZOOM_BEST ? Drawing_of_surroundings
                                        : Drawing_of_blocks)(view, &request->focus, options);
        if (options.boxes <= FEWEST_BOXES || Drawing_extent(drawing).width <= options.columns)
            return drawing;
        Drawing_free(drawing);
    }
}

static void print_drawing(Text *out, const Drawing *drawing, const Request *request) {
    Text legend = Text_like(out);
    const Annotations annotations = {request->machine, &request->session->work.debugger.breakpoints,
                                     NULL};
    Text_add(out, "\n");
    Drawing_paint(out, drawing, Drawing_extent(drawing), annotations);
    Drawing_print_legend(&legend, drawing, annotations, request->session->frontend.columns);
    if (legend.bytes.count > 0) {
        Text_add(out, "\n");
        Text_append(out, &legend);
        Text_add(out, "\n");
    }
    Text_free(&legend);
}

static bool print_outline(Text *out, const Request *request, DrawingOptions options) {
    const View *view = &request->session->work.view;
    const uint64_t wanted = request->blocks > 0 ? request->blocks : TEXT_PARTS;
    const bool is_most = request->wants_all || wanted > OUTLINE_MOST_PARTS;
    Outline outline;
    if (!Outline_build(&outline, view->graph, is_most ? OUTLINE_MOST_PARTS : (uint32_t)wanted))
        return Error_interrupted(&request->session->error);
    Drawing *drawing = Drawing_of_outline(view, &outline, options);
    Text_add(out, "drawn: ");
    Outline_print_summary(out, &outline);
    Text_add(out, "\n");
    print_drawing(out, drawing, request);
    Drawing_free(drawing);
    return true;
}

static bool print_overview(Text *out, const Request *request, DrawingOptions options) {
    Overview overview;
    if (!Overview_build(&overview, request->view.graph))
        return Error_interrupted(&request->session->error);
    Drawing *drawing = Drawing_of_overview(&request->view, &overview, options);
    print_drawing(out, drawing, request);
    Drawing_free(drawing);
    return true;
}

/* A count of blocks asks for blocks, and so does a lesson, which is about them. */
static DrawingOptions options_of(const Request *request, Notation notation) {
    const bool is_most = request->wants_all || request->blocks > DRAWING_MOST_BOXES;
    const bool is_eager = request->wants_all || request->blocks > 0;
    return (DrawingOptions){.boxes = is_most ? DRAWING_MOST_BOXES : (uint32_t)request->blocks,
                            .columns = (int)request->session->frontend.columns,
                            .is_eager = is_eager,
                            .is_raw = request->wants_raw || request->session->lesson != NULL ||
                                      (is_eager && request->zoom == ZOOM_BEST),
                            .notation = notation};
}

static bool print_zoom(Text *out, Request *request, DrawingOptions options) {
    Session *session = request->session;
    request->machine = session->work.debugger.machine;
    if (session->is_batch && request->zoom != ZOOM_COMPONENTS && request->zoom != ZOOM_OVERVIEW &&
        !run_check(request))
        return false;
    print_summary(out, &session->work.view);
    if (request->zoom == ZOOM_COMPONENTS)
        return print_outline(out, request, options);
    if (request->zoom == ZOOM_OVERVIEW)
        return print_overview(out, request, options);
    if (request->outcome.machine != NULL && request->machine != NULL) {
        const Spot spot = Machine_failure(request->machine)->goal.spot;
        Text_styled(out, STYLE_BAD, "fails");
        Text_add(out, " at ");
        Spot_print(out, request->machine, spot);
        Text_add(out, "\n");
        if (!request->has_focus)
            Path_of_spot(&request->focus, request->machine, spot, FAILURE_HOPS);
    }
    if (request->zoom == ZOOM_BEST && !options.is_eager && !request->has_focus &&
        request->focus.hops.count == 0 && Overview_is_worthwhile(request->view.value)) {
        if (!print_overview(out, request, options))
            return false;
        Text_add(out, "\n");
    }
    Drawing *drawing = draw_blocks(request, options);
    if (Drawing_block_count(drawing) < session->work.view.value->object_count) {
        Text_add(out, "drawn: ");
        Text_add_count(out, Drawing_block_count(drawing), "block");
        Text_add(out, " around ");
        const ObjectId object = Path_node(&session->work.view, &request->focus).item.object;
        if (object != NO_OBJECT)
            Text_styled(out, STYLE_POINTER, "#%" PRIu32, object);
        else
            Path_print_short(out, &request->focus);
        Text_styled(out, STYLE_DIM, "  (see --at, --blocks, --zoom)");
        Text_add(out, "\n");
    }
    print_drawing(out, drawing, request);
    Drawing_free(drawing);
    return true;
}

static bool print_text(Text *out, Request *request) {
    const DrawingOptions options = options_of(request, out->notation);
    Looks looks = Looks_new();
    request->view = request->session->work.view;
    request->view.guess = options.is_raw ? NULL : &looks.guess;
    const bool is_done = print_zoom(out, request, options);
    request->view.guess = NULL;
    return is_done;
}

static bool print_term(Text *out, Request *request) {
    const uint64_t items = request->blocks > 0 ? request->blocks : TERM_ITEMS;
    if (!Term_print(out, &request->session->work.view,
                    (TermOptions){.items = request->wants_all ? UINT64_MAX : items}))
        return Error_interrupted(&request->session->error);
    Text_add(out, "\n");
    return true;
}

static bool flush_session(void *session) {
    return Session_flush(session);
}

static bool print_dot(Text *out, Request *request) {
    Session *session = request->session;
    const Machine *machine = session->work.debugger.machine;
    const bool is_at_step = machine != NULL && Machine_recent(machine, 0) != NULL;
    if (!is_at_step && !run_check(request))
        return false;
    const Verdict verdict = is_at_step                         ? Machine_verdict(machine)
                            : request->outcome.machine != NULL ? request->outcome.verdict
                                                               : VERDICT_PENDING;
    const uint64_t blocks = request->blocks > 0 ? request->blocks : DOT_BLOCKS;
    const DotOptions options = {.blocks = request->wants_all ? DOT_ALL : blocks,
                                .machine = is_at_step ? machine : request->machine,
                                .is_at_step = is_at_step,
                                .verdict =
                                    verdict != VERDICT_PENDING ? Verdict_name(verdict) : NULL,
                                .flush = out == &session->out ? flush_session : NULL,
                                .context = session};
    return Dot_print(out, &session->work.view, &request->focus, options) ||
           Error_interrupted(&session->error);
}

typedef struct Format {
    const char *name;
    bool (*print)(Text *out, Request *request);
} Format;

static const Format FORMATS[] = {{"text", print_text}, {"term", print_term}, {"dot", print_dot}};

static Status run(Request *request, const char *format_name) {
    Session *session = request->session;
    const Format *format = FORMATS;
    while (format < FORMATS + COUNT_OF(FORMATS) && strcmp(format->name, format_name) != 0)
        format++;
    if (format == FORMATS + COUNT_OF(FORMATS))
        return Session_fail(session, "--format takes text, term or dot, not %s", format_name);
    if (request->zoom != ZOOM_BEST && format->print != print_text)
        return Session_fail(session, "%s goes with --format text only",
                            request->zoom == ZOOM_COMPONENTS ? "--components" : "--zoom");
    Emitter *emit = &session->answer;
    session->work.view.guess = NULL; /* the term and DOT are about the blocks themselves */
    Emit_data_number(emit, "objects", session->work.view.value->object_count);
    Emit_data_number(emit, "shared", session->work.view.value->shared_count);
    if (Emit_wants_data(emit))
        Emit_data_number(emit, "cycles", Component_outermost_count(session->work.view.graph));
    const bool is_done = format->print(Emit_field(emit, format->name), request);
    if (!is_done)
        Emit_abandon(emit);
    if (request->outcome.machine != NULL)
        Machine_free(request->outcome.machine);
    return is_done ? Location_warn_if_damaged(session) : STATUS_ERROR;
}

static bool read_size(Request *request, const Call *call, const char *option) {
    request->wants_all = Call_option(call, "--all") != NULL;
    if (!Call_count_option(request->session, call, option, &request->blocks))
        return false;
    return request->blocks > 0 || Call_option(call, option) == NULL ||
           Error_set(&request->session->error, "%s takes a number from 1", option);
}

static bool read_zoom(Request *request, const Call *call) {
    const char *name = Call_option(call, "--components") != NULL ? ZOOMS[ZOOM_COMPONENTS]
                                                                 : Call_option(call, "--zoom");
    request->zoom = name != NULL ? ZOOM_BLOCKS : ZOOM_BEST;
    while (name != NULL && request->zoom < ZOOM_BEST && strcmp(ZOOMS[request->zoom], name) != 0)
        request->zoom++;
    return name == NULL || request->zoom != ZOOM_BEST ||
           Error_set(&request->session->error,
                     "--zoom takes blocks, lines, components or overview, not %s", name);
}

static Status run_graph(Session *session, const Call *call) {
    const char *format = Call_option(call, "--format");
    const char *at = Call_option(call, "--at") != NULL ? Call_option(call, "--at") : call->operand;
    Request request = {.session = session,
                       .has_focus = at[0] != '\0',
                       .wants_raw = Call_option(call, "--raw") != NULL};
    const bool is_valid = Session_need_value(session) && read_size(&request, call, "--blocks") &&
                          read_zoom(&request, call) && Location_find(session, at, &request.focus);
    const Status status = is_valid ? run(&request, format != NULL ? format : "text") : STATUS_ERROR;
    Path_free(&request.focus);
    return status;
}

static Status run_term(Session *session, const Call *call) {
    Request request = {.session = session, .zoom = ZOOM_BEST};
    if (!Session_need_value(session) || !read_size(&request, call, "--items"))
        return STATUS_ERROR;
    return run(&request, "term");
}

static const Option GRAPH_OPTIONS[] = {
    {"--format", "text|term|dot", "a drawing (the default), the let/fix term, or Graphviz's DOT"},
    {"--at", "PATH", "draw what surrounds this place"},
    {"--blocks", "N", "draw about N blocks"},
    {"--all", NULL, "leave nothing out; a text drawing still stops at 400 boxes"},
    {"--zoom", "blocks|lines|components|overview", "how closely to draw; else the clearest"},
    {"--components", NULL, "the same as --zoom components"},
    {"--raw", NULL, "draw every cell of a list or a table, and guess nothing"},
    {0},
};

static const Option TERM_OPTIONS[] = {
    {"--items", "N", "print about N items"},
    {"--all", NULL, "leave nothing out"},
    {0},
};

static const Command COMMANDS[] = {
    {.name = "graph",
     .usage = "[PATH]",
     .summary = "draw the blocks, their pointers and their cycles",
     .details =
         "A small value is drawn whole, a large one around the current place, after an overview.\n"
         "Where boxes would be a tangle, each is one line, and →r2 is a pointer. A shared block\n"
         "has a double border, a back edge is dashed, and each cycle has a dotted frame.\n"
         "During a check each block shows its state. DOT marks the failure, if there is one.\n",
     .example = "graph --format dot",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = GRAPH_OPTIONS,
     .uses = USES_ONE_VALUE | USES_CHECK,
     .run = run_graph},
    {.name = "term",
     .usage = "",
     .summary = "print the value as the let/fix term that Check reads",
     .details =
         "Each shared block is a let, named p1, p2 and so on. Each cycle is a fix, whose roots\n"
         "are named r1, r2 and so on inside it.\n",
     .example = "term --items 100",
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = TERM_OPTIONS,
     .uses = USES_ONE_VALUE | USES_TYPES,
     .run = run_term},
};

const CommandRows GRAPH_COMMANDS = {"structure", COMMANDS, COUNT_OF(COMMANDS)};
