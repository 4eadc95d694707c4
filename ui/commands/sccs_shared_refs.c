/* `sccs`, `shared` and `refs`: lists that can be long, and so come a page at a time. */
#include "commands/location.h"
#include "commands/page.h"

#include "drawing/label.h"
#include "print/show.h"

#include <inttypes.h>

enum {
    PAGE = 20,
    NESTED_LINES = 40, /* shared among the components of a page */
    DEEPEST_INDENT = 16,
    SIZE_COLUMN = 30,
    GLANCE_COLUMNS = 60,
    NARROWEST_GLANCE = 20,
};

/* A page, and the path of its last row, from which the next is found. */
typedef struct List {
    Page page;
    const View *view;
    Path path;
    uint32_t most_roots; /* of one component, in JSON */
} List;

static bool open_list(List *list, Session *session, const Call *call, uint64_t total) {
    *list = (List){.view = &session->work.view};
    if (!Page_read(&list->page, session, call, PAGE))
        return false;
    Page_set_total(&list->page, total);
    return true;
}

static Status close_list(List *list) {
    Path_free(&list->path);
    return Page_close(&list->page) ? Location_warn_if_damaged(list->page.session) : STATUS_ERROR;
}

static void emit_path(List *list, Referrer referrer) {
    Emitter *emit = list->page.emit;
    Path_move_to_referrer(&list->path, list->view, referrer);
    Location_link(emit, &list->path);
    Text *out = Emit_field(emit, "path");
    const Style before = Text_style(out, STYLE_PATH);
    (Emit_wants_data(emit) ? Path_print_within_reason : Path_print_short)(out, &list->path);
    Text_style(out, before);
}

static void emit_shared_data(List *list, SharedId shared, char letter) {
    Emitter *emit = list->page.emit;
    Value *value = list->view->value;
    const ObjectId object = Graph_shared_object(list->view->graph, shared);
    Text_printf(Emit_data(emit, "name"), "%c%" PRIu32, letter, shared + 1);
    Emit_data_number(emit, "block", object);
    Emit_data_number(emit, "offset",
                     Value_file_offset(value, Value_object(value, object).at.position));
}

/* A glance at a node, in what is left of the line. */
static void emit_glance(List *list, const Node *node) {
    Emitter *emit = list->page.emit;
    const size_t columns = list->page.session->frontend.columns;
    const size_t used = Text_column(Emit_prose(emit));
    const size_t room = used + NARROWEST_GLANCE < columns ? columns - used - 1 : NARROWEST_GLANCE;
    Show_glance(Emit_field(emit, "value"), list->view, node,
                Emit_wants_data(emit) ? GLANCE_COLUMNS : room);
    Emit_say(emit, "\n");
}

static void pad_after(Text *out, size_t column) {
    Text_add(out, "  ");
    Text_pad(out, column);
}

/* A component being listed, and those inside it. */
typedef struct Nest {
    ComponentId component;
    Indices inside;
    size_t next;
} Nest;

/* Text gives the path of the first root alone. */
static void open_component(List *list, ComponentId component, size_t level) {
    Emitter *emit = list->page.emit;
    Graph *graph = list->view->graph;
    Text *out = Emit_prose(emit);
    const uint32_t roots = Component_root_count(graph, component);
    Emit_begin_object(emit, NULL);
    Emit_data_number(emit, "size", Component_size(graph, component));
    Emit_data_number(emit, "depth", Component_depth(graph, component));
    Emit_data_number(emit, "root_count", roots);
    Text_pad(out, 2 * (level < DEEPEST_INDENT ? level : DEEPEST_INDENT));
    Label_component(out, graph, component);
    Text size = Text_like(out);
    Text_add_count(&size, Component_size(graph, component), "block");
    pad_after(out, SIZE_COLUMN + 12 - Text_column(&size));
    Text_printf(out, "%s  at ", Text_string(&size));
    Text_free(&size);
    Emit_begin_list(emit, "roots");
    for (uint32_t i = 0; i < roots && i < (Emit_wants_data(emit) ? list->most_roots : 1); i++) {
        const SharedId root = Component_root(graph, component, i);
        Emit_begin_object(emit, NULL);
        emit_shared_data(list, root, 'r');
        emit_path(list, Graph_parent(graph, Graph_shared_object(graph, root)));
        Emit_end_object(emit);
    }
    Emit_end_list(emit);
    Text_add(out, "\n");
    Emit_begin_list(emit, "inside");
}

