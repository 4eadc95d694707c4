/* The rules that depend on which release of OCaml reads the value. One release must load all its
 * bytes, and know all the layouts that it uses. */
#include "check/state.h"

#include "check/invariant.h"

Release Problem_release(const Problem *problem) {
    return problem->allows_any_release ? RELEASE_UNNAMED
                                       : Decls_release(Types_decls(problem->types));
}

static Releases readers_despite(const Machine *machine, Concerns concerns) {
    const Release release = Problem_release(&machine->problem);
    return Releases_common(machine->problem.allows_any_release ? RELEASES_ALL
                                                               : Releases_of_reader(release),
                           Concerns_readers(concerns, release));
}

/* One that is enough by itself; or else the one that contradicts those before it. */
Concern Machine_obstacle(const Machine *machine) {
    const Concerns all = machine->value->concerns;
    for (Concern concern = 0; concern < CONCERN_COUNT; concern++)
        if (Releases_are_empty(readers_despite(machine, all & Concern_if(true, concern))))
            return concern;
    Concern last = 0;
    while (last < CONCERN_COUNT &&
           !Releases_are_empty(readers_despite(machine, all & (Concern_if(true, last + 1) - 1))))
        last++;
    return last;
}

Cursor Machine_obstacle_place(const Machine *machine) {
    return machine->obstacle_place;
}

bool Reader_begin(Machine *machine) {
    Registers *now = &machine->now;
    now->readers = readers_despite(machine, machine->value->concerns);
    if (!Releases_are_empty(now->readers))
        return true;
    machine->obstacle_place = Concern_first_item(machine->value, Machine_obstacle(machine));
    now->goal = (Goal){GOAL_ITEM,
                       machine->obstacle_place,
                       Type_constant(machine->problem.types, TYPE_ANY),
                       OBSTACLE_SPOT,
                       NOT_SHARED,
                       NO_COMPONENT};
    now->height = 1;
    return false;
}

/* Nothing can be checked beyond it, even by a run that goes past faults. */
void Reader_refuse(Machine *machine) {
    machine->step.match = (Match){.rule = RULE_LOAD, .fault = FAULT_LOAD};
    machine->now.faults++;
    Goals_advance(machine);
}

/* Every pointer to a block comes through its layout, so the answer is remembered. */
static bool keeps_invariants(Machine *machine, const Item *item, const Form *layout) {
    Types *types = machine->problem.types;
    const uint64_t key = Table_pair(item->object, layout->type->id);
    if (Shape_of(types, layout->type)->definition->invariant != INVARIANT_DYNARRAY ||
        !Value_is_shared(machine->value, item->object))
        return Invariant_broken(types, machine->value, item, layout) == NULL;
    if (Table_get(&machine->sound_blocks, key) == 0 &&
        Invariant_broken(types, machine->value, item, layout) != NULL)
        return false;
    Table_put(&machine->sound_blocks, key, 1);
    return true;
}

static void note_layout(Machine *machine, const Form *layout) {
    for (size_t i = 0; i < machine->layouts.count; i++)
        if (machine->layouts.at[i]->constructor == layout->constructor)
            return;
    VEC_PUSH(machine->layouts, layout);
}

Fault Reader_take_layout(Machine *machine, const Item *item, const Form *layout) {
    const Releases releases = layout->constructor->releases;
    if (!Releases_include(releases, RELEASES_ALL))
        note_layout(machine, layout);
    if (!Releases_overlap(machine->now.readers, releases))
        return FAULT_RELEASE;
    if (!keeps_invariants(machine, item, layout))
        return FAULT_INVARIANT;
    machine->now.readers = Releases_common(machine->now.readers, releases);
    return FAULT_NONE;
}

Releases Machine_readers(const Machine *machine) {
    return machine->now.readers;
}
