#include "diagnose/diff/diff.h"

#include "base/utf8.h"
#include "diagnose/diff/equal.h"
#include "print/key_path.h"
#include "print/show.h"
#include "view/path.h"

#include <inttypes.h>
#include <string.h>

enum {
    GLANCE_COLUMNS = 60,
    EXCERPT_LEAD = 16,
    EXCERPT_BYTES = 44
};

/* A difference in words. */
typedef struct Account {
    Path path;
    int side; /* whose path it is */
    Node nodes[2];
    Text texts[2];
    Text note;
} Account;

static Node follow_listing(Path *path, const View *view, const Node *node, uint32_t index) {
    Listing *listing = Listing_open(view, node);
    Child child;
    const bool is_found = Listing_get(listing, index, &child);
    if (is_found)
        Child_extend_path(path, &child);
    Listing_close(listing);
    return is_found ? child.node : *node;
}

static Node follow_route(Path *path, const Difference *difference, const DiffSide sides[2],
                         int side) {
    const View *view = &sides[side].view;
    const Indices *route = &difference->routes[side];
    Node node = Node_root(view);
    for (size_t i = 0; i < route->count; i++) {
        if (difference->is_by_key) {
            node = follow_listing(path, view, &node, route->at[i]);
            continue;
        }
        node = Path_unwrap(path, view, node);
        Path_push(path, &node, route->at[i]);
        node = Node_field(view, &node, route->at[i]);
    }
    return node;
}

/* The first side that has the place. */
static int leading_side(const Difference *difference) {
    return difference->is_absent[0] ? 1 : 0;
}

static void tell_sharing(Text *out, const View *view, const Node *node, bool is_met) {
    if (!is_met) {
        Text_add(out, "a copy of its own: ");
        Show_glance(out, view, node, GLANCE_COLUMNS * 2 / 3);
        return;
    }
    Path first = {0};
    Path_of_object(&first, view, node->item.object);
    Text_add(out, "the same block as ");
    KeyPath_print_short(out, view, &first);
    Path_free(&first);
}

static void tell_strings(Account *account, const DiffSide sides[2]) {
    const Item *items[] = {&account->nodes[0].item, &account->nodes[1].item};
    const uint8_t *bytes[] = {Value_payload(sides[0].view.value, items[0]),
                              Value_payload(sides[1].view.value, items[1])};
    uint64_t same = 0;
    while (same < items[0]->size && same < items[1]->size && bytes[0][same] == bytes[1][same])
        same++;
    const uint64_t from = same > EXCERPT_BYTES - EXCERPT_LEAD ? same - EXCERPT_LEAD : 0;
    bool are_whole = from == 0;
    for (int side = 0; side < 2; side++) {
        Text *out = &account->texts[side];
        const Style before = Text_style(out, STYLE_STRING);
        Text_add(out, from > 0 ? "…" : "");
        if (!Text_add_quoted(out, bytes[side] + from, items[side]->size - from, EXCERPT_BYTES)) {
            Text_add(out, "…");
            are_whole = false;
        }
        Text_style(out, before);
    }
    if (!are_whole)
        Text_printf(&account->note,
                    "strings of %" PRIu64 " and %" PRIu64 " bytes, which part at index %" PRIu64,
                    items[0]->size, items[1]->size, same);
}

static void note_bigarrays(Text *note, Custom a, Custom b) {
    if (a.kind == CUSTOM_BIGARRAY && b.kind == CUSTOM_BIGARRAY && Equal_bigarray_shapes(&a, &b))
        Text_printf(note, "the first element that differs is number %" PRIu64 " in memory order",
                    Equal_bigarray_prefix(&a, &b));
}

/* What two glances may not show. */
static void add_note(Account *account, const DiffSide sides[2]) {
    const Value *values[] = {sides[0].view.value, sides[1].view.value};
    const Item *a = &account->nodes[0].item;
    const Item *b = &account->nodes[1].item;
    const bool look_alike =
        strcmp(Text_string(&account->texts[0]), Text_string(&account->texts[1])) == 0;
    if (a->kind == ITEM_CUSTOM && b->kind == ITEM_CUSTOM)
        note_bigarrays(&account->note, Custom_of(values[0], a), Custom_of(values[1], b));
    if (!look_alike || account->note.bytes.count > 0)
        return;
    if (a->kind == ITEM_FLOAT && b->kind == ITEM_FLOAT) {
        Text_printf(&account->note, "the bits are %016" PRIX64 " and %016" PRIX64,
                    Value_float_bits(values[0], a, 0), Value_float_bits(values[1], b, 0));
        return;
    }
    Item_describe(&account->note, values[0], a);
    Text_add(&account->note, ", against ");
    Item_describe(&account->note, values[1], b);
}

