/* A beat as text. */
#include "lesson/state.h"

#include "command/command.h"
#include "command/words.h"

#include <string.h>

/* What these print, the screen's panes already show. */
static const char *const SHOWN_BY_PANES[] = {"let",  "start", "step",  "back", "next",
                                             "goto", "env",   "graph", "term", "constraints"};

/* Text between backquotes is code. A word is never broken. */
static void print_paragraph(Text *out, const char *words, size_t columns) {
    Text word = Text_like(out);
    bool is_code = false;
    for (; *words != '\0'; words = Words_skip_blanks(words)) {
        Text_truncate(&word, 0);
        for (const char *end = words + Words_first_length(words); words < end;) {
            const char *mark = memchr(words + 1, '`', (size_t)(end - words) - 1);
            const size_t run = *words == '`' ? 1 : (size_t)((mark != NULL ? mark : end) - words);
            is_code ^= *words == '`';
            Text_style(&word, *words == '`' ? STYLE_DIM : is_code ? STYLE_TYPE : STYLE_PLAIN);
            Text_add_bytes(&word, words, run);
            words += run;
        }
        if (Text_column(out) > 0)
            Text_add(out, Text_column(out) + 1 + Text_column(&word) > columns ? "\n" : " ");
        Text_append(out, &word);
    }
    Text_add(out, "\n");
    Text_free(&word);
}

static bool is_shown_by_panes(const char *line) {
    const Command *command = Command_of_line(line);
    for (size_t i = 0; command != NULL && i < COUNT_OF(SHOWN_BY_PANES); i++)
        if (strcmp(command->name, SHOWN_BY_PANES[i]) == 0)
            return true;
    return false;
}

static void print_command(Text *out, const Cue *cue, const CueOutput *output, bool shows_output) {
    Text_styled(out, STYLE_DIM, "> ");
    Text_styled(out, STYLE_KEYWORD, "%s\n", cue->text);
    if (shows_output || output->status == STATUS_ERROR || !is_shown_by_panes(cue->text))
        Text_append(out, &output->text);
}

static void print_answer(Text *out, const Lesson *lesson, const Cue *answer, size_t columns) {
    if (lesson->was_right)
        Text_styled(out, STYLE_GOOD, "Right.");
    else
        Text_styled(out, STYLE_WARNING, "The answer:");
    print_paragraph(out, answer->text, columns);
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
        if (before != NULL && (before->kind != CUE_COMMAND || cue->kind != CUE_COMMAND))
            Text_add(out, "\n");
        if (cue->kind == CUE_ASK)
            Text_styled(out, STYLE_WARNING, "Question:");
        if (cue->kind == CUE_COMMAND)
            print_command(out, cue, &lesson->outputs[i], shows_output);
        else
            print_paragraph(out, cue->text, columns);
        before = cue;
    }
}
