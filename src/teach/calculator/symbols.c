#include "teach/calculator/symbols.h"

#include "base/limit.h"
#include "syntax/lexer.h"
#include "teach/calculator/schema.h"

#include <ctype.h>

typedef struct Infix {
    const char *sign;
    int level;
    bool leans_right;
} Infix;

static const Infix INFIXES[] = {{"::", 1, true}, {"+", 2, false}, {"-", 2, false},
                                {"*", 3, false}, {"/", 3, false}, {"^", 4, true}};

/* After a failure every token reads as TOKEN_EOF, so the rules unwind. */
typedef struct SymbolReader {
    Types *types;
    Source source;
    Token token;
    uint64_t depth;
    Error *error;
    bool has_failed;
} SymbolReader;

static void advance(SymbolReader *reader) {
    if (!reader->has_failed)
        reader->token = Lexer_token_from(&reader->source, reader->token.end);
}

static bool accept(SymbolReader *reader, TokenKind kind) {
    const bool is_there = reader->token.kind == kind;
    if (is_there)
        advance(reader);
    return is_there;
}

static const Type *complain(SymbolReader *reader, const char *wanted) {
    if (!reader->has_failed)
        Place_error(Token_place(&reader->source, reader->token), reader->error, "expected %s%s",
                    wanted, reader->token.kind == TOKEN_EOF ? ", but the text ends" : "");
    reader->has_failed = true;
    reader->token = (Token){TOKEN_EOF, 0, 0};
    return Type_constant(reader->types, TYPE_TOP);
}

static const char *take_text(SymbolReader *reader, Place place) {
    advance(reader);
    return Arena_substring(Types_arena(reader->types), reader->source.text + place.begin,
                           place.end - place.begin);
}

static const Type *parse_term(SymbolReader *reader, int level);

/* terms := term { ( "," | ";" ) term } closer */
static TypeList parse_terms(SymbolReader *reader, TokenKind closer, const char *wanted) {
    TypeList terms = {0};
    do
        VEC_PUSH(terms, parse_term(reader, 0));
    while (accept(reader, TOKEN_COMMA) || accept(reader, TOKEN_SEMICOLON));
    if (!accept(reader, closer))
        (void)complain(reader, wanted);
    return terms;
}

static const Type *parse_arguments(SymbolReader *reader, const char *name) {
    TypeList args = parse_terms(reader, TOKEN_RIGHT_PAREN, "\",\" or \")\"");
    const Type *term = name[0] == '\0' && args.count == 1
                           ? args.at[0]
                           : Type_symbol(reader->types, name, args.at, (uint32_t)args.count);
    VEC_FREE(args);
    return term;
}

static const Type *parse_list(SymbolReader *reader) {
    const Type *list = Type_symbol(reader->types, "[]", NULL, 0);
    if (accept(reader, TOKEN_RIGHT_BRACKET))
        return list;
    TypeList elements = parse_terms(reader, TOKEN_RIGHT_BRACKET, "\",\" or \"]\"");
    while (elements.count > 0)
        list = Type_symbol(reader->types, "::", (const Type *[]){VEC_POP(elements), list}, 2);
    VEC_FREE(elements);
    return list;
}

/* OCaml's keywords are names like any other. */
static bool is_at_name(const SymbolReader *reader) {
    const TokenKind kind = reader->token.kind;
    return kind == TOKEN_LOWER || kind == TOKEN_UPPER || kind == TOKEN_STRING ||
           kind == TOKEN_CHAR ||
           (kind != TOKEN_BAD && kind != TOKEN_EOF &&
            isalnum((uint8_t)reader->source.text[reader->token.begin]));
}

/* atom := variable | "⊤" | "⊥" | name [ "(" [ terms ] ] | "(" terms | "[" [ terms ] | "-" atom */
static const Type *parse_atom(SymbolReader *reader) {
    Types *types = reader->types;
    if (reader->token.kind == TOKEN_VARIABLE)
        return Schema_variable(
            types, take_text(reader, Token_variable_name(&reader->source, reader->token)));
    if (accept(reader, TOKEN_TOP))
        return Type_constant(types, TYPE_TOP);
    if (accept(reader, TOKEN_BOTTOM))
        return Type_constant(types, TYPE_BOTTOM);
    if (accept(reader, TOKEN_LEFT_PAREN))
        return parse_arguments(reader, "");
    if (accept(reader, TOKEN_LEFT_BRACKET))
        return parse_list(reader);
    if (accept(reader, TOKEN_MINUS))
        return Type_symbol(types, "-", (const Type *[]){parse_term(reader, INT8_MAX)}, 1);
    if (!is_at_name(reader))
        return complain(reader, "a term");
    const char *name = take_text(reader, Token_place(&reader->source, reader->token));
    if (accept(reader, TOKEN_LEFT_PAREN) && !accept(reader, TOKEN_RIGHT_PAREN))
        return parse_arguments(reader, name);
    return strcmp(name, "Top") == 0 ? Type_constant(types, TYPE_TOP)
                                    : Type_symbol(types, name, NULL, 0);
}

static const Infix *infix_at(const SymbolReader *reader) {
    for (size_t i = 0; i < COUNT_OF(INFIXES); i++)
        if (Token_is(&reader->source, reader->token, INFIXES[i].sign))
            return &INFIXES[i];
    return NULL;
}

/* term := atom { infix term }, with the signs that bind at `level` or more tightly */
static const Type *parse_term(SymbolReader *reader, int level) {
    if (reader->depth >= Limit_get(LIMIT_NESTING))
        return complain(reader, "a term that nests less deeply");
    reader->depth++;
    const Type *term = parse_atom(reader);
    for (const Infix *infix; (infix = infix_at(reader)) != NULL && infix->level >= level;) {
        advance(reader);
        const Type *right = parse_term(reader, infix->level + !infix->leans_right);
        term = Type_symbol(reader->types, infix->sign, (const Type *[]){term, right}, 2);
    }
    reader->depth--;
    return term;
}

const Type *Symbols_parse(Types *types, const char *text, Error *error) {
    SymbolReader reader = {.types = types, .source = Source_of_string(text), .error = error};
    reader.source.path = "term";
    advance(&reader);
    const Type *term = parse_term(&reader, 0);
    if (reader.token.kind != TOKEN_EOF)
        (void)complain(&reader, "the end of the term");
    return !reader.has_failed && Schema_is_small(term, error) ? term : NULL;
}
