/* Which file and which of its values the session works on. */
#include "session.h"

#include "breakpoints.h"
#include "explain/scope.h"
#include "samples.h"
#include "wire/damage.h"

static void show_value(Session *session, Dump *dump, size_t index) {
    Graph *graph = Graph_new(&dump->values.at[index]);
    Session_forget_run(session);
    Breakpoints_forget_value(session->breakpoints);
    Path_free(&session->here);
    Graph_free(session->view.graph);
    if (session->dump != dump) {
        Dump_free(session->dump);
        session->dump = dump;
        session->is_known_stale = false;
    }
    session->view.graph = graph;
    session->view.value = &dump->values.at[index];
    session->value_index = index;
    session->generation++;
}

/* Takes both. */
static void keep_choice(Session *session, Selection selection, char *text) {
    Selection_free(&session->selection);
    free(session->value_choice);
    session->selection = selection;
    session->value_choice = text;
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

bool Session_select(Session *session, const char *text) {
    Selection selection = {0};
    if (session->dump != NULL) {
        if (!Selection_read(&selection, session->dump, text, &session->error))
            return false;
        if (!Selection_includes(selection, session->value_index))
            show_value(session, session->dump, selection.first);
    }
    keep_choice(session, selection, Memory_string(text));
    return true;
}

bool Session_reread_dump(Session *session) {
    char *choice = session->value_choice;
    session->value_choice = NULL;
    if (!Session_load(session, session->dump->name)) {
        session->value_choice = choice;
        return false;
    }
    if (choice != NULL && !Session_select(session, choice))
        Session_warn(session, "%s; going to value 0", session->error.message);
    free(choice);
    return true;
}

bool Session_reload_dump(Session *session) {
    const Dump *dump = session->dump;
    return dump == NULL || !File_has_changed(dump->name, dump->stamp) ||
           Session_reread_dump(session);
}

bool Session_need_intact_selection(Session *session, Selection *selection) {
    *selection = session->selection;
    return Session_need_value(session) && Selection_is_intact(*selection, &session->error);
}

Selection Session_current_value(const Session *session) {
    return Selection_of_one(session->dump, session->value_index);
}

Selection Session_selection_or_all(const Session *session) {
    return session->value_choice != NULL ? session->selection : Selection_of_all(session->dump);
}

View Session_open_view(const Session *session, Value *value) {
    View view = session->view;
    if (value != view.value) {
        view.value = value;
        view.graph = Graph_new(value);
    }
    return view;
}

void Session_close_view(const Session *session, const View *view) {
    if (view->graph != session->view.graph)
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
        (void)session->frontend.write(session->frontend.context, &note, true);
    Text_free(&note);
}
