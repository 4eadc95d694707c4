/* Walks a phrase from the top, with the variables in scope and, where it is known, the type that is
 * expected. That type only tells whose constructors are meant: ill-typed values can be written. */
#include "teach/encode/declared.h"

#include "base/limit.h"
#include "base/suggest.h"
#include "base/work.h"
#include "teach/encode/containers.h"
#include "teach/encode/numeral.h"
#include "type/print.h"

#include <string.h>

typedef enum TaskKind {
    TASK_RESOLVE,
    TASK_BIND,
    TASK_UNBIND
} TaskKind;

typedef struct Task {
    TaskKind kind;
    Syntax *node;
    const Type *expected;
} Task;

typedef struct Resolver {
    Phrase *phrase;
    VEC(Task) tasks;
    Dictionary scope;
    NameList names; /* all that were ever in scope */
    uint64_t represented;
    bool is_strict; /* the whole has a type, to which each constructor and record must belong */
} Resolver;

/* The functions that `show` prints, and ref. */
typedef enum Effect {
    EFFECT_REF,
    EFFECT_IDENTITY,
    EFFECT_SEQUENCE, /* a list stands for its sequence */
    EFFECT_REVERSE,
    EFFECT_LAZY,
    EFFECT_BIG_INTEGER,
    EFFECT_RATIONAL,
} Effect;

typedef struct Function {
    const char *name;
    Effect effect;
} Function;

static const Function functions[] = {
    {"ref", EFFECT_REF},
    {"Atomic.make", EFFECT_REF},
    {"Obj.magic", EFFECT_IDENTITY},
    {"Obj.repr", EFFECT_IDENTITY},
    {"Bytes.of_string", EFFECT_IDENTITY},
    {"Uchar.of_int", EFFECT_IDENTITY},
    {"Z.of_int", EFFECT_IDENTITY},
    {"Z.of_string", EFFECT_BIG_INTEGER},
    {"Q.of_string", EFFECT_RATIONAL},
    {"List.to_seq", EFFECT_SEQUENCE},
    {"List.rev", EFFECT_REVERSE},
    {"Lazy.from_val", EFFECT_LAZY},
    {"Float.Array.map_from_array", EFFECT_IDENTITY},
};

static void plan(Resolver *resolver, TaskKind kind, Syntax *node, const Type *expected) {
    VEC_PUSH(resolver->tasks, (Task){kind, node, expected});
}

/* Hidden fields are made whole, and need nothing more. */
static bool plan_fields(Resolver *resolver, const Syntax *node, const Form *form) {
    const size_t hidden = form != NULL ? form->hidden : 0;
    for (size_t i = node->arg_count; i-- > hidden;)
        plan(resolver, TASK_RESOLVE, node->args[i], form != NULL ? Form_field_type(form, i) : NULL);
    return true;
}

/* The one form of a tuple, a list, an array or a ref, if the expected type has it. */
static const Form *positional_form(Resolver *resolver, const Syntax *node, const Type *expected) {
    const Shape *shape = expected != NULL ? Shape_of(resolver->phrase->types, expected) : NULL;
    if (shape == NULL || shape->block_count == 0)
        return NULL;
    const Form *form = &shape->blocks[0];
    return Form_is_array(form) || (form->size == node->arg_count && form->hidden == 0) ? form
                                                                                       : NULL;
}

static Variable *look_up(const Resolver *resolver, const char *name) {
    return Dictionary_get(&resolver->scope, name, strlen(name));
}

static bool bind(Resolver *resolver, const Syntax *let) {
    for (Variable *variable = let->variables; variable != NULL; variable = variable->next) {
        variable->shadowed = look_up(resolver, variable->name);
        if (variable->shadowed != NULL && variable->shadowed->let == let)
            return Place_error(variable->shadowed->place, resolver->phrase->error,
                               "%s is bound twice here", variable->name);
        Dictionary_put(&resolver->scope, variable->name, strlen(variable->name), variable);
        VEC_PUSH(resolver->names, variable->name);
    }
    return true;
}

static bool unbind(Resolver *resolver, const Syntax *let) {
    for (Variable *variable = let->variables; variable != NULL; variable = variable->next)
        Dictionary_put(&resolver->scope, variable->name, strlen(variable->name),
                       variable->shadowed);
    return true;
}

static bool resolve_let(Resolver *resolver, Syntax *let, const Type *expected) {
    let->same = let->args[let->arg_count - 1];
    plan(resolver, TASK_UNBIND, let, NULL);
    plan(resolver, TASK_RESOLVE, let->same, expected);
    if (!let->is_recursive)
        plan(resolver, TASK_BIND, let, NULL);
    for (size_t i = let->arg_count - 1; i-- > 0;)
        plan(resolver, TASK_RESOLVE, let->args[i], NULL);
    return !let->is_recursive || bind(resolver, let);
}

