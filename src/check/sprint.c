/* The commonest steps in one tight loop, straight from the bytes.
 *
 * It only ever accepts, by the same shapes as Match, and leaves the machine just as those steps
 * would. Anything else, every fault included, is left to Step_make. */
#include "check/state.h"

#include "wire/code.h"

/* The goal, kept out of the machine so that it can live in registers. */
typedef struct Sprint {
    Machine *machine;
    const Value *value;
    uint32_t *block_types;
    bool is_first_pass;
    bool keeps_places;
    Cursor at;
    const Type *type;
    Spot spot;
    uint32_t height;
    uint32_t drift;
} Sprint;

ALWAYS_INLINE bool accepts_integer(const Shape *shape, uint64_t integer) {
    if (shape->kind == SHAPE_INT)
        return shape->lowest == INT64_MIN || integer <= UINT8_MAX;
    return shape->kind == SHAPE_DATA && integer < shape->constant_count &&
           shape->constants[integer].is_plain;
}

ALWAYS_INLINE bool accepts_leaf(const Shape *shape, HeadKind kind) {
    return (kind == HEAD_STRING && shape->kind == SHAPE_STRING) ||
           (kind == HEAD_FLOAT && shape->kind == SHAPE_FLOAT);
}

ALWAYS_INLINE bool accepts_reference(const Sprint *sprint, const Shape *shape, uint64_t operand) {
    const Value *value = sprint->value;
    const ObjectId target = Value_target(value, operand, sprint->at.next);
    if (shape->kind == SHAPE_DATA || shape->kind == SHAPE_ARRAY)
        return sprint->block_types[target] == sprint->type->id;
    return (!sprint->keeps_places || sprint->block_types[target] != 0) &&
           accepts_leaf(shape, Head_read(value->body + Positions_get(value->starts, target)).kind);
}

ALWAYS_INLINE const Form *plain_form(const Shape *shape, Head head) {
    if ((shape->kind != SHAPE_DATA && shape->kind != SHAPE_ARRAY) || head.tag >= shape->block_count)
        return NULL;
    const Form *form = &shape->blocks[head.tag];
    const bool is_sized =
        shape->kind == SHAPE_ARRAY ? head.operand > 0 : head.operand == form->size;
    return is_sized && form->is_plain ? form : NULL;
}

/* Whether the next object is one that no rule for sharing concerns. */
ALWAYS_INLINE bool is_fresh(const Sprint *sprint) {
    return sprint->is_first_pass ? !Value_is_shared(sprint->value, sprint->at.next)
                                 : sprint->block_types[sprint->at.next] == 0;
}

ALWAYS_INLINE void take_object(Sprint *sprint, bool is_block) {
    const bool is_noted = sprint->keeps_places || (is_block && !sprint->is_first_pass);
    if (is_noted && (!sprint->is_first_pass || sprint->block_types[sprint->at.next] == 0))
        sprint->block_types[sprint->at.next] = sprint->type->id;
    sprint->at.next++;
}

ALWAYS_INLINE void enter(Sprint *sprint, const Form *form, uint32_t size) {
    const uint32_t visit = sprint->keeps_places ? Machine_add_visit(sprint->machine, form,
                                                                    sprint->spot, sprint->at.next)
                                                : 0;
    take_object(sprint, true);
    VEC_PUSH(sprint->machine->frames, (Frame){.kind = FRAME_FIELDS,
                                              .form = form,
                                              .size = size,
                                              .visit = visit,
                                              .height = (sprint->height + 1) & HIGHEST_HEIGHT,
                                              .drift = sprint->drift & 3U});
}

/* False, with nothing changed, if the goal needs a real step. */
ALWAYS_INLINE bool take_item(Sprint *sprint) {
    const Shape *shape = sprint->type->shape;
    if (shape == NULL)
        return false;
    const Head head = Head_read(sprint->value->body + sprint->at.position);
    if (head.kind == HEAD_BLOCK) {
        const Form *form = plain_form(shape, head);
        if (form == NULL || !is_fresh(sprint))
            return false;
        enter(sprint, form, (uint32_t)head.operand);
    } else if (head.kind == HEAD_INT) {
        if (!accepts_integer(shape, head.operand))
            return false;
    } else if (head.kind == HEAD_REFERENCE) {
        if (sprint->is_first_pass || !accepts_reference(sprint, shape, head.operand))
            return false;
    } else if (accepts_leaf(shape, head.kind) && is_fresh(sprint)) {
        sprint->at.position += Head_payload_length(head);
        take_object(sprint, false);
    } else {
        return false;
    }
    sprint->at.position += head.length;
    return true;
}

ALWAYS_INLINE void run(Machine *machine, uint64_t last_step, bool is_first_pass,
                       bool keeps_places) {
    Registers *now = &machine->now;
    Sprint sprint = {machine,        machine->value, machine->block_types[is_first_pass ? 0 : 1],
                     is_first_pass,  keeps_places,   now->goal.at,
                     now->goal.type, now->goal.spot, now->height,
                     now->drift};
    uint64_t steps = now->steps;
    while (take_item(&sprint)) {
        if (++steps >= last_step || !Machine_awaits_cursor(machine)) {
            now->steps = steps;
            now->cursor = sprint.at;
            Goals_advance(machine);
            return;
        }
        Frame *frame = &VEC_LAST(machine->frames);
        sprint.type = Form_field_type(frame->form, frame->index);
        sprint.spot = (Spot){frame->visit, frame->index};
        sprint.height = frame->height;
        sprint.drift = frame->drift;
        machine->frames.count -= ++frame->index == frame->size;
    }
    now->steps = steps;
    now->height = sprint.height;
    now->drift = (uint8_t)sprint.drift;
    now->goal.at = sprint.at;
    now->goal.type = sprint.type;
    now->goal.spot = sprint.spot;
}

/* The loop of a batch check is compiled apart, with its two choices made. */
void Sprint_run(Machine *machine, uint64_t last_step) {
    if (machine->now.goal.kind != GOAL_ITEM || machine->now.is_widened)
        return;
    if (machine->now.pass == 2 && !machine->keeps_places)
        run(machine, last_step, false, false);
    else
        run(machine, last_step, machine->now.pass == 1, machine->keeps_places);
}
