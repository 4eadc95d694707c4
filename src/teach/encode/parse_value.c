/* The grammar of values: ::, tuples, let and fix. Only brackets and what a let binds nest: a chain
 * of :: and a chain of lets are loops. */
#include "teach/encode/reader.h"

static bool is_at_fix(const Reader *reader) {
    const TokenKind next = Reader_peek(reader, 1).kind;
    return Token_is(reader->source, Reader_peek(reader, 0), "fix") &&
           (next == TOKEN_LOWER || next == TOKEN_LEFT_PAREN);
}

static bool is_at_binder(const Reader *reader) {
    return Reader_is_at(reader, TOKEN_LET) || is_at_fix(reader);
}

/* chain := application { "::" application } [ "::" binder ] */
static Syntax *parse_chain(Reader *reader, bool takes_commas) {
    const size_t base = reader->stack.count;
    do
        Reader_push(reader, is_at_binder(reader) ? Reader_value(reader, takes_commas)
                                                 : Reader_application(reader));
    while (Reader_accept(reader, TOKEN_CONS));
    return Reader_reduce_list(reader, base);
}

/* tuple := chain { "," chain } */
static Syntax *parse_tuple(Reader *reader, bool takes_commas) {
    const Place start = Reader_here(reader);
    const size_t base = reader->stack.count;
    do
        Reader_push(reader, parse_chain(reader, takes_commas));
    while (takes_commas && Reader_accept(reader, TOKEN_COMMA));
    return Reader_reduce_tuple(reader, start, base);
}

static Syntax *parse_pattern(Reader *reader, Syntax *let);

/* binding := LOWER | "_" | "(" pattern ")" */
static Syntax *parse_binding(Reader *reader, Syntax *let) {
    const Place start = Reader_here(reader);
    if (Reader_accept(reader, TOKEN_LEFT_PAREN)) {
        Reader_descend(reader);
        Syntax *inner = parse_pattern(reader, let);
        reader->depth--;
        Reader_expect(reader, TOKEN_RIGHT_PAREN, "\",\" or \")\"");
        return inner;
    }
    Syntax *part = Phrase_node(reader->phrase, TERM_PART, start, NULL, 0);
    if (Reader_accept(reader, TOKEN_UNDERSCORE))
        return part;
    if (!Reader_is_at(reader, TOKEN_LOWER))
        return Reader_complain(reader, "a name");
    const Variable variable = {Reader_path(reader), start, part, let, let->variables, NULL};
    let->variables = Arena_copy(&reader->phrase->arena, &variable, 1, sizeof variable);
    return part;
}

/* pattern := binding { "," binding }
 * Returns a node that is to stand for the value which the pattern takes apart. */
static Syntax *parse_pattern(Reader *reader, Syntax *let) {
    const Place start = Reader_here(reader);
    const size_t base = reader->stack.count;
    do
        Reader_push(reader, parse_binding(reader, let));
    while (Reader_accept(reader, TOKEN_COMMA));
    const size_t arity = reader->stack.count - base;
    if (arity == 1)
        return VEC_POP(reader->stack);
    Syntax *whole = Phrase_node(reader->phrase, TERM_PART, Reader_since(reader, start), NULL, 0);
    for (size_t i = arity; i-- > 0;) {
        Syntax *part = VEC_POP(reader->stack);
        part->whole = whole;
        part->index = i;
        part->arity = arity;
    }
    return whole;
}

/* definition := pattern [ ":" type ] "=" value */
static void parse_definition(Reader *reader, Syntax *let, bool takes_commas) {
    Syntax *pattern = parse_pattern(reader, let);
    const Type *type =
        Reader_accept(reader, TOKEN_COLON) ? Reader_type(reader, TOKEN_EQUAL, TYPE_ANY) : NULL;
    Reader_expect(reader, TOKEN_EQUAL, "\"=\"");
    Syntax *value = Reader_value(reader, takes_commas);
    pattern->same = type != NULL ? Reader_annotate(reader, value, type) : value;
    Reader_push(reader, pattern->same);
}

/* in := "in" | nothing, at the end of an outermost let: its value is then the first that it binds.
 * Returns the body, or NULL if that is still to be read. */
static Syntax *parse_in(Reader *reader, const Syntax *let, Syntax *first) {
    const bool is_at_end =
        Reader_is_at(reader, TOKEN_EOF) || Reader_is_at(reader, TOKEN_SEMICOLONS);
    if (reader->depth > 1 || !is_at_end) {
        Reader_expect(reader, TOKEN_IN, "\"in\"");
        return NULL;
    }
    Syntax *body = Phrase_node(reader->phrase, TERM_PART, let->place, NULL, 0);
    body->same = first;
    return body;
}

/* let := "let" [ "rec" ] definition { "and" definition } in
 * fix := "fix" definition
 * The last argument of a let is left for its body. */
static Syntax *parse_binder(Reader *reader) {
    const bool is_let = Reader_is_at(reader, TOKEN_LET);
    const size_t base = reader->stack.count;
    Syntax *let = Phrase_node(reader->phrase, TERM_LET, Reader_here(reader), NULL, 0);
    reader->at++;
    let->is_recursive = !is_let || Reader_accept(reader, TOKEN_REC);
    do
        parse_definition(reader, let, is_let);
    while (is_let && Reader_accept(reader, TOKEN_AND));
    if (is_let)
        Reader_push(reader, parse_in(reader, let, reader->stack.at[base]));
    let->arg_count = reader->stack.count - base;
    let->args = Arena_copy(&reader->phrase->arena, reader->stack.at + base, let->arg_count,
                           sizeof *let->args);
    reader->stack.count = base;
    return let;
}

/* value := { let } ( fix | tuple ) */
Syntax *Reader_value(Reader *reader, bool takes_commas) {
    Reader_descend(reader);
    Syntax *value = NULL;
    Syntax **body = &value;
    for (; Reader_is_at(reader, TOKEN_LET); body = &(*body)->args[(*body)->arg_count - 1])
        *body = parse_binder(reader);
    if (*body == NULL)
        *body = is_at_fix(reader) ? parse_binder(reader) : parse_tuple(reader, takes_commas);
    reader->depth--;
    return value;
}

Syntax *Phrase_parse(Phrase *phrase, const Source *source) {
    Reader reader = {.phrase = phrase, .source = source};
    Lexer_read(source, &reader.tokens);
    VEC_RESERVE(reader.stack, 1);
    Syntax *value = Reader_value(&reader, true);
    Reader_accept(&reader, TOKEN_SEMICOLONS);
    Reader_expect(&reader, TOKEN_EOF, "the end of the value");
    VEC_FREE(reader.tokens);
    VEC_FREE(reader.stack);
    return reader.has_failed ? NULL : value;
}
