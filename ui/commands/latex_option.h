/* The two options of the commands that can write LaTeX. */
#ifndef UI_COMMANDS_LATEX_OPTION_H
#define UI_COMMANDS_LATEX_OPTION_H

#include "command/command.h"
#include "teach/latex/latex.h"

#define LATEX_OPTION                                                                               \
    { "--latex", NULL, "as a LaTeX document" }
#define FRAGMENT_OPTION                                                                            \
    { "--fragment", NULL, "as LaTeX with no preamble, for a slide" }

static inline LatexForm Call_latex_form(const Call *call) {
    return Call_option(call, "--fragment") != NULL ? LATEX_FRAGMENT
           : Call_option(call, "--latex") != NULL  ? LATEX_DOCUMENT
                                                   : LATEX_NONE;
}

#endif
