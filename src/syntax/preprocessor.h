/* What the parts of our stand-in for cppo and ppx_optcomp share. */
#ifndef SYNTAX_PREPROCESSOR_H
#define SYNTAX_PREPROCESSOR_H

#include "syntax/lexer.h"
#include "syntax/syntax.h"

/* The tokens from `at` up to `end`. */
typedef struct TokenRange {
    const Source *source;
    const Token *at;
    const Token *end;
} TokenRange;

typedef struct Macro {
    bool is_defined;
    bool is_textual; /* cppo's; those of ppx_optcomp count only in tests */
    bool is_busy;
    TokenRange parameters; /* with their commas */
    TokenRange body;
} Macro;

typedef struct Preprocessor {
    Arena *arena;
    const Source *file;
    const SourceDialect *dialect;
    Dictionary macros;
    Bytes text;
    VEC(SourcePiece) pieces;
    uint64_t steps;
    bool has_changed;
} Preprocessor;

/* preprocess.c */
/* The text that the compiler would be given; `source` itself if it has no directive. */
const Source *Preprocessor_run(Arena *arena, const Source *source, const SourceDialect *dialect);

/* macro.c */
/* `words` follow #define or #undef. */
void Macro_define(Preprocessor *preprocessor, TokenRange words, bool is_defined, bool is_textual);
/* Named by the first token. NULL if no directive has mentioned it. */
Macro *Macro_find(const Preprocessor *preprocessor, TokenRange words);
/* If `words` begin with a use of a macro: appends its text, and steps past the use. */
bool Macro_expand(Preprocessor *preprocessor, TokenRange *words);
/* Counts a step, and tells whether macros and includes have made too much text. */
bool Preprocessor_is_spent(Preprocessor *preprocessor);
void Preprocessor_add_text(Preprocessor *preprocessor, Place text);

/* condition.c */
typedef struct Decision {
    bool holds;
    bool is_guess;
    Release assumed; /* the release that the guess is right for, if that is all that it needs */
} Decision;

/* `directive` is "if", "elif", "ifdef" or "ifndef". What cannot be decided holds. */
Decision Condition_decide(const Preprocessor *preprocessor, const char *directive,
                          TokenRange words);

#endif
