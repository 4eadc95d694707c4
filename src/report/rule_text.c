#include "report/rule_text.h"

#include "print/show.h"
#include "print/term.h"
#include "report/trace.h"
#include "type/print.h"

#include <inttypes.h>

enum {
    MOST_PARTS = 4, /* fields or roots that are written out */
    GLANCE_COLUMNS = 30
};

static const char *const GENERAL[RULE_COUNT] = {
    [RULE_INT] = "Check(Γ̄, Int, i) = (i, Γ̄)\n",
    [RULE_CONST] = "Check(Γ̄, T(τ…), i) =\n"
                   "  if Cᵢ ∈ Δ(T(τ…)) then (Cᵢ, Γ̄) else Failure\n",
    [RULE_CONSTR] = "Check(Γ̄, T(τ…), Block(i, v)) =\n"
                    "  if Fᵢ(τ′) ∉ Δ(T(τ…)) then Failure else\n"
                    "  let (e, Γ̄′) = Check(Γ̄, τ′, v) in (Fᵢ(e), Γ̄′)\n",
    [RULE_TUPLE] = "Check(Γ̄, τ₁ × … × τₙ, Block(0, v₁, …, vₙ)) =\n"
                   "  let (e₁, Γ̄₁) = Check(Γ̄, τ₁, v₁) in …\n"
                   "  ((e₁, …, eₙ), Γ̄ₙ)\n",
    [RULE_SHARE] = "Check(Γ̄, τ, p) = (p, Γ̄ ⊗ {p : τ})\n",
    [RULE_BACK] = "Check(Γ̄, τ, r) =\n"
                  "  if τ ≼ Γ̄(r) then (r, Γ̄) else Failure\n",
    [RULE_LET] = "Check(Γ̄, τ, let p = v in w) =\n"
                 "  let (e, Γ̄′) = Check(Γ̄ ⊕ {p : ⊥}, τ, w) in\n"
                 "  let (e′, Γ̄′′) = Check(Γ̄′ \\ {p}, Γ̄′(p), v) in\n"
                 "  (let p = e′ in e, Γ̄′′)\n",
    [RULE_FIX] = "Check(Γ̄, τ, fix r = v) =\n"
                 "  let (e, Γ̄′) = Check(Γ̄ ⊕ {r : τ}, τ, v) in\n"
                 "  (fix r = e, Γ̄′ \\ {r})\n",
    [RULE_TOP] = "Check(Γ̄, τ, v) = Failure, in all other cases\n",
};

void RuleText_print_general(Text *out, Rule rule) {
    if (GENERAL[rule] != NULL)
        Text_add(out, GENERAL[rule]);
    else
        Text_printf(out, "%s\n", Rule_summary(rule));
}

/* A step, and where it is being written. */
typedef struct Writing {
    Text *out;
    Machine *machine;
    Graph *graph;
    Step step;
} Writing;

static uint32_t root_count(const Writing *writing) {
    const ComponentId component = writing->step.component;
    return component == NO_COMPONENT || component == WHOLE_VALUE
               ? 0
               : Component_root_count(writing->graph, component);
}

typedef enum Bound {
    BOUND_NAME,       /* p1 */
    BOUND_AT_BOTTOM,  /* p1 : ⊥ */
    BOUND_LOOKED_UP,  /* Γ̄′(p1) */
    BOUND_WITH_TYPE,  /* r1 : int list */
    BOUND_TYPE_ALONE, /* int list */
} Bound;

/* What a let or a fix binds, with commas between. */
static void print_bound(const Writing *writing, Bound how) {
    Text *out = writing->out;
    const uint32_t roots = root_count(writing);
    for (uint32_t i = 0; i < (roots == 0 ? 1 : roots) && i < MOST_PARTS; i++) {
        const SharedId shared = roots == 0
                                    ? writing->step.shared
                                    : Component_root(writing->graph, writing->step.component, i);
        Text_add(out, i > 0 ? ", " : "");
        Text_add(out, how == BOUND_LOOKED_UP ? "Γ̄′(" : "");
        if (how != BOUND_TYPE_ALONE)
            Show_name(out, shared, writing->step.match.rule == RULE_FIX);
        Text_add(out, how == BOUND_LOOKED_UP   ? ")"
                      : how == BOUND_AT_BOTTOM ? " : ⊥"
                      : how == BOUND_WITH_TYPE ? " : "
                                               : "");
        if (how == BOUND_WITH_TYPE || how == BOUND_TYPE_ALONE)
            Type_print(out, Machine_entry(writing->machine, shared).type);
    }
    Text_add(out, roots > MOST_PARTS ? ", …" : "");
}

