/* Each block once for each distinct type demanded of it, depth first, with no Γ̄. */
#include "check/state.h"

#include "type/compare.h"
#include "type/lattice.h"
#include "type/regular.h"

/* When the demands on a shared block are generalised. Under a non-regular type: once one pointer
 * has asked for a deeper type so many times running, or there are so many for each pointer. Under
 * any type: once there are so many more than pointers, which takes exponential unfolding. */
enum {
    LONGEST_STREAK = 2,
    MOST_DEMANDS_PER_POINTER = 64,
    MOST_SURPLUS_DEMANDS = 4096,
    MOST_DEEPENINGS = 64 /* of a widened type */
};

void SecondPass_begin(Machine *machine) {
    if (machine->block_types[1] == NULL)
        machine->block_types[1] = NEW_ARRAY(uint32_t, machine->value->object_count);
    Registers *now = &machine->now;
    machine->frames.count = machine->env.count = 0;
    now->goal = (Goal){GOAL_ITEM, {0, 0}, machine->problem.type, {0, 0}, NOT_SHARED, NO_COMPONENT};
    now->pass = 2;
    now->height = 1;
    now->drift = DRIFT_NONE;
    now->unchecked = 0;
    now->first_unchecked = (uint32_t)machine->unchecked.count;
    (void)Reader_begin(machine);
}

static const Extra *extra_at(const Machine *machine, uint64_t number) {
    return number == 0 ? NULL : &machine->extras.at[number - 1];
}

static const Extra *latest_extra(const Machine *machine, ObjectId object) {
    return extra_at(machine, Table_get(&machine->latest_extra, object));
}

static const Type *first_type(const Machine *machine, ObjectId object) {
    return Types_by_id(machine->problem.types, machine->block_types[1][object]);
}

static bool was_met(const Machine *machine, ObjectId object, const Type *type) {
    return machine->block_types[1][object] == type->id ||
           Table_get(&machine->extra_types, Table_pair(object, type->id)) != 0;
}

static const Form *form_at(Machine *machine, const Item *block, const Type *type) {
    const Match match = Match_item(machine->problem.types, machine->value, block, type);
    return Match_enters(match, block) ? match.form : NULL;
}

/* The block's demands, summed up with the current one. */
static Extra next_extra(Machine *machine, const Item *block, const Form *form) {
    const Type *type = machine->step.goal.type;
    const Extra *latest = latest_extra(machine, block->object);
    Extra extra = {.type = type,
                   .pointer = block->at.position,
                   .object = block->object,
                   .count = 2,
                   .has_mutable = form->has_mutable};
    if (latest == NULL) {
        const Form *first = form_at(machine, block, first_type(machine, block->object));
        extra.has_mutable |= first != NULL && first->has_mutable;
        return extra;
    }
    extra.previous = (uint32_t)(latest - machine->extras.at) + 1;
    extra.count = latest->count + 1;
    extra.has_mutable |= latest->has_mutable;
    extra.is_widened = latest->is_widened;
    if (latest->pointer == extra.pointer && type->depth > latest->type->depth)
        extra.streak = latest->streak + 1;
    return extra;
}

static void add_extra(Machine *machine, Extra extra) {
    VEC_PUSH(machine->extras, extra);
    Table_put(&machine->extra_types, Table_pair(extra.object, extra.type->id), 1);
    Table_put(&machine->latest_extra, extra.object, machine->extras.count);
}

void SecondPass_count_extras(Machine *machine, size_t count) {
    while (machine->extras.count < count)
        add_extra(machine, machine->extras.at[machine->extras.count]);
    while (machine->extras.count > count) {
        const Extra extra = VEC_POP(machine->extras);
        Table_put(&machine->extra_types, Table_pair(extra.object, extra.type->id), 0);
        Table_put(&machine->latest_extra, extra.object, extra.previous);
    }
}

static bool keeps_growing(Machine *machine, const Extra *extra) {
    if (extra->is_widened)
        return true;
    if (!Value_is_shared(machine->value, extra->object) ||
        (extra->streak < LONGEST_STREAK && extra->count <= MOST_DEMANDS_PER_POINTER))
        return false;
    const bool can_grow = Type_can_grow(machine->problem.types, extra->type);
    if (can_grow && (extra->streak >= LONGEST_STREAK || extra->count > MOST_SURPLUS_DEMANDS))
        return true;
    const uint64_t pointers = Graph_referrer_count(machine->problem.graph, extra->object);
    return extra->count >
           (can_grow ? pointers * MOST_DEMANDS_PER_POINTER : pointers + MOST_SURPLUS_DEMANDS);
}

