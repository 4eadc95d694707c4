/* A list whose length is not known in advance, of which --skip, --count and --all choose a page. */
#ifndef UI_COMMANDS_PAGE_H
#define UI_COMMANDS_PAGE_H

#include "base/json.h"
#include "command.h"

typedef struct Page {
    Session *session;
    uint64_t first;
    uint64_t beyond;
    uint64_t next;
    Json json;
    bool has_more;
    bool is_stopped;
} Page;

bool Page_read(Page *page, Session *session, const Call *call, uint64_t usual_count);
/* In JSON, opens the answer and its array of rows. */
void Page_open(Page *page, const char *key);
/* Counts a row that there is. False if it is past the page. */
bool Page_count_row(Page *page);
/* Whether the row just counted is on the page. */
bool Page_shows_row(const Page *page);
/* Ends the answer, which is about these values if there are any. */
Status Page_close(Page *page, const Selection *about);

#endif
