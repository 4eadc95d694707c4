#include "diagnose/sizes/total.h"

static void add_group(SizeTotal *total, const Survey *survey, const Group *group,
                      const Text *model) {
    const uint64_t kind = Survey_kind(survey, group->example);
    if (Table_get(&total->kind_rows, kind) == 0) {
        VEC_PUSH(total->kinds, (SizeRow){Text_like(model), .order = total->kinds.count});
        Survey_print_kind(&VEC_LAST(total->kinds).name, survey, group->example);
        Table_put(&total->kind_rows, kind, total->kinds.count);
    }
    SizeRow *row = &total->kinds.at[Table_get(&total->kind_rows, kind) - 1];
    row->objects += group->count;
    row->words += group->own_words;
}

void SizeTotal_add(SizeTotal *total, const Survey *survey, const Text *name, size_t number) {
    VEC_PUSH(total->values, (SizeRow){Text_like(name), .order = number});
    SizeRow *row = &VEC_LAST(total->values);
    Text_append(&row->name, name);
    for (size_t i = 0; i < survey->groups.count; i++) {
        add_group(total, survey, &survey->groups.at[i], name);
        row->objects += survey->groups.at[i].count;
        row->words += survey->groups.at[i].own_words;
    }
    total->objects += row->objects;
    total->words += row->words;
    total->wire_bytes += survey->wire_bytes;
}

static int compare_rows(const void *left, const void *right) {
    const SizeRow *a = left;
    const SizeRow *b = right;
    if (a->words != b->words)
        return a->words > b->words ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static void print_rows(Text *out, const SizeTotal *total, SizeRows *rows, const char *title,
                       size_t most) {
    if (total->objects == 0)
        return;
    VEC_SORT(*rows, compare_rows);
    Text_styled(out, STYLE_HEADING, "\n%10s %6s %12s  %s\n", "memory", "share", "objects", title);
    for (size_t i = 0; i < rows->count && i < most; i++) {
        const SizeRow *row = &rows->at[i];
        Text cells[2] = {0};
        Sizes_print_bytes(&cells[0], row->words * sizeof(uint64_t));
        Text_add_number(&cells[1], row->objects);
        Text_add_right(out, &cells[0], 10);
        Text_printf(out, " %5.1f%%", 100.0 * (double)row->words / (double)total->words);
        Text_add_right(out, &cells[1], 13);
        Text_add(out, "  ");
        Text_append(out, &row->name);
        Text_add(out, "\n");
    }
    if (rows->count > most)
        Text_styled(out, STYLE_DIM, "%32s… %zu more\n", "", rows->count - most);
}

size_t SizeTotal_print(Text *out, SizeTotal *total, size_t most) {
    Text_add_count(out, total->values.count, "value");
    Text_add(out, ": ");
    Sizes_print_totals(out, total->objects, total->words, total->wire_bytes);
    Text_add(out, "\n");
    print_rows(out, total, &total->values, "by value", most);
    print_rows(out, total, &total->kinds, "by type, in all of them", most);
    return total->values.at[0].order;
}

static void free_rows(SizeRows *rows) {
    for (size_t i = 0; i < rows->count; i++)
        Text_free(&rows->at[i].name);
    VEC_FREE(*rows);
}

void SizeTotal_free(SizeTotal *total) {
    free_rows(&total->values);
    free_rows(&total->kinds);
    Table_free(&total->kind_rows);
}
