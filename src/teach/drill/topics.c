/* The six kinds of exercise. The answer to each is the machine's, and its second beat shows the
 * working. */
#include "teach/drill/exercise.h"

#include "check/verdict.h"
#include "report/trace.h"
#include "teach/calculator/descent.h"
#include "teach/encode/encode.h"
#include "type/lattice.h"
#include "type/print.h"
#include "view/path.h"

#include <inttypes.h>

enum {
    WIDEST_TYPE = 46,
    WIDEST_VALUE = 66,
    FEWEST_NODES = 4,
    MOST_NODES = FEWEST_NODES + HARDEST_LEVEL - 1
};

static const char *keep(Exercise *exercise, Text *text) {
    const char *kept = Arena_substring(&exercise->arena, Text_string(text), text->bytes.count);
    Text_free(text);
    return kept;
}

static const char *text_of(Exercise *exercise, const Type *type) {
    Text text = Text_like(exercise->script);
    Type_print(&text, type);
    return keep(exercise, &text);
}

/* In OCaml's notation, so that a seed gives the same exercises in both. */
static size_t width_of(const Type *type) {
    Text text = {0};
    Type_print(&text, type);
    const size_t width = Text_column(&text);
    Text_free(&text);
    return width;
}

static const char *question_of(Exercise *exercise, const Descent *descent) {
    Text text = Text_like(exercise->script);
    Descent_print_question(&text, descent, &descent->positions.at[0]);
    return keep(exercise, &text);
}

static bool load(Exercise *exercise, const char *value, const Type *type) {
    Bytes message = {0};
    Error ignored;
    if (Encode_text(exercise->types, value, strlen(value), &message, &ignored))
        exercise->dump = Dump_from_bytes("<drill>", message.at, message.count, &ignored);
    VEC_FREE(message);
    if (exercise->dump == NULL)
        return false;
    Value *first = &exercise->dump->values.at[0];
    exercise->view = (View){first, Graph_new(first), exercise->types, type, NULL};
    return true;
}

static Problem problem_of(const Exercise *exercise) {
    return (Problem){
        .graph = exercise->view.graph, .types = exercise->types, .type = exercise->view.type};
}

bool Exercise_anti(Exercise *exercise) {
    const Type *common = Exercise_type(exercise, exercise->level > 1 ? 3 : 2, true);
    const Type *inputs[3];
    const size_t count = exercise->level == HARDEST_LEVEL ? 3 : 2;
    for (size_t i = 0; i < count; i++) {
        inputs[i] = Exercise_fill(exercise, i == 2 ? Exercise_spoil(exercise, common) : common);
        if (width_of(inputs[i]) > WIDEST_TYPE ||
            (i > 0 && (inputs[i] == inputs[0] || inputs[i] == inputs[i - 1])))
            return false;
    }
    Descent descent = Descent_of(exercise->types, (Calculation){RELATION_ANTI, inputs, count});
    const bool is_worthy = descent.steps.count >= 1 + 2 * (size_t)exercise->level;
    const char *result = text_of(exercise, descent.positions.at[0].result);
    Text_add(exercise->script, "Anti-unify these types.\n\n");
    for (size_t i = 0; i < count; i++)
        Text_printf(exercise->script, "`%s`\n\n", text_of(exercise, inputs[i]));
    Text_printf(exercise->script,
                "ask: What is their ∧? You may write `Top` for ⊤.\n"
                "accept: %s\nanswer: `%s`\n---\n"
                "> anti %s\nexpect: = %s\n",
                result, result, question_of(exercise, &descent), result);
    Descent_free(&descent);
    return is_worthy;
}

bool Exercise_instance(Exercise *exercise) {
    const Type *pair[2];
    const uint32_t twist = Exercise_roll(exercise, 5);
    pair[1] = Exercise_type(exercise, exercise->level > 1 ? 3 : 2, true);
    pair[0] = Exercise_fill(exercise, pair[1]);
    if (twist > 0) {
        const Type *spoilt = Exercise_spoil(exercise, pair[0]);
        pair[0] = twist > 2 && exercise->level > 1
                      ? Type_anti_unify(exercise->types, pair[0], spoilt)
                      : spoilt;
    }
    Descent descent = Descent_of(exercise->types, (Calculation){RELATION_INSTANCE, pair, 2});
    const char *place = Descent_step(&descent, descent.steps.count)->path;
    Text *out = exercise->script;
    Text_printf(
        out,
        "Decide whether the first type is an instance of the second.\n\n`%s`\n\n`%s`\n\n"
        "ask: Answer `yes`, or the position where ≼ breaks: `.1.0` is argument 0 of argument 1.\n",
        text_of(exercise, pair[0]), text_of(exercise, pair[1]));
    if (descent.is_broken)
        Text_printf(out, "accept: %s\nanswer: It breaks at `%s`\n", place, place);
    else
        Text_add(out, "accept: yes\naccept: it is an instance\naccept: an instance\nanswer: It is "
                      "an instance.\n");
    Text_printf(out, "---\n> instance %s\nstatus: %d\n", question_of(exercise, &descent),
                descent.is_broken);
    const bool is_worthy = pair[1]->holds_top && width_of(pair[0]) <= WIDEST_TYPE &&
                           descent.positions.count >= 1 + 2 * (size_t)exercise->level &&
                           (descent.is_broken || twist == 0);
    Descent_free(&descent);
    return is_worthy;
}

