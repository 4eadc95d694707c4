/* `info`: the file, and the values in it. */
#include "commands/explore.h"

#include "base/work.h"
#include "explain/report.h"
#include "explain/scope.h"
#include "graph/component.h"
#include "wire/damage.h"
#include "wire/provenance.h"

#include <inttypes.h>
#include <string.h>

enum {
    WORD_BYTES = 8,
    GAPS_SHOWN = 10
};

static const char *const HEADER_NAMES[] = {
    [HEADER_SMALL] = "small", [HEADER_BIG] = "big", [HEADER_COMPRESSED] = "compressed"};

static bool is_damaged(const Value *value) {
    return value->damage.kind != DAMAGE_NONE;
}

static uint32_t count_cycles(const View *view) {
    return view->value->shared_count == 0 ? 0 : Component_outermost_count(view->graph);
}

static void write_value(Json *json, const Dump *dump, const View *view, size_t index) {
    const Value *value = view->value;
    Json_open_object(json, NULL);
    Json_count(json, "offset", value->offset);
    Json_count(json, "objects", value->object_count);
    Json_count(json, "shared", value->shared_count);
    Json_count(json, "cycles", count_cycles(view));
    Json_count(json, "value", index);
    Json_string(json, "label", value->label);
    Json_string(json, "header", HEADER_NAMES[value->header.kind]);
    Json_count(json, "header_bytes", value->header.length);
    Json_count(json, "stored_bytes", value->header.stored_bytes);
    Json_count(json, "body_bytes", value->header.body_bytes);
    Json_count(json, "words64", value->header.words64);
    Json_open_array(json, "writer");
    const uint32_t clues = Provenance_clues(value);
    for (Clue clue = 0; clue < CLUE_COUNT; clue++)
        if ((clues >> clue & 1) != 0)
            Json_string(json, NULL, Clue_meaning(clue));
    Json_close_array(json);
    Json_boolean(json, "damaged", is_damaged(value));
    if (is_damaged(value)) {
        Error explanation;
        Damage_explain(dump, value, &explanation);
        Json_open_object(json, "damage");
        Json_count(json, "offset", value->damage.offset);
        Json_string(json, "cause", value->damage.cause);
        Json_string(json, "explanation", explanation.message);
        Json_close_object(json);
    }
    Json_close_object(json);
}

static void print_clues(Text *out, uint32_t clues) {
    if (clues == 0)
        return;
    Report_label(out, "writer");
    for (Clue clue = 0; clue < CLUE_COUNT; clue++)
        if ((clues >> clue & 1) != 0)
            Text_printf(out, "%s%s", Clue_meaning(clue), clues >> (clue + 1) != 0 ? ", " : "\n");
}

static void print_sizes(Text *out, const Value *value) {
    const Header *header = &value->header;
    Report_label(out, "header");
    Text_printf(out, "%s, at byte %" PRIu64 "\n",
                value->damage.kind == DAMAGE_REMAINS ? "lost" : HEADER_NAMES[header->kind],
                value->offset);
    Report_label(out,
                 is_damaged(value) && value->damage.kind != DAMAGE_REMAINS ? "announced" : "size");
    Text_add_count(out, header->stored_bytes, "byte");
    if (header->kind == HEADER_COMPRESSED) {
        Text_add(out, " for ");
        Text_add_number(out, header->body_bytes);
    }
    if (header->words64 <= UINT64_MAX / WORD_BYTES) {
        Text_add(out, "; ");
        Text_add_number(out, header->words64 * WORD_BYTES);
        Text_add(out, " once loaded on a 64-bit machine");
    }
    Text_add(out, "\n");
}

static void print_details(Session *session, const View *view, size_t index) {
    Text *out = &session->out;
    const Value *value = view->value;
    Text_styled(out, STYLE_HEADING, "value %zu", index);
    if (value->label != NULL) {
        Text_add(out, ": ");
        Text_add_foreign(out, value->label, strlen(value->label));
    }
    if (is_damaged(value))
        Text_styled(out, STYLE_BAD, ", %s", Damage_name(&value->damage));
    Text_add(out, "\n");
    print_sizes(out, value);
    Report_label(out, is_damaged(value) ? "decoded" : "graph");
    Text_add_count(out, value->object_count, "object");
    Text_add(out, ", ");
    Text_add_number(out, value->shared_count);
    Text_add(out, " shared, ");
    Text_add_count(out, count_cycles(view), "cycle");
    Text_add(out, "\n");
    print_clues(out, Provenance_clues(value));
    Report_label(out, "root");
    const Node root = Node_root(view);
    Explore_print_glance(session, view, &root, 0);
    Text_add(out, "\n");
}

typedef enum Column {
    COLUMN_VALUE,
    COLUMN_OFFSET,
    COLUMN_BYTES,
    COLUMN_OBJECTS,
    COLUMN_SHARED,
    COLUMN_CYCLES,
    COLUMN_COUNT
} Column;

static const char *const TITLES[COLUMN_COUNT] = {"value",   "offset", "bytes",
                                                 "objects", "shared", "cycles"};

typedef struct Cells {
    uint64_t numbers[COLUMN_COUNT];
} Cells;

