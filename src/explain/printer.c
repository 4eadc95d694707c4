#include "explain/printer.h"

#include "base/work.h"
#include "type/print.h"

#include <inttypes.h>
#include <string.h>

enum {
    EXPECTED_COLUMNS = 60
};

void Printer_free(Printer *printer) {
    VEC_FREE(printer->frames);
    VEC_FREE(printer->closers);
    VEC_FREE(printer->ancestors);
    Table_free(&printer->reaches);
}

void Printer_enclose(Printer *printer, const char *opening, const char *closing) {
    if (printer->mode == PRINT_SURVEY)
        return;
    Text_add(printer->words, opening);
    for (size_t i = strlen(closing); i-- > 0;)
        VEC_PUSH(printer->closers, closing[i]);
}

void Printer_group(Printer *printer, uint32_t indent, Breaking breaking) {
    if (printer->mode != PRINT_OCAML)
        return;
    Flow_open(printer->flow, indent, breaking);
    VEC_PUSH(printer->closers, '\0');
}

void Printer_gap(Printer *printer) {
    if (printer->mode == PRINT_OCAML)
        Flow_break(printer->flow);
    else if (printer->mode == PRINT_GLANCE)
        Text_add(printer->words, " ");
}

void Printer_separate(Printer *printer, const char *separator) {
    Text_add(printer->words, separator);
    Printer_gap(printer);
}

void Printer_open_application(Printer *printer, Setting setting) {
    if (setting == SETTING_ARGUMENT)
        Printer_enclose(printer, "(", ")");
    Printer_group(printer, 2, BREAK_WHEN_FULL);
}

void Printer_apply(Printer *printer, Setting setting, const char *function) {
    Printer_open_application(printer, setting);
    Printer_separate(printer, function);
}

void Printer_note_rest(Printer *printer, uint64_t count, const char *noun, bool is_exact) {
    Text *words = printer->words;
    const Style before = Text_style(words, STYLE_DIM);
    if (printer->mode == PRINT_GLANCE) {
        Text_add(words, "…");
    } else {
        Text_add(words, is_exact ? "(* … " : "(* … at least ");
        Text_add_number(words, count);
        Text_printf(words, " more %s%s *)", noun, count == 1 ? "" : "s");
    }
    Text_style(words, before);
}

static void close_down_to(Printer *printer, size_t count) {
    while (printer->closers.count > count) {
        const char closer = VEC_POP(printer->closers);
        if (closer == '\0')
            Flow_close(printer->flow);
        else
            Text_add_bytes(printer->words, &closer, 1);
    }
}

void Printer_push(Printer *printer, Frame frame) {
    frame.closers = printer->closers.count;
    VEC_PUSH(printer->frames, frame);
}

void Printer_pop(Printer *printer) {
    Listing_close(VEC_POP(printer->frames).listing);
}

Subject Printer_part(const Subject *whole, Node part, Setting setting) {
    const bool is_same_item =
        Node_is_wrapper(&whole->node) && part.item.at.position == whole->node.item.at.position;
    return (Subject){.node = part,
                     .depth = whole->depth + !is_same_item,
                     .ancestors = whole->ancestors,
                     .setting = setting,
                     .is_under_shared = is_same_item && whole->is_under_shared};
}

void Printer_print_name(Printer *printer, ObjectId object, uint8_t copy) {
    const View *view = printer->view;
    if (Value_is_shared(view->value, object))
        Text_styled(printer->words, STYLE_POINTER, "p%" PRIu32,
                    Graph_shared_id(view->graph, object) + 1);
    else
        Text_styled(printer->words, STYLE_POINTER, "b%" PRIu32, object);
    if (copy > 0)
        Text_styled(printer->words, STYLE_POINTER, "_%d", copy + 1);
}

bool Printer_names(const Printer *printer, const Subject *subject) {
    const ObjectId object = subject->node.item.object;
    if (object == NO_OBJECT || subject->is_definition ||
        !(subject->is_under_shared || Value_is_shared(printer->view->value, object)))
        return false;
    if (printer->mode != PRINT_GLANCE)
        return printer->mode == PRINT_SURVEY || Lets_named(printer->lets, &subject->node) != NULL;
    for (uint32_t i = 0; i < subject->ancestors; i++)
        if (printer->ancestors.at[i] == object)
            return true;
    return false;
}

static bool is_too_deep(const Printer *printer, const Subject *subject) {
    return subject->depth >= printer->limits.depth && subject->node.item.object != NO_OBJECT &&
           !Printer_is_leaf(printer, &subject->node);
}

static void use_name(Printer *printer, const Subject *subject) {
    const Node *node = &subject->node;
    if (printer->mode == PRINT_SURVEY) {
        const bool is_open = !is_too_deep(printer, subject);
        Lets_meet(printer->lets, node, subject->depth, subject->run, is_open);
        return;
    }
    const Let *let = printer->mode == PRINT_OCAML ? Lets_named(printer->lets, node) : NULL;
    Printer_print_name(printer, node->item.object, let != NULL ? let->copy : 0);
}

