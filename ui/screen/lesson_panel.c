#include "screen/lesson_panel.h"

#include "screen/frame.h"

enum {
    BESIDE_FROM_COLUMNS = 120,
    COLUMNS_BESIDE = 44,
    ROWS_BELOW = 8
};

void LessonPanel_free(LessonPanel *panel) {
    Document_free(&panel->document);
}

static void write_beat(LessonPanel *panel, const Session *session, int columns) {
    Document_clear(&panel->document, session->out.notation);
    Lesson_print(&panel->document.text, session->lesson, columns > 1 ? (size_t)columns : 1, false);
    if (panel->beat != Lesson_beat(session->lesson))
        panel->document.top = 0;
    panel->beat = Lesson_beat(session->lesson);
}

void LessonPanel_draw(LessonPanel *panel, const Session *session, Surface *body) {
    panel->frame = *body;
    if (body->columns >= BESIDE_FROM_COLUMNS) {
        panel->frame.columns = COLUMNS_BESIDE;
        body->left += COLUMNS_BESIDE;
        body->columns -= COLUMNS_BESIDE;
    } else if (session->view.value != NULL) {
        /* Of one height throughout, so that the panes stay put. */
        const int rows = body->rows / 3 > ROWS_BELOW ? body->rows / 3 : ROWS_BELOW;
        panel->frame = Surface_rows(body, body->rows - rows, rows);
        body->rows -= panel->frame.rows;
    } else {
        body->rows = 0;
    }
    const Surface inside = Frame_inside(&panel->frame);
    write_beat(panel, session, inside.columns);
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
    if (Lesson_asks(lesson))
        return "Enter answer  Space show the answer  Backspace go back";
    return Lesson_beat(lesson) < Lesson_beat_count(lesson) ? "Space go on  Backspace go back"
                                                           : "Space finish  Backspace go back";
}
