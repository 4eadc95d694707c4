#include "syntax/lexer.h"

#include "base/utf8.h"
#include "syntax/spelling.h"

#include <string.h>

/* The text ends in a NUL, so looking one byte past any other is safe. */
typedef struct Lexer {
    const char *text;
    uint32_t length;
    uint32_t at;
    bool keeps_directives;
} Lexer;

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_lower(char c) {
    return (c >= 'a' && c <= 'z') || c == '_';
}

static bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_one_of(char c, const char *set) {
    return c != '\0' && strchr(set, c) != NULL;
}

static uint32_t character_at(const Lexer *lexer, uint32_t at, uint32_t *character) {
    const size_t size = Utf8_decode(lexer->text + at, lexer->length - at, character);
    if (size == 0)
        *character = 0;
    return size == 0 ? 1 : (uint32_t)size;
}

static uint32_t name_end(const Lexer *lexer, uint32_t at) {
    for (;;) {
        const char c = lexer->text[at];
        if (is_lower(c) || is_upper(c) || is_digit(c) || c == '\'') {
            at++;
            continue;
        }
        if ((uint8_t)c < 0x80)
            return at;
        uint32_t character = 0;
        const uint32_t size = character_at(lexer, at, &character);
        if (Spelling_of_character(character) > TOKEN_VARIABLE ||
            Spelling_of_character(character) == TOKEN_BAD)
            return at;
        at += size;
    }
}

/* Each of the next scanners starts on the opening delimiter. One that returns false has reached
 * the end of the text. */
static bool scan_string(Lexer *lexer) {
    for (lexer->at++; lexer->at < lexer->length;) {
        const char c = lexer->text[lexer->at++];
        if (c == '"')
            return true;
        if (c == '\\' && lexer->at < lexer->length)
            lexer->at++;
    }
    return false;
}

/* quoted := "{" [ "%" ["%"] name blanks ] id "|" ... "|" id "}"
 * Returns where its first bar is, or 0 if this brace opens none. */
static uint32_t quoted_bar(const Lexer *lexer, uint32_t *id) {
    uint32_t at = lexer->at + 1;
    if (lexer->text[at] == '%') {
        at += lexer->text[at + 1] == '%' ? 2 : 1;
        for (at = name_end(lexer, at); lexer->text[at] == '.';)
            at = name_end(lexer, at + 1);
        at += (uint32_t)strspn(lexer->text + at, " \t");
    }
    for (*id = at; is_lower(lexer->text[at]);)
        at++;
    return lexer->text[at] == '|' ? at : 0;
}

static bool scan_quoted(Lexer *lexer, uint32_t id, uint32_t bar) {
    const uint32_t size = bar - id;
    for (uint32_t at = bar + 1; at + size + 2 <= lexer->length; at++) {
        if (lexer->text[at] == '|' && lexer->text[at + size + 1] == '}' &&
            strncmp(lexer->text + at + 1, lexer->text + id, size) == 0) {
            lexer->at = at + size + 2;
            return true;
        }
    }
    lexer->at = lexer->length;
    return false;
}

/* The end of the character literal that starts here, or 0 if this quote starts none. */
static uint32_t char_end(const Lexer *lexer) {
    uint32_t at = lexer->at + 1;
    if (at >= lexer->length || lexer->text[at] == '\'')
        return 0;
    if (lexer->text[at] == '\\' && at + 1 < lexer->length) {
        const uint32_t most = at + 5;
        for (at += 2; at < most && (is_digit(lexer->text[at]) || is_lower(lexer->text[at]) ||
                                    is_upper(lexer->text[at]));)
            at++;
    } else {
        uint32_t character = 0;
        at += character_at(lexer, at, &character);
    }
    return lexer->text[at] == '\'' ? at + 1 : 0;
}

/* Literals count inside a comment, as they do for OCaml. */
static bool scan_comment(Lexer *lexer) {
    uint32_t depth = 0;
    while (lexer->at < lexer->length) {
        const char *here = lexer->text + lexer->at;
        uint32_t id = 0;
        uint32_t found = 0;
        if (here[0] == '(' && here[1] == '*') {
            lexer->at += 2;
            depth++;
        } else if (here[0] == '*' && here[1] == ')') {
            lexer->at += 2;
            if (--depth == 0)
                return true;
        } else if (here[0] == '"') {
            scan_string(lexer);
        } else if (here[0] == '{' && (found = quoted_bar(lexer, &id)) != 0) {
            scan_quoted(lexer, id, found);
        } else if (here[0] == '\'' && (found = char_end(lexer)) != 0) {
            lexer->at = found;
        } else if (is_lower(here[0]) || is_upper(here[0])) {
            lexer->at = name_end(lexer, lexer->at);
        } else {
            lexer->at++;
        }
    }
    return false;
}

static TokenKind scan_number(Lexer *lexer) {
    const char *text = lexer->text;
    const bool is_hexadecimal = text[lexer->at] == '0' && is_one_of(text[lexer->at + 1], "xX");
    bool has_point = false;
    bool has_exponent = false;
    for (;; lexer->at++) {
        const char c = text[lexer->at];
        if (c == '.' && !has_point && !has_exponent) {
            has_point = true;
        } else if (is_one_of(c, is_hexadecimal ? "pP" : "eE") && !has_exponent) {
            has_exponent = true;
            lexer->at += is_one_of(text[lexer->at + 1], "+-");
        } else if (!is_digit(c) && !is_lower(c) && !is_upper(c)) {
            return has_point || has_exponent ? TOKEN_FLOAT : TOKEN_INTEGER;
        }
    }
}

