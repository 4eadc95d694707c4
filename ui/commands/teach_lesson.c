/* Lists the lessons, and plays one in the line REPL. */
#include "teach.h"

#include "interrupt.h"
#include "lesson.h"
#include "lesson_shelf.h"
#include "words.h"

#include <string.h>

enum {
    WIDEST_PROSE = 88
};

static void print_entry(Text *out, size_t number, const Course *course) {
    Text_styled(out, STYLE_NUMBER, "%2zu  ", number);
    Text_styled(out, STYLE_HEADING, "%s", course->title);
    Text_printf(out, "\n    %s\n", course->summary);
}

static void write_entry(Json *json, size_t number, const Course *course) {
    Json_open_object(json, NULL);
    Json_count(json, "number", number);
    Json_string(json, "file", course->path);
    Json_string(json, "title", course->title);
    Json_string(json, "summary", course->summary);
    Json_close_object(json);
}

static Status list_lessons(Session *session) {
    Json json = session->is_json ? Teach_open_answer(session) : (Json){0};
    if (session->is_json)
        Json_open_array(&json, "lessons");
    bool is_read = true;
    for (size_t number = 1; is_read && number <= LessonShelf_count(); number++) {
        Course course;
        is_read = LessonShelf_read_shipped(&course, number, &session->error);
        if (is_read && session->is_json)
            write_entry(&json, number, &course);
        else if (is_read)
            print_entry(&session->out, number, &course);
        Course_free(&course);
    }
    if (session->is_json) {
        Json_close_array(&json);
        Teach_close_answer(&json);
    } else {
        Text_styled(&session->out, STYLE_DIM,
                    "\n`%slesson N` plays one, and `lesson FILE` one of your own.\n",
                    session->is_batch ? "marshalscope " : "");
    }
    return is_read ? STATUS_OK : STATUS_ERROR;
}

static bool show_beat(Session *session) {
    const Lesson *lesson = session->lesson;
    const uint32_t columns = session->frontend.columns;
    Text body = Text_like(&session->out);
    Lesson_print(&body, lesson, columns < WIDEST_PROSE ? columns - 1 : WIDEST_PROSE, true);
    if (session->is_json) {
        Json json = Teach_open_answer(session);
        Json_string(&json, "title", Lesson_title(lesson));
        Json_count(&json, "beat", Lesson_beat(lesson));
        Json_take_text(&json, "text", &body);
        Teach_close_answer(&json);
    } else {
        Text_styled(&session->out, STYLE_HEADING, "%s── %s, %zu of %zu ──\n\n",
                    Lesson_beat(lesson) > 1 ? "\n" : "", Lesson_title(lesson), Lesson_beat(lesson),
                    Lesson_beat_count(lesson));
        Text_append(&session->out, &body);
    }
    Text_free(&body);
    return Session_flush(session);
}

static const char *prompt_of(const Lesson *lesson) {
    if (Lesson_asks(lesson))
        return "your answer (or Enter, or :COMMAND)> ";
    return Lesson_beat(lesson) < Lesson_beat_count(lesson)
               ? "Enter goes on, b back, q quits; or try a command> "
               : "Enter ends the lesson; or try a command> ";
}

/* Runs the user's own commands until a line moves the lesson on. NULL if the lesson is over. */
static char *await_reply(Session *session) {
    while (session->lesson != NULL && !session->wants_quit) {
        Text_add(&session->out, "\n");
        (void)Session_flush(session);
        Interrupt_clear();
        char *line = session->frontend.ask(session->frontend.context, prompt_of(session->lesson));
        const char *typed = line != NULL ? Words_skip_blanks(line) : "q";
        if (strcmp(typed, "q") == 0 || strcmp(typed, "quit") == 0) {
            free(line);
            break;
        }
        if (typed[0] != ':' &&
            (typed[0] == '\0' || strcmp(typed, "b") == 0 || Lesson_asks(session->lesson)))
            return line;
        (void)Command_run_line(session, typed + (typed[0] == ':'));
        free(line);
    }
    return NULL;
}

static bool play(Session *session) {
    const bool is_attended = session->frontend.ask != NULL && !session->is_json;
    bool is_sound = true;
    while (is_sound && session->lesson != NULL && show_beat(session)) {
        char *reply = is_attended ? await_reply(session) : NULL;
        if (is_attended && reply == NULL)
            break;
        is_sound = reply != NULL && strcmp(Words_skip_blanks(reply), "b") == 0
                       ? Lesson_retreat(session)
                       : Lesson_advance(session, reply);
        free(reply);
    }
    Lesson_end(session);
    return is_sound;
}

Status Teach_lesson(Session *session, const Call *call) {
    if (call->word_count == 0)
        return list_lessons(session);
    const bool has_work = session->dump != NULL || session->origins.count > 0;
    if (!Lesson_start(session, Call_file(session, call)))
        return STATUS_ERROR;
    if (session->frontend.paces_lessons)
        return STATUS_OK;
    if (has_work && !session->is_json)
        Text_styled(&session->out, STYLE_DIM, "Your work is set aside until the lesson ends.\n\n");
    return play(session) ? STATUS_OK : STATUS_ERROR;
}
