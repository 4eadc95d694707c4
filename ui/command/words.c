#include "command/words.h"

#include <ctype.h>
#include <string.h>

static const char BLANKS[] = " \t\r\n";

static bool ends_word(char character) {
    return character == '\0' || strchr(BLANKS, character) != NULL;
}

const char *Words_skip_blanks(const char *text) {
    return text + strspn(text, BLANKS);
}

size_t Words_first_length(const char *text) {
    return strcspn(text, BLANKS);
}

const char *Words_after(const char *text, const char *word) {
    const size_t length = strlen(word);
    if (strncmp(text, word, length) != 0 || !ends_word(text[length]))
        return NULL;
    return Words_skip_blanks(text + length);
}

static const char *closing_quote(const char *opening) {
    for (const char *at = opening + 1; *at != '\0'; at++) {
        if (*at == *opening)
            return at;
        if (*opening == '"' && at[0] == '\\' && at[1] != '\0')
            at++;
    }
    return NULL;
}

static void add_quoted(Bytes *word, const char *opening, const char *closing) {
    for (const char *at = opening + 1; at < closing; at++) {
        if (*opening == '"' && at[0] == '\\' && (at[1] == '"' || at[1] == '\\'))
            at++;
        VEC_PUSH(*word, (uint8_t)*at);
    }
}

const char *Words_take(Arena *arena, const char **text) {
    const char *at = *text;
    const char *home = getenv("HOME");
    const bool is_at_home = home != NULL && at[0] == '~' && (at[1] == '/' || ends_word(at[1]));
    Bytes word = {0};
    for (at += is_at_home; !ends_word(*at); at++) {
        const char *closing = *at == '"' || *at == '\'' ? closing_quote(at) : NULL;
        if (closing != NULL) {
            add_quoted(&word, at, closing);
            at = closing;
        } else {
            at += at[0] == '\\' && at[1] != '\0';
            VEC_PUSH(word, (uint8_t)*at);
        }
    }
    VEC_PUSH(word, 0);
    const char *taken = Arena_printf(arena, "%s%s", is_at_home ? home : "", (char *)word.at);
    VEC_FREE(word);
    *text = at;
    return taken;
}

const char *Words_join(Arena *arena, const char *const *words, size_t count) {
    size_t size = 1;
    for (size_t i = 0; i < count; i++)
        size += strlen(words[i]) + 1;
    char *joined = Arena_zeroed(arena, size, 1);
    char *end = joined;
    for (size_t i = 0; i < count; i++)
        end = stpcpy(stpcpy(end, i > 0 ? " " : ""), words[i]);
    return joined;
}

bool Words_read_count(const char *word, uint64_t *count) {
    uint64_t total = 0;
    const char *at = word;
    do {
        at += at > word && (*at == ',' || *at == '_');
        if (!isdigit((unsigned char)*at) || __builtin_mul_overflow(total, 10, &total) ||
            __builtin_add_overflow(total, *at - '0', &total))
            return false;
    } while (*++at != '\0');
    *count = total;
    return true;
}
