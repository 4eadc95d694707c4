/* break and delete. */
#include "debug.h"

#include "breakpoints.h"
#include "words.h"

static Status list(Session *session, const Breakpoint *breakpoints, size_t count) {
    Emitter *emit = &session->answer;
    Emit_say(emit, count == 0 ? "no breakpoints\n" : "");
    Emit_begin_list(emit, "breakpoints");
    for (size_t i = 0; i < count; i++) {
        Emit_begin_object(emit, NULL);
        Emit_say(emit, "breakpoint ");
        Emit_number(emit, "number", breakpoints[i].number);
        Emit_say(emit, ": ");
        Breakpoint_print(Emit_prose(emit), &breakpoints[i]);
        Emit_data_string(emit, "kind", Breakpoint_kind_name(breakpoints[i].kind));
        Emit_data_string(emit, "at", breakpoints[i].text);
        Emit_say(emit, "\n");
        Emit_end_object(emit);
    }
    Emit_end_list(emit);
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
