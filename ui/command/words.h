/* The words and numbers of a command line. */
#ifndef UI_COMMAND_WORDS_H
#define UI_COMMAND_WORDS_H

#include "base/memory.h"

typedef VEC(const char *) Words;

const char *Words_skip_blanks(const char *text);
/* Of the run of characters up to the first blank. */
size_t Words_first_length(const char *text);
/* What follows `word` and its blanks, if `text` starts with that whole word; else NULL. */
const char *Words_after(const char *text, const char *word);

/* Reads one word as a shell would, with quotes, backslashes and ~, and moves *text past it. A quote
 * that is never closed stands for itself. */
const char *Words_take(Arena *arena, const char **text);
const char *Words_join(Arena *arena, const char *const *words, size_t count);

/* Decimal, with commas or underscores allowed between digits, as in 411,824. */
bool Words_read_count(const char *word, uint64_t *count);

#endif
