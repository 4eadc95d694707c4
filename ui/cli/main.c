/* Sets a session up as the command line says, and hands it to a subcommand or a front end. */
#include "base/limit.h"
#include "base/suggest.h"
#include "cli/arguments.h"
#include "cli/progress.h"
#include "cli/terminal.h"
#include "command/help.h"
#include "repl/prompt.h"
#include "repl/repl.h"
#include "screen/screen.h"
#include "session/redirect.h"
#include "session/settings.h"
#include "session/summary.h"
#include "teach/calculator/calculation.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef struct Program {
    const char *const *words;
    size_t word_count;
    Arguments arguments;
    Arena arena;
    Session session;
    Redirect redirect;
    Status status;
} Program;

static bool is_given(const Program *program, ProgramOption option) {
    return program->arguments.given[option].count > 0;
}

static bool choose_output(Program *program) {
    Session *session = &program->session;
    const char *color = Arguments_last(&program->arguments, OPTION_COLOR);
    const char *notation = Arguments_last(&program->arguments, OPTION_NOTATION);
    session->out.notation.ascii |= is_given(program, OPTION_ASCII);
    session->answer.is_json = is_given(program, OPTION_JSON);
    size_t choice = COLORS_AUTO;
    if (color != NULL && !Options_choose("--color", PROGRAM_OPTIONS[OPTION_COLOR].argument, color,
                                         &choice, &session->error))
        return false;
    Terminal_choose_color((ColorChoice)choice);
    return notation == NULL || Settings_choose_notation(session, notation);
}

static bool declare_each(Session *session, OriginKind kind, const Words *paths) {
    for (size_t i = 0; i < paths->count; i++)
        if (!Session_declare(session, kind, paths->at[i]))
            return false;
    return true;
}

static bool choose_checking(Program *program) {
    Session *session = &program->session;
    const Words *given = program->arguments.given;
    for (size_t i = 0; i < given[OPTION_LIMIT].count; i++)
        if (!Limit_set(given[OPTION_LIMIT].at[i], &session->error))
            return false;
    for (size_t i = 0; i < given[OPTION_CUSTOM].count; i++)
        if (!Settings_describe_custom(session, given[OPTION_CUSTOM].at[i]))
            return false;
    const char *rules = Arguments_last(&program->arguments, OPTION_RULES);
    const char *release = Arguments_last(&program->arguments, OPTION_OCAML);
    return (rules == NULL || Settings_choose_rules(session, rules)) &&
           (release == NULL || Settings_choose_release(session, release)) &&
           declare_each(session, ORIGIN_FOLDER, &given[OPTION_INCLUDE]) &&
           declare_each(session, ORIGIN_FILE, &given[OPTION_TYPES]);
}

/* Scripts have always been free to give the options for types and rules, so those only get a
 * warning. With -e, the commands that follow may use any option. */
static bool vet_options(Program *program) {
    Session *session = &program->session;
    const Command *command = program->arguments.subcommand;
    if (command == NULL || is_given(program, OPTION_EXECUTE))
        return true;
    for (ProgramOption option = 0; option < OPTION_COUNT; option++) {
        if (!is_given(program, option) || Options_bears_on(option, command))
            continue;
        Error_set(&session->error, "%s has no use for %s", command->name,
                  PROGRAM_OPTIONS[option].name);
        if (option != OPTION_TYPES && option != OPTION_INCLUDE && option != OPTION_RULES)
            return false;
        Session_warn(session, "%s", session->error.message);
    }
    return true;
}

/* A first word that names no file was probably meant as a subcommand. */
static void suggest_subcommand(const char *word, Error *error) {
    if (access(word, F_OK) == 0)
        return;
    if (Command_find(word) != NULL) {
        Error_set(error, "%s is a command of the REPL: marshalscope FILE -e '%s'", word, word);
        return;
    }
    Relation relation = RELATION_ANTI;
    if (Calculation_find_sign(word, &relation)) {
        Error_append(error, "; to calculate, put `%s` before it",
                     relation == RELATION_ANTI ? "anti" : "instance");
        return;
    }
    Suggestion suggestion = {.typed = word};
    for (size_t i = 0; Command_at(i) != NULL; i++)
        if (Command_at(i)->subcommand != SUBCOMMAND_NO)
            Suggestion_consider(&suggestion, Command_at(i)->name);
    Suggestion_append(&suggestion, error);
}

static bool load_file(Program *program, const char *path) {
    const Command *command = program->arguments.subcommand;
    const bool skims = command != NULL && (command->uses & USES_SKIMMING) != 0 &&
                       !is_given(program, OPTION_EXECUTE);
    if ((skims ? Session_skim : Session_load)(&program->session, path))
        return true;
    if (program->arguments.subcommand == NULL)
        suggest_subcommand(path, &program->session.error);
    return false;
}

/* Takes the file and the type off the operands, if the subcommand wants them loaded. */
static bool take_operands(Program *program, Call *call) {
    Session *session = &program->session;
    const Command *command = call->command;
    const Subcommand kind = command != NULL ? command->subcommand : SUBCOMMAND_FILE_TYPE;
    if (kind != SUBCOMMAND_PLAIN && call->word_count > 0) {
        call->word_count--;
        if (!load_file(program, *call->words++))
            return false;
    } else if (kind != SUBCOMMAND_PLAIN && command != NULL &&
               (command->instead_of_file == NULL ||
                Call_option(call, command->instead_of_file) == NULL)) {
        return Error_set(&session->error, "%s needs a FILE; see marshalscope %s --help",
                         command->name, command->name);
    }
    const char *value = Arguments_last(&program->arguments, OPTION_VALUE);
    if (value != NULL && !Session_select(session, value))
        return false;
    const char *rest = Words_join(&program->arena, call->words, call->word_count);
    if (kind != SUBCOMMAND_FILE_TYPE) {
        call->operand = rest;
        return true;
    }
    call->word_count = 0;
    return rest[0] == '\0' || Session_set_type(session, rest);
}

