#include "command/command.h"

#include "base/suggest.h"
#include "command/call.h"
#include "command/help.h"
#include "command/words.h"
#include "session/redirect.h"

#include <ctype.h>
#include <string.h>

static const CommandRows *const TABLE[] = {
    &LOAD_COMMANDS,    &INFO_COMMANDS,    &LS_COMMANDS,    &CD_COMMANDS,     &SHOW_COMMANDS,
    &HEX_COMMANDS,     &SAMPLES_COMMANDS, &GRAPH_COMMANDS, &SCCS_COMMANDS,   &CHECK_COMMANDS,
    &TRACE_COMMANDS,   &STEP_COMMANDS,    &BREAK_COMMANDS, &WHERE_COMMANDS,  &ENV_COMMANDS,
    &WHICH_COMMANDS,   &DIFF_COMMANDS,    &SIZES_COMMANDS, &EXPORT_COMMANDS, &LAYOUT_COMMANDS,
    &CONVERT_COMMANDS, &SALVAGE_COMMANDS, &LET_COMMANDS,   &ANTI_COMMANDS,   &WITNESS_COMMANDS,
    &LESSON_COMMANDS,  &REPLAY_COMMANDS,  &HELP_COMMANDS};

const Command *Command_at(size_t index) {
    for (size_t i = 0; i < COUNT_OF(TABLE); i++) {
        if (index < TABLE[i]->count)
            return &TABLE[i]->commands[index];
        index -= TABLE[i]->count;
    }
    return NULL;
}

const char *Command_family(const Command *command) {
    for (size_t i = 0; i < COUNT_OF(TABLE); i++)
        for (size_t j = 0; j < TABLE[i]->count; j++)
            if (command == &TABLE[i]->commands[j])
                return TABLE[i]->family;
    return "";
}

const char *Command_heading(size_t index) {
    const char *family = Command_family(Command_at(index));
    return index == 0 || strcmp(family, Command_family(Command_at(index - 1))) != 0 ? family : NULL;
}

static bool is_among(const char *names, const char *name, size_t length) {
    while (names != NULL && *names != '\0') {
        const size_t own = Words_first_length(names);
        if (own == length && strncmp(names, name, length) == 0)
            return true;
        names = Words_skip_blanks(names + own);
    }
    return false;
}

static const Command *find(const char *name, size_t length) {
    const Command *command = NULL;
    for (size_t i = 0; (command = Command_at(i)) != NULL; i++)
        if (is_among(command->name, name, length) || is_among(command->aliases, name, length))
            break;
    return command;
}

const Command *Command_find(const char *name) {
    return find(name, strlen(name));
}

const Command *Command_for_key(int key) {
    const Command *command = NULL;
    for (size_t i = 0; key != 0 && (command = Command_at(i)) != NULL; i++)
        if (command->key == key)
            break;
    return command;
}

/* A name needs no blank before punctuation, as in `cd..` and `let(1, 2)`. */
static size_t name_length(const char *line) {
    size_t length = 0;
    while (isalnum((unsigned char)line[length]) || line[length] == '-' || line[length] == '_')
        length++;
    return length > 0 ? length : Words_first_length(line);
}

const Command *Command_of_line(const char *line) {
    line = Words_skip_blanks(line);
    return find(line, name_length(line));
}

bool Command_explain_unknown(const char *name, Error *error) {
    if (name[0] != '\0' && strchr("[({\"`0123456789", name[0]) != NULL)
        return Error_set(error, "unknown command %.80s; to type a value in, write `let VALUE`",
                         name);
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; Command_at(i) != NULL; i++)
        Suggestion_consider(&suggestion, Command_at(i)->name);
    for (size_t i = 0; suggestion.best == NULL && Command_at(i) != NULL; i++)
        if (strncmp(Command_at(i)->name, name, strlen(name)) == 0)
            suggestion.best = Command_at(i)->name;
    Error_set(error, "unknown command %.80s", name);
    if (suggestion.best == NULL)
        return Error_append(error, "; `help` lists them");
    return Suggestion_append(&suggestion, error);
}

/* One run of a command: of `call` if there is one, else of `line`. */
typedef struct Run {
    Session *session;
    const char *line;
    const Call *call;
    Redirect redirect;
    Status status;
} Run;

static Status dispatch_call(Session *session, const Call *call) {
    const char *usage = call->command->usage;
    if (call->word_count > 0 && call->command->operand == OPERAND_NONE &&
        (usage == NULL || usage[0] == '\0'))
        return Call_fail_usage(session, call);
    if ((call->command->uses & USES_ONE_VALUE) != 0 && session->work.selection.count > 1)
        return Session_fail(session, "%s works on one value, not on %zu: choose it with %svalue N",
                            call->command->name, session->work.selection.count,
                            session->is_batch ? "--" : "");
    session->out.notation.keeps_letters = session->answer.is_json;
    const Status status = call->command->run(session, call);
    Emit_end_answer(&session->answer);
    session->out.notation.keeps_letters = false;
    if (!Session_vet_types(session))
        return STATUS_ERROR;
    return status == STATUS_FAILS || status == STATUS_PARTIAL ? Session_conclude(session, status)
                                                              : status;
}

static Status dispatch_line(Run *run, Arena *arena) {
    Session *session = run->session;
    const char *text = Words_skip_blanks(run->line);
    if (*text == '\0' || *text == '#')
        return STATUS_OK;
    size_t length = name_length(text);
    const Command *command = find(text, length);
    Relation relation = RELATION_ANTI;
    if (command == NULL && Calculation_find_sign(text, &relation)) {
        command = Command_find(relation == RELATION_ANTI ? "anti" : "instance");
        length = 0;
    }
    if (command == NULL) {
        Command_explain_unknown(Arena_substring(arena, text, length), &session->error);
        return STATUS_ERROR;
    }
    CallLine line;
    if (!CallLine_read(arena, command, text + length, &line, &session->error))
        return STATUS_ERROR;
    if (line.wants_help) {
        Help_emit_command(EMIT_TEXT(&session->out), command);
        return STATUS_OK;
    }
    if (!Redirect_begin(&run->redirect, session, line.output, line.is_forced))
        return STATUS_ERROR;
    const bool is_json_once = line.wants_json && !session->answer.is_json;
    session->answer.is_json |= is_json_once;
    const Status status = Redirect_end(&run->redirect, session, dispatch_call(session, &line.call));
    session->answer.is_json &= !is_json_once;
    return status;
}

static void dispatch(void *context) {
    Run *run = context;
    Arena arena = {0};
    run->status =
        run->call != NULL ? dispatch_call(run->session, run->call) : dispatch_line(run, &arena);
    Arena_free(&arena);
    Session_show_warnings(run->session);
    (void)Session_flush(run->session);
}

static void abandon(void *context) {
    OutputFile_abandon(&((Run *)context)->redirect.file);
}

static Status run_guarded(Run run) {
    return Session_guard(run.session, dispatch, abandon, &run) ? run.status : STATUS_ERROR;
}

static Status complain_of(Session *session, Status status) {
    if (status == STATUS_ERROR)
        Session_complain(session);
    return status;
}

Status Command_run_inner(Session *session, const char *line) {
    session->error = (Error){0};
    return run_guarded((Run){.session = session, .line = line});
}

Status Command_run_line(Session *session, const char *line) {
    return complain_of(session, Command_run_inner(session, line));
}

Status Command_run_call(Session *session, const Call *call) {
    session->error = (Error){0};
    return complain_of(session, run_guarded((Run){.session = session, .call = call}));
}
