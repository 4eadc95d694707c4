/* The recent steps and the pending goals, over the current rule or the verdict. */
#include "base/utf8.h"
#include "print/key_path.h"
#include "report/report.h"
#include "report/rule_text.h"
#include "report/trace.h"
#include "screen/pane.h"

enum {
    MOST_LISTED = 64,
    SHORT_PANE_ROWS = 8,
    RULE_NAME_COLUMNS = 7,
    PATHS_FROM_COLUMNS = 64,
    PATH_COLUMNS = 14
};

typedef struct CheckPane {
    Pane base;
    size_t essential;     /* bytes of the document that show even when room is short */
    uint64_t run_changes; /* the stage's, when the document was written */
    Text heading;
    uint64_t first_listed; /* the step on the first row */
    int listed;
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
    RuleText_print_applied(out, machine);
    if (verdict != VERDICT_FAILS && Trace_print_effect(out, machine, &step))
        Text_add(out, "\n");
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

/* Neighbouring steps differ at the end of their paths, so it is the start that goes. */
static void append_end(Text *line, const Text *path, size_t columns) {
    const char *bytes = Text_string(path);
    const size_t length = path->bytes.count;
    const size_t end = Text_column(line) + columns;
    size_t begin = 0;
    if (Utf8_width(bytes, length) > columns) {
        Text_styled(line, STYLE_DIM, "…");
        for (size_t at = 1; at < length; at++)
            if (bytes[at] == '.' || bytes[at] == '[') {
                begin = at;
                if (Text_column(line) + Utf8_width(bytes + at, length - at) <= end)
                    break;
            }
    }
    Text_append_range(line, path, begin, length);
    Text_clip(line, end);
}

static void print_place(Text *line, const Machine *machine, Spot spot, int columns) {
    if (columns < PATHS_FROM_COLUMNS)
        return;
    const size_t end = Text_column(line) + PATH_COLUMNS;
    Text path = Text_like(line);
    Spot_print(&path, machine, spot);
    append_end(line, &path, PATH_COLUMNS - 1);
    Text_free(&path);
    Text_pad(line, end);
}

static void print_step(Text *line, Machine *machine, uint64_t ago, int columns) {
    const Step step = *Machine_recent(machine, ago);
    if (step.match.fault != FAULT_NONE)
        Text_styled(line, STYLE_BAD, "✗ ");
    else if (ago == 0)
        Text_styled(line, STYLE_HEADING, "▶ ");
    else if (step.match.is_unchecked)
        Text_styled(line, STYLE_WARNING, "? ");
    else
        Text_styled(line, STYLE_GOOD, "✓ ");
    Text_styled(line, STYLE_RULE, "%-*s ", RULE_NAME_COLUMNS - 1, Rule_name(step.match.rule));
    print_place(line, machine, step.goal.spot, columns);
    Trace_print_judgement(line, machine, &step);
}

static void print_goal(Text *line, Machine *machine, const Goal *goal, bool is_next, int columns) {
    Text_styled(line, STYLE_DIM, "· %-*s", RULE_NAME_COLUMNS, is_next ? "next" : "then");
    print_place(line, machine, goal->spot, columns);
    Trace_print_goal(line, machine, goal);
}

static void draw_list(CheckPane *pane, Machine *machine, const Surface *surface) {
    const int rows = smaller(surface->rows, MOST_LISTED);
    const uint64_t made = Machine_step_count(machine);
    Goal goals[MOST_LISTED];
    int pending = 0;
    if (made > 0 || Component_is_ready(Stage_view(pane->base.stage)->graph))
        pending = (int)Machine_goals(machine, goals, (size_t)rows);
    const int for_goals = smaller(pending, (rows + 1) / 3);
    pane->listed = made < (uint64_t)(rows - for_goals) ? (int)made : rows - for_goals;
    pane->first_listed = made - (uint64_t)pane->listed + 1;

    Text line = Text_like(&pane->heading);
    for (int row = 0; row < rows && row < pane->listed + pending; row++) {
        if (row < pane->listed)
            print_step(&line, machine, (uint64_t)(pane->listed - 1 - row), surface->columns);
        else
            print_goal(&line, machine, &goals[row - pane->listed], row == pane->listed,
                       surface->columns);
        Text_clip(&line, (size_t)surface->columns);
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
    pane->listed = 0;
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
    if (row < pane->listed)
        (void)Machine_goto(Stage_machine(pane->base.stage), pane->first_listed + (uint64_t)row);
}

const PaneClass CHECK_PANE = {
    .title = "Check",
    .keys = "j/k scroll",
    .size = sizeof(CheckPane),
    .close = close_pane,
    .follow = follow,
    .draw = draw,
    .caption = caption,
    .click = click,
};
