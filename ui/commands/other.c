/* help, set, source and quit. */
#include "base/file.h"
#include "base/limit.h"
#include "help.h"
#include "man_page.h"
#include "options.h"
#include "samples.h"
#include "script.h"
#include "settings.h"
#include "wire/foreign.h"

#include <inttypes.h>

enum {
    DEEPEST_SCRIPT = 32,
    SETTING_COLUMN = 20,
    MEANING_COLUMN = 36
};

static void write_help(Session *session, const Command *only) {
    Json json = {.out = &session->out};
    Json_open_object(&json, NULL);
    Json_open_array(&json, "commands");
    for (size_t i = 0; Command_at(i) != NULL; i++)
        if (only == NULL || only == Command_at(i))
            Help_write_command(&json, Command_at(i));
    Json_close_array(&json);
    Json_close_object(&json);
    Text_add(&session->out, "\n");
}

static Status run_help(Session *session, const Call *call) {
    const Command *command = Command_find(call->operand);
    if (call->word_count > 0 && command == NULL) {
        Command_explain_unknown(call->operand, &session->error);
        return STATUS_ERROR;
    }
    if (Call_option(call, "--man") != NULL)
        ManPage_print(&session->out);
    else if (session->is_json)
        write_help(session, command);
    else if (command != NULL)
        Help_print_command(&session->out, command);
    else
        Help_print_commands(&session->out);
    return STATUS_OK;
}

static void print_setting(Text *out, const char *name, const char *choice) {
    Text_printf(out, "%-*s%s\n", SETTING_COLUMN, name, choice);
}

static void print_settings(Session *session) {
    Text *out = &session->out;
    print_setting(out, "notation", out->notation.paper ? "paper" : "ocaml");
    print_setting(out, "ascii", out->notation.ascii ? "on" : "off");
    print_setting(out, "json", "off");
    print_setting(out, "rules", Settings_rules_name(session->rules));
    print_setting(out, "ocaml",
                  session->release != RELEASE_UNNAMED ? Release_name(session->release).text
                                                      : "any");
    for (size_t i = 0; Foreign_declared(i) != NULL; i++)
        Text_printf(out, "%-*s%s=%" PRIu64 "\n", SETTING_COLUMN, "custom",
                    Foreign_declared(i)->name, Foreign_declared(i)->bytes);
    for (Limit limit = 0; limit < LIMIT_COUNT; limit++) {
        Text_printf(out, "limit %s", Limit_name(limit));
        Text_pad(out, SETTING_COLUMN);
        Text_add_number(out, Limit_get(limit));
        Text_pad(out, MEANING_COLUMN);
        Text_styled(out, STYLE_DIM, " %s\n", Limit_meaning(limit));
    }
}

static void write_settings(Session *session) {
    Json json = {.out = &session->out};
    Json_open_object(&json, NULL);
    Json_string(&json, "notation", session->out.notation.paper ? "paper" : "ocaml");
    Json_boolean(&json, "ascii", session->out.notation.ascii);
    Json_string(&json, "rules", Settings_rules_name(session->rules));
    Json_string(&json, "ocaml",
                session->release != RELEASE_UNNAMED ? Release_name(session->release).text : NULL);
    Json_open_object(&json, "custom");
    for (size_t i = 0; Foreign_declared(i) != NULL; i++)
        Json_count(&json, Foreign_declared(i)->name, Foreign_declared(i)->bytes);
    Json_close_object(&json);
    Json_open_object(&json, "limits");
    for (Limit limit = 0; limit < LIMIT_COUNT; limit++)
        Json_count(&json, Limit_name(limit), Limit_get(limit));
    Json_close_object(&json);
    Json_close_object(&json);
    Text_add(&session->out, "\n");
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
        return choose_switch(session, name, word, &session->is_json);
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
    if (session->is_json)
        write_settings(session);
    else
        print_settings(session);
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

const Family OTHER_COMMANDS = {"other", COMMANDS, COUNT_OF(COMMANDS)};
