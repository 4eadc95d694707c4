#include "check/existential.h"

#include "type/compare.h"

/* What lies further in stays unknown, and so unchecked. */
enum {
    MOST_ITEMS = 256, /* for one constructor; it bounds the recursion too */
    MOST_REPEATS = 3  /* of one type along a list, a tree or an array */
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

/* Match_item would begin an inquiry of its own. */
static const Form *form_of(const Shape *shape, const Item *item) {
    if (shape->kind == SHAPE_UNBOXED)
        return shape->blocks;
    const bool is_data = shape->kind == SHAPE_DATA;
    if (is_data && item->kind == ITEM_INT && (uint64_t)item->integer < shape->constant_count)
        return &shape->constants[item->integer];
    if ((!is_data && shape->kind != SHAPE_ARRAY) || item->kind != ITEM_BLOCK ||
        item->tag >= shape->block_count)
        return NULL;
    const Form *form = &shape->blocks[item->tag];
    return Form_is_array(form) || item->size == form->size ? form : NULL;
}

static Item field_of(const Inquiry *inquiry, const Item *item, const Form *form, uint32_t index) {
    return Form_is_wrapper(form) ? *item : Value_field(inquiry->value, item, index);
}

/* A GADT constructor forces a type on its item. Any other data may hold one that does. */
static void learn(Inquiry *inquiry, const Item *item, const Type *pattern, Knowledge knowledge,
                  uint32_t repeats) {
    if (!pattern->holds_variable || inquiry->budget == 0 || repeats > MOST_REPEATS)
        return;
    const Form *form = form_of(Shape_of(inquiry->types, pattern), item);
    if (form == NULL)
        return;
    inquiry->budget--;
    if (form->constructor != NULL && form->constructor->result != NULL) {
        const Knowledge inner = learn_from_fields(inquiry, item, form);
        const Type *forced =
            Type_of_expr(inquiry->types, form->constructor->result, inner.bindings, inner.count);
        Memory_free(inner.bindings);
        (void)Compare_match(inquiry->types, pattern, forced, knowledge.bindings, knowledge.count);
        return;
    }
    const uint64_t count = !Form_is_array(form)        ? form->size
                           : item->size < MOST_REPEATS ? item->size
                                                       : MOST_REPEATS;
    for (uint32_t i = 0; i < count; i++) {
        const Type *type = Form_field_type(form, i);
        if (!type->holds_variable)
            continue;
        const Item field = field_of(inquiry, item, form, i);
        learn(inquiry, &field, type, knowledge,
              Type_same_head(type, pattern) && type->depth >= pattern->depth ? repeats + 1 : 0);
    }
}

static Knowledge learn_from_fields(Inquiry *inquiry, const Item *item, const Form *form) {
    const Constructor *constructor = form->constructor;
    const Knowledge knowledge = {NEW_ARRAY(const Type *, constructor->variable_count),
                                 constructor->variable_count};
    for (uint32_t i = 0; i < constructor->field_count && knowledge.count > 0; i++) {
        const Item field = field_of(inquiry, item, form, form->hidden + i);
        learn(inquiry, &field,
              Compare_pattern(inquiry->types, constructor->fields[i].type, NULL, knowledge.count),
              knowledge, 0);
    }
    for (uint32_t i = 0; i < knowledge.count; i++)
        if (knowledge.bindings[i] == NULL)
            knowledge.bindings[i] = Type_constant(inquiry->types, TYPE_UNKNOWN);
    return knowledge;
}

const Form *Existential_refine(Types *types, Value *value, const Item *item, const Form *form) {
    Inquiry inquiry = {types, value, MOST_ITEMS};
    const Knowledge knowledge = learn_from_fields(&inquiry, item, form);
    const Form *refined = Shape_refine(types, form, knowledge.bindings);
    Memory_free(knowledge.bindings);
    return refined;
}
