/* What the parts of the parser share. After a failure every token reads as TOKEN_EOF, so rules
 * unwind without testing for it, and what they return is thrown away. */
#ifndef SYNTAX_PARSER_H
#define SYNTAX_PARSER_H

#include "syntax/lexer.h"
#include "syntax/syntax.h"

typedef struct Parser {
    Names *names;
    Arena *arena;
    const Source *source;
    Tokens tokens;
    uint32_t *closers; /* for a token that opens a bracket, the one that closes it; else 0 */
    uint32_t at;
    uint32_t end;     /* of the structure being read */
    uint32_t settled; /* recovery never goes back before this */
    uint32_t depth;
    bool is_type_alone;
    bool needs_preprocessor;
    const SyntaxError *failure;
    SyntaxError *problems;
    SyntaxError **problems_end;
} Parser;

TokenKind Parser_peek(const Parser *parser, uint32_t ahead);
bool Parser_sees(const Parser *parser, TokenKind kind);
bool Parser_sees_word(const Parser *parser, uint32_t ahead, const char *word);
bool Parser_accept(Parser *parser, TokenKind kind);
/* `wanted` completes "expected ...". */
void Parser_expect(Parser *parser, TokenKind kind, const char *wanted);
const Name *Parser_name(Parser *parser, TokenKind kind, const char *wanted);
/* A name, capitalised or not. */
const Name *Parser_word(Parser *parser, const char *wanted);

/* How far ahead the token after this one is, counting a bracket and its content as one. */
uint32_t Parser_past(const Parser *parser, uint32_t ahead);
void Parser_skip(Parser *parser);

/* From token `first` to the last one read: its place, and its text on one line. */
Place Parser_place(const Parser *parser, uint32_t first);
const Name *Parser_text(Parser *parser, uint32_t first);

void Parser_fail(Parser *parser, const char *wanted);
/* Records a problem that reading goes on from. */
const SyntaxError *Parser_note(Parser *parser, Place place, const char *message);
/* Ends a failure, and goes back to just after token `first`. */
const SyntaxError *Parser_recover(Parser *parser, uint32_t first);

/* These hold nesting to its limit: the parser's own, and that of the trees which loops build. */
void Parser_enter(Parser *parser);
void Parser_leave(Parser *parser);
void Parser_check_height(Parser *parser, uint32_t height);

/* parse_type.c */
TypeSyntax *Parser_new_type(Parser *parser, TypeSyntaxKind kind);
void Parser_add_part(Parser *parser, TypeSyntax *whole, TypeSyntax *part);
TypeSyntax *Parser_type(Parser *parser);
TypeSyntax *Parser_applied_type(Parser *parser);
TypeSyntax *Parser_variable(Parser *parser);
void Parser_skip_quantifier(Parser *parser);

/* parse_decl.c */
DeclSyntax *Parser_declaration(Parser *parser, uint32_t first);
DeclSyntax *Parser_type_equation(Parser *parser);
DeclSyntax *Parser_exception(Parser *parser);
DeclSyntax *Parser_class_head(Parser *parser, uint32_t first);
bool Parser_sees_bare_declaration(const Parser *parser);

/* parse_module.c */
bool Parser_sees_qualifier(const Parser *parser, uint32_t ahead);
const ModuleSyntax *Parser_qualifier(Parser *parser);
const ModuleSyntax *Parser_module(Parser *parser);
const ModuleSyntax *Parser_module_type(Parser *parser);
const ModuleSyntax *Parser_module_binding(Parser *parser, bool is_signature);
const ModuleSyntax *Parser_unreadable_module(Parser *parser, const SyntaxError *problem);

/* rewriters.c */
void Parser_find_rewriters(Parser *parser);

/* local_extensions.c */
const NameChain *Parser_local_extensions(Parser *parser);

/* parse_item.c */
ItemSyntax *Parser_items(Parser *parser, bool is_signature);

#endif
