#include "screen/source_place.h"

#include "report/report.h"

static bool is_users(Place place) {
    return place.source != NULL && !place.source->is_shipped;
}

static SourcePlace place_of_type(const Type *type) {
    if (type == NULL || type->kind != TYPE_NAMED ||
        Decl_definition(type->decl)->kind == DECL_PRIMITIVE)
        return (SourcePlace){0};
    return (SourcePlace){type->decl->place, type->decl->place};
}

static SourcePlace place_of_hop(const Hop *hop) {
    const Field *field = hop->form == NULL ? NULL : Form_field(hop->form, hop->field);
    if (field == NULL)
        return (SourcePlace){0};
    return (SourcePlace){field->place, place_of_type(hop->form->type).declaration};
}

/* The nearest thing that the user wrote; failing that, a shipped declaration. */
static SourcePlace place_of_selection(const Stage *stage) {
    const Node node = Stage_node(stage);
    const Path *path = &stage->session->work.here;
    SourcePlace own = place_of_type(node.type);
    if (node.form != NULL && node.form->constructor != NULL)
        own.place = node.form->constructor->place;
    if (is_users(own.place))
        return own;
    for (size_t i = path->hops.count; node.type != NULL && i-- > 0;) {
        const SourcePlace found = place_of_hop(&path->hops.at[i]);
        if (is_users(found.place))
            return found;
    }
    return own;
}

SourcePlace SourcePlace_of_selection(const Stage *stage) {
    const Step *step = Stage_selected_step(stage);
    if (step != NULL && step->match.fault != FAULT_NONE) {
        const Decl *decl = NULL;
        const Place place = Report_declaration(Stage_machine(stage), step, &decl);
        if (place.source != NULL)
            return (SourcePlace){place, decl != NULL ? decl->place : place};
    }
    return place_of_selection(stage);
}
