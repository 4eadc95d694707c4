/* A descent as a chain of equations, a line for each step. */
#include "teach/latex/latex.h"

#include "type/print.h"

/* Lines rather than a table, so that a long chain goes on over the page. */
static void add_line(Text *out, const char *sign, Text *code) {
    Text_printf(out, "\\hangindent=3em\\noindent\\makebox[2em][l]{%s}", sign);
    Latex_add_code(out, code);
}

static void add_chain(Text *out, const Descent *descent, Text *scratch) {
    const bool is_anti = descent->calculation.relation == RELATION_ANTI;
    for (size_t step = 0; step <= descent->steps.count; step++) {
        Descent_print_so_far(scratch, descent, step);
        add_line(out, step == 0 ? "" : is_anti ? "$=$" : "$\\Leftrightarrow$", scratch);
        if (step > 0) {
            const Position *position = Descent_step(descent, step);
            Text_add(out, "\\quad\\hspace*{\\fill}\\mbox{\\itshape ");
            Latex_add_prose(out, Descent_reason(descent, position));
            Text_printf(out, "%s%s}", position->path[1] != '\0' ? ", at " : "",
                        position->path[1] != '\0' ? position->path : "");
        }
        Text_add(out, "\\par\n");
    }
}

static void add_plotkin(Text *out, const Descent *descent, Text *scratch) {
    const bool is_anti = descent->calculation.relation == RELATION_ANTI;
    Text_add(out, is_anti ? "\\medskip Plotkin's anti-unifier: " : "\\medskip The schema: ");
    Type_print(scratch, descent->positions.at[0].plotkin);
    Latex_add_code(out, scratch);
    Text_add(out, "\\par\n");
    for (size_t i = 0; i < Descent_substitution_count(descent); i++) {
        Text_printf(out, "$\\theta_{%zu} = {}$", i + 1);
        Descent_print_substitution(scratch, descent, i, descent->steps.count);
        Latex_add_code(out, scratch);
        Text_add(out, "\\par\n");
    }
}

void Latex_print_descent(Text *out, LatexForm form, const Descent *descent) {
    Text scratch = Latex_scratch(out);
    Latex_begin(out, form, NULL, true);
    Text_add(out, "\\setlength{\\parskip}{0.5ex}\n");
    add_chain(out, descent, &scratch);
    if (!descent->is_broken && Descent_substitution_count(descent) > 0)
        add_plotkin(out, descent, &scratch);
    Latex_end(out, form);
    Text_free(&scratch);
}
