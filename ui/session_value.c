/* Which file and which of its values the session works on. */
#include "session.h"

#include "breakpoints.h"
#include "samples.h"
#include "wire/damage.h"

static void show_value(Session *session, Dump *dump, size_t index, int64_t number) {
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
    session->value_number = number;
    session->is_every_value = false;
    session->is_value_chosen = false;
    session->generation++;
}

bool Session_adopt(Session *session, Dump *dump) {
    if (dump->values.count == 0) {
        Damage_explain_no_value(dump, &session->error);
        Dump_free(dump);
        return false;
    }
    show_value(session, dump, 0, 0);
    return true;
}

bool Session_load(Session *session, const char *path) {
    SamplePath sample;
    Dump *dump = Dump_open(Samples_fall_back(path, &sample), &session->error);
    return dump != NULL && Session_adopt(session, dump);
}

bool Session_select_value(Session *session, int64_t number) {
    size_t index = 0;
    if (!Session_need_value(session) ||
        !Dump_find_value(session->dump, number, &index, &session->error))
        return false;
    if (index != session->value_index)
        show_value(session, session->dump, index, number);
    session->value_number = number;
    session->is_every_value = false;
    session->is_value_chosen = true;
    return true;
}

bool Session_reload_dump(Session *session) {
    const Dump *old = session->dump;
    if (old == NULL || !File_has_changed(old->name, old->stamp))
        return true;
    const int64_t number = session->value_number;
    const bool is_every_value = session->is_every_value;
    const bool is_value_chosen = session->is_value_chosen;
    if (!Session_load(session, old->name))
        return false;
    if (!Session_select_value(session, number))
        Session_warn(session, "%s; going to value 0", session->error.message);
    session->is_every_value = is_every_value;
    session->is_value_chosen = is_value_chosen;
    return true;
}

bool Session_need_intact_selection(Session *session, Selection *selection) {
    if (!Session_need_value(session))
        return false;
    Dump *dump = session->dump;
    *selection = session->is_every_value ? (Selection){dump, 0, dump->values.count}
                                         : (Selection){dump, session->value_index, 1};
    for (size_t i = 0; i < selection->count; i++)
        if (Selection_value(*selection, i)->damage.kind != DAMAGE_NONE)
            return Damage_explain(dump, Selection_value(*selection, i), &session->error);
    return true;
}
