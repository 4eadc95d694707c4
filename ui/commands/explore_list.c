/* `ls`, `find` and `hex`: lists that come a page at a time. */
#include "commands/explore.h"

#include "base/work.h"
#include "commands/structure.h"
#include "explain/find.h"
#include "explain/hex.h"
#include "explain/listing.h"
#include "explain/show.h"
#include "type/print.h"

#include <inttypes.h>

enum {
    CHILDREN = 40,
    MATCHES = 20,
    ITEMS = 40,
    LINES_OF_ITEM = 3,
    WIDEST_LABEL = 24
};

typedef struct Page {
    Session *session;
    Rows rows;
    uint64_t next;
    Json json;
    bool has_more;
    bool is_stopped;
} Page;

static void open_page(Page *page, const char *key) {
    page->json.out = &page->session->out;
    if (page->session->is_json) {
        Json_open_object(&page->json, NULL);
        Json_open_array(&page->json, key);
    }
}

/* Counts a row that there is. False if it is past the page. */
static bool count_row(Page *page) {
    Session *session = page->session;
    page->has_more = page->next >= page->rows.beyond;
    page->is_stopped = !Work_continues("listing", page->next++, 0) ||
                       (!session->is_json && !Session_flush(session));
    return !page->has_more && !page->is_stopped;
}

static bool is_shown(const Page *page) {
    return page->next > page->rows.first;
}

static Status close_page(Page *page) {
    Session *session = page->session;
    if (page->is_stopped) {
        Text_truncate(&session->out, 0);
        return Session_fail(session, "interrupted");
    }
    if (session->is_json) {
        Json_close_array(&page->json);
        Json_boolean(&page->json, "more", page->has_more);
        Json_close_object(&page->json);
        Text_add(&session->out, "\n");
    } else if (page->has_more) {
        Rows_print_more(&session->out, page->rows);
    }
    return Explore_status(session);
}

