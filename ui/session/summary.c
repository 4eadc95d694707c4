#include "session/summary.h"

#include "wire/damage.h"

void Summary_emit_value(Emitter *emit, const Session *session) {
    const Dump *dump = session->work.dump;
    const Value *value = session->work.view.value;
    Emit_string(emit, "file", STYLE_PLAIN, dump->name);
    Emit_data_number(emit, "values", dump->values.count);
    Emit_data_number(emit, "value", session->work.value_index);
    if (dump->values.count > 1)
        Text_printf(Emit_prose(emit), ", value %zu of %zu", session->work.value_index,
                    dump->values.count);
    Emit_say(emit, value->label != NULL ? " (" : "");
    Emit_string(emit, "label", STYLE_PLAIN, value->label);
    Emit_say(emit, value->label != NULL ? "): " : ": ");
    Emit_count(emit, "objects", value->object_count, "object");
    Emit_say(emit, ", ");
    Emit_count(emit, "shared", value->shared_count, NULL);
    Emit_say(emit, " shared");
    Emit_data_flag(emit, "damaged", value->damage.kind != DAMAGE_NONE);
    if (value->damage.kind != DAMAGE_NONE)
        Text_styled(Emit_prose(emit), STYLE_BAD, ", %s", Damage_name(&value->damage));
    Emit_say(emit, "\n");
}

void Summary_warn_of_damage(Session *session) {
    const Value *value = session->work.view.value;
    if (value == NULL || value->damage.kind == DAMAGE_NONE)
        return;
    Error damage;
    Damage_explain(session->work.dump, value, &damage);
    Session_warn(session, "%s\n  What decodes can be explored, but not checked.", damage.message);
}