static const char *env_of(Exercise *exercise, Machine *machine) {
    Text text = Text_like(exercise->script);
    for (size_t i = 0; i < Machine_env_size(machine); i++) {
        Text_add(&text, i > 0 ? ", " : "");
        Trace_emit_assumption(EMIT_TEXT(&text), Machine_env(machine, i));
    }
    return keep(exercise, &text);
}

/* The steps are the lets, the tuple, and one for each pointer. At the last level the student is
 * told nothing of Γ̄, and follows them all. */
static bool ask_env(Exercise *exercise, const char *value, uint64_t steps) {
    Text *out = exercise->script;
    const char *type = text_of(exercise, exercise->view.type);
    Machine *machine = Machine_new(problem_of(exercise));
    (void)Machine_goto(machine, steps - 1);
    Text_printf(out, "Check is run on this value, at this type.\n\n`%s`\n\n`%s`\n\n", value, type);
    if (exercise->level < HARDEST_LEVEL)
        Text_printf(out,
                    "After %" PRIu64 " steps Γ̄ holds `%s` and only the last pointer is "
                    "left.\n\nask: What is Γ̄ after the next step?\n",
                    steps - 1, env_of(exercise, machine));
    else
        Text_add(
            out,
            "ask: What is Γ̄ once all four pointers have been met? Write `p1 : TYPE, p2 : TYPE`.\n");
    const bool is_worthy = Machine_step(machine) && Machine_recent(machine, 0)->made_top;
    const char *env = env_of(exercise, machine);
    Text_printf(out,
                "accept: %s\nanswer: `%s`\n---\nsetup: %s\nsetup: start %s\n> goto %" PRIu64
                "\nexpect: share\n",
                env, env, value, type, steps);
    Machine_free(machine);
    return is_worthy;
}

bool Exercise_env(Exercise *exercise) {
    const uint32_t names = exercise->level == HARDEST_LEVEL ? 2 : 1;
    const uint32_t pointers = (uint32_t)exercise->level + 1;
    const Type *common[2];
    const Type *demands[HARDEST_LEVEL + 1];
    const char *lets = "";
    const char *body = "";
    for (uint32_t i = 0; i < names; i++) {
        common[i] = Exercise_type(exercise, 2, true);
        const char *block = Exercise_value(exercise, common[i]);
        if (block == NULL || !common[i]->holds_top)
            return false;
        lets = Arena_printf(&exercise->arena, "%slet p%u = %s in ", lets, i + 1, block);
    }
    for (uint32_t i = 0; i < pointers; i++) {
        demands[i] = Exercise_fill(exercise, common[i % names]);
        body = Arena_printf(&exercise->arena, "%s%sp%u", body, i > 0 ? ", " : "", i % names + 1);
    }
    const Type *type = Type_tuple(exercise->types, demands, pointers);
    const char *value = Arena_printf(&exercise->arena, "%s(%s)", lets, body);
    return strlen(value) <= WIDEST_VALUE && width_of(type) <= 2 * (size_t)WIDEST_TYPE &&
           load(exercise, value, type) && exercise->view.value->shared_count == names &&
           ask_env(exercise, value, names + 1 + pointers);
}

/* Loads a graph, writes its statement, and gives its text. NULL if a node is not reached. */
static const char *state_graph(Exercise *exercise) {
    const uint32_t count = FEWEST_NODES + (uint32_t)exercise->level - 1;
    Arena *arena = &exercise->arena;
    const char *value = "";
    Text_add(exercise->script, "With `" NODE_DECLARATION "`, take the value `a`.\n\n");
    for (uint32_t node = 0; node < count; node++) {
        const char name = (char)('a' + node);
        const char *line =
            Arena_printf(arena, "%s %c = Node ('%c'", node > 0 ? "and" : "let rec", name, name);
        for (int field = 0; field < 2; field++) {
            const uint32_t target = Exercise_roll(exercise, count + count / 2);
            line = target >= count || target == node
                       ? Arena_printf(arena, "%s, End", line)
                       : Arena_printf(arena, "%s, %c", line, (char)('a' + target));
        }
        Text_printf(exercise->script, "`%s)`\n\n", line);
        value = Arena_printf(arena, "%s%s) ", value, line);
    }
    value = Arena_printf(arena, "%sin a", value);
    return load(exercise, value, NULL) && exercise->view.value->object_count == count ? value
                                                                                      : NULL;
}