static void print_bound_tuple(const Writing *writing, Bound how) {
    const bool is_tuple = root_count(writing) > 1;
    Text_add(writing->out, is_tuple ? "(" : "");
    print_bound(writing, how);
    Text_add(writing->out, is_tuple ? ")" : "");
}

static void print_goal_type(const Writing *writing) {
    if (writing->step.match.rule == RULE_FIX)
        print_bound_tuple(writing, BOUND_TYPE_ALONE);
    else if (writing->step.goal.type != NULL)
        Type_print(writing->out, Trace_type_of_goal(writing->machine, &writing->step.goal));
    else
        Text_add(writing->out, "(τ₁, …, τₙ)");
}

static void print_subject(const Writing *writing) {
    const Step *step = &writing->step;
    if (step->match.rule == RULE_LET || step->match.rule == RULE_FIX) {
        Text_styled(writing->out, STYLE_KEYWORD, "%s ", Rule_name(step->match.rule));
        print_bound_tuple(writing, BOUND_NAME);
        Text_add(writing->out, step->match.rule == RULE_LET ? " = v in w" : " = v");
    } else {
        Term_print_goal(writing->out, writing->machine, &step->goal, step->pass);
    }
}

static void print_let(const Writing *writing) {
    Text *out = writing->out;
    Text_add(out, "  let (e, Γ̄′) = Check(Γ̄ ⊕ {");
    print_bound(writing, BOUND_AT_BOTTOM);
    Text_add(out, "}, ");
    print_goal_type(writing);
    Text_add(out, ", w) in\n  let (e′, Γ̄′′) = Check(Γ̄′ \\ {");
    print_bound(writing, BOUND_NAME);
    Text_add(out, "}, ");
    print_bound_tuple(writing, BOUND_LOOKED_UP);
    Text_add(out, ", v) in\n  (let ");
    print_bound_tuple(writing, BOUND_NAME);
    Text_add(out, " = e′ in e, Γ̄′′)\n");
}

static void print_fix(const Writing *writing) {
    Text *out = writing->out;
    Text_add(out, "  let (e, Γ̄′) = Check(Γ̄ ⊕ {");
    print_bound(writing, BOUND_WITH_TYPE);
    Text_add(out, "}, ");
    print_goal_type(writing);
    Text_add(out, ", v) in\n  (fix ");
    print_bound_tuple(writing, BOUND_NAME);
    Text_add(out, " = e, Γ̄′ \\ {");
    print_bound(writing, BOUND_NAME);
    Text_add(out, "})\n");
}

static void print_share(const Writing *writing) {
    Text *out = writing->out;
    Text_add(out, "  (");
    Show_name(out, writing->step.shared, false);
    Text_add(out, ", Γ̄ ⊗ {");
    Show_name(out, writing->step.shared, false);
    Text_add(out, " : ");
    Type_print(out, writing->step.goal.type);
    Text_add(out, "})\n");
}

static void print_back(const Writing *writing) {
    Text *out = writing->out;
    Text_add(out, "  if ");
    Type_print(out, writing->step.goal.type);
    Text_add(out, " ≼ Γ̄(");
    Show_name(out, writing->step.shared, true);
    Text_add(out, ") then (");
    Show_name(out, writing->step.shared, true);
    Text_add(out, ", Γ̄) else ");
    Text_styled(out, writing->step.match.fault == FAULT_NONE ? STYLE_PLAIN : STYLE_BAD, "Failure");
    Text_add(out, "\n");
}

static void print_env(Text *out, uint64_t checks) {
    Text_add(out, "Γ̄");
    if (checks > 0)
        Text_printf(out, "%" PRIu64, checks);
}

/* The goal that the step left for a field, if it is among the next few. */
static bool find_goal(Machine *machine, const Item *field, Goal *goal) {
    Goal goals[MOST_PARTS];
    const size_t count = Machine_goals(machine, goals, MOST_PARTS);
    for (size_t i = 0; i < count; i++) {
        *goal = goals[i];
        if (goal->kind == GOAL_ITEM && goal->at.position == field->at.position)
            return true;
    }
    return false;
}

