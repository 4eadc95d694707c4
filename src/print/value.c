/* The dialect of `show`: what is repeated gets a name, what is too deep is elided, and what is not
 * of its type is marked and printed raw. */
#include "print/printer.h"

#include "type/print.h"

#include <inttypes.h>

enum {
    EXPECTED_COLUMNS = 60
};

void Printer_print_name(Printer *printer, ObjectId object, uint8_t copy) {
    const View *view = printer->view;
    if (Value_is_shared(view->value, object))
        Show_name(printer->words, Graph_shared_id(view->graph, object), false);
    else
        Text_styled(printer->words, STYLE_POINTER, "b%" PRIu32, object);
    if (copy > 0)
        Text_styled(printer->words, STYLE_POINTER, "_%d", copy + 1);
}

static bool is_named(const Printer *printer, const Subterm *term) {
    const ObjectId object = term->node.item.object;
    if (object == NO_OBJECT || term->is_definition ||
        !(term->is_under_shared || Value_is_shared(printer->view->value, object)))
        return false;
    if (printer->mode != PRINT_GLANCE)
        return printer->mode == PRINT_SURVEY || Lets_named(printer->lets, &term->node) != NULL;
    if (printer->names_shared && Value_is_shared(printer->view->value, object))
        return true;
    for (uint32_t i = 0; i < term->ancestors; i++)
        if (printer->ancestors.at[i] == object)
            return true;
    return false;
}

static bool is_too_deep(const Printer *printer, const Subterm *term) {
    return term->depth >= printer->limits.depth && term->node.item.object != NO_OBJECT &&
           !Printer_is_leaf(printer, &term->node);
}

static void use_name(Printer *printer, const Subterm *term) {
    const Node *node = &term->node;
    if (printer->mode == PRINT_SURVEY) {
        const bool is_open = !is_too_deep(printer, term);
        Lets_meet(printer->lets, node, term->depth, term->run, is_open);
        return;
    }
    const Let *let = printer->mode == PRINT_OCAML ? Lets_named(printer->lets, node) : NULL;
    Printer_print_name(printer, node->item.object, let != NULL ? let->copy : 0);
}

static void hint_at_elided(Printer *printer, const Subterm *term) {
    const Node *node = &term->node;
    const Identifier name = Naming_constructor(printer->view, node);
    const char *hint = node->form == NULL               ? "Block(…)"
                       : node->form->kind == FORM_CONS  ? "[…]"
                       : Form_is_array(node->form)      ? "[|…|]"
                       : node->form->kind == FORM_TUPLE ? "(…)"
                                                        : "{…}";
    if (node->form == NULL && node->item.kind == ITEM_FLOATS)
        hint = "[|…|]";
    if (name.length > 0 && Listing_presentation(printer->view, node) == PRESENT_PLAIN) {
        Printer_open_application(printer, term->level);
        Printer_print_constructor(printer, term, name);
        hint = " …";
    }
    Text_styled(printer->words, STYLE_DIM, "%s", hint);
}

static void elide(Printer *printer, const Subterm *term) {
    printer->has_elided = true;
    if (printer->mode == PRINT_GLANCE)
        hint_at_elided(printer, term);
    if (printer->mode != PRINT_OCAML)
        return;
    const ObjectId object = term->node.item.object;
    Printer_parenthesise(printer, term->level, LEVEL_APPLICATION);
    const Style before = Text_style(printer->words, STYLE_DIM);
    Text_printf(printer->words, "elided \"#%" PRIu32 ", ", object);
    Text_add_count(printer->words, Value_end(printer->view->value, object).next - object, "block");
    Text_add(printer->words, "\"");
    Text_style(printer->words, before);
}

static void mark_mismatch(Printer *printer, const Type *expected) {
    Text type = Text_like(printer->words);
    Type_print(&type, expected);
    Text_clip(&type, EXPECTED_COLUMNS);
    Text_styled(printer->words, STYLE_BAD, "(* expected %s *)", Text_string(&type));
    Text_free(&type);
}

