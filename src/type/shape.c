#include "type/shape.h"

#include "base/limit.h"
#include "type/flat.h"
#include "type/form.h"
#include "type/print.h"
#include "type/store.h"

enum {
    LAST_CHAR = 255,
    LAST_UCHAR = 0x10FFFF,
    FORWARD_TAG = 250
};

typedef VEC(Form) Forms;

/* A shape while its forms are gathered. */
typedef struct Draft {
    Types *types;
    const Type *type;
    const Definition *definition;
    Forms constants;
    Forms blocks;
} Draft;

static Form model(const Draft *draft, FormKind kind) {
    return (Form){.kind = kind, .type = draft->type};
}

static void add_block(Draft *draft, Form form, const Type *const *fields, uint32_t count) {
    VEC_PUSH(draft->blocks, Form_of_types(draft->types, form, fields, count));
}

static ShapeKind draft_record(Draft *draft) {
    Types *types = draft->types;
    if (Definition_unboxed(draft->definition) != NULL) {
        VEC_PUSH(draft->blocks, Form_of_record(types, model(draft, FORM_UNBOXED)));
        return SHAPE_UNBOXED;
    }
    const Agreement is_flat = Flat_is_record(types, draft->type->decl);
    if (is_flat != AGREEMENT_YES)
        VEC_PUSH(draft->blocks, Form_of_record(types, model(draft, FORM_RECORD)));
    if (is_flat != AGREEMENT_NO)
        VEC_PUSH(draft->blocks, Form_of_record(types, model(draft, FORM_FLAT_RECORD)));
    return is_flat == AGREEMENT_NO    ? SHAPE_DATA
           : is_flat == AGREEMENT_YES ? SHAPE_FLAT
                                      : SHAPE_MAYBE_FLAT;
}

static FormKind constructor_kind(const Definition *definition, const Constructor *constructor) {
    if (definition->kind == DECL_LAYOUTS)
        return FORM_LAYOUT;
    if (constructor->field_count == 0)
        return FORM_CONSTANT;
    if (Definition_unboxed(definition) != NULL)
        return FORM_UNBOXED;
    return definition->presentation == PRESENT_LIST && constructor->field_count == 2
               ? FORM_CONS
               : FORM_CONSTRUCTOR;
}

/* Constant constructors are numbered from 0, and so, apart from them, are the others. */
static ShapeKind draft_variant(Draft *draft) {
    ShapeKind kind = SHAPE_DATA;
    for (uint32_t i = 0; i < draft->definition->constructor_count; i++) {
        const Constructor *constructor = &draft->definition->constructors[i];
        Form form = model(draft, constructor_kind(draft->definition, constructor));
        Forms *forms = form.kind == FORM_CONSTANT ? &draft->constants : &draft->blocks;
        form.name = form.kind == FORM_LAYOUT ? NULL : constructor->name;
        form.number = (int64_t)forms->count;
        VEC_PUSH(*forms, Form_of_constructor(draft->types, form, constructor, NULL));
        if (Form_is_wrapper(&form))
            kind = form.kind == FORM_LAYOUT ? SHAPE_LAYOUTS : SHAPE_UNBOXED;
    }
    return kind;
}

static int compare_numbers(const void *a, const void *b) {
    const int64_t left = ((const Form *)a)->number;
    const int64_t right = ((const Form *)b)->number;
    return (left > right) - (left < right);
}

static ShapeKind draft_row(Draft *draft) {
    const Row *row = draft->type->row;
    for (uint32_t i = 0, argument = 0; i < row->count; i++) {
        const RowLabel *label = &row->labels[i];
        Form form = model(draft, label->has_argument ? FORM_TAG : FORM_CONSTANT);
        form.name = label->name;
        form.number = label->hash;
        form.hidden = label->has_argument;
        if (label->has_argument)
            add_block(draft, form,
                      (const Type *[]){Type_shipped(draft->types, "int", NULL),
                                       draft->type->args[argument++]},
                      2);
        else
            VEC_PUSH(draft->constants, Form_of_types(draft->types, form, NULL, 0));
    }
    VEC_SORT(draft->constants, compare_numbers);
    VEC_SORT(draft->blocks, compare_numbers);
    return SHAPE_ROW;
}

/* Unlike a record, an array is flat whenever its elements really are floats, sealed or not. */
static ShapeKind element_kind(Types *types, const Type *element) {
    for (uint64_t turns = 0; turns < Limit_get(LIMIT_NESTING); turns++) {
        element = Type_unfold(types, element);
        if (Type_is_primitive(types, element, PRIMITIVE_ARRAY))
            break;
        const Shape *shape = Shape_of(types, element);
        if (shape->kind != SHAPE_UNBOXED)
            return shape->kind;
        element = shape->blocks[0].types[0];
    }
    return SHAPE_DATA;
}

static ShapeKind draft_array(Draft *draft, const Type *element) {
    const ShapeKind inner = element_kind(draft->types, element);
    const bool may_be_float = inner == SHAPE_ANY || inner == SHAPE_OPAQUE;
    if (inner != SHAPE_FLOAT)
        add_block(draft, model(draft, FORM_ARRAY), &element, 1);
    if (inner == SHAPE_FLOAT || may_be_float)
        add_block(draft, model(draft, FORM_FLAT_ARRAY), &element, 1);
    return inner == SHAPE_FLOAT ? SHAPE_FLAT : may_be_float ? SHAPE_MAYBE_FLAT : SHAPE_ARRAY;
}

