/* Follows the directives of cppo and ppx_optcomp, for a file that the build has not compiled. */
#include "syntax/preprocessor.h"

#include "base/file_name.h"

#include <string.h>

enum {
    DEEPEST_INCLUDE = 32
};

/* An #if whose #endif has not come yet. */
typedef struct Conditional {
    bool is_active;
    bool is_settled; /* a branch has been taken, or none can be */
    bool is_past_first;
    Decision doubt; /* the last guess among its tests */
} Conditional;

/* One file, which may be included in another. */
typedef struct Pass {
    Preprocessor *preprocessor;
    const Source *source;
    uint32_t depth;
    uint32_t done; /* the text before this is copied or left out */
    const char *outer_guess;
    VEC(Conditional) conditionals;
} Pass;

static bool is_active(const Pass *pass) {
    return pass->conditionals.count == 0 || VEC_LAST(pass->conditionals).is_active;
}

static const char *describe_guess(Arena *arena, Decision guess, bool is_first_taken) {
    const char *branch = is_first_taken ? "the first branch" : "a later branch";
    if (guess.assumed == RELEASE_UNNAMED)
        return Arena_printf(arena, "the preprocessor; %s of its test is assumed", branch);
    return Arena_printf(arena,
                        "the release of OCaml; %s is assumed, as for %s (choose with --ocaml)",
                        branch, Release_name(guess.assumed).text);
}

static const char *current_guess(const Pass *pass) {
    for (size_t i = pass->conditionals.count; i-- > 0;) {
        const Conditional *at = &pass->conditionals.at[i];
        if (at->doubt.is_guess)
            return describe_guess(pass->preprocessor->arena, at->doubt,
                                  at->is_past_first ? at->is_settled && !at->is_active
                                                    : at->is_active);
    }
    return pass->outer_guess;
}

static void begin_piece(Pass *pass, uint32_t end, const char *guess) {
    Preprocessor *preprocessor = pass->preprocessor;
    VEC_PUSH(
        preprocessor->pieces,
        (SourcePiece){(uint32_t)preprocessor->text.count, {pass->source, pass->done, end}, guess});
}

/* The lines stay, so that a file with no #include keeps its numbering. */
static void leave_out(Pass *pass, uint32_t end, const char *guess) {
    begin_piece(pass, pass->done, guess);
    for (; pass->done < end; pass->done++)
        if (pass->source->text[pass->done] == '\n')
            VEC_PUSH(pass->preprocessor->text, '\n');
    VEC_PUSH(pass->preprocessor->text, ' ');
    pass->preprocessor->has_changed = true;
}

static void copy(Pass *pass, uint32_t end, const char *guess) {
    begin_piece(pass, end, guess);
    Preprocessor_add_text(pass->preprocessor, (Place){pass->source, pass->done, end});
    pass->done = end;
}

