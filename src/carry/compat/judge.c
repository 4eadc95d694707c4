/* What becomes of each way of building the old type when it is read at the new one. Positions
 * decide whether it loads, and names whether it means the same. */
#include "carry/compat/comparison.h"

#include "check/match.h"
#include "type/print.h"

enum {
    MOST_CLAUSES = 4,
    FIRST_SURROGATE = 0xD800
};

/* The changes of one pair that gather several clauses: 1 + the number of each, or 0. */
typedef enum Topic {
    TOPIC_RETYPED,
    TOPIC_REINTERPRETED,
    TOPIC_MOVED,
    TOPIC_GONE,
    TOPIC_RENAMED,
    TOPIC_ADDED,
    TOPIC_COUNT
} Topic;

typedef struct Judgement {
    TypeComparison *comparison;
    size_t pair;
    const Type *types[2];
    const Shape *shapes[2];
    size_t topics[TOPIC_COUNT];
    Text unheard;
} Judgement;

static Culprit built_with(const Judgement *judgement, const Form *form) {
    return (Culprit){.pair = judgement->pair, .form = form, .odd_field = NO_PART};
}

static Change *note(Judgement *judgement, Severity severity, Culprit culprit) {
    TypeComparison *comparison = judgement->comparison;
    const size_t number = Comparison_note(comparison, severity, culprit);
    return &comparison->changes.at[number];
}

/* A change of the declarations themselves, rather than of a place that uses them. */
static void blame(const Judgement *judgement, Change *change, Place was, Place now) {
    const Place places[] = {was, now};
    for (int side = WAS; side <= NOW; side++) {
        const Type *type = judgement->types[side];
        if (Place_is_users(places[side]))
            change->places[side] = places[side];
        else if (Type_is_users(type))
            change->places[side] = type->decl->place;
    }
    if (change->subject != NULL && Type_is_users(judgement->types[NOW]) &&
        judgement->types[NOW]->decl->name != NULL)
        change->subject = judgement->types[NOW]->decl->name;
}

static Place place_of(const Form *form, uint32_t field) {
    if (form != NULL && field != NO_PART && Form_field(form, field) != NULL)
        return Form_field(form, field)->place;
    return form != NULL && form->constructor != NULL ? form->constructor->place : (Place){0};
}

/* Where the next clause on a topic goes. A long list is cut short. */
static Text *add_clause(Judgement *judgement, Topic topic, Severity severity, Culprit culprit,
                        const Form *reader) {
    TypeComparison *comparison = judgement->comparison;
    if (judgement->topics[topic] == 0) {
        blame(judgement, note(judgement, severity, culprit),
              place_of(culprit.form, culprit.odd_field), place_of(reader, culprit.odd_field));
        judgement->topics[topic] = comparison->changes.count;
    }
    Change *change = &comparison->changes.at[judgement->topics[topic] - 1];
    change->clauses++;
    Text_add(&change->what, change->clauses == 1 || change->clauses > MOST_CLAUSES + 1 ? ""
                            : change->clauses <= MOST_CLAUSES                          ? ", "
                                                              : ", and so on");
    return change->clauses <= MOST_CLAUSES ? &change->what : &judgement->unheard;
}

static void note_retyping(Judgement *judgement, Severity severity, Culprit culprit) {
    size_t *topic =
        &judgement->topics[severity == SEVERITY_UNSAFE ? TOPIC_RETYPED : TOPIC_REINTERPRETED];
    if (*topic != 0)
        return;
    Text *what = &note(judgement, severity, culprit)->what;
    const Type *const *types = judgement->types;
    const bool keeps_name = Type_is_users(types[WAS]) &&
                            strcmp(Type_head_name(types[WAS]), Type_head_name(types[NOW])) == 0;
    Type_print(what, types[WAS]);
    Text_add(what, keeps_name ? " is now built in another way" : " is now ");
    if (keeps_name)
        blame(judgement, &VEC_LAST(judgement->comparison->changes), (Place){0}, (Place){0});
    else
        Type_print(what, types[NOW]);
    *topic = judgement->comparison->changes.count;
}

