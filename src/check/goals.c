/* The stack of goals. Fields are not stored: they are read from the bytes as their turn comes. */
#include "check/state.h"

#include "wire/foreign.h"

/* A listing stops looking after this many frames, as a deep stack may hold few goals. */
enum {
    MOST_FRAMES_LISTED = 4096
};

void Goals_push(Machine *machine, Frame frame) {
    VEC_RESERVE(machine->frames, 1);
    Machine_touch(machine, STORE_FRAMES, machine->frames.count);
    machine->frames.at[machine->frames.count++] = frame;
}

void Goals_bookmark(Machine *machine, const Item *item) {
    if (!Machine_awaits_cursor(machine))
        return;
    const Cursor after = Value_after(machine->value, item);
    Goals_push(machine,
               (Frame){.kind = FRAME_RESUME, .position = after.position, .index = after.next});
}

static Goal field_goal(const Frame *frame, Cursor at) {
    return (Goal){GOAL_ITEM,
                  at,
                  Form_field_type(frame->form, frame->index),
                  (Spot){frame->visit, frame->index},
                  NOT_SHARED,
                  NO_COMPONENT};
}

static Goal shared_goal(const Machine *machine, GoalKind kind, LetBinding binding) {
    const ObjectId object = Graph_shared_object(machine->problem.graph, binding.shared);
    const Record *record = &machine->records[binding.shared];
    const bool is_demanded = kind != GOAL_LET && record->leading_demand != 0;
    return (Goal){kind,
                  {Positions_get(machine->value->starts, object), object},
                  Types_by_id(machine->problem.types, record->type),
                  is_demanded ? machine->demands.at[record->leading_demand].spot
                              : (Spot){NO_VISIT, object},
                  binding.shared,
                  binding.component};
}

static const Type *body_type(const Machine *machine, ComponentId scope) {
    Graph *graph = machine->problem.graph;
    if (scope == WHOLE_VALUE)
        return machine->problem.type;
    if (Component_root_count(graph, scope) > 1)
        return NULL;
    return Types_by_id(machine->problem.types,
                       machine->records[Component_root(graph, scope, 0)].type);
}

/* A scope's lets, then its roots. False when only the blocks of its lets are left. */
static bool next_of_body(const Machine *machine, Frame *frame, Goal *goal) {
    Graph *graph = machine->problem.graph;
    LetBinding binding;
    if (frame->place != LETS_DONE &&
        Component_next_binding(graph, frame->component, &frame->place, &binding)) {
        *goal = shared_goal(machine, GOAL_LET, binding);
        goal->type = body_type(machine, frame->component);
        return true;
    }
    frame->place = LETS_DONE;
    if (frame->component == WHOLE_VALUE && frame->index == 0)
        *goal = (Goal){GOAL_ITEM, {0, 0}, machine->problem.type, {0, 0}, NOT_SHARED, NO_COMPONENT};
    else if (frame->index < Component_root_count(graph, frame->component))
        *goal = shared_goal(
            machine, GOAL_BLOCK,
            (LetBinding){Component_root(graph, frame->component, frame->index), frame->component});
    else
        return false;
    frame->index++;
    return true;
}

/* The second half of `let p = v in w`, once w is done and has left Γ̄′:
 *      Check(Γ̄′ \ {p}, Γ̄′(p), v)
 * This is that goal for the newest let among the first `env_size` entries. */
static Goal bound_goal(const Machine *machine, size_t env_size) {
    Graph *graph = machine->problem.graph;
    const SharedId newest = machine->env.at[env_size - 1];
    const ComponentId component = Component_rooted_at(graph, newest);
    if (component == NO_COMPONENT)
        return shared_goal(machine, GOAL_BLOCK, (LetBinding){newest, NO_COMPONENT});
    return shared_goal(machine, GOAL_FIX,
                       (LetBinding){Component_root(graph, component, 0), component});
}

/* The exit from `fix (r1, …, rn) = v`, once v is done and has left Γ̄′:
 *      Γ̄′ \ {r1, …, rn}  */
