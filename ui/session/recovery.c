/* What happens when memory runs out. Anything that the work touched may be half made, so all that
 * can be made again is thrown away with the work's own memory, and is then made again. */
#include "session/session.h"

#include "base/scratch.h"
#include "lesson/lesson.h"

/* Leaves only what the user gave: the file's bytes, the origins, the choices and the breakpoints.
 */
static void take_apart(Workspace *work) {
    Debugger_forget_run(&work->debugger);
    Breakpoints_forget_types(&work->debugger.breakpoints);
    Path_free(&work->here);
    Graph_free(work->view.graph);
    Types_free(work->view.types);
    Decls_free(work->decls);
    Selection_free(&work->selection);
    work->view = (View){0};
    work->selection = (Selection){0};
    work->decls = NULL;
    if (work->dump != NULL)
        Dump_forget_values(work->dump);
}

static void spare(Workspace *work) {
    const Breakpoints *breakpoints = &work->debugger.breakpoints;
    for (size_t i = 0; i < breakpoints->all.count; i++)
        Scratch_spare(breakpoints->all.at[i].text);
    for (size_t i = 0; i < work->origins.count; i++)
        Scratch_spare(work->origins.at[i].text);
    Scratch_spare(breakpoints->all.at);
    Scratch_spare(work->origins.at);
    Scratch_spare(work->type_text);
    Scratch_spare(work->value_choice);
    if (work->dump != NULL) {
        Scratch_spare(work->dump->bytes.at);
        Scratch_spare(work->dump->name);
        Scratch_spare(work->dump);
    }
}

static void drop_output(Session *session) {
    Emit_abandon(&session->answer);
    Emit_free(&session->answer);
    Text_free(&session->out);
    session->out.style = STYLE_PLAIN;
    session->out.notation.keeps_letters = false;
}

bool Session_guard(Session *session, void (*work)(void *context), void (*abandon)(void *context),
                   void *context) {
    const Frontend frontend = session->frontend;
    const uint32_t script_depth = session->script_depth;
    const bool was_json = session->answer.is_json;
    const bool was_performing = Lesson_is_performing(session);
    Scratch scratch = {0};
    Scratch_open(&scratch);
    const bool is_done = Memory_guard(work, context);
    const bool has_unwound = scratch.has_unwound;
    if (has_unwound) {
        session->frontend = frontend;
        session->script_depth = script_depth;
        session->answer.is_json = was_json;
        session->wants_user = false;
        if (abandon != NULL)
            abandon(context);
        if (Scratch_holds(session->lesson) || Lesson_is_performing(session) != was_performing)
            Lesson_end(session);
        drop_output(session);
        take_apart(&session->work);
        spare(&session->work);
        session->generation++;
    }
    Scratch_close(&scratch);
    /* With no room even for this, the next guard out hears of it. */
    if (has_unwound && !session->is_batch) {
        Session_restore_types(session);
        Session_restore_value(session);
    }
    return is_done || Error_out_of_memory(&session->error);
}
