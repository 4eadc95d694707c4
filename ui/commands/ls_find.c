/* `ls` and `find`: lists that come a page at a time. */
#include "commands/location.h"
#include "commands/page.h"

#include "base/work.h"
#include "print/key_path.h"
#include "print/show.h"
#include "search/find.h"
#include "type/print.h"
#include "view/listing.h"

#include <inttypes.h>

enum {
    CHILDREN = 40,
    MATCHES = 20,
    WIDEST_LABEL = 24
};

static void print_node(Session *session, const View *view, const Node *node) {
    Text *out = Emit_prose(&session->answer);
    Text note = Text_like(out);
    if (Value_is_shared(view->value, node->item.object)) {
        Text_add(&note, "  ");
        Show_name(&note, Graph_shared_id(view->graph, node->item.object), false);
    }
    if (node->type != NULL && node->match.fault != FAULT_NONE && node->item.kind != ITEM_MISSING) {
        Text_styled(&note, STYLE_BAD, "  ✗ expected ");
        Type_print(&note, node->type);
        Text_clip(&note, Location_columns(session) / 2);
    }
    Location_print_glance(session, view, node, Text_column(&note));
    Text_append(out, &note);
    Text_add(out, "\n");
    Text_free(&note);
}

/* With its dot, a label given to `cd` would be followed from the root first. */
static void print_label(Text *out, const View *view, const Child *child) {
    Text label = Text_like(out);
    if (child->has_key)
        Text_styled(&label, STYLE_PATH, "[%" PRIu64 "]", child->index);
    else
        Child_print_label(&label, view, child);
    Text_append_range(out, &label, Text_string(&label)[0] == '.', label.bytes.count);
    Text_add(out, "  ");
    Text_free(&label);
}

static size_t label_columns(const Page *page, const Node *node) {
    const View *view = &page->session->work.view;
    Listing *listing = Listing_open(view, node);
    Text label = Text_like(&page->session->out);
    size_t widest = 0;
    for (Child child; Listing_next(listing, &child) && child.index < CHILDREN;) {
        Text_truncate(&label, 0);
        print_label(&label, view, &child);
        if (Text_column(&label) > widest && Text_column(&label) <= WIDEST_LABEL)
            widest = Text_column(&label);
    }
    Text_free(&label);
    Listing_close(listing);
    return widest;
}

static void list_child(Page *page, const Path *parent, const Child *child, size_t columns) {
    const View *view = &page->session->work.view;
    Text *out = Emit_prose(page->emit);
    Emit_begin_object(page->emit, NULL);
    if (Emit_wants_data(page->emit)) {
        Path path = {0};
        Path_copy(&path, parent);
        Child_extend_path(&path, child);
        Child_print_label(Emit_data(page->emit, "label"), view, child);
        Location_emit(page->emit, view, &path);
        Path_free(&path);
    }
    print_label(out, view, child);
    Text_pad(out, columns);
    if (child->has_key) {
        Child_print_label(out, view, child);
        Text_add(out, " → ");
    }
    print_node(page->session, view, &child->node);
    Emit_end_object(page->emit);
}

static void list_children(Page *page, const Path *path) {
    Session *session = page->session;
    const Node node = Path_node(&session->work.view, path);
    const size_t columns = label_columns(page, &node);
    Listing *listing = Listing_open(&session->work.view, &node);
    for (Child child; Listing_next(listing, &child) && Page_count_row(page);)
        if (Page_shows_row(page))
            list_child(page, path, &child, columns);
    Listing_close(listing);
    if (page->next == 0)
        print_node(session, &session->work.view, &node);
}

static Status run_ls(Session *session, const Call *call) {
    Page page;
    Path path = {0};
    const bool is_ready = Session_need_value(session) &&
                          Page_read(&page, session, call, CHILDREN) &&
                          Location_find(session, call->operand, &path);
    if (is_ready) {
        Emit_begin_list(page.emit, "children");
        list_children(&page, &path);
    }
    Path_free(&path);
    return is_ready && Page_close(&page) ? Location_fail_if_damaged(session) : STATUS_ERROR;
}

