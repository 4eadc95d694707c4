/* What is printed in one piece: numbers, strings, constants, and what cannot be looked into. */
#include "print/printer.h"

#include "print/literal.h"
#include "type/print.h"
#include "wire/code.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    LARGEST_TREPR = 256
};

static bool is_glance(const Printer *printer) {
    return printer->mode == PRINT_GLANCE;
}

static bool is_primitive(const Printer *printer, const Node *node, Primitive primitive) {
    return node->type != NULL && Type_is_primitive(printer->view->types, node->type, primitive);
}

static ShapeKind shape_kind(const Printer *printer, const Node *node) {
    return node->type != NULL ? Shape_of(printer->view->types, node->type)->kind : SHAPE_ANY;
}

/* The type that a representation stands for, or NULL. It recurses `*budget` times at most. */
static const Type *represented(const View *view, const Node *node, int *budget) {
    if (node->type == NULL || node->match.fault != FAULT_NONE || --*budget < 0)
        return NULL;
    if (node->item.kind == ITEM_INT)
        return Type_constant(view->types, TYPE_TOP);
    const Type *model = node->type->arg_count == 1 ? node->type->args[0] : NULL;
    if (model == NULL || node->form == NULL || node->item.size != model->arg_count + 1)
        return NULL;
    const Type **args = NEW_ARRAY(const Type *, model->arg_count);
    uint32_t count = 0;
    for (; count < model->arg_count; count++) {
        const Node argument = Node_field(view, node, count + 1);
        args[count] = represented(view, &argument, budget);
        if (args[count] == NULL)
            break;
    }
    const Type *type = count == model->arg_count ? Type_with_args(view->types, model, args) : NULL;
    Memory_free(args);
    return type;
}

static const Type *represented_type(const Printer *printer, const Node *node) {
    int budget = LARGEST_TREPR;
    return shape_kind(printer, node) == SHAPE_TREPR ? represented(printer->view, node, &budget)
                                                    : NULL;
}

bool Printer_is_representation(const Printer *printer, const Node *node) {
    return represented_type(printer, node) != NULL;
}

static bool is_rational(const Printer *printer, const Node *node) {
    if (Listing_presentation(printer->view, node) != PRESENT_RATIONAL ||
        Node_field_count(node) != 2)
        return false;
    const Node numerator = Node_field(printer->view, node, 0);
    const Node denominator = Node_field(printer->view, node, 1);
    return numerator.match.fault == FAULT_NONE && numerator.item.kind != ITEM_MISSING &&
           denominator.match.fault == FAULT_NONE && denominator.item.kind != ITEM_MISSING;
}

bool Printer_is_leaf(const Printer *printer, const Node *node) {
    const ShapeKind shape = shape_kind(printer, node);
    if (node->form == NULL && (shape == SHAPE_FUNCTION || shape == SHAPE_LAZY))
        return true;
    if (Node_is(node, FORM_CONSTANT_EXTENSION))
        return Naming_constructor(printer->view, node).length > 0;
    if (Node_is_wrapper(node))
        return false;
    if (node->item.kind != ITEM_BLOCK && node->item.kind != ITEM_FLOATS)
        return true;
    return is_rational(printer, node) || represented_type(printer, node) != NULL;
}

static void guard(Printer *printer, SyntaxLevel level, bool is_compound) {
    Printer_parenthesise(printer, level, is_compound ? LEVEL_APPLICATION : LEVEL_ATOM);
}

/* Returns the level of the argument. A glance shows the argument alone. */
static SyntaxLevel convert(Printer *printer, SyntaxLevel level, const char *function) {
    if (is_glance(printer))
        return level;
    guard(printer, level, true);
    Text_printf(printer->words, "%s ", function);
    return LEVEL_ATOM;
}

static void print_integer(Printer *printer, SyntaxLevel level, int64_t integer,
                          const char *suffix) {
    guard(printer, level, integer < 0);
    Text_styled(printer->words, STYLE_NUMBER, "%" PRId64 "%s", integer, suffix);
}

static void print_immediate(Printer *printer, const Subterm *term) {
    const Node *node = &term->node;
    const int64_t integer = node->item.integer;
    if (is_primitive(printer, node, PRIMITIVE_CHAR)) {
        Literal_print_char(printer->words, (uint8_t)integer);
    } else if (is_primitive(printer, node, PRIMITIVE_UCHAR)) {
        (void)convert(printer, term->level, "Uchar.of_int");
        Text_styled(printer->words, STYLE_NUMBER, "0x%04" PRIX64, (uint64_t)integer);
    } else if (is_primitive(printer, node, PRIMITIVE_BIG_INTEGER)) {
        print_integer(printer, convert(printer, term->level, "Z.of_int"), integer, "");
    } else {
        print_integer(printer, term->level, integer, "");
    }
}

static void note_cut(Printer *printer, uint64_t count, const char *noun) {
    if (count == 0)
        return;
    Text_add(printer->words, is_glance(printer) ? "" : " ");
    Printer_note_rest(printer, count, noun, true);
}

static void print_string(Printer *printer, const Subterm *term) {
    const Item *item = &term->node.item;
    const uint8_t *bytes = Value_payload(printer->view->value, item);
    if (is_primitive(printer, &term->node, PRIMITIVE_BYTES))
        (void)convert(printer, term->level, "Bytes.of_string");
    uint64_t shown = item->size < printer->limits.string ? item->size : printer->limits.string;
    for (int i = 0; i < 3 && shown < item->size && (bytes[shown] & 0xC0) == 0x80; i++)
        shown++;
    const Style before = Text_style(printer->words, STYLE_STRING);
    (void)Text_add_quoted(printer->words, bytes, shown, shown);
    Text_style(printer->words, before);
    note_cut(printer, item->size - shown, "byte");
}