static void close_component(List *list, const Nest *nest, size_t level) {
    Emitter *emit = list->page.emit;
    Graph *graph = list->view->graph;
    Text *out = Emit_prose(emit);
    const size_t left_out = nest->inside.count - nest->next;
    Emit_end_list(emit);
    Emit_data_number(emit, "inside_left_out", left_out);
    Emit_end_object(emit);
    if (left_out == 0)
        return;
    const Style before = Text_style(out, STYLE_DIM);
    Text_pad(out, 2 * (level < DEEPEST_INDENT ? level + 1 : DEEPEST_INDENT));
    Text_add(out, "… ");
    Text_add_count(out, left_out, nest->next > 0 ? "more cycle" : "cycle");
    Text_printf(out, " inside: sccs #%" PRIu32 "\n",
                Graph_shared_object(graph, Component_root(graph, nest->component, 0)));
    Text_style(out, before);
}

/* A component, then those inside it, depth first, in `lines` lines and `depth` levels at most. */
static void list_component(List *list, ComponentId top, uint64_t lines, uint64_t depth) {
    VEC(Nest) stack = {0};
    for (ComponentId next = top; next != NO_COMPONENT || stack.count > 0;) {
        if (next != NO_COMPONENT) {
            Nest nest = {.component = next};
            open_component(list, next, stack.count);
            Component_children(list->view->graph, next, &nest.inside);
            VEC_PUSH(stack, nest);
            lines--;
        }
        Nest *nest = &VEC_LAST(stack);
        const bool has_room = lines > 0 && stack.count < depth && Page_goes_on(&list->page);
        next = has_room && nest->next < nest->inside.count ? nest->inside.at[nest->next++]
                                                           : NO_COMPONENT;
        if (next == NO_COMPONENT) {
            close_component(list, nest, --stack.count);
            VEC_FREE(nest->inside);
        }
    }
    VEC_FREE(stack);
}

/* With a path, the one component to list is the innermost that holds its block. */
static bool find_component(Session *session, const char *text, ComponentId *component) {
    Path path = {0};
    const bool is_found = Location_find(session, text, &path);
    if (is_found)
        *component = Component_of(session->work.view.graph,
                                  Path_node(&session->work.view, &path).item.object, UINT32_MAX);
    Path_free(&path);
    return is_found &&
           (*component != WHOLE_VALUE || Error_set(&session->error, "%s is in no cycle", text));
}

static Status run_sccs(Session *session, const Call *call) {
    ComponentId chosen = WHOLE_VALUE;
    uint64_t depth = 0;
    List list;
    Graph *graph = session->work.view.graph;
    if (!Session_need_value(session) || !Call_count_option(session, call, "--depth", &depth) ||
        (call->operand[0] != '\0' && !find_component(session, call->operand, &chosen)) ||
        !open_list(&list, session, call,
                   chosen != WHOLE_VALUE ? 1 : Component_outermost_count(graph)))
        return STATUS_ERROR;
    Page *page = &list.page;
    const bool is_unbounded = depth > 0 || Call_option(call, "--all") != NULL;
    list.most_roots = Call_option(call, "--all") != NULL ? UINT32_MAX : PAGE;
    if (chosen == WHOLE_VALUE) {
        Text_add_count(Emit_prose(page->emit), page->total, "cycle");
        Emit_say(page->emit, page->total > 0 ? "; those inside another are indented\n" : "\n");
    }
    Emit_begin_list(page->emit, "components");
    for (uint64_t i = page->first; i < page->beyond && Page_goes_on(page); i++) {
        const ComponentId component = chosen != WHOLE_VALUE ? chosen : (ComponentId)i + 1;
        const ObjectId root = Graph_shared_object(graph, Component_root(graph, component, 0));
        const uint64_t usual_depth =
            is_unbounded ? UINT64_MAX : Component_affordable_depth(graph, root);
        list_component(&list, component,
                       is_unbounded ? UINT64_MAX : 1 + NESTED_LINES / (page->beyond - page->first),
                       depth > 0 ? depth : usual_depth);
    }
    return close_list(&list);
}

