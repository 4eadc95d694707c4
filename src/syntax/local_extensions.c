/* The exceptions and extension constructors that are declared where no module has a path: after
 * `let`, or in a structure that is local, included, opened, packed or a functor's argument. They
 * are found among the tokens, since expressions are not parsed. */
#include "syntax/parser.h"

static TokenKind kind_before(const Parser *parser) {
    return parser->at > 0 ? parser->tokens.at[parser->at - 1].kind : TOKEN_EOF;
}

static bool sees_declared_name(const Parser *parser, bool is_extending) {
    const TokenKind before = kind_before(parser);
    if (!Parser_sees(parser, TOKEN_UPPER))
        return false;
    if (before != TOKEN_EXCEPTION)
        return is_extending &&
               (before == TOKEN_PLUS_EQUAL || before == TOKEN_PRIVATE || before == TOKEN_BAR);
    const TokenKind first = parser->at > 1 ? parser->tokens.at[parser->at - 2].kind : TOKEN_EOF;
    return first != TOKEN_BAR && first != TOKEN_WITH && first != TOKEN_FUNCTION;
}

const NameChain *Parser_local_extensions(Parser *parser) {
    NameChain *names = NULL;
    uint32_t local_until = 0;
    bool awaits_local_structure = false;
    bool is_extending = false;
    for (parser->at = 0; parser->at < parser->end; parser->at++) {
        const TokenKind kind = Parser_peek(parser, 0);
        const TokenKind before = kind_before(parser);
        uint32_t until = 0;
        if (kind == TOKEN_EXCEPTION && before == TOKEN_LET) {
            until = parser->at + 2;
        } else if (kind == TOKEN_STRUCT) {
            if (awaits_local_structure || before != TOKEN_EQUAL)
                until = parser->at + Parser_past(parser, 0);
            awaits_local_structure = false;
        } else if (kind == TOKEN_MODULE || kind == TOKEN_IN) {
            awaits_local_structure = before == TOKEN_LET;
        } else if (kind == TOKEN_PLUS_EQUAL || kind == TOKEN_LET || kind == TOKEN_TYPE) {
            is_extending = kind == TOKEN_PLUS_EQUAL;
        } else if (parser->at < local_until && sees_declared_name(parser, is_extending)) {
            const NameChain link = {Parser_word(parser, "a name"), names};
            names = Arena_copy(parser->arena, &link, 1, sizeof link);
            parser->at--;
        }
        local_until = until > local_until ? until : local_until;
    }
    parser->at = 0;
    return names;
}
