#include "teach/proof/verify.h"

#include "base/table.h"
#include "base/work.h"
#include "type/print.h"
#include "wire/custom.h"

#include <string.h>

/* Γ̄: the innermost let or fix, then those around it. */
typedef struct Context {
    const Judgement *binder;
    const struct Context *outer;
} Context;

typedef struct Obligation {
    const Judgement *judgement;
    const Context *context;
} Obligation;

typedef struct Checker {
    Types *types;
    Value *value;
    Arena arena;
    Indices pairs;  /* types still to compare, two by two */
    Table compared; /* the pairs that were */
    Table solution; /* for each variable of a GADT constructor, its type */
} Checker;

static void compare_later(Checker *checker, const Type *a, const Type *b) {
    if (a == b || Table_get(&checker->compared, Table_pair(a->id, b->id)))
        return;
    Table_put(&checker->compared, Table_pair(a->id, b->id), true);
    VEC_PUSH(checker->pairs, b->id);
    VEC_PUSH(checker->pairs, a->id);
}

/* Only a recursive abbreviation is left in a type. */
static const Type *unfold(Checker *checker, const Type *type) {
    if (type->kind != TYPE_NAMED || Decl_definition(type->decl)->kind != DECL_ALIAS)
        return type;
    return Type_of_expr(checker->types, Decl_definition(type->decl)->alias, type->args,
                        type->arg_count);
}

/* Whether two types are alike from the root down to where `settles` says that all is well. */
static bool relate(Checker *checker, const Type *a, const Type *b,
                   bool (*settles)(Checker *checker, const Type *a, const Type *b)) {
    bool holds = true;
    compare_later(checker, a, b);
    while (holds && checker->pairs.count > 0) {
        a = Types_by_id(checker->types, VEC_POP(checker->pairs));
        b = Types_by_id(checker->types, VEC_POP(checker->pairs));
        if (settles(checker, a, b))
            continue;
        if (Type_same_head(a, b))
            for (uint32_t i = 0; i < a->arg_count; i++)
                compare_later(checker, a->args[i], b->args[i]);
        else if (unfold(checker, a) != a || unfold(checker, b) != b)
            compare_later(checker, unfold(checker, a), unfold(checker, b));
        else
            holds = false;
    }
    checker->pairs.count = 0;
    Table_free(&checker->compared);
    return holds;
}

static bool settles_instance(Checker *checker, const Type *instance, const Type *general) {
    (void)checker;
    return general->kind == TYPE_TOP || instance->kind == TYPE_ANY;
}

/* instance ≼ general */
static bool is_instance(Checker *checker, const Type *instance, const Type *general) {
    return relate(checker, instance, general, settles_instance);
}

static bool settles_pattern(Checker *checker, const Type *pattern, const Type *type) {
    if (pattern->kind != TYPE_VARIABLE)
        return false;
    if (Table_get(&checker->solution, pattern->id) == 0)
        Table_put(&checker->solution, pattern->id, type->id);
    return Table_get(&checker->solution, pattern->id) == type->id;
}

/* A GADT's index may be asked for as _, which fixes nothing. */
static bool settles_index(Checker *checker, const Type *pattern, const Type *type) {
    return type->kind == TYPE_ANY || settles_pattern(checker, pattern, type);
}

/* What the variables of a declaration stand for: the `known` arguments of a type, then unknowns. */
typedef struct Variables {
    const Type **at;
    uint32_t count;
} Variables;

static Variables variables_of(Checker *checker, const Type *type, uint32_t known, uint32_t count) {
    count = count > known ? count : known;
    const Type **at = ARENA_ARRAY(&checker->arena, const Type *, count);
    for (uint32_t i = 0; i < count; i++)
        at[i] = i < known ? type->args[i]
                          : Type_variable(checker->types,
                                          Arena_printf(Types_arena(checker->types), "%u", i));
    Table_free(&checker->solution);
    return (Variables){at, count};
}

static const Type *read_type(Checker *checker, const TypeExpr *expr, Variables variables) {
    return Type_of_expr(checker->types, expr, variables.at, variables.count);
}

/* A field that can be written may not be polymorphic. */
static bool fields_hold(Checker *checker, const Judgement *judgement, const Field *fields,
                        uint32_t count, Variables variables) {
    bool holds = judgement->premise_count == count;
    for (uint32_t i = 0; holds && i < count; i++) {
        const Type *given = judgement->premises[i]->type;
        holds = relate(checker, read_type(checker, fields[i].type, variables), given,
                       settles_pattern) &&
                !(fields[i].is_mutable && given->holds_top);
    }
    return holds;
}

/* C ∈ Δ(T(τ…)), or F(τ′…) ∈ Δ(T(τ…)) with Γ̄ ⊢ e : τ′ for each argument */
static bool constructor_holds(Checker *checker, const Judgement *judgement,
                              const Definition *definition, const Constructor *constructor) {
    const Type *type = judgement->type;
    const bool is_gadt = constructor->result != NULL;
    const Variables variables =
        is_gadt ? variables_of(checker, type, 0, constructor->variable_count)
                : variables_of(checker, type, type->arg_count, definition->variable_count);
    return (!is_gadt || relate(checker, read_type(checker, constructor->result, variables), type,
                               settles_index)) &&
           fields_hold(checker, judgement, constructor->fields, constructor->field_count,
                       variables);
}