static TokenKind scan_quote(Lexer *lexer) {
    const uint32_t end = char_end(lexer);
    if (end != 0) {
        lexer->at = end;
        return TOKEN_CHAR;
    }
    const uint32_t name = lexer->at + 1 + (lexer->text[lexer->at + 1] == ' ');
    if (lexer->text[name] == '\'' || name_end(lexer, name) == name) {
        lexer->at++;
        return TOKEN_BAD;
    }
    lexer->at = name_end(lexer, name);
    return TOKEN_VARIABLE;
}

static TokenKind scan_symbol(Lexer *lexer) {
    const char *here = lexer->text + lexer->at;
    size_t size = 0;
    const TokenKind kind = Spelling_of_symbol(here, &size);
    lexer->at += (uint32_t)size;
    return kind;
}

static TokenKind scan_beyond_ascii(Lexer *lexer) {
    uint32_t character = 0;
    lexer->at += character_at(lexer, lexer->at, &character);
    const TokenKind kind = Spelling_of_character(character);
    if (kind == TOKEN_LOWER || kind == TOKEN_UPPER || kind == TOKEN_VARIABLE)
        lexer->at = name_end(lexer, lexer->at);
    return kind;
}

static TokenKind scan_token(Lexer *lexer) {
    const uint32_t begin = lexer->at;
    const char c = lexer->text[begin];
    if (is_lower(c) || is_upper(c)) {
        lexer->at = name_end(lexer, begin);
        return is_upper(c) ? TOKEN_UPPER : Spelling_of_word(lexer->text + begin, lexer->at - begin);
    }
    if (is_digit(c))
        return scan_number(lexer);
    if (c == '"')
        return scan_string(lexer) ? TOKEN_STRING : TOKEN_BAD;
    if (c == '\'')
        return scan_quote(lexer);
    uint32_t id = 0;
    const uint32_t bar = c == '{' ? quoted_bar(lexer, &id) : 0;
    if (bar != 0 && !scan_quoted(lexer, id, bar))
        return TOKEN_BAD;
    if (bar != 0)
        return lexer->text[begin + 1] == '%' ? TOKEN_QUOTED : TOKEN_STRING;
    return (uint8_t)c < 0x80 ? scan_symbol(lexer) : scan_beyond_ascii(lexer);
}

/* A backslash continues the line, as in #define. */
static void skip_line(Lexer *lexer) {
    while (lexer->at < lexer->length && lexer->text[lexer->at] != '\n')
        lexer->at += lexer->text[lexer->at] == '\\' && lexer->text[lexer->at + 1] == '\n' ? 2 : 1;
}

static Directive directive_here(const Lexer *lexer) {
    const bool is_at_margin = lexer->at == 0 || lexer->text[lexer->at - 1] == '\n';
    return is_at_margin ? Spelling_of_directive(lexer->text + lexer->at) : DIRECTIVE_NONE;
}

/* No-break spaces and stray byte-order marks come with pasted text; ^Z ends a DOS file. */
static uint32_t blank_size(const char *here) {
    if (*here == ' ' || (*here >= '\t' && *here <= '\r') || *here == '\x1A')
        return 1;
    if ((uint8_t)*here < 0x80)
        return 0;
    if (strncmp(here, "\xC2\xA0", 2) == 0)
        return 2;
    return strncmp(here, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

static Token next_token(Lexer *lexer) {
    while (lexer->at < lexer->length) {
        const char *here = lexer->text + lexer->at;
        const uint32_t blank = blank_size(here);
        Token token = {.begin = lexer->at};
        if (blank > 0) {
            lexer->at += blank;
            continue;
        }
        const Directive directive = here[0] == '#' ? directive_here(lexer) : DIRECTIVE_NONE;
        if (directive != DIRECTIVE_NONE) {
            skip_line(lexer);
            if (directive != DIRECTIVE_INCLUDE && !lexer->keeps_directives)
                continue;
            token.kind = TOKEN_DIRECTIVE;
        } else if (here[0] == '(' && here[1] == '*') {
            if (scan_comment(lexer))
                continue;
            token.kind = TOKEN_BAD;
        } else if (here[0] == '\\' && here[1] == '#' && is_lower(here[2])) {
            token.kind = TOKEN_LOWER;
            token.begin += 2;
            lexer->at = name_end(lexer, token.begin);
        } else {
            token.kind = scan_token(lexer);
        }
        token.end = lexer->at;
        return token;
    }
    return (Token){TOKEN_EOF, lexer->length, lexer->length};
}

Token Lexer_token_from(const Source *source, uint32_t offset) {
    return next_token(&(Lexer){source->text, (uint32_t)source->length, offset, false});
}

static void read_all(const Source *source, Tokens *tokens, bool keeps_directives) {
    Lexer lexer = {source->text, (uint32_t)source->length, 0, keeps_directives};
    do
        VEC_PUSH(*tokens, next_token(&lexer));
    while (VEC_LAST(*tokens).kind != TOKEN_EOF);
}

void Lexer_read(const Source *source, Tokens *tokens) {
    read_all(source, tokens, false);
}

void Lexer_read_with_directives(const Source *source, Tokens *tokens) {
    read_all(source, tokens, true);
}
