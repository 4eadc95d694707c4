/* Inferred types where they are used, and what is doubtful about them. */
#include "diagnose/infer/plan.h"

#include "diagnose/guess/leaf_type.h"
#include "type/print.h"

typedef enum Doubt {
    DOUBT_ZERO,
    DOUBT_BOOL,
    DOUBT_SINGLETON,
    DOUBT_NEVER_NONE,
    DOUBT_EMPTY_ARRAY,
    DOUBT_UNFORCED,
    DOUBT_FUNCTION,
    DOUBT_OBJECT,
    DOUBT_BOXED_FLOATS,
    DOUBT_ANY,
    DOUBT_COUNT
} Doubt;

static const char *const DOUBT_TEXTS[DOUBT_COUNT] = {
    [DOUBT_ZERO] = "always 0",
    [DOUBT_BOOL] = "only 0 and 1",
    [DOUBT_SINGLETON] = "always one element",
    [DOUBT_NEVER_NONE] = "never None",
    [DOUBT_EMPTY_ARRAY] = "the array is always empty",
    [DOUBT_UNFORCED] = "never forced",
    [DOUBT_FUNCTION] = "a closure does not tell its type",
    [DOUBT_OBJECT] = "an object does not tell its methods",
    [DOUBT_BOXED_FLOATS] = "boxed floats, which no float array holds",
    [DOUBT_ANY] = "no one type has all the values here",
};

enum {

    FEWEST_BOOLEANS = 4,
};

void Doubts_print(Text *out, Doubts doubts) {
    if (doubts == 0)
        return;
    const char *separator = "  (* guess: ";
    for (Doubt doubt = 0; doubt < DOUBT_COUNT; doubt++) {
        if ((doubts >> doubt & 1) != 0) {
            Text_styled(out, STYLE_DIM, "%s%s", separator, DOUBT_TEXTS[doubt]);
            separator = "; ";
        }
    }
    Text_styled(out, STYLE_DIM, " *)");
}

void Draft_print_name(Text *out, const Draft *draft, bool is_capital) {
    if (draft->name == 0)
        Text_add(out, is_capital ? "Root" : "root");
    else if (draft->name <= LETTERS)
        Text_printf(out, "%c", (is_capital ? 'A' : 'a') + (int)draft->name - 1);
    else
        Text_printf(out, "%c%u", is_capital ? 'T' : 't', draft->name);
}

static const char *guess(Doubts *doubts, Doubt doubt, const char *type) {
    *doubts |= 1U << doubt;
    return type;
}

static const char *leafless_type(const Sort *sort, Doubts *doubts) {
    if (sort->has_empty_array)
        return guess(doubts, DOUBT_EMPTY_ARRAY, "unit array");
    if (sort->case_kinds == CASE_CONSTANT_EXCEPTION)
        return "extension_constructor";
    if (sort->int_count == 0)
        return guess(doubts, DOUBT_UNFORCED, "unit");
    if (Sort_has_only_zero(sort))
        return guess(doubts, DOUBT_ZERO, "int");
    if (sort->lowest == 0 && sort->highest == 1 && sort->int_count >= FEWEST_BOOLEANS)
        return guess(doubts, DOUBT_BOOL, "bool");
    return "int";
}

static const char *base_type(const Sort *sort, Doubts *doubts) {
    switch (sort->leaf) {
    case LEAF_NONE:
        return leafless_type(sort, doubts);
    case LEAF_STRING:
        return "string";
    case LEAF_FLOAT:
        return "float";
    case LEAF_FLOATS:
        return "float array";
    case LEAF_FUNCTION:
        return guess(doubts, DOUBT_FUNCTION, "(unit -> unit)");
    case LEAF_OBJECT:
        return guess(doubts, DOUBT_OBJECT, "< >");
    default:
        return guess(doubts, DOUBT_ANY, "Obj.t");
    }
}

/* Makes one type for the printer. */
typedef struct Builder {
    const Plan *plan;
    Doubts *doubts;
    Arena arena;
} Builder;

static const Type *applied(Builder *builder, const char *name, const Type *argument) {
    Type *type = Type_for_print(&builder->arena, TYPE_NAMED, name, argument != NULL);
    if (argument != NULL)
        type->args[0] = argument;
    return type;
}

/* Frees `name`. */
static const Type *called(Builder *builder, Text *name) {
    const char *kept = Arena_substring(&builder->arena, Text_string(name), name->bytes.count);
    Text_free(name);
    return applied(builder, kept, NULL);
}

static const Type *use_of(Builder *builder, const Draft *draft);

static Type *over_parts(Builder *builder, const char *name, const uint32_t *parts, size_t count) {
    Type *type = Type_for_print(&builder->arena, name != NULL ? TYPE_NAMED : TYPE_TUPLE, name,
                                (uint32_t)count);
    for (size_t i = 0; i < count; i++)
        type->args[i] = use_of(builder, &builder->plan->drafts.at[parts[i]]);
    return type;
}

static const Type *structure_of(Builder *builder, const Draft *draft) {
    const Sort *sort = &draft->sort;
    const uint32_t *parts = draft->parts.at;
    Doubts *doubts = builder->doubts;
    Text name = {0};
    switch (draft->reading) {
    case READING_LIST:
        return over_parts(builder,
                          draft->is_singleton ? guess(doubts, DOUBT_SINGLETON, "list") : "list",
                          parts, 1);
    case READING_OPTION:
        return over_parts(
            builder, sort->int_count == 0 ? guess(doubts, DOUBT_NEVER_NONE, "option") : "option",
            parts, 1);
    case READING_ARRAY:
        sort = &builder->plan->drafts.at[parts[0]].sort;
        return sort->leaf == LEAF_FLOAT && sort->laziness == 0
                   ? applied(builder, guess(doubts, DOUBT_BOXED_FLOATS, "Obj.t array"), NULL)
                   : over_parts(builder, "array", parts, 1);
    case READING_TABLE:
        return over_parts(builder, "Hashtbl.t", parts, 2);
    case READING_TUPLE:
        return over_parts(builder, NULL, parts, draft->parts.count);
    case READING_EXCEPTION:
        return applied(builder, "exn", NULL);
    default:
        if (sort->leaf != LEAF_CUSTOM)
            return applied(builder, base_type(sort, doubts), NULL);
        Custom_print_type(&name, &(Custom){.kind = sort->custom.kind,
                                           .element_kind = sort->custom.element_kind,
                                           .is_fortran = sort->custom.is_fortran,
                                           .rank = sort->leaf_size});
        return called(builder, &name);
    }
}

static const Type *use_of(Builder *builder, const Draft *draft) {
    Text name = {0};
    if (draft->is_named)
        Draft_print_name(&name, draft, false);
    const Type *type = draft->is_named ? called(builder, &name) : structure_of(builder, draft);
    for (uint8_t i = 0; i < draft->sort.laziness; i++)
        type = applied(builder, "Lazy.t", type);
    return type;
}

void Draft_print(Text *out, const Plan *plan, const Draft *draft, DraftRole role, Doubts *doubts) {
    Builder builder = {.plan = plan, .doubts = doubts};
    const Style before = Text_style(out, STYLE_TYPE);
    Type_print_source(out, (role == DRAFT_DEFINED ? structure_of : use_of)(&builder, draft),
                      role == DRAFT_ARGUMENT);
    Text_style(out, before);
    Arena_free(&builder.arena);
}
