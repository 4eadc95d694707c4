#include "screen/search.h"

#include "base/work.h"
#include "screen/console.h"

void Search_forget_matches(Search *search) {
    if (search->counter != NULL)
        Finder_close(search->counter);
    search->counter = NULL;
    search->wants_count = false;
    VEC_FREE(search->positions);
}

void Search_free(Search *search) {
    Search_forget_matches(search);
    if (search->query.matches != NULL)
        regfree(&search->expression);
    Query_free(&search->query);
    Memory_free(search->pattern);
    VEC_FREE(search->subject);
    *search = (Search){0};
}

/* An OCaml string may hold NULs: each stretch between them is tried. */
static bool matches_expression(void *context, const char *bytes, size_t length) {
    Search *search = context;
    search->subject.count = 0;
    VEC_APPEND(search->subject, bytes, length);
    VEC_PUSH(search->subject, '\0');
    for (size_t begin = 0, end = 0; begin <= length; begin = end + 1) {
        end = begin + strlen(search->subject.at + begin);
        const int flags = (begin > 0 ? REG_NOTBOL : 0) | (end < length ? REG_NOTEOL : 0);
        if (regexec(&search->expression, search->subject.at + begin, 0, NULL, flags) == 0)
            return true;
    }
    return false;
}

bool Search_set(Search *search, const char *pattern, Error *error) {
    Search_free(search);
    if (!Query_parse(&search->query, pattern, error))
        return false;
    search->pattern = Memory_string(pattern);
    /* A dot alone before a name still means a field. */
    const bool is_special =
        search->query.in_fields && strpbrk(pattern + (pattern[0] == '.'), ".*+?|^$[({\\") != NULL;
    const int flags = REG_EXTENDED | REG_NOSUB | (search->query.ignores_case ? REG_ICASE : 0);
    if (is_special && regcomp(&search->expression, pattern, flags) == 0) {
        search->query.matches = matches_expression;
        search->query.context = search;
    }
    return true;
}

bool Search_matches_line(Search *search, const char *bytes, size_t length) {
    const size_t wanted = strlen(search->pattern);
    for (size_t at = 0; at + wanted <= length; at++)
        if (memcmp(bytes + at, search->pattern, wanted) == 0)
            return true;
    return search->query.matches != NULL && matches_expression(search, bytes, length);
}

static bool has_no_key(void *context, const char *activity, uint64_t done, uint64_t total) {
    (void)context, (void)activity, (void)done, (void)total;
    return Console_peek_key() == 0;
}

FindResult Search_find(Search *search, const View *view, Path *path, bool is_backward,
                       bool yields) {
    const WorkWatch usual = Work_watch((WorkWatch){has_no_key, NULL});
    if (!yields)
        (void)Work_watch(usual);
    const FindResult result = Find_nearest(view, &search->query, path, is_backward);
    (void)Work_watch(usual);
    search->wants_count |=
        search->positions.count == 0 && (result == FIND_FOUND || result == FIND_WRAPPED);
    return result;
}

void Search_count(Search *search, const View *view) {
    if (search->counter == NULL)
        search->counter = Finder_open(view, &search->query, 0);
    const WorkWatch usual = Work_watch((WorkWatch){has_no_key, NULL});
    for (const Path *path; (path = Finder_next(search->counter)) != NULL;)
        VEC_PUSH(search->positions, Path_node(view, path).item.at.position);
    (void)Work_watch(usual);
    search->wants_count = Finder_is_interrupted(search->counter);
}

static int compare_positions(const void *left, const void *right) {
    const uint64_t *a = left;
    const uint64_t *b = right;
    return (*a > *b) - (*a < *b);
}

void Search_print_rank(Text *out, const Search *search, uint64_t position) {
    const uint64_t *match = search->positions.count == 0
                                ? NULL
                                : bsearch(&position, search->positions.at, search->positions.count,
                                          sizeof position, compare_positions);
    if (match == NULL)
        return;
    const Style before = Text_style(out, STYLE_HEADING);
    Text_add_number(out, (uint64_t)(match - search->positions.at) + 1);
    Text_add(out, " of ");
    Text_add_number(out, search->positions.count);
    Text_add(out, search->wants_count ? "+  " : "  ");
    Text_style(out, before);
}