static void hint_at_elided(Printer *printer, const Subject *subject) {
    const Node *node = &subject->node;
    const Name name = Naming_constructor(printer->view, node);
    const char *hint = node->form == NULL               ? "Block(…)"
                       : node->form->kind == FORM_CONS  ? "[…]"
                       : Form_is_array(node->form)      ? "[|…|]"
                       : node->form->kind == FORM_TUPLE ? "(…)"
                                                        : "{…}";
    if (node->form == NULL && node->item.kind == ITEM_FLOATS)
        hint = "[|…|]";
    if (name.length > 0 && Listing_presentation(printer->view, node) == PRESENT_PLAIN) {
        Printer_open_application(printer, subject->setting);
        Printer_print_constructor(printer, node, name);
        hint = " …";
    }
    Text_styled(printer->words, STYLE_DIM, "%s", hint);
}

static void elide(Printer *printer, const Subject *subject) {
    printer->has_elided = true;
    if (printer->mode == PRINT_GLANCE)
        hint_at_elided(printer, subject);
    if (printer->mode != PRINT_OCAML)
        return;
    const ObjectId object = subject->node.item.object;
    if (subject->setting == SETTING_ARGUMENT)
        Printer_enclose(printer, "(", ")");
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
static void drop_useless_type(const Printer *printer, Subject *subject) {
    Node *node = &subject->node;
    if (Node_is_mismatch(node) ||
        (node->type != NULL && node->form == NULL && !Printer_is_leaf(printer, node)))
        *node = Node_of(printer->view, node->item, NULL);
}

static void note_ancestor(Printer *printer, Subject *subject) {
    if (printer->mode != PRINT_GLANCE)
        return;
    printer->ancestors.count = subject->ancestors++;
    VEC_PUSH(printer->ancestors, subject->node.item.object);
}

static void open_infix(Printer *printer, Subject *subject) {
    Printer_enclose(printer, subject->setting == SETTING_ARGUMENT ? "(" : "",
                    subject->setting == SETTING_ARGUMENT ? "))" : ")");
    Text_styled(printer->words, STYLE_CONSTRUCTOR, "Infix");
    Text_printf(printer->words, "(%" PRId64 ", ", subject->node.item.integer);
    subject->setting = SETTING_FREE;
}

static void dispatch(Printer *printer, Subject subject) {
    const Node *node = &subject.node;
    if (node->item.is_infix && node->type == NULL)
        open_infix(printer, &subject);
    const Presentation presentation = Listing_presentation(printer->view, node);
    const bool is_leaf = Printer_is_leaf(printer, node);
    if (!is_leaf && Node_is_wrapper(node) && !Presentation_is_container(presentation)) {
        Printer_begin_data(printer, subject);
    } else if (!(is_leaf && Node_is_wrapper(node)) && Printer_names(printer, &subject)) {
        use_name(printer, &subject);
    } else if (is_too_deep(printer, &subject)) {
        elide(printer, &subject);
    } else if (Presentation_is_container(presentation)) {
        note_ancestor(printer, &subject);
        Printer_begin_container(printer, subject, presentation);
    } else if (is_leaf) {
        Printer_print_leaf(printer, &subject);
    } else {
        note_ancestor(printer, &subject);
        if (presentation == PRESENT_LIST)
            Printer_begin_list(printer, subject);
        else
            Printer_begin_data(printer, subject);
    }
}

/* The mark of a mismatch goes before a block, whose end may be far. */
void Printer_begin(Printer *printer, Subject subject) {
    const Type *expected = subject.node.type;
    const ItemKind kind = subject.node.item.kind;
    const bool is_marked =
        printer->mode == PRINT_OCAML && Node_is_mismatch(&subject.node) && kind != ITEM_MISSING;
    const bool has_parts = kind == ITEM_BLOCK || kind == ITEM_FLOATS;
    printer->items++;
    drop_useless_type(printer, &subject);
    if (is_marked && has_parts) {
        mark_mismatch(printer, expected);
        Text_add(printer->words, " ");
    }
    dispatch(printer, subject);
    if (is_marked && !has_parts) {
        Text_add(printer->words, " ");
        mark_mismatch(printer, expected);
    }
}

static bool must_stop(Printer *printer) {
    if (printer->mode == PRINT_GLANCE)
        return printer->words->bytes.count > printer->most_bytes;
    if (printer->mode == PRINT_SURVEY)
        Text_truncate(printer->words, 0);
    else if (Flow_is_stopped(printer->flow))
        return true;
    return printer->items > printer->most_items || !Work_continues("printing", printer->items, 0);
}

void Printer_print(Printer *printer, Subject subject) {
    Printer_begin(printer, subject);
    for (;;) {
        printer->is_stopped = printer->is_stopped || must_stop(printer);
        if (printer->is_stopped || printer->frames.count == 0)
            break;
        Frame *frame = &VEC_LAST(printer->frames);
        close_down_to(printer, frame->closers);
        frame->resume(printer, frame);
    }
    while (printer->frames.count > 0)
        Printer_pop(printer);
    close_down_to(printer, 0);
}