static void print_node(Session *session, const Node *node) {
    const View *view = &session->view;
    Text *out = &session->out;
    Text note = Text_like(out);
    if (Value_is_shared(view->value, node->item.object))
        Text_styled(&note, STYLE_POINTER, "  p%" PRIu32,
                    Graph_shared_id(view->graph, node->item.object) + 1);
    if (node->type != NULL && node->match.fault != FAULT_NONE && node->item.kind != ITEM_MISSING) {
        Text_styled(&note, STYLE_BAD, "  ✗ expected ");
        Type_print(&note, node->type);
        Text_clip(&note, Explore_columns(session) / 2);
    }
    Explore_print_glance(session, view, node, Text_column(&note));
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
    const View *view = &page->session->view;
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

static void write_child(Page *page, const Path *parent, const Child *child) {
    const View *view = &page->session->view;
    Text label = Text_like(page->json.out);
    Path path = {0};
    Path_copy(&path, parent);
    Child_extend_path(&path, child);
    Child_print_label(&label, view, child);
    Json_open_object(&page->json, NULL);
    Json_take_text(&page->json, "label", &label);
    Explore_write_place(&page->json, view, &path);
    Json_close_object(&page->json);
    Path_free(&path);
    Text_free(&label);
}

static void list_children(Page *page, const Path *path) {
    Session *session = page->session;
    const Node node = Path_node(&session->view, path);
    const size_t columns = label_columns(page, &node);
    Listing *listing = Listing_open(&session->view, &node);
    for (Child child; Listing_next(listing, &child) && count_row(page);) {
        if (is_shown(page) && session->is_json) {
            write_child(page, path, &child);
        } else if (is_shown(page)) {
            print_label(&session->out, &session->view, &child);
            Text_pad(&session->out, columns);
            if (child.has_key) {
                Child_print_label(&session->out, &session->view, &child);
                Text_add(&session->out, " → ");
            }
            print_node(session, &child.node);
        }
    }
    Listing_close(listing);
    if (page->next == 0 && !session->is_json)
        print_node(session, &node);
}

Status Explore_ls(Session *session, const Call *call) {
    Page page = {.session = session};
    Path path = {0};
    const bool is_ready = Session_need_value(session) &&
                          Rows_read(session, call, CHILDREN, &page.rows) &&
                          Structure_find(session, call->operand, &path);
    if (is_ready) {
        open_page(&page, "children");
        list_children(&page, &path);
    }
    Path_free(&path);
    return is_ready ? close_page(&page) : STATUS_ERROR;
}

static void list_match(Page *page, const Path *path) {
    Session *session = page->session;
    if (session->is_json) {
        Json_open_object(&page->json, NULL);
        Explore_write_place(&page->json, &session->view, path);
        Json_close_object(&page->json);
        return;
    }
    const Node node = Path_node(&session->view, path);
    Path_print_short(&session->out, path);
    Text_add(&session->out, " = ");
    print_node(session, &node);
}

static void list_matches(Page *page, const Query *query) {
    Finder *finder = Finder_open(&page->session->view, query, 0);
    for (const Path *path; (path = Finder_next(finder)) != NULL && count_row(page);)
        if (is_shown(page))
            list_match(page, path);
    page->is_stopped = page->is_stopped || Finder_is_interrupted(finder);
    Finder_close(finder);
}

static void go_to_match(Page *page, const Query *query, bool is_backwards) {
    Session *session = page->session;
    const FindResult result = Find_nearest(&session->view, query, &session->here, is_backwards);
    page->is_stopped = result == FIND_INTERRUPTED;
    if (result == FIND_WRAPPED && !session->is_json)
        Text_styled(&session->out, STYLE_DIM, "no more: starting again from the %s\n",
                    is_backwards ? "end" : "root");
    if (result == FIND_FOUND || result == FIND_WRAPPED) {
        page->next++;
        list_match(page, &session->here);
    }
}

Status Explore_find(Session *session, const Call *call) {
    Page page = {.session = session};
    Query query;
    if (call->operand[0] == '\0')
        return Call_fail_usage(session, call);
    if (!Session_need_value(session) || !Rows_read(session, call, MATCHES, &page.rows) ||
        !Query_parse(&query, call->operand, &session->error))
        return STATUS_ERROR;
    const bool is_backwards = Call_option(call, "--previous") != NULL;
    open_page(&page, "matches");
    if (is_backwards || Call_option(call, "--next") != NULL)
        go_to_match(&page, &query, is_backwards);
    else
        list_matches(&page, &query);
    if (page.next == 0 && !session->is_json)
        Text_printf(&session->out, "nothing matches %s%s\n", call->operand,
                    query.in_fields && session->view.type == NULL
                        ? " (with no type, there are no names to search)"
                        : "");
    Query_free(&query);
    return close_page(&page);
}

static void write_item(Page *page, Cursor at) {
    Value *value = page->session->view.value;
    const Item item = Value_item(value, at);
    Text text = Text_like(page->json.out);
    Json_open_object(&page->json, NULL);
    Json_count(&page->json, "offset", Hex_address(value, at.position));
    for (uint64_t i = at.position, end = Value_head_end(value, &item); i < end; i++)
        Text_printf(&text, "%02x", value->body[i]);
    Json_take_text(&page->json, "bytes", &text);
    Hex_describe(&text, value, &item);
    Json_take_text(&page->json, "meaning", &text);
    Json_close_object(&page->json);
    Text_free(&text);
}

static void list_items(Page *page, Cursor at, uint64_t end) {
    Session *session = page->session;
    Value *value = session->view.value;
    const uint64_t lines = page->rows.beyond == UINT64_MAX ? UINT64_MAX : LINES_OF_ITEM;
    if (at.position == 0 && page->rows.first == 0 && !session->is_json)
        Hex_print_header(&session->out, session->dump, value);
    for (; at.position < end && count_row(page); (void)Value_read_link(value, &at)) {
        if (is_shown(page) && session->is_json)
            write_item(page, at);
        else if (is_shown(page))
            Hex_print_item(&session->out, value, at, lines);
    }
    if (at.position >= value->length && value->damage.kind != DAMAGE_NONE && !session->is_json)
        Hex_print_undecoded(&session->out, session->dump, value);
}

static bool find_byte(Session *session, const Call *call, Item *item) {
    Value *value = session->view.value;
    uint64_t address = 0;
    if (!Call_count_option(session, call, "--byte", &address))
        return false;
    const uint64_t body = Hex_address(value, 0);
    const uint64_t first = body > 0 ? value->offset : 0;
    if (address < first || address > body + value->length - (value->damage.kind == DAMAGE_NONE))
        return Error_set(&session->error,
                         "byte %" PRIu64 " is outside this value, which takes %" PRIu64
                         " bytes from byte %" PRIu64,
                         address, body + value->length - first, first);
    *item = Value_item_covering(value, address < body ? 0 : address - body);
    return true;
}

/* A float of a flat array is no item of its own. */
static bool find_place(Session *session, const Call *call, Item *item) {
    Path path = {0};
    const bool is_found = Structure_find(session, call->operand, &path);
    if (is_found)
        *item = Path_node(&session->view, &path).item;
    if (is_found && item->kind == ITEM_FLOAT && item->object == NO_OBJECT)
        *item = Value_item_covering(session->view.value, item->at.position);
    Path_free(&path);
    return is_found;
}

Status Explore_hex(Session *session, const Call *call) {
    Page page = {.session = session};
    const bool has_byte = Call_option(call, "--byte") != NULL;
    Item item = {0};
    if (!Session_need_value(session) || !Rows_read(session, call, ITEMS, &page.rows) ||
        !(has_byte ? find_byte : find_place)(session, call, &item))
        return STATUS_ERROR;
    Value *value = session->view.value;
    open_page(&page, "items");
    list_items(&page, item.at,
               has_byte || item.at.position == 0 ? value->length
                                                 : Value_after(value, &item).position);
    return close_page(&page);
}
