/* The tokens of OCaml, and the symbols of the paper. Any bytes can be read. */
#ifndef SYNTAX_LEXER_H
#define SYNTAX_LEXER_H

#include "syntax/source.h"

typedef enum TokenKind {
    TOKEN_EOF,
    TOKEN_BAD,      /* see Token_complaint */
    TOKEN_LOWER,    /* a name; also `fix`, `forall`, `effect`, and \#raw without its prefix */
    TOKEN_UPPER,    /* a capitalised name */
    TOKEN_VARIABLE, /* 'a or α: see Token_variable_name */
    TOKEN_INTEGER,  /* no sign; with any suffix: 12L, 0xFFn */
    TOKEN_FLOAT,
    TOKEN_CHAR,
    TOKEN_STRING,   /* "..." or {id|...|id} */
    TOKEN_QUOTED,   /* {%extension|...|} */
    TOKEN_OPERATOR, /* one that is not named below */
    TOKEN_KEYWORD,  /* likewise */

    TOKEN_AND,
    TOKEN_AS,
    TOKEN_BEGIN,
    TOKEN_CLASS,
    TOKEN_CONSTRAINT,
    TOKEN_END,
    TOKEN_EXCEPTION,
    TOKEN_EXTERNAL,
    TOKEN_FALSE,
    TOKEN_FUNCTION,
    TOKEN_FUNCTOR,
    TOKEN_IN,
    TOKEN_INCLUDE,
    TOKEN_LAZY,
    TOKEN_LET,
    TOKEN_MODULE,
    TOKEN_MUTABLE,
    TOKEN_NONREC,
    TOKEN_OBJECT,
    TOKEN_OF,
    TOKEN_OPEN,
    TOKEN_PRIVATE,
    TOKEN_REC,
    TOKEN_SIG,
    TOKEN_STRUCT,
    TOKEN_TRUE,
    TOKEN_TYPE,
    TOKEN_VAL,
    TOKEN_VIRTUAL,
    TOKEN_WITH,

    TOKEN_LEFT_PAREN,
    TOKEN_RIGHT_PAREN,
    TOKEN_LEFT_BRACKET,
    TOKEN_RIGHT_BRACKET,
    TOKEN_LEFT_BRACE,
    TOKEN_RIGHT_BRACE,
    TOKEN_LEFT_ARRAY,  /* [| */
    TOKEN_RIGHT_ARRAY, /* |] */
    TOKEN_LEFT_QUOTE,  /* « or << */
    TOKEN_RIGHT_QUOTE, /* » or >> */
    TOKEN_AT_MOST,     /* [< */
    TOKEN_AT_LEAST,    /* [> */
    TOKEN_ATTRIBUTE,   /* [@ [@@ [@@@ */
    TOKEN_EXTENSION,   /* [% [%% */
    TOKEN_AMPERSAND,
    TOKEN_ARROW, /* -> or → */
    TOKEN_BACKQUOTE,
    TOKEN_BANG,
    TOKEN_BAR,
    TOKEN_COLON,
    TOKEN_COLON_EQUAL,
    TOKEN_COMMA,
    TOKEN_CONS, /* :: */
    TOKEN_DOT,
    TOKEN_DOT_DOT,
    TOKEN_EQUAL,
    TOKEN_GREATER,
    TOKEN_HASH,
    TOKEN_LESS,
    TOKEN_MINUS,
    TOKEN_PERCENT,
    TOKEN_PLUS,
    TOKEN_PLUS_EQUAL,
    TOKEN_QUESTION,
    TOKEN_SEMICOLON,
    TOKEN_SEMICOLONS, /* ;; */
    TOKEN_STAR,       /* * or × */
    TOKEN_UNDERSCORE,
    TOKEN_TOP,       /* ⊤ */
    TOKEN_BOTTOM,    /* ⊥ */
    TOKEN_FORALL,    /* ∀ */
    TOKEN_DIRECTIVE, /* a whole line, for cppo or the toplevel, or a line number */
} TokenKind;

typedef struct Token {
    TokenKind kind;
    uint32_t begin;
    uint32_t end;
} Token;

typedef VEC(Token) Tokens;

/* Appends the tokens, the last being TOKEN_EOF. Comments leave none, and neither do directives,
 * but for an #include that was not followed. */
void Lexer_read(const Source *source, Tokens *tokens);
void Lexer_read_with_directives(const Source *source, Tokens *tokens);
/* The first token at or after an offset. */
Token Lexer_token_from(const Source *source, uint32_t offset);

static inline Place Token_place(const Source *source, Token token) {
    return (Place){source, token.begin, token.end};
}

bool Token_is(const Source *source, Token token, const char *text);

/* What is wrong with a TOKEN_BAD: "this string is never closed". */
const char *Token_complaint(const Source *source, Token token);

/* A TOKEN_VARIABLE without its quote. */
Place Token_variable_name(const Source *source, Token token);

/* Appends the bytes that a TOKEN_STRING or TOKEN_CHAR stands for. Fails on a bad escape. */
bool Token_decode(const Source *source, Token token, Bytes *bytes, Error *error);
/* The same for what follows one backslash. Returns its length, or 0 if it is no escape. */
uint32_t Token_decode_escape(const char *escape, Bytes *bytes);

typedef struct Number {
    double real;
    /* The rest are for a TOKEN_INTEGER. */
    uint64_t magnitude;
    bool is_too_large; /* for `magnitude` */
    uint32_t base;
    char suffix; /* l, L, n or 0 */
} Number;

/* False unless it is a well-formed TOKEN_INTEGER or TOKEN_FLOAT. */
bool Token_read_number(const Source *source, Token token, Number *number);

typedef enum Bracket {
    BRACKET_NONE,
    BRACKET_ROUND,
    BRACKET_SQUARE,
    BRACKET_CURLY,
    BRACKET_WORD,
    BRACKET_COUNT
} Bracket;

Bracket Token_opens(TokenKind kind);
Bracket Token_closes(TokenKind kind);
/* 1 for a token that opens any bracket, and -1 for one that closes it. */
int Token_nesting(TokenKind kind);

#endif
