/* A run or a lesson, as a page for a browser. */
#include "command/command.h"

#include "base/file_name.h"
#include "command/words.h"
#include "lesson/lesson.h"
#include "replay/camera.h"

enum {
    USUAL_COLUMNS = 110,
    USUAL_ROWS = 32,
    FEWEST_COLUMNS = 40,
    FEWEST_ROWS = 12,
    MOST_COLUMNS = 400,
    MOST_ROWS = 200,
    USUAL_FRAMES = 400
};

static bool read_size(const char *text, Shot *shot) {
    char *width = Memory_substring(text, strcspn(text, "x"));
    const char *height = text + strlen(width);
    uint64_t columns = 0;
    uint64_t rows = 0;
    const bool is_read =
        Words_read_count(width, &columns) && *height != '\0' && Words_read_count(height + 1, &rows);
    Memory_free(width);
    if (!is_read || columns < FEWEST_COLUMNS || columns > MOST_COLUMNS || rows < FEWEST_ROWS ||
        rows > MOST_ROWS)
        return false;
    shot->columns = (int)columns;
    shot->rows = (int)rows;
    return true;
}

static bool read_shot(Session *session, const Call *call, Shot *shot) {
    const char *size = Call_option(call, "--size");
    *shot = (Shot){USUAL_COLUMNS, USUAL_ROWS, USUAL_FRAMES};
    if (size != NULL && !read_size(size, shot))
        return Error_set(&session->error, "--size goes from %dx%d to %dx%d, as in 80x24",
                         FEWEST_COLUMNS, FEWEST_ROWS, MOST_COLUMNS, MOST_ROWS);
    return Call_count_option(session, call, "--most", &shot->most) &&
           (shot->most >= 2 ||
            Error_set(&session->error, "--most takes 2 or more: the first frame, and the last"));
}

static bool film_lesson(Film *film, Session *session, const char *name, Shot shot, Text *title) {
    if (!Lesson_start(session, name))
        return false;
    Text_add(title, Lesson_title(session->lesson));
    return Camera_film_lesson(film, session, shot);
}

static bool film_run(Film *film, Session *session, const char *type, Shot shot, Text *title) {
    if (!Session_need_intact_value(session) || !Session_set_type(session, type))
        return false;
    const char *name = FileName_base(session->work.dump->name);
    Text_add_foreign(title, name, strlen(name));
    Text_printf(title, " : %s", session->work.type_text);
    return Camera_film_run(film, session, shot);
}

/* A page is UTF-8, whatever the terminal is. */
static Status run_replay(Session *session, const Call *call) {
    const char *lesson = Call_option(call, "--lesson");
    Shot shot;
    if (session->lesson != NULL)
        return Session_fail(session, "leave the lesson first; `replay --lesson N` then films it");
    if (!read_shot(session, call, &shot))
        return STATUS_ERROR;
    const Notation notation = session->out.notation;
    const bool is_json = session->answer.is_json;
    Film film = {0};
    Text title = {0};
    session->out.notation = (Notation){.paper = notation.paper};
    session->answer.is_json = false;
    const bool is_filmed = lesson != NULL ? film_lesson(&film, session, lesson, shot, &title)
                                          : film_run(&film, session, call->operand, shot, &title);
    session->answer.is_json = is_json;
    if (is_filmed) {
        Emit_data_number(&session->answer, "frames", film.frame_count);
        Film_print_page(Emit_field(&session->answer, "html"), &film, Text_string(&title));
    }
    session->out.notation = notation;
    Film_free(&film);
    Text_free(&title);
    return is_filmed ? STATUS_OK : STATUS_ERROR;
}

static const Option OPTIONS[] = {{"--lesson", "N|FILE", "film that lesson; no FILE is needed"},
                                 {"--size", "COLUMNSxROWS", "of the screen (110x32)"},
                                 {"--most", "N", "frames; a longer run loses its middle (400)"},
                                 {0}};

static const Command COMMANDS[] = {
    {.name = "replay",
     .usage = "[TYPE]",
     .summary = "write a run or a lesson as one HTML page",
     .details = "The page shows the screen at each step, and the arrow keys move through it. It\n"
                "needs no network, and holds whatever the screen shows of the file.\n",
     .example = "replay db -o run.html",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = OPTIONS,
     .instead_of_file = "--lesson",
     .uses = USES_ONE_VALUE | USES_CHECK,
     .run = run_replay},
};

const CommandRows REPLAY_COMMANDS = {"teach", COMMANDS, COUNT_OF(COMMANDS)};
