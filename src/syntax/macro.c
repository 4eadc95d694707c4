/* cppo's macros. */
#include "syntax/preprocessor.h"

enum {
    DEEPEST_MACRO = 100,
    MOST_STEPS = 2000000,
    LONGEST_TEXT = 64 << 20
};

/* The arguments of the macro whose body is being expanded, with their commas. */
typedef struct MacroCall {
    const Macro *macro;
    TokenRange arguments;
    const struct MacroCall *caller;
} MacroCall;

bool Preprocessor_is_spent(Preprocessor *preprocessor) {
    return ++preprocessor->steps > MOST_STEPS || preprocessor->text.count > LONGEST_TEXT;
}

void Preprocessor_add_text(Preprocessor *preprocessor, Place text) {
    for (uint32_t at = text.begin; at < text.end; at++)
        VEC_PUSH(preprocessor->text, (uint8_t)text.source->text[at]);
}

/* The next `closer` outside all parentheses, or the end. */
static const Token *next_outer(TokenRange range, TokenKind closer) {
    for (size_t depth = 0; range.at < range.end; range.at++) {
        if (depth == 0 && range.at->kind == closer)
            break;
        depth += range.at->kind == TOKEN_LEFT_PAREN;
        depth -= range.at->kind == TOKEN_RIGHT_PAREN && depth > 0;
    }
    return range.at;
}

/* Steps past the parenthesis that `words` begin with, and returns its content. */
static TokenRange take_parenthesis(TokenRange *words) {
    TokenRange inside = {words->source, words->at + 1, words->end};
    inside.end = next_outer(inside, TOKEN_RIGHT_PAREN);
    words->at = inside.end + (inside.end < words->end);
    return inside;
}

static bool sees_parenthesis(TokenRange words) {
    return words.at < words.end && words.at->kind == TOKEN_LEFT_PAREN;
}

/* definition := name [ "(" names ")" ] { token }, with no blank before the parenthesis */
void Macro_define(Preprocessor *preprocessor, TokenRange words, bool is_defined, bool is_textual) {
    if (words.at == words.end)
        return;
    const Token name = *words.at++;
    Macro *macro = ARENA_NEW(preprocessor->arena, Macro);
    *macro = (Macro){.is_defined = is_defined, .is_textual = is_textual};
    if (sees_parenthesis(words) && words.at->begin == name.end)
        macro->parameters = take_parenthesis(&words);
    macro->body = words;
    Dictionary_put(&preprocessor->macros, words.source->text + name.begin, name.end - name.begin,
                   macro);
}

Macro *Macro_find(const Preprocessor *preprocessor, TokenRange words) {
    if (words.at == words.end)
        return NULL;
    return Dictionary_get(&preprocessor->macros, words.source->text + words.at->begin,
                          words.at->end - words.at->begin);
}

/* False if the first of `words` names no parameter of the call. */
static bool find_argument(const MacroCall *call, TokenRange words, TokenRange *argument) {
    const TokenRange names = call->macro->parameters;
    *argument = call->arguments;
    for (const Token *name = names.at; name != names.end; name++) {
        const Token *comma = next_outer(*argument, TOKEN_COMMA);
        if (name->kind == TOKEN_COMMA) {
            argument->at = comma + (comma < argument->end);
        } else if (Place_has_same_text(Token_place(names.source, *name),
                                       Token_place(words.source, *words.at))) {
            argument->end = comma;
            return true;
        }
    }
    return false;
}

static bool expand_use(Preprocessor *preprocessor, TokenRange *words, const MacroCall *call,
                       uint32_t depth);

static void expand_all(Preprocessor *preprocessor, TokenRange words, const MacroCall *call,
                       uint32_t depth) {
    while (words.at < words.end && !Preprocessor_is_spent(preprocessor)) {
        const bool is_spaced = words.at + 1 == words.end || words.at[1].begin > words.at->end;
        TokenRange argument;
        if (call != NULL && find_argument(call, words, &argument)) {
            expand_all(preprocessor, argument, call->caller, depth + 1);
            words.at++;
        } else if (!expand_use(preprocessor, &words, call, depth)) {
            Preprocessor_add_text(preprocessor, Token_place(words.source, *words.at++));
            if (is_spaced)
                VEC_PUSH(preprocessor->text, ' ');
        }
    }
}

static bool expand_use(Preprocessor *preprocessor, TokenRange *words, const MacroCall *call,
                       uint32_t depth) {
    Macro *macro = Macro_find(preprocessor, *words);
    if (macro == NULL || !macro->is_defined || !macro->is_textual || macro->is_busy ||
        depth > DEEPEST_MACRO)
        return false;
    MacroCall inner = {.macro = macro, .caller = call};
    words->at++;
    if (macro->parameters.source != NULL && sees_parenthesis(*words))
        inner.arguments = take_parenthesis(words);
    macro->is_busy = inner.arguments.source == NULL; /* F(F(x)) is no cycle. */
    expand_all(preprocessor, macro->body, macro->is_busy ? NULL : &inner, depth + 1);
    macro->is_busy = false;
    return true;
}

bool Macro_expand(Preprocessor *preprocessor, TokenRange *words) {
    return expand_use(preprocessor, words, NULL, 0);
}
