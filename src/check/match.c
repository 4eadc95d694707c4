#include "check/match.h"

#include "check/existential.h"
#include "check/invariant.h"
#include "check/primitive.h"

#include <string.h>

enum {
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF
};

typedef struct Question {
    Types *types;
    Value *value;
    const Item *item;
    const Type *type;
    const Shape *shape;
} Question;

static Match refused(Rule rule, Fault fault) {
    return (Match){.rule = rule, .fault = fault};
}

static Match tested(Rule rule, bool holds) {
    return (Match){.rule = rule, .fault = holds ? FAULT_NONE : FAULT_KIND};
}

/* The outside is right or wrong; the inside cannot be checked. */
static Match trusted(Rule rule, bool holds) {
    return (Match){.rule = rule, .fault = holds ? FAULT_NONE : FAULT_KIND, .is_unchecked = holds};
}

static bool is_block(const Item *item, uint8_t tag) {
    return item->kind == ITEM_BLOCK && item->tag == tag;
}

/* The item is laid out as `form` says; what remains is what the form itself asks. */
static Match built_as(const Question *question, Rule rule, const Form *form) {
    if (form->has_existential)
        form = Existential_refine(question->types, question->value, question->item, form);
    if (form->is_impossible)
        return (Match){.rule = rule, .fault = FAULT_INDEX, .form = form};
    if (Form_mutable_top(form) < form->size)
        return (Match){.rule = RULE_MUTABLE, .fault = FAULT_MUTABLE_TOP, .form = form};
    return (Match){.rule = rule, .is_unchecked = form->is_assumed, .form = form};
}

static Match sized_as(const Question *question, Rule rule, const Form *form) {
    if (question->item->size != form->size && !Form_is_array(form))
        return (Match){.rule = rule, .fault = FAULT_SIZE, .form = form};
    return form->is_plain ? (Match){.rule = rule, .form = form} : built_as(question, rule, form);
}

/*  Check(Γ̄, Int, i) = (i, Γ̄)  */
static Match rule_int(const Question *question) {
    const int64_t integer = question->item->integer;
    const Shape *shape = question->shape;
    if (question->item->kind != ITEM_INT)
        return refused(RULE_INT, FAULT_KIND);
    const bool is_surrogate = shape->definition->primitive == PRIMITIVE_UCHAR &&
                              integer >= FIRST_SURROGATE && integer <= LAST_SURROGATE;
    const bool is_in_range = integer >= shape->lowest && integer <= shape->highest && !is_surrogate;
    return (Match){.rule = RULE_INT, .fault = is_in_range ? FAULT_NONE : FAULT_RANGE};
}

/*  Check(Γ̄, T(τ…), i) = if Ci ∈ Δ(T(τ…)) then (Ci, Γ̄) else Failure  */
static Match rule_const(const Question *question) {
    const Shape *shape = question->shape;
    if ((uint64_t)question->item->integer >= shape->constant_count)
        return refused(RULE_CONST, shape->constant_count == 0 ? FAULT_KIND : FAULT_RANGE);
    return built_as(question, RULE_CONST, &shape->constants[question->item->integer]);
}

/*  Check(Γ̄, T(τ…), Block(i, v…)) = if Fi(τ′…) ∈ Δ(T(τ…)) then check each v at its τ′ else Failure
 */
static Match rule_constr(const Question *question) {
    const Item *item = question->item;
    if (item->kind != ITEM_BLOCK || question->shape->block_count == 0)
        return refused(RULE_CONSTR, FAULT_KIND);
    if (item->tag >= question->shape->block_count)
        return refused(RULE_CONSTR, FAULT_TAG);
    return sized_as(question, RULE_CONSTR, &question->shape->blocks[item->tag]);
}

/*  Check(Γ̄, τ1 × … × τn, Block(0, v1, …, vn)) = check each vi at τi, from left to right
 * A record or an array is the same but for its name. */
static Match rule_tuple(const Question *question, Rule rule) {
    const Item *item = question->item;
    const Form *form = &question->shape->blocks[0];
    if (item->kind == ITEM_FLOATS)
        return refused(rule, Form_is_array(form) && form->types[0]->kind == TYPE_TOP
                                 ? FAULT_TOP
                                 : FAULT_FLATNESS);
    if (!is_block(item, 0))
        return refused(rule, item->kind == ITEM_BLOCK ? FAULT_TAG : FAULT_KIND);
    if (item->size == 0 && Form_is_array(form))
        return (Match){.rule = rule, .form = form};
    return sized_as(question, rule, form);
}

