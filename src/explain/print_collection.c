/* Lists, and the containers that are printed as a list given to a function. */
#include "explain/printer.h"

#include "base/work.h"

#include <string.h>

/* How far a whole printing goes only to count what it leaves out. A listing's steps weigh more. */
enum {
    MOST_COUNTED = 1 << 25,
    LISTING_WEIGHT = 16
};

static bool is_cons(const Node *node) {
    return node->form != NULL && node->form->kind == FORM_CONS;
}

static bool is_nil(const Node *node) {
    return node->item.kind == ITEM_INT && node->match.fault == FAULT_NONE;
}

static void note_remaining_cells(Printer *printer, Item cell) {
    uint64_t count = 0;
    ObjectId landmark = NO_OBJECT; /* moves on at each power of two, and so catches a cycle */
    bool is_exact = true;
    while (printer->mode == PRINT_OCAML && cell.kind == ITEM_BLOCK && cell.size == 2) {
        if (cell.object == landmark) {
            Text_styled(printer->words, STYLE_DIM, "(* … and so on, in a cycle *)");
            return;
        }
        if ((count & (count + 1)) == 0)
            landmark = cell.object;
        count++;
        cell = Value_field(printer->view->value, &cell, 1);
        if (++printer->counted > MOST_COUNTED || !Work_continues("counting", count, 0)) {
            is_exact = false;
            break;
        }
    }
    Printer_note_rest(printer, count, "element", is_exact);
}

static Subject tail_of(const Printer *printer, const Subject *cell) {
    return (Subject){.node = Node_field(printer->view, &cell->node, 1),
                     .depth = cell->depth,
                     .run = cell->run + 1,
                     .ancestors = cell->ancestors};
}

static bool is_bracketed(const Frame *frame) {
    return frame->separator[0] == ';';
}

static void end_list(Printer *printer, const Frame *frame) {
    const Subject tail = frame->subject;
    const bool has_tail = !is_bracketed(frame);
    Printer_pop(printer);
    if (has_tail) {
        Printer_separate(printer, " ::");
        Printer_begin(printer, tail);
    } else if (!is_nil(&tail.node)) {
        Printer_separate(printer, printer->mode == PRINT_GLANCE ? ";" : "");
        note_remaining_cells(printer, tail.node.item);
    }
}

static void resume_list(Printer *printer, Frame *frame) {
    if (frame->next == frame->count) {
        end_list(printer, frame);
        return;
    }
    if (frame->next++ > 0)
        Printer_separate(printer, frame->separator);
    const Subject cell = frame->subject;
    const Setting setting = is_bracketed(frame) ? SETTING_FREE : SETTING_BEFORE_CONS;
    frame->subject = tail_of(printer, &cell);
    Printer_begin(printer, Printer_part(&cell, Node_field(printer->view, &cell.node, 0), setting));
}

/* Counts the cells to print. True if what follows them must be joined on with `::`. */
static bool measure_list(Printer *printer, Subject *first, uint64_t *count) {
    Subject cell = tail_of(printer, first);
    for (*count = 1; is_cons(&cell.node); ++*count) {
        if (cell.run >= printer->limits.width)
            return false;
        if (Printer_names(printer, &cell) || !Work_continues("printing", *count, 0))
            return true;
        if (printer->mode == PRINT_GLANCE) {
            VEC_PUSH(printer->ancestors, cell.node.item.object);
            cell.ancestors = ++first->ancestors;
        }
        cell = tail_of(printer, &cell);
    }
    return !is_nil(&cell.node);
}

static Breaking breaking_for(const Item *element) {
    return element->kind == ITEM_BLOCK ? BREAK_EVERYWHERE : BREAK_WHEN_FULL;
}

void Printer_begin_list(Printer *printer, Subject subject) {
    uint64_t count = 0;
    const bool has_tail = measure_list(printer, &subject, &count);
    const Item head = Value_field(printer->view->value, &subject.node.item, 0);
    if (has_tail && subject.setting != SETTING_FREE)
        Printer_enclose(printer, "(", ")");
    Printer_group(printer, has_tail ? 0 : 1, breaking_for(&head));
    if (!has_tail)
        Printer_enclose(printer, "[", "]");
    Printer_push(printer, (Frame){.resume = resume_list,
                                  .subject = subject,
                                  .count = count,
                                  .separator = has_tail ? " ::" : ";"});
}

