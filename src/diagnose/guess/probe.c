#include "diagnose/guess/probe.h"

enum {
    MOST_ITEMS = 128,
    MOST_ELEMENTS = 16,
    BITS_OF_ANYTHING = 64,
};

typedef struct Pending {
    Item item;
    const Type *type;
} Pending;

static uint32_t bits_of(uint64_t choices_but_one) {
    return choices_but_one == 0 ? 0 : (uint32_t)(64 - __builtin_clzll(choices_but_one));
}

static uint32_t looseness_of(const Shape *shape) {
    switch (shape->kind) {
    case SHAPE_INT:
        return bits_of((uint64_t)shape->highest - (uint64_t)shape->lowest);
    case SHAPE_DATA:
    case SHAPE_ROW:
        return shape->is_open ? BITS_OF_ANYTHING
                              : bits_of((uint64_t)shape->constant_count + shape->block_count - 1);
    case SHAPE_ARRAY:
    case SHAPE_LAZY:
        return 4;
    case SHAPE_FLAT:
        return Form_is_array(&shape->blocks[0]) ? 4 : 0;
    case SHAPE_PRIMITIVE:
    case SHAPE_EXTENSIBLE:
        return BITS_OF_ANYTHING + 1;
    default:
        return 0;
    }
}

static size_t add_fields(Pending *queue, size_t count, Value *value, const Item *item,
                         const Form *form) {
    if (Form_is_wrapper(form)) {
        if (count < MOST_ITEMS && form->size > 0)
            queue[count++] = (Pending){*item, form->types[0]};
        return count;
    }
    const uint64_t most = Form_is_array(form) ? MOST_ELEMENTS : form->size;
    for (uint64_t i = form->hidden;
         item->kind == ITEM_BLOCK && i < item->size && i < most && count < MOST_ITEMS; i++)
        queue[count++] = (Pending){Value_field(value, item, i), Form_field_type(form, i)};
    return count;
}

void Probe_item(Probe *probe, Types *types, Value *value, const Item *item, const Type *type) {
    Pending queue[MOST_ITEMS];
    queue[0] = (Pending){*item, type};
    size_t count = 1;
    for (size_t i = 0; i < count && !probe->has_fault; i++) {
        const Pending *next = &queue[i];
        const Match match = Match_item(types, value, &next->item, next->type);
        probe->has_fault = match.fault != FAULT_NONE;
        if (probe->has_fault)
            return;
        if (match.is_unchecked || match.rule == RULE_ANY)
            probe->unchecked++;
        else if (match.form == NULL || !Form_is_wrapper(match.form))
            probe->checked++;
        probe->looseness += looseness_of(Shape_of(types, next->type));
        if (match.form != NULL)
            count = add_fields(queue, count, value, &next->item, match.form);
    }
}
