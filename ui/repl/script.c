#include "repl/script.h"

#include "base/work.h"
#include "command/command.h"
#include "command/words.h"
#include "syntax/lexer.h"

#include <ctype.h>
#include <string.h>

static bool is_over(const Script *script) {
    return script->session->wants_quit || (script->file != NULL && script->has_erred);
}

/* Once only: a script that sources itself passes the same place again and again. */
static void add_place(const Script *script, size_t line_number) {
    Error place;
    Error *error = &script->session->error;
    Error_set(&place, "%s:%zu: ", script->file, line_number);
    if (strstr(error->message, place.message) == NULL)
        Error_prepend(error, "%s", place.message);
}

static void run(Script *script, const char *line, size_t line_number) {
    Session *session = script->session;
    if (is_over(script))
        return;
    if (script->file == NULL) {
        script->has_erred |= Command_run_line(session, line) == STATUS_ERROR;
        return;
    }
    const Status status = Work_report("running", 0, 0) ? Command_run_inner(session, line)
                                                       : Session_fail_interrupted(session);
    if (status == STATUS_ERROR) {
        script->has_erred = true;
        add_place(script, line_number);
    }
}

static bool wants_more(TokenKind last) {
    static const TokenKind connectives[] = {
        TOKEN_TYPE,       TOKEN_AND,   TOKEN_OF,         TOKEN_PRIVATE,     TOKEN_NONREC,
        TOKEN_CONSTRAINT, TOKEN_EQUAL, TOKEN_PLUS_EQUAL, TOKEN_COLON_EQUAL, TOKEN_BAR,
        TOKEN_STAR,       TOKEN_COLON, TOKEN_COMMA,      TOKEN_ARROW};
    for (size_t i = 0; i < COUNT_OF(connectives); i++)
        if (last == connectives[i])
            return true;
    return false;
}

static bool begins_declaration(const char *line) {
    return Words_after(line, "type") != NULL || Words_after(line, "module") != NULL ||
           Words_after(line, "exception") != NULL;
}

/* `text` begins a declaration. */
static bool is_unfinished(const char *text) {
    const Source source = Source_of_string(text);
    int64_t depth = 0;
    Token last = {0};
    for (Token next; (next = Lexer_token_from(&source, last.end)).kind != TOKEN_EOF; last = next)
        depth += Token_nesting(next.kind);
    const bool is_in_comment = last.kind == TOKEN_BAD && text[last.begin] == '(';
    return is_in_comment || depth > 0 || wants_more(last.kind);
}

/* An unindented command ends even an unfinished declaration, lest one slip swallow a whole script.
 * But `value : int` is a field. */
static bool is_plainly_command(const char *line) {
    return !isspace((unsigned char)line[0]) && Command_of_line(line) != NULL &&
           strchr(line, ':') == NULL;
}

static bool goes_on_declaration(const Script *script, const char *line) {
    const char *start = Words_skip_blanks(line);
    if (*start == '\0' || *start == '|' || *start == '=' || strncmp(start, "(*", 2) == 0 ||
        strncmp(start, "[@", 2) == 0 || Words_after(start, "and") != NULL)
        return true;
    const bool may_be_member = Words_after(script->declaration.at, "module") != NULL &&
                               (begins_declaration(line) || Words_after(line, "open") != NULL);
    return (may_be_member || !is_plainly_command(line)) && is_unfinished(script->declaration.at);
}

static void hold(Script *script, const char *line) {
    const size_t length = strlen(line);
    if (script->declaration.count > 0)
        VEC_PUSH(script->declaration, '\n');
    VEC_RESERVE(script->declaration, length + 1);
    memcpy(script->declaration.at + script->declaration.count, line, length + 1);
    script->declaration.count += length;
}

static void feed_line(Script *script, const char *line) {
    const char *start = Words_skip_blanks(line);
    script->line_number++;
    if (*start == '#')
        return;
    if (script->declaration.count > 0 && goes_on_declaration(script, line)) {
        hold(script, line);
        return;
    }
    Script_finish(script);
    if (begins_declaration(start)) {
        script->declaration_line = script->line_number;
        hold(script, start);
    } else {
        run(script, line, script->line_number);
    }
}

void Script_feed(Script *script, const char *text, size_t length) {
    for (size_t at = 0; at < length && !is_over(script);) {
        const char *newline = memchr(text + at, '\n', length - at);
        const size_t size = newline != NULL ? (size_t)(newline - text) - at : length - at;
        char *line = Memory_substring(text + at, size);
        feed_line(script, line);
        Memory_free(line);
        at += size + 1;
    }
}

bool Script_expects_more(const Script *script) {
    if (script->declaration.count == 0)
        return false;
    const char *text = script->declaration.at;
    const char *last_line = strrchr(text, '\n');
    return is_unfinished(text) || (last_line != NULL && *Words_skip_blanks(last_line) == '|' &&
                                   strstr(last_line, ";;") == NULL);
}

void Script_finish(Script *script) {
    if (script->declaration.count > 0)
        run(script, script->declaration.at, script->declaration_line);
    Script_abandon(script);
}

void Script_abandon(Script *script) {
    VEC_FREE(script->declaration);
}
