/* Lists, and the containers that are printed as a list given to a function. */
#include "print/printer.h"

#include "base/work.h"

#include <string.h>

/* How far a whole printing goes only to count what it leaves out. A listing's steps weigh more. */
enum {
    MOST_COUNTED = 1 << 25,
    LISTING_WEIGHT = 16
};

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

static Subterm tail_of(const Printer *printer, const Subterm *cell) {
    Subterm tail = Printer_part(printer, cell, 1, LEVEL_CONS);
    tail.depth = cell->depth;
    tail.run = cell->run + 1;
    return tail;
}

static bool is_bracketed(const PrintTask *task) {
    return task->separator[0] == ';';
}

static void end_list(Printer *printer, const PrintTask *task) {
    const Subterm tail = task->term;
    const bool has_tail = !is_bracketed(task);
    Printer_pop(printer);
    if (has_tail) {
        Printer_separate(printer, " ::");
        Printer_begin(printer, tail);
    } else if (!Node_is_end(&tail.node)) {
        Printer_separate(printer, printer->mode == PRINT_GLANCE ? ";" : "");
        note_remaining_cells(printer, tail.node.item);
    }
}

static void resume_list(Printer *printer, PrintTask *task) {
    if (task->next == task->count) {
        end_list(printer, task);
        return;
    }
    if (task->next++ > 0)
        Printer_separate(printer, task->separator);
    const Subterm cell = task->term;
    const SyntaxLevel level = is_bracketed(task) ? LEVEL_CONS : LEVEL_APPLICATION;
    task->term = tail_of(printer, &cell);
    Printer_begin(printer, Printer_part(printer, &cell, 0, level));
}

/* Counts the cells to print. True if what follows them must be joined on with `::`. */
static bool measure_list(Printer *printer, Subterm *first, uint64_t *count) {
    Subterm cell = tail_of(printer, first);
    for (*count = 1; Node_is(&cell.node, FORM_CONS); ++*count) {
        if (cell.run >= printer->limits.width)
            return false;
        if (printer->dialect->replaces(printer, &cell) || !Work_continues("printing", *count, 0))
            return true;
        if (printer->mode == PRINT_GLANCE) {
            VEC_PUSH(printer->ancestors, cell.node.item.object);
            cell.ancestors = ++first->ancestors;
        }
        cell = tail_of(printer, &cell);
    }
    return !Node_is_end(&cell.node);
}

static Breaking breaking_for(const Item *element) {
    return element->kind == ITEM_BLOCK ? BREAK_EVERYWHERE : BREAK_WHEN_FULL;
}

void Printer_begin_list(Printer *printer, Subterm term) {
    uint64_t count = 0;
    const bool has_tail = measure_list(printer, &term, &count);
    const Item head = Value_field(printer->view->value, &term.node.item, 0);
    Printer_parenthesise(printer, term.level, has_tail ? LEVEL_CONS : LEVEL_ATOM);
    Printer_group(printer, has_tail ? 0 : 1, breaking_for(&head));
    if (!has_tail)
        Printer_enclose(printer, "[", "]");
    Printer_push(printer, (PrintTask){.resume = resume_list,
                                      .term = term,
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

static void resume_binding(Printer *printer, PrintTask *task) {
    const Subterm bound = task->term;
    Printer_pop(printer);
    Printer_separate(printer, printer->mode == PRINT_GLANCE ? " →" : ",");
    Printer_begin(printer, bound);
}

static void resume_container(Printer *printer, PrintTask *task) {
    Child child;
    if (!Listing_next(task->listing, &child)) {
        Printer_pop(printer);
        return;
    }
    const bool is_cut = child.index >= printer->limits.width;
    if (child.index > 0)
        Printer_separate(printer, is_cut && printer->mode != PRINT_GLANCE ? "" : ";");
    if (is_cut) {
        note_remaining_children(printer, task->listing, child.has_key ? "binding" : "element");
        Printer_pop(printer);
        return;
    }
    Subterm part = Printer_child(printer, &task->term, child.index, child.node, LEVEL_CONS);
    part.is_under_shared = child.is_under_shared;
    if (child.is_rest && child.node.form != NULL && printer->mode == PRINT_OCAML)
        Text_styled(printer->words, STYLE_BAD, "(* no element, but a cell met before *) ");
    if (child.has_key) {
        Printer_group(printer, 1, BREAK_WHEN_FULL);
        if (printer->mode != PRINT_GLANCE)
            Printer_enclose(printer, "(", ")");
        Printer_push(printer, (PrintTask){.resume = resume_binding, .term = part});
        part.node = child.key;
    }
    Printer_begin(printer, part);
}

/* An application of a functor is no module name in an expression, so it is given one. */
static void apply_module_function(Printer *printer, const Subterm *term, const char *function) {
    const Identifier module = Naming_module(term->node.type);
    Printer_open_application(printer, term->level);
    if (memchr(module.bytes, '(', module.length) != NULL)
        Text_printf(printer->words, "(let module M = %.*s in M.%s)", (int)module.length - 1,
                    module.bytes, function);
    else
        Text_printf(printer->words, "%.*s%s", (int)module.length, module.bytes, function);
    Printer_gap(printer);
}

void Printer_begin_container(Printer *printer, Subterm term, Presentation presentation) {
    if (printer->mode == PRINT_GLANCE) {
        Printer_apply(printer, term.level, Presentation_noun(presentation));
    } else if (presentation == PRESENT_SET) {
        apply_module_function(printer, &term, "of_list");
    } else {
        apply_module_function(printer, &term, "of_seq");
        Printer_apply(printer, LEVEL_ATOM, "List.to_seq");
        if (presentation == PRESENT_STACK)
            Printer_apply(printer, LEVEL_ATOM, "List.rev");
    }
    const bool has_keys = presentation == PRESENT_MAP || presentation == PRESENT_TABLE;
    Printer_group(printer, 1, has_keys ? BREAK_EVERYWHERE : BREAK_WHEN_FULL);
    Printer_enclose(printer, "[", "]");
    Printer_push(printer, (PrintTask){.resume = resume_container,
                                      .term = term,
                                      .listing = Listing_open(printer->view, &term.node)});
}
