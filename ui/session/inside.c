#include "session/inside.h"

#include "teach/calculator/still.h"

static uint64_t outer_step(const Session *session) {
    const Machine *machine = session->work.debugger.machine;
    return machine != NULL ? Machine_step_count(machine) : 0;
}

static bool is_fresh(const Session *session) {
    const Inside *inside = &session->work.inside;
    return inside->calculation.count > 0 && inside->generation == session->generation &&
           inside->outer_step == outer_step(session);
}

void Inside_offer(Session *session, Calculation calculation) {
    session->work.inside =
        (Inside){calculation, session->generation, outer_step(session), false, 0};
}

bool Inside_enter(Session *session) {
    Inside *inside = &session->work.inside;
    const Machine *machine = session->work.debugger.machine;
    const Step *step = machine != NULL ? Machine_recent(machine, 0) : NULL;
    Calculation calculation = inside->calculation;
    if (!is_fresh(session) &&
        (step == NULL || !Calculation_of_step(&calculation, session->work.view.types, step)))
        return Error_set(
            &session->error,
            "nothing to go into: it takes a share or a back step, or an `anti` or an `instance`");
    for (size_t i = 0; i < calculation.count; i++)
        if (!Schema_is_small(calculation.inputs[i], &session->error))
            return false;
    Inside_offer(session, calculation);
    inside->is_open = true;
    return true;
}

void Inside_leave(Session *session) {
    session->work.inside = (Inside){0};
}

bool Inside_is_open(const Session *session) {
    return session->work.inside.is_open && is_fresh(session);
}

Descent Inside_descent(const Session *session) {
    return Descent_of(session->work.view.types, session->work.inside.calculation);
}

void Inside_print_title(Text *out, const Descent *descent, size_t step) {
    Text_styled(out, STYLE_HEADING, "inside %s",
                descent->calculation.relation == RELATION_ANTI ? "∧" : "≼");
    Text_printf(out, ", step %zu of %zu", step, descent->steps.count);
}

Status Inside_goto(Session *session, uint64_t step) {
    Inside *inside = &session->work.inside;
    Descent descent = Inside_descent(session);
    const bool was_last = inside->step == descent.steps.count && step > inside->step;
    inside->step = step < descent.steps.count ? (size_t)step : descent.steps.count;
    Text *out = Emit_prose(&session->answer);
    if (was_last && !Emit_wants_data(&session->answer)) {
        Text_styled(out, STYLE_DIM, "That was the last step inside: `out` leaves.\n");
    } else {
        Inside_print_title(out, &descent, inside->step);
        Text_add(out, "\n");
        Still_emit(&session->answer, &descent, inside->step, session->frontend.columns, SIZE_MAX);
    }
    Descent_free(&descent);
    return STATUS_OK;
}
