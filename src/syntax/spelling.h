/* The lexer's tables: which token a word, a symbol or a character is. */
#ifndef SYNTAX_SPELLING_H
#define SYNTAX_SPELLING_H

#include "syntax/lexer.h"

typedef enum Directive {
    DIRECTIVE_NONE,
    DIRECTIVE_INCLUDE,
    DIRECTIVE_OTHER,
} Directive;

/* A keyword, or else TOKEN_LOWER. */
TokenKind Spelling_of_word(const char *word, size_t length);

/* The ASCII symbol that begins `text`. Its size is at least 1. */
TokenKind Spelling_of_symbol(const char *text, size_t *size);

/* The token that a character beyond ASCII is, or begins. */
TokenKind Spelling_of_character(uint32_t character);

/* What a line that begins with # is to cppo, to the toplevel, or as a line number. */
Directive Spelling_of_directive(const char *line);

#endif