static void note_remaining_children(Printer *printer, Listing *listing, const char *noun) {
    uint64_t count = 1;
    bool is_exact = true;
    for (Child child; printer->mode == PRINT_OCAML && is_exact && Listing_next(listing, &child);) {
        printer->counted += LISTING_WEIGHT;
        is_exact = printer->counted <= MOST_COUNTED && Work_continues("counting", count++, 0);
    }
    Printer_note_rest(printer, count, noun, is_exact);
}

static void resume_binding(Printer *printer, Frame *frame) {
    const Subject bound = frame->subject;
    Printer_pop(printer);
    Printer_separate(printer, printer->mode == PRINT_GLANCE ? " →" : ",");
    Printer_begin(printer, bound);
}

static void resume_container(Printer *printer, Frame *frame) {
    Child child;
    if (!Listing_next(frame->listing, &child)) {
        Printer_pop(printer);
        return;
    }
    const bool is_cut = child.index >= printer->limits.width;
    if (child.index > 0)
        Printer_separate(printer, is_cut && printer->mode != PRINT_GLANCE ? "" : ";");
    if (is_cut) {
        note_remaining_children(printer, frame->listing, child.has_key ? "binding" : "element");
        Printer_pop(printer);
        return;
    }
    Subject part = Printer_part(&frame->subject, child.node, SETTING_FREE);
    part.is_under_shared = child.is_under_shared;
    if (child.is_rest && child.node.form != NULL && printer->mode == PRINT_OCAML)
        Text_styled(printer->words, STYLE_BAD, "(* no element, but a cell met before *) ");
    if (child.has_key) {
        Printer_group(printer, 1, BREAK_WHEN_FULL);
        if (printer->mode != PRINT_GLANCE)
            Printer_enclose(printer, "(", ")");
        Printer_push(printer, (Frame){.resume = resume_binding, .subject = part});
        part.node = child.key;
    }
    Printer_begin(printer, part);
}

/* An application of a functor is no module name in an expression, so it is given one. */
static void apply_module_function(Printer *printer, const Subject *subject, const char *function) {
    const Name module = Naming_module(subject->node.type);
    Printer_open_application(printer, subject->setting);
    if (memchr(module.bytes, '(', module.length) != NULL)
        Text_printf(printer->words, "(let module M = %.*s in M.%s)", (int)module.length - 1,
                    module.bytes, function);
    else
        Text_printf(printer->words, "%.*s%s", (int)module.length, module.bytes, function);
    Printer_gap(printer);
}

void Printer_begin_container(Printer *printer, Subject subject, Presentation presentation) {
    static const char *const nouns[] = {[PRESENT_MAP] = "map",
                                        [PRESENT_SET] = "set",
                                        [PRESENT_TABLE] = "table",
                                        [PRESENT_QUEUE] = "queue",
                                        [PRESENT_STACK] = "stack"};
    if (printer->mode == PRINT_GLANCE) {
        Printer_apply(printer, subject.setting, nouns[presentation]);
    } else if (presentation == PRESENT_SET) {
        apply_module_function(printer, &subject, "of_list");
    } else {
        apply_module_function(printer, &subject, "of_seq");
        Printer_apply(printer, SETTING_ARGUMENT, "List.to_seq");
        if (presentation == PRESENT_STACK)
            Printer_apply(printer, SETTING_ARGUMENT, "List.rev");
    }
    const bool has_keys = presentation == PRESENT_MAP || presentation == PRESENT_TABLE;
    Printer_group(printer, 1, has_keys ? BREAK_EVERYWHERE : BREAK_WHEN_FULL);
    Printer_enclose(printer, "[", "]");
    Printer_push(printer, (Frame){.resume = resume_container,
                                  .subject = subject,
                                  .listing = Listing_open(printer->view, &subject.node)});
}
