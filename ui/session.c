/* The session's life, its output, and what commands need of it. */
#include "session.h"

#include "breakpoints.h"
#include "lesson.h"
#include "wire/damage.h"

#include <stdarg.h>
#include <stdio.h>

void Session_init(Session *session, Frontend frontend) {
    *session = (Session){.frontend = frontend, .verdict = VERDICT_PENDING};
    session->answer.out = &session->out;
    session->breakpoints = NEW(Breakpoints);
    session->decls = Session_new_decls(session);
    session->view.types = Types_new(session->decls);
}

void Session_free(Session *session) {
    Lesson_end(session);
    Session_forget_run(session);
    Breakpoints_free(session->breakpoints);
    Path_free(&session->here);
    Graph_free(session->view.graph);
    Selection_free(&session->selection);
    free(session->value_choice);
    Dump_free(session->dump);
    Types_free(session->view.types);
    if (session->decls != NULL)
        Decls_free(session->decls);
    for (size_t i = 0; i < session->origins.count; i++)
        free(session->origins.at[i].text);
    VEC_FREE(session->origins);
    free(session->type_text);
    Text_free(&session->out);
    Emit_free(&session->answer);
}

bool Session_flush(Session *session) {
    if (session->answer.is_open)
        return true;
    const bool is_heard = session->out.bytes.count == 0 ||
                          session->frontend.write(session->frontend.context, &session->out, false);
    Text_truncate(&session->out, 0);
    return is_heard;
}

static void diagnose(Session *session, Style style, const char *label, const char *message) {
    Text text = Text_like(&session->out);
    text.notation.keeps_letters = false;
    Text_styled(&text, style, "%s:", label);
    Text_printf(&text, " %s\n", message);
    (void)session->frontend.write(session->frontend.context, &text, true);
    Text_free(&text);
}

void Session_warn(Session *session, const char *format, ...) {
    Error warning;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    diagnose(session, STYLE_WARNING, "warning", warning.message);
}

Status Session_fail(Session *session, const char *format, ...) {
    Error fresh; /* An argument may be the old message. */
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    Error_set(&session->error, "%s", fresh.message);
    return STATUS_ERROR;
}

Status Session_fail_interrupted(Session *session) {
    Emit_abandon(&session->answer);
    Text_truncate(&session->out, 0);
    return Session_fail(session, "interrupted");
}

Status Session_conclude(Session *session, Status status) {
    if (status != STATUS_ERROR)
        session->conclusion = status;
    return status;
}

void Session_complain(Session *session) {
    if (session->error.message[0] != '\0')
        diagnose(session, STYLE_BAD, "error", session->error.message);
}

void Session_show_warnings(Session *session) {
    for (const char *warning; (warning = Decls_take_warning(session->decls)) != NULL;)
        Session_warn(session, "%s", warning);
    const Dump *dump = session->dump;
    if (dump == NULL || session->is_known_stale || !File_has_changed(dump->name, dump->stamp))
        return;
    session->is_known_stale = true;
    Session_warn(session, "%s has changed since it was read%s", dump->name,
                 session->is_batch ? "" : "; `reload` reads it again");
}

void Session_forget_run(Session *session) {
    Machine_free(session->machine);
    session->machine = NULL;
    session->verdict = VERDICT_PENDING;
}

bool Session_need_value(Session *session) {
    return session->view.value != NULL ||
           Error_set(&session->error, "there is no value yet: `load FILE` reads one, and "
                                      "`let VALUE` makes one");
}

bool Session_need_intact_value(Session *session) {
    return Session_need_value(session) &&
           (session->view.value->damage.kind == DAMAGE_NONE ||
            Damage_explain(session->dump, session->view.value, &session->error));
}

bool Session_need_machine(Session *session) {
    if (session->machine != NULL)
        return true;
    if (!Session_need_intact_value(session) || !Session_set_type(session, NULL))
        return false;
    session->machine = Machine_new(Session_problem(session));
    return true;
}

Problem Session_problem(const Session *session) {
    return (Problem){.graph = session->view.graph,
                     .types = session->view.types,
                     .type = session->view.type,
                     .rules = session->rules};
}

Status Status_of_verdict(Verdict verdict) {
    static const Status statuses[] = {[VERDICT_FITS] = STATUS_OK,
                                      [VERDICT_FAILS] = STATUS_FAILS,
                                      [VERDICT_PARTIAL] = STATUS_PARTIAL,
                                      [VERDICT_PENDING] = STATUS_ERROR};
    return statuses[verdict];
}
