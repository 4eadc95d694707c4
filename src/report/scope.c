#include "report/scope.h"

#include "wire/damage.h"

#include <inttypes.h>
#include <string.h>

enum {
    GAPS_SHOWN = 10,
    GAP_BYTES_SHOWN = 32
};

void Scope_print_values(Text *out, Selection selection) {
    const size_t last = Selection_number(selection, selection.count - 1);
    const char *label = Selection_value(selection, 0)->label;
    if (selection.count == 1)
        Text_printf(out, "value %zu", last);
    else if (last - selection.first + 1 == selection.count)
        Text_printf(out, "values %zu to %zu", selection.first, last);
    else
        Text_add_count(out, selection.count, "value");
    if (label != NULL && (selection.count == 1 || selection.numbers != NULL)) {
        Text_add(out, " (");
        Text_add_foreign(out, label, strlen(label));
        Text_add(out, ")");
    }
}

/* What a file holds beside the selection. */
typedef struct Rest {
    size_t damaged;
    size_t first_damaged;
    size_t gaps; /* those that are no damage */
    uint64_t gap_bytes;
} Rest;

static Rest rest_of(Selection selection) {
    const Dump *dump = selection.dump;
    Rest rest = {0};
    for (size_t i = 0; i < dump->values.count; i++)
        if (dump->values.at[i].damage.kind != DAMAGE_NONE && !Selection_includes(selection, i) &&
            rest.damaged++ == 0)
            rest.first_damaged = i;
    for (size_t i = 0; i < dump->gaps.count; i++) {
        rest.gaps += dump->gaps.at[i].value == NO_VALUE;
        rest.gap_bytes += dump->gaps.at[i].value == NO_VALUE ? dump->gaps.at[i].length : 0;
    }
    return rest;
}

static void say_damage(Text *out, const Dump *dump, Rest rest) {
    const Damage *damage = &dump->values.at[rest.first_damaged].damage;
    Text_printf(out, "value %zu is ", rest.first_damaged);
    Text_styled(out, STYLE_BAD, "%s", Damage_name(damage));
    Text_printf(out, " at byte %" PRIu64 ": ", damage->offset);
    Text_add_foreign(out, damage->cause, strlen(damage->cause));
    if (rest.damaged > 1)
        Text_printf(out, "; and %zu more cannot be read", rest.damaged - 1);
    Text_add(out, "\n");
}

void Scope_emit(Emitter *emit, Selection selection, const char *option) {
    const Dump *dump = selection.dump;
    const Rest rest = rest_of(selection);
    Emit_begin_object(emit, "scope");
    Emit_data_number(emit, "first", selection.first);
    Emit_data_number(emit, "selected", selection.count);
    Emit_data_number(emit, "values", dump->values.count);
    Emit_data_number(emit, "others_damaged", rest.damaged);
    Emit_data_number(emit, "gap_bytes", rest.gap_bytes);
    Emit_end_object(emit);
    if (selection.count < dump->values.count) {
        Text *out = Emit_label(emit, "note");
        Text_add(out, "this is only about ");
        Scope_print_values(out, selection);
        Text_printf(out, " of %zu: `%s all` covers them all\n", dump->values.count, option);
    }
    if (rest.damaged > 0)
        say_damage(Emit_label(emit, "note"), dump, rest);
    if (rest.gaps > 0) {
        Text *out = Emit_label(emit, "note");
        Text_add(out, "the file also has ");
        Text_add_count(out, rest.gap_bytes, "byte");
        Text_add(out, " outside its values, in ");
        Text_add_count(out, rest.gaps, "gap");
        Text_add(out, ": see `info`\n");
    }
}

static void emit_gap(Emitter *emit, const Dump *dump, Gap gap) {
    Text *out = Emit_prose(emit);
    Emit_begin_object(emit, NULL);
    Text_styled(out, STYLE_HEADING, "%s",
                gap.offset == 0 && gap.value == NO_VALUE ? "prefix" : "gap");
    Text_add(out, " at byte ");
    Emit_number(emit, "offset", gap.offset);
    Text_add(out, ", ");
    Emit_count(emit, "length", gap.length, "byte");
    Text_add(out, ": ");
    if (gap.value != NO_VALUE) {
        Text_styled(out, STYLE_BAD, "what remains of value %zu", gap.value);
        Emit_data_number(emit, "remains_of", gap.value);
    } else if (!Text_add_quoted(out, dump->bytes.at + gap.offset, gap.length, GAP_BYTES_SHOWN)) {
        Text_add(out, "…");
    }
    Text_add(out, "\n");
    Emit_end_object(emit);
}

void Scope_emit_gaps(Emitter *emit, const Dump *dump) {
    const size_t most = Emit_wants_data(emit) ? SIZE_MAX : GAPS_SHOWN;
    Emit_begin_list(emit, "gaps");
    for (size_t i = 0; i < dump->gaps.count && i < most; i++)
        emit_gap(emit, dump, dump->gaps.at[i]);
    Emit_end_list(emit);
    if (dump->gaps.count > most)
        Text_styled(Emit_prose(emit), STYLE_DIM, "… and %zu more gaps, which --json lists\n",
                    dump->gaps.count - most);
}
