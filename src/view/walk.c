#include "view/walk.h"

bool Parts_next(Parts *parts, const View *view, const Node *whole, Node *part) {
    if (parts->next >= Node_part_count(whole) || parts->last.kind == ITEM_MISSING)
        return false;
    const uint64_t field = Node_hidden_count(whole) + parts->next++;
    if (parts->has_last && whole->item.kind == ITEM_BLOCK)
        *part = Node_of(view, Value_item(view->value, Value_after(view->value, &parts->last)),
                        whole->form != NULL ? Form_field_type(whole->form, field) : NULL);
    else
        *part = Node_field(view, whole, field);
    parts->has_last = true;
    parts->last = part->item;
    return true;
}

uint64_t Item_field_covering(Value *value, const Item *block, uint64_t position) {
    uint64_t low = 0;
    for (uint64_t high = block->size; low + 1 < high;) {
        const uint64_t middle = low + (high - low) / 2;
        const Item field = Value_field(value, block, middle);
        if (field.kind != ITEM_MISSING && field.at.position <= position)
            low = middle;
        else
            high = middle;
    }
    return low;
}
