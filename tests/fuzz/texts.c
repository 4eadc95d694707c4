/* The targets whose input is text: declarations, a value, and command lines. */
#include "fuzz.h"

#include "cli/arguments.h"
#include "command/words.h"
#include "type/print.h"
#include "type/shape.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_TYPES = 40,
    MOST_ARGUMENTS = 8,
    MOST_LINES = 20
};

static void load_dump(Session *session) {
    Dump *dump = Dump_from_bytes("input", FUZZ_DUMP, FUZZ_DUMP_LENGTH, &session->error);
    PROMISE(dump != NULL && Session_adopt(session, dump));
}

/* Declarations are resolved lazily, so each one has to be used. */
static void use_declaration(Session *session, const Decl *decl) {
    Types *types = session->work.view.types;
    const Type *arguments[MOST_ARGUMENTS];
    for (size_t i = 0; i < MOST_ARGUMENTS; i++)
        arguments[i] = Type_shipped(types, i % 2 == 0 ? "int" : "float", NULL);
    Problem problem = Session_problem(session);
    problem.type = Type_named(types, decl, arguments);
    problem.rules = RULES_SECOND_PASS;
    Type_print(&session->out, problem.type);
    PROMISE(Shape_of(types, problem.type) != NULL);
    (void)Verdict_tally(problem);
}

static void use_declarations(Sandbox *sandbox) {
    Session *session = &sandbox->session;
    DeclList decls = {0};
    Decls_list_types(session->work.decls, false, &decls);
    for (size_t i = 0; i < decls.count && i < MOST_TYPES; i++)
        if (decls.at[i]->arity <= MOST_ARGUMENTS)
            use_declaration(session, decls.at[i]);
    VEC_FREE(decls);
    Sandbox_run_all(sandbox, (const char *const[]){"whatis t", "check t", NULL});
}

/* As a file, where errors are stepped over; then typed in, as declarations and as a type. */
void Fuzz_declarations(const uint8_t *data, size_t size) {
    char *text = Memory_substring((const char *)data, size);
    Sandbox sandbox;
    Sandbox_open(&sandbox);
    load_dump(&sandbox.session);
    const char *file = size % 4 == 0 ? "fuzz.mli" : "fuzz.ml";
    Sandbox_put_file(file, data, size);
    if (Session_declare(&sandbox.session, ORIGIN_FILE, file))
        use_declarations(&sandbox);
    if (Session_declare(&sandbox.session, ORIGIN_TEXT, text))
        use_declarations(&sandbox);
    if (Session_set_type(&sandbox.session, text))
        (void)Sandbox_run(&sandbox, "check");
    Sandbox_close(&sandbox);
    Memory_free(text);
}

/* Whatever is accepted must be written as a sound message. */
void Fuzz_value(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Sandbox sandbox;
    Sandbox_open(&sandbox);
    Session *session = &sandbox.session;
    PROMISE(Session_declare(session, ORIGIN_TEXT, FUZZ_DECLARATIONS));
    const char *text = Arena_substring(&arena, (const char *)data, size);
    (void)Sandbox_run(&sandbox, Arena_printf(&arena, "let %s", text));
    if (session->work.view.value != NULL) {
        PROMISE(Session_need_intact_value(session));
        Sandbox_run_all(&sandbox, (const char *const[]){"show", "term", "check int loose", NULL});
    }
    Sandbox_close(&sandbox);
    Arena_free(&arena);
}

static void lay_out_files(void) {
    static const char script[] =
        "# a script\nload fuzz.bin\nstart int loose\nstep 2\nsource script\n";
    Sandbox_remove_files();
    Sandbox_put_file("fuzz.bin", FUZZ_DUMP, FUZZ_DUMP_LENGTH);
    Sandbox_put_file("fuzz.ml", FUZZ_DECLARATIONS, strlen(FUZZ_DECLARATIONS));
    Sandbox_put_file("script", script, strlen(script));
}

/* Any command may, after -o or another option. */
static bool may_name_a_file(const Command *command, const char *line) {
    if (command == NULL || strchr(line, '-') != NULL)
        return true;
    return command->operand != OPERAND_PATH && command->operand != OPERAND_TYPE &&
           command->operand != OPERAND_BREAK;
}

/* However it is quoted, a name with no / or ~, and a letter after each dot, stays in the folder. */
static bool stays_in_folder(const char *line) {
    for (; *line != '\0'; line++)
        if (*line == '/' || *line == '~' || (*line == '.' && !isalpha((unsigned char)line[1])))
            return false;
    return true;
}

static void run_confined(Sandbox *sandbox, const char *line) {
    const Command *command = Command_of_line(line);
    if (may_name_a_file(command, line) && !stays_in_folder(line))
        return;
    /* The lines of a script are not vetted, so it must not be one that earlier lines wrote. */
    if (command != NULL && (command == Command_find("source") ||
                            command == Command_find("lesson") || command == Command_find("replay")))
        lay_out_files();
    (void)Sandbox_run(sandbox, line);
}

static void read_as_arguments(const char *line) {
    Arena arena = {0};
    Words words = {0};
    for (line = Words_skip_blanks(line); *line != '\0'; line = Words_skip_blanks(line))
        VEC_PUSH(words, Words_take(&arena, &line));
    Arguments arguments = {0};
    Error error;
    (void)Arguments_read(&arguments, words.at, words.count, &error);
    Arguments_free(&arguments);
    VEC_FREE(words);
    Arena_free(&arena);
}

/* Each line is run at the prompt, and also parsed as the program's arguments. */
void Fuzz_commands(const uint8_t *data, size_t size) {
    char *text = Memory_substring((const char *)data, size);
    Sandbox sandbox;
    Sandbox_open(&sandbox);
    lay_out_files();
    load_dump(&sandbox.session);
    PROMISE(Session_declare(&sandbox.session, ORIGIN_TEXT, FUZZ_DECLARATIONS));
    char *rest = NULL;
    const char *line = strtok_r(text, "\n", &rest);
    for (size_t count = 0; line != NULL && count < MOST_LINES; count++) {
        read_as_arguments(line);
        run_confined(&sandbox, line);
        line = strtok_r(NULL, "\n", &rest);
    }
    Sandbox_close(&sandbox);
    Memory_free(text);
}
