/* Lists the lessons, and plays one or a drill in the line REPL. */
#include "commands/latex_option.h"

#include "base/table.h"
#include "cli/interrupt.h"
#include "cli/options.h"
#include "command/words.h"
#include "lesson/lesson.h"
#include "lesson/shelf.h"
#include "teach/drill/drill.h"

#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    WIDEST_PROSE = 88,
    SEEDS = 100000 /* few enough to write on a blackboard */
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

static size_t prose_columns(const Session *session) {
    const uint32_t columns = session->frontend.columns;
    return columns < WIDEST_PROSE ? columns - 1 : WIDEST_PROSE;
}

static bool show_beat(Session *session) {
    Emitter *emit = &session->answer;
    const Lesson *lesson = session->lesson;
    if (Lesson_remark(lesson) != NULL) {
        Text_append(Emit_field(emit, "remark"), Lesson_remark(lesson));
        Emit_end_answer(emit);
        return Session_flush(session);
    }
    Emit_data_string(emit, "title", Lesson_title(lesson));
    Emit_data_number(emit, "beat", Lesson_beat(lesson));
    Text_styled(Emit_prose(emit), STYLE_HEADING, "%s── %s, %zu of %zu ──\n\n",
                Lesson_beat(lesson) > 1 ? "\n" : "", Lesson_title(lesson), Lesson_beat(lesson),
                Lesson_beat_count(lesson));
    Lesson_print(Emit_field(emit, "text"), lesson, prose_columns(session), true);
    if (Emit_wants_data(emit))
        Lesson_emit_score(emit, lesson);
    Emit_end_answer(emit);
    return Session_flush(session);
}

static const char *prompt_of(const Lesson *lesson) {
    if (Lesson_remark(lesson) != NULL)
        return "try again (or Enter for the answer)> ";
    if (Lesson_asks(lesson))
        return "your answer (or Enter, or :COMMAND)> ";
    return Lesson_beat(lesson) < Lesson_beat_count(lesson)
               ? "Enter goes on, b back, q quits; or try a command> "
               : "Enter ends the lesson; or try a command> ";
}

/* In a drill, b may be the answer. */
static bool goes_back(const Lesson *lesson, const char *line) {
    line = Words_skip_blanks(line);
    return strcmp(line, ":b") == 0 ||
           (strcmp(line, "b") == 0 && !(Lesson_asks(lesson) && Lesson_is_drill(lesson)));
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
        if (goes_back(session->lesson, typed) ||
            (typed[0] != ':' && (typed[0] == '\0' || Lesson_asks(session->lesson))))
            return line;
        (void)Command_run_line(session, typed + (typed[0] == ':'));
        Memory_free(line);
    }
    return NULL;
}

/* A line of standard input for each try at a question. NULL elsewhere, and once it has ended. */
static char *read_piped_reply(Session *session) {
    char *line = NULL;
    size_t capacity = 0;
    if (!Lesson_asks(session->lesson) || getline(&line, &capacity, stdin) < 0) {
        Memory_free(line);
        return NULL;
    }
    line[strcspn(line, "\r\n")] = '\0';
    Text_printf(Emit_prose(&session->answer), "\nyour answer: %s\n", line);
    return line;
}

static bool play(Session *session, bool reads_input) {
    const bool is_attended = session->frontend.ask != NULL && !session->answer.is_json;
    bool is_sound = true;
    while (is_sound && session->lesson != NULL && show_beat(session)) {
        char *reply = is_attended   ? await_reply(session)
                      : reads_input ? read_piped_reply(session)
                                    : NULL;
        if (is_attended && reply == NULL)
            break;
        is_sound = is_attended && goes_back(session->lesson, reply)
                       ? Lesson_retreat(session)
                       : Lesson_advance(session, reply);
        Memory_free(reply);
    }
    Lesson_end(session);
    return is_sound;
}

static bool has_work(const Session *session) {
    return session->work.dump != NULL || session->work.origins.count > 0;
}

