#include "command.h"

#include "base/suggest.h"
#include "call.h"
#include "help.h"
#include "words.h"

#include <ctype.h>
#include <string.h>

static const Family *const FAMILIES[] = {
    &LOAD_COMMANDS,     &EXPLORE_COMMANDS, &STRUCTURE_COMMANDS, &CHECK_COMMANDS, &DEBUG_COMMANDS,
    &IDENTIFY_COMMANDS, &AUDIT_COMMANDS,   &TEACH_COMMANDS,     &OTHER_COMMANDS,
};

const Family *Command_family(size_t index) {
    return index < COUNT_OF(FAMILIES) ? FAMILIES[index] : NULL;
}

const Command *Command_at(size_t index) {
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
        if (index < FAMILIES[i]->count)
            return &FAMILIES[i]->commands[index];
        index -= FAMILIES[i]->count;
    }
    return NULL;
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
    Arena arena;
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

static Status dispatch_line(Session *session, Arena *arena, const char *text) {
    text = Words_skip_blanks(text);
    if (*text == '\0' || *text == '#')
        return STATUS_OK;
    const size_t length = name_length(text);
    const Command *command = find(text, length);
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
    const bool is_json_once = line.wants_json && !session->answer.is_json;
    session->answer.is_json |= is_json_once;
    const Status status = dispatch_call(session, &line.call);
    session->answer.is_json &= !is_json_once;
    return status;
}

static void dispatch(void *context) {
    Run *run = context;
    run->status = run->call != NULL ? dispatch_call(run->session, run->call)
                                    : dispatch_line(run->session, &run->arena, run->line);
    Session_show_warnings(run->session);
    (void)Session_flush(run->session);
}

static Status run_guarded(Run run) {
    Session *session = run.session;
    const bool was_json = session->answer.is_json;
    const bool had_memory = Memory_guard(dispatch, &run);
    Arena_free(&run.arena);
    if (had_memory)
        return run.status;
    session->answer.is_json = was_json;
    Session_recover(session);
    return Session_fail(session, "out of memory");
}

static Status complain_of(Session *session, Status status) {
    if (status == STATUS_ERROR)
        Session_complain(session);
    return status;
}

Status Command_run_inner(Session *session, const char *line) {
    session->error.message[0] = '\0';
    return run_guarded((Run){.session = session, .line = line});
}

Status Command_run_line(Session *session, const char *line) {
    return complain_of(session, Command_run_inner(session, line));
}

Status Command_run_call(Session *session, const Call *call) {
    session->error.message[0] = '\0';
    return complain_of(session, run_guarded((Run){.session = session, .call = call}));
}
