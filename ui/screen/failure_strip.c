#include "screen/failure_strip.h"

#include "screen/bars.h"
#include "screen/document.h"

enum {
    LABEL_COLUMNS = 9,
    ROWS_OF_A_PART = 2,
    FEWEST_ROWS = 14,
    FEWEST_COLUMNS = 30
};

static Text *begin_part(Document *part, const Stage *stage, Style style, const char *label) {
    Document_clear(part, Stage_notation(stage));
    Text_styled(&part->text, style, "%-*s", LABEL_COLUMNS, label);
    Text_hang(&part->text);
    return &part->text;
}

static void draw_part(Document *part, Surface *body, int most_rows) {
    Surface place = *body;
    place.left++;
    place.columns -= 2;
    place.rows = smaller(Document_height(part, place.columns), most_rows);
    Document_draw(part, &place);
    *body = Surface_rows(body, place.rows, body->rows);
}

/* The first line that `check` would print, without its label. */
static void print_best_hint(Text *out, const Hints *hints) {
    Text all = Text_like(out);
    Hints_emit(EMIT_TEXT(&all), hints);
    const size_t end = strcspn(Text_string(&all), "\n");
    Text_append_range(out, &all, Text_hang_of(&all, 0, end), end);
    Text_free(&all);
}

void FailureStrip_draw(const Stage *stage, Surface *body) {
    const Findings *findings = &stage->findings;
    const Machine *machine = Stage_machine(stage);
    if (machine == NULL || Machine_failure(machine) == NULL || !findings->has_verdict ||
        stage->session->lesson != NULL || body->rows < FEWEST_ROWS ||
        body->columns < FEWEST_COLUMNS)
        return;
    const size_t room = (size_t)body->columns - LABEL_COLUMNS - 2;
    Document part = {0};
    Bars_print_path(begin_part(&part, stage, STYLE_BAD, "fails at"), Stage_view(stage),
                    &findings->failure, room - strlen("..."));
    draw_part(&part, body, 1);

    Text *cause = begin_part(&part, stage, STYLE_DIM, "expected");
    Text_append(cause, &findings->expected);
    Text_clip(cause, LABEL_COLUMNS + room * 2 / 3);
    Text_styled(cause, STYLE_DIM, ", found ");
    Text_append(cause, &findings->found);
    draw_part(&part, body, ROWS_OF_A_PART);

    Text *hint = begin_part(&part, stage, STYLE_DIM, "hint");
    if (findings->hints != NULL && Hints_count(findings->hints) > 0)
        print_best_hint(hint, findings->hints);
    else if (Machine_failure(machine)->match.fault == FAULT_LOAD)
        Text_styled(hint, STYLE_DIM, "no type helps: the value goes wrong as it is loaded");
    else
        Text_styled(hint, STYLE_DIM, "%s",
                    findings->has_sought_hints ? "none was found; W tries the other types"
                                               : "looking for one…");
    draw_part(&part, body, ROWS_OF_A_PART + 1);
    Document_free(&part);
}
