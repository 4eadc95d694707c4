#include "screen/findings.h"

#include "base/work.h"
#include "drawing/drawing.h"
#include "report/fault.h"
#include "report/report.h"

enum {
    MARKED_HOPS = 4096, /* at each end of a very long way to the failure */
    FAILURE_HOPS = 400,
    MOST_REHEARSED = 10000, /* objects in a value whose steps are counted beforehand */
};

void Findings_clear(Findings *findings) {
    Text_free(&findings->report);
    Table_free(&findings->trail);
    Path_free(&findings->failure);
    Text_free(&findings->expected);
    Text_free(&findings->found);
    if (findings->hints != NULL)
        Hints_free(findings->hints);
    *findings = (Findings){0};
}

static uint64_t key_of(const Hop *hop) {
    return hop == NULL ? Table_pair(NO_OBJECT, 1) : Table_pair(hop->block, hop->field);
}

Blame Findings_blame(const Findings *findings, const Hop *hop) {
    return (Blame)Table_get(&findings->trail, key_of(hop));
}

/* The last hops to a spot. Returns how many there were. */
static size_t mark_hops(Findings *findings, const Machine *machine, Spot spot, Blame last) {
    Path path = {0};
    Path_of_spot(&path, machine, spot, MARKED_HOPS);
    /* A wrapper stands for the very item that it wraps. */
    while (path.hops.count > 0 && Hop_is_wrapper(&VEC_LAST(path.hops)))
        path.hops.count--;
    const size_t count = path.hops.count;
    for (size_t i = 0; i < count; i++)
        if (path.hops.at[i].block != NO_OBJECT)
            Table_put(&findings->trail, key_of(&path.hops.at[i]),
                      i + 1 == count ? last : BLAME_BELOW);
    Path_free(&path);
    return count;
}

static bool is_inside(Spot spot) {
    return spot.visit != 0 && spot.visit != NO_VISIT;
}

/* The way may be millions of hops long. `near_root` follows MARKED_HOPS behind a walk up it. */
static void mark_trail(Findings *findings, const Machine *machine) {
    const Spot failure = Machine_failure(machine)->goal.spot;
    Spot near_root = failure;
    uint64_t hops = 0;
    for (Spot spot = failure; is_inside(spot); spot = Machine_visit(machine, spot.visit)->from) {
        Work_note("tracing the failure", hops, 0);
        if (hops++ >= MARKED_HOPS)
            near_root = Machine_visit(machine, near_root.visit)->from;
    }
    (void)mark_hops(findings, machine, near_root, BLAME_BELOW);
    const bool is_at_root = mark_hops(findings, machine, failure, BLAME_HERE) == 0;
    Table_put(&findings->trail, key_of(NULL), is_at_root ? BLAME_HERE : BLAME_BELOW);
}

static void note_cause(Findings *findings, const Machine *machine, Notation notation) {
    const Step *step = Machine_failure(machine);
    Text reason = {.notation = notation};
    findings->expected.notation = findings->found.notation = notation;
    Path_of_spot(&findings->failure, machine, step->goal.spot, FAILURE_HOPS);
    Fault_print_expected(&findings->expected, machine, step);
    Fault_print_found(&findings->found, machine, step);
    if (Fault_print_reason(&reason, machine, step)) {
        Text_add(&findings->found, ": ");
        Text_append(&findings->found, &reason);
    }
    Text_free(&reason);
}

static void record(Findings *findings, Machine *machine, Verdict verdict, Notation notation) {
    Text_truncate(&findings->report, 0);
    findings->report.notation = notation;
    if (verdict == VERDICT_PARTIAL)
        Report_emit(EMIT_TEXT(&findings->report), machine, NULL);
    if (verdict == VERDICT_FAILS) {
        mark_trail(findings, machine);
        note_cause(findings, machine, notation);
    }
    findings->has_verdict = true;
    findings->verdict = verdict;
}

