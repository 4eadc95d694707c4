/* The parser's cursor over tokens, and its failures. */
#include "syntax/parser.h"

#include "base/limit.h"

#include <string.h>

enum {
    LONGEST_QUOTED_TOKEN = 30
};

TokenKind Parser_peek(const Parser *parser, uint32_t ahead) {
    const bool is_within = parser->failure == NULL && parser->at + ahead < parser->end;
    return is_within ? parser->tokens.at[parser->at + ahead].kind : TOKEN_EOF;
}

bool Parser_sees(const Parser *parser, TokenKind kind) {
    return Parser_peek(parser, 0) == kind;
}

bool Parser_sees_word(const Parser *parser, uint32_t ahead, const char *word) {
    return Parser_peek(parser, ahead) != TOKEN_EOF &&
           Token_is(parser->source, parser->tokens.at[parser->at + ahead], word);
}

bool Parser_accept(Parser *parser, TokenKind kind) {
    const bool is_there = Parser_sees(parser, kind);
    parser->at += is_there;
    return is_there;
}

void Parser_expect(Parser *parser, TokenKind kind, const char *wanted) {
    if (!Parser_accept(parser, kind))
        Parser_fail(parser, wanted);
}

const Name *Parser_name(Parser *parser, TokenKind kind, const char *wanted) {
    const Token token = parser->tokens.at[parser->at];
    Parser_expect(parser, kind, wanted);
    const size_t length = parser->failure == NULL ? token.end - token.begin : 0;
    return Name_intern(parser->names, parser->source->text + token.begin, length);
}

const Name *Parser_word(Parser *parser, const char *wanted) {
    return Parser_name(parser, Parser_sees(parser, TOKEN_UPPER) ? TOKEN_UPPER : TOKEN_LOWER,
                       wanted);
}

uint32_t Parser_past(const Parser *parser, uint32_t ahead) {
    if (Parser_peek(parser, ahead) == TOKEN_EOF)
        return ahead;
    const uint32_t closer = parser->closers[parser->at + ahead];
    return closer != 0 ? closer + 1 - parser->at : ahead + 1;
}

void Parser_skip(Parser *parser) {
    parser->at += Parser_past(parser, 0);
}

Place Parser_place(const Parser *parser, uint32_t first) {
    const uint32_t last = parser->at > first ? parser->at - 1 : first;
    return (Place){parser->source, parser->tokens.at[first].begin, parser->tokens.at[last].end};
}

const Name *Parser_text(Parser *parser, uint32_t first) {
    Bytes text = {0};
    VEC_RESERVE(text, 1);
    for (uint32_t i = first; i < parser->at; i++) {
        const Token token = parser->tokens.at[i];
        if (i > first && token.begin > parser->tokens.at[i - 1].end)
            VEC_PUSH(text, ' ');
        for (uint32_t at = token.begin; at < token.end; at++)
            VEC_PUSH(text, (uint8_t)parser->source->text[at]);
    }
    const Name *name = Name_intern(parser->names, (const char *)text.at, text.count);
    VEC_FREE(text);
    return name;
}

const SyntaxError *Parser_note(Parser *parser, Place place, const char *message) {
    SyntaxError *problem = ARENA_NEW(parser->arena, SyntaxError);
    *problem = (SyntaxError){.place = place, .message = message};
    *parser->problems_end = problem;
    parser->problems_end = &problem->next;
    return problem;
}

void Parser_fail(Parser *parser, const char *wanted) {
    if (parser->failure != NULL)
        return;
    const Token token = parser->tokens.at[parser->at];
    Place place = Token_place(parser->source, token);
    const char *text = parser->source->text + token.begin;
    const uint32_t length = token.end - token.begin;
    const char *message = NULL;
    if (token.kind == TOKEN_BAD) {
        message = Token_complaint(parser->source, token);
    } else if (token.kind == TOKEN_EOF) {
        place.begin = place.end = parser->at > 0 ? parser->tokens.at[parser->at - 1].end : 0;
        message = Arena_printf(parser->arena, "expected %s, but the text ends", wanted);
    } else if (length > LONGEST_QUOTED_TOKEN || memchr(text, '\n', length) != NULL) {
        message = Arena_printf(parser->arena, "expected %s", wanted);
    } else {
        message =
            Arena_printf(parser->arena, "expected %s, found `%.*s`", wanted, (int)length, text);
    }
    parser->failure =
        Parser_note(parser, place, Arena_printf(parser->arena, "syntax error: %s", message));
}

const SyntaxError *Parser_recover(Parser *parser, uint32_t first) {
    const SyntaxError *failure = parser->failure;
    parser->failure = NULL;
    parser->at = first + 1 > parser->settled ? first + 1 : parser->settled;
    if (parser->at > parser->end)
        parser->at = parser->end;
    return failure;
}

/* Not inlined, so that its message is not on the stack at every level of nesting. */
__attribute__((noinline)) static void fail_too_deep(Parser *parser) {
    Error reason = {0};
    Limit_explain(LIMIT_NESTING, &reason);
    parser->failure = Parser_note(parser, Parser_place(parser, parser->at),
                                  Arena_printf(parser->arena, "%s", reason.message));
}

void Parser_check_height(Parser *parser, uint32_t height) {
    if (height > Limit_get(LIMIT_NESTING) && parser->failure == NULL && !parser->source->is_shipped)
        fail_too_deep(parser);
}

void Parser_enter(Parser *parser) {
    Parser_check_height(parser, ++parser->depth);
}

void Parser_leave(Parser *parser) {
    parser->depth--;
}
