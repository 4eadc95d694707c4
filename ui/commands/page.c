#include "commands/page.h"

#include "base/work.h"

#include <inttypes.h>

bool Page_read(Page *page, Session *session, const Call *call, uint64_t usual_count) {
    uint64_t count = Call_option(call, "--all") != NULL ? UINT64_MAX : usual_count;
    *page = (Page){.session = session, .emit = &session->answer};
    if (!Call_count_option(session, call, "--skip", &page->first) ||
        !Call_count_option(session, call, "--count", &count))
        return false;
    page->beyond = count < UINT64_MAX - page->first ? page->first + count : UINT64_MAX;
    return true;
}

void Page_set_total(Page *page, uint64_t total) {
    page->total = total;
    page->first = page->first < total ? page->first : total;
    page->beyond = page->beyond < total ? page->beyond : total;
    page->has_more = page->beyond < total;
    Emit_data_number(page->emit, "total", total);
    Emit_data_number(page->emit, "skipped", page->first);
}

bool Page_goes_on(Page *page) {
    page->is_stopped = page->is_stopped || !Work_report("listing", page->next++, page->total) ||
                       !Session_flush(page->session);
    return !page->is_stopped;
}

bool Page_count_row(Page *page) {
    page->has_more = page->next >= page->beyond;
    return Page_goes_on(page) && !page->has_more;
}

bool Page_shows_row(const Page *page) {
    return page->next > page->first;
}

bool Page_close(Page *page) {
    if (page->is_stopped) {
        (void)Session_fail_interrupted(page->session);
        return false;
    }
    Emit_end_list(page->emit);
    Emit_data_flag(page->emit, "more", page->has_more);
    if (!page->has_more)
        return true;
    Text *out = Emit_prose(page->emit);
    const Style before = Text_style(out, STYLE_DIM);
    Text_add(out, page->total > 0 ? "… " : "… and");
    if (page->total > 0)
        Text_add_number(out, page->total - page->beyond);
    Text_printf(out, " more: --skip %" PRIu64 ", or --all\n", page->beyond);
    Text_style(out, before);
    return true;
}

bool Page_read_max(Session *session, const Call *call, size_t *most) {
    enum {
        HIGHEST_MAX = 1000
    };
    uint64_t number = *most;
    if (!Call_count_option(session, call, "--max", &number))
        return false;
    *most = (size_t)number;
    return (number >= 1 && number <= HIGHEST_MAX) ||
           Error_set(&session->error, "--max takes a number from 1 to %d", HIGHEST_MAX);
}
