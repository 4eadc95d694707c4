/* `info`: the file, and the values in it. */
#include "commands/location.h"

#include "base/work.h"
#include "graph/component.h"
#include "report/scope.h"
#include "wire/damage.h"
#include "wire/provenance.h"

#include <inttypes.h>
#include <string.h>

enum {
    WORD_BYTES = 8
};

static const char *const HEADER_NAMES[] = {
    [HEADER_SMALL] = "small", [HEADER_BIG] = "big", [HEADER_COMPRESSED] = "compressed"};

static bool is_damaged(const Value *value) {
    return value->damage.kind != DAMAGE_NONE;
}

static uint32_t count_cycles(const View *view) {
    return view->value->shared_count == 0 ? 0 : Component_outermost_count(view->graph);
}

static void emit_clues(Emitter *emit, uint32_t clues) {
    if (clues != 0)
        Emit_label(emit, "writer");
    Emit_begin_list(emit, "writer");
    for (Clue clue = 0; clue < CLUE_COUNT; clue++) {
        if ((clues >> clue & 1) == 0)
            continue;
        Emit_string(emit, NULL, STYLE_PLAIN, Clue_meaning(clue));
        Emit_say(emit, clues >> (clue + 1) != 0 ? ", " : "\n");
    }
    Emit_end_list(emit);
}

static void emit_header(Emitter *emit, const Value *value) {
    const Header *header = &value->header;
    const bool is_lost = value->damage.kind == DAMAGE_REMAINS;
    Text *out = Emit_label(emit, "header");
    Emit_string(emit, "header", STYLE_PLAIN, is_lost ? "lost" : HEADER_NAMES[header->kind]);
    Text_add(out, ", at byte ");
    Emit_number(emit, "offset", value->offset);
    Text_add(out, "\n");
    Emit_label(emit, is_damaged(value) && !is_lost ? "announced" : "size");
    Emit_count(emit, "stored_bytes", header->stored_bytes, "byte");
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
    Emit_data_number(emit, "header_bytes", header->length);
    Emit_data_number(emit, "body_bytes", header->body_bytes);
    Emit_data_number(emit, "words64", header->words64);
}

static void emit_damage(Emitter *emit, const Dump *dump, const Value *value) {
    Emit_data_flag(emit, "damaged", is_damaged(value));
    if (!is_damaged(value))
        return;
    Error explanation;
    Damage_explain(dump, value, &explanation);
    Text_styled(Emit_prose(emit), STYLE_BAD, ", %s", Damage_name(&value->damage));
    Emit_begin_object(emit, "damage");
    Emit_data_number(emit, "offset", value->damage.offset);
    Emit_data_string(emit, "cause", value->damage.cause);
    Emit_data_string(emit, "explanation", explanation.message);
    Emit_end_object(emit);
}

static void emit_details(Session *session, const View *view, size_t index) {
    Emitter *emit = &session->answer;
    const Value *value = view->value;
    Emit_begin_object(emit, NULL);
    Text_styled(Emit_prose(emit), STYLE_HEADING, "value %zu", index);
    Emit_data_number(emit, "value", index);
    Emit_say(emit, value->label != NULL ? ": " : "");
    Emit_string(emit, "label", STYLE_PLAIN, value->label);
    emit_damage(emit, session->work.dump, value);
    Emit_say(emit, "\n");
    emit_header(emit, value);
    Emit_label(emit, is_damaged(value) ? "decoded" : "graph");
    Emit_count(emit, "objects", value->object_count, "object");
    Emit_say(emit, ", ");
    Emit_count(emit, "shared", value->shared_count, NULL);
    Emit_say(emit, " shared, ");
    Emit_count(emit, "cycles", count_cycles(view), "cycle");
    Emit_say(emit, "\n");
    emit_clues(emit, Provenance_clues(value));
    Emit_label(emit, "root");
    const Node root = Node_root(view);
    Location_print_glance(session, view, &root, 0);
    Emit_say(emit, "\n");
    Emit_end_object(emit);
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
        Location_print_glance(session, view, &root, 0);
    }
    Text_add(out, value->header.kind == HEADER_COMPRESSED ? " (compressed)\n" : "\n");
}

static void emit_file(Emitter *emit, const Dump *dump) {
    Emit_string(emit, "file", STYLE_HEADING, dump->name);
    Emit_say(emit, ": ");
    Emit_string(emit, "format", STYLE_PLAIN, dump->format);
    Emit_say(emit, dump->format != NULL ? "; " : "");
    Emit_count(emit, "bytes", dump->bytes.count, "byte");
    Emit_say(emit, ", ");
    Text_add_count(Emit_prose(emit), dump->values.count, "value");
    Emit_say(emit, "\n");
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

static Status run_info(Session *session, const Call *call) {
    if (call->word_count > 0)
        return Call_fail_usage(session, call);
    if (!Session_need_value(session))
        return STATUS_ERROR;
    const Dump *dump = session->work.dump;
    const Selection selection = Session_selection_or_all(session);
    Emitter *emit = &session->answer;
    /* A table has room for less than a script gets. */
    const bool is_table = selection.count > 1 && !Emit_wants_data(emit);
    emit_file(emit, dump);
    const Cells widths = is_table ? print_titles(&session->out, dump) : (Cells){0};
    Emit_begin_list(emit, "values");
    for (size_t i = 0; i < selection.count; i++) {
        const View view = Session_open_view(session, Selection_value(selection, i));
        if (is_table)
            print_row(session, &view, Selection_number(selection, i), &widths);
        else
            emit_details(session, &view, Selection_number(selection, i));
        Session_close_view(session, &view);
        if (!Work_report("counting cycles", i, selection.count) || !Session_flush(session))
            return Session_fail_interrupted(session);
    }
    Emit_end_list(emit);
    Scope_emit_gaps(emit, dump);
    return explain_damage(session, selection);
}

static const Command COMMANDS[] = {
    {.name = "info",
     .usage = "",
     .summary = "name the file's format, and list its values",
     .details =
         "With --value N, or when there is only one, it tells all about that value. `shared`\n"
         "counts the objects that a back-reference names, and `cycles` the outermost\n"
         "components that hold a cycle. Bytes that belong to no value are listed as gaps.\n"
         "A damaged value makes the exit status 2.\n",
     .example = "info",
     .subcommand = SUBCOMMAND_FILE,
     .uses = USES_VALUES,
     .run = run_info},
};

const CommandRows INFO_COMMANDS = {"explore", COMMANDS, COUNT_OF(COMMANDS)};
