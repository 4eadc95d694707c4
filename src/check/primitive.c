#include "check/primitive.h"

bool Primitive_extension_name(Value *value, const Item *item, Item *name) {
    if (item->kind != ITEM_BLOCK || item->tag != TAG_OBJECT || item->size != 2)
        return false;
    *name = Value_field(value, item, 0);
    return name->kind == ITEM_STRING && Value_field(value, item, 1).kind == ITEM_INT;
}

/* One of a bigarray's three type arguments, against what the block itself says. */
static void match_argument(Types *types, const Type *argument, bool agrees, Match *match) {
    const ShapeKind kind = Shape_of(types, argument)->kind;
    if (kind == SHAPE_OPAQUE)
        match->is_unchecked = true;
    else if (kind != SHAPE_ANY && !agrees)
        match->fault = kind == SHAPE_EMPTY ? FAULT_TOP : FAULT_KIND;
}

static bool is_marker(Types *types, const Type *type, Primitive primitive, int32_t detail) {
    return Type_is_primitive(types, type, primitive) &&
           Types_definition(types, type->decl)->detail == detail;
}

static bool holds_elements(Types *types, const Type *element, BigarrayKind kind) {
    static const char *const names[BIGARRAY_KIND_COUNT] = {
        "float", "float", "int",       "int",       "int",       "int",  "int32",
        "int64", "int",   "nativeint", "Complex.t", "Complex.t", "char", "float"};
    /* Before 4.02 an array of characters was written as one of unsigned bytes. */
    return element == Type_shipped(types, names[kind], NULL) ||
           (kind == BIGARRAY_INT8_UNSIGNED && element == Type_shipped(types, "char", NULL));
}

static Match match_bigarray(Types *types, const Custom *array, const Type *type) {
    const int32_t rank = Types_definition(types, type->decl)->detail;
    const BigarrayKind kind =
        array->element_kind == BIGARRAY_CHAR ? BIGARRAY_INT8_UNSIGNED : array->element_kind;
    Match match = {.rule = RULE_CUSTOM};
    match_argument(types, type->args[0], holds_elements(types, type->args[0], array->element_kind),
                   &match);
    match_argument(types, type->args[1],
                   is_marker(types, type->args[1], PRIMITIVE_BIGARRAY_KIND, (int32_t)kind), &match);
    match_argument(types, type->args[2],
                   is_marker(types, type->args[2], PRIMITIVE_BIGARRAY_LAYOUT, array->is_fortran),
                   &match);
    if (rank >= 0 && (uint32_t)rank != array->rank)
        match.fault = FAULT_KIND;
    match.is_unchecked &= match.fault == FAULT_NONE;
    return match;
}

Match Primitive_match_custom(Types *types, const Custom *custom, const Type *type) {
    static const Primitive primitives[] = {[CUSTOM_INT32] = PRIMITIVE_INT32,
                                           [CUSTOM_INT64] = PRIMITIVE_INT64,
                                           [CUSTOM_NATIVEINT] = PRIMITIVE_NATIVEINT,
                                           [CUSTOM_BIG_INTEGER] = PRIMITIVE_BIG_INTEGER,
                                           [CUSTOM_NAT] = PRIMITIVE_NAT,
                                           [CUSTOM_BIGARRAY] = PRIMITIVE_BIGARRAY};
    const Primitive wanted = Types_definition(types, type->decl)->primitive;
    if (custom->kind == CUSTOM_FOREIGN || primitives[custom->kind] != wanted)
        return (Match){.rule = RULE_CUSTOM, .fault = FAULT_KIND};
    return wanted == PRIMITIVE_BIGARRAY ? match_bigarray(types, custom, type)
                                        : (Match){.rule = RULE_CUSTOM};
}

Match Primitive_match(Types *types, Value *value, const Item *item, const Type *type) {
    const Primitive wanted = Types_definition(types, type->decl)->primitive;
    Item name;
    if (wanted == PRIMITIVE_EXTENSION_CONSTRUCTOR)
        return (Match){.rule = RULE_EXTENSION,
                       .fault =
                           Primitive_extension_name(value, item, &name) ? FAULT_NONE : FAULT_KIND};
    if (wanted == PRIMITIVE_BIG_INTEGER && item->kind == ITEM_INT)
        return (Match){.rule = RULE_INT};
    if (item->kind != ITEM_CUSTOM)
        return (Match){.rule = RULE_CUSTOM, .fault = FAULT_KIND};
    const Custom custom = Custom_of(value, item);
    return Primitive_match_custom(types, &custom, type);
}