static void print_premise(const Writing *writing, const Item *block, uint64_t argument) {
    Text *out = writing->out;
    const Form *form = writing->step.match.form;
    const uint64_t index = form->hidden + argument;
    Text_printf(out, "  let (e%" PRIu64 ", ", argument + 1);
    print_env(out, argument + 1);
    Text_add(out, ") = Check(");
    print_env(out, argument);
    Text_add(out, ", ");
    Type_print(out, Form_field_type(form, index));
    Text_add(out, ", ");
    const Item field =
        Form_is_wrapper(form) ? *block : Value_field(Graph_value(writing->graph), block, index);
    Goal goal;
    if (find_goal(writing->machine, &field, &goal))
        Term_print_goal(out, writing->machine, &goal, writing->step.pass);
    else
        Text_printf(out, "v%" PRIu64, argument + 1);
    Text_add(out, ") in\n");
}

/* The program that builds the block from e1, e2 and so on. */
static void print_witness(Text *out, const Form *form, uint64_t count) {
    if (form->kind == FORM_CONS) {
        Text_add(out, "e1 :: e2");
        return;
    }
    const bool is_record = form->fields != NULL && count > 0 && form->fields[0].name != NULL;
    const bool is_array = Form_is_array(form);
    if (form->name != NULL)
        Text_styled(out, STYLE_CONSTRUCTOR, "%s%s", form->kind == FORM_TAG ? "`" : "", form->name);
    Text_add(out, is_record ? "{" : is_array ? "[|" : "(");
    for (uint64_t i = 0; i < count && i <= MOST_PARTS; i++) {
        Text_add(out, i == 0 ? "" : is_record || is_array ? "; " : ", ");
        if (i == MOST_PARTS)
            Text_add(out, "…");
        else if (is_record)
            Text_printf(out, "%s = e%" PRIu64, form->fields[i].name, i + 1);
        else
            Text_printf(out, "e%" PRIu64, i + 1);
    }
    Text_add(out, is_record ? "}" : is_array ? "|]" : ")");
}

static bool has_premises(const Form *form) {
    return form != NULL && form->size > form->hidden && form->kind != FORM_FLAT_RECORD &&
           form->kind != FORM_FLAT_ARRAY;
}

static void print_data(const Writing *writing) {
    Text *out = writing->out;
    const Form *form = writing->step.match.form;
    const Item item = Value_item(Graph_value(writing->graph), writing->step.goal.at);
    uint64_t count = 0;
    if (form != NULL && (form->kind == FORM_ARRAY || has_premises(form)))
        count = Form_is_wrapper(form) ? 1 : item.size - form->hidden;
    for (uint64_t i = 0; i < count && i < MOST_PARTS; i++)
        print_premise(writing, &item, i);
    Text_add(out, count > MOST_PARTS ? "  …\n  (" : "  (");
    if (count > 0) {
        print_witness(out, form, count);
    } else {
        const View view = View_of_problem(Machine_problem(writing->machine));
        const Node node = Node_of(&view, item, writing->step.goal.type);
        Show_glance(out, &view, &node, GLANCE_COLUMNS);
    }
    Text_add(out, ", ");
    print_env(out, count);
    Text_add(out, ")\n");
}

static void print_result(const Writing *writing) {
    const Rule rule = writing->step.match.rule;
    if (rule == RULE_BACK)
        print_back(writing);
    else if (writing->step.match.fault != FAULT_NONE)
        Text_styled(writing->out, STYLE_BAD, "  Failure\n");
    else if (rule == RULE_LET)
        print_let(writing);
    else if (rule == RULE_FIX)
        print_fix(writing);
    else if (rule == RULE_SHARE)
        print_share(writing);
    else
        print_data(writing);
}

void RuleText_print_applied(Text *out, Machine *machine) {
    const Writing writing = {out, machine, Machine_problem(machine)->graph,
                             *Machine_recent(machine, 0)};
    const Rule rule = writing.step.match.rule;
    const Form *form = writing.step.match.form;
    if (rule == RULE_RECHECK || rule == RULE_SEEN || rule == RULE_WIDEN || rule == RULE_LOAD ||
        (form != NULL && form->kind == FORM_LAYOUT)) {
        /* The paper has no equations for these. */
        Trace_print_judgement(out, machine, &writing.step);
        Text_add(out, "\n");
        return;
    }
    Text_add(out, "Check(Γ̄, ");
    print_goal_type(&writing);
    Text_add(out, ", ");
    print_subject(&writing);
    Text_add(out, ") =\n");
    print_result(&writing);
}
