#include "repl/repl.h"

#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/terminal.h"
#include "command/command.h"
#include "command/words.h"
#include "print/key_path.h"
#include "repl/complete.h"
#include "repl/history.h"
#include "repl/prompt.h"
#include "repl/script.h"
#include "session/summary.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static bool goes_on(const Session *session) {
    return !session->wants_quit && !Terminal_is_lost();
}

static void feed_piped_line(Script *script, const char *line, size_t length) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    if (memchr(line, '\0', length) != NULL) {
        Session_fail(script->session, "standard input is not text; to read a dump from it, give - "
                                      "as the file");
        Session_complain(script->session);
        script->has_erred = true;
        return;
    }
    const size_t mark = sizeof byte_order_mark - 1;
    const size_t skipped = strncmp(line, byte_order_mark, mark) == 0 ? mark : 0;
    Interrupt_clear();
    Progress_restart();
    Script_feed(script, line + skipped, length - skipped);
}

static Status run_piped(Session *session) {
    Script script = {.session = session};
    char *line = NULL;
    size_t capacity = 0;
    while (goes_on(session)) {
        errno = 0;
        const ssize_t length = getline(&line, &capacity, stdin);
        if (length > 0)
            feed_piped_line(&script, line, (size_t)length);
        else if (errno == EINTR)
            clearerr(stdin);
        else if (errno == ENOMEM)
            Memory_exhausted();
        else
            break;
    }
    Memory_free(line);
    Interrupt_clear();
    Script_finish(&script);
    return script.has_erred ? STATUS_ERROR : session->work.conclusion;
}

static void greet(Session *session) {
    Text *out = &session->out;
    if (session->work.view.value != NULL)
        Summary_emit_value(EMIT_TEXT(out), session);
    const char *advice =
        session->work.view.value == NULL  ? "`load FILE` reads a dump, `lesson` teaches"
        : session->work.view.type == NULL ? "`show` prints the value, `check TYPE` checks it"
                                          : "`check` gives the verdict, `step` goes rule by rule";
    Text_styled(out, STYLE_DIM, "%s; `help` lists the commands.\n", advice);
    (void)Session_flush(session);
}

/* Names the selection, as a shell names its folder. */
static char *read_command(const Session *session, bool is_continued) {
    enum {
        WIDEST_PATH = 32
    };
    Text prompt = Text_like(&session->out);
    Text_add(&prompt, is_continued ? "         ..." : "marshalscope");
    if (!is_continued && session->work.here.hops.count > 0) {
        Text_add(&prompt, " ");
        const size_t column = Text_column(&prompt);
        KeyPath_print_short(&prompt, &session->work.view, &session->work.here);
        Text_clip(&prompt, column + WIDEST_PATH);
    }
    Text_add(&prompt, "> ");
    Interrupt_clear();
    char *line = Prompt_read(Text_string(&prompt));
    Text_free(&prompt);
    return line;
}

/* `repeated` is the line that an empty one stands for, or NULL. Takes `line`. */
static void take_typed_line(Script *script, char *line, char **repeated) {
    script->session->frontend.columns = Terminal_columns();
    if (*Words_skip_blanks(line) == '\0') {
        Script_finish(script);
        if (*repeated != NULL)
            Script_feed(script, *repeated, strlen(*repeated));
        Memory_free(line);
        return;
    }
    History_add(line);
    script->has_erred = false;
    Script_feed(script, line, strlen(line));
    if (!Script_expects_more(script))
        Script_finish(script);
    const Command *command = Command_of_line(line);
    const bool repeats = command != NULL && command->repeats && !script->has_erred &&
                         script->declaration.count == 0 && strchr(line, '\n') == NULL;
    Memory_free(*repeated);
    *repeated = repeats ? Memory_string(line) : NULL;
    Memory_free(line);
}

static Status run_at_prompt(Session *session) {
    Script script = {.session = session};
    char *repeated = NULL;
    History_load();
    Complete_install(session);
    greet(session);
    while (goes_on(session)) {
        char *line = read_command(session, Script_expects_more(&script));
        if (line != NULL)
            take_typed_line(&script, line, &repeated);
        else if (Interrupt_is_raised())
            Script_abandon(&script);
        else
            break;
    }
    Script_abandon(&script);
    Memory_free(repeated);
    History_free();
    return STATUS_OK;
}

Status Repl_run(Session *session) {
    Interrupt_catch();
    Session_show_warnings(session);
    Summary_warn_of_damage(session);
    return isatty(STDIN_FILENO) ? run_at_prompt(session) : run_piped(session);
}