static void leave_fix(Machine *machine, ComponentId component) {
    machine->env.count -= Component_root_count(machine->problem.graph, component);
}

/* False when the scope is finished. */
static bool advance_in_scope(Machine *machine, Frame *frame) {
    Goal *goal = &machine->now.goal;
    Frame moved = *frame;
    if (next_of_body(machine, &moved, goal)) {
        Machine_touch(machine, STORE_FRAMES, machine->frames.count - 1);
        *frame = moved;
    } else if (machine->env.count > frame->env_base) {
        *goal = bound_goal(machine, machine->env.count);
    } else {
        leave_fix(machine, frame->component);
        return false;
    }
    machine->now.drift =
        goal->kind == GOAL_BLOCK ? machine->records[goal->shared].drift : DRIFT_NONE;
    return true;
}

void Goals_advance(Machine *machine) {
    Registers *now = &machine->now;
    for (; machine->frames.count > 0; machine->frames.count--) {
        Frame *frame = &VEC_LAST(machine->frames);
        now->height = frame->height;
        if (frame->kind == FRAME_FIELDS) {
            now->goal = field_goal(frame, now->cursor);
            now->drift = frame->drift;
            if (frame->index + 1 == frame->size) {
                machine->frames.count--;
            } else {
                Machine_touch(machine, STORE_FRAMES, machine->frames.count - 1);
                frame->index++;
            }
            return;
        }
        if (frame->kind == FRAME_RESUME)
            now->cursor = (Cursor){frame->position, frame->index};
        else if (advance_in_scope(machine, frame))
            return;
    }
    now->goal.kind = GOAL_NONE;
    now->height = 0;
    const bool is_in_doubt = now->unchecked > 0 || Foreign_is_guessed(machine->value);
    now->verdict = now->faults > 0 ? VERDICT_FAILS : is_in_doubt ? VERDICT_PARTIAL : VERDICT_FITS;
}

typedef struct Agenda {
    Machine *machine;
    Goal *goals;
    size_t count;
    size_t most;
    size_t env_size;
} Agenda;

static void list_fields(Agenda *agenda, Frame frame) {
    Value *value = agenda->machine->value;
    const Item block = Value_object(value, agenda->machine->visits.at[frame.visit].object);
    for (; frame.index < frame.size && agenda->count < agenda->most; frame.index++)
        agenda->goals[agenda->count++] =
            field_goal(&frame, Value_field(value, &block, frame.index).at);
}

static void list_scope(Agenda *agenda, Frame frame) {
    Graph *graph = agenda->machine->problem.graph;
    while (agenda->count < agenda->most &&
           next_of_body(agenda->machine, &frame, &agenda->goals[agenda->count]))
        agenda->count++;
    while (agenda->count < agenda->most && agenda->env_size > frame.env_base) {
        const Goal goal = bound_goal(agenda->machine, agenda->env_size);
        agenda->env_size -= goal.kind == GOAL_FIX ? Component_root_count(graph, goal.component) : 1;
        if (goal.kind != agenda->goals[0].kind || goal.shared != agenda->goals[0].shared)
            agenda->goals[agenda->count++] = goal;
    }
    agenda->env_size = frame.env_base - Component_root_count(graph, frame.component);
}

size_t Machine_goals(Machine *machine, Goal *goals, size_t most) {
    if (!machine->is_started)
        Machine_restart(machine);
    if (most == 0 || machine->now.goal.kind == GOAL_NONE)
        return 0;
    goals[0] = machine->now.goal;
    Agenda agenda = {machine, goals, 1, goals[0].kind == GOAL_RECHECK ? 1 : most,
                     machine->env.count};
    for (size_t i = 0;
         i < machine->frames.count && i < MOST_FRAMES_LISTED && agenda.count < agenda.most; i++) {
        const Frame frame = machine->frames.at[machine->frames.count - 1 - i];
        if (frame.kind == FRAME_FIELDS)
            list_fields(&agenda, frame);
        else if (frame.kind == FRAME_SCOPE)
            list_scope(&agenda, frame);
    }
    return agenda.count;
}