/* For a lesson that has just begun. */
static Status present(Session *session, bool had_work, bool reads_input) {
    if (session->frontend.is_paced)
        return STATUS_OK;
    if (had_work)
        Text_styled(Emit_prose(&session->answer), STYLE_DIM,
                    "Your work is set aside until the lesson ends.\n\n");
    return play(session, reads_input) ? STATUS_OK : STATUS_ERROR;
}

static Status run_lesson(Session *session, const Call *call) {
    if (call->word_count == 0)
        return list_lessons(session);
    const bool had_work = has_work(session);
    return Lesson_start(session, Call_file(session, call)) ? present(session, had_work, false)
                                                           : STATUS_ERROR;
}

static bool read_order(Session *session, const Call *call, DrillOrder *order) {
    size_t unused = 0;
    *order = (DrillOrder){.topic = call->word_count > 0 ? call->operand : NULL,
                          .seed = Hash_mix((uint64_t)time(NULL), (uint64_t)getpid()) % SEEDS,
                          .is_paper = session->out.notation.paper};
    if ((order->topic != NULL &&
         !Options_choose("drill", DRILL_TOPICS, order->topic, &unused, &session->error)) ||
        !Call_count_option(session, call, "--seed", &order->seed) ||
        !Call_count_option(session, call, "--count", &order->count))
        return false;
    if (Call_option(call, "--count") != NULL &&
        (order->count == 0 || order->count > MOST_EXERCISES))
        return Error_set(&session->error, "--count goes from 1 to %d", MOST_EXERCISES);
    return Call_option(call, "--seed") != NULL || Call_option(call, "--key") == NULL ||
           Call_option(call, "--worksheet") != NULL ||
           Error_set(&session->error, "--key needs the --seed of its worksheet");
}

static Status run_drill(Session *session, const Call *call) {
    DrillOrder order;
    Course course = {0};
    const bool has_key = Call_option(call, "--key") != NULL;
    const bool has_exercises = Call_option(call, "--worksheet") != NULL ||
                               (!has_key && Call_latex_form(call) != LATEX_NONE);
    const bool is_written =
        read_order(session, call, &order) && Drill_write(&course, order, &session->error);
    if (is_written && !has_exercises && !has_key) {
        const bool had_work = has_work(session);
        const bool reads_input = session->is_batch && !isatty(STDIN_FILENO);
        return Lesson_play(session, &course) ? present(session, had_work, reads_input)
                                             : STATUS_ERROR;
    }
    if (is_written) {
        Emit_data_number(&session->answer, "seed", order.seed);
        Drill_print(
            Emit_field(&session->answer, Call_latex_form(call) != LATEX_NONE ? "latex" : "text"),
            &course, Call_latex_form(call), has_exercises, has_key, prose_columns(session));
    }
    Course_free(&course);
    return is_written ? STATUS_OK : STATUS_ERROR;
}

static const Option DRILL_OPTIONS[] = {{"--seed", "N", "the same number gives the same exercises"},
                                       {"--count", "N", "how many (12, or 6 on one topic)"},
                                       {"--worksheet", NULL, "print the exercises"},
                                       {"--key", NULL, "print their answers"},
                                       LATEX_OPTION,
                                       FRAGMENT_OPTION,
                                       {0}};

static const Command COMMANDS[] = {
    {.name = "lesson",
     .usage = "[N|FILE]",
     .summary = "list the lessons, or play one",
     .details = "A lesson runs real commands and asks you questions. Your own value and\n"
                "declarations are set aside meanwhile, and come back when it ends.\n",
     .example = "lesson 3",
     .operand = OPERAND_FILE,
     .subcommand = SUBCOMMAND_PLAIN,
     .is_paced = true,
     .run = run_lesson},
    {.name = "drill",
     .usage = "[TOPIC]",
     .summary = "do exercises of rising difficulty, and get a score",
     .details = "The topics are anti, instance, env, components, roots and failure. The machine\n"
                "marks each answer, and then shows its own working.\n",
     .example = "drill anti --seed 7 --worksheet",
     .operand = OPERAND_TEXT,
     .subcommand = SUBCOMMAND_PLAIN,
     .options = DRILL_OPTIONS,
     .is_paced = true,
     .run = run_drill},
};

const CommandRows LESSON_COMMANDS = {"teach", COMMANDS, COUNT_OF(COMMANDS)};
