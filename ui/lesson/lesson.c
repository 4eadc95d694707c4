#include "lesson/state.h"

#include "command/command.h"
#include "lesson/shelf.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    FEWEST_COLUMNS = 80 /* so that what a script expects is not cut off in a narrow window */
};

static Fingerprint fingerprint_of(const Session *session) {
    const Path *here = &session->work.here;
    const Hop hop = here->hops.count > 0 ? VEC_LAST(here->hops) : (Hop){.block = NO_OBJECT};
    return (Fingerprint){
        {session->generation, session->work.rules, session->out.notation.paper,
         session->work.debugger.machine != NULL ? Machine_step_count(session->work.debugger.machine)
                                                : UINT64_MAX,
         Table_pair(hop.block, hop.field), session->work.debugger.breakpoints.all.count,
         session->work.debugger.breakpoints.last_number}};
}

/* The lesson plays as at a prompt, in a workspace and a notation of its own. */
static void set_work_aside(Session *session, Lesson *lesson) {
    Workspace empty;
    Workspace_init(&empty);
    lesson->own_work = session->work;
    lesson->was_batch = session->is_batch;
    lesson->was_paper = session->out.notation.paper;
    session->work = empty;
    session->is_batch = session->out.notation.paper = false;
    session->generation++;
}

static void resume_work(Session *session, const Lesson *lesson) {
    Workspace_free(&session->work);
    session->work = lesson->own_work;
    session->is_batch = lesson->was_batch;
    session->out.notation.paper = lesson->was_paper;
    session->generation++;
}

static void free_lesson(Lesson *lesson) {
    for (size_t i = 0; lesson->outputs != NULL && i < lesson->course.cues.count; i++)
        Text_free(&lesson->outputs[i].text);
    Memory_free(lesson->outputs);
    Course_free(&lesson->course);
    Memory_free(lesson);
}

void Lesson_end(Session *session) {
    Lesson *lesson = session->lesson;
    if (lesson == NULL)
        return;
    session->lesson = NULL;
    resume_work(session, lesson);
    free_lesson(lesson);
}

static bool capture(void *context, const Text *text, bool is_diagnostic) {
    (void)is_diagnostic;
    Text_append(context, text);
    return true;
}

static void run_command(Session *session, const Cue *cue, CueOutput *output) {
    const Frontend frontend = session->frontend;
    const bool is_json = session->answer.is_json;
    Text_free(&output->text);
    output->text = Text_like(&session->out);
    session->frontend = (Frontend){.context = &output->text,
                                   .write = capture,
                                   .columns = frontend.columns > FEWEST_COLUMNS ? frontend.columns
                                                                                : FEWEST_COLUMNS};
    session->answer.is_json = false;
    output->status = Command_run_line(session, cue->text);
    session->frontend = frontend;
    session->answer.is_json = is_json;
}

/* As it would be shown, without its blanks: they vary with the width and with the spelling. */
static char *squeezed(Notation notation, const char *string) {
    Text text = {.notation = notation};
    Text_add(&text, string);
    char *kept = Memory_string(Text_string(&text));
    char *end = kept;
    for (const char *at = kept; *at != '\0'; at++)
        if (!isspace((uint8_t)*at))
            *end++ = *at;
    *end = '\0';
    Text_free(&text);
    return kept;
}

static bool holds_text(const Text *text, const char *wanted) {
    char *whole = squeezed(text->notation, Text_string(text));
    char *part = squeezed(text->notation, wanted);
    const bool holds = strstr(whole, part) != NULL;
    Memory_free(whole);
    Memory_free(part);
    return holds;
}

static bool blame(Session *session, const Cue *cue, const char *complaint,
                  const CueOutput *output) {
    Error_set(&session->error, "%s:%u: %s", session->lesson->course.path, cue->line, complaint);
    if (output != NULL && output->text.bytes.count > 0)
        Error_append(&session->error, "; it printed\n%.*s", (int)output->text.bytes.count - 1,
                     Text_string(&output->text));
    return false;
}

