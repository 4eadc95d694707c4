#include "screen/search.h"

#include "search/find.h"

void Search_go(Stage *stage, const char *pattern, bool is_backward) {
    Session *session = stage->session;
    Query query;
    if (!Query_parse(&query, pattern, &session->error)) {
        Stage_say(stage, "%s", session->error.message);
        return;
    }
    Path path = {0};
    Path_copy(&path, &session->work.here);
    const FindResult result = Find_nearest(&session->work.view, &query, &path, is_backward);
    if (result == FIND_FOUND || result == FIND_WRAPPED)
        Stage_jump(stage, &path);
    else if (result == FIND_NOTHING)
        Stage_say(stage, "not found: %s", pattern);
    if (result == FIND_WRAPPED) {
        Path_print_short(&stage->message, &path);
        Text_styled(&stage->message, STYLE_DIM, "  after going round the %s",
                    is_backward ? "start" : "end");
    }
    Path_free(&path);
    Query_free(&query);
}