static void note_unknown(Judgement *judgement, int side) {
    static const char *const reasons[] = {[SHAPE_ANY] = "may be anything",
                                          [SHAPE_OPAQUE] = "has no definition to compare",
                                          [SHAPE_ROW] = "may have other tags",
                                          [SHAPE_EXTENSIBLE] = "may have any constructors",
                                          [SHAPE_TREPR] = "holds the names of types",
                                          [SHAPE_FUNCTION] = "holds code",
                                          [SHAPE_OBJECT] = "holds code",
                                          [SHAPE_PACKAGE] = "may hold code"};
    Text *what = &note(judgement, SEVERITY_UNKNOWN, built_with(judgement, NULL))->what;
    Type_print(what, judgement->types[side]);
    Text_printf(what, " %s", reasons[judgement->shapes[side]->kind]);
}

static void step(Judgement *judgement, const Form *was, const Form *now, uint32_t field,
                 size_t cause) {
    Comparison_step(judgement->comparison, judgement->pair, (const Form *[]){was, now},
                    (uint32_t[]){field, field}, cause);
}

static Match match_integer(const Judgement *judgement, int side, int64_t integer) {
    const Item item = {.kind = ITEM_INT, .object = NO_OBJECT, .integer = integer};
    return Match_item(judgement->comparison->versions[side].types, &(Value){0}, &item,
                      judgement->types[side]);
}

static bool is_users_own(const Judgement *judgement, int side) {
    const Type *type = judgement->types[side];
    return (type->kind == TYPE_TUPLE || Type_is_users(type)) &&
           Shape_presentation(judgement->shapes[side]) == PRESENT_PLAIN;
}

static bool are_users_own(const Judgement *judgement) {
    return is_users_own(judgement, WAS) && is_users_own(judgement, NOW);
}

static bool are_same(const char *a, const char *b) {
    return a == NULL || b == NULL ? a == b : strcmp(a, b) == 0;
}

static const char *quote_of(const Judgement *judgement, int side) {
    return judgement->shapes[side]->kind == SHAPE_ROW ? "`" : "";
}

static bool has_moved(const Judgement *judgement, const Form *was, const Form *now) {
    return !are_same(was->name, now->name) && was->name != NULL && now->name != NULL &&
           (Shape_find(judgement->shapes[NOW], was->name) != NULL ||
            Shape_find(judgement->shapes[WAS], now->name) != NULL);
}

/* Whether this side's declarations have, beside its own type, one named as the other side's. */
static bool has_namesake(const Judgement *judgement, int side) {
    const Decl *own = judgement->types[side]->decl;
    const Decl *other = judgement->types[WAS + NOW - side]->decl;
    if (own == NULL || other == NULL || own->name == NULL || other->name == NULL)
        return false;
    const char *own_dot = strrchr(own->name, '.');
    const char *other_dot = strrchr(other->name, '.');
    Types *types = judgement->comparison->versions[side].types;
    const Decl *found =
        Decls_find_type(Types_decls(types),
                        Arena_printf(&judgement->comparison->arena, "%.*s%s",
                                     own_dot != NULL ? (int)(own_dot + 1 - own->name) : 0,
                                     own->name, other_dot != NULL ? other_dot + 1 : other->name));
    return found != NULL && Decl_is_users(found) && Decl_any_instance(types, found)->decl != own;
}

/* Only then is another name in the same place a mere renaming: None is not false, and a user is
 * not a group while both types exist. */
static bool may_be_renamed(const Judgement *judgement) {
    return are_users_own(judgement) && !has_namesake(judgement, WAS) &&
           !has_namesake(judgement, NOW);
}

/* Returns 1 + the change that makes the fields be misread, or 0. */
static size_t judge_constructor_names(Judgement *judgement, const Form *was, const Form *now) {
    const Culprit culprit = built_with(judgement, was);
    if (are_same(was->name, now->name) && Form_is_array(was) == Form_is_array(now))
        return 0;
    if (has_moved(judgement, was, now)) {
        Text_printf(add_clause(judgement, TOPIC_MOVED, SEVERITY_MEANING, culprit, now),
                    "%s is now read as %s", was->name, now->name);
        return judgement->topics[TOPIC_MOVED];
    }
    if (!may_be_renamed(judgement)) {
        note_retyping(judgement, SEVERITY_MEANING, culprit);
        return judgement->topics[TOPIC_REINTERPRETED];
    }
    if (was->name != NULL && now->name != NULL)
        Text_printf(add_clause(judgement, TOPIC_RENAMED, SEVERITY_SAFE, culprit, now),
                    "%s is now called %s", was->name, now->name);
    else
        note_retyping(judgement, SEVERITY_SAFE, culprit);
    return 0;
}

