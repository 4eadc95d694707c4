/* The value as the paper's term: let p1 = Block(0, 0, 0) in Block(0, p1, p1) */
#ifndef PRINT_TERM_H
#define PRINT_TERM_H

#include "check/machine.h"
#include "view/node.h"

typedef struct TermOptions {
    uint64_t items; /* about how many to print; the rest is elided */
    bool is_one_line;
    const Goal *focus; /* its subterm gets STYLE_HIGHLIGHT, and is shown however far in; or NULL */
} TermOptions;

/* No final newline. False if interrupted. */
bool Term_print(Text *out, const View *view, TermOptions options);

/* The subterm that a goal of `machine` is about, on one line of a few items: "Block(0, p1, p1)". */
void Term_print_goal(Text *out, Machine *machine, const Goal *goal, uint32_t pass);

#endif
