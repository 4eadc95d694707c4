/* A run of Check as a table. */
#include "teach/latex/latex.h"

#include "report/report.h"
#include "report/trace.h"

#include <inttypes.h>

static const char *table_of(LatexForm form) {
    return form == LATEX_FRAGMENT ? "tabular" : "longtable";
}

void Latex_begin_steps(Text *out, LatexForm form) {
    Latex_begin(out, form, form == LATEX_FRAGMENT ? NULL : "longtable", true);
    if (form == LATEX_FRAGMENT)
        Text_add(out, "\\tiny\\setlength{\\tabcolsep}{2pt}\n");
    Text_printf(out,
                "\\begin{%s}{@{}rlp{0.33\\linewidth}p{0.3\\linewidth}p{0.19\\linewidth}@{}}\n"
                " & rule & goal & effect & $\\bar{\\Gamma}$ after \\tabularnewline \\hline%s\n",
                table_of(form), form == LATEX_FRAGMENT ? "" : " \\endhead");
}

static void add_cell(Text *out, Text *code) {
    Text_add(out, "\n  & \\raggedright ");
    Latex_add_code(out, code);
}

void Latex_add_step(Text *out, Machine *machine) {
    const Step step = *Machine_recent(machine, 0);
    Text scratch = Latex_scratch(out);
    Text_printf(out, "%" PRIu64 " & \\textsc{%s}", step.number, Rule_name(step.match.rule));
    Trace_print_judgement(&scratch, machine, &step);
    add_cell(out, &scratch);
    (void)Trace_print_effect(&scratch, machine, &step);
    add_cell(out, &scratch);
    if (step.pass == 1)
        Trace_emit_env(EMIT_TEXT(&scratch), machine);
    add_cell(out, &scratch);
    Text_add(out, " \\tabularnewline\n");
    Text_free(&scratch);
}

void Latex_end_steps(Text *out, LatexForm form, Machine *machine, uint64_t rows) {
    Text_printf(out, "\\hline\n\\end{%s}\\par\\medskip\n", table_of(form));
    if (rows < Machine_step_count(machine)) {
        Text_add(out, "Left out: ");
        Text_add_count(out, Machine_step_count(machine) - rows, "more step");
        Text_add(out, ".\\par\n");
    }
    Text report = Latex_scratch(out);
    Text line = Text_like(&report);
    Report_emit(EMIT_TEXT(&report), machine, NULL);
    for (size_t begin = 0, end = 0; begin < report.bytes.count; begin = end + 1) {
        end = begin + strcspn(Text_string(&report) + begin, "\n");
        Text_append_range(&line, &report, begin, end);
        Latex_add_code(out, &line);
        Text_add(out, "\\par\n");
    }
    Latex_end(out, form);
    Text_free(&line);
    Text_free(&report);
}
