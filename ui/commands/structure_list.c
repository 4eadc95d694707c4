/* `sccs`, `shared` and `refs`: lists that can be long, and so come a page at a time. */
#include "commands/structure.h"

#include "base/json.h"
#include "base/work.h"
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

/* Rows `first` to `beyond` of a list. */
typedef struct Page {
    Session *session;
    uint64_t first;
    uint64_t beyond;
    uint64_t total;
    uint32_t most_roots; /* of one component, in JSON */
    Json json;
    Text scratch;
    Path path;
    bool is_stopped;
} Page;

static bool open_page(Page *page, Session *session, const Call *call, uint64_t total) {
    uint64_t count = Call_option(call, "--all") != NULL ? UINT64_MAX : PAGE;
    *page = (Page){.session = session,
                   .total = total,
                   .json.out = &session->out,
                   .scratch = Text_like(&session->out)};
    if (!Call_count_option(session, call, "--skip", &page->first) ||
        !Call_count_option(session, call, "--count", &count))
        return false;
    page->first = page->first < total ? page->first : total;
    page->beyond = count < total - page->first ? page->first + count : total;
    if (session->is_json) {
        Json_open_object(&page->json, NULL);
        Json_count(&page->json, "total", total);
        Json_count(&page->json, "skipped", page->first);
    }
    return true;
}

/* JSON stays in one piece, since only whole lines are flushed. */
static bool goes_on(Page *page, uint64_t row) {
    page->is_stopped = page->is_stopped || !Work_report("listing", row, page->beyond) ||
                       (!page->session->is_json && !Session_flush(page->session));
    return !page->is_stopped;
}

static Status close_page(Page *page) {
    Session *session = page->session;
    Text_free(&page->scratch);
    Path_free(&page->path);
    if (page->is_stopped) {
        Text_truncate(&session->out, 0);
        return Session_fail(session, "interrupted");
    }
    if (session->is_json) {
        Json_close_array(&page->json);
        Json_close_object(&page->json);
        Text_add(&session->out, "\n");
    } else if (page->beyond < page->total) {
        const Style before = Text_style(&session->out, STYLE_DIM);
        Text_add(&session->out, "… ");
        Text_add_number(&session->out, page->total - page->beyond);
        Text_printf(&session->out, " more: --skip %" PRIu64 ", or --all\n", page->beyond);
        Text_style(&session->out, before);
    }
    return Structure_done(session);
}

static void go_to_object(Page *page, ObjectId object) {
    const View *view = &page->session->view;
    Path_move_to_referrer(&page->path, view, Graph_parent(view->graph, object));
}

static void write_path(Page *page) {
    Path_print_within_reason(&page->scratch, &page->path);
    Json_take_text(&page->json, "path", &page->scratch);
}

/* The members that name a shared object; `page->path` then leads to it. */
static void write_shared(Page *page, SharedId shared, char letter) {
    const View *view = &page->session->view;
    const ObjectId object = Graph_shared_object(view->graph, shared);
    Text_printf(&page->scratch, "%c%" PRIu32, letter, shared + 1);
    Json_take_text(&page->json, "name", &page->scratch);
    Json_count(&page->json, "block", object);
    Json_count(&page->json, "offset",
               Value_file_offset(view->value, Value_object(view->value, object).at.position));
    go_to_object(page, object);
    write_path(page);
}

static void print_path(Page *page) {
    Text *out = &page->session->out;
    const Style before = Text_style(out, STYLE_PATH);
    Path_print_short(out, &page->path);
    Text_style(out, before);
}