static ShapeKind draft_lazy(Draft *draft) {
    Form forward = model(draft, FORM_FORWARD);
    forward.number = FORWARD_TAG;
    add_block(draft, forward, draft->type->args, 1);
    add_block(draft, model(draft, FORM_FORCED), draft->type->args, 1);
    return SHAPE_LAZY;
}

/* «⊤» is the constant, and represents any type. Otherwise the heads agree, and so on below. */
static ShapeKind draft_trepr(Draft *draft) {
    Types *types = draft->types;
    const Type *represented = draft->type->args[0];
    if (represented->kind == TYPE_ANY || represented->kind == TYPE_UNKNOWN)
        return represented->kind == TYPE_ANY ? SHAPE_ANY : SHAPE_OPAQUE;
    if (represented->kind == TYPE_TOP)
        return SHAPE_TREPR;
    const Type **fields = NEW_ARRAY(const Type *, represented->arg_count + 1);
    fields[0] = Type_shipped(types, "string", NULL);
    for (uint32_t i = 0; i < represented->arg_count; i++)
        fields[i + 1] = Type_with_args(types, draft->type, &represented->args[i]);
    Form form = model(draft, FORM_TREPR);
    form.name = Type_head_name(represented);
    form.hidden = 1;
    add_block(draft, form, fields, represented->arg_count + 1);
    Memory_free(fields);
    return SHAPE_TREPR;
}

static ShapeKind draft_primitive(Draft *draft) {
    switch (draft->definition->primitive) {
    case PRIMITIVE_INT:
    case PRIMITIVE_CHAR:
    case PRIMITIVE_UCHAR:
        return SHAPE_INT;
    case PRIMITIVE_STRING:
    case PRIMITIVE_BYTES:
        return SHAPE_STRING;
    case PRIMITIVE_FLOAT:
        return SHAPE_FLOAT;
    case PRIMITIVE_ARRAY:
        return draft_array(draft, draft->type->args[0]);
    case PRIMITIVE_FLOATARRAY:
        return draft_array(draft, Type_shipped(draft->types, "float", NULL));
    case PRIMITIVE_LAZY:
        return draft_lazy(draft);
    case PRIMITIVE_TREPR:
        return draft_trepr(draft);
    default:
        return SHAPE_PRIMITIVE;
    }
}

static ShapeKind draft_named(Draft *draft) {
    draft->definition = Types_definition(draft->types, draft->type->decl);
    switch (draft->definition->kind) {
    case DECL_RECORD:
        return draft_record(draft);
    case DECL_VARIANT:
    case DECL_LAYOUTS:
        return draft_variant(draft);
    case DECL_PRIMITIVE:
        return draft_primitive(draft);
    case DECL_EXTENSIBLE:
        return SHAPE_EXTENSIBLE;
    default:
        return SHAPE_OPAQUE;
    }
}

static ShapeKind draft_shape(Draft *draft) {
    switch (draft->type->kind) {
    case TYPE_BOTTOM:
    case TYPE_ANY:
        return SHAPE_ANY;
    case TYPE_UNKNOWN:
        return SHAPE_OPAQUE;
    case TYPE_TUPLE:
        add_block(draft, model(draft, FORM_TUPLE), draft->type->args, draft->type->arg_count);
        return SHAPE_DATA;
    case TYPE_ARROW:
        return SHAPE_FUNCTION;
    case TYPE_NAMED:
        return draft_named(draft);
    case TYPE_ROW:
        return draft_row(draft);
    case TYPE_OBJECT:
        return SHAPE_OBJECT;
    case TYPE_PACKAGE:
        return SHAPE_PACKAGE;
    default:
        return SHAPE_EMPTY;
    }
}

static const Shape *keep(Draft *draft, ShapeKind kind) {
    Arena *arena = &draft->types->arena;
    Shape *shape = ARENA_NEW(arena, Shape);
    *shape = (Shape){
        .kind = kind,
        .definition = draft->definition,
        .lowest = INT64_MIN,
        .highest = INT64_MAX,
        .is_open = kind == SHAPE_ROW && draft->type->row->is_open,
        .constant_count = (uint32_t)draft->constants.count,
        .block_count = (uint32_t)draft->blocks.count,
        .constants = Arena_copy(arena, draft->constants.at, draft->constants.count, sizeof(Form)),
        .blocks = Arena_copy(arena, draft->blocks.at, draft->blocks.count, sizeof(Form))};
    if (kind == SHAPE_INT && draft->definition->primitive != PRIMITIVE_INT) {
        shape->lowest = 0;
        shape->highest = draft->definition->primitive == PRIMITIVE_CHAR ? LAST_CHAR : LAST_UCHAR;
    }
    return shape;
}

const Shape *Shape_build(Types *types, const Type *type) {
    static const Shape opaque = {.kind = SHAPE_OPAQUE};
    if (types->has_error)
        return &opaque;
    Draft draft = {.types = types, .type = Type_unfold(types, type)};
    const ShapeKind kind = draft_shape(&draft);
    const Shape *shape = types->has_error ? &opaque : keep(&draft, kind);
    if (!types->has_error)
        types->by_id.at[type->id]->shape = shape;
    VEC_FREE(draft.constants);
    VEC_FREE(draft.blocks);
    return shape;
}

const Form *Shape_find(const Shape *shape, const char *name) {
    const Form *form = NULL;
    for (uint32_t i = 0; (form = Shape_form(shape, i)) != NULL; i++)
        if (form->name != NULL && strcmp(form->name, name) == 0)
            break;
    return form;
}
