/* Readies tokens for the parser, and runs it on a file or on a type. */
#include "syntax/parser.h"

#include "syntax/preprocessor.h"

/* A closer takes the nearest opener of its sort; those in between are left unclosed. */
static uint32_t *pair_brackets(const Tokens *tokens) {
    uint32_t *closers = NEW_ARRAY(uint32_t, tokens->count);
    size_t waiting[BRACKET_COUNT] = {0};
    Indices openers = {0};
    for (uint32_t i = 0; i < tokens->count; i++) {
        const Bracket opened = Token_opens(tokens->at[i].kind);
        const Bracket closed = Token_closes(tokens->at[i].kind);
        if (opened != BRACKET_NONE) {
            VEC_PUSH(openers, i);
            waiting[opened]++;
        }
        while (openers.count > 0 && waiting[closed] > 0) {
            const uint32_t opener = VEC_POP(openers);
            const Bracket sort = Token_opens(tokens->at[opener].kind);
            waiting[sort]--;
            if (sort == closed) {
                closers[opener] = i;
                break;
            }
        }
    }
    VEC_FREE(openers);
    return closers;
}

static bool is_keyword(TokenKind kind) {
    return kind >= TOKEN_KEYWORD && kind <= TOKEN_WITH;
}

static bool is_word(TokenKind kind) {
    return kind == TOKEN_LOWER || kind == TOKEN_UPPER || is_keyword(kind);
}

/* An attribute or an extension may be named by keywords, as in [@@@end]. */
static void demote_keywords(Tokens *tokens) {
    bool awaits_name = false;
    bool follows_name = false;
    for (Token *token = tokens->at; token->kind != TOKEN_EOF; token++) {
        const bool is_name = awaits_name && is_word(token->kind);
        if (is_name && is_keyword(token->kind))
            token->kind = TOKEN_LOWER;
        awaits_name =
            token->kind == TOKEN_ATTRIBUTE || token->kind == TOKEN_EXTENSION ||
            (token->kind == TOKEN_DOT && follows_name) ||
            (token->kind == TOKEN_PERCENT && token > tokens->at && is_keyword(token[-1].kind));
        follows_name = is_name;
    }
}

static bool tells_layout(const Parser *parser, TokenKind previous) {
    const bool is_about_declaration =
        Parser_sees_word(parser, 0, "[@@") || previous == TOKEN_TYPE || previous == TOKEN_AND;
    const uint32_t name = Parser_sees_word(parser, 1, "ocaml") ? 3 : 1;
    return is_about_declaration &&
           (parser->source->is_shipped || Parser_sees_word(parser, name, "unboxed") ||
            Parser_sees_word(parser, 1, "marshalscope"));
}

/* annotation := attribute | "%" word { "." word }, after a keyword
 * Returns its number of tokens, or 0 if none is here. */
static uint32_t annotation_size(const Parser *parser, TokenKind previous) {
    if (Parser_sees(parser, TOKEN_ATTRIBUTE) && parser->closers[parser->at] != 0)
        return tells_layout(parser, previous) ? 0 : Parser_past(parser, 0);
    if (!Parser_sees(parser, TOKEN_PERCENT) || !is_keyword(previous) ||
        !is_word(Parser_peek(parser, 1)))
        return 0;
    uint32_t size = 2;
    while (Parser_peek(parser, size) == TOKEN_DOT && is_word(Parser_peek(parser, size + 1)))
        size += 2;
    return size;
}

static void drop_annotations(Parser *parser) {
    Token *tokens = parser->tokens.at;
    uint32_t kept = 0;
    while (parser->at <= parser->end) {
        const uint32_t size = annotation_size(parser, kept > 0 ? tokens[kept - 1].kind : TOKEN_EOF);
        if (size == 0)
            tokens[kept++] = tokens[parser->at++];
        parser->at += size;
    }
    parser->tokens.count = kept;
}

static void rewind_tokens(Parser *parser) {
    Memory_free(parser->closers);
    parser->closers = pair_brackets(&parser->tokens);
    parser->at = 0;
    parser->end = (uint32_t)parser->tokens.count - 1;
}

/* Lexes, pairs the brackets, and drops the attributes that say nothing of layout. */
static void start(Parser *parser, Names *names, const Source *source) {
    *parser = (Parser){.names = names, .arena = names->arena, .source = source};
    parser->problems_end = &parser->problems;
    Lexer_read(source, &parser->tokens);
    demote_keywords(&parser->tokens);
    rewind_tokens(parser);
    Parser_find_rewriters(parser);
    drop_annotations(parser);
    rewind_tokens(parser);
}

static void finish(Parser *parser) {
    VEC_FREE(parser->tokens);
    Memory_free(parser->closers);
}

FileSyntax Syntax_read_file(Names *names, const Source *source, bool is_signature,
                            const SourceDialect *dialect) {
    Parser parser;
    source = Preprocessor_run(names->arena, source, dialect);
    start(&parser, names, source);
    ModuleSyntax *module = ARENA_NEW(parser.arena, ModuleSyntax);
    module->kind = is_signature ? MODULE_SYNTAX_SIGNATURE : MODULE_SYNTAX_STRUCTURE;
    module->place = (Place){source, 0, 0};
    const NameChain *local_extensions = Parser_local_extensions(&parser);
    module->items = Parser_items(&parser, is_signature);
    const FileSyntax file = {module, parser.problems, parser.tokens.count, local_extensions,
                             parser.needs_preprocessor || source->piece_count > 0};
    finish(&parser);
    return file;
}

const TypeSyntax *Syntax_read_type(Names *names, const Source *source,
                                   const SyntaxError **problem) {
    Parser parser;
    start(&parser, names, source);
    parser.is_type_alone = true;
    const TypeSyntax *type = Parser_type(&parser);
    Parser_accept(&parser, TOKEN_SEMICOLONS);
    if (!Parser_sees(&parser, TOKEN_EOF))
        Parser_fail(&parser, "the end of the type");
    *problem = parser.problems;
    finish(&parser);
    return *problem == NULL ? type : NULL;
}
