/* The second pass's commonest steps in one tight loop, straight from the bytes.
 *
 * It only ever accepts, by the same shapes as Match, and leaves the machine just as those steps
 * would. Anything else, every fault included, is left to Step_make. */
#include "check/state.h"

#include "wire/code.h"

typedef struct Sprint {
    Machine *machine;
    const Value *value;
    uint32_t *block_types;
    Cursor at;
    const Type *type;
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
    return accepts_leaf(shape, Head_read(value->body + Positions_get(value->starts, target)).kind);
}

ALWAYS_INLINE const Form *plain_form(const Shape *shape, Head head) {
    if ((shape->kind != SHAPE_DATA && shape->kind != SHAPE_ARRAY) || head.tag >= shape->block_count)
        return NULL;
    const Form *form = &shape->blocks[head.tag];
    const bool is_sized =
        shape->kind == SHAPE_ARRAY ? head.operand > 0 : head.operand == form->size;
    return is_sized && form->is_plain ? form : NULL;
}

/* False, with nothing changed, if the goal needs a real step. */
ALWAYS_INLINE bool take_item(Sprint *sprint, uint32_t height) {
    const Shape *shape = sprint->type->shape;
    if (shape == NULL)
        return false;
    const Head head = Head_read(sprint->value->body + sprint->at.position);
    if (head.kind == HEAD_BLOCK) {
        const Form *form = plain_form(shape, head);
        if (form == NULL || sprint->block_types[sprint->at.next] != 0)
            return false;
        sprint->block_types[sprint->at.next++] = sprint->type->id;
        VEC_PUSH(sprint->machine->frames, (Frame){.kind = FRAME_FIELDS,
                                                  .form = form,
                                                  .size = (uint32_t)head.operand,
                                                  .height = (height + 1) & HIGHEST_HEIGHT});
    } else if (head.kind == HEAD_INT) {
        if (!accepts_integer(shape, head.operand))
            return false;
    } else if (head.kind == HEAD_REFERENCE) {
        if (!accepts_reference(sprint, shape, head.operand))
            return false;
    } else if (accepts_leaf(shape, head.kind)) {
        sprint->at.position += Head_payload_length(head);
        sprint->at.next++;
    } else {
        return false;
    }
    sprint->at.position += head.length;
    return true;
}

void Sprint_run(Machine *machine, uint64_t last_step) {
    Registers *now = &machine->now;
    Sprint sprint = {machine, machine->value, machine->block_types[1], now->goal.at,
                     now->goal.type};
    uint64_t steps = now->steps;
    uint32_t height = now->height;
    while (!now->is_widened && take_item(&sprint, height)) {
        if (++steps >= last_step || !Machine_awaits_cursor(machine)) {
            now->steps = steps;
            now->cursor = sprint.at;
            Goals_advance(machine);
            return;
        }
        Frame *frame = &VEC_LAST(machine->frames);
        sprint.type = Form_field_type(frame->form, frame->index);
        height = frame->height;
        machine->frames.count -= ++frame->index == frame->size;
    }
    now->steps = steps;
    now->height = height;
    now->goal.at = sprint.at;
    now->goal.type = sprint.type;
}
