/* help, set, source and quit. */
#include "base/file.h"
#include "base/limit.h"
#include "cli/man_page.h"
#include "cli/options.h"
#include "command/command.h"
#include "command/help.h"
#include "repl/script.h"
#include "session/samples.h"
#include "session/settings.h"
#include "wire/foreign.h"

enum {
    DEEPEST_SCRIPT = 32,
    SETTING_COLUMN = 20,
    MEANING_COLUMN = 36
};

static Status run_help(Session *session, const Call *call) {
    const Command *command = Command_find(call->operand);
    if (call->word_count > 0 && command == NULL) {
        Command_explain_unknown(call->operand, &session->error);
        return STATUS_ERROR;
    }
    if (Call_option(call, "--man") != NULL) {
        ManPage_print(&session->out);
        return STATUS_OK;
    }
    Emit_begin_list(&session->answer, "commands");
    if (command != NULL)
        Help_emit_command(&session->answer, command);
    else
        Help_emit_commands(&session->answer);
    Emit_end_list(&session->answer);
    return STATUS_OK;
}

static void emit_setting(Emitter *emit, const char *name, const char *choice) {
    Text_printf(Emit_prose(emit), "%-*s%s\n", SETTING_COLUMN, name,
                choice != NULL ? choice : "any");
    Emit_data_string(emit, name, choice);
}

static void emit_settings(Emitter *emit, const Session *session) {
    Text *out = Emit_prose(emit);
    const Notation notation = session->out.notation;
    emit_setting(emit, "notation", notation.paper ? "paper" : "ocaml");
    Text_printf(out, "%-*s%s\n%-*soff\n", SETTING_COLUMN, "ascii", notation.ascii ? "on" : "off",
                SETTING_COLUMN, "json");
    Emit_data_flag(emit, "ascii", notation.ascii);
    emit_setting(emit, "rules", Settings_rules_name(session->work.rules));
    emit_setting(emit, "ocaml",
                 session->work.release != RELEASE_UNNAMED ? Release_name(session->work.release).text
                                                          : NULL);
    Emit_begin_object(emit, "custom");
    for (size_t i = 0; Foreign_declared(i) != NULL; i++) {
        Text_printf(out, "%-*s%s=", SETTING_COLUMN, "custom", Foreign_declared(i)->name);
        Emit_number(emit, Foreign_declared(i)->name, Foreign_declared(i)->bytes);
        Text_add(out, "\n");
    }
    Emit_end_object(emit);
    Emit_begin_object(emit, "limits");
    for (Limit limit = 0; limit < LIMIT_COUNT; limit++) {
        Text_printf(out, "limit %s", Limit_name(limit));
        Text_pad(out, SETTING_COLUMN);
        Emit_count(emit, Limit_name(limit), Limit_get(limit), NULL);
        Text_pad(out, MEANING_COLUMN);
        Text_styled(out, STYLE_DIM, " %s\n", Limit_meaning(limit));
    }
    Emit_end_object(emit);
}

static bool choose_switch(Session *session, const char *name, const char *word, bool *is_on) {
    size_t choice = 0;
    if (word[0] != '\0' && !Options_choose(name, "on|off", word, &choice, &session->error))
        return false;
    *is_on = choice == 0;
    return true;
}

static bool change_setting(Session *session, const char *name, const char *word) {
    size_t which = 0;
    if (!Options_choose("set", SETTINGS_NAMES, name, &which, &session->error))
        return false;
    switch ((Setting)which) {
    case SETTING_NOTATION:
        return Settings_choose_notation(session, word);
    case SETTING_ASCII:
        return choose_switch(session, name, word, &session->out.notation.ascii);
    case SETTING_JSON:
        return choose_switch(session, name, word, &session->answer.is_json);
    case SETTING_RULES:
        return Settings_choose_rules(session, word);
    case SETTING_OCAML:
        return Settings_choose_release(session, word);
    case SETTING_CUSTOM:
        return Settings_describe_custom(session, word);
    case SETTING_LIMIT:
        break;
    }
    return Limit_set(word, &session->error);
}

static Status run_set(Session *session, const Call *call) {
    if (call->word_count > 2)
        return Call_fail_usage(session, call);
    if (call->word_count > 0) {
        const char *word = call->word_count > 1 ? call->words[1] : "";
        return change_setting(session, call->words[0], word) ? STATUS_OK : STATUS_ERROR;
    }
    emit_settings(&session->answer, session);
    return STATUS_OK;
}

static Status run_source(Session *session, const Call *call) {
    const char *path = Call_file(session, call);
    if (path == NULL)
        return STATUS_ERROR;
    if (session->script_depth >= DEEPEST_SCRIPT)
        return Session_fail(session, "scripts go more than %d deep: does %s source itself?",
                            DEEPEST_SCRIPT, path);
    Bytes content = {0};
    SamplePath sample;
    if (!File_read(Samples_fall_back(path, &sample), &content, NULL, &session->error))
        return STATUS_ERROR;
    Arena arena = {0};
    const Source *source = Source_from_bytes(&arena, path, content.at, content.count);
    VEC_FREE(content);
    Script script = {.session = session, .file = path};
    session->script_depth++;
    Script_feed(&script, source->text, source->length);
    Script_finish(&script);
    session->script_depth--;
    Arena_free(&arena);
    return script.has_erred ? STATUS_ERROR : STATUS_OK;
}

static Status run_quit(Session *session, const Call *call) {
    (void)call;
    session->wants_quit = true;
    return STATUS_OK;
}

static const Option HELP_OPTIONS[] = {{"--man", NULL, "print the man page, in roff"}, {0}};

static const Command COMMANDS[] = {
    {.name = "help",
     .aliases = "? h",
     .usage = "[COMMAND]",
     .summary = "list the commands, or explain one",
     .example = "help break",
     .operand = OPERAND_COMMAND,
     .subcommand = SUBCOMMAND_PLAIN,
     .options = HELP_OPTIONS,
     .run = run_help},
    {.name = "set",
     .usage = "[NAME CHOICE]",
     .summary = "show the settings and limits, or change one",
     .details = "set notation ocaml|paper   print int list, or List(Int)\n"
                "set ascii on|off           spell symbols in ASCII\n"
                "set json on|off            answer every command in JSON\n"
                "set rules ocaml|paper      the same as `rules`\n"
                "set ocaml RELEASE|any      the OCaml that will read the file, such as 4.14\n"
                "set custom NAME=BYTES      the length of another library's custom block\n"
                "set limit NAME=N           N may end in K, M or G; `set` alone lists the names\n",
     .example = "set notation paper",
     .operand = OPERAND_SETTING,
     .run = run_set},
    {.name = "source",
     .usage = "FILE",
     .summary = "run the commands in a file",
     .details = "One command to a line, but a `type` declaration may take several. # starts a\n"
                "comment. The first error stops the script, and names its line.\n",
     .example = "source samples/cache.script",
     .operand = OPERAND_FILE,
     .run = run_source},
    {.name = "quit",
     .aliases = "q exit",
     .usage = "",
     .summary = "leave",
     .example = "quit",
     .run = run_quit},
};

const CommandRows HELP_COMMANDS = {"other", COMMANDS, COUNT_OF(COMMANDS)};
