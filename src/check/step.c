/* What both passes do with an item once Match has judged it. */
#include "check/state.h"

static uint32_t add_visit(Machine *machine, const Item *item, const Form *form) {
    return machine->keeps_places
               ? Machine_add_visit(machine, form, machine->step.goal.spot, item->object)
               : 0;
}

static void note_unchecked(Machine *machine) {
    const Goal *goal = &machine->step.goal;
    size_t number =
        Table_get(&machine->unchecked_index, Table_pair(machine->now.pass, goal->type->id));
    if (number <= machine->now.first_unchecked || number > machine->unchecked.count ||
        machine->unchecked.at[number - 1].type != goal->type) {
        VEC_PUSH(machine->unchecked, (Unchecked){goal->type, 0, goal->spot, goal->at});
        number = machine->unchecked.count;
        Table_put(&machine->unchecked_index, Table_pair(machine->now.pass, goal->type->id), number);
        machine->last_news = machine->now.steps;
    }
    Machine_touch(machine, STORE_UNCHECKED_COUNTS, number - 1);
    machine->unchecked.at[number - 1].count++;
    machine->now.unchecked++;
}

static void note_checked(Machine *machine, ObjectId object) {
    const uint8_t pass = machine->now.pass;
    uint32_t *types = machine->block_types[pass - 1];
    if (object != NO_OBJECT && types != NULL && types[object] == 0) {
        Machine_touch(machine, pass == 1 ? STORE_FIRST_PASS_TYPES : STORE_SECOND_PASS_TYPES,
                      object);
        types[object] = machine->step.goal.type->id;
    }
}

void Step_pass_over(Machine *machine, const Item *item) {
    if (Machine_awaits_cursor(machine))
        machine->now.cursor = Value_after(machine->value, item);
    Goals_advance(machine);
}

static void unwrap(Machine *machine, const Item *item, const Form *form) {
    machine->now.goal.type = form->types[0];
    machine->now.goal.spot = (Spot){add_visit(machine, item, form), 0};
    machine->now.height++;
}

static void enter(Machine *machine, const Item *item, const Form *form) {
    if (item->is_reference)
        Goals_bookmark(machine, item);
    machine->now.cursor = (Cursor){item->payload, item->object + 1};
    Goals_push(machine, (Frame){.kind = FRAME_FIELDS,
                                .form = form,
                                .size = (uint32_t)item->size,
                                .visit = add_visit(machine, item, form),
                                .height = (machine->now.height + 1) & HIGHEST_HEIGHT,
                                .drift = machine->now.drift & 3U});
    Goals_advance(machine);
}

/* A failure says something about the value only if the type is still the one that was demanded. */
static bool is_due_to_sharing(const Machine *machine, Fault fault) {
    return fault == FAULT_INSTANCE || machine->now.drift == DRIFT_MIXED ||
           (machine->now.drift == DRIFT_GENERALISED && machine->step.goal.type->holds_top);
}

void Step_fail(Machine *machine, const Item *item, Match match) {
    Registers *now = &machine->now;
    machine->step.match = match;
    if (match.fault == FAULT_MUTABLE_TOP && match.form != NULL)
        machine->step.field = Form_mutable_top(match.form);
    if (now->pass == 1 && machine->problem.rules == RULES_OCAML &&
        is_due_to_sharing(machine, match.fault)) {
        machine->gave_up = machine->step;
        now->has_given_up = true;
        now->goal =
            (Goal){GOAL_RECHECK, {0, 0}, machine->problem.type, {0, 0}, NOT_SHARED, NO_COMPONENT};
        now->height = 1;
        return;
    }
    now->faults++;
    const Bounds *bounds = &machine->bounds;
    if (machine->problem.goes_past_faults && now->pass == 2 &&
        (bounds->stops == NULL || !bounds->stops(bounds->context, machine, &machine->step))) {
        Step_pass_over(machine, item);
        return;
    }
    now->goal.kind = GOAL_NONE;
    now->height = 0;
    now->verdict = VERDICT_FAILS;
}

void Step_conclude(Machine *machine, const Item *item, Match match) {
    if (match.fault == FAULT_NONE && match.form != NULL && match.form->kind == FORM_LAYOUT)
        match.fault = Reader_take_layout(machine, item, match.form);
    if (match.fault != FAULT_NONE) {
        Step_fail(machine, item, match);
        return;
    }
    machine->step.match = match;
    machine->now.trivial += match.rule == RULE_ANY;
    if (match.is_unchecked)
        note_unchecked(machine);
    if (match.form != NULL && Form_is_wrapper(match.form)) {
        unwrap(machine, item, match.form);
    } else if (Match_enters(match, item)) {
        note_checked(machine, item->object);
        enter(machine, item, match.form);
    } else {
        if (machine->keeps_places && match.rule != RULE_ANY && !match.is_unchecked)
            note_checked(machine, item->object);
        Step_pass_over(machine, item);
    }
}

void Step_make(Machine *machine) {
    Registers *now = &machine->now;
    machine->step = (Step){.number = ++now->steps,
                           .pass = now->pass,
                           .height = now->height,
                           .goal = now->goal,
                           .shared = now->goal.shared,
                           .component = now->goal.component};
    if (now->goal.kind == GOAL_RECHECK) {
        machine->step.pass = 2;
        machine->step.match.rule = RULE_RECHECK;
        SecondPass_begin(machine);
    } else if (Releases_are_empty(now->readers)) {
        Reader_refuse(machine);
    } else if (now->pass == 1) {
        FirstPass_step(machine);
    } else {
        SecondPass_step(machine);
    }
    const bool is_in_doubt = machine->step.match.is_unchecked || now->goal.kind == GOAL_NONE;
    if (is_in_doubt && !Types_are_sound(machine->problem.types, NULL)) {
        now->goal.kind = GOAL_NONE;
        now->verdict = VERDICT_PENDING;
    }
}
