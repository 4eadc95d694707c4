#include "commands/page.h"

#include "base/work.h"
#include "commands/explore.h"
#include "explain/scope.h"

#include <inttypes.h>

bool Page_read(Page *page, Session *session, const Call *call, uint64_t usual_count) {
    uint64_t count = Call_option(call, "--all") != NULL ? UINT64_MAX : usual_count;
    *page = (Page){.session = session, .json.out = &session->out};
    if (!Call_count_option(session, call, "--skip", &page->first) ||
        !Call_count_option(session, call, "--count", &count))
        return false;
    page->beyond = count < UINT64_MAX - page->first ? page->first + count : UINT64_MAX;
    return true;
}

void Page_open(Page *page, const char *key) {
    if (page->session->is_json) {
        Json_open_object(&page->json, NULL);
        Json_open_array(&page->json, key);
    }
}

bool Page_count_row(Page *page) {
    Session *session = page->session;
    page->has_more = page->next >= page->beyond;
    page->is_stopped = !Work_continues("listing", page->next++, 0) ||
                       (!session->is_json && !Session_flush(session));
    return !page->has_more && !page->is_stopped;
}

bool Page_shows_row(const Page *page) {
    return page->next > page->first;
}

Status Page_close(Page *page, const Selection *about) {
    Session *session = page->session;
    if (page->is_stopped) {
        Text_truncate(&session->out, 0);
        return Session_fail(session, "interrupted");
    }
    if (session->is_json) {
        Json_close_array(&page->json);
        Json_boolean(&page->json, "more", page->has_more);
        if (about != NULL)
            Scope_write(&page->json, *about);
        Json_close_object(&page->json);
        Text_add(&session->out, "\n");
    } else if (page->has_more) {
        Text_styled(&session->out, STYLE_DIM, "… and more: --skip %" PRIu64 ", or --all\n",
                    page->beyond);
    }
    if (about != NULL)
        Session_note_scope(session, *about);
    return Explore_status(session);
}