static void list_match(Page *page, const View *view, const Path *path) {
    Session *session = page->session;
    const size_t number = (size_t)(view->value - session->work.dump->values.at);
    const Node node = Path_node(view, path);
    Text *out = Emit_prose(page->emit);
    Emit_begin_object(page->emit, NULL);
    Location_emit(page->emit, view, path);
    Emit_data_number(page->emit, "in_value", number);
    if (number != session->work.value_index)
        Text_printf(Emit_link(page->emit), "value %zu", number);
    Location_link(page->emit, path);
    if (session->work.selection.count > 1)
        Text_styled(out, STYLE_DIM, "value %zu: ", number);
    KeyPath_print_short(out, view, path);
    Text_add(out, " = ");
    print_node(session, view, &node);
    Emit_end_object(page->emit);
}

static void list_matches(Page *page, Selection selection, const Query *query) {
    for (size_t i = 0; i < selection.count && !page->has_more && !page->is_stopped; i++) {
        const View view = Session_open_view(page->session, Selection_value(selection, i));
        Finder *finder = Finder_open(&view, query, 0);
        for (const Path *path; (path = Finder_next(finder)) != NULL && Page_count_row(page);)
            if (Page_shows_row(page))
                list_match(page, &view, path);
        page->is_stopped = page->is_stopped || Finder_is_interrupted(finder) ||
                           !Work_continues("searching", i, selection.count);
        Finder_close(finder);
        Session_close_view(page->session, &view);
    }
}

static void go_to_match(Page *page, const Query *query, bool is_backwards) {
    Session *session = page->session;
    const FindResult result =
        Find_nearest(&session->work.view, query, &session->work.here, is_backwards);
    page->is_stopped = result == FIND_INTERRUPTED;
    if (result == FIND_WRAPPED)
        Text_styled(Emit_prose(page->emit), STYLE_DIM, "no more: starting again from the %s\n",
                    is_backwards ? "end" : "root");
    if (result == FIND_FOUND || result == FIND_WRAPPED) {
        page->next++;
        list_match(page, &session->work.view, &session->work.here);
    }
}

static Status run_find(Session *session, const Call *call) {
    const bool is_backwards = Call_option(call, "--previous") != NULL;
    const bool moves = is_backwards || Call_option(call, "--next") != NULL;
    Page page;
    Query query;
    if (call->operand[0] == '\0')
        return Call_fail_usage(session, call);
    if (!Session_need_value(session) || !Page_read(&page, session, call, MATCHES) ||
        !Query_parse(&query, call->operand, &session->error))
        return STATUS_ERROR;
    /* The current place is in one value. */
    const Selection selection = moves ? Session_current_value(session) : session->work.selection;
    Emit_begin_list(page.emit, "matches");
    if (moves)
        go_to_match(&page, &query, is_backwards);
    else
        list_matches(&page, selection, &query);
    if (page.next == 0)
        Text_printf(Emit_prose(page.emit), "nothing matches %s%s\n", call->operand,
                    query.in_fields && session->work.view.type == NULL
                        ? " (with no type, there are no names to search)"
                        : "");
    Query_free(&query);
    if (!Page_close(&page))
        return STATUS_ERROR;
    Session_note_scope(session, selection);
    return Location_fail_if_damaged(session);
}

static const Option LS_OPTIONS[] = {PAGE_OPTIONS("list N of them"), {0}};

static const Option FIND_OPTIONS[] = {
    PAGE_OPTIONS("list N of them"),
    {"--next", NULL, "go to the first match after the current place"},
    {"--previous", NULL, "go to the last match before it"},
    {0},
};

static const Command COMMANDS[] = {
    {.name = "ls",
     .usage = "[PATH]",
     .summary = "list the fields, elements or bindings of a place",
     .details = "Each label can be given to `cd`. A shared block is marked with its name.\n",
     .example = "ls .0",
     .operand = OPERAND_PATH,
     .options = LS_OPTIONS,
     .run = run_ls},
    {.name = "find",
     .usage = "TEXT",
     .summary = "search for a string, a number, a constructor or a field",
     .details =
         "A word is looked for inside strings and names, in any case unless it has a capital.\n"
         "\"text\" is looked for in strings only, and .name among fields. Names need a type.\n",
     .example = "find 0",
     .operand = OPERAND_TEXT,
     .subcommand = SUBCOMMAND_FILE,
     .options = FIND_OPTIONS,
     .uses = USES_VALUES,
     .run = run_find},
};

const CommandRows LS_COMMANDS = {"explore", COMMANDS, COUNT_OF(COMMANDS)};