static size_t judge_field_names(Judgement *judgement, const Form *was, const Form *now,
                                uint32_t field) {
    const char *old = Form_label(was, field);
    const char *new = Form_label(now, field);
    Culprit culprit = built_with(judgement, was);
    culprit.odd_field = field;
    if (old != NULL && new != NULL && !Form_is_mutable(was, field) && Form_is_mutable(now, field))
        Text_printf(add_clause(judgement, TOPIC_RENAMED, SEVERITY_SAFE, culprit, now),
                    "%s is now mutable", new);
    if (are_same(old, new))
        return 0;
    if (old != NULL && new != NULL &&
        (Form_find_label(now, old) < now->size || Form_find_label(was, new) < was->size)) {
        Text_printf(add_clause(judgement, TOPIC_MOVED, SEVERITY_MEANING, culprit, now),
                    "%s is now read as %s", old, new);
        return judgement->topics[TOPIC_MOVED];
    }
    if (!may_be_renamed(judgement))
        note_retyping(judgement, SEVERITY_MEANING, culprit);
    else
        Text_printf(add_clause(judgement, TOPIC_RENAMED, SEVERITY_SAFE, culprit, now), "%s %s%s",
                    old != NULL ? old : "a component",
                    new != NULL ? "is now called " : "has lost its name", new != NULL ? new : "");
    return 0;
}

static void print_labels_alone(Text *out, const Form *form, const Form *other, const char *words) {
    for (uint32_t i = 0, count = 0; i < form->size && count < MOST_CLAUSES; i++) {
        if (Form_label(form, i) == NULL ||
            Form_find_label(other, Form_label(form, i)) < other->size)
            continue;
        Text_printf(out, "; %s is %s", Form_label(form, i), words);
        count++;
    }
}

/* It is a break whatever the fields hold, but their own changes are worth knowing too. */
static void note_other_size(Judgement *judgement, const Form *was, const Form *now) {
    if (has_moved(judgement, was, now)) {
        Text_printf(
            add_clause(judgement, TOPIC_GONE, SEVERITY_UNSAFE, built_with(judgement, was), now),
            "%s is now read as %s", was->name, now->name);
        return;
    }
    Change *change = note(judgement, SEVERITY_UNSAFE, built_with(judgement, was));
    blame(judgement, change, place_of(was, NO_PART), place_of(now, NO_PART));
    Text_printf(&change->what, "%s had ", was->name != NULL ? was->name : "it");
    Text_add_count(&change->what, was->size,
                   was->name != NULL         ? "argument"
                   : was->kind == FORM_TUPLE ? "component"
                                             : "field");
    Text_printf(&change->what, ", and now has %u", (unsigned)now->size);
    print_labels_alone(&change->what, now, was, "new");
    print_labels_alone(&change->what, was, now, "gone");
    for (uint32_t i = 0; i < was->size && Form_label(was, i) != NULL; i++) {
        const uint32_t namesake = Form_find_label(now, Form_label(was, i));
        if (namesake < now->size)
            Comparison_step(judgement->comparison, judgement->pair, (const Form *[]){was, now},
                            (uint32_t[]){i, namesake}, 0);
    }
}

static bool is_flat(const Form *form) {
    return form->kind == FORM_FLAT_RECORD || form->kind == FORM_FLAT_ARRAY;
}

