/* LaTeX, in ASCII. Whatever came from the user or from a file reaches TeX as text. */
#ifndef TEACH_LATEX_LATEX_H
#define TEACH_LATEX_LATEX_H

#include "teach/calculator/descent.h"
#include "teach/proof/proof.h"

/* A fragment has no preamble and defines no macro, so it can stand in a slide. */
typedef enum LatexForm {
    LATEX_NONE,
    LATEX_DOCUMENT,
    LATEX_FRAGMENT,
} LatexForm;

/* latex.c. `package` is what the body needs, or NULL. */
void Latex_begin(Text *out, LatexForm form, const char *package, bool is_landscape);
void Latex_end(Text *out, LatexForm form);
/* An empty text for the two functions below, with the notation that TeX can set. */
Text Latex_scratch(const Text *out);
/* In typewriter type: words that may break at a blank, or a box for a formula. Both empty `code`.
 */
void Latex_add_code(Text *out, Text *code);
void Latex_add_box(Text *out, Text *code);
/* A paragraph in which backquotes mark code. */
void Latex_add_prose(Text *out, const char *words);

/* figures.c */
void Latex_print_proof(Text *out, LatexForm form, const Proof *proof);

/* equations.c */
void Latex_print_descent(Text *out, LatexForm form, const Descent *descent);

/* steps.c: a table with a row for each step; the last function adds the verdict. */
void Latex_begin_steps(Text *out, LatexForm form);
void Latex_add_step(Text *out, Machine *machine);
void Latex_end_steps(Text *out, LatexForm form, Machine *machine, uint64_t rows);

#endif