/* Runs a command, and holds it to the expect: and status: that follow it. */
static bool perform(Session *session, const Cue *cue, const Cue *end, CueOutput *output) {
    if (Command_of_line(cue->text) == Command_find("quit"))
        return blame(session, cue, "a lesson ends by itself, and cannot quit", NULL);
    session->lesson->is_performing = true;
    run_command(session, cue, output);
    session->lesson->is_performing = false;
    const ErrorKind cause = output->status == STATUS_ERROR ? session->error.kind : ERROR_INPUT;
    if (cause == ERROR_MEMORY || cause == ERROR_INTERRUPTED)
        return false; /* The lesson is not to blame. */
    Status wanted = STATUS_OK;
    const Cue *unmet = NULL;
    for (const Cue *at = cue + 1; at < end && (at->kind == CUE_EXPECT || at->kind == CUE_STATUS);
         at++) {
        if (at->kind == CUE_STATUS)
            wanted = (Status)(at->text[0] - '0');
        else if (unmet == NULL && !holds_text(&output->text, at->text))
            unmet = at;
    }
    if (output->status != wanted) {
        Error complaint;
        Error_set(&complaint, "the command's status is %d, not %d", output->status, wanted);
        return blame(session, cue, complaint.message, output);
    }
    return unmet == NULL || blame(session, unmet, "the command did not print this", output);
}

static bool perform_beats(Session *session, size_t first, size_t last) {
    Lesson *lesson = session->lesson;
    const Course *course = &lesson->course;
    const size_t end = course->beats.at[last].end;
    (void)Session_flush(session);
    for (size_t i = course->beats.at[first].begin; i < end; i++) {
        const Cue *cue = &course->cues.at[i];
        if ((cue->kind == CUE_COMMAND || cue->kind == CUE_SETUP) &&
            !perform(session, cue, course->cues.at + end, &lesson->outputs[i])) {
            Lesson_end(session);
            return false;
        }
    }
    lesson->beat = last;
    lesson->left = fingerprint_of(session);
    return true;
}

static bool replay_to(Session *session, size_t beat) {
    Workspace_free(&session->work);
    Workspace_init(&session->work);
    session->out.notation.paper = false;
    session->generation++;
    return perform_beats(session, 0, beat);
}

bool Lesson_is_performing(const Session *session) {
    return session->lesson != NULL && session->lesson->is_performing;
}

bool Lesson_start(Session *session, const char *name) {
    if (Lesson_is_performing(session))
        return Error_set(&session->error, "a lesson cannot play another");
    Lesson_end(session);
    Lesson *lesson = NEW(Lesson);
    if (!LessonShelf_read(&lesson->course, name, &session->error)) {
        free_lesson(lesson);
        return false;
    }
    lesson->outputs = NEW_ARRAY(CueOutput, lesson->course.cues.count);
    set_work_aside(session, lesson);
    session->lesson = lesson;
    return perform_beats(session, 0, 0);
}

static bool is_same_reply(const char *given, const char *accepted) {
    char *a = squeezed((Notation){.ascii = true}, given);
    char *b = squeezed((Notation){.ascii = true}, accepted);
    const bool is_same = strcasecmp(a, b) == 0;
    Memory_free(a);
    Memory_free(b);
    return is_same;
}

static bool is_accepted(const Lesson *lesson, const char *reply) {
    const Beat beat = lesson->course.beats.at[lesson->beat];
    for (size_t i = beat.begin; i < beat.end; i++) {
        const Cue *cue = &lesson->course.cues.at[i];
        if (cue->kind == CUE_ACCEPT && is_same_reply(reply, cue->text))
            return true;
    }
    return false;
}

bool Lesson_advance(Session *session, const char *reply) {
    Lesson *lesson = session->lesson;
    const size_t next = lesson->beat + 1;
    if (next == lesson->course.beats.count) {
        Lesson_end(session);
        return true;
    }
    lesson->was_right = reply != NULL && is_accepted(lesson, reply);
    const Fingerprint now = fingerprint_of(session);
    return memcmp(&now, &lesson->left, sizeof now) == 0 ? perform_beats(session, next, next)
                                                        : replay_to(session, next);
}

bool Lesson_retreat(Session *session) {
    Lesson *lesson = session->lesson;
    lesson->was_right = false;
    return replay_to(session, lesson->beat - (lesson->beat > 0));
}

const char *Lesson_title(const Lesson *lesson) {
    return lesson->course.title;
}

size_t Lesson_beat(const Lesson *lesson) {
    return lesson->beat + 1;
}

size_t Lesson_beat_count(const Lesson *lesson) {
    return lesson->course.beats.count;
}

bool Lesson_asks(const Lesson *lesson) {
    return Course_find(&lesson->course, lesson->beat, CUE_ASK) != NULL;
}
