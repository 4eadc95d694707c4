/* The paper's rules for sharing and cycles. Those for integers and blocks are in match.c. */
#include "check/state.h"

#include "type/lattice.h"

static const Type *type_of(const Machine *machine, const Record *record) {
    Types *types = machine->problem.types;
    return record->type == 0 ? Type_constant(types, TYPE_BOTTOM) : Types_by_id(types, record->type);
}

EntryState FirstPass_state(const Machine *machine, SharedId shared) {
    const Record *record = &machine->records[shared];
    if (record->type == 0)
        return ENTRY_UNBOUND;
    if (record->slot >= machine->env.count || machine->env.at[record->slot] != shared)
        return ENTRY_DONE;
    return record->is_open ? ENTRY_OPEN : ENTRY_WAITING;
}

static Record *change(Machine *machine, SharedId shared) {
    Machine_touch(machine, STORE_RECORDS, shared);
    return &machine->records[shared];
}

/*  Γ̄ ⊕ {p : ⊥}  */
static void bind(Machine *machine, SharedId shared) {
    const Type *bottom = Type_constant(machine->problem.types, TYPE_BOTTOM);
    *change(machine, shared) = (Record){.type = bottom->id, .slot = (uint32_t)machine->env.count};
    VEC_RESERVE(machine->env, 1);
    Machine_touch(machine, STORE_ENV, machine->env.count);
    machine->env.at[machine->env.count++] = shared;
    machine->step.after = bottom;
}

static Record *add_demand(Machine *machine, SharedId shared, bool is_back) {
    Step *step = &machine->step;
    Record *record = change(machine, shared);
    record->seen++;
    if (machine->keeps_places) {
        VEC_PUSH(machine->demands, (Demand){step->number, step->goal.type, step->goal.spot,
                                            record->last_demand, is_back});
        record->last_demand = (uint32_t)machine->demands.count - 1;
    }
    step->shared = shared;
    step->before = step->after = type_of(machine, record);
    return record;
}

/*  Γ̄ ⊗ {p : τ}  */
static void anti_unify_demand(Machine *machine, SharedId shared) {
    Step *step = &machine->step;
    Record *record = add_demand(machine, shared, false);
    const Type *demand = step->goal.type;
    Drift drift = machine->now.drift;
    step->after = demand;
    if (step->before != demand && step->before->kind != TYPE_BOTTOM) {
        step->after = Type_anti_unify(machine->problem.types, step->before, demand);
        step->made_top = Type_clashes(machine->problem.types, step->before, demand);
        const bool is_mixed =
            !step->made_top && step->after != demand && step->after != step->before;
        if (drift != DRIFT_MIXED)
            drift = is_mixed ? DRIFT_MIXED : DRIFT_GENERALISED;
    }
    if (step->after == demand && step->after != step->before)
        record->leading_demand = record->last_demand;
    record->type = step->after->id;
    if (drift > record->drift)
        record->drift = drift & 3U;
}

/*  Check(Γ̄, τ, p) = (p, Γ̄ ⊗ {p : τ})  */
static void rule_share(Machine *machine, const Item *pointer, SharedId shared) {
    machine->step.match.rule = RULE_SHARE;
    anti_unify_demand(machine, shared);
    Step_pass_over(machine, pointer);
}

/*  Check(Γ̄, τ, r) = if τ ≼ Γ̄(r) then (r, Γ̄) else Failure  */
static void rule_back(Machine *machine, const Item *pointer, SharedId shared) {
    Step *step = &machine->step;
    step->match.rule = RULE_BACK;
    step->component = Component_rooted_at(machine->problem.graph, shared);
    (void)add_demand(machine, shared, true);
    if (Type_is_instance(machine->problem.types, step->goal.type, step->before))
        Step_pass_over(machine, pointer);
    else
        Step_fail(machine, pointer, (Match){.rule = RULE_BACK, .fault = FAULT_INSTANCE});
}

/*  Check(Γ̄, τ, let (p1, …, pn) = v in w) =
 *      Check(Γ̄ ⊕ {pi : ⊥}, τ, w), giving Γ̄′; then Check(Γ̄′ \ {pi}, (Γ̄′(p1), …, Γ̄′(pn)), v)
 * The second half is bound_goal, in goals.c. */
