/* Whether a ppx may have changed what a file declares. */
#include "syntax/parser.h"

/* Attributes and derivers that are known to declare no type. */
static bool is_harmless(const Parser *parser, uint32_t ahead) {
    static const char *const words[] = {
        "alert",   "bin_io",    "boxed",     "cold",        "compare",         "deprecated",
        "enum",    "enumerate", "eq",        "equal",       "deriving_inline", "fields",
        "fold",    "hash",      "immediate", "immediate64", "inline",          "iter",
        "make",    "map",       "noalloc",   "ocaml",       "of_sexp",         "of_yojson",
        "ord",     "sexp",      "sexp_of",   "show",        "specialise",      "to_yojson",
        "unboxed", "untagged",  "variants",  "warning",     "yojson",          "yojson_of"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (Parser_sees_word(parser, ahead, words[i]))
            return true;
    return false;
}

/* attribute := "[@@" ( "deriving" word ... { "," word ... } | word ... ) "]" */
static bool sees_harmless_attribute(const Parser *parser) {
    if (!Parser_sees_word(parser, 1, "deriving"))
        return is_harmless(parser, 1);
    const uint32_t end = Parser_past(parser, 0);
    for (uint32_t at = 1; at + 1 < end; at = Parser_past(parser, at))
        if ((at == 1 || Parser_peek(parser, at) == TOKEN_COMMA) && !is_harmless(parser, at + 1))
            return false;
    return true;
}

static bool sees_rewriter(const Parser *parser) {
    switch (Parser_peek(parser, 0)) {
    case TOKEN_ATTRIBUTE:
        return Parser_sees_word(parser, 0, "[@@") && !sees_harmless_attribute(parser);
    case TOKEN_EXTENSION:
        return Parser_sees_word(parser, 0, "[%%");
    case TOKEN_QUOTED:
        return parser->source->text[parser->tokens.at[parser->at].begin + 2] == '%';
    case TOKEN_TYPE:
    case TOKEN_MODULE:
    case TOKEN_INCLUDE:
    case TOKEN_OPEN:
        return Parser_peek(parser, 1) == TOKEN_PERCENT;
    default:
        return false;
    }
}

void Parser_find_rewriters(Parser *parser) {
    for (parser->at = 0; parser->at < parser->end && !parser->needs_preprocessor; parser->at++)
        parser->needs_preprocessor = sees_rewriter(parser);
    parser->at = 0;
}
