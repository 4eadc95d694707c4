/* A long list, of which --skip, --count and --all choose a page. */
#ifndef UI_COMMANDS_PAGE_H
#define UI_COMMANDS_PAGE_H

#include "command/command.h"

typedef struct Page {
    Session *session;
    uint64_t first;
    uint64_t beyond;
    uint64_t next;
    Emitter *emit;
    uint64_t total; /* 0 if it is not known in advance */
    bool has_more;
    bool is_stopped;
} Page;

/* The rows of its options. */
/* clang-format off */
#define PAGE_OPTIONS(count_help) \
    {"--count", "N", count_help}, \
    {"--skip", "N", "leave out the first N"}, \
    {"--all", NULL, "list them all"}
/* clang-format on */

bool Page_read(Page *page, Session *session, const Call *call, uint64_t usual_count);
/* For a list whose length is known: its rows are then from `first` up to `beyond`. */
void Page_set_total(Page *page, uint64_t total);
/* Shows what has been said so far. False once the user has stopped the list. */
bool Page_goes_on(Page *page);

/* Counts a row that there is. False if it is past the page. */
bool Page_count_row(Page *page);
/* Whether the row just counted is on the page. */
bool Page_shows_row(const Page *page);
/* Ends the list that the caller began, and says if there is more. False if it was stopped. */
bool Page_close(Page *page);

/* Reads --max, which bounds the rows of a report. False, with the session's error, if out of range.
 */
bool Page_read_max(Session *session, const Call *call, size_t *most);

#endif