static Account account_of(const Text *model, const Difference *difference, DiffKind kind,
                          const DiffSide sides[2]) {
    Account account = {.texts = {Text_like(model), Text_like(model)}, .note = Text_like(model)};
    const int lead = account.side = leading_side(difference);
    account.nodes[1 - lead] = follow_route(&account.path, difference, sides, 1 - lead);
    Path_free(&account.path);
    account.nodes[lead] = follow_route(&account.path, difference, sides, lead);
    if (difference->is_absent[1 - lead]) {
        Show_glance(&account.texts[lead], &sides[lead].view, &account.nodes[lead], GLANCE_COLUMNS);
        Text_styled(&account.texts[1 - lead], STYLE_DIM, "absent");
    } else if (kind == DIFF_SHARING) {
        for (int side = 0; side < 2; side++)
            tell_sharing(&account.texts[side], &sides[side].view, &account.nodes[side],
                         difference->is_met[side]);
    } else if (account.nodes[0].item.kind == ITEM_STRING &&
               account.nodes[1].item.kind == ITEM_STRING) {
        tell_strings(&account, sides);
    } else {
        for (int side = 0; side < 2; side++)
            Show_glance(&account.texts[side], &sides[side].view, &account.nodes[side],
                        GLANCE_COLUMNS);
        add_note(&account, sides);
    }
    return account;
}

static void free_account(Account *account) {
    Path_free(&account->path);
    Text_free(&account->texts[0]);
    Text_free(&account->texts[1]);
    Text_free(&account->note);
}

static size_t margin_for(const DiffSide sides[2]) {
    const size_t a = Utf8_width(sides[0].name, strlen(sides[0].name));
    const size_t b = Utf8_width(sides[1].name, strlen(sides[1].name));
    return (a > b ? a : b) + 6;
}

void Difference_emit(Emitter *emit, const Difference *difference, DiffKind kind,
                     const DiffSide sides[2]) {
    Text *out = Emit_prose(emit);
    Account account = account_of(out, difference, kind, sides);
    Text_add(out, "  at ");
    Path_print(Emit_data(emit, "path"), &account.path);
    (Emit_wants_data(emit) ? KeyPath_print : KeyPath_print_short)(
        Emit_field(emit, "key_path"), &sides[account.side].view, &account.path);
    for (int side = 0; side < 2; side++) {
        const Item *item = &account.nodes[side].item;
        Text_add(out, "\n    ");
        const Style before = Text_style(out, side == 0 ? STYLE_BAD : STYLE_GOOD);
        Text_add_foreign(out, sides[side].name, strlen(sides[side].name));
        Text_style(out, before);
        Text_pad(out, margin_for(sides));
        Emit_begin_object(emit, side == 0 ? "a" : "b");
        Text_append(Emit_field(emit, "found"), &account.texts[side]);
        Emit_data_number(emit, "offset",
                         Value_file_offset(sides[side].view.value, item->at.position));
        Emit_data_flag(emit, "absent", difference->is_absent[side]);
        Emit_end_object(emit);
        if (difference->is_absent[side])
            continue;
        Text_style(out, STYLE_DIM);
        Text_add(out, "  (");
        Item_print_offset(out, sides[side].view.value, item);
        Text_add(out, ")");
        Text_style(out, before);
    }
    if (account.note.bytes.count > 0) {
        Text_add(out, "\n    ");
        Emit_string(emit, "note", STYLE_DIM, Text_string(&account.note));
    }
    Text_add(out, "\n");
    free_account(&account);
}

void Difference_print_path(Text *out, const Difference *difference, const DiffSide sides[2]) {
    Path path = {0};
    (void)follow_route(&path, difference, sides, leading_side(difference));
    Path_print(out, &path);
    Path_free(&path);
}
