#include "commands/location.h"

#include "print/key_path.h"
#include "print/show.h"
#include "search/path_parser.h"
#include "session/summary.h"
#include "type/print.h"

#include <string.h>

enum {
    USUAL_COLUMNS = 80,
    NARROWEST_GLANCE = 24
};

bool Location_is_path(const char *text) {
    const char *number = text + (text[0] == '[' || text[0] == '#' || text[0] == 'p');
    const size_t digits = strspn(number, "0123456789");
    return text[0] == '.' || text[0] == '/' || KeyPath_is_at_key(text) ||
           (digits > 0 && (number[digits] == '\0' || strchr(".[]", number[digits]) != NULL));
}

bool Location_find(Session *session, const char *text, Path *path) {
    Path_copy(path, &session->work.here);
    return text[0] == '\0' || Path_follow(path, &session->work.view, text, &session->error);
}

void Location_emit(Emitter *emit, const View *view, const Path *path) {
    if (!Emit_wants_data(emit))
        return;
    const Node node = Path_node(view, path);
    Path_print(Emit_data(emit, "path"), path);
    Emit_data_number(emit, "offset", Value_file_offset(view->value, node.item.at.position));
    if (node.item.object != NO_OBJECT)
        Emit_data_number(emit, "block", node.item.object);
    if (node.type != NULL)
        Type_print(Emit_data(emit, "type"), node.type);
    Show_glance(Emit_data(emit, "value"), view, &node, USUAL_COLUMNS);
}

uint32_t Location_columns(const Session *session) {
    return session->frontend.columns > 0 ? session->frontend.columns : USUAL_COLUMNS;
}

void Location_link(Emitter *emit, const Path *path) {
    if (!emit->wants_links)
        return;
    Text *link = Emit_link(emit);
    Text_add(link, "cd ");
    Path_print_within_reason(link, path);
}

void Location_print_glance(Session *session, const View *view, const Node *node, size_t reserved) {
    Text *out = Emit_prose(&session->answer);
    const size_t used = Text_column(out) + reserved + 1;
    const size_t columns = Location_columns(session);
    if (!out->is_muted)
        Show_glance(out, view, node,
                    used + NARROWEST_GLANCE < columns ? columns - used : NARROWEST_GLANCE);
}

Status Location_fail_if_damaged(Session *session) {
    return !session->is_batch || Selection_is_intact(session->work.selection, &session->error)
               ? STATUS_OK
               : STATUS_ERROR;
}

Status Location_warn_if_damaged(Session *session) {
    if (session->is_batch && Session_flush(session))
        Summary_warn_of_damage(session);
    return STATUS_OK;
}
