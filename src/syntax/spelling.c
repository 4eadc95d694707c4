#include "syntax/spelling.h"

#include <string.h>

typedef struct Spelling {
    const char *text;
    TokenKind kind;
} Spelling;

/* Sorted. */
static const Spelling keywords[] = {
    {"_", TOKEN_UNDERSCORE},
    {"and", TOKEN_AND},
    {"as", TOKEN_AS},
    {"assert", TOKEN_KEYWORD},
    {"begin", TOKEN_BEGIN},
    {"class", TOKEN_CLASS},
    {"constraint", TOKEN_CONSTRAINT},
    {"do", TOKEN_KEYWORD},
    {"done", TOKEN_KEYWORD},
    {"downto", TOKEN_KEYWORD},
    {"else", TOKEN_KEYWORD},
    {"end", TOKEN_END},
    {"exception", TOKEN_EXCEPTION},
    {"external", TOKEN_EXTERNAL},
    {"false", TOKEN_FALSE},
    {"for", TOKEN_KEYWORD},
    {"fun", TOKEN_KEYWORD},
    {"function", TOKEN_FUNCTION},
    {"functor", TOKEN_FUNCTOR},
    {"if", TOKEN_KEYWORD},
    {"in", TOKEN_IN},
    {"include", TOKEN_INCLUDE},
    {"inherit", TOKEN_KEYWORD},
    {"initializer", TOKEN_KEYWORD},
    {"lazy", TOKEN_LAZY},
    {"let", TOKEN_LET},
    {"match", TOKEN_KEYWORD},
    {"method", TOKEN_KEYWORD},
    {"module", TOKEN_MODULE},
    {"mutable", TOKEN_MUTABLE},
    {"new", TOKEN_KEYWORD},
    {"nonrec", TOKEN_NONREC},
    {"object", TOKEN_OBJECT},
    {"of", TOKEN_OF},
    {"open", TOKEN_OPEN},
    {"private", TOKEN_PRIVATE},
    {"rec", TOKEN_REC},
    {"sig", TOKEN_SIG},
    {"struct", TOKEN_STRUCT},
    {"then", TOKEN_KEYWORD},
    {"to", TOKEN_KEYWORD},
    {"true", TOKEN_TRUE},
    {"try", TOKEN_KEYWORD},
    {"type", TOKEN_TYPE},
    {"val", TOKEN_VAL},
    {"virtual", TOKEN_VIRTUAL},
    {"when", TOKEN_KEYWORD},
    {"while", TOKEN_KEYWORD},
    {"with", TOKEN_WITH},
};

/* Tokens whatever follows them. One that begins another comes after it. */
static const Spelling punctuation[] = {
    {"(", TOKEN_LEFT_PAREN},  {")", TOKEN_RIGHT_PAREN},  {",", TOKEN_COMMA},
    {"..", TOKEN_DOT_DOT},    {".", TOKEN_DOT},          {";;", TOKEN_SEMICOLONS},
    {";", TOKEN_SEMICOLON},   {"::", TOKEN_CONS},        {":=", TOKEN_COLON_EQUAL},
    {":>", TOKEN_OPERATOR},   {":", TOKEN_COLON},        {"[@@@", TOKEN_ATTRIBUTE},
    {"[@@", TOKEN_ATTRIBUTE}, {"[@", TOKEN_ATTRIBUTE},   {"[%%", TOKEN_EXTENSION},
    {"[%", TOKEN_EXTENSION},  {"[|", TOKEN_LEFT_ARRAY},  {"[<", TOKEN_AT_MOST},
    {"[>", TOKEN_AT_LEAST},   {"[", TOKEN_LEFT_BRACKET}, {"]", TOKEN_RIGHT_BRACKET},
    {"{", TOKEN_LEFT_BRACE},  {"}", TOKEN_RIGHT_BRACE},  {"|]", TOKEN_RIGHT_ARRAY},
    {"<<", TOKEN_LEFT_QUOTE}, {">>", TOKEN_RIGHT_QUOTE}, {"`", TOKEN_BACKQUOTE},
    {"#", TOKEN_HASH},
};