static Match match_data(const Question *question) {
    const Shape *shape = question->shape;
    const FormKind kind = shape->block_count > 0 ? shape->blocks[0].kind : FORM_CONSTANT;
    if (kind == FORM_TUPLE || kind == FORM_RECORD)
        return rule_tuple(question, kind == FORM_TUPLE ? RULE_TUPLE : RULE_RECORD);
    return question->item->kind == ITEM_INT ? rule_const(question) : rule_constr(question);
}

/* The empty array is the same for every type. js_of_ocaml writes tag 254 over ordinary items. */
static Match rule_floats(const Question *question, const Form *form) {
    const Item *item = question->item;
    if (item->kind == ITEM_FLOATS || (Form_is_array(form) && is_block(item, 0) && item->size == 0))
        return sized_as(question, RULE_FLOATS, form);
    if (is_block(item, TAG_FLOATS))
        return trusted(RULE_FLOATS, Form_is_array(form) || item->size == form->size);
    return refused(RULE_FLOATS, is_block(item, 0) ? FAULT_FLATNESS : FAULT_KIND);
}

static Match match_maybe_flat(const Question *question) {
    const Form *flat = &question->shape->blocks[1];
    if (question->item->tag != TAG_FLOATS)
        return rule_tuple(question, Form_is_array(flat) ? RULE_ARRAY : RULE_RECORD);
    Match match = rule_floats(question, flat);
    match.is_unchecked =
        match.fault == FAULT_NONE && !(Form_is_array(flat) && flat->types[0]->kind == TYPE_ANY);
    return match;
}

static int compare_hash(const void *hash, const void *form) {
    const int64_t number = ((const Form *)form)->number;
    return (*(const int64_t *)hash > number) - (*(const int64_t *)hash < number);
}

/* `A is the hash of its name, and `A x is Block(0, hash, x). */
static Match rule_variant(const Question *question) {
    const Shape *shape = question->shape;
    const Item *item = question->item;
    const bool has_argument = is_block(item, 0) && item->size == 2;
    const Item hash = has_argument ? Value_field(question->value, item, 0) : *item;
    if (hash.kind != ITEM_INT)
        return refused(RULE_VARIANT, FAULT_KIND);
    const Form *form = bsearch(&hash.integer, has_argument ? shape->blocks : shape->constants,
                               has_argument ? shape->block_count : shape->constant_count,
                               sizeof(Form), compare_hash);
    if (form != NULL)
        return (Match){.rule = RULE_VARIANT, .form = form};
    form = bsearch(&hash.integer, has_argument ? shape->constants : shape->blocks,
                   has_argument ? shape->constant_count : shape->block_count, sizeof(Form),
                   compare_hash);
    if (form != NULL)
        return (Match){.rule = RULE_VARIANT, .fault = FAULT_SIZE, .form = form};
    return shape->is_open ? trusted(RULE_VARIANT, true)
                          : refused(RULE_VARIANT, has_argument ? FAULT_TAG : FAULT_RANGE);
}

/* A forced float keeps its block: bare, it would make an array of lazy values flat. */
static Match rule_lazy(const Question *question) {
    const Item *item = question->item;
    if (is_block(item, TAG_LAZY) || is_block(item, TAG_FORCING))
        return trusted(RULE_LAZY, item->size == 1);
    if (is_block(item, TAG_FORWARD))
        return sized_as(question, RULE_LAZY, &question->shape->blocks[0]);
    if (item->kind == ITEM_FLOAT)
        return refused(RULE_LAZY, FAULT_KIND);
    return (Match){.rule = RULE_LAZY, .form = &question->shape->blocks[1]};
}

static Match match_once(Types *types, Value *value, const Item *item, const Type *type);

/* The layouts of one type differ in their number of fields. */
static Match rule_layout(const Question *question) {
    const Shape *shape = question->shape;
    if (shape->definition->invariant == INVARIANT_FILLER)
        return (Match){
            .rule = RULE_LAYOUT,
            .form = Invariant_is_filler(question->value, question->item) ? NULL : shape->blocks};
    for (uint32_t i = 0; i < shape->block_count; i++) {
        const Type *layout = shape->blocks[i].types[0];
        if (Shape_of(question->types, layout)->kind == SHAPE_LAYOUTS)
            continue;
        const Fault fault =
            match_once(question->types, question->value, question->item, layout).fault;
        if (fault == FAULT_NONE || fault == FAULT_MUTABLE_TOP)
            return (Match){.rule = RULE_LAYOUT, .form = &shape->blocks[i]};
    }
    return refused(RULE_LAYOUT, is_block(question->item, 0) ? FAULT_SIZE : FAULT_KIND);
}

