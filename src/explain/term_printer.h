/* Prints a part of a term, from a stack of tasks, until its allowance of items is spent. */
#ifndef EXPLAIN_TERM_PRINTER_H
#define EXPLAIN_TERM_PRINTER_H

#include "explain/term.h"

typedef enum TaskKind {
    TASK_TEXT,
    TASK_BREAK,
    TASK_POINTER, /* the item at `at`, in `block`: a name if it is shared */
    TASK_OBJECT,  /* the item itself */
    TASK_FIELDS,  /* `count` more of `block`, from `at` */
    TASK_SCOPE,
    TASK_LET,
    TASK_FIX,
    TASK_ALLOW, /* `count` more items */
    TASK_UNFOCUS,
} TaskKind;

typedef struct Task {
    TaskKind kind;
    const char *text;
    Cursor at;
    ObjectId block;
    uint64_t count;
    Binding binding;
    uint32_t indent;
} Task;

typedef struct TermPrinter {
    Text *out;
    View view;
    TermOptions options;
    bool is_plain_graph; /* as the second pass sees it: names, and no fix */
    bool is_rationed;    /* each outermost let gets a share of the items */
    size_t string_bytes;
    uint64_t allowance;
    bool has_elided;
    bool has_met_focus;
    bool is_in_focus;
    VEC(Task) tasks;
} TermPrinter;

/* False if interrupted. */
bool TermPrinter_run(TermPrinter *printer, Task first);

/* Before running a let's task: has its body follow it if that comes next, and else an ellipsis. */
void TermPrinter_follow_let(TermPrinter *printer, const Goal *goal);

#endif
