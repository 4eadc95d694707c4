#include "type/form.h"

#include "type/compare.h"
#include "type/store.h"

/* Names a form that depends on the value as well as on the type. */
typedef struct FormKey {
    const Type *type;
    const Constructor *constructor;
    uint64_t detail;
} FormKey;

bool Form_is_mutable(const Form *form, uint64_t index) {
    const Field *field = Form_field(form, index);
    return Form_is_array(form) || (field != NULL && field->is_mutable);
}

uint32_t Form_mutable_top(const Form *form) {
    uint32_t field = 0;
    while (field < form->size && !(Form_is_mutable(form, field) && form->types[field]->holds_top))
        field++;
    return field;
}

static Form finish(Form form) {
    for (uint32_t i = 0; i < form.size; i++)
        form.has_mutable |= Form_is_mutable(&form, i);
    form.is_plain = Form_mutable_top(&form) == form.size && !form.is_impossible &&
                    !form.is_assumed && !form.has_existential;
    return form;
}

Form Form_of_types(Types *types, Form model, const Type *const *fields, uint32_t count) {
    model.size = count;
    model.types = Arena_copy(&types->arena, fields, count, sizeof *fields);
    return finish(model);
}

static Form of_fields(Types *types, Form form, uint32_t count, const Type *const *bindings,
                      uint32_t binding_count) {
    const Type **field_types = ARENA_ARRAY(&types->arena, const Type *, form.hidden + count);
    if (form.hidden > 0)
        field_types[0] = Type_shipped(types, "extension_constructor", NULL);
    for (uint32_t i = 0; i < count; i++)
        field_types[form.hidden + i] =
            Type_of_expr(types, form.fields[i].type, bindings, binding_count);
    form.size = form.hidden + count;
    form.types = field_types;
    return finish(form);
}

static Form of_parameters(Types *types, Form form, uint32_t count) {
    const Decl *decl = form.type->decl;
    const Type **bindings = Store_bind_parameters(types, form.type);
    form = of_fields(types, form, count, bindings,
                     Definition_variable_count(decl, Types_definition(types, decl)));
    Memory_free(bindings);
    return form;
}

Form Form_of_record(Types *types, Form model) {
    const Definition *definition = Types_definition(types, model.type->decl);
    model.fields = definition->fields;
    return of_parameters(types, model, definition->field_count);
}

/* A GADT constructor's variables come from matching its result with the demanded type. */
Form Form_of_constructor(Types *types, Form model, const Constructor *constructor,
                         const Type *const *learnt) {
    model.constructor = constructor;
    model.fields = constructor->fields;
    if (constructor->result == NULL)
        return of_parameters(types, model, constructor->field_count);
    const uint32_t count = constructor->variable_count;
    const Type **bindings = NEW_ARRAY(const Type *, count);
    const Type *result = Compare_pattern(types, constructor->result, NULL, count);
    const Agreement agreement = Compare_match(types, result, model.type, bindings, count);
    model.is_impossible = agreement == AGREEMENT_NO;
    model.is_assumed = agreement == AGREEMENT_MAYBE;
    model.has_existential = false;
    for (uint32_t i = 0; i < count; i++) {
        if (bindings[i] != NULL)
            continue;
        model.has_existential =
            learnt == NULL && !model.is_impossible && constructor->field_count > 0;
        bindings[i] = learnt != NULL ? learnt[i] : types->constants[TYPE_UNKNOWN];
    }
    model = of_fields(types, model, constructor->field_count, bindings, count);
    Memory_free(bindings);
    return model;
}

static const Form *remember(Types *types, const FormKey *key, Form form) {
    Form *kept = Arena_copy(&types->arena, &form, 1, sizeof form);
    if (!types->has_error)
        Dictionary_put(&types->forms, Arena_copy(&types->arena, key, 1, sizeof *key), sizeof *key,
                       kept);
    return kept;
}

const Form *Shape_refine(Types *types, const Form *form, const Type *const *learnt) {
    const Type *knowledge = Type_tuple(types, learnt, form->constructor->variable_count);
    const FormKey key = {form->type, form->constructor, Table_pair(knowledge->id, 0)};
    const Form *known = Dictionary_get(&types->forms, &key, sizeof key);
    return known != NULL ? known
                         : remember(types, &key,
                                    Form_of_constructor(types, *form, form->constructor, learnt));
}

static Form of_undeclared_extension(Types *types, Form model, uint32_t size) {
    const Type **fields = NEW_ARRAY(const Type *, size);
    fields[0] = Type_shipped(types, "extension_constructor", NULL);
    for (uint32_t i = 1; i < size; i++)
        fields[i] = types->constants[TYPE_UNKNOWN];
    model = Form_of_types(types, model, fields, size);
    Memory_free(fields);
    return model;
}

const Form *Shape_extension(Types *types, const Type *type, const Constructor *constructor,
                            uint32_t size) {
    if (constructor != NULL)
        size = 1 + constructor->field_count;
    const FormKey key = {type, constructor, size};
    const Form *known = Dictionary_get(&types->forms, &key, sizeof key);
    if (known != NULL)
        return known;
    const Form model = {.kind = size == 1 ? FORM_CONSTANT_EXTENSION : FORM_EXTENSION,
                        .type = type,
                        .name = constructor != NULL ? constructor->name : NULL,
                        .hidden = 1};
    return remember(types, &key,
                    constructor != NULL ? Form_of_constructor(types, model, constructor, NULL)
                                        : of_undeclared_extension(types, model, size));
}