static Cells cells_of(const Value *value, size_t index, uint32_t cycles) {
    return (Cells){{index, value->offset, value->header.stored_bytes, value->object_count,
                    value->shared_count, cycles}};
}

/* Numbers that are typed back have no commas. */
static void print_cell(Text *out, Column column, uint64_t number) {
    if (column <= COLUMN_OFFSET)
        Text_printf(out, "%" PRIu64, number);
    else
        Text_add_number(out, number);
}

/* Returns the width of each column. */
static Cells print_titles(Text *out, const Dump *dump) {
    Cells widths = {0};
    for (Column column = 0; column < COLUMN_COUNT; column++) {
        uint64_t largest = 0;
        for (size_t i = 0; i < dump->values.count; i++) {
            const uint64_t number = cells_of(&dump->values.at[i], i, 0).numbers[column];
            largest = number > largest ? number : largest;
        }
        Text cell = {0};
        print_cell(&cell, column, largest);
        const size_t title = strlen(TITLES[column]);
        widths.numbers[column] = cell.bytes.count > title ? cell.bytes.count : title;
        Text_styled(out, STYLE_DIM, "%*s  ", (int)widths.numbers[column], TITLES[column]);
        Text_free(&cell);
    }
    Text_styled(out, STYLE_DIM, "holds\n");
    return widths;
}

static void print_row(Session *session, const View *view, size_t index, const Cells *widths) {
    Text *out = &session->out;
    const Value *value = view->value;
    const Cells cells = cells_of(value, index, count_cycles(view));
    Text cell = {0};
    for (Column column = 0; column < COLUMN_COUNT; column++) {
        Text_truncate(&cell, 0);
        print_cell(&cell, column, cells.numbers[column]);
        Text_printf(out, "%*s  ", (int)widths->numbers[column], Text_string(&cell));
    }
    Text_free(&cell);
    if (is_damaged(value))
        Text_styled(out, STYLE_BAD, "%s: ", Damage_name(&value->damage));
    if (value->label != NULL) {
        Text_add_foreign(out, value->label, strlen(value->label));
    } else {
        const Node root = Node_of(view, Value_root(value), NULL);
        Explore_print_glance(session, view, &root, 0);
    }
    Text_add(out, value->header.kind == HEADER_COMPRESSED ? " (compressed)\n" : "\n");
}

static void print_file(Text *out, const Dump *dump) {
    const Style before = Text_style(out, STYLE_HEADING);
    Text_add_foreign(out, dump->name, strlen(dump->name));
    Text_style(out, before);
    Text_add(out, ": ");
    if (dump->format != NULL) {
        Text_add_foreign(out, dump->format, strlen(dump->format));
        Text_add(out, "; ");
    }
    Text_add_count(out, dump->bytes.count, "byte");
    Text_add(out, ", ");
    Text_add_count(out, dump->values.count, "value");
    Text_add(out, "\n");
}

static void open_file(Json *json, const Dump *dump) {
    Json_open_object(json, NULL);
    Json_string(json, "file", dump->name);
    Json_string(json, "format", dump->format);
    Json_count(json, "bytes", dump->bytes.count);
    Scope_write_gaps(json, dump);
    Json_open_array(json, "values");
}

static Status explain_damage(Session *session, Selection selection) {
    size_t damaged = 0;
    for (size_t i = 0; i < selection.count; i++)
        damaged += is_damaged(Selection_value(selection, i));
    (void)Selection_is_intact(selection, &session->error);
    if (damaged > 1)
        Error_append(&session->error, "\n%zu values are damaged; info --value N tells of each",
                     damaged);
    return damaged > 0 ? STATUS_ERROR : STATUS_OK;
}

Status Explore_info(Session *session, const Call *call) {
    if (call->word_count > 0)
        return Call_fail_usage(session, call);
    if (!Session_need_value(session))
        return STATUS_ERROR;
    const Dump *dump = session->dump;
    const Selection selection = Session_selection_or_all(session);
    const bool is_table = selection.count > 1 && !session->is_json;
    Json json = {.out = &session->out};
    if (session->is_json)
        open_file(&json, dump);
    else
        print_file(&session->out, dump);
    const Cells widths = is_table ? print_titles(&session->out, dump) : (Cells){0};
    for (size_t done = 0; done < selection.count; done++) {
        const size_t i = Selection_number(selection, done);
        const View view = Session_open_view(session, &dump->values.at[i]);
        if (session->is_json)
            write_value(&json, dump, &view, i);
        else if (is_table)
            print_row(session, &view, i, &widths);
        else
            print_details(session, &view, i);
        Session_close_view(session, &view);
        if (!Work_report("counting cycles", done, selection.count) ||
            (is_table && !Session_flush(session))) {
            Text_truncate(&session->out, 0);
            return Session_fail(session, "interrupted");
        }
    }
    if (session->is_json) {
        Json_close_array(&json);
        Json_close_object(&json);
        Text_add(&session->out, "\n");
    } else {
        Scope_print_gaps(&session->out, dump, GAPS_SHOWN);
    }
    return explain_damage(session, selection);
}