static void judge_forms(Judgement *judgement, const Form *was, const Form *now) {
    const bool may_be_flat = judgement->shapes[WAS]->kind == SHAPE_MAYBE_FLAT ||
                             judgement->shapes[NOW]->kind == SHAPE_MAYBE_FLAT;
    const bool has_other_size =
        !Form_is_array(now) && (Form_is_array(was) || was->size != now->size);
    const bool is_kin = are_users_own(judgement) && (was->name == NULL) == (now->name == NULL);
    if (has_other_size && is_kin) {
        note_other_size(judgement, was, now);
        return;
    }
    if (has_other_size || (is_flat(was) != is_flat(now) && !may_be_flat)) {
        const bool is_told = judgement->topics[TOPIC_RETYPED] != 0;
        note_retyping(judgement, SEVERITY_UNSAFE,
                      built_with(judgement, has_other_size && Form_is_array(was) ? NULL : was));
        if (!has_other_size && !is_told)
            Text_printf(&VEC_LAST(judgement->comparison->changes).what, ", which %s flat floats",
                        is_flat(now) ? "holds" : "no longer holds");
        return;
    }
    const size_t cause = judge_constructor_names(judgement, was, now);
    for (uint32_t i = 0; i < was->size; i++)
        step(judgement, was, now, i,
             cause != 0 || Form_is_array(now) ? cause : judge_field_names(judgement, was, now, i));
}

static bool can_be_built(const Judgement *judgement, const Form *form) {
    Types *types = judgement->comparison->versions[WAS].types;
    for (uint32_t i = 0; i < form->size && !Form_is_array(form); i++) {
        const Shape *shape = Shape_of(types, form->types[i]);
        if (form->types[i]->kind == TYPE_TOP ||
            (shape->kind == SHAPE_DATA && Shape_form(shape, 0) == NULL))
            return false;
    }
    return !form->is_impossible;
}

/* The new form at which an old block would be read, or NULL. */
static const Form *reader_of_block(const Judgement *judgement, const Form *was) {
    const Shape *now = judgement->shapes[NOW];
    if (now->kind == SHAPE_ROW) {
        const Form *tag = was->kind == FORM_TAG ? Shape_find(now, was->name) : NULL;
        return tag != NULL && tag->kind == FORM_TAG ? tag : NULL;
    }
    const uint64_t tag = was->kind == FORM_TAG ? 0 : (uint64_t)was->number;
    const bool has_tags = now->kind == SHAPE_DATA;
    const Form *form =
        tag < (has_tags ? now->block_count : now->block_count > 0) ? &now->blocks[tag] : NULL;
    return form != NULL && !form->is_impossible ? form : NULL;
}

static void note_gone(Judgement *judgement, const Form *was) {
    const Shape *now = judgement->shapes[NOW];
    const Culprit culprit = built_with(judgement, was);
    const bool is_row = judgement->shapes[WAS]->kind == SHAPE_ROW;
    if (!(is_row ? now->kind == SHAPE_ROW
                 : are_users_own(judgement) && Shape_is_variant(now) && was->name != NULL)) {
        note_retyping(judgement, SEVERITY_UNSAFE, culprit);
        return;
    }
    const Form *namesake = Shape_find(now, was->name);
    Text_printf(add_clause(judgement, TOPIC_GONE, SEVERITY_UNSAFE, culprit, namesake), "%s%s %s",
                quote_of(judgement, WAS), was->name,
                namesake == NULL          ? "is gone"
                : namesake->is_impossible ? "is now of another instance"
                : (namesake->size > 0) != (was->size > 0)
                    ? "has other arguments"
                    : "has another number, and none has its old one");
}

static void judge_form(Judgement *judgement, const Form *was) {
    const Match match =
        was->kind == FORM_CONSTANT ? match_integer(judgement, NOW, was->number) : (Match){0};
    const Form *now = was->kind == FORM_CONSTANT ? match.form : reader_of_block(judgement, was);
    if (match.fault == FAULT_NONE && now != NULL)
        judge_forms(judgement, was, now);
    else if (judgement->shapes[NOW]->is_open && (was->kind == FORM_TAG || match.is_unchecked))
        note_unknown(judgement, NOW);
    else if (was->kind == FORM_CONSTANT && match.fault == FAULT_NONE)
        note_retyping(judgement, SEVERITY_MEANING, built_with(judgement, was));
    else
        note_gone(judgement, was);
}