static uint64_t print_digits(Printer *printer, const Item *item) {
    if (item->kind != ITEM_CUSTOM) {
        print_integer(printer, LEVEL_CONS, item->integer, "");
        return 0;
    }
    const Custom custom = Custom_of(printer->view->value, item);
    return Literal_print_big_integer(printer->words, &custom, printer->limits.string);
}

/* `denominator` is NULL for an integer. */
static void print_big_number(Printer *printer, SyntaxLevel level, const char *reader,
                             const Item *numerator, const Item *denominator) {
    const char *quote = is_glance(printer) ? "" : "\"";
    (void)convert(printer, level, reader);
    Text_add(printer->words, quote);
    uint64_t left = print_digits(printer, numerator);
    if (denominator != NULL) {
        Text_add(printer->words, "/");
        left += print_digits(printer, denominator);
    }
    Text_add(printer->words, quote);
    note_cut(printer, left, "digit");
}

static void print_foreign(Printer *printer, const Subterm *term, const Custom *custom) {
    guard(printer, term->level, true);
    Text_styled(printer->words, STYLE_CONSTRUCTOR, "Custom");
    Text_add(printer->words, "(");
    const Style before = Text_style(printer->words, STYLE_STRING);
    (void)Text_add_quoted(printer->words, custom->name, strlen(custom->name), SIZE_MAX);
    Text_styled(printer->words, before, ", ");
    const bool is_whole = Text_add_quoted(printer->words, custom->elements, custom->element_count,
                                          printer->limits.string);
    Text_style(printer->words, before);
    Text_add(printer->words, ")");
    note_cut(printer, is_whole ? 0 : custom->element_count - printer->limits.string, "byte");
}

static void print_custom(Printer *printer, const Subterm *term) {
    static const char *const suffixes[] = {
        [CUSTOM_INT32] = "l", [CUSTOM_INT64] = "L", [CUSTOM_NATIVEINT] = "n"};
    const Item *item = &term->node.item;
    const Custom custom = Custom_of(printer->view->value, item);
    if (custom.kind == CUSTOM_BIGARRAY)
        Printer_print_bigarray(printer, term);
    else if (custom.kind == CUSTOM_BIG_INTEGER)
        print_big_number(printer, term->level, "Z.of_string", item, NULL);
    else if (custom.kind == CUSTOM_FOREIGN)
        print_foreign(printer, term, &custom);
    else if (custom.kind == CUSTOM_NAT)
        print_big_number(printer, term->level, "Nat.nat_of_string", item, NULL);
    else
        print_integer(printer, term->level, custom.integer, suffixes[custom.kind]);
}

static void print_machine_word(Printer *printer, const Subterm *term) {
    const Item *item = &term->node.item;
    guard(printer, term->level, item->kind != ITEM_NULL);
    Text_styled(printer->words, STYLE_CONSTRUCTOR, "%s",
                item->kind == ITEM_CODE   ? "Code"
                : item->kind == ITEM_WORD ? "Word"
                                          : "Null");
    if (item->kind == ITEM_NULL)
        return;
    Text_printf(printer->words, "(0x%" PRIx64, (uint64_t)item->integer);
    if (item->kind == ITEM_CODE && !is_glance(printer)) {
        Text_add(printer->words, ", \"");
        for (int i = 0; i < DIGEST_LENGTH; i++)
            Text_printf(printer->words, "%02x", Value_payload(printer->view->value, item)[i]);
        Text_add(printer->words, "\"");
    }
    Text_add(printer->words, ")");
}

static void print_stand_in(Printer *printer, Style style, const char *terse, const char *valid) {
    Text_styled(printer->words, style, "%s", is_glance(printer) ? terse : valid);
}

static void print_item(Printer *printer, const Subterm *term) {
    const Item *item = &term->node.item;
    if (item->kind == ITEM_INT) {
        print_immediate(printer, term);
    } else if (item->kind == ITEM_STRING) {
        print_string(printer, term);
    } else if (item->kind == ITEM_FLOAT) {
        const double number = Value_float(printer->view->value, item);
        guard(printer, term->level, isfinite(number) && signbit(number) != 0);
        Literal_print_float(printer->words, number);
    } else if (item->kind == ITEM_CUSTOM) {
        print_custom(printer, term);
    } else {
        print_machine_word(printer, term);
    }
}

void Printer_print_leaf(Printer *printer, const Subterm *term) {
    const Node *node = &term->node;
    const ShapeKind shape = shape_kind(printer, node);
    const Identifier name = Naming_constructor(printer->view, node);
    const Type *type = represented_type(printer, node);
    if (name.length > 0) {
        Printer_print_constructor(printer, term, name);
    } else if (printer->mode == PRINT_SURVEY) {
        return;
    } else if (node->item.kind == ITEM_MISSING) {
        print_stand_in(printer, STYLE_BAD, "<damaged>", "(failwith \"damaged\")");
    } else if (shape == SHAPE_FUNCTION) {
        print_stand_in(printer, STYLE_DIM, "<fun>", "(fun _ -> failwith \"a closure\")");
    } else if (shape == SHAPE_LAZY) {
        print_stand_in(printer, STYLE_DIM, "<lazy>", "(lazy (failwith \"not yet forced\"))");
    } else if (type != NULL) {
        Text_add(printer->words, "«");
        Type_print(printer->words, type);
        Text_add(printer->words, "»");
    } else if (is_rational(printer, node)) {
        const Item numerator = Node_field(printer->view, node, 0).item;
        const Item denominator = Node_field(printer->view, node, 1).item;
        print_big_number(printer, term->level, "Q.of_string", &numerator, &denominator);
    } else {
        print_item(printer, term);
    }
}
