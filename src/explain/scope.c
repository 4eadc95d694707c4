#include "explain/scope.h"

#include "explain/report.h"
#include "wire/damage.h"

#include <inttypes.h>
#include <string.h>

enum {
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

static void print_damage(Text *out, const Dump *dump, Rest rest) {
    const Damage *damage = &dump->values.at[rest.first_damaged].damage;
    Report_label(out, "note");
    Text_printf(out, "value %zu is ", rest.first_damaged);
    Text_styled(out, STYLE_BAD, "%s", Damage_name(damage));
    Text_printf(out, " at byte %" PRIu64 ": ", damage->offset);
    Text_add_foreign(out, damage->cause, strlen(damage->cause));
    if (rest.damaged > 1)
        Text_printf(out, "; and %zu more cannot be read", rest.damaged - 1);
    Text_add(out, "\n");
}

void Scope_print(Text *out, Selection selection, const char *option) {
    const Dump *dump = selection.dump;
    const Rest rest = rest_of(selection);
    if (selection.count < dump->values.count) {
        Report_label(out, "note");
        Text_add(out, "this is only about ");
        Scope_print_values(out, selection);
        Text_printf(out, " of %zu: `%s all` covers them all\n", dump->values.count, option);
    }
    if (rest.damaged > 0)
        print_damage(out, dump, rest);
    if (rest.gaps > 0) {
        Report_label(out, "note");
        Text_add(out, "the file also has ");
        Text_add_count(out, rest.gap_bytes, "byte");
        Text_add(out, " outside its values, in ");
        Text_add_count(out, rest.gaps, "gap");
        Text_add(out, ": see `info`\n");
    }
}

void Scope_write(Json *json, Selection selection) {
    const Rest rest = rest_of(selection);
    Json_open_object(json, "scope");
    Json_count(json, "first", selection.first);
    Json_count(json, "selected", selection.count);
    Json_count(json, "values", selection.dump->values.count);
    Json_count(json, "others_damaged", rest.damaged);
    Json_count(json, "gap_bytes", rest.gap_bytes);
    Json_close_object(json);
}

void Scope_print_gaps(Text *out, const Dump *dump, size_t most) {
    for (size_t i = 0; i < dump->gaps.count && i < most; i++) {
        const Gap gap = dump->gaps.at[i];
        Text_styled(out, STYLE_HEADING, "%s",
                    gap.offset == 0 && gap.value == NO_VALUE ? "prefix" : "gap");
        Text_printf(out, " at byte %" PRIu64 ", ", gap.offset);
        Text_add_count(out, gap.length, "byte");
        Text_add(out, ": ");
        if (gap.value != NO_VALUE)
            Text_styled(out, STYLE_BAD, "what remains of value %zu", gap.value);
        else if (!Text_add_quoted(out, dump->bytes.at + gap.offset, gap.length, GAP_BYTES_SHOWN))
            Text_add(out, "…");
        Text_add(out, "\n");
    }
    if (dump->gaps.count > most)
        Text_styled(out, STYLE_DIM, "… and %zu more gaps, which --json lists\n",
                    dump->gaps.count - most);
}

void Scope_write_gaps(Json *json, const Dump *dump) {
    Json_open_array(json, "gaps");
    for (size_t i = 0; i < dump->gaps.count; i++) {
        const Gap gap = dump->gaps.at[i];
        Json_open_object(json, NULL);
        Json_count(json, "offset", gap.offset);
        Json_count(json, "length", gap.length);
        if (gap.value != NO_VALUE)
            Json_count(json, "remains_of", gap.value);
        Json_close_object(json);
    }
    Json_close_array(json);
}
