/* Every step of a run, and the rules that steps apply. */
#include "commands/check.h"
#include "commands/latex_option.h"
#include "commands/step.h"

#include "session/settings.h"

enum {
    FLUSH_BYTES = 16 << 10,
    RULE_COLUMN = 12,
    LATEX_ROWS = 1000
};

typedef struct Tracer {
    Session *session;
    bool has_erred;
    Text *table; /* of LaTeX, or NULL */
    uint64_t most;
} Tracer;

static bool print_step(void *context, Machine *machine, const Step *step) {
    Tracer *tracer = context;
    Session *session = tracer->session;
    /* A step made with a faulty type must not be shown, least of all with a verdict. */
    tracer->has_erred = !Types_are_sound(session->work.view.types, &session->error);
    if (tracer->has_erred)
        return true;
    if (step->number > tracer->most)
        return false;
    if (tracer->table != NULL)
        Latex_add_step(tracer->table, machine);
    else
        Debug_emit_step(session);
    return session->out.bytes.count >= FLUSH_BYTES && !Session_flush(session);
}

static Status run_trace(Session *session, const Call *call) {
    const LatexForm form = Call_latex_form(call);
    Tracer tracer = {.session = session, .most = form != LATEX_NONE ? LATEX_ROWS : UINT64_MAX};
    if (!Call_count_option(session, call, "--most", &tracer.most) ||
        !Session_need_intact_value(session) || !Session_set_type(session, call->operand))
        return STATUS_ERROR;
    Debugger_forget_run(&session->work.debugger);
    Debugger_start(&session->work.debugger, Session_problem(session));
    if (form != LATEX_NONE) {
        tracer.table = Emit_field(&session->answer, "latex");
        Latex_begin_steps(tracer.table, form);
    }
    (void)Machine_run(session->work.debugger.machine, print_step, &tracer);
    if (tracer.has_erred) {
        Session_renew_types(session);
        return STATUS_ERROR;
    }
    if (Machine_verdict(session->work.debugger.machine) == VERDICT_PENDING)
        return Debug_fail_interrupted(session);
    Machine *machine = session->work.debugger.machine;
    if (form != LATEX_NONE)
        Latex_end_steps(tracer.table, form, machine, tracer.most);
    else if (tracer.most < Machine_step_count(machine))
        Text_styled(Emit_prose(&session->answer), STYLE_DIM, "   …\n");
    if (form == LATEX_NONE || Emit_wants_data(&session->answer))
        Check_emit_verdict(session);
    return Check_arrive(session);
}

/* From `first`, up to but not including `last`. */
static void describe_rules(Session *session, Rule first, Rule last) {
    Emitter *emit = &session->answer;
    Text *out = Emit_prose(emit);
    Emit_data_string(emit, "rules", Settings_rules_name(session->work.rules));
    if (first + 1 != last)
        Text_printf(out, "rules %s: %s\n", Settings_rules_name(session->work.rules),
                    session->work.rules == RULES_PAPER
                        ? "Check as published"
                        : "Check, then a second pass if it fails through sharing");
    Emit_begin_object(emit, "summaries");
    for (Rule rule = first; rule < last; rule++) {
        Text_styled(out, STYLE_RULE, "  %s", Rule_name(rule));
        Text_pad(out, RULE_COLUMN);
        Text_printf(out, " %s\n", Rule_summary(rule));
        Emit_data_string(emit, Rule_name(rule), Rule_summary(rule));
    }
    Emit_end_object(emit);
}

static Status run_rules(Session *session, const Call *call) {
    Rule rule = RULE_INT;
    if (call->word_count == 0)
        describe_rules(session, 0, RULE_COUNT);
    else if (Rule_find(call->operand, &rule))
        describe_rules(session, rule, rule + 1);
    else if (Settings_choose_rules(session, call->operand))
        describe_rules(session, 0, 0);
    else
        return STATUS_ERROR;
    return STATUS_OK;
}

static const Option TRACE_OPTIONS[] = {
    LATEX_OPTION,
    FRAGMENT_OPTION,
    {"--most", "N", "print the first N steps (all; in LaTeX, 1,000)"},
    {0}};

static const Command COMMANDS[] = {
    {.name = "trace",
     .usage = "[TYPE]",
     .summary = "print every step of Check, with Γ̄",
     .details =
         "It ends with the verdict, as `check` gives it. In JSON each step is one line, and\n"
         "the last one holds the verdict. You then stand at the end of the run.\n",
     .example = "trace db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = TRACE_OPTIONS,
     .uses = USES_ONE_VALUE | USES_CHECK,
     .run = run_trace},
    {.name = "rules",
     .usage = "[ocaml|paper]",
     .summary = "choose the rule set, or list the rules",
     .details =
         "paper is Check as published. ocaml, the default, adds a second pass, which accepts\n"
         "safe sharing that Check turns down. `rules NAME` explains one rule.\n",
     .example = "rules paper",
     .operand = OPERAND_RULES,
     .run = run_rules},
};

const CommandRows TRACE_COMMANDS = {"check", COMMANDS, COUNT_OF(COMMANDS)};
