/* Gathers the items from which a type is guessed. */
#include "diagnose/guess/guess.h"

enum {
    MOST_OF_A_LOOK = 3,
    FIELDS_LOOKED_AT = 6,
    /* The last places are kept for items that differ from all the others at the top. */
    KEPT_FOR_NEWS = 16,
};

static uint64_t outer_look(const Item *item) {
    if (item->kind == ITEM_BLOCK)
        return Table_pair(item->tag + 1U, (uint32_t)item->size);
    return 2U * item->kind + (item->kind == ITEM_INT && item->integer == 0);
}

/* That of the item, with those of its first fields. */
static uint64_t inner_look(const Sample *sample) {
    uint64_t look = outer_look(&sample->item);
    if (sample->item.kind != ITEM_BLOCK)
        return look;
    Fields fields = Value_fields(sample->value, &sample->item);
    for (Item field; fields.taken < FIELDS_LOOKED_AT && Fields_next(&fields, &field);)
        look = Hash_mix(look, outer_look(&field));
    return look;
}

void Samples_add(Samples *samples, Sample sample) {
    const size_t room = COUNT_OF(samples->at) - samples->count;
    const bool is_crowded = room <= KEPT_FOR_NEWS;
    const uint64_t look = is_crowded ? outer_look(&sample.item) : inner_look(&sample);
    const size_t most = is_crowded ? 1 : MOST_OF_A_LOOK;
    size_t alike = 0;
    for (size_t i = 0; i < samples->count && alike < most; i++)
        alike += look == (is_crowded ? outer_look(&samples->at[i].item) : samples->looks[i]);
    if (room == 0 || alike == most)
        return;
    samples->looks[samples->count] = look;
    samples->at[samples->count++] = sample;
}

typedef struct Collector {
    Samples *samples;
    Table hole_of_type; /* plus 1 */
} Collector;

static bool is_fault_elsewhere(void *context, Machine *machine, const Step *step) {
    Collector *collector = context;
    const uint64_t hole = Table_get(&collector->hole_of_type, step->goal.type->id);
    Value *value = Graph_value(Machine_problem(machine)->graph);
    if (hole > 0)
        Samples_add(&collector->samples[hole - 1],
                    (Sample){value, Value_item(value, step->goal.at)});
    return hole == 0 && step->match.fault != FAULT_MUTABLE_CLASH;
}

/* Each hole becomes a row of its own, at which its items fail. */
SetTally Samples_collect(Samples *samples, const ValueSet *values, Sampling sampling) {
    Collector collector = {.samples = samples};
    Arena *arena = Types_arena(sampling.types);
    for (uint32_t i = 0; i < sampling.hole_count; i++) {
        RowTag *tag = ARENA_NEW(arena, RowTag);
        tag->name = Arena_printf(arena, "hole %u", i);
        *sampling.holes[i] = (TypeExpr){.kind = EXPR_ROW, .tag_count = 1, .tags = tag};
        Table_put(&collector.hole_of_type,
                  Type_of_expr(sampling.types, sampling.holes[i], NULL, 0)->id, i + 1);
    }
    const SetTally result =
        ValueSet_tally(values, sampling.types, Type_of_expr(sampling.types, sampling.root, NULL, 0),
                       (Bounds){sampling.most_steps, is_fault_elsewhere, &collector});
    for (uint32_t i = 0; i < sampling.hole_count; i++)
        *sampling.holes[i] = (TypeExpr){.kind = EXPR_ANY};
    Table_free(&collector.hole_of_type);
    return result;
}