static bool refuse_name(Resolver *resolver, const Syntax *node) {
    Error *error = resolver->phrase->error;
    Suggestion suggestion = {.typed = node->name};
    for (size_t i = 0; i < resolver->names.count; i++)
        if (look_up(resolver, resolver->names.at[i]) != NULL)
            Suggestion_consider(&suggestion, resolver->names.at[i]);
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        Suggestion_consider(&suggestion, functions[i].name);
    if (node->arg_count > 0)
        Error_set(error, "%s cannot be applied: a value is written, not computed", node->name);
    else
        Error_set(error, "no let, let rec or fix around this place binds %s", node->name);
    Suggestion_append(&suggestion, error);
    return Phrase_fail_at(resolver->phrase, node->place);
}

/* "1/3" is the record of 1 and 3. */
static bool read_rational(Phrase *phrase, Syntax *node, const Cell *text) {
    const uint8_t *slash = memchr(text->bytes, '/', text->size);
    const size_t length = slash != NULL ? (size_t)(slash - text->bytes) : text->size;
    Syntax *numerator = Phrase_integer(phrase, node->place, 0);
    Syntax *denominator = node->args[0] = Phrase_integer(phrase, node->place, 1);
    Declared_prepend(phrase, node, numerator);
    return Numeral_big_integer(&phrase->arena, text->bytes, length, &numerator->cell) &&
           (slash == NULL || Numeral_big_integer(&phrase->arena, slash + 1, text->size - length - 1,
                                                 &denominator->cell));
}

static bool read_big_number(Phrase *phrase, Syntax *node, Effect effect) {
    const Syntax *argument = node->args[0];
    const Cell *text = &argument->cell;
    const bool is_read =
        text->kind == CELL_STRING &&
        (effect == EFFECT_RATIONAL
             ? read_rational(phrase, node, text)
             : Numeral_big_integer(&phrase->arena, text->bytes, text->size, &node->cell));
    return is_read ||
           Place_error(argument->place, phrase->error, "expected a decimal number in quotes");
}

static bool apply(Resolver *resolver, Syntax *node, Effect effect, const Type *expected) {
    if (effect == EFFECT_BIG_INTEGER || effect == EFFECT_RATIONAL)
        return read_big_number(resolver->phrase, node, effect);
    if (effect == EFFECT_SEQUENCE || effect == EFFECT_REVERSE) {
        node->same = effect == EFFECT_SEQUENCE ? node->args[0] : NULL;
        node->kind = effect == EFFECT_REVERSE ? TERM_REVERSED : node->kind;
        plan(resolver, TASK_RESOLVE, node->args[0], expected);
        return true;
    }
    if (effect == EFFECT_LAZY)
        node->kind = TERM_LAZY;
    if (effect != EFFECT_IDENTITY)
        return plan_fields(resolver, node, positional_form(resolver, node, expected));
    node->same = node->args[0];
    return plan_fields(resolver, node, NULL);
}

static bool resolve_name(Resolver *resolver, Syntax *node, const Type *expected) {
    const Variable *variable = look_up(resolver, node->name);
    if (node->arg_count == 0 && variable != NULL) {
        node->same = variable->value;
        return true;
    }
    const char *dot = strrchr(node->name, '.');
    if (node->arg_count == 0 && dot != NULL && strcmp(dot, ".empty") == 0) {
        Phrase *phrase = resolver->phrase;
        node->name =
            Arena_printf(&phrase->arena, "%.*s.of_list", (int)(dot - node->name), node->name);
        Declared_prepend(phrase, node, Phrase_integer(phrase, node->place, 0));
        return Containers_recognise(phrase, node, expected, &(const Type *){NULL}) ||
               Place_error(node->place, phrase->error, "this is no map or set that is declared");
    }
    if (node->arg_count == 0)
        return Numeral_constant(node->name, &node->cell) || refuse_name(resolver, node);
    for (size_t i = 0; i < COUNT_OF(functions) && variable == NULL; i++)
        if (strcmp(node->name, functions[i].name) == 0)
            return apply(resolver, node, functions[i].effect, expected);
    const Type *list = NULL;
    if (variable != NULL || !Containers_recognise(resolver->phrase, node, expected, &list))
        return refuse_name(resolver, node);
    plan(resolver, TASK_RESOLVE, node->args[0], list);
    return true;
}

static bool resolve_tag(Resolver *resolver, Syntax *node, const Type *expected) {
    Phrase *phrase = resolver->phrase;
    Syntax *hash =
        Phrase_integer(phrase, node->place, Type_tag_hash(node->name, strlen(node->name)));
    if (node->arg_count == 0) {
        node->same = hash;
        return true;
    }
    const Form *form =
        expected != NULL ? Shape_find(Shape_of(phrase->types, expected), node->name) : NULL;
    Declared_prepend(phrase, node, hash);
    return plan_fields(resolver, node, form != NULL && form->kind == FORM_TAG ? form : NULL);
}

