/* Commands that tell where the machine stands, and why. */
#include "debug.h"

#include "explain/report.h"
#include "explain/trace.h"
#include "explain/why.h"

#include <inttypes.h>

enum {
    MOST_GOALS = 8
};

static void end_object(Json *json) {
    Json_close_object(json);
    Text_add(json->out, "\n");
}

static void print_goal(Text *out, Machine *machine, const Goal *goal) {
    if (goal->kind == GOAL_ITEM && goal->spot.visit != 0) {
        Spot_print(out, machine, goal->spot);
        Text_add(out, "  ");
    }
    Trace_print_goal(out, machine, goal);
    Text_add(out, "\n");
}

static void print_goals(Text *out, Machine *machine, size_t most) {
    Goal goals[MOST_GOALS + 1];
    const size_t count = Machine_goals(machine, goals, most + 1);
    for (size_t i = 0; i < count && i < most; i++) {
        Report_label(out, i == 0 ? "next" : i == 1 ? "then" : "");
        print_goal(out, machine, &goals[i]);
    }
    if (count > most && most > 1) {
        Report_label(out, "");
        Text_styled(out, STYLE_DIM, "…\n");
    }
}

void Debug_print_step(Session *session) {
    Text *out = &session->out;
    Json json = {.out = out};
    const bool is_start = Machine_step_count(session->machine) == 0;
    if (is_start && session->is_json) {
        Json_open_object(&json, NULL);
        Json_count(&json, "step", 0);
        end_object(&json);
    } else if (is_start) {
        Text_add(out, "at the start, step 0\n");
        print_goals(out, session->machine, 1);
    } else if (session->is_json) {
        Trace_write_step(&json, session->machine);
        Text_add(out, "\n");
    } else {
        Trace_print_step(out, session->machine);
    }
}

static void write_path(Json *json, Machine *machine, Spot spot) {
    Text text = Text_like(json->out);
    Spot_print(&text, machine, spot);
    Json_take_text(json, "path", &text);
    Text_free(&text);
}

static void write_where(Session *session) {
    Machine *machine = session->machine;
    const Step *step = Machine_recent(machine, 0);
    Json json = {.out = &session->out};
    Json_open_object(&json, NULL);
    Json_count(&json, "step", Machine_step_count(machine));
    Json_string(&json, "rule", step != NULL ? Rule_name(step->match.rule) : NULL);
    write_path(&json, machine, step != NULL ? step->goal.spot : (Spot){0});
    Json_string(&json, "verdict", Verdict_name(Machine_verdict(machine)));
    Goal goals[MOST_GOALS];
    const size_t count = Machine_goals(machine, goals, MOST_GOALS);
    Text text = Text_like(&session->out);
    Json_open_array(&json, "goals");
    for (size_t i = 0; i < count; i++) {
        Json_open_object(&json, NULL);
        write_path(&json, machine, goals[i].spot);
        Trace_print_goal(&text, machine, &goals[i]);
        Json_take_text(&json, "goal", &text);
        Json_close_object(&json);
    }
    Json_close_array(&json);
    end_object(&json);
    Text_free(&text);
}

static void print_where(Text *out, Machine *machine, const char *type_text) {
    const Step *step = Machine_recent(machine, 0);
    Text_printf(out, "step %" PRIu64, Machine_step_count(machine));
    if (Machine_total_steps(machine) > 0)
        Text_printf(out, " of %" PRIu64, Machine_total_steps(machine));
    Text_add(out, ", at ");
    Spot_print(out, machine, step != NULL ? step->goal.spot : (Spot){0});
    Text_add(out, step != NULL && step->pass > 1 ? ", in the second pass\n" : "\n");
    if (step != NULL)
        Trace_print_step(out, machine);
    if (Machine_verdict(machine) == VERDICT_PENDING)
        print_goals(out, machine, MOST_GOALS);
    else
        Report_print(out, machine, type_text);
}

Status Debug_where(Session *session, const Call *call) {
    (void)call;
    if (!Debug_need_past(session))
        return STATUS_ERROR;
    if (session->is_json)
        write_where(session);
    else
        print_where(&session->out, session->machine, session->type_text);
    return STATUS_OK;
}

Status Debug_why(Session *session, const Call *call) {
    SharedId shared = NOT_SHARED;
    if (!Debug_need_past(session) ||
        (call->word_count > 0 && !Debug_find_shared(session, call->operand, &shared)))
        return STATUS_ERROR;
    Text reason = Text_like(&session->out);
    if (shared != NOT_SHARED)
        Why_print_entry(&reason, session->machine, shared);
    else
        Why_print(&reason, session->machine);
    if (session->is_json) {
        Json json = {.out = &session->out};
        Json_open_object(&json, NULL);
        Json_count(&json, "step", Machine_step_count(session->machine));
        Json_take_text(&json, "why", &reason);
        end_object(&json);
    }
    Text_append(&session->out, &reason);
    Text_free(&reason);
    return STATUS_OK;
}