/* The ∧ of the demands with this head. One that was widened already stands for all before it. */
static const Type *generalise(Machine *machine, const Extra *extra) {
    Types *types = machine->problem.types;
    const Type *general = extra->type;
    for (const Extra *earlier = extra_at(machine, extra->previous); earlier != NULL;
         earlier = extra_at(machine, earlier->previous)) {
        if (!Type_same_head(earlier->type, general))
            continue;
        general = Type_anti_unify(types, general, earlier->type);
        if (!earlier->is_widened)
            continue;
        /* _ ∧ τ is τ, so under a non-regular type a _ could be deepened for ever. */
        const bool is_endless = extra->count > MOST_DEEPENINGS &&
                                general->depth > earlier->type->depth &&
                                general->depth > MOST_DEEPENINGS && Type_can_grow(types, general);
        return is_endless ? Type_anti_unify_strictly(types, general, earlier->type) : general;
    }
    const Type *first = first_type(machine, extra->object);
    return Type_same_head(first, general) ? Type_anti_unify(types, general, first) : general;
}

/* If either demand makes a field mutable, both must give it the same type. */
static Agreement compare_mutable_fields(Machine *machine, const Item *block, const Form *form,
                                        const Type *earlier) {
    const Form *other = form_at(machine, block, earlier);
    Agreement worst = AGREEMENT_YES;
    if (other == NULL)
        return worst;
    const uint64_t count = Form_is_array(form) && Form_is_array(other) ? 1 : block->size;
    for (uint32_t i = 0; i < count && worst != AGREEMENT_NO; i++) {
        if (!Form_is_mutable(form, i) && !Form_is_mutable(other, i))
            continue;
        const Agreement agreement = Compare_types(machine->problem.types, Form_field_type(form, i),
                                                  Form_field_type(other, i));
        if (agreement > worst) {
            worst = agreement;
            machine->step.field = i;
            machine->step.before = earlier;
        }
    }
    return worst;
}

static Match rule_mutable(Machine *machine, const Item *block, Match match, const Extra *extra) {
    Agreement worst =
        compare_mutable_fields(machine, block, match.form, first_type(machine, block->object));
    for (const Extra *earlier = extra_at(machine, extra->previous);
         earlier != NULL && worst != AGREEMENT_NO; earlier = extra_at(machine, earlier->previous)) {
        const Agreement agreement =
            compare_mutable_fields(machine, block, match.form, earlier->type);
        worst = agreement > worst ? agreement : worst;
    }
    if (worst == AGREEMENT_NO)
        return (Match){.rule = RULE_MUTABLE, .fault = FAULT_MUTABLE_CLASH, .form = match.form};
    match.is_unchecked |= worst == AGREEMENT_MAYBE;
    return match;
}

static void rule_widen(Machine *machine, const Type *general) {
    Step *step = &machine->step;
    step->match.rule = RULE_WIDEN;
    step->before = step->goal.type;
    step->after = general;
    step->made_top = true;
    machine->now.goal.type = general;
    machine->now.is_widened = true;
}

static void meet_again(Machine *machine, const Item *block, Match match, bool is_widened) {
    Extra extra = next_extra(machine, block, match.form);
    if (!is_widened && keeps_growing(machine, &extra)) {
        const Type *general = generalise(machine, &extra);
        is_widened = true;
        if (general != extra.type) {
            rule_widen(machine, general);
            return;
        }
    }
    extra.is_widened |= is_widened;
    if (extra.has_mutable)
        match = rule_mutable(machine, block, match, &extra);
    if (match.fault == FAULT_NONE)
        add_extra(machine, extra);
    Step_conclude(machine, block, match);
}

void SecondPass_step(Machine *machine) {
    const Goal *goal = &machine->step.goal;
    const bool is_widened = machine->now.is_widened;
    machine->now.is_widened = false;
    const Item item = Value_item(machine->value, goal->at);
    const Match match = Match_item(machine->problem.types, machine->value, &item, goal->type);
    if (!Match_enters(match, &item) || machine->block_types[1][item.object] == 0) {
        Step_conclude(machine, &item, match);
    } else if (was_met(machine, item.object, goal->type)) {
        machine->step.match.rule = RULE_SEEN;
        Step_pass_over(machine, &item);
    } else {
        meet_again(machine, &item, match, is_widened);
    }
}