/* «⊤» is 0, and «T(τ…)» is Block(0, "T", «τ»…). Abbreviations can make a short text a vast tree. */
static bool resolve_representation(Resolver *resolver, Syntax *node) {
    Phrase *phrase = resolver->phrase;
    const Type *type = node->type;
    if (type->kind == TYPE_TOP) {
        node->cell = (Cell){.kind = CELL_INT};
        return true;
    }
    resolver->represented += type->arg_count;
    if (resolver->represented > node->place.source->length + Limit_get(LIMIT_TYPE_TEXT)) {
        Error_set(phrase->error, "once expanded, this type is too large to write out: ");
        Limit_explain(LIMIT_TYPE_TEXT, phrase->error);
        return Phrase_fail_at(phrase, node->place);
    }
    node->arg_count = type->arg_count;
    node->args = ARENA_ARRAY(&phrase->arena, Syntax *, type->arg_count);
    for (uint32_t i = 0; i < type->arg_count; i++) {
        node->args[i] = Phrase_node(phrase, TERM_REPRESENTATION, node->place, NULL, 0);
        node->args[i]->type = type->args[i];
    }
    const char *head = Type_head_name(type);
    Declared_prepend(phrase, node, Phrase_string(phrase, node->place, head, strlen(head)));
    return plan_fields(resolver, node, NULL);
}

/* Of `[]`, `()`, `true` and `false`, which are read as integers; NULL for a number or a character.
 */
static const Decl *type_of_constant(const Resolver *resolver, const Syntax *node) {
    const char *text = node->place.source->text + node->place.begin;
    const char *name = text[0] == '['                                                 ? "list"
                       : text[0] == 't' || text[0] == 'f'                             ? "bool"
                       : text[0] == '(' && text[1 + strspn(text + 1, " \t\n")] == ')' ? "unit"
                                                                                      : NULL;
    return name != NULL ? Decls_shipped_type(Types_decls(resolver->phrase->types), name) : NULL;
}

/* Slow, Green, true and 1 may be the same bytes. `form` is NULL for what is read as an integer. */
static bool belongs(Resolver *resolver, const Syntax *node, const Form *form,
                    const Type *expected) {
    if (!resolver->is_strict || expected == NULL)
        return true;
    const Shape *shape = Shape_of(resolver->phrase->types, expected);
    const Decl *own = form != NULL ? form->type->decl : type_of_constant(resolver, node);
    if (shape->kind <= SHAPE_OPAQUE || shape->kind == SHAPE_LAYOUTS ||
        (own != NULL ? own == expected->decl : shape->kind <= SHAPE_PRIMITIVE))
        return true;
    Text type = {0};
    Type_print(&type, expected);
    Place_error(node->place, resolver->phrase->error, "this is not of type %s", Text_string(&type));
    Text_free(&type);
    return false;
}

static bool resolve_declared(Resolver *resolver, Syntax *node, const Type *expected) {
    const Form *form = NULL;
    return (node->kind == TERM_RECORD ? Declared_record : Declared_constructor)(
               resolver->phrase, node, expected, &form) &&
           (form == NULL || belongs(resolver, node, form, expected)) &&
           plan_fields(resolver, node, form);
}

static bool resolve(Resolver *resolver, Syntax *node, const Type *expected) {
    switch (node->kind) {
    case TERM_LET:
        return resolve_let(resolver, node, expected);
    case TERM_NAME:
        return resolve_name(resolver, node, expected);
    case TERM_TAG:
        return resolve_tag(resolver, node, expected);
    case TERM_REPRESENTATION:
        return resolve_representation(resolver, node);
    case TERM_CONSTRUCTOR:
    case TERM_RECORD:
        return resolve_declared(resolver, node, expected);
    case TERM_ANNOTATED:
        node->same = node->args[0];
        plan(resolver, TASK_RESOLVE, node->same, node->type);
        return true;
    default:
        if (node->cell.kind == CELL_INT && !belongs(resolver, node, NULL, expected))
            return false;
        node->flatness = node->kind == TERM_ARRAY ? FLAT_IF_FLOATS : FLAT_NEVER;
        return node->arg_count == 0 ||
               plan_fields(resolver, node, positional_form(resolver, node, expected));
    }
}

bool Phrase_resolve(Phrase *phrase, Syntax *root, const Type *expected) {
    Resolver resolver = {.phrase = phrase, .is_strict = expected != NULL};
    bool is_resolved = true;
    plan(&resolver, TASK_RESOLVE, root, expected);
    for (uint64_t done = 0; is_resolved && resolver.tasks.count > 0; done++) {
        const Task task = VEC_POP(resolver.tasks);
        if (!Work_continues("resolving", done, 0))
            is_resolved = Error_interrupted(phrase->error);
        else if (task.kind == TASK_RESOLVE)
            is_resolved = resolve(&resolver, task.node, task.expected);
        else
            is_resolved = (task.kind == TASK_BIND ? bind : unbind)(&resolver, task.node);
    }
    VEC_FREE(resolver.tasks);
    VEC_FREE(resolver.names);
    Dictionary_free(&resolver.scope);
    return is_resolved;
}