static void note_additions(Judgement *judgement) {
    const Shape *was = judgement->shapes[WAS];
    const Shape *now = judgement->shapes[NOW];
    const Form *form = NULL;
    const bool are_rows = was->kind == SHAPE_ROW && now->kind == SHAPE_ROW;
    if (!are_rows && !(are_users_own(judgement) && Shape_is_variant(was)))
        return;
    for (uint32_t i = 0; (form = Shape_form(now, i)) != NULL; i++) {
        const int64_t old_count =
            form->kind == FORM_CONSTANT ? was->constant_count : was->block_count;
        if (form->name != NULL && Shape_find(was, form->name) == NULL &&
            (are_rows || form->number >= old_count))
            Text_printf(add_clause(judgement, TOPIC_ADDED, SEVERITY_SAFE,
                                   built_with(judgement, NULL), form),
                        "%s%s is new", quote_of(judgement, NOW), form->name);
    }
}

static bool is_primitive(const Judgement *judgement, int side, Primitive primitive) {
    const Definition *definition = judgement->shapes[side]->definition;
    return definition != NULL && Definition_is_primitive(definition, primitive);
}

static void judge_integers(Judgement *judgement) {
    const int64_t candidates[] = {
        1, judgement->shapes[NOW]->constant_count, 0, UINT8_MAX + 1, FIRST_SURROGATE, -1};
    Culprit culprit = built_with(judgement, NULL);
    for (size_t i = 0; i < COUNT_OF(candidates) && !culprit.is_integer; i++) {
        culprit.integer = candidates[i];
        culprit.is_integer = match_integer(judgement, WAS, candidates[i]).fault == FAULT_NONE &&
                             match_integer(judgement, NOW, candidates[i]).fault != FAULT_NONE;
    }
    const Primitive was = judgement->shapes[WAS]->definition->primitive;
    if (culprit.is_integer)
        note_retyping(judgement, SEVERITY_UNSAFE, culprit);
    else if (was == PRIMITIVE_INT && is_primitive(judgement, NOW, PRIMITIVE_BIG_INTEGER))
        note_retyping(judgement, SEVERITY_SAFE, culprit);
    else if (!is_primitive(judgement, NOW, was))
        note_retyping(judgement, SEVERITY_MEANING, culprit);
}

/* Of two bigarrays: the element, the kind, the layout and the rank. */
static bool have_same_markers(const Judgement *judgement) {
    const Type *was = judgement->types[WAS];
    const Type *now = judgement->types[NOW];
    for (uint32_t i = 0; i < was->arg_count; i++)
        if (now->args[i]->kind != TYPE_ANY &&
            strcmp(Type_head_name(was->args[i]), Type_head_name(now->args[i])) != 0)
            return false;
    const int32_t rank = judgement->shapes[NOW]->definition->detail;
    return rank < 0 || rank == judgement->shapes[WAS]->definition->detail;
}

static void judge_leaf(Judgement *judgement) {
    const Shape *was = judgement->shapes[WAS];
    if (is_primitive(judgement, NOW, was->definition->primitive) && have_same_markers(judgement))
        return;
    const bool are_strings =
        was->kind == SHAPE_STRING && judgement->shapes[NOW]->kind == SHAPE_STRING;
    note_retyping(judgement, are_strings ? SEVERITY_SAFE : SEVERITY_UNSAFE,
                  built_with(judgement, NULL));
}

static void judge_data(Judgement *judgement) {
    const Shape *shape = judgement->shapes[WAS];
    const Form *was = NULL;
    for (uint32_t i = 0;
         (was = Shape_form(shape, i)) != NULL && (i == 0 || shape->kind != SHAPE_MAYBE_FLAT); i++)
        if (can_be_built(judgement, was))
            judge_form(judgement, was);
    if (shape->is_open)
        note_unknown(judgement, WAS);
    note_additions(judgement);
}

/* A forced lazy value may have kept its block, and a float must have. */
static void judge_lazy(Judgement *judgement) {
    const Shape *was = judgement->shapes[WAS];
    const Shape *now = judgement->shapes[NOW];
    if (was->kind == now->kind) {
        step(judgement, was->blocks, now->blocks, 0, 0);
    } else if (was->kind == SHAPE_LAZY || was->kind == SHAPE_FLOAT) {
        note_retyping(judgement, SEVERITY_UNSAFE,
                      built_with(judgement, was->kind == SHAPE_LAZY ? was->blocks : NULL));
    } else {
        note_retyping(judgement, SEVERITY_SAFE, built_with(judgement, NULL));
        step(judgement, NULL, &now->blocks[1], 0, 0);
    }
}

