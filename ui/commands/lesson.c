/* Lists the lessons, and plays one in the line REPL. */
#include "command/command.h"

#include "cli/interrupt.h"
#include "command/words.h"
#include "lesson/lesson.h"
#include "lesson/shelf.h"

#include <string.h>

enum {
    WIDEST_PROSE = 88
};

static void emit_entry(Emitter *emit, size_t number, const Course *course) {
    Emit_begin_object(emit, NULL);
    Text_styled(Emit_prose(emit), STYLE_NUMBER, "%2zu  ", number);
    Emit_data_number(emit, "number", number);
    Emit_data_string(emit, "file", course->path);
    Text_styled(Emit_field(emit, "title"), STYLE_HEADING, "%s", course->title);
    Emit_say(emit, "\n    ");
    Text_add(Emit_field(emit, "summary"), course->summary);
    Emit_say(emit, "\n");
    Emit_end_object(emit);
}

static Status list_lessons(Session *session) {
    Emitter *emit = &session->answer;
    bool is_read = true;
    Emit_begin_list(emit, "lessons");
    for (size_t number = 1; is_read && number <= LessonShelf_count(); number++) {
        Course course;
        is_read = LessonShelf_read_shipped(&course, number, &session->error);
        if (is_read)
            emit_entry(emit, number, &course);
        Course_free(&course);
    }
    Emit_end_list(emit);
    Text_styled(Emit_prose(emit), STYLE_DIM,
                "\n`%slesson N` plays one, and `lesson FILE` one of your own.\n",
                session->is_batch ? "marshalscope " : "");
    return is_read ? STATUS_OK : STATUS_ERROR;
}

static bool show_beat(Session *session) {
    Emitter *emit = &session->answer;
    const Lesson *lesson = session->lesson;
    const uint32_t columns = session->frontend.columns;
    Emit_data_string(emit, "title", Lesson_title(lesson));
    Emit_data_number(emit, "beat", Lesson_beat(lesson));
    Text_styled(Emit_prose(emit), STYLE_HEADING, "%s── %s, %zu of %zu ──\n\n",
                Lesson_beat(lesson) > 1 ? "\n" : "", Lesson_title(lesson), Lesson_beat(lesson),
                Lesson_beat_count(lesson));
    Lesson_print(Emit_field(emit, "text"), lesson,
                 columns < WIDEST_PROSE ? columns - 1 : WIDEST_PROSE, true);
    Emit_end_answer(emit);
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
        char *line = Session_ask(session, prompt_of(session->lesson));
        const char *typed = line != NULL ? Words_skip_blanks(line) : "q";
        if (strcmp(typed, "q") == 0 || strcmp(typed, "quit") == 0) {
            Memory_free(line);
            break;
        }
        if (typed[0] != ':' &&
            (typed[0] == '\0' || strcmp(typed, "b") == 0 || Lesson_asks(session->lesson)))
            return line;
        (void)Command_run_line(session, typed + (typed[0] == ':'));
        Memory_free(line);
    }
    return NULL;
}

static bool play(Session *session) {
    const bool is_attended = session->frontend.ask != NULL && !session->answer.is_json;
    bool is_sound = true;
    while (is_sound && session->lesson != NULL && show_beat(session)) {
        char *reply = is_attended ? await_reply(session) : NULL;
        if (is_attended && reply == NULL)
            break;
        is_sound = reply != NULL && strcmp(Words_skip_blanks(reply), "b") == 0
                       ? Lesson_retreat(session)
                       : Lesson_advance(session, reply);
        Memory_free(reply);
    }
    Lesson_end(session);
    return is_sound;
}

static Status run_lesson(Session *session, const Call *call) {
    if (call->word_count == 0)
        return list_lessons(session);
    const bool has_work = session->work.dump != NULL || session->work.origins.count > 0;
    if (!Lesson_start(session, Call_file(session, call)))
        return STATUS_ERROR;
    if (session->frontend.paces_lessons)
        return STATUS_OK;
    if (has_work)
        Text_styled(Emit_prose(&session->answer), STYLE_DIM,
                    "Your work is set aside until the lesson ends.\n\n");
    return play(session) ? STATUS_OK : STATUS_ERROR;
}

static const Command COMMANDS[] = {
    {.name = "lesson",
     .usage = "[N|FILE]",
     .summary = "list the lessons, or play one",
     .details = "A lesson runs real commands and asks you questions. Your own value and\n"
                "declarations are set aside meanwhile, and come back when it ends.\n",
     .example = "lesson 3",
     .operand = OPERAND_FILE,
     .subcommand = SUBCOMMAND_PLAIN,
     .run = run_lesson},
};

const CommandRows LESSON_COMMANDS = {"teach", COMMANDS, COUNT_OF(COMMANDS)};
