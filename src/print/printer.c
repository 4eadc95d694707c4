#include "print/printer.h"

#include "base/work.h"

#include <string.h>

void Printer_free(Printer *printer) {
    VEC_FREE(printer->tasks);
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

void Printer_parenthesise(Printer *printer, SyntaxLevel allowed, SyntaxLevel actual) {
    if (actual < allowed)
        Printer_enclose(printer, "(", ")");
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

void Printer_open_application(Printer *printer, SyntaxLevel level) {
    Printer_parenthesise(printer, level, LEVEL_APPLICATION);
    Printer_group(printer, 2, BREAK_WHEN_FULL);
}

void Printer_apply(Printer *printer, SyntaxLevel level, const char *function) {
    Printer_open_application(printer, level);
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

void Printer_push(Printer *printer, PrintTask task) {
    task.closers = printer->closers.count;
    VEC_PUSH(printer->tasks, task);
}

void Printer_pop(Printer *printer) {
    Listing_close(VEC_POP(printer->tasks).listing);
}

void Printer_begin(Printer *printer, Subterm term) {
    printer->items++;
    printer->dialect->begin(printer, term);
}

static void resume_whole(Printer *printer, PrintTask *task) {
    const Subterm term = task->term;
    Printer_pop(printer);
    Printer_begin(printer, term);
}

void Printer_begin_later(Printer *printer, Subterm term) {
    Printer_push(printer, (PrintTask){.resume = resume_whole, .term = term});
}

Subterm Printer_child(const Printer *printer, const Subterm *whole, uint64_t index, Node node,
                      SyntaxLevel level) {
    const bool is_same_item =
        Node_is_wrapper(&whole->node) && node.item.at.position == whole->node.item.at.position;
    return (Subterm){.node = node,
                     .origin = whole->origin != NULL
                                   ? printer->dialect->origin_of_part(whole->origin, index)
                                   : NULL,
                     .level = level,
                     .depth = whole->depth + !is_same_item,
                     .ancestors = whole->ancestors,
                     .is_under_shared = is_same_item && whole->is_under_shared,
                     .is_annotated = whole->is_annotated};
}

Subterm Printer_part(const Printer *printer, const Subterm *whole, uint64_t index,
                     SyntaxLevel level) {
    return Printer_child(printer, whole, index, Node_part(printer->view, &whole->node, index),
                         level);
}

static bool must_stop(Printer *printer) {
    if (printer->mode == PRINT_SURVEY)
        Text_truncate(printer->words, 0);
    return (printer->flow != NULL && Flow_is_stopped(printer->flow)) ||
           (printer->most_bytes > 0 && printer->words->bytes.count > printer->most_bytes) ||
           (printer->most_items > 0 && printer->items > printer->most_items) ||
           !Work_continues("printing", printer->items, 0);
}

void Printer_finish(Printer *printer) {
    for (;;) {
        printer->is_stopped = printer->is_stopped || must_stop(printer);
        if (printer->is_stopped || printer->tasks.count == 0)
            break;
        PrintTask *task = &VEC_LAST(printer->tasks);
        close_down_to(printer, task->closers);
        task->resume(printer, task);
    }
    while (printer->tasks.count > 0)
        Printer_pop(printer);
    close_down_to(printer, 0);
}

void Printer_print(Printer *printer, Subterm term) {
    Printer_begin(printer, term);
    Printer_finish(printer);
}
