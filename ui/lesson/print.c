/* A beat as text. */
#include "lesson/state.h"

#include <string.h>

/* What these print, the screen's panes already show. */
static const char *const SHOWN_BY_PANES[] = {"let",  "start", "step",   "back",    "next",
                                             "goto", "env",   "graph",  "term",    "constraints",
                                             "into", "out",   "finish", "continue"};

static bool is_shown_by_panes(const Command *command) {
    for (size_t i = 0; command != NULL && i < COUNT_OF(SHOWN_BY_PANES); i++)
        if (strcmp(command->name, SHOWN_BY_PANES[i]) == 0)
            return true;
    return false;
}

bool Lesson_needs_panes(const Lesson *lesson) {
    return is_shown_by_panes(Lesson_last_command(lesson));
}

static void print_command(Text *out, const Cue *cue, const CueOutput *output, bool shows_output) {
    Text_styled(out, STYLE_DIM, "> ");
    Text_styled(out, STYLE_KEYWORD, "%s\n", cue->text);
    if (shows_output || output->status == STATUS_ERROR ||
        !is_shown_by_panes(Command_of_line(cue->text)))
        Text_append(out, &output->text);
}

static void print_answer(Text *out, const Lesson *lesson, const Cue *answer, size_t columns) {
    const Grade grade = lesson->last_grade;
    if (grade >= GRADE_RETRIED)
        Text_styled(out, STYLE_GOOD, "Right.");
    else
        Text_styled(out, grade == GRADE_WRONG ? STYLE_BAD : STYLE_WARNING, "%sThe answer:",
                    grade == GRADE_WRONG     ? "Missed. "
                    : grade == GRADE_SKIPPED ? "Skipped. "
                                             : "");
    Course_print_prose(out, answer->text, columns);
}

/* Commands follow one another with no empty line, and so do lines of code. */
static bool are_alike(const Cue *a, const Cue *b) {
    return a->kind == b->kind &&
           (a->kind == CUE_COMMAND || (Course_is_code(a->text) && Course_is_code(b->text)));
}

void Lesson_print(Text *out, const Lesson *lesson, size_t columns, bool shows_output) {
    const Course *course = &lesson->course;
    const Cue *before = lesson->beat > 0 ? Course_find(course, lesson->beat - 1, CUE_ANSWER) : NULL;
    if (before != NULL)
        print_answer(out, lesson, before, columns);
    const Beat beat = course->beats.at[lesson->beat];
    for (size_t i = beat.begin; i < beat.end; i++) {
        const Cue *cue = &course->cues.at[i];
        if (cue->kind != CUE_PROSE && cue->kind != CUE_COMMAND && cue->kind != CUE_ASK)
            continue;
        if (before != NULL && !are_alike(before, cue))
            Text_add(out, "\n");
        if (cue->kind == CUE_ASK)
            Text_styled(out, STYLE_WARNING, "Question:");
        if (cue->kind == CUE_COMMAND)
            print_command(out, cue, &lesson->outputs[i], shows_output);
        else
            Course_print_prose(out, cue->text, columns);
        before = cue;
    }
    Text_append(out, &lesson->remark);
    Lesson_emit_score(EMIT_TEXT(out), lesson);
}
