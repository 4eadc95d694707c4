/* Inferred types where they are used, and what is doubtful about them. */
#include "diagnose/infer_plan.h"

#include "diagnose/leaf_type.h"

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
    LETTERS = 26,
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
    static const char *const NAMES[] = {
        [LEAF_STRING] = "string",   [LEAF_FLOAT] = "float", [LEAF_FLOATS] = "float array",
        [LEAF_INT32] = "int32",     [LEAF_INT64] = "int64", [LEAF_NATIVEINT] = "nativeint",
        [LEAF_BIG_INTEGER] = "Z.t", [LEAF_NAT] = "Nat.nat",
    };
    switch (sort->leaf) {
    case LEAF_NONE:
        return leafless_type(sort, doubts);
    case LEAF_FUNCTION:
        return guess(doubts, DOUBT_FUNCTION, "(unit -> unit)");
    case LEAF_OBJECT:
        return guess(doubts, DOUBT_OBJECT, "< >");
    case LEAF_ANY:
    case LEAF_BIGARRAY:
        return guess(doubts, DOUBT_ANY, "Obj.t");
    default:
        return NAMES[sort->leaf];
    }
}

static void print_base(Text *out, const Sort *sort, Doubts *doubts) {
    if (sort->leaf == LEAF_BIGARRAY)
        Bigarray_print_type(out, (BigarrayKind)(sort->leaf_kind / 2), sort->leaf_kind % 2 != 0,
                            sort->leaf_size);
    else
        Text_add(out, base_type(sort, doubts));
}

static const Draft *part_of(const Plan *plan, const Draft *draft, uint32_t index) {
    return &plan->drafts.at[draft->parts.at[index]];
}

void Draft_print_parts(Text *out, const Plan *plan, const Draft *draft, uint32_t first,
                       uint32_t count, Doubts *doubts) {
    for (uint32_t i = 0; i < count; i++) {
        Text_add(out, i > 0 ? " * " : "");
        Draft_print_use(out, plan, part_of(plan, draft, first + i), true, doubts);
    }
}

static void print_array(Text *out, const Plan *plan, const Draft *element, Doubts *doubts) {
    if (element->sort.leaf == LEAF_FLOAT && element->sort.laziness == 0)
        Text_add(out, guess(doubts, DOUBT_BOXED_FLOATS, "Obj.t"));
    else
        Draft_print_use(out, plan, element, true, doubts);
    Text_add(out, " array");
}

static void print_table(Text *out, const Plan *plan, const Draft *table, Doubts *doubts) {
    Text_add(out, "(");
    Draft_print_use(out, plan, part_of(plan, table, 0), false, doubts);
    Text_add(out, ", ");
    Draft_print_use(out, plan, part_of(plan, table, 1), false, doubts);
    Text_add(out, ") Hashtbl.t");
}

void Draft_print_structure(Text *out, const Plan *plan, const Draft *draft, bool is_operand,
                           Doubts *doubts) {
    switch (draft->reading) {
    case READING_LIST:
        Draft_print_parts(out, plan, draft, 0, 1, doubts);
        Text_add(out, draft->is_singleton ? guess(doubts, DOUBT_SINGLETON, " list") : " list");
        break;
    case READING_OPTION:
        Draft_print_parts(out, plan, draft, 0, 1, doubts);
        Text_add(out, draft->sort.int_count == 0 ? guess(doubts, DOUBT_NEVER_NONE, " option")
                                                 : " option");
        break;
    case READING_ARRAY:
        print_array(out, plan, part_of(plan, draft, 0), doubts);
        break;
    case READING_TABLE:
        print_table(out, plan, draft, doubts);
        break;
    case READING_TUPLE:
        Text_add(out, is_operand ? "(" : "");
        Draft_print_parts(out, plan, draft, 0, (uint32_t)draft->parts.count, doubts);
        Text_add(out, is_operand ? ")" : "");
        break;
    case READING_EXCEPTION:
        Text_add(out, "exn");
        break;
    default:
        print_base(out, &draft->sort, doubts);
    }
}

void Draft_print_use(Text *out, const Plan *plan, const Draft *draft, bool is_operand,
                     Doubts *doubts) {
    const Style before = Text_style(out, STYLE_TYPE);
    if (draft->is_named)
        Draft_print_name(out, draft, false);
    else
        Draft_print_structure(out, plan, draft, is_operand || draft->sort.laziness > 0, doubts);
    for (uint8_t i = 0; i < draft->sort.laziness; i++)
        Text_add(out, " Lazy.t");
    Text_style(out, before);
}
