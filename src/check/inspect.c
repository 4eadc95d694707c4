/* What can be asked of a machine where it stands. */
#include "check/state.h"

const Problem *Machine_problem(const Machine *machine) {
    return &machine->problem;
}

uint64_t Machine_step_count(const Machine *machine) {
    return machine->now.steps;
}

uint64_t Machine_total_steps(const Machine *machine) {
    return machine->total_steps;
}

Verdict Machine_verdict(const Machine *machine) {
    return machine->now.verdict;
}

uint32_t Machine_height(const Machine *machine) {
    return machine->now.height;
}

const Step *Machine_recent(const Machine *machine, uint64_t ago) {
    return Journal_step(machine, ago);
}

const Step *Machine_failure(const Machine *machine) {
    const Step *last = Journal_step(machine, 0);
    const bool has_failed =
        machine->now.verdict == VERDICT_FAILS && last != NULL && last->match.fault != FAULT_NONE;
    return has_failed ? last : NULL;
}

const Step *Machine_gave_up(const Machine *machine) {
    return machine->now.has_given_up ? &machine->gave_up : NULL;
}

size_t Machine_env_size(const Machine *machine) {
    return machine->env.count;
}

Entry Machine_env(const Machine *machine, size_t index) {
    return Machine_entry(machine, machine->env.at[index]);
}

Entry Machine_entry(const Machine *machine, SharedId shared) {
    if (machine->records == NULL || machine->records[shared].type == 0)
        return (Entry){shared, ENTRY_UNBOUND,
                       .type = Type_constant(machine->problem.types, TYPE_BOTTOM)};
    const Record *record = &machine->records[shared];
    return (Entry){shared,
                   FirstPass_state(machine, shared),
                   Types_by_id(machine->problem.types, record->type),
                   record->seen,
                   record->last_demand,
                   record->is_open};
}

const Demand *Machine_demand(const Machine *machine, uint32_t demand) {
    return &machine->demands.at[demand];
}

const Visit *Machine_visit(const Machine *machine, uint32_t visit) {
    return &machine->visits.at[visit];
}

/* A list's cell is entered from the tail of the cell before it, which its visit does not name. */
static Spot entrance_of(const Machine *machine, uint32_t number) {
    const Visit *visit = &machine->visits.at[number];
    for (uint32_t i = number; visit->run > 0 && i-- > 1;) {
        const Visit *earlier = &machine->visits.at[i];
        if (earlier->run + 1 == visit->run && earlier->form->kind == FORM_CONS &&
            earlier->from.visit == visit->from.visit && earlier->from.field == visit->from.field)
            return (Spot){i, 1};
    }
    return visit->from;
}

bool Machine_find_entrance(const Machine *machine, ObjectId object, const Type *type, Spot *spot) {
    const Type *unfolded = Type_unfold(machine->problem.types, type);
    for (uint32_t i = (uint32_t)machine->visits.count; i-- > 1;) {
        if (machine->visits.at[i].object == object &&
            machine->visits.at[i].form->type == unfolded) {
            *spot = entrance_of(machine, i);
            return true;
        }
    }
    return false;
}

const Type *Machine_block_type(const Machine *machine, ObjectId object) {
    const uint32_t *types = machine->block_types[machine->now.pass - 1];
    return types == NULL || object == NO_OBJECT
               ? NULL
               : Types_by_id(machine->problem.types, types[object]);
}

/* A step on an integer or a pointer is at work in the block that holds it. */
static ObjectId block_at_work(const Machine *machine, const Step *step) {
    const Rule rule = step->match.rule;
    const ObjectId object = Value_item(machine->value, step->goal.at).object;
    if (rule == RULE_LET || rule == RULE_RECHECK)
        return NO_OBJECT;
    if (object != NO_OBJECT && rule != RULE_SHARE && rule != RULE_BACK && rule != RULE_SEEN)
        return object;
    return step->goal.spot.visit == NO_VISIT ? object
                                             : machine->visits.at[step->goal.spot.visit].object;
}

BlockState Machine_block_state(const Machine *machine, ObjectId object) {
    const Step *last = Journal_step(machine, 0);
    if (last == NULL || object == NO_OBJECT)
        return BLOCK_UNREACHED;
    const bool is_over = machine->now.goal.kind == GOAL_NONE;
    if (block_at_work(machine, last) == object && (last->match.fault != FAULT_NONE || !is_over))
        return last->match.fault != FAULT_NONE ? BLOCK_FAILED : BLOCK_CURRENT;
    if (Machine_block_type(machine, object) != NULL)
        return BLOCK_CHECKED;
    const SharedId shared = Graph_shared_id(machine->problem.graph, object);
    const EntryState state =
        shared == NOT_SHARED ? ENTRY_UNBOUND : Machine_entry(machine, shared).state;
    return state == ENTRY_WAITING || state == ENTRY_OPEN ? BLOCK_WAITING : BLOCK_UNREACHED;
}

size_t Machine_unchecked_count(const Machine *machine) {
    return machine->unchecked.count - machine->now.first_unchecked;
}

const Unchecked *Machine_unchecked(const Machine *machine, size_t index) {
    return &machine->unchecked.at[machine->now.first_unchecked + index];
}

size_t Machine_layout_count(const Machine *machine) {
    return machine->layouts.count;
}

const Form *Machine_layout(const Machine *machine, size_t index) {
    return machine->layouts.at[index];
}