static int compare_keys(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left;
    const uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static void list_shared(List *list, SharedId shared) {
    Emitter *emit = list->page.emit;
    Graph *graph = list->view->graph;
    const ObjectId object = Graph_shared_object(graph, shared);
    Emit_begin_object(emit, NULL);
    emit_shared_data(list, shared, 'p');
    Show_name(Emit_prose(emit), shared, false);
    Text_styled(Emit_prose(emit), STYLE_DIM, " #%" PRIu32, object);
    Emit_say(emit, "  ");
    Emit_count(emit, "pointers", Graph_referrer_count(graph, object), "pointer");
    Emit_say(emit, "  first at ");
    emit_path(list, Graph_parent(graph, object));
    Emit_say(emit, "\n    ");
    const Node node = Path_node(list->view, &list->path);
    emit_glance(list, &node);
    Emit_end_object(emit);
}

static Status run_shared(Session *session, const Call *call) {
    List list;
    if (!Session_need_value(session) ||
        !open_list(&list, session, call, session->work.view.value->shared_count))
        return STATUS_ERROR;
    Page *page = &list.page;
    Graph *graph = session->work.view.graph;
    uint64_t *keys = NEW_ARRAY(uint64_t, page->total);
    for (SharedId i = 0; i < page->total; i++)
        keys[i] = Table_pair(~Graph_referrer_count(graph, Graph_shared_object(graph, i)), i);
    qsort(keys, page->total, sizeof *keys, compare_keys);
    Text_add_count(Emit_prose(page->emit), page->total, "shared block");
    Emit_say(page->emit, page->total > 1 ? ", the most shared first\n" : "\n");
    Emit_begin_list(page->emit, "shared");
    for (uint64_t i = page->first; i < page->beyond && Page_goes_on(page); i++)
        list_shared(&list, (SharedId)keys[i]);
    Memory_free(keys);
    return close_list(&list);
}

static void list_referrer(List *list, ObjectId object, uint32_t index) {
    Emitter *emit = list->page.emit;
    Graph *graph = list->view->graph;
    Text *out = Emit_prose(emit);
    const Referrer referrer = Graph_referrer(graph, object, index);
    Emit_begin_object(emit, NULL);
    Text_add(out, "  ");
    emit_path(list, referrer);
    pad_after(out, SIZE_COLUMN);
    const Style before = Text_style(out, STYLE_DIM);
    if (referrer.block == NO_OBJECT) {
        Text_add(out, "the root, from outside");
    } else {
        Text_add(out, "field ");
        Emit_number(emit, "field", referrer.field);
        Text_add(out, " of #");
        Emit_number(emit, "block", referrer.block);
        if (Component_points_back(graph, referrer.block, object))
            Text_add(out, ", a back edge");
    }
    Text_add(out, "\n");
    Text_style(out, before);
    Emit_end_object(emit);
}

static Status list_referrers(Session *session, const Call *call, const Node *node) {
    const ObjectId object = node->item.object;
    List list;
    if (!open_list(&list, session, call, Graph_referrer_count(session->work.view.graph, object)))
        return STATUS_ERROR;
    Page *page = &list.page;
    Text *out = Emit_prose(page->emit);
    Text_add_count(out, page->total, "pointer");
    Text_add(out, " to ");
    Text_styled(out, STYLE_POINTER, "#%" PRIu32, object);
    Emit_data_number(page->emit, "block", object);
    Text_add(out, "  ");
    emit_glance(&list, node);
    Emit_begin_list(page->emit, "referrers");
    for (uint64_t i = page->first; i < page->beyond && Page_goes_on(page); i++)
        list_referrer(&list, object, (uint32_t)i);
    return close_list(&list);
}

static Status run_refs(Session *session, const Call *call) {
    Path path = {0};
    const bool is_found =
        Session_need_value(session) && Location_find(session, call->operand, &path);
    const Node node = is_found ? Path_node(&session->work.view, &path) : (Node){0};
    Path_free(&path);
    if (!is_found)
        return STATUS_ERROR;
    if (node.item.object != NO_OBJECT)
        return list_referrers(session, call, &node);
    Text found = Text_like(&session->out);
    Item_describe(&found, session->work.view.value, &node.item);
    const Status status =
        Session_fail(session, "nothing can point to %s: it is no block", Text_string(&found));
    Text_free(&found);
    return status;
}

static const Option SCCS_OPTIONS[] = {
    PAGE_OPTIONS("list N of them, not 20"),
    {"--depth", "N", "list N levels of nesting, in full"},
    {0},
};

static const Option LIST_OPTIONS[] = {PAGE_OPTIONS("list N of them, not 20"), {0}};

static const Command COMMANDS[] = {
    {.name = "sccs",
     .usage = "[PATH]",
     .summary = "list the cycles (strongly connected components) and how they nest",
     .details =
         "Each line gives a component's roots, its size and the path of its first root.\n"
         "With a PATH it lists the innermost component around that block, and those inside.\n",
     .example = "sccs --depth 2",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = SCCS_OPTIONS,
     .uses = USES_ONE_VALUE | USES_TYPES,
     .run = run_sccs},
    {.name = "shared",
     .usage = "",
     .summary = "list the shared blocks, the most shared first",
     .details = "`refs p3` then lists the pointers to one of them, and `cd p3` goes to it.\n",
     .example = "shared --count 5",
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = LIST_OPTIONS,
     .uses = USES_ONE_VALUE | USES_TYPES,
     .run = run_shared},
    {.name = "refs",
     .usage = "[PATH]",
     .summary = "list the pointers to a block, each with its path",
     .example = "refs p1",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE,
     .options = LIST_OPTIONS,
     .uses = USES_ONE_VALUE,
     .run = run_refs},
};

const CommandRows SCCS_COMMANDS = {"structure", COMMANDS, COUNT_OF(COMMANDS)};