/* The constructor alone is the value, or else is field 0 before the arguments. */
static Match rule_extension(const Question *question) {
    const Item *item = question->item;
    const bool has_arguments = is_block(item, 0) && item->size >= 2;
    const Item head = has_arguments ? Value_field(question->value, item, 0) : *item;
    Item name;
    if (!Primitive_extension_name(question->value, &head, &name))
        return refused(RULE_EXTENSION, FAULT_KIND);
    const Constructor *constructor =
        Decls_find_extension(Types_decls(question->types), question->type->decl,
                             (const char *)Value_payload(question->value, &name), name.size);
    const uint32_t size = has_arguments ? (uint32_t)item->size : 1;
    const Form *form = Shape_extension(question->types, question->type, constructor, size);
    if (form->size != size)
        return (Match){.rule = RULE_EXTENSION, .fault = FAULT_SIZE, .form = form};
    return built_as(question, RULE_EXTENSION, form);
}

/*  «τ′» : τ trepr  when  τ ≼ τ′, one constructor at a time  */
static Match rule_trepr(const Question *question) {
    const Item *item = question->item;
    if (item->kind == ITEM_INT)
        return tested(RULE_TREPR, item->integer == 0);
    if (!is_block(item, 0) || item->size == 0)
        return refused(RULE_TREPR, FAULT_KIND);
    if (question->shape->block_count == 0)
        return refused(RULE_TREPR, FAULT_TOP);
    const Form *form = &question->shape->blocks[0];
    const Item name = Value_field(question->value, item, 0);
    if (name.kind != ITEM_STRING || name.size != strlen(form->name) ||
        memcmp(Value_payload(question->value, &name), form->name, name.size) != 0)
        return refused(RULE_TREPR, FAULT_TAG);
    return sized_as(question, RULE_TREPR, form);
}

static Match match_once(Types *types, Value *value, const Item *item, const Type *type) {
    const Question question = {types, value, item, type, Shape_of(types, type)};
    switch (question.shape->kind) {
    case SHAPE_EMPTY:
        return refused(RULE_TOP, FAULT_TOP);
    case SHAPE_ANY:
        return tested(RULE_ANY, true);
    case SHAPE_OPAQUE:
        return trusted(RULE_ABSTRACT, true);
    case SHAPE_INT:
        return rule_int(&question);
    case SHAPE_STRING:
        return tested(RULE_STRING, item->kind == ITEM_STRING);
    case SHAPE_FLOAT:
        return tested(RULE_FLOAT, item->kind == ITEM_FLOAT);
    case SHAPE_PRIMITIVE:
        return Primitive_match(types, value, item, type);
    case SHAPE_DATA:
        return match_data(&question);
    case SHAPE_FLAT:
        return rule_floats(&question, &question.shape->blocks[0]);
    case SHAPE_ARRAY:
        return rule_tuple(&question, RULE_ARRAY);
    case SHAPE_MAYBE_FLAT:
        return match_maybe_flat(&question);
    case SHAPE_ROW:
        return rule_variant(&question);
    case SHAPE_UNBOXED:
        return built_as(&question, RULE_UNBOXED, &question.shape->blocks[0]);
    case SHAPE_LAYOUTS:
        return rule_layout(&question);
    case SHAPE_LAZY:
        return rule_lazy(&question);
    case SHAPE_EXTENSIBLE:
        return rule_extension(&question);
    case SHAPE_TREPR:
        return rule_trepr(&question);
    case SHAPE_FUNCTION:
        return trusted(RULE_FUNCTION, is_block(item, TAG_CLOSURE) && item->size > 0);
    case SHAPE_OBJECT:
        return trusted(RULE_OBJECT, is_block(item, TAG_OBJECT) && item->size >= 2);
    default:
        return trusted(RULE_MODULE, is_block(item, 0));
    }
}

static bool is_wrapper(Match match) {
    return match.fault == FAULT_NONE && match.form != NULL && Form_is_wrapper(match.form);
}

Match Match_item(Types *types, Value *value, const Item *item, const Type *type) {
    const Match match = match_once(types, value, item, type);
    Match inner = match;
    for (uint32_t wrappers = 0; is_wrapper(inner); wrappers++) {
        if (wrappers == MOST_WRAPPERS)
            return refused(match.rule, FAULT_KIND);
        inner = match_once(types, value, item, inner.form->types[0]);
    }
    return match;
}