/* "{a, c}": the nodes of a component, or with NO_COMPONENT the roots of all the outermost. */
static void print_nodes(Text *out, const View *view, ComponentId component) {
    uint32_t letters = 0;
    for (ObjectId object = 0; object < view->value->object_count; object++) {
        const ComponentId own = Component_of(view->graph, object, 1);
        bool is_root = false;
        for (uint32_t i = 0; own != WHOLE_VALUE && i < Component_root_count(view->graph, own); i++)
            is_root |=
                Graph_shared_object(view->graph, Component_root(view->graph, own, i)) == object;
        const Item node = Value_object(view->value, object);
        if (component == NO_COMPONENT ? is_root : own == component)
            letters |= 1U << (Value_field(view->value, &node, 0).integer - 'a');
    }
    const char *separator = "{";
    for (int i = 0; i < MOST_NODES; i++) {
        if ((letters >> i & 1) != 0) {
            Text_printf(out, "%s%c", separator, (char)('a' + i));
            separator = ", ";
        }
    }
    Text_add(out, "}");
}

static bool ask_about_graph(Exercise *exercise, bool is_about_roots) {
    const char *value = state_graph(exercise);
    if (value == NULL)
        return false;
    Graph *graph = exercise->view.graph;
    const uint32_t count = Component_outermost_count(graph);
    uint32_t roots = 0;
    Text sets = {0};
    for (ComponentId component = 1; component <= count; component++) {
        roots += Component_root_count(graph, component);
        Text_add(&sets, component > 1 && !is_about_roots ? " " : "");
        if (!is_about_roots || component == count)
            print_nodes(&sets, &exercise->view, is_about_roots ? NO_COMPONENT : component);
    }
    const char *answer = keep(exercise, &sets);
    Text_printf(
        exercise->script,
        "ask: %s\naccept: %s\nanswer: `%s`\n---\nsetup: " NODE_DECLARATION
        "\nsetup: %s\nsetup: start node\n> graph --zoom lines\n",
        is_about_roots
            ? "Which nodes are the roots of its outermost cycles: pointed to from outside their "
              "strongly connected component? The value counts as a pointer to `a`. Write `{x, y}`."
            : "Which are its strongly connected components, leaving out the nodes on no cycle? "
              "Write `{v, w} {x, y, z}`.",
        answer, answer, value);
    const uint32_t level = (uint32_t)exercise->level;
    return count > 0 && Component_size(graph, 1) < exercise->view.value->object_count &&
           (is_about_roots ? roots >= level : count >= (level > 1 ? 2U : 1U));
}

bool Exercise_components(Exercise *exercise) {
    return ask_about_graph(exercise, false);
}

bool Exercise_roots(Exercise *exercise) {
    return ask_about_graph(exercise, true);
}

static bool ask_failure(Exercise *exercise, const char *value, const Machine *machine) {
    const Step *failure = Machine_failure(machine);
    Path path = {0};
    Text text = Text_like(exercise->script);
    Path_of_spot(&path, machine, failure->goal.spot, WHOLE_PATH);
    Path_print(&text, &path);
    const char *place = keep(exercise, &text);
    const char *type = text_of(exercise, exercise->view.type);
    Text *out = exercise->script;
    Text_printf(out,
                "This value does not fit this type. Remember that `false` is stored as the integer "
                "0, and `true` as 1.\n\n`%s`\n\n`%s`\n\n"
                "ask: Where is the first fault? Write a path of `.0` for a component, `[0]` for an "
                "element and `.Some`, counting from 0.%s\n"
                "accept: %s\nanswer: `%s`, where `%s` is expected\n---\n"
                "setup: let %s\n> check %s --no-hints\nstatus: 1\nexpect: fails at %s (\n",
                value, type,
                exercise->level == HARDEST_LEVEL ? " Go by the pointer whose type does not fit."
                                                 : "",
                place, place, text_of(exercise, failure->goal.type), value, type, place);
    const bool is_worthy = path.hops.count > (size_t)exercise->level;
    Path_free(&path);
    return is_worthy;
}

/* The value is of a type that differs at one leaf. At the last level it is shared. */
bool Exercise_failure(Exercise *exercise) {
    const Type *types[2];
    types[0] = Exercise_type(exercise, exercise->level > 1 ? 3 : 2, false);
    types[1] = Exercise_spoil(exercise, types[0]);
    const char *value = Exercise_value(exercise, types[0]);
    const Type *type = types[1];
    if (exercise->level == HARDEST_LEVEL) {
        const uint32_t first = Exercise_roll(exercise, 2);
        value = Arena_printf(&exercise->arena, "let p = %s in (p, p)", value);
        type = Type_tuple(exercise->types, (const Type *[]){types[first], types[1 - first]}, 2);
    }
    Outcome outcome;
    Error ignored;
    if (strlen(value) > WIDEST_VALUE || width_of(types[1]) > WIDEST_TYPE ||
        !load(exercise, value, type) || !Verdict_reach(problem_of(exercise), &outcome, &ignored))
        return false;
    const bool is_worthy =
        outcome.verdict == VERDICT_FAILS && ask_failure(exercise, value, outcome.machine);
    Machine_free(outcome.machine);
    return is_worthy;
}