/* A leaf with no form and no fault keeps its type: it may be a char, or a function. */
static void drop_useless_type(const Printer *printer, Subterm *term) {
    Node *node = &term->node;
    if (Node_is_mismatch(node) ||
        (node->type != NULL && node->form == NULL && !Printer_is_leaf(printer, node)))
        *node = Node_of(printer->view, node->item, NULL);
}

static void note_ancestor(Printer *printer, Subterm *term) {
    if (printer->mode != PRINT_GLANCE)
        return;
    printer->ancestors.count = term->ancestors++;
    VEC_PUSH(printer->ancestors, term->node.item.object);
}

static void open_infix(Printer *printer, Subterm *term) {
    Printer_parenthesise(printer, term->level, LEVEL_APPLICATION);
    Text_styled(printer->words, STYLE_CONSTRUCTOR, "Infix");
    Printer_enclose(printer, "(", ")");
    Text_printf(printer->words, "%" PRId64 ", ", term->node.item.integer);
    term->level = LEVEL_CONS;
}

/* `lazy` of anything but a constant would make a closure; let rec allows nothing else. */
static void begin_forced(Printer *printer, const Subterm *term) {
    const bool is_constant = term->node.item.kind != ITEM_BLOCK;
    const bool says_lazy = is_constant || printer->is_recursive || printer->mode == PRINT_GLANCE;
    Printer_apply(printer, term->level, says_lazy ? "lazy" : "Lazy.from_val");
    Printer_begin_later(printer, Printer_part(printer, term, 0, LEVEL_ATOM));
}

static void begin_data(Printer *printer, const Subterm *term) {
    const Node *node = &term->node;
    if (printer->mode != PRINT_GLANCE && node->type != NULL &&
        Type_is_primitive(printer->view->types, node->type, PRIMITIVE_FLOATARRAY))
        Printer_apply(printer, term->level, "Float.Array.map_from_array Fun.id");
    if (Node_is(node, FORM_FORCED) || Node_is(node, FORM_FORWARD))
        begin_forced(printer, term);
    else
        Printer_begin_data(printer, *term);
}

static void dispatch(Printer *printer, Subterm term) {
    const Node *node = &term.node;
    if (node->item.is_infix && node->type == NULL)
        open_infix(printer, &term);
    const Presentation presentation = Listing_presentation(printer->view, node);
    const bool is_leaf = Printer_is_leaf(printer, node);
    if (!is_leaf && Node_is_wrapper(node) && !Presentation_is_container(presentation)) {
        begin_data(printer, &term);
    } else if (!(is_leaf && Node_is_wrapper(node)) && is_named(printer, &term)) {
        use_name(printer, &term);
    } else if (is_too_deep(printer, &term)) {
        elide(printer, &term);
    } else if (Presentation_is_container(presentation)) {
        note_ancestor(printer, &term);
        Printer_begin_container(printer, term, presentation);
    } else if (is_leaf) {
        Printer_print_leaf(printer, &term);
    } else {
        note_ancestor(printer, &term);
        begin_data(printer, &term);
    }
}

/* The mark of a mismatch goes before a block, whose end may be far. */
static void begin(Printer *printer, Subterm term) {
    const Type *expected = term.node.type;
    const ItemKind kind = term.node.item.kind;
    const bool is_marked =
        printer->mode == PRINT_OCAML && Node_is_mismatch(&term.node) && kind != ITEM_MISSING;
    const bool has_parts = kind == ITEM_BLOCK || kind == ITEM_FLOATS;
    drop_useless_type(printer, &term);
    if (is_marked && has_parts) {
        mark_mismatch(printer, expected);
        Text_add(printer->words, " ");
    }
    dispatch(printer, term);
    if (is_marked && !has_parts) {
        Text_add(printer->words, " ");
        mark_mismatch(printer, expected);
    }
}

const Dialect VALUE_DIALECT = {begin, is_named, NULL};
