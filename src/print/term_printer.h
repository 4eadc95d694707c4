/* Prints a part of a term until its allowance of items is spent. */
#ifndef PRINT_TERM_PRINTER_H
#define PRINT_TERM_PRINTER_H

#include "print/printer.h"
#include "print/term.h"

typedef struct TermPrinter {
    Printer printer; /* first, so that a task can find the rest */
    TermOptions options;
    bool is_plain_graph; /* as the second pass sees it: names, and no fix */
    bool is_rationed;    /* half of the items are shared out between the outermost lets */
    uint64_t allowance;
    uint64_t let_ration;
    bool has_elided;
    bool has_met_focus;
} TermPrinter;

/* The subterm of a goal, or with NULL the whole term. `block` holds the goal's item, if it is a
 * field. False if interrupted. */
bool TermPrinter_run(TermPrinter *term, const Goal *goal, ObjectId block);

#endif