static bool is_called(const Judgement *judgement, const char *name) {
    return judgement->label != NULL && strcmp(judgement->label, name) == 0;
}

static bool variant_holds(Checker *checker, const Judgement *judgement,
                          const Definition *definition) {
    for (uint32_t i = 0; i < definition->constructor_count; i++) {
        const Constructor *constructor = &definition->constructors[i];
        if ((definition->kind == DECL_LAYOUTS || is_called(judgement, constructor->name)) &&
            constructor_holds(checker, judgement, definition, constructor))
            return true;
    }
    return false;
}

static bool extension_holds(Checker *checker, const Judgement *judgement,
                            const Definition *definition) {
    Value *value = checker->value;
    const Item slot = judgement->item.tag == TAG_OBJECT ? judgement->item
                                                        : Value_field(value, &judgement->item, 0);
    const Item name = Value_field(value, &slot, 0);
    const Constructor *constructor =
        Decls_find_extension(Types_decls(checker->types), judgement->type->decl,
                             (const char *)Value_payload(value, &name), name.size);
    if (constructor == NULL)
        return judgement->item.tag == TAG_OBJECT;
    return constructor_holds(checker, judgement, definition, constructor);
}

static bool premises_are(const Judgement *judgement, const Type *const *types, size_t count) {
    bool holds = judgement->premise_count == count;
    for (size_t i = 0; holds && i < count; i++)
        holds = judgement->premises[i]->type == types[i];
    return holds;
}

static bool premises_all_are(const Judgement *judgement, const Type *type) {
    for (size_t i = 0; i < judgement->premise_count; i++)
        if (judgement->premises[i]->type != type)
            return false;
    return true;
}

static bool row_holds(const Judgement *judgement, const Type *type) {
    const Type *const *argument = type->args;
    for (uint32_t i = 0; i < type->row->count; i++) {
        const RowLabel *label = &type->row->labels[i];
        if (is_called(judgement, label->name))
            return premises_are(judgement, argument, label->has_argument);
        argument += label->has_argument;
    }
    return false;
}

/* «⊤» : τ trepr for every τ; «T(σ…)» : T(τ…) trepr if each «σ» : τ trepr */
static bool representation_holds(Checker *checker, const Judgement *judgement, const Type *type) {
    if (judgement->item.kind == ITEM_INT)
        return judgement->item.integer == 0;
    const Type *represented = type->args[0];
    if (represented->kind == TYPE_ANY)
        return true;
    const char *head = Type_head_name(represented);
    const Item name = Value_field(checker->value, &judgement->item, 0);
    bool holds = judgement->premise_count == 1 + represented->arg_count &&
                 name.kind == ITEM_STRING && name.size == strlen(head) &&
                 memcmp(Value_payload(checker->value, &name), head, name.size) == 0;
    for (uint32_t i = 0; holds && i < represented->arg_count; i++)
        holds = judgement->premises[1 + i]->type ==
                Type_with_args(checker->types, type, &represented->args[i]);
    return holds;
}

static bool is_custom(const Checker *checker, const Item *item, CustomKind kind) {
    return item->kind == ITEM_CUSTOM && Custom_of(checker->value, item).kind == kind;
}

static bool is_int_below(const Item *item, int64_t bound) {
    return item->kind == ITEM_INT && item->integer >= 0 && item->integer < bound;
}

static bool primitive_holds(Checker *checker, const Judgement *judgement, const Type *type,
                            Primitive primitive) {
    const Item *item = &judgement->item;
    const bool is_sequence = item->kind == ITEM_BLOCK || item->kind == ITEM_FLOATS;
    switch (primitive) {
    case PRIMITIVE_INT:
        return item->kind == ITEM_INT;
    case PRIMITIVE_CHAR:
        return is_int_below(item, 0x100);
    case PRIMITIVE_UCHAR:
        return is_int_below(item, 0x110000);
    case PRIMITIVE_STRING:
    case PRIMITIVE_BYTES:
        return item->kind == ITEM_STRING;
    case PRIMITIVE_FLOAT:
        return item->kind == ITEM_FLOAT;
    case PRIMITIVE_INT32:
        return is_custom(checker, item, CUSTOM_INT32);
    case PRIMITIVE_INT64:
        return is_custom(checker, item, CUSTOM_INT64);
    case PRIMITIVE_NATIVEINT:
        return is_custom(checker, item, CUSTOM_NATIVEINT);
    case PRIMITIVE_BIG_INTEGER:
        return item->kind == ITEM_INT || is_custom(checker, item, CUSTOM_BIG_INTEGER);
    case PRIMITIVE_NAT:
        return is_custom(checker, item, CUSTOM_NAT);
    case PRIMITIVE_BIGARRAY:
        return is_custom(checker, item, CUSTOM_BIGARRAY);
    case PRIMITIVE_ARRAY:
        return is_sequence && premises_all_are(judgement, type->args[0]) &&
               (judgement->premise_count == 0 || !type->holds_top);
    case PRIMITIVE_FLOATARRAY:
        return is_sequence &&
               premises_all_are(judgement, Type_shipped(checker->types, "float", NULL));
    case PRIMITIVE_LAZY:
        return premises_are(judgement, type->args, 1);
    case PRIMITIVE_EXTENSION_CONSTRUCTOR:
        return item->kind == ITEM_BLOCK && item->tag == TAG_OBJECT;
    case PRIMITIVE_TREPR:
        return representation_holds(checker, judgement, type);
    default:
        return false;
    }
}