/* A glance at a node, in what is left of the line. */
static void print_glance(Page *page, const Node *node) {
    Text *out = &page->session->out;
    const size_t columns = page->session->frontend.columns;
    const size_t used = Text_column(out);
    Show_glance(out, &page->session->view, node,
                used + NARROWEST_GLANCE < columns ? columns - used - 1 : NARROWEST_GLANCE);
    Text_add(out, "\n");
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

static void open_component(Page *page, ComponentId component, size_t level) {
    const View *view = &page->session->view;
    Graph *graph = view->graph;
    Text *out = &page->session->out;
    if (page->session->is_json) {
        Json_open_object(&page->json, NULL);
        Json_count(&page->json, "size", Component_size(graph, component));
        Json_count(&page->json, "depth", Component_depth(graph, component));
        Json_count(&page->json, "root_count", Component_root_count(graph, component));
        Json_open_array(&page->json, "roots");
        for (uint32_t i = 0; i < Component_root_count(graph, component) && i < page->most_roots;
             i++) {
            Json_open_object(&page->json, NULL);
            write_shared(page, Component_root(graph, component, i), 'r');
            Json_close_object(&page->json);
        }
        Json_close_array(&page->json);
        Json_open_array(&page->json, "inside");
        return;
    }
    const ObjectId root = Graph_shared_object(graph, Component_root(graph, component, 0));
    Text_pad(out, 2 * (level < DEEPEST_INDENT ? level : DEEPEST_INDENT));
    Label_component(out, graph, component);
    Text_add_count(&page->scratch, Component_size(graph, component), "block");
    pad_after(out, SIZE_COLUMN + 12 - Text_column(&page->scratch));
    Text_append(out, &page->scratch);
    Text_truncate(&page->scratch, 0);
    Text_add(out, "  at ");
    go_to_object(page, root);
    print_path(page);
    Text_add(out, "\n");
}

static void close_component(Page *page, const Nest *nest, size_t level) {
    Graph *graph = page->session->view.graph;
    Text *out = &page->session->out;
    const size_t left_out = nest->inside.count - nest->next;
    if (page->session->is_json) {
        Json_close_array(&page->json);
        Json_count(&page->json, "inside_left_out", left_out);
        Json_close_object(&page->json);
    } else if (left_out > 0) {
        const Style before = Text_style(out, STYLE_DIM);
        Text_pad(out, 2 * (level < DEEPEST_INDENT ? level + 1 : DEEPEST_INDENT));
        Text_add(out, "… ");
        Text_add_count(out, left_out, nest->next > 0 ? "more cycle" : "cycle");
        Text_printf(out, " inside: sccs #%" PRIu32 "\n",
                    Graph_shared_object(graph, Component_root(graph, nest->component, 0)));
        Text_style(out, before);
    }
}

/* A component, then those inside it, depth first, in `lines` lines and `depth` levels at most. */
static void list_component(Page *page, ComponentId top, uint64_t lines, uint64_t depth) {
    VEC(Nest) stack = {0};
    for (ComponentId next = top; next != NO_COMPONENT || stack.count > 0;) {
        if (next != NO_COMPONENT) {
            Nest nest = {.component = next};
            open_component(page, next, stack.count);
            Component_children(page->session->view.graph, next, &nest.inside);
            VEC_PUSH(stack, nest);
            lines--;
        }
        Nest *nest = &VEC_LAST(stack);
        const bool has_room = lines > 0 && stack.count < depth && goes_on(page, page->first);
        next = has_room && nest->next < nest->inside.count ? nest->inside.at[nest->next++]
                                                           : NO_COMPONENT;
        if (next == NO_COMPONENT) {
            close_component(page, nest, --stack.count);
            VEC_FREE(nest->inside);
        }
    }
    VEC_FREE(stack);
}

/* With a path, the one component to list is the innermost that holds its block. */
static bool find_component(Session *session, const char *text, ComponentId *component) {
    Path path = {0};
    const bool is_found = Structure_find(session, text, &path);
    if (is_found)
        *component = Component_of(session->view.graph, Path_node(&session->view, &path).item.object,
                                  UINT32_MAX);
    Path_free(&path);
    return is_found &&
           (*component != WHOLE_VALUE || Error_set(&session->error, "%s is in no cycle", text));
}

Status Structure_sccs(Session *session, const Call *call) {
    ComponentId chosen = WHOLE_VALUE;
    uint64_t depth = 0;
    Page page;
    if (!Session_need_value(session) || !Call_count_option(session, call, "--depth", &depth) ||
        (call->operand[0] != '\0' && !find_component(session, call->operand, &chosen)))
        return STATUS_ERROR;
    Graph *graph = session->view.graph;
    if (!open_page(&page, session, call,
                   chosen != WHOLE_VALUE ? 1 : Component_outermost_count(graph)))
        return STATUS_ERROR;
    const bool is_unbounded = depth > 0 || Call_option(call, "--all") != NULL;
    page.most_roots = Call_option(call, "--all") != NULL ? UINT32_MAX : PAGE;
    if (session->is_json) {
        Json_open_array(&page.json, "components");
    } else if (chosen == WHOLE_VALUE) {
        Text_add_count(&session->out, page.total, "cycle");
        Text_add(&session->out, page.total > 0 ? "; those inside another are indented\n" : "\n");
    }
    for (uint64_t i = page.first; i < page.beyond && goes_on(&page, i); i++) {
        const ComponentId component = chosen != WHOLE_VALUE ? chosen : (ComponentId)i + 1;
        const ObjectId root = Graph_shared_object(graph, Component_root(graph, component, 0));
        const uint64_t affordable = Component_affordable_depth(graph, root);
        list_component(&page, component,
                       is_unbounded ? UINT64_MAX : 1 + NESTED_LINES / (page.beyond - page.first),
                       depth > 0      ? depth
                       : is_unbounded ? UINT64_MAX
                                      : affordable);
    }
    return close_page(&page);
}

static int compare_keys(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left;
    const uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static void list_shared(Page *page, SharedId shared) {
    const View *view = &page->session->view;
    Text *out = &page->session->out;
    const ObjectId object = Graph_shared_object(view->graph, shared);
    const uint32_t pointers = Graph_referrer_count(view->graph, object);
    if (page->session->is_json) {
        Json_open_object(&page->json, NULL);
        write_shared(page, shared, 'p');
        Json_count(&page->json, "pointers", pointers);
        const Node node = Path_node(view, &page->path);
        Show_glance(&page->scratch, view, &node, GLANCE_COLUMNS);
        Json_take_text(&page->json, "value", &page->scratch);
        Json_close_object(&page->json);
        return;
    }
    go_to_object(page, object);
    const Node node = Path_node(view, &page->path);
    Text_styled(out, STYLE_POINTER, "p%" PRIu32, shared + 1);
    Text_styled(out, STYLE_DIM, " #%" PRIu32, object);
    Text_add(out, "  ");
    Text_add_count(out, pointers, "pointer");
    Text_add(out, "  first at ");
    print_path(page);
    Text_add(out, "\n    ");
    print_glance(page, &node);
}

Status Structure_shared(Session *session, const Call *call) {
    Page page;
    if (!Session_need_value(session) ||
        !open_page(&page, session, call, session->view.value->shared_count))
        return STATUS_ERROR;
    Graph *graph = session->view.graph;
    uint64_t *keys = NEW_ARRAY(uint64_t, page.total);
    for (SharedId i = 0; i < page.total; i++)
        keys[i] = Table_pair(~Graph_referrer_count(graph, Graph_shared_object(graph, i)), i);
    qsort(keys, page.total, sizeof *keys, compare_keys);
    if (session->is_json) {
        Json_open_array(&page.json, "shared");
    } else {
        Text_add_count(&session->out, page.total, "shared block");
        Text_add(&session->out, page.total > 1 ? ", the most shared first\n" : "\n");
    }
    for (uint64_t i = page.first; i < page.beyond && goes_on(&page, i); i++)
        list_shared(&page, (SharedId)keys[i]);
    free(keys);
    return close_page(&page);
}

static void list_referrer(Page *page, ObjectId object, uint32_t index) {
    const View *view = &page->session->view;
    Text *out = &page->session->out;
    const Referrer referrer = Graph_referrer(view->graph, object, index);
    const bool is_outside = referrer.block == NO_OBJECT;
    const bool is_back =
        !is_outside && Component_points_back(view->graph, referrer.block, object,
                                             Component_affordable_depth(view->graph, object));
    Path_move_to_referrer(&page->path, view, referrer);
    if (page->session->is_json) {
        Json_open_object(&page->json, NULL);
        write_path(page);
        if (!is_outside) {
            Json_count(&page->json, "block", referrer.block);
            Json_count(&page->json, "field", referrer.field);
        }
        Json_close_object(&page->json);
        return;
    }
    Text_add(out, "  ");
    print_path(page);
    pad_after(out, SIZE_COLUMN);
    if (is_outside)
        Text_styled(out, STYLE_DIM, "the root, from outside\n");
    else
        Text_styled(out, STYLE_DIM, "field %" PRIu32 " of #%" PRIu32 "%s\n", referrer.field,
                    referrer.block, is_back ? ", a back edge" : "");
}

static Status list_referrers(Session *session, const Call *call, const Node *node) {
    const ObjectId object = node->item.object;
    Page page;
    if (!open_page(&page, session, call, Graph_referrer_count(session->view.graph, object)))
        return STATUS_ERROR;
    if (session->is_json) {
        Json_count(&page.json, "block", object);
        Json_open_array(&page.json, "referrers");
    } else {
        Text_add_count(&session->out, page.total, "pointer");
        Text_add(&session->out, " to ");
        Text_styled(&session->out, STYLE_POINTER, "#%" PRIu32, object);
        Text_add(&session->out, "  ");
        print_glance(&page, node);
    }
    for (uint64_t i = page.first; i < page.beyond && goes_on(&page, i); i++)
        list_referrer(&page, object, (uint32_t)i);
    return close_page(&page);
}

Status Structure_refs(Session *session, const Call *call) {
    Path path = {0};
    const bool is_found =
        Session_need_value(session) && Structure_find(session, call->operand, &path);
    const Node node = is_found ? Path_node(&session->view, &path) : (Node){0};
    Path_free(&path);
    if (!is_found)
        return STATUS_ERROR;
    if (node.item.object != NO_OBJECT)
        return list_referrers(session, call, &node);
    Text found = Text_like(&session->out);
    Item_describe(&found, session->view.value, &node.item);
    const Status status =
        Session_fail(session, "nothing can point to %s: it is no block", Text_string(&found));
    Text_free(&found);
    return status;
}
