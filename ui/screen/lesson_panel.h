/* The prose and the question of the lesson being played, beside the live panes. */
#ifndef UI_SCREEN_LESSON_PANEL_H
#define UI_SCREEN_LESSON_PANEL_H

#include "lesson/lesson.h"
#include "screen/document.h"

/* Zeroed, it is ready. Only its document needs freeing. */
typedef struct LessonPanel {
    Document document;
    size_t beat;
    uint64_t step;       /* at which that beat left the run */
    bool follows_remark; /* a reply has just been marked */
    Surface frame;       /* as last drawn */
} LessonPanel;

/* Takes its room out of `body`: a column if that is wide, else some rows, or all of them. */
void LessonPanel_draw(LessonPanel *panel, const Session *session, Surface *body);

/* Scrolls down, if some of the beat has not been seen yet. */
bool LessonPanel_read_on(LessonPanel *panel);

/* For the bottom line. */
const char *LessonPanel_keys(const LessonPanel *panel, const Lesson *lesson);

#endif
