/* The last search: its pattern, and where its matches are, which is found out between keys. */
#ifndef UI_SCREEN_SEARCH_H
#define UI_SCREEN_SEARCH_H

#include "search/find.h"

#include <regex.h>

/* Zeroed, nothing has been searched for. It must not be moved. */
typedef struct Search {
    char *pattern; /* or NULL */
    Query query;
    regex_t expression; /* if the query has `matches` */
    VEC(char) subject;  /* a copy, since regexec needs a NUL */

    bool wants_count;
    Finder *counter;
    VEC(uint64_t) positions; /* of the matches met so far, in order */
} Search;

void Search_free(Search *search);
/* A pattern is what `find` takes; but one with a special character is a regular expression, if it
 * can be read as one. On an error, nothing is left to search for. */
bool Search_set(Search *search, const char *pattern, Error *error);
/* Whether a line of text matches. */
bool Search_matches_line(Search *search, const char *bytes, size_t length);

/* Find_nearest. With `yields`, it gives up as soon as a key is pressed. */
FindResult Search_find(Search *search, const View *view, Path *path, bool is_backward, bool yields);

/* For when the value, or the way in which it is seen, has changed. */
void Search_forget_matches(Search *search);
static inline bool Search_is_counting(const Search *search) {
    return search->wants_count;
}
/* Goes on counting until a key is pressed. */
void Search_count(Search *search, const View *view);
/* "3 of 17", if the item at that position is a match. */
void Search_print_rank(Text *out, const Search *search, uint64_t position);

#endif
