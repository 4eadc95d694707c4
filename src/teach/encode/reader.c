#include "teach/encode/reader.h"

#include "base/limit.h"
#include "base/work.h"

Token Reader_peek(const Reader *reader, size_t ahead) {
    const size_t at = reader->at + ahead;
    return at < reader->tokens.count && !reader->has_failed ? reader->tokens.at[at]
                                                            : VEC_LAST(reader->tokens);
}

bool Reader_is_at(const Reader *reader, TokenKind kind) {
    return Reader_peek(reader, 0).kind == kind;
}

bool Reader_is_at_name(const Reader *reader) {
    return Reader_is_at(reader, TOKEN_LOWER) || Reader_is_at(reader, TOKEN_UPPER);
}

bool Reader_accept(Reader *reader, TokenKind kind) {
    const bool is_there = Reader_is_at(reader, kind);
    reader->at += is_there;
    return is_there;
}

Place Reader_here(const Reader *reader) {
    return Token_place(reader->source, Reader_peek(reader, 0));
}

Place Reader_since(const Reader *reader, Place start) {
    return reader->has_failed
               ? start
               : (Place){reader->source, start.begin, reader->tokens.at[reader->at - 1].end};
}

Syntax *Reader_complain(Reader *reader, const char *wanted) {
    const Token token = Reader_peek(reader, 0);
    Error *error = reader->phrase->error;
    if (token.kind == TOKEN_BAD)
        Place_error(Reader_here(reader), error, "%s", Token_complaint(reader->source, token));
    else if (!reader->has_failed)
        Place_error(Reader_here(reader), error, "expected %s%s", wanted,
                    token.kind == TOKEN_EOF ? ", but the text ends" : "");
    reader->has_failed = true;
    return Phrase_integer(reader->phrase, Reader_here(reader), 0);
}

void Reader_expect(Reader *reader, TokenKind kind, const char *wanted) {
    if (!Reader_accept(reader, kind))
        Reader_complain(reader, wanted);
}

void Reader_descend(Reader *reader) {
    Phrase *phrase = reader->phrase;
    reader->depth++;
    if (reader->has_failed)
        return;
    if (reader->depth > Limit_get(LIMIT_NESTING)) {
        Error_set(phrase->error, "%s", "");
        Limit_explain(LIMIT_NESTING, phrase->error);
        Phrase_fail_at(phrase, Reader_here(reader));
        reader->has_failed = true;
    } else if (!Work_continues("parsing", phrase->nodes.count, 0)) {
        Error_interrupted(phrase->error);
        reader->has_failed = true;
    }
}

void Reader_push(Reader *reader, Syntax *node) {
    VEC_PUSH(reader->stack, node);
}

Syntax *Reader_reduce(Reader *reader, TermKind kind, Place start, size_t base) {
    const size_t count = reader->stack.count - base;
    reader->stack.count = base;
    return Phrase_node(reader->phrase, kind, Reader_since(reader, start), reader->stack.at + base,
                       count);
}

Syntax *Reader_reduce_tuple(Reader *reader, Place start, size_t base) {
    return reader->stack.count == base + 1 ? VEC_POP(reader->stack)
                                           : Reader_reduce(reader, TERM_TUPLE, start, base);
}

Syntax *Reader_reduce_list(Reader *reader, size_t base) {
    while (reader->stack.count > base + 1) {
        const size_t head = reader->stack.count - 2;
        Reader_push(reader, Reader_reduce(reader, TERM_CONS, reader->stack.at[head]->place, head));
    }
    return VEC_POP(reader->stack);
}

/* path := { UPPER "." } ( UPPER | LOWER ) */
const char *Reader_path(Reader *reader) {
    VEC(char) path = {0};
    for (bool goes_on = true; goes_on;) {
        const Token token = Reader_peek(reader, 0);
        for (uint32_t at = token.begin; at < token.end; at++)
            VEC_PUSH(path, reader->source->text[at]);
        goes_on = token.kind == TOKEN_UPPER && Reader_peek(reader, 1).kind == TOKEN_DOT &&
                  (Reader_peek(reader, 2).kind == TOKEN_UPPER ||
                   Reader_peek(reader, 2).kind == TOKEN_LOWER);
        VEC_PUSH(path, goes_on ? '.' : '\0');
        reader->at += goes_on ? 2 : 1;
    }
    const char *name = Arena_copy(&reader->phrase->arena, path.at, path.count, 1);
    VEC_FREE(path);
    return name;
}

/* quantifier := VARIABLE { VARIABLE } "." */
static void skip_quantifier(Reader *reader) {
    size_t count = 0;
    while (Reader_peek(reader, count).kind == TOKEN_VARIABLE)
        count++;
    if (count > 0 && Reader_peek(reader, count).kind == TOKEN_DOT)
        reader->at += count + 1;
}

const Type *Reader_type(Reader *reader, TokenKind closer, TypeKind variable) {
    skip_quantifier(reader);
    const Place start = Reader_here(reader);
    const size_t first = reader->at;
    for (size_t open = 0;
         !Reader_is_at(reader, TOKEN_EOF) && (open > 0 || !Reader_is_at(reader, closer));
         reader->at++) {
        open += Reader_is_at(reader, TOKEN_LEFT_PAREN);
        open -= open > 0 && Reader_is_at(reader, TOKEN_RIGHT_PAREN);
    }
    if (reader->at == first) {
        Reader_complain(reader, "a type");
        return NULL;
    }
    Phrase *phrase = reader->phrase;
    const char *text = Arena_substring(&phrase->arena, reader->source->text + start.begin,
                                       Reader_since(reader, start).end - start.begin);
    const TypeExpr *expr = Decls_parse_type(Types_decls(phrase->types), text, phrase->error);
    const size_t count = reader->at - first;
    const Type **variables = ARENA_ARRAY(&phrase->arena, const Type *, count);
    for (size_t i = 0; i < count; i++)
        variables[i] = Type_constant(phrase->types, variable);
    reader->has_failed = expr == NULL;
    return expr != NULL ? Type_of_expr(phrase->types, expr, variables, (uint32_t)count) : NULL;
}

Syntax *Reader_annotate(Reader *reader, Syntax *value, const Type *type) {
    Syntax *node = Phrase_node(reader->phrase, TERM_ANNOTATED, value->place, &value, 1);
    node->type = type;
    return node;
}
