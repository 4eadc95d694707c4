#include "summary.h"

#include "wire/damage.h"

#include <string.h>

void Summary_print_value(Text *out, const Session *session) {
    const Dump *dump = session->dump;
    const Value *value = session->view.value;
    Text_add_foreign(out, dump->name, strlen(dump->name));
    if (dump->values.count > 1)
        Text_printf(out, ", value %zu of %zu", session->value_index, dump->values.count);
    if (value->label != NULL) {
        Text_add(out, " (");
        Text_add_foreign(out, value->label, strlen(value->label));
        Text_add(out, ")");
    }
    Text_add(out, ": ");
    Text_add_count(out, value->object_count, "object");
    Text_add(out, ", ");
    Text_add_number(out, value->shared_count);
    Text_add(out, " shared");
    if (value->damage.kind != DAMAGE_NONE)
        Text_styled(out, STYLE_BAD, ", damaged");
    Text_add(out, "\n");
}

void Summary_write_value(Json *json, const Session *session) {
    const Value *value = session->view.value;
    Json_string(json, "file", session->dump->name);
    Json_count(json, "values", session->dump->values.count);
    Json_count(json, "value", session->value_index);
    Json_string(json, "label", value->label);
    Json_count(json, "objects", value->object_count);
    Json_count(json, "shared", value->shared_count);
    Json_boolean(json, "damaged", value->damage.kind != DAMAGE_NONE);
}

void Summary_warn_of_damage(Session *session) {
    const Value *value = session->view.value;
    if (value == NULL || value->damage.kind == DAMAGE_NONE)
        return;
    Error damage;
    Damage_explain(session->dump, value, &damage);
    Session_warn(session, "%s\n  What decodes can be explored, but not checked.", damage.message);
}
