#include "screen/step_list.h"

#include "base/utf8.h"
#include "drawing/bounds.h"
#include "drawing/label.h"
#include "print/key_path.h"
#include "print/show.h"
#include "report/trace.h"
#include "type/print.h"

enum {
    RULE_NAME_COLUMNS = 7,
    PATHS_FROM_COLUMNS = 64,
    PATH_COLUMNS = 14,
    NARROWEST_GLANCE = 16
};

/* A lesson follows the paper, step by step and in its terms. */
static bool follows_paper(const Stage *stage) {
    return stage->session->lesson != NULL;
}

/* The lets of a scope come in one run. Counts those up to a goal's, or those from it on. */
static uint64_t count_lets(Graph *graph, const Goal *let, bool is_backward) {
    const ComponentId scope =
        let->component != NO_COMPONENT
            ? Component_parent(graph, let->component)
            : Component_of(graph, Graph_shared_object(graph, let->shared), UINT32_MAX);
    LetBinding binding;
    uint64_t count = 0;
    for (uint32_t place = 0; Component_next_binding(graph, scope, &place, &binding);) {
        count++;
        if (binding.shared == let->shared && is_backward)
            break;
        count = binding.shared == let->shared ? 1 : count;
    }
    return count;
}

static uint64_t run_of(const Stage *stage, const Goal *goal, bool is_backward) {
    return goal->kind == GOAL_LET && !follows_paper(stage)
               ? count_lets(Stage_view(stage)->graph, goal, is_backward)
               : 0;
}

/* Returns how many there are. */
static int gather_goals(StepRow *rows, const Stage *stage, int most) {
    Machine *machine = Stage_machine(stage);
    const Step *last = Machine_recent(machine, 0);
    if (last == NULL && !Stage_knows_components(stage))
        return 0;
    const bool is_second =
        last != NULL ? last->pass == 2 : Machine_problem(machine)->rules == RULES_SECOND_PASS;
    Goal goals[MOST_STEP_ROWS];
    const size_t known = Machine_goals(machine, goals, MOST_STEP_ROWS);
    int count = 0;
    for (uint64_t i = 0; i < known && count < most; count++) {
        const uint64_t lets = run_of(stage, &goals[i], false);
        rows[count] = (StepRow){false, i == 0, lets, {.pass = is_second ? 2 : 1, .goal = goals[i]}};
        i += lets > 0 ? lets : 1;
    }
    return count;
}

void StepList_gather(StepList *list, const Stage *stage, int rows) {
    rows = smaller(rows, MOST_STEP_ROWS);
    StepRow goals[MOST_STEP_ROWS];
    StepRow steps[MOST_STEP_ROWS];
    const int pending = gather_goals(goals, stage, rows);
    const int most = rows - smaller(pending, (rows + 1) / 3);
    int made = 0;
    const Step *step = NULL;
    for (uint64_t ago = 0;
         made < most && (step = Machine_recent(Stage_machine(stage), ago)) != NULL; made++) {
        steps[made] = (StepRow){true, ago == 0, run_of(stage, &step->goal, true), *step};
        ago += steps[made].lets > 0 ? steps[made].lets : 1;
    }
    for (list->count = 0; list->count < rows && list->count < made + pending; list->count++)
        list->rows[list->count] =
            list->count < made ? steps[made - 1 - list->count] : goals[list->count - made];
}

/* Neighbouring steps differ at the end of their paths, so it is the start that goes. */
static void append_end(Text *line, const Text *path, size_t columns) {
    const char *bytes = Text_string(path);
    const size_t length = path->bytes.count;
    const size_t end = Text_column(line) + columns;
    size_t begin = 0;
    if (Utf8_width(bytes, length) > columns) {
        Text_styled(line, STYLE_DIM, "…");
        for (size_t at = 1; at < length; at++)
            if (bytes[at] == '.' || bytes[at] == '[') {
                begin = at;
                if (Text_column(line) + Utf8_width(bytes + at, length - at) <= end)
                    break;
            }
    }
    Text_append_range(line, path, begin, length);
    Text_clip(line, end);
}