static bool stands_on_failure(const Session *session) {
    return session->work.debugger.machine != NULL &&
           Machine_failure(session->work.debugger.machine) != NULL;
}

static bool can_check(const Session *session) {
    return session->work.view.value != NULL && session->work.view.type != NULL &&
           session->work.view.value->damage.kind == DAMAGE_NONE;
}

/* A lesson must not give its ending away. */
static bool wants_verdict(const Findings *findings, const Session *session) {
    return !findings->has_verdict && session->lesson == NULL && can_check(session);
}

void Findings_observe(Findings *findings, Session *session) {
    if (findings->next != CHORE_VERDICT && can_check(session))
        (void)Session_need_machine(session);
    if (!findings->has_verdict && session->work.debugger.verdict == VERDICT_FITS)
        record(findings, NULL, VERDICT_FITS, session->out.notation);
    Machine *machine = session->work.debugger.machine;
    if (!findings->has_verdict && machine != NULL && Machine_verdict(machine) != VERDICT_PENDING)
        record(findings, machine, Machine_verdict(machine), session->out.notation);
    if (findings->next > CHORE_HINTS && !findings->has_sought_hints && session->lesson == NULL &&
        stands_on_failure(session))
        findings->next = CHORE_HINTS;
}

static void reach_verdict(Findings *findings, Session *session) {
    Outcome outcome = {0};
    if (!Session_reach_verdict(session, Session_problem(session), &outcome)) {
        findings->report.notation = session->out.notation;
        Text_styled(&findings->report, STYLE_WARNING, "no verdict: ");
        Text_printf(&findings->report, "%s\n", session->error.message);
        return;
    }
    record(findings, outcome.machine, outcome.verdict, session->out.notation);
    Debugger_adopt(&session->work.debugger, outcome);
}

/* A run there and back, so that each step can be shown as "4 of 7". */
static void count_steps(const Session *session) {
    Machine *machine = session->work.debugger.machine;
    if (machine != NULL && Machine_step_count(machine) == 0 && session->lesson == NULL &&
        session->work.view.value->object_count <= MOST_REHEARSED) {
        (void)Machine_run(machine, NULL, NULL);
        (void)Machine_goto(machine, 0);
    }
}

static void seek_hints(Findings *findings, Session *session) {
    findings->has_sought_hints = true;
    if (Machine_failure(session->work.debugger.machine)->match.fault != FAULT_LOAD)
        findings->hints = Hints_find(Session_problem(session), NULL, session->work.type_text,
                                     session->out.notation);
}

/* The selection is copied, since a key may move it meanwhile. */
static void find_components(Findings *findings, const Workspace *work) {
    Path focus = {0};
    Path_copy(&focus, &work->here);
    Drawing_prepare(&work->view, &focus);
    Path_free(&focus);
    if (!findings->has_overview && Overview_is_worthwhile(work->view.value))
        findings->has_overview = Overview_build(&findings->overview, work->view.graph);
}

/* The tables are built on first need, which would otherwise fall on some key. */
void Findings_advance(Findings *findings, Session *session) {
    const Chore chore = findings->next;
    const View *view = &session->work.view;
    if (view->value == NULL) {
        findings->next = CHORE_NONE;
        return;
    }
    if (chore == CHORE_VERDICT && wants_verdict(findings, session))
        reach_verdict(findings, session);
    else if (chore == CHORE_PARENTS && view->value->object_count > 0)
        (void)Graph_parent(view->graph, view->value->object_count - 1);
    else if (chore == CHORE_HINTS && session->lesson == NULL && stands_on_failure(session))
        seek_hints(findings, session);
    else if (chore == CHORE_COMPONENTS)
        find_components(findings, &session->work);
    else if (chore == CHORE_REFERRERS && view->value->shared_count > 0)
        (void)Graph_referrer(view->graph, Graph_shared_object(view->graph, 0), 1);
    else if (chore == CHORE_LENGTH)
        count_steps(session);
    findings->next = chore + 1;
}
