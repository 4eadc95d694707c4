/* The recent steps and the pending goals, over the current rule or the verdict. */
#include "report/report.h"
#include "report/rule_text.h"
#include "report/trace.h"
#include "screen/pane.h"
#include "screen/step_list.h"

enum {
    SHORT_PANE_ROWS = 8
};

typedef struct CheckPane {
    Pane base;
    size_t essential;     /* bytes of the document that show even when room is short */
    uint64_t run_changes; /* the stage's, when the document was written */
    Text heading;
    StepList list; /* as last drawn */
} CheckPane;

static void close_pane(void *context) {
    CheckPane *pane = context;
    Text_free(&pane->heading);
}

static void write_start(CheckPane *pane) {
    Text *out = &pane->base.document.text;
    const Findings *findings = &pane->base.stage->findings;
    Text_add(&pane->heading, "start");
    if (findings->next == CHORE_VERDICT) {
        Text_styled(out, STYLE_DIM, "checking…\n");
        return;
    }
    Text_add(out, "No rule has been applied yet.\n");
    Text_styled(out, STYLE_HEADING, "s");
    Text_add(out, " applies one, ");
    Text_styled(out, STYLE_HEADING, "c");
    const bool fails = findings->has_verdict && findings->verdict == VERDICT_FAILS;
    Text_add(out, fails ? " runs to the failure.\n" : " runs to the end.\n");
    Text_append(out, &findings->report);
}

static void write_step(CheckPane *pane, Machine *machine) {
    Text *out = &pane->base.document.text;
    const Verdict verdict = Machine_verdict(machine);
    const Step step = *Stage_step(pane->base.stage);
    if (verdict != VERDICT_PENDING) {
        Report_emit(EMIT_TEXT(out), machine, pane->base.stage->session->work.type_text);
        if (verdict == VERDICT_FAILS && pane->base.stage->findings.hints != NULL)
            Hints_emit(EMIT_TEXT(out), pane->base.stage->findings.hints);
        Text_add(out, "\n");
        Text_styled(&pane->heading, STYLE_HEADING, "verdict");
    } else {
        Text_styled(&pane->heading, STYLE_RULE, "%s", Rule_name(step.match.rule));
    }
    Text_add(&pane->heading, step.pass == 2 ? ", second pass" : "");
    if (verdict != VERDICT_FAILS && Trace_print_effect(out, machine, &step))
        Text_add(out, "\n");
    RuleText_print_applied(out, machine);
    pane->essential = out->bytes.count;
    Text_style(out, STYLE_DIM);
    Text_add(out, "\n");
    RuleText_print_general(out, step.match.rule);
    Text_style(out, STYLE_PLAIN);
}

static void follow(void *context) {
    CheckPane *pane = context;
    if (pane->run_changes == pane->base.stage->run_changes)
        return;
    pane->run_changes = pane->base.stage->run_changes;
    Text_free(&pane->heading);
    pane->heading = Text_like(Pane_rewrite(&pane->base));
    pane->base.document.top = pane->base.document.left = 0;
    pane->essential = SIZE_MAX;
    if (Stage_step(pane->base.stage) != NULL)
        write_step(pane, Stage_machine(pane->base.stage));
    else
        write_start(pane);
}

static void draw_list(CheckPane *pane, Machine *machine, const Surface *surface) {
    StepList *list = &pane->list;
    StepList_gather(list, pane->base.stage, surface->rows);
    Text line = Stage_text(pane->base.stage);
    for (int row = 0; row < list->count; row++) {
        StepRow_print(&line, pane->base.stage, machine, &list->rows[row], surface->columns);
        Surface_paint(surface, row, 0, &line);
        Text_truncate(&line, 0);
    }
    Text_free(&line);
}

static void draw(void *context, const Surface *surface) {
    CheckPane *pane = context;
    Machine *machine = Stage_machine(pane->base.stage);
    /* The divider stays put from step to step, unless the rule needs more room. */
    const int needed =
        Document_row_of(&pane->base.document, surface->columns, pane->essential - 1) + 1;
    const int fewest = surface->rows < SHORT_PANE_ROWS ? 1 : 2;
    const int list_rows = clamped(surface->rows - 1 - needed, fewest, surface->rows * 2 / 5);
    pane->list.count = 0;
    if (machine != NULL) {
        const Surface list = Surface_rows(surface, 0, list_rows);
        draw_list(pane, machine, &list);
    }
    Text divider = Text_like(&pane->heading);
    Text_styled(&divider, STYLE_DIM, "── ");
    Text_append(&divider, &pane->heading);
    Text_add(&divider, " ");
    for (int column = (int)Text_column(&divider); column < surface->columns; column++)
        Text_styled(&divider, STYLE_DIM, "─");
    Surface_paint(surface, list_rows, 0, &divider);
    Text_free(&divider);
    const Surface detail = Surface_rows(surface, list_rows + 1, surface->rows);
    Document_draw(&pane->base.document, &detail);
}

static void caption(void *context, Text *out) {
    const CheckPane *pane = context;
    const Machine *machine = Stage_machine(pane->base.stage);
    if (machine == NULL)
        return;
    Text_add(out, "step ");
    Text_add_number(out, Machine_step_count(machine));
    if (Machine_total_steps(machine) > 0) {
        Text_add(out, " of ");
        Text_add_number(out, Machine_total_steps(machine));
    }
    const Document *detail = &pane->base.document;
    if (Document_has_more(detail) &&
        detail->lines.at[detail->top + detail->rows].begin < pane->essential)
        Text_add(out, " ↓");
}

static void click(void *context, int row, int column) {
    const CheckPane *pane = context;
    (void)column;
    if (row < pane->list.count && pane->list.rows[row].is_made)
        (void)Machine_goto(Stage_machine(pane->base.stage), pane->list.rows[row].step.number);
}

const PaneClass CHECK_PANE = {
    .title = "Check",
    .keys = "j/k scroll",
    .size = sizeof(CheckPane),
    .needs_index = true,
    .close = close_pane,
    .follow = follow,
    .draw = draw,
    .caption = caption,
    .click = click,
};
