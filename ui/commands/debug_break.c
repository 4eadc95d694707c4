/* break and delete. */
#include "debug.h"

#include "base/json.h"
#include "breakpoints.h"
#include "words.h"

#include <inttypes.h>

static void write_breakpoints(Session *session, const Breakpoint *breakpoints, size_t count) {
    Json json = {.out = &session->out};
    Json_open_object(&json, NULL);
    Json_open_array(&json, "breakpoints");
    for (size_t i = 0; i < count; i++) {
        Json_open_object(&json, NULL);
        Json_count(&json, "number", breakpoints[i].number);
        Json_string(&json, "kind", Breakpoint_kind_name(breakpoints[i].kind));
        Json_string(&json, "at", breakpoints[i].text);
        Json_close_object(&json);
    }
    Json_close_array(&json);
    Json_close_object(&json);
    Text_add(&session->out, "\n");
}

static Status list(Session *session, const Breakpoint *breakpoints, size_t count) {
    if (session->is_json) {
        write_breakpoints(session, breakpoints, count);
        return STATUS_OK;
    }
    if (count == 0)
        Text_add(&session->out, "no breakpoints\n");
    for (size_t i = 0; i < count; i++) {
        Text_printf(&session->out, "breakpoint %" PRIu64 ": ", breakpoints[i].number);
        Breakpoint_print(&session->out, &breakpoints[i]);
        Text_add(&session->out, "\n");
    }
    return STATUS_OK;
}

static Status list_all(Session *session) {
    return list(session, session->breakpoints->all.at, session->breakpoints->all.count);
}

Status Debug_break(Session *session, const Call *call) {
    if (call->word_count == 0)
        return list_all(session);
    const Breakpoint *added = Breakpoints_add(session, call->operand);
    return added != NULL ? list(session, added, 1) : STATUS_ERROR;
}

Status Debug_delete(Session *session, const Call *call) {
    const Breakpoints *breakpoints = session->breakpoints;
    if (call->word_count == 0 || Words_after(call->operand, "all") != NULL) {
        while (breakpoints->all.count > 0)
            (void)Breakpoints_delete(session, breakpoints->all.at[0].number);
        return list_all(session);
    }
    for (size_t i = 0; i < call->word_count; i++) {
        uint64_t number = 0;
        if (!Words_read_count(call->words[i], &number) || !Breakpoints_delete(session, number))
            return Session_fail(session, "there is no breakpoint %s; `break` lists them",
                                call->words[i]);
    }
    return list_all(session);
}