static void print_place(Text *line, const Machine *machine, Spot spot, int columns) {
    if (columns < PATHS_FROM_COLUMNS)
        return;
    const size_t end = Text_column(line) + PATH_COLUMNS;
    Text path = Text_like(line);
    Spot_print(&path, machine, spot);
    append_end(line, &path, PATH_COLUMNS - 1);
    Text_free(&path);
    Text_pad(line, end);
}

/* The value with its constructors, and a name for each shared block in it. */
static void print_typed(Text *line, const View *view, const Goal *goal, const Type *shown,
                        bool opens, int columns) {
    const Node node = Node_of(view, Value_item(view->value, goal->at), goal->type);
    Text type = Text_like(line);
    Text_add(&type, " : ");
    Type_print(&type, shown);
    const int room = columns - (int)Text_column(line) - (int)Text_column(&type);
    Show_glance_by_names(line, view, &node, (size_t)larger(room, NARROWEST_GLANCE), opens);
    Text_append(line, &type);
    Text_free(&type);
}

static void print_subject(Text *line, const Stage *stage, Machine *machine, const StepRow *row,
                          int columns) {
    const View *view = Stage_view(stage);
    const Step *step = &row->step;
    Goal goal = step->goal;
    if (follows_paper(stage) || goal.kind == GOAL_RECHECK || line->notation.paper) {
        Trace_print_judgement(line, machine, step);
    } else if (row->lets > 1) {
        Text_add_count(line, row->lets, "let");
        Text_styled(line, STYLE_DIM, row->is_made ? ", down to " : ", from ");
        Show_name(line, goal.shared, false);
    } else if (goal.kind == GOAL_LET) {
        Text_styled(line, STYLE_KEYWORD, "let ");
        Show_name(line, goal.shared, false);
        Text_add(line, goal.component != NO_COMPONENT &&
                               Component_root_count(view->graph, goal.component) > 1
                           ? ", …"
                           : "");
    } else if (goal.kind == GOAL_FIX) {
        const SharedId root = Component_root(view->graph, goal.component, 0);
        goal.at = Value_object(view->value, Graph_shared_object(view->graph, root)).at;
        goal.type = Machine_entry(machine, root).type;
        Label_component(line, view->graph, goal.component);
        if (Component_root_count(view->graph, goal.component) > 1) {
            Text_add(line, ", ");
            Show_name(line, root, true);
        }
        Text_add(line, " = ");
        print_typed(line, view, &goal, goal.type, true, columns);
    } else {
        const bool is_about_pointer =
            !row->is_made || step->match.rule == RULE_SHARE || step->match.rule == RULE_BACK;
        print_typed(line, view, &goal, Trace_type_of_goal(machine, &goal),
                    goal.kind == GOAL_BLOCK || !is_about_pointer, columns);
    }
}

static void print_mark(Text *line, const StepRow *row) {
    if (row->step.match.fault != FAULT_NONE)
        Text_styled(line, STYLE_BAD, "✗ ");
    else if (row->is_front)
        Text_styled(line, STYLE_HEADING, "▶ ");
    else if (row->step.match.is_unchecked)
        Text_styled(line, STYLE_WARNING, "? ");
    else
        Text_styled(line, STYLE_GOOD, "✓ ");
    Text_styled(line, STYLE_RULE, "%-*s ", RULE_NAME_COLUMNS - 1, Rule_name(row->step.match.rule));
}

void StepRow_print(Text *line, const Stage *stage, Machine *machine, const StepRow *row,
                   int columns) {
    if (row->is_made)
        print_mark(line, row);
    else
        Text_styled(line, STYLE_DIM, "· %-*s", RULE_NAME_COLUMNS, row->is_front ? "next" : "then");
    print_place(line, machine, row->step.goal.spot, columns);
    print_subject(line, stage, machine, row, columns);
    Text_clip(line, (size_t)columns);
}
