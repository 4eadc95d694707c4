#include "lesson/state.h"

#include "command/command.h"
#include "lesson/shelf.h"
#include "session/inside.h"
#include "teach/course/marking.h"

#include <string.h>

enum {
    FEWEST_COLUMNS = 80 /* so that what a script expects is not cut off in a narrow window */
};

static SessionMark mark_of(const Session *session) {
    const Path *here = &session->work.here;
    const Hop hop = here->hops.count > 0 ? VEC_LAST(here->hops) : (Hop){.block = NO_OBJECT};
    return (SessionMark){
        {session->generation, session->work.rules, session->out.notation.paper,
         session->work.debugger.machine != NULL ? Machine_step_count(session->work.debugger.machine)
                                                : UINT64_MAX,
         Table_pair(hop.block, hop.field), session->work.debugger.breakpoints.all.count,
         session->work.debugger.breakpoints.last_number,
         (uintptr_t)session->work.inside.calculation.inputs,
         Inside_is_open(session) ? session->work.inside.step : UINT64_MAX}};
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
    Memory_free(lesson->grades);
    Memory_free(lesson->idle_type);
    Text_free(&lesson->remark);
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

static bool holds_text(const Text *text, const char *wanted) {
    char *whole = Marking_squeeze(text->notation, Text_string(text));
    char *part = Marking_squeeze(text->notation, wanted);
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

static bool may_use_type(const Command *command) {
    return command != NULL && command->subcommand != SUBCOMMAND_PLAIN &&
           command != Command_find("let") && command != Command_find("type") &&
           command != Command_find("set") && command != Command_find("rules");
}

/* At the prompt `let` keeps the type. In a lesson the screen would show the new value at it, so it
 * is set aside until a command may want it. */
static void run_with_type(Session *session, const Cue *cue, CueOutput *output) {
    Lesson *lesson = session->lesson;
    const Command *command = Command_of_line(cue->text);
    if (lesson->idle_type != NULL && may_use_type(command)) {
        (void)Session_set_type(session, lesson->idle_type);
        Memory_free(lesson->idle_type);
        lesson->idle_type = NULL;
    }
    run_command(session, cue, output);
    if (command == Command_find("let") && output->status == STATUS_OK &&
        session->work.type_text != NULL) {
        Memory_free(lesson->idle_type);
        lesson->idle_type = Memory_string(session->work.type_text);
        Session_forget_type(session);
    }
}

/* Runs a command, and holds it to the expect: and status: that follow it. */
static bool perform(Session *session, const Cue *cue, const Cue *end, CueOutput *output) {
    if (Command_of_line(cue->text) == Command_find("quit"))
        return blame(session, cue, "a lesson ends by itself, and cannot quit", NULL);
    session->lesson->is_performing = true;
    run_with_type(session, cue, output);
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
    lesson->has_erred = false;
    Text_truncate(&lesson->remark, 0);
    lesson->left = mark_of(session);
    return true;
}

static bool replay_to(Session *session, size_t beat) {
    Workspace_free(&session->work);
    Workspace_init(&session->work);
    Memory_free(session->lesson->idle_type);
    session->lesson->idle_type = NULL;
    session->out.notation.paper = false;
    session->generation++;
    return perform_beats(session, 0, beat);
}

bool Lesson_is_performing(const Session *session) {
    return session->lesson != NULL && session->lesson->is_performing;
}

bool Lesson_play(Session *session, Course *course) {
    if (Lesson_is_performing(session)) {
        Course_free(course);
        return Error_set(&session->error, "a lesson cannot play another");
    }
    Lesson_end(session);
    Lesson *lesson = NEW(Lesson);
    lesson->course = *course;
    lesson->outputs = NEW_ARRAY(CueOutput, course->cues.count);
    lesson->grades = NEW_ARRAY(Grade, course->beats.count);
    set_work_aside(session, lesson);
    session->lesson = lesson;
    return perform_beats(session, 0, 0);
}

bool Lesson_start(Session *session, const char *name) {
    Course course;
    if (LessonShelf_read(&course, name, &session->error))
        return Lesson_play(session, &course);
    Course_free(&course);
    return false;
}

bool Lesson_advance(Session *session, const char *reply) {
    Lesson *lesson = session->lesson;
    const size_t next = lesson->beat + 1;
    if (next == lesson->course.beats.count) {
        Lesson_end(session);
        return true;
    }
    if (!Lesson_grade(session, reply))
        return true;
    const SessionMark now = mark_of(session);
    return memcmp(&now, &lesson->left, sizeof now) == 0 ? perform_beats(session, next, next)
                                                        : replay_to(session, next);
}

bool Lesson_retreat(Session *session) {
    Lesson *lesson = session->lesson;
    if (lesson->has_erred && lesson->grades[lesson->beat] == GRADE_UNASKED)
        lesson->grades[lesson->beat] = GRADE_WRONG;
    lesson->last_grade = GRADE_UNASKED;
    return replay_to(session, lesson->beat - (lesson->beat > 0));
}

const Command *Lesson_last_command(const Lesson *lesson) {
    const Beat beat = lesson->course.beats.at[lesson->beat];
    for (size_t i = beat.end; i-- > beat.begin;)
        if (lesson->course.cues.at[i].kind == CUE_COMMAND)
            return Command_of_line(lesson->course.cues.at[i].text);
    return NULL;
}

const char *Lesson_title(const Lesson *lesson) {
    return lesson->course.title;
}

bool Lesson_is_drill(const Lesson *lesson) {
    return lesson->course.is_scored;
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