/* Tokens when no other operator character follows them. */
static const Spelling operators[] = {
    {"=", TOKEN_EQUAL},     {"->", TOKEN_ARROW},  {"|", TOKEN_BAR},     {"*", TOKEN_STAR},
    {"&", TOKEN_AMPERSAND}, {"!", TOKEN_BANG},    {">", TOKEN_GREATER}, {"<", TOKEN_LESS},
    {"-", TOKEN_MINUS},     {"%", TOKEN_PERCENT}, {"+", TOKEN_PLUS},    {"+=", TOKEN_PLUS_EQUAL},
    {"?", TOKEN_QUESTION},
};

static int compare(const char *word, size_t length, const char *text) {
    if (word[0] != text[0])
        return word[0] - text[0];
    const int order = strncmp(word, text, length);
    return order != 0 ? order : -(text[length] != '\0');
}

TokenKind Spelling_of_word(const char *word, size_t length) {
    size_t low = 0;
    for (size_t high = COUNT_OF(keywords); low < high;) {
        const size_t middle = (low + high) / 2;
        const int order = compare(word, length, keywords[middle].text);
        if (order == 0)
            return keywords[middle].kind;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return TOKEN_LOWER;
}

TokenKind Spelling_of_symbol(const char *text, size_t *size) {
    *size = 1;
    if (strncmp(text, "[<<", 3) == 0)
        return TOKEN_LEFT_BRACKET;
    for (size_t i = 0; i < COUNT_OF(punctuation); i++) {
        const char *symbol = punctuation[i].text;
        if (symbol[0] == text[0] && strncmp(symbol, text, strlen(symbol)) == 0) {
            *size = strlen(symbol);
            return punctuation[i].kind;
        }
    }
    const size_t run = strspn(text, "!$%&*+-./:<=>?@^|~");
    if (run == 0)
        return TOKEN_BAD;
    *size = run;
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (compare(text, run, operators[i].text) == 0)
            return operators[i].kind;
    return TOKEN_OPERATOR;
}

TokenKind Spelling_of_character(uint32_t character) {
    switch (character) {
    case U'×':
        return TOKEN_STAR;
    case U'→':
        return TOKEN_ARROW;
    case U'«':
        return TOKEN_LEFT_QUOTE;
    case U'»':
        return TOKEN_RIGHT_QUOTE;
    case U'⊤':
        return TOKEN_TOP;
    case U'⊥':
        return TOKEN_BOTTOM;
    case U'∀':
        return TOKEN_FORALL;
    default:
        break;
    }
    if (character >= U'α' && character <= U'ω')
        return TOKEN_VARIABLE;
    if ((character >= U'À' && character <= U'Þ') || character == U'Œ' || character == U'Š' ||
        character == U'Ž' || character == U'Ÿ')
        return TOKEN_UPPER;
    const bool is_subscript = character >= U'₀' && character <= U'₉';
    const bool is_letter = character >= U'ß' && character < 0x2000 && character != U'÷';
    return is_letter || is_subscript ? TOKEN_LOWER : TOKEN_BAD;
}

static bool is_listed(const char *word, size_t length, const char *const *list) {
    while (*list != NULL && compare(word, length, *list) != 0)
        list++;
    return *list != NULL;
}

Directive Spelling_of_directive(const char *line) {
    static const char *const others[] = {
        "if",    "ifdef",   "ifndef",  "else", "elif",    "endif", "end",       "define", "undef",
        "error", "warning", "require", "use",  "mod_use", "load",  "directory", NULL};
    const char *word = line + 1 + strspn(line + 1, " \t");
    const size_t length = strspn(word, "abcdefghijklmnopqrstuvwxyz_0123456789");
    if (line[1] == '!' || (*word >= '0' && *word <= '9') || is_listed(word, length, others))
        return DIRECTIVE_OTHER;
    return compare(word, length, "include") == 0 ? DIRECTIVE_INCLUDE : DIRECTIVE_NONE;
}