/* `status` is that of what came before. */
static Status run_commands(Session *session, const Words *lines, Status status) {
    bool has_erred = status == STATUS_ERROR;
    for (size_t i = 0; i < lines->count && !session->wants_quit && !Terminal_is_lost(); i++)
        has_erred |= Command_run_line(session, lines->at[i]) == STATUS_ERROR;
    return has_erred ? STATUS_ERROR : session->work.conclusion;
}

/* When the dump came through standard input, the keyboard has to be found again. */
static bool reach_user(const Program *program) {
    const Words *operands = &program->arguments.operands;
    if (operands->count == 0 || strcmp(operands->at[0], "-") != 0)
        return true;
    return isatty(STDOUT_FILENO) && freopen("/dev/tty", "r", stdin) != NULL;
}

static bool wants_screen(const Program *program) {
    return !is_given(program, OPTION_PLAIN) && !program->session.answer.is_json &&
           Screen_is_possible();
}

static Status converse(Program *program) {
    Session *session = &program->session;
    session->is_batch = false;
    if (!reach_user(program)) {
        Session_fail(session, "standard input held the file, so no command can come from it; use "
                              "a subcommand or -e");
        Session_complain(session);
        return STATUS_ERROR;
    }
    return wants_screen(program) ? Screen_run(session) : Repl_run(session);
}

static Status act(Program *program, const Call *call) {
    Session *session = &program->session;
    const Words *lines = &program->arguments.given[OPTION_EXECUTE];
    if (call->command == NULL && lines->count == 0)
        return converse(program);
    if (call->command == NULL) {
        Summary_warn_of_damage(session);
        return run_commands(session, lines, STATUS_OK);
    }
    session->is_batch = lines->count == 0;
    session->frontend.is_paced = session->is_batch && !program->redirect.file.is_open &&
                                 call->command->is_paced && wants_screen(program);
    const Status status = Command_run_call(session, call);
    if (lines->count > 0)
        return run_commands(session, lines, status);
    const bool goes_on = session->lesson != NULL || session->wants_user;
    return goes_on && !program->redirect.file.is_open && status != STATUS_ERROR ? converse(program)
                                                                                : status;
}

static Status print_about(Program *program) {
    Text *out = &program->session.out;
    if (!is_given(program, OPTION_HELP))
        Text_add(out, PACKAGE_STRING "\n");
    else if (program->arguments.subcommand != NULL)
        Help_emit_command(EMIT_TEXT(out), program->arguments.subcommand);
    else
        Help_print_program(out);
    (void)Session_flush(&program->session);
    return STATUS_OK;
}

static Status refuse(Session *session) {
    Session_show_warnings(session);
    Session_complain(session);
    return STATUS_ERROR;
}

static Status act_into_file(Program *program, const Call *call) {
    Session *session = &program->session;
    const char *path = Arguments_last(&program->arguments, OPTION_OUTPUT);
    if (path != NULL && call->command == NULL && !is_given(program, OPTION_EXECUTE)) {
        Session_fail(session, "-o takes the answer of a subcommand, or of -e");
        return refuse(session);
    }
    if (!Redirect_begin(&program->redirect, session, path, is_given(program, OPTION_FORCE)))
        return refuse(session);
    const Status status = act(program, call);
    session->error = (Error){0};
    const Status kept = Redirect_end(&program->redirect, session, status);
    Session_complain(session);
    return kept;
}

static Status start(Program *program) {
    Session *session = &program->session;
    Arguments *arguments = &program->arguments;
    if (!Arguments_read(arguments, program->words, program->word_count, &session->error)) {
        Error_append(&session->error, "\nmarshalscope --help lists the options");
        return refuse(session);
    }
    if (!choose_output(program))
        return refuse(session);
    if (is_given(program, OPTION_HELP) || is_given(program, OPTION_VERSION))
        return print_about(program);
    Call call = {.operand = "",
                 .word_count = arguments->operands.count,
                 .words = arguments->operands.at,
                 .command = arguments->subcommand,
                 .option_count = arguments->own_options.count,
                 .options = arguments->own_options.at};
    if (!vet_options(program) || !choose_checking(program) || !take_operands(program, &call))
        return refuse(session);
    return act_into_file(program, &call);
}

static void run(void *context) {
    Program *program = context;
    Frontend frontend = Terminal_open();
    if (isatty(STDIN_FILENO))
        frontend.ask = Prompt_ask;
    Session_init(&program->session, frontend);
    program->session.out.notation.ascii = !Terminal_use_locale();
    program->status = start(program);
}

int main(int argc, char **argv) {
    Program program = {.words = (const char *const *)argv + 1,
                       .word_count = argc > 0 ? (size_t)argc - 1 : 0};
    const bool had_memory = Memory_guard(run, &program);
    OutputFile_abandon(&program.redirect.file);
    Progress_restart();
    if (!had_memory)
        (void)fputs("error: out of memory\n", stderr);
    /* Whoever closes a pipe has read enough: the verdict of a subcommand that ended still stands.
     */
    const bool is_heard = !Terminal_is_lost() || (Terminal_is_closed() && program.session.is_batch);
    Session_free(&program.session);
    Arguments_free(&program.arguments);
    Arena_free(&program.arena);
    return had_memory && is_heard ? (int)program.status : STATUS_ERROR;
}
