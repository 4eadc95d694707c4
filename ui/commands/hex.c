/* `hex`: the bytes of values, and of the gaps beside them. */
#include "commands/explore.h"

#include "commands/page.h"
#include "commands/structure.h"
#include "explain/hex.h"
#include "wire/framing.h"

#include <inttypes.h>

enum {
    ITEMS = 40,
    LINES_OF_ITEM = 3
};

static uint64_t most_lines(const Page *page) {
    return page->beyond == UINT64_MAX ? UINT64_MAX : LINES_OF_ITEM;
}

static void write_row(Page *page, uint64_t offset, const uint8_t *bytes, uint64_t count,
                      Text *meaning) {
    Text digits = {0};
    Json_open_object(&page->json, NULL);
    Json_count(&page->json, "offset", offset);
    for (uint64_t i = 0; i < count; i++)
        Text_printf(&digits, "%02x", bytes[i]);
    Json_take_text(&page->json, "bytes", &digits);
    Json_take_text(&page->json, "meaning", meaning);
    Json_close_object(&page->json);
    Text_free(&digits);
    Text_free(meaning);
}

static void write_item(Page *page, Value *value, Cursor at) {
    const Item item = Value_item(value, at);
    Text meaning = Text_like(page->json.out);
    Hex_describe(&meaning, value, &item);
    write_row(page, Hex_address(value, at.position), value->body + at.position,
              Value_head_end(value, &item) - at.position, &meaning);
}

/* `gap` may be NULL. It is shown from its start, or from a later byte. */
static void list_gap(Page *page, const Gap *gap, uint64_t from) {
    Session *session = page->session;
    if (gap == NULL || !Page_count_row(page) || !Page_shows_row(page))
        return;
    from = from > gap->offset ? from : gap->offset;
    if (!session->is_json) {
        Hex_print_gap(&session->out, session->dump, *gap, from, most_lines(page));
        return;
    }
    Text meaning = {0};
    Text_add(&meaning, "a gap");
    write_row(page, from, session->dump->bytes.at + from, gap->offset + gap->length - from,
              &meaning);
}

static void list_items(Page *page, Value *value, Cursor at, uint64_t end) {
    Session *session = page->session;
    if (at.position == 0 && page->next >= page->first && page->next < page->beyond &&
        !session->is_json)
        Hex_print_header(&session->out, session->dump, value);
    for (; at.position < end && Page_count_row(page); (void)Value_read_link(value, &at)) {
        if (Page_shows_row(page) && session->is_json)
            write_item(page, value, at);
        else if (Page_shows_row(page))
            Hex_print_item(&session->out, value, at, most_lines(page));
    }
    if (at.position >= value->length && value->damage.kind != DAMAGE_NONE && !session->is_json)
        Hex_print_undecoded(&session->out, session->dump, value);
}

/* The gap that ends where a value begins; past the last value, the one that ends the file. */
static const Gap *gap_before(const Dump *dump, size_t number) {
    const uint64_t end =
        number < dump->values.count ? Framing_begin(dump, number) : dump->bytes.count;
    return Dump_gap_at(dump, end - 1);
}

/* In JSON the gaps would shift the items that scripts count on, unless several values are asked
 * for. */
static void list_values(Page *page, Selection selection) {
    const bool shows_gaps = !page->session->is_json || selection.count > 1;
    for (size_t i = 0; i < selection.count && !page->has_more && !page->is_stopped; i++) {
        const size_t number = Selection_number(selection, i);
        Value *value = Selection_value(selection, i);
        if (shows_gaps && (i == 0 || Selection_number(selection, i - 1) + 1 != number))
            list_gap(page, gap_before(selection.dump, number), 0);
        list_items(page, value, (Cursor){0, 0}, value->length);
        if (shows_gaps && !page->has_more)
            list_gap(page, gap_before(selection.dump, number + 1), 0);
    }
}

static bool holds_byte(const Value *value, uint64_t address) {
    const uint64_t body = Hex_address(value, 0);
    return address >= (body > 0 ? value->offset : 0) &&
           address <= body + value->length - (value->damage.kind == DAMAGE_NONE);
}

static Status list_from_byte(Page *page, const Call *call) {
    Session *session = page->session;
    uint64_t address = 0;
    if (!Call_count_option(session, call, "--byte", &address))
        return STATUS_ERROR;
    Value *value = session->view.value;
    for (size_t i = 0; i < session->selection.count && !holds_byte(value, address); i++)
        value = Selection_value(session->selection, i);
    const uint64_t body = Hex_address(value, 0);
    const uint64_t first = body > 0 ? value->offset : 0;
    const Gap *gap = holds_byte(value, address) ? NULL : Dump_gap_at(session->dump, address);
    if (gap == NULL && !holds_byte(value, address))
        return Session_fail(session,
                            "byte %" PRIu64 " is outside this value, which takes %" PRIu64
                            " bytes from byte %" PRIu64,
                            address, body + value->length - first, first);
    Page_open(page, "items");
    if (gap != NULL)
        list_gap(page, gap, address);
    else
        list_items(page, value, Value_item_covering(value, address < body ? 0 : address - body).at,
                   value->length);
    return Page_close(page, NULL);
}

/* A float of a flat array is no item of its own. */
static bool find_place(Session *session, const char *text, Item *item) {
    Path path = {0};
    const bool is_found = Structure_find(session, text, &path);
    if (is_found)
        *item = Path_node(&session->view, &path).item;
    if (is_found && item->kind == ITEM_FLOAT && item->object == NO_OBJECT)
        *item = Value_item_covering(session->view.value, item->at.position);
    Path_free(&path);
    return is_found;
}

Status Explore_hex(Session *session, const Call *call) {
    const bool has_path = call->operand[0] != '\0';
    Page page;
    Item item = {0};
    if (!Session_need_value(session) || !Page_read(&page, session, call, ITEMS))
        return STATUS_ERROR;
    if (Call_option(call, "--byte") != NULL)
        return has_path ? Session_fail(session, "hex takes a path or --byte, not both")
                        : list_from_byte(&page, call);
    if (session->selection.count > 1 && has_path)
        return Session_fail(session, "hex follows a path in one value: choose it by its number");
    if (session->selection.count == 1 && !find_place(session, call->operand, &item))
        return STATUS_ERROR;
    Page_open(&page, "items");
    if (item.at.position == 0)
        list_values(&page, session->selection);
    else
        list_items(&page, session->view.value, item.at,
                   Value_after(session->view.value, &item).position);
    return Page_close(&page, NULL);
}
