/* The session's life, its output, and what commands need of it. */
#include "session/session.h"

#include "base/scratch.h"
#include "lesson/lesson.h"
#include "wire/damage.h"

#include <stdarg.h>
#include <stdio.h>

Decls *Workspace_new_decls(const Workspace *work) {
    Decls *decls = Decls_new();
    Decls_set_release(decls, work->release);
    Decls_use_tools(decls);
    Decls_use_current_project(decls);
    return decls;
}

void Workspace_init(Workspace *work) {
    *work = (Workspace){0};
    Debugger_forget_run(&work->debugger);
    work->decls = Workspace_new_decls(work);
    work->view.types = Types_new(work->decls);
}

void Workspace_free(Workspace *work) {
    Debugger_free(&work->debugger);
    Path_free(&work->here);
    Graph_free(work->view.graph);
    Selection_free(&work->selection);
    Memory_free(work->value_choice);
    Dump_free(work->dump);
    Types_free(work->view.types);
    Decls_free(work->decls);
    for (size_t i = 0; i < work->origins.count; i++)
        Memory_free(work->origins.at[i].text);
    VEC_FREE(work->origins);
    Memory_free(work->type_text);
}

void Session_init(Session *session, Frontend frontend) {
    *session = (Session){.frontend = frontend, .answer.out = &session->out};
    Workspace_init(&session->work);
}

void Session_free(Session *session) {
    Lesson_end(session);
    Workspace_free(&session->work);
    Text_free(&session->out);
    Emit_free(&session->answer);
}

bool Session_write(Session *session, const Text *text, bool is_diagnostic) {
    const bool was_paused = Scratch_pause(true);
    const bool is_heard = session->frontend.write(session->frontend.context, text, is_diagnostic);
    (void)Scratch_pause(was_paused);
    return is_heard;
}

char *Session_ask(Session *session, const char *prompt) {
    const bool was_paused = Scratch_pause(true);
    char *reply = session->frontend.ask(session->frontend.context, prompt);
    (void)Scratch_pause(was_paused);
    return reply;
}

bool Session_flush(Session *session) {
    if (session->answer.is_open)
        return true;
    const bool is_heard =
        session->out.bytes.count == 0 || Session_write(session, &session->out, false);
    Text_truncate(&session->out, 0);
    return is_heard;
}

static void diagnose(Session *session, Style style, const char *label, const char *message) {
    Text text = Text_like(&session->out);
    text.notation.keeps_letters = false;
    Text_styled(&text, style, "%s:", label);
    Text_printf(&text, " %s\n", message);
    (void)Session_write(session, &text, true);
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
    Error_interrupted(&session->error);
    return STATUS_ERROR;
}

Status Session_conclude(Session *session, Status status) {
    if (status != STATUS_ERROR)
        session->work.conclusion = status;
    return status;
}

void Session_complain(Session *session) {
    if (session->error.message[0] != '\0')
        diagnose(session, STYLE_BAD, "error", session->error.message);
}

void Session_show_warnings(Session *session) {
    for (const char *warning; (warning = Decls_take_warning(session->work.decls)) != NULL;)
        Session_warn(session, "%s", warning);
    const Dump *dump = session->work.dump;
    if (dump == NULL || session->work.is_known_stale || !File_has_changed(dump->name, dump->stamp))
        return;
    session->work.is_known_stale = true;
    Session_warn(session, "%s has changed since it was read%s", dump->name,
                 session->is_batch ? "" : "; `reload` reads it again");
}

bool Session_need_value(Session *session) {
    return session->work.view.value != NULL ||
           Error_set(&session->error, "there is no value yet: `load FILE` reads one, and "
                                      "`let VALUE` makes one");
}

bool Session_need_intact_value(Session *session) {
    return Session_need_value(session) &&
           (session->work.view.value->damage.kind == DAMAGE_NONE ||
            Damage_explain(session->work.dump, session->work.view.value, &session->error));
}

bool Session_need_machine(Session *session) {
    if (session->work.debugger.machine != NULL)
        return true;
    if (!Session_need_intact_value(session) || !Session_set_type(session, NULL))
        return false;
    Debugger_start(&session->work.debugger, Session_problem(session));
    return true;
}

Problem Session_problem(const Session *session) {
    return (Problem){.graph = session->work.view.graph,
                     .types = session->work.view.types,
                     .type = session->work.view.type,
                     .rules = session->work.rules};
}

Status Status_of_verdict(Verdict verdict) {
    static const Status statuses[] = {[VERDICT_FITS] = STATUS_OK,
                                      [VERDICT_FAILS] = STATUS_FAILS,
                                      [VERDICT_PARTIAL] = STATUS_PARTIAL,
                                      [VERDICT_PENDING] = STATUS_ERROR};
    return statuses[verdict];
}
