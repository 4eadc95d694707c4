/* Which file and which of its values the session works on. */
#include "session/session.h"

#include "check/own_type.h"
#include "report/scope.h"
#include "session/samples.h"
#include "wire/damage.h"

static void show_value(Session *session, Dump *dump, size_t index) {
    Graph *graph = Graph_new(&dump->values.at[index]);
    Debugger_forget_run(&session->work.debugger);
    Breakpoints_forget_value(&session->work.debugger.breakpoints);
    Path_free(&session->work.here);
    Graph_free(session->work.view.graph);
    if (session->work.dump != dump) {
        Dump_free(session->work.dump);
        session->work.dump = dump;
        session->work.is_known_stale = false;
    }
    session->work.view.graph = graph;
    session->work.view.value = &dump->values.at[index];
    session->work.value_index = index;
    session->generation++;
    Session_follow_own_type(session);
}

/* Takes both. */
static void keep_choice(Session *session, Selection selection, char *text) {
    Selection_free(&session->work.selection);
    Memory_free(session->work.value_choice);
    session->work.selection = selection;
    session->work.value_choice = text;
}

bool Session_adopt(Session *session, Dump *dump) {
    if (dump->values.count == 0) {
        Damage_explain_no_value(dump, &session->error);
        Dump_free(dump);
        return false;
    }
    show_value(session, dump, 0);
    keep_choice(session, Selection_of_one(dump, 0), NULL);
    return true;
}

bool Session_load(Session *session, const char *path) {
    SamplePath sample;
    Dump *dump = Dump_open(Samples_fall_back(path, &sample), &session->error);
    return dump != NULL && Session_adopt(session, dump);
}

bool Session_skim(Session *session, const char *path) {
    SamplePath sample;
    Dump *dump = Dump_skim(Samples_fall_back(path, &sample), &session->error);
    return dump != NULL && Session_adopt(session, dump);
}

void Session_close(Session *session) {
    Workspace *work = &session->work;
    Path_free(&work->here);
    Session_forget_type(session);
    Debugger_forget_run(&work->debugger);
    Breakpoints_forget_value(&work->debugger.breakpoints);
    keep_choice(session, (Selection){0}, NULL);
    Graph_free(work->view.graph);
    Dump_free(work->dump);
    work->view = (View){.types = work->view.types};
    work->dump = NULL;
    work->value_index = 0;
    session->generation++;
}

bool Session_select(Session *session, const char *text) {
    Selection selection = {0};
    if (session->work.dump != NULL) {
        if (!Selection_read(&selection, session->work.dump, text, &session->error))
            return false;
        if (!Selection_includes(selection, session->work.value_index))
            show_value(session, session->work.dump, selection.first);
    }
    keep_choice(session, selection, Memory_string(text));
    return true;
}

/* Frees `choice`, which may be NULL. */
static void choose_again(Session *session, char *choice) {
    if (choice != NULL && !Session_select(session, choice))
        Session_warn(session, "%s; going to value 0", session->error.message);
    Memory_free(choice);
}

static char *copy_choice(const Workspace *work) {
    return work->value_choice != NULL ? Memory_string(work->value_choice) : NULL;
}

bool Session_reread_dump(Session *session) {
    char *choice = copy_choice(&session->work);
    const bool is_read = Session_load(session, session->work.dump->name);
    if (is_read)
        choose_again(session, choice);
    else
        Memory_free(choice);
    return is_read;
}

void Session_restore_value(Session *session) {
    Workspace *work = &session->work;
    if (work->dump == NULL)
        return;
    if (!Dump_find_values(work->dump, &session->error) || work->dump->values.count == 0) {
        Session_warn(session, "%s must be loaded again", work->dump->name);
        Dump_free(work->dump);
        work->dump = NULL;
        return;
    }
    char *choice = copy_choice(work);
    work->value_index = work->value_index < work->dump->values.count ? work->value_index : 0;
    work->view.value = &work->dump->values.at[work->value_index];
    work->view.graph = Graph_new(work->view.value);
    keep_choice(session, Selection_of_one(work->dump, work->value_index), NULL);
    choose_again(session, choice);
}

/* It starts afresh, since damage that is found may change the values and their numbers. */
bool Session_index(Session *session) {
    Workspace *work = &session->work;
    if (!Dump_is_skimmed(work->dump))
        return true;
    Dump *dump = work->dump;
    char *choice = copy_choice(work);
    Graph_free(work->view.graph);
    work->view.graph = NULL;
    work->view.value = NULL;
    Dump_forget_values(dump);
    bool is_done = Dump_find_values(dump, &session->error);
    if (is_done && dump->values.count == 0)
        is_done = Damage_explain_no_value(dump, &session->error);
    is_done = is_done && Session_adopt(session, dump) &&
              (choice == NULL || Session_select(session, choice));
    Memory_free(choice);
    return is_done;
}

bool Session_reload_dump(Session *session) {
    const Dump *dump = session->work.dump;
    return dump == NULL || !File_has_changed(dump->name, dump->stamp) ||
           Session_reread_dump(session);
}

bool Session_need_intact_selection(Session *session, Selection *selection) {
    *selection = session->work.selection;
    return Session_need_value(session) && Selection_is_intact(*selection, &session->error);
}

Selection Session_current_value(const Session *session) {
    return Selection_of_one(session->work.dump, session->work.value_index);
}

Selection Session_selection_or_all(const Session *session) {
    return session->work.value_choice != NULL ? session->work.selection
                                              : Selection_of_all(session->work.dump);
}

View Session_open_view(const Session *session, Value *value) {
    const Workspace *work = &session->work;
    View view = work->view;
    if (value == view.value)
        return view;
    view.value = value;
    view.graph = Graph_new(value);
    Error ignored;
    if (work->has_own_type)
        view.type = OwnType_of(view.types, work->dump, value, &ignored);
    return view;
}

void Session_close_view(const Session *session, const View *view) {
    if (view->graph != session->work.view.graph)
        Graph_free(view->graph);
}

void Session_emit_scope(Session *session, Selection selection) {
    Scope_emit(&session->answer, selection, session->is_batch ? "--value" : "value");
}

void Session_note_scope(Session *session, Selection selection) {
    Text note = Text_like(&session->out);
    Scope_emit(Emit_wants_data(&session->answer) ? &session->answer : EMIT_TEXT(&note), selection,
               session->is_batch ? "--value" : "value");
    if (note.bytes.count > 0 && Session_flush(session))
        (void)Session_write(session, &note, true);
    Text_free(&note);
}
