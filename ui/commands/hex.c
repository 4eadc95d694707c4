/* `hex`: the bytes of values, and of the gaps beside them. */
#include "commands/location.h"
#include "commands/page.h"

#include "report/hex.h"
#include "wire/framing.h"

#include <inttypes.h>

enum {
    ITEMS = 40,
    LINES_OF_ITEM = 3
};

static uint64_t most_lines(const Page *page) {
    return page->beyond == UINT64_MAX ? UINT64_MAX : LINES_OF_ITEM;
}

/* Returns where its meaning goes. The caller ends the object. */
static Text *begin_row(Emitter *emit, uint64_t offset, const uint8_t *bytes, uint64_t count) {
    Emit_begin_object(emit, NULL);
    Emit_data_number(emit, "offset", offset);
    Text *digits = Emit_data(emit, "bytes");
    for (uint64_t i = 0; i < count && !digits->is_muted; i++)
        Text_printf(digits, "%02x", bytes[i]);
    return Emit_data(emit, "meaning");
}

/* `gap` may be NULL. It is shown from its start, or from a later byte. */
static void list_gap(Page *page, const Gap *gap, uint64_t from) {
    const Dump *dump = page->session->work.dump;
    if (gap == NULL || !Page_count_row(page) || !Page_shows_row(page))
        return;
    from = from > gap->offset ? from : gap->offset;
    Hex_print_gap(Emit_prose(page->emit), dump, *gap, from, most_lines(page));
    Text_add(begin_row(page->emit, from, dump->bytes.at + from, gap->offset + gap->length - from),
             "a gap");
    Emit_end_object(page->emit);
}

static void list_item(Page *page, Value *value, Cursor at) {
    const Item item = Value_item(value, at);
    Hex_print_item(Emit_prose(page->emit), value, at, most_lines(page));
    Hex_describe(begin_row(page->emit, Hex_address(value, at.position), value->body + at.position,
                           Value_head_end(value, &item) - at.position),
                 value, &item);
    Emit_end_object(page->emit);
}

static void list_items(Page *page, Value *value, Cursor at, uint64_t end) {
    const Dump *dump = page->session->work.dump;
    if (at.position == 0 && page->next >= page->first && page->next < page->beyond)
        Hex_print_header(Emit_prose(page->emit), dump, value);
    for (; at.position < end && Page_count_row(page); (void)Value_read_link(value, &at))
        if (Page_shows_row(page))
            list_item(page, value, at);
    if (at.position >= value->length && value->damage.kind != DAMAGE_NONE)
        Hex_print_undecoded(Emit_prose(page->emit), dump, value);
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
    const bool shows_gaps = !Emit_wants_data(page->emit) || selection.count > 1;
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
    Value *value = session->work.view.value;
    for (size_t i = 0; i < session->work.selection.count && !holds_byte(value, address); i++)
        value = Selection_value(session->work.selection, i);
    const uint64_t body = Hex_address(value, 0);
    const uint64_t first = body > 0 ? value->offset : 0;
    const Gap *gap = holds_byte(value, address) ? NULL : Dump_gap_at(session->work.dump, address);
    if (gap == NULL && !holds_byte(value, address))
        return Session_fail(session,
                            "byte %" PRIu64 " is outside this value, which takes %" PRIu64
                            " bytes from byte %" PRIu64,
                            address, body + value->length - first, first);
    Emit_begin_list(page->emit, "items");
    if (gap != NULL)
        list_gap(page, gap, address);
    else
        list_items(page, value, Value_item_covering(value, address < body ? 0 : address - body).at,
                   value->length);
    return Page_close(page) ? Location_fail_if_damaged(session) : STATUS_ERROR;
}

/* A float of a flat array is no item of its own. */
static bool find_place(Session *session, const char *text, Item *item) {
    Path path = {0};
    const bool is_found = Location_find(session, text, &path);
    if (is_found)
        *item = Path_node(&session->work.view, &path).item;
    if (is_found && item->kind == ITEM_FLOAT && item->object == NO_OBJECT)
        *item = Value_item_covering(session->work.view.value, item->at.position);
    Path_free(&path);
    return is_found;
}

static Status run_hex(Session *session, const Call *call) {
    const bool has_path = call->operand[0] != '\0';
    Page page;
    Item item = {0};
    if (!Session_need_value(session) || !Page_read(&page, session, call, ITEMS))
        return STATUS_ERROR;
    if (Call_option(call, "--byte") != NULL)
        return has_path ? Session_fail(session, "hex takes a path or --byte, not both")
                        : list_from_byte(&page, call);
    if (session->work.selection.count > 1 && has_path)
        return Session_fail(session, "hex follows a path in one value: choose it by its number");
    if (session->work.selection.count == 1 && !find_place(session, call->operand, &item))
        return STATUS_ERROR;
    Emit_begin_list(page.emit, "items");
    if (item.at.position == 0)
        list_values(&page, session->work.selection);
    else
        list_items(&page, session->work.view.value, item.at,
                   Value_after(session->work.view.value, &item).position);
    return Page_close(&page) ? Location_fail_if_damaged(session) : STATUS_ERROR;
}

static const Option HEX_OPTIONS[] = {
    PAGE_OPTIONS("list N of them"),
    {"--byte", "OFFSET", "start from the item that holds this byte of the file"},
    {0},
};

static const Command COMMANDS[] = {
    {.name = "hex",
     .usage = "[PATH]",
     .summary = "print the bytes of a place, with what each says",
     .details = "Offsets are decimal and count from the start of the file; in a compressed value,\n"
                "from the start of the decompressed body.\n",
     .example = "hex .0",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE,
     .options = HEX_OPTIONS,
     .uses = USES_VALUES,
     .run = run_hex},
};

const CommandRows HEX_COMMANDS = {"explore", COMMANDS, COUNT_OF(COMMANDS)};