static bool named_holds(Checker *checker, const Judgement *judgement, const Type *type) {
    const Definition *definition = Decl_definition(type->decl);
    switch (definition->kind) {
    case DECL_VARIANT:
    case DECL_LAYOUTS:
        return variant_holds(checker, judgement, definition);
    case DECL_RECORD:
        return judgement->construct == CONSTRUCT_DATA && judgement->label == NULL &&
               fields_hold(
                   checker, judgement, definition->fields, definition->field_count,
                   variables_of(checker, type, type->arg_count, definition->variable_count));
    case DECL_EXTENSIBLE:
        return extension_holds(checker, judgement, definition);
    case DECL_PRIMITIVE:
        return judgement->label == NULL &&
               primitive_holds(checker, judgement, type, definition->primitive);
    default:
        return false;
    }
}

static bool data_holds(Checker *checker, const Judgement *judgement) {
    const Type *type = unfold(checker, judgement->type);
    switch (type->kind) {
    case TYPE_ANY:
        return true;
    case TYPE_TUPLE:
        return judgement->label == NULL && premises_are(judgement, type->args, type->arg_count);
    case TYPE_ROW:
        return row_holds(judgement, type);
    case TYPE_NAMED:
        return named_holds(checker, judgement, type);
    default:
        return false;
    }
}

/* τ ≼ Γ̄(p) gives Γ̄ ⊢ p : τ, and likewise for r */
static bool pointer_holds(Checker *checker, const Judgement *judgement, const Context *context) {
    const Construct binds = judgement->construct == CONSTRUCT_SHARE ? CONSTRUCT_LET : CONSTRUCT_FIX;
    for (; context != NULL; context = context->outer) {
        const Judgement *binder = context->binder;
        for (size_t i = 0; binder->construct == binds && i < binder->assumption_count; i++)
            if (binder->assumptions[i].name == judgement->name)
                return is_instance(checker, judgement->type, binder->assumptions[i].type);
    }
    return false;
}

/* Whether the first premise has the type that a let or a fix assumes. */
static bool assumes_rightly(const Judgement *binder) {
    const Type *type = binder->premises[0]->type;
    if (binder->assumption_count == 1)
        return type == binder->assumptions[0].type;
    bool holds = type->kind == TYPE_TUPLE && type->arg_count == binder->assumption_count;
    for (uint32_t i = 0; holds && i < type->arg_count; i++)
        holds = type->args[i] == binder->assumptions[i].type;
    return holds;
}

static bool rule_holds(Checker *checker, const Judgement *judgement, const Context *context) {
    switch (judgement->construct) {
    case CONSTRUCT_SHARE:
    case CONSTRUCT_BACK:
        return pointer_holds(checker, judgement, context);
    case CONSTRUCT_LET:
        return judgement->premise_count == 2 && assumes_rightly(judgement) &&
               judgement->premises[1]->type == judgement->type;
    case CONSTRUCT_FIX:
        return judgement->premise_count == 1 && assumes_rightly(judgement) &&
               is_instance(checker, judgement->type, judgement->premises[0]->type);
    default:
        return data_holds(checker, judgement);
    }
}

bool Verify_derivation(const Derivation *derivation, const Type *type, Error *error) {
    Checker checker = {.types = derivation->view.types, .value = derivation->view.value};
    VEC(Obligation) pending = {0};
    bool holds = derivation->root->type == type || Error_set(error, "it concludes another type");
    VEC_PUSH(pending, (Obligation){derivation->root, NULL});
    for (uint64_t done = 0; holds && pending.count > 0; done++) {
        const Obligation next = VEC_POP(pending);
        const Judgement *judgement = next.judgement;
        if (!Work_continues("verifying", done, derivation->size))
            holds = Error_interrupted(error);
        else if (!rule_holds(&checker, judgement, next.context))
            holds = Error_set(error, "the rule %s is misapplied", Rule_name(judgement->rule));
        const Context inner = {judgement, next.context};
        for (size_t i = 0; i < judgement->premise_count; i++) {
            const bool is_body =
                judgement->assumption_count > 0 && i + 1 == judgement->premise_count;
            VEC_PUSH(pending,
                     (Obligation){judgement->premises[i],
                                  is_body ? Arena_copy(&checker.arena, &inner, 1, sizeof inner)
                                          : next.context});
        }
    }
    VEC_FREE(pending);
    VEC_FREE(checker.pairs);
    Table_free(&checker.solution);
    Arena_free(&checker.arena);
    return holds;
}