static void rule_let(Machine *machine, const Goal *goal) {
    Graph *graph = machine->problem.graph;
    machine->step.match.rule = RULE_LET;
    if (goal->component == NO_COMPONENT)
        bind(machine, goal->shared);
    else
        for (uint32_t i = 0; i < Component_root_count(graph, goal->component); i++)
            bind(machine, Component_root(graph, goal->component, i));
    Goals_advance(machine);
}

/*  Check(Γ̄, (τ1, …, τn), fix (r1, …, rn) = v) = Check(Γ̄ ⊕ {ri : τi}, (τ1, …, τn), v)
 * Each ri takes over the entry in which the demands from outside were gathered.
 * The exit is leave_fix, in goals.c. */
static void rule_fix(Machine *machine, ComponentId component) {
    Graph *graph = machine->problem.graph;
    Step *step = &machine->step;
    step->match.rule = RULE_FIX;
    step->component = component;
    step->after = type_of(machine, &machine->records[step->shared]);
    for (uint32_t i = 0; i < Component_root_count(graph, component); i++)
        change(machine, Component_root(graph, component, i))->is_open = true;
    Goals_push(machine, (Frame){.kind = FRAME_SCOPE,
                                .component = component,
                                .env_base = (uint32_t)machine->env.count,
                                .height = (machine->now.height + 1) & HIGHEST_HEIGHT});
    Goals_advance(machine);
}

/* The paper has no _, so there every shared block gets its demands before its turn. Here one may
 * have been passed over at ⊥. It then takes the first demand that comes, and is checked at once. */
static void adopt(Machine *machine, const Item *pointer, SharedId shared) {
    anti_unify_demand(machine, shared);
    Step_conclude(
        machine, pointer,
        Match_item(machine->problem.types, machine->value, pointer, machine->step.goal.type));
}

/* After an adoption its scope may not be open yet, and the step must not depend on that. */
static ComponentId component_rooted_at(Graph *graph, SharedId shared) {
    if (Component_rooted_at(graph, shared) == NO_COMPONENT)
        (void)Component_of(graph, Graph_shared_object(graph, shared), UINT32_MAX);
    return Component_rooted_at(graph, shared);
}

static void step_on_pointer(Machine *machine, const Item *pointer) {
    Graph *graph = machine->problem.graph;
    const SharedId shared = Graph_shared_id(graph, pointer->object);
    const EntryState state = FirstPass_state(machine, shared);
    const ComponentId component =
        state == ENTRY_UNBOUND ? component_rooted_at(graph, shared) : NO_COMPONENT;
    if (state == ENTRY_WAITING) {
        rule_share(machine, pointer, shared);
    } else if (component != NO_COMPONENT && Component_is_inline(graph, component)) {
        Goals_bookmark(machine, pointer);
        bind(machine, shared);
        anti_unify_demand(machine, shared);
        rule_fix(machine, component);
    } else if (type_of(machine, &machine->records[shared])->kind == TYPE_BOTTOM) {
        adopt(machine, pointer, shared);
    } else {
        rule_back(machine, pointer, shared);
    }
}

/* A wrapper comes off before a demand is made, and a type that says nothing makes none. */
static bool makes_demand(Machine *machine, const Item *pointer, const Type *type) {
    if (Shape_of(machine->problem.types, type)->kind == SHAPE_DATA)
        return true;
    const Match match = Match_item(machine->problem.types, machine->value, pointer, type);
    if (match.fault != FAULT_NONE)
        return true;
    return match.form != NULL ? !Form_is_wrapper(match.form)
                              : match.rule != RULE_ANY && !match.is_unchecked;
}

void FirstPass_step(Machine *machine) {
    Step *step = &machine->step;
    const Goal *goal = &step->goal;
    if (goal->kind == GOAL_LET) {
        rule_let(machine, goal);
        return;
    }
    if (goal->kind == GOAL_FIX) {
        step->before = goal->type;
        rule_fix(machine, goal->component);
        return;
    }
    const Item item = Value_item(machine->value, goal->at);
    if (goal->kind == GOAL_BLOCK) {
        step->before = step->after = goal->type;
        /*  Γ̄′ \ {p}  */
        machine->env.count -= FirstPass_state(machine, goal->shared) == ENTRY_WAITING;
    } else if (Value_is_shared(machine->value, item.object) &&
               makes_demand(machine, &item, goal->type)) {
        step_on_pointer(machine, &item);
        return;
    }
    Step_conclude(machine, &item,
                  Match_item(machine->problem.types, machine->value, &item, goal->type));
}
