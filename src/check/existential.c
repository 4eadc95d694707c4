#include "check/existential.h"

#include "type/compare.h"

/* It bounds the recursion too. What lies further in stays unknown, and so unchecked. */
enum {
    MOST_WITNESSES = 48
};

typedef struct Inquiry {
    Types *types;
    Value *value;
    uint32_t budget;
} Inquiry;

typedef struct Knowledge {
    const Type **bindings;
    uint32_t count;
} Knowledge;

static Knowledge learn_from_fields(Inquiry *inquiry, const Item *item, const Form *form);

/* The type that an item's own constructors force on it, or NULL. */
static const Type *forced_type(Inquiry *inquiry, const Item *item, const Type *pattern) {
    const Shape *shape = Shape_of(inquiry->types, pattern);
    const Form *form = NULL;
    if (shape->kind != SHAPE_DATA)
        return NULL;
    if (item->kind == ITEM_INT && (uint64_t)item->integer < shape->constant_count)
        form = &shape->constants[item->integer];
    else if (item->kind == ITEM_BLOCK && item->tag < shape->block_count &&
             item->size == shape->blocks[item->tag].size)
        form = &shape->blocks[item->tag];
    if (form == NULL || form->constructor == NULL || form->constructor->result == NULL)
        return NULL;
    const Knowledge inner = learn_from_fields(inquiry, item, form);
    const Type *type =
        Type_of_expr(inquiry->types, form->constructor->result, inner.bindings, inner.count);
    free(inner.bindings);
    return type;
}

static void learn(Inquiry *inquiry, const Item *item, const Type *pattern, Knowledge knowledge) {
    if (pattern->arg_count == 0 || inquiry->budget == 0)
        return;
    inquiry->budget--;
    if (pattern->kind == TYPE_TUPLE && item->kind == ITEM_BLOCK &&
        item->size == pattern->arg_count) {
        for (uint32_t i = 0; i < pattern->arg_count; i++) {
            const Item component = Value_field(inquiry->value, item, i);
            learn(inquiry, &component, pattern->args[i], knowledge);
        }
        return;
    }
    const Type *forced = forced_type(inquiry, item, pattern);
    if (forced != NULL)
        (void)Compare_match(inquiry->types, pattern, forced, knowledge.bindings, knowledge.count);
}

static Knowledge learn_from_fields(Inquiry *inquiry, const Item *item, const Form *form) {
    const Constructor *constructor = form->constructor;
    const Knowledge knowledge = {NEW_ARRAY(const Type *, constructor->variable_count),
                                 constructor->variable_count};
    for (uint32_t i = 0; i < constructor->field_count && knowledge.count > 0; i++) {
        const Item field =
            Form_is_wrapper(form) ? *item : Value_field(inquiry->value, item, form->hidden + i);
        learn(inquiry, &field,
              Compare_pattern(inquiry->types, constructor->fields[i].type, NULL, knowledge.count),
              knowledge);
    }
    for (uint32_t i = 0; i < knowledge.count; i++)
        if (knowledge.bindings[i] == NULL)
            knowledge.bindings[i] = Type_constant(inquiry->types, TYPE_UNKNOWN);
    return knowledge;
}

const Form *Existential_refine(Types *types, Value *value, const Item *item, const Form *form) {
    Inquiry inquiry = {types, value, MOST_WITNESSES};
    const Knowledge knowledge = learn_from_fields(&inquiry, item, form);
    const Form *refined = Shape_refine(types, form, knowledge.bindings);
    free(knowledge.bindings);
    return refined;
}
