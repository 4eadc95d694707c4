/* What a token's text stands for. */
#include "syntax/lexer.h"

#include "base/utf8.h"

#include <string.h>

bool Token_is(const Source *source, Token token, const char *text) {
    const size_t length = token.end - token.begin;
    return strlen(text) == length && memcmp(source->text + token.begin, text, length) == 0;
}

const char *Token_complaint(const Source *source, Token token) {
    switch (source->text[token.begin]) {
    case '(':
        return "this comment is never closed";
    case '"':
    case '{':
        return "this string is never closed";
    case '\'':
        return "this quote begins neither a character nor a type variable";
    default:
        return "this character has no meaning in OCaml";
    }
}

Place Token_variable_name(const Source *source, Token token) {
    Place name = Token_place(source, token);
    name.begin += (uint32_t)strspn(source->text + name.begin, "' ");
    return name;
}

static uint32_t digit_value(char c) {
    if (c >= '0' && c <= '9')
        return (uint32_t)(c - '0');
    const char lower = (char)(c | 0x20);
    return lower >= 'a' && lower <= 'f' ? (uint32_t)(lower - 'a' + 10) : UINT32_MAX;
}

/* Reads up to `most` digits and returns how many there were. */
static uint32_t read_digits(const char *text, uint32_t base, uint32_t most, uint32_t *number) {
    uint32_t count = 0;
    for (*number = 0; count < most && digit_value(text[count]) < base; count++)
        *number = *number * base + digit_value(text[count]);
    return count;
}

/* "u{" hex+ "}" */
static uint32_t decode_unicode(const char *escape, Bytes *bytes) {
    uint32_t code = 0;
    const uint32_t count = escape[1] == '{' ? read_digits(escape + 2, 16, 6, &code) : 0;
    if (count == 0 || escape[count + 2] != '}' || code > 0x10FFFF || code >> 11 == 0xD800 >> 11)
        return 0;
    char encoded[4];
    const size_t size = Utf8_encode(code, encoded);
    VEC_APPEND(*bytes, encoded, size);
    return count + 3;
}

uint32_t Token_decode_escape(const char *escape, Bytes *bytes) {
    static const char letters[] = "\\\"'ntbr ";
    static const char meanings[] = "\\\"'\n\t\b\r ";
    const char *letter = memchr(letters, escape[0], sizeof letters - 1);
    if (letter != NULL) {
        VEC_PUSH(*bytes, (uint8_t)meanings[letter - letters]);
        return 1;
    }
    if (escape[0] == '\n')
        return 1 + (uint32_t)strspn(escape + 1, " \t");
    if (escape[0] == 'u')
        return decode_unicode(escape, bytes);
    const uint32_t base = escape[0] == 'x' ? 16 : escape[0] == 'o' ? 8 : 10;
    const uint32_t prefix = base != 10;
    const uint32_t digits = base == 16 ? 2 : 3;
    uint32_t code = 0;
    if (read_digits(escape + prefix, base, digits, &code) != digits || code > UINT8_MAX)
        return 0;
    VEC_PUSH(*bytes, (uint8_t)code);
    return prefix + digits;
}

bool Token_decode(const Source *source, Token token, Bytes *bytes, Error *error) {
    const char *text = source->text;
    if (text[token.begin] == '{') {
        const size_t delimiter = strcspn(text + token.begin, "|") + 1;
        VEC_APPEND(*bytes, text + token.begin + delimiter, token.end - token.begin - 2 * delimiter);
        return true;
    }
    const size_t before = bytes->count;
    for (uint32_t at = token.begin + 1; at < token.end - 1; at++) {
        if (text[at] != '\\') {
            VEC_PUSH(*bytes, (uint8_t)text[at]);
            continue;
        }
        const uint32_t length = Token_decode_escape(text + at + 1, bytes);
        if (length == 0)
            return Place_error((Place){source, at, at + 1}, error, "this is not a valid escape");
        at += length;
    }
    if (token.kind == TOKEN_CHAR && bytes->count != before + 1)
        return Place_error(Token_place(source, token), error, "a character is exactly one byte");
    return true;
}

Bracket Token_opens(TokenKind kind) {
    switch (kind) {
    case TOKEN_LEFT_PAREN:
        return BRACKET_ROUND;
    case TOKEN_LEFT_BRACKET:
    case TOKEN_LEFT_ARRAY:
    case TOKEN_AT_MOST:
    case TOKEN_AT_LEAST:
    case TOKEN_ATTRIBUTE:
    case TOKEN_EXTENSION:
        return BRACKET_SQUARE;
    case TOKEN_LEFT_BRACE:
        return BRACKET_CURLY;
    case TOKEN_BEGIN:
    case TOKEN_STRUCT:
    case TOKEN_SIG:
    case TOKEN_OBJECT:
        return BRACKET_WORD;
    default:
        return BRACKET_NONE;
    }
}

Bracket Token_closes(TokenKind kind) {
    switch (kind) {
    case TOKEN_RIGHT_PAREN:
        return BRACKET_ROUND;
    case TOKEN_RIGHT_BRACKET:
    case TOKEN_RIGHT_ARRAY:
        return BRACKET_SQUARE;
    case TOKEN_RIGHT_BRACE:
        return BRACKET_CURLY;
    case TOKEN_END:
        return BRACKET_WORD;
    default:
        return BRACKET_NONE;
    }
}

int Token_nesting(TokenKind kind) {
    return (Token_opens(kind) != BRACKET_NONE) - (Token_closes(kind) != BRACKET_NONE);
}

static bool read_integer(char *text, Number *number) {
    const size_t length = strlen(text);
    if (strchr("lLn", text[length - 1]) != NULL) {
        number->suffix = text[length - 1];
        text[length - 1] = '\0';
    }
    const int prefix = text[0] == '0' ? text[1] | 0x20 : 0;
    number->base = prefix == 'x' ? 16 : prefix == 'o' ? 8 : prefix == 'b' ? 2 : 10;
    const char *digit = number->base == 10 ? text : text + 2;
    do {
        if (digit_value(*digit) >= number->base)
            return false;
        number->is_too_large |=
            __builtin_mul_overflow(number->magnitude, number->base, &number->magnitude) ||
            __builtin_add_overflow(number->magnitude, digit_value(*digit), &number->magnitude);
    } while (*++digit != '\0');
    number->real = number->is_too_large ? strtod(text, NULL) : (double)number->magnitude;
    return true;
}

bool Token_read_number(const Source *source, Token token, Number *number) {
    char *text = NEW_ARRAY(char, token.end - token.begin + 1);
    for (uint32_t at = token.begin, length = 0; at < token.end; at++)
        if (source->text[at] != '_')
            text[length++] = source->text[at];
    char *end = text;
    *number = (Number){.real = token.kind == TOKEN_FLOAT ? strtod(text, &end) : 0};
    const bool is_read = token.kind == TOKEN_FLOAT
                             ? *end == '\0'
                             : token.kind == TOKEN_INTEGER && read_integer(text, number);
    Memory_free(text);
    return is_read;
}