static void judge_unboxed(Judgement *judgement) {
    const Shape *const *shapes = judgement->shapes;
    const Form *was = shapes[WAS]->kind == SHAPE_UNBOXED ? shapes[WAS]->blocks : NULL;
    const Form *now = shapes[NOW]->kind == SHAPE_UNBOXED ? shapes[NOW]->blocks : NULL;
    size_t cause = 0;
    if (was != NULL && now != NULL) {
        cause = judge_constructor_names(judgement, was, now);
        cause = cause != 0 ? cause : judge_field_names(judgement, was, now, 0);
    }
    step(judgement, was, now, 0, cause);
}

/* All the layouts of a library's type hold the same types, so the first stands for them. Another
 * type that is built alike does not keep that library's invariants. */
static void judge_layouts(Judgement *judgement) {
    const Shape *const *shapes = judgement->shapes;
    const Form *was = shapes[WAS]->kind == SHAPE_LAYOUTS ? shapes[WAS]->blocks : NULL;
    const Form *now = shapes[NOW]->kind == SHAPE_LAYOUTS ? shapes[NOW]->blocks : NULL;
    if (was == NULL || now == NULL ||
        strcmp(Type_head_name(was->types[0]), Type_head_name(now->types[0])) != 0)
        note_retyping(judgement, SEVERITY_MEANING, built_with(judgement, NULL));
    step(judgement, was, now, 0, judgement->topics[TOPIC_REINTERPRETED]);
}

/* In a general pair, `_` and the variables stand for any argument, and agree only with themselves.
 */
static bool is_argument(const Judgement *judgement, int side) {
    const TypeKind kind = judgement->types[side]->kind;
    return kind == TYPE_VARIABLE ||
           (kind == TYPE_ANY && judgement->comparison->pairs.at[judgement->pair].is_general);
}

static void judge_unknown(Judgement *judgement) {
    const Shape *was = judgement->shapes[WAS];
    const Shape *now = judgement->shapes[NOW];
    if (was->kind == SHAPE_ANY || was->kind == SHAPE_OPAQUE || was->kind == now->kind)
        note_unknown(judgement, WAS);
    else if (now->kind == SHAPE_OPAQUE)
        note_unknown(judgement, NOW);
    else
        note_retyping(judgement, SEVERITY_UNSAFE, built_with(judgement, NULL));
}

void Comparison_judge(TypeComparison *comparison, size_t pair) {
    const TypePair *given = &comparison->pairs.at[pair];
    const Shape *was = Comparison_shape(comparison, pair, WAS);
    const Shape *now = Comparison_shape(comparison, pair, NOW);
    Judgement judgement = {comparison,
                           pair,
                           {given->types[WAS], given->types[NOW]},
                           {was, now},
                           .unheard.is_muted = true};
    if (is_argument(&judgement, WAS) || is_argument(&judgement, NOW)) {
        if (strcmp(Type_head_name(judgement.types[WAS]), Type_head_name(judgement.types[NOW])) != 0)
            note_retyping(&judgement, SEVERITY_UNKNOWN, built_with(&judgement, NULL));
    } else if (was->kind == SHAPE_EMPTY || now->kind == SHAPE_ANY) {
        return;
    } else if (was->kind == SHAPE_UNBOXED || now->kind == SHAPE_UNBOXED) {
        judge_unboxed(&judgement);
    } else if (was->kind == SHAPE_ANY || Shape_is_beyond_comparison(was) ||
               Shape_is_beyond_comparison(now)) {
        judge_unknown(&judgement);
    } else if (was->kind == SHAPE_LAZY || now->kind == SHAPE_LAZY) {
        judge_lazy(&judgement);
    } else if (was->kind == SHAPE_LAYOUTS || now->kind == SHAPE_LAYOUTS) {
        judge_layouts(&judgement);
    } else if (was->kind == SHAPE_INT) {
        judge_integers(&judgement);
    } else if (was->kind <= SHAPE_PRIMITIVE) {
        judge_leaf(&judgement);
    } else {
        judge_data(&judgement);
    }
}
