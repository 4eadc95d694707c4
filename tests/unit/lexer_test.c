#include "test.h"

#include "syntax/lexer.h"

#include <string.h>

#define ASSERT_DECODES(bytes, wanted) assert_decodes(bytes, sizeof(bytes) - 1, wanted)

static void assert_decodes(const char *bytes, size_t length, const char *wanted) {
    Arena arena = {0};
    ASSERT_TEXT(Source_from_bytes(&arena, "a.ml", bytes, length)->text, wanted);
    Arena_free(&arena);
}

TEST(lexer, reads_any_encoding) {
    ASSERT_DECODES("\xEF\xBB\xBFx\r\n\xC3\xA9\r", "x\né\n");
    ASSERT_DECODES("x\xE9", "xé");
    ASSERT_DECODES("\xFF\xFEx\0\r\0\n\0\xE9\0", "x\né");
    ASSERT_DECODES("\0x\xD8\x3D\xDC\x2B", "x\xF0\x9F\x90\xAB");
    ASSERT_DECODES("\xFF\xFE\0\0x\0\0\0", "x");
}

/* Tokens are parted by a space; a literal shows as the bytes that it stands for. */
static void assert_tokens(const char *text, const char *wanted) {
    Arena arena = {0};
    const Source *source = Source_from_bytes(&arena, "a.ml", text, strlen(text));
    Tokens tokens = {0};
    Lexer_read(source, &tokens);
    Bytes shown = {0};
    Error error;
    for (const Token *token = tokens.at; token->kind != TOKEN_EOF; token++) {
        const bool is_literal = token->kind == TOKEN_STRING || token->kind == TOKEN_CHAR;
        if (token->kind == TOKEN_BAD ||
            (is_literal && !Token_decode(source, *token, &shown, &error)))
            VEC_PUSH(shown, '?');
        else if (!is_literal)
            for (uint32_t i = token->begin; i < token->end; i++)
                VEC_PUSH(shown, (uint8_t)source->text[i]);
        VEC_PUSH(shown, ' ');
    }
    VEC_PUSH(shown, 0);
    ASSERT_TEXT((const char *)shown.at, wanted);
    VEC_FREE(shown);
    VEC_FREE(tokens);
    Arena_free(&arena);
}

TEST(lexer, parts_tokens) {
    assert_tokens("'a'list 'a list x' 1e-3 0x1p+2 1_0L-1.",
                  "a list 'a list x' 1e-3 0x1p+2 1_0L - 1. ");
    assert_tokens("∀α.«List(α×β₁)» [<<int>>]", "∀ α . « List ( α × β₁ ) » [ << int >> ] ");
    assert_tokens("a(*(*\"*)\"*)*)b \\#end", "a b end ");
    assert_tokens("a\n# 1 \"x.ml\"\nb\n#require \\\n c\nd #e", "a b d # e ");
}

TEST(lexer, decodes_literals) {
    assert_tokens("\"\\065\\x42\\o103\\u{e9}\\\n   \\\"\" '\\n' {id|\\n|}|id}", "ABCé\" \n \\n|} ");
    assert_tokens("\"\\256\" \"\\q\" \"open", "? ? ? ");
}
