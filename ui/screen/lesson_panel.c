#include "screen/lesson_panel.h"

#include "screen/frame.h"
#include "session/inside.h"

#include <string.h>

enum {
    BESIDE_FROM_COLUMNS = 120,
    COLUMNS_BESIDE = 44,
    ROWS_BELOW = 8,
    ROWS_FOR_PANES = 11
};

static void drop_blank_lines(Document *document) {
    Text whole = document->text;
    document->text = (Text){0};
    Document_clear(document, whole.notation);
    const char *bytes = Text_string(&whole);
    for (size_t begin = 0, end = 0; begin < whole.bytes.count; begin = end + 1) {
        end = begin + strcspn(bytes + begin, "\n");
        if (end > begin)
            Text_append_range(&document->text, &whole, begin, end + 1);
    }
    Text_free(&whole);
}

static uint64_t step_of(const Session *session) {
    const Machine *machine = session->work.debugger.machine;
    return machine != NULL ? Machine_step_count(machine) : 0;
}

/* Unless the beat is about the panes, or the user has gone on to step by hand. */
static bool may_fill(const LessonPanel *panel, const Session *session) {
    return Lesson_last_command(session->lesson) != NULL && !Lesson_needs_panes(session->lesson) &&
           !Inside_is_open(session) && step_of(session) == panel->step;
}

/* Returns the rows that the panel needs, having tried to do with `rows`. */
static int write_beat(LessonPanel *panel, const Session *session, int rows) {
    Document *document = &panel->document;
    const int columns = larger(panel->frame.columns - 4, 1);
    if (panel->beat != Lesson_beat(session->lesson)) {
        document->top = 0;
        panel->step = step_of(session);
    }
    panel->beat = Lesson_beat(session->lesson);
    Document_clear(document, session->out.notation);
    Lesson_print(&document->text, session->lesson, (size_t)columns, false);
    if (Document_height(document, columns) + 2 > rows)
        drop_blank_lines(document);
    return Document_height(document, columns) + 2;
}

/* It keeps to one height while it can, so that the panes stay put. */
static void place_below(LessonPanel *panel, const Session *session, Surface *body) {
    const int usual = larger(body->rows / 3, ROWS_BELOW);
    const int needed = write_beat(panel, session, usual);
    int rows = clamped(needed, usual, body->rows - ROWS_FOR_PANES);
    if (needed > rows && may_fill(panel, session)) {
        rows = body->rows;
        (void)write_beat(panel, session, rows);
    }
    panel->frame = Surface_rows(body, body->rows - rows, rows);
    body->rows -= panel->frame.rows;
}

void LessonPanel_draw(LessonPanel *panel, const Session *session, Surface *body) {
    panel->frame = *body;
    if (session->work.view.value == NULL && !Inside_is_open(session)) {
        (void)write_beat(panel, session, body->rows);
    } else if (body->columns >= BESIDE_FROM_COLUMNS) {
        panel->frame.columns = COLUMNS_BESIDE;
        body->left += COLUMNS_BESIDE;
        body->columns -= COLUMNS_BESIDE;
        (void)write_beat(panel, session, body->rows);
    } else {
        place_below(panel, session, body);
    }
    const Surface inside = Frame_inside(&panel->frame);
    if (Lesson_remark(session->lesson) != NULL && panel->follows_remark)
        panel->document.top = (int)panel->document.lines.count;
    panel->follows_remark = false;
    Document_draw(&panel->document, &inside);

    Text title = Text_like(&session->out);
    Text caption = Text_like(&title);
    Text_styled(&title, STYLE_RULE, "%s", Lesson_title(session->lesson));
    if (Document_has_more(&panel->document))
        Text_styled(&caption, STYLE_WARNING, "more ↓  ");
    Text_printf(&caption, "%zu of %zu", panel->beat, Lesson_beat_count(session->lesson));
    Frame_draw(&panel->frame, &title, &caption);
    Text_free(&title);
    Text_free(&caption);
}

bool LessonPanel_read_on(LessonPanel *panel) {
    return panel->document.rows > 0 && Document_has_more(&panel->document) &&
           Document_scroll(&panel->document, ACTION_PAGE_DOWN);
}

const char *LessonPanel_keys(const LessonPanel *panel, const Lesson *lesson) {
    if (Document_has_more(&panel->document))
        return "Space read on  Backspace go back";
    if (Lesson_remark(lesson) != NULL)
        return "Enter try again  Space show the answer  Backspace go back";
    if (Lesson_asks(lesson))
        return "Enter answer  Space show the answer  Backspace go back";
    return Lesson_beat(lesson) < Lesson_beat_count(lesson) ? "Space go on  Backspace go back"
                                                           : "Space finish  Backspace go back";
}