static bool begins_item(const char *text) {
    static const char *const starts[] = {"type", "let",      "module",    "val", "open",
                                         "#",    "external", "exception", "[%%", "include"};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (strncmp(text, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

/* A guess does not touch the declaration before it, unless the branch goes on with that one. */
static void advance(Pass *pass, uint32_t end) {
    const char *text = pass->source->text;
    const uint32_t first = pass->done + (uint32_t)strspn(text + pass->done, " \t\n");
    if (!is_active(pass)) {
        leave_out(pass, end, begins_item(text + first) ? NULL : current_guess(pass));
        return;
    }
    copy(pass, first < end ? first : end, NULL);
    if (first < end)
        copy(pass, end, current_guess(pass));
}

static TokenRange tokens_of(Arena *arena, const Source *source) {
    Tokens tokens = {0};
    Lexer_read_with_directives(source, &tokens);
    const Token *kept = Arena_copy(arena, tokens.at, tokens.count, sizeof *kept);
    const TokenRange range = {source, kept, kept + tokens.count - 1};
    VEC_FREE(tokens);
    return range;
}

static TokenRange words_of_line(Pass *pass, Token line) {
    Arena *arena = pass->preprocessor->arena;
    const size_t length = line.end - line.begin - 1;
    char *text = Arena_substring(arena, pass->source->text + line.begin + 1, length);
    for (char *at = text; (at = strstr(at, "\\\n")) != NULL;)
        *at = ' ';
    const Source source = {.path = pass->source->path, .text = text, .length = length};
    return tokens_of(arena, Arena_copy(arena, &source, 1, sizeof source));
}

static void enter_branch(Pass *pass, const char *directive, TokenRange test) {
    Conditional *conditional = &VEC_LAST(pass->conditionals);
    Decision decision = {.holds = !conditional->is_settled};
    if (!conditional->is_settled && strcmp(directive, "else") != 0)
        decision = Condition_decide(pass->preprocessor, directive, test);
    conditional->is_active = decision.holds;
    conditional->is_settled |= decision.holds;
    if (decision.is_guess)
        conditional->doubt = decision;
}

static void run_pass(Pass *pass);

static bool include(Pass *pass, TokenRange words) {
    Preprocessor *preprocessor = pass->preprocessor;
    if (words.at == words.end || words.at->kind != TOKEN_STRING || pass->depth > DEEPEST_INCLUDE ||
        Preprocessor_is_spent(preprocessor))
        return false;
    const char *name =
        Arena_substring(preprocessor->arena, words.source->text + words.at->begin + 1,
                        words.at->end - words.at->begin - 2);
    const char *path = FileName_join(
        preprocessor->arena, FileName_folder(preprocessor->arena, pass->source->path), name);
    Pass inner = {preprocessor, .depth = pass->depth + 1, .outer_guess = current_guess(pass)};
    inner.source = Source_read_optional(preprocessor->arena, path);
    if (inner.source == NULL)
        return false;
    preprocessor->steps += inner.source->length / 4 + 100;
    run_pass(&inner);
    VEC_PUSH(preprocessor->text, '\n');
    return true;
}

/* `words` begin with the directive's name. False for one that is none of our business. */
static bool obey(Pass *pass, TokenRange words, uint32_t begin, uint32_t end, bool is_cppo) {
    static const char *const names[] = {"if",    "ifdef", "ifndef", "elif",  "else",
                                        "endif", "end",   "define", "undef", "include"};
    const char *name = NULL;
    for (size_t i = 0; i < COUNT_OF(names) && words.at < words.end; i++)
        if (Token_is(words.source, *words.at, names[i]))
            name = names[i];
    if (name == NULL || (!is_cppo && strcmp(name, "include") == 0))
        return false;
    words.at++;
    advance(pass, begin);
    const bool was_active = is_active(pass);
    if (strncmp(name, "if", 2) == 0) {
        VEC_PUSH(pass->conditionals, (Conditional){.is_settled = !was_active});
        enter_branch(pass, name, words);
    } else if (name[0] == 'e' && pass->conditionals.count > 0) {
        VEC_LAST(pass->conditionals).is_past_first = true;
        if (strncmp(name, "end", 3) == 0)
            pass->conditionals.count--;
        else
            enter_branch(pass, name, words);
    } else if (was_active && strcmp(name, "include") == 0) {
        if (!include(pass, words))
            copy(pass, end, NULL); /* The parser tells what is lost. */
    } else if (was_active && name[0] != 'e') {
        Macro_define(pass->preprocessor, words, strcmp(name, "define") == 0, is_cppo);
    }
    leave_out(pass, end, NULL);
    return true;
}

static TokenRange bracket_content(TokenRange words) {
    TokenRange content = {words.source, words.at + 1, words.at + 1};
    while (content.end < words.end && content.end->kind != TOKEN_RIGHT_BRACKET &&
           content.end->kind != TOKEN_EXTENSION && content.end->kind != TOKEN_ATTRIBUTE)
        content.end++;
    return content;
}

/* constructor "[@if" test "]", which ppx_optcomp removes unless the test holds */
static void obey_attribute(Pass *pass, const Token *first, TokenRange test) {
    const Token *start = test.at - 1;
    while (start > first && start->begin > pass->done && start->kind != TOKEN_BAR &&
           start[-1].kind != TOKEN_EQUAL)
        start--;
    advance(pass, start->begin > pass->done ? start->begin : pass->done);
    test.at++;
    VEC_PUSH(pass->conditionals, (Conditional){0});
    enter_branch(pass, "if", test);
    advance(pass, test.end->end);
    pass->conditionals.count--;
    pass->preprocessor->has_changed = true;
}

static void expand_macro(Pass *pass, TokenRange *words) {
    advance(pass, words->at->begin);
    begin_piece(pass, pass->done, current_guess(pass));
    if (Macro_expand(pass->preprocessor, words))
        leave_out(pass, words->at[-1].end, NULL);
    else
        words->at++;
}

static void run_pass(Pass *pass) {
    const TokenRange all = tokens_of(pass->preprocessor->arena, pass->source);
    for (TokenRange words = all; words.at < words.end;) {
        const Token token = *words.at;
        if (token.kind == TOKEN_DIRECTIVE) {
            obey(pass, words_of_line(pass, token), token.begin, token.end, true);
        } else if (Token_is(pass->source, token, "[%%")) {
            const TokenRange content = bracket_content(words);
            if (obey(pass, content, token.begin, content.end->end, false))
                words.at = content.end;
        } else if (is_active(pass) && Token_is(pass->source, token, "[@") &&
                   Token_is(pass->source, words.at[1], "if")) {
            const TokenRange content = bracket_content(words);
            obey_attribute(pass, all.at, content);
            words.at = content.end;
        } else if (is_active(pass) && Macro_find(pass->preprocessor, words) != NULL) {
            expand_macro(pass, &words);
            continue;
        }
        words.at += words.at < words.end;
    }
    advance(pass, (uint32_t)pass->source->length);
    VEC_FREE(pass->conditionals);
}

static bool may_have_directives(const char *text) {
    return text[0] == '#' || strstr(text, "\n#") != NULL || strstr(text, "[%%") != NULL ||
           strstr(text, "[@if") != NULL;
}

const Source *Preprocessor_run(Arena *arena, const Source *source, const SourceDialect *dialect) {
    if (!may_have_directives(source->text))
        return source;
    Preprocessor preprocessor = {.arena = arena, .file = source, .dialect = dialect};
    VEC_RESERVE(preprocessor.text, source->length);
    run_pass(&(Pass){&preprocessor, .source = source});
    if (preprocessor.has_changed) {
        const Source result = {
            .path = source->path,
            .text = Arena_substring(arena, (char *)preprocessor.text.at, preprocessor.text.count),
            .length = preprocessor.text.count,
            .pieces = Arena_copy(arena, preprocessor.pieces.at, preprocessor.pieces.count,
                                 sizeof(SourcePiece)),
            .piece_count = preprocessor.pieces.count};
        source = Arena_copy(arena, &result, 1, sizeof result);
    }
    Dictionary_free(&preprocessor.macros);
    VEC_FREE(preprocessor.text);
    VEC_FREE(preprocessor.pieces);
    return source;
}
