#include "drawing/dot.h"

#include "base/work.h"
#include "drawing/label.h"
#include "print/key_path.h"
#include "print/show.h"
#include "report/fault.h"
#include "type/print.h"

#include <inttypes.h>

enum {
    MOST_FIELDS = 24,
    FAILURE_HOPS = 24,
    CLUSTER_DEPTH = 12,
    LEAF_COLUMNS = 48,
    TYPE_COLUMNS = 60,
    FLUSH_BYTES = 1 << 16,
};

#define FAILED_FILL "#ffc9c9"
#define FAILED_INK "#c92a2a"
#define CYCLE_INK "#7048e8"
#define DEMAND_INK "#1864ab"
#define QUIET_INK "#666666"

typedef struct Pending {
    ObjectId object;
    const Type *type;
} Pending;

typedef struct Member {
    ComponentId component;
    ObjectId object; /* NO_OBJECT if `inner` is meant */
    ComponentId inner;
} Member;

typedef struct Dot {
    Text *out;
    const View *view;
    DotOptions options;
    const Step *failure;
    Hop failed_field; /* its block is NO_OBJECT if there is none */
    Text words;       /* on their way to add_words */
    Text edges;       /* of the node being written */
    VEC(Pending) queue;
    uint64_t *is_queued;
    VEC(Member) members;
    Table demands;   /* a pointer → the first demand that it has made */
    Table is_noted;  /* the shared objects whose demands are there */
    Table is_listed; /* components among `members` */
    bool is_cut;     /* something is left out */
} Dot;

/* Labels are HTML-like, yet Graphviz still expands \N and its kin in them. */
static void add_words_to(Dot *dot, Text *out) {
    const char *words = Text_string(&dot->words);
    size_t plain = 0;
    for (size_t i = 0; i <= dot->words.bytes.count; i++) {
        const char *escape = words[i] == '&'    ? "&amp;"
                             : words[i] == '<'  ? "&lt;"
                             : words[i] == '>'  ? "&gt;"
                             : words[i] == '"'  ? "&quot;"
                             : words[i] == '\\' ? "\\\\"
                             : words[i] == '\0' ? ""
                                                : NULL;
        if (escape != NULL) {
            Text_add_bytes(out, words + plain, i - plain);
            Text_add(out, escape);
            plain = i + 1;
        }
    }
    Text_truncate(&dot->words, 0);
}

static void add_words(Dot *dot) {
    add_words_to(dot, dot->out);
}

/* What Γ̄ holds or held for an object; ENTRY_UNBOUND if nothing. */
static Entry entry_of(const Dot *dot, ObjectId object) {
    return dot->options.is_at_step && Value_is_shared(dot->view->value, object)
               ? Machine_entry(dot->options.machine, Graph_shared_id(dot->view->graph, object))
               : (Entry){.state = ENTRY_UNBOUND};
}

static void note_demands(Dot *dot, ObjectId target) {
    const Machine *machine = dot->options.machine;
    const Entry entry = entry_of(dot, target);
    if (entry.state == ENTRY_UNBOUND || Table_get(&dot->is_noted, target) != 0)
        return;
    Table_put(&dot->is_noted, target, true);
    for (uint32_t number = entry.last_demand; number != 0;
         number = Machine_demand(machine, number)->previous) {
        Path path = {0};
        Path_of_spot(&path, machine, Machine_demand(machine, number)->spot, FAILURE_HOPS);
        while (path.hops.count > 0 && Hop_is_wrapper(&VEC_LAST(path.hops)))
            path.hops.count--;
        if (path.hops.count > 0)
            Table_put(&dot->demands,
                      Table_pair(VEC_LAST(path.hops).block, VEC_LAST(path.hops).field), number);
        Path_free(&path);
    }
}

static void add_demand(Dot *dot, ObjectId from, uint64_t field, ObjectId to) {
    note_demands(dot, to);
    const uint64_t number = Table_get(&dot->demands, Table_pair(from, (uint32_t)field));
    if (number == 0)
        return;
    const Demand *demand = Machine_demand(dot->options.machine, (uint32_t)number);
    Text_add(&dot->edges,
             " [fontname=Helvetica, fontsize=11, fontcolor=\"" DEMAND_INK "\", label=<");
    Type_print(&dot->words, demand->type);
    Text_clip(&dot->words, TYPE_COLUMNS);
    add_words_to(dot, &dot->edges);
    Text_add(&dot->edges, ">]");
}

static uint32_t depth_for(const Dot *dot, ObjectId object) {
    const uint32_t depth = Component_affordable_depth(dot->view->graph, object);
    return depth < CLUSTER_DEPTH ? depth : CLUSTER_DEPTH;
}

/* False if there is no room for another node. */
static bool reach(Dot *dot, ObjectId object, const Type *type) {
    const uint64_t bit = UINT64_C(1) << object % 64;
    if ((dot->is_queued[object / 64] & bit) != 0)
        return true;
    if (dot->queue.count >= dot->options.blocks) {
        dot->is_cut = true;
        return false;
    }
    dot->is_queued[object / 64] |= bit;
    VEC_PUSH(dot->queue, (Pending){object, type});
    return true;
}

static void add_edge(Dot *dot, ObjectId from, uint64_t field, ObjectId to, bool has_failed) {
    const bool is_back = Component_points_back(dot->view->graph, from, to);
    Text_printf(&dot->edges, "  b%" PRIu32 ":%s%" PRIu64 ":%s -> b%" PRIu32 ":head", from,
                is_back ? "name" : "field", field, is_back ? "w" : "e", to);
    if (is_back)
        Text_printf(&dot->edges, " [style=dashed, constraint=false, color=\"%s\"]",
                    has_failed ? FAILED_INK : CYCLE_INK);
    else if (has_failed)
        Text_add(&dot->edges, " [color=\"" FAILED_INK "\", penwidth=2]");
    add_demand(dot, from, field, to);
    Text_add(&dot->edges, ";\n");
}

static void add_field(Dot *dot, const Node *block, uint64_t index) {
    const View *view = dot->view;
    const Node field = Node_unwrap(view, Node_field(view, block, index));
    const bool has_failed =
        dot->failed_field.block == block->item.object && dot->failed_field.field == index;
    const char *fill = has_failed ? " bgcolor=\"" FAILED_FILL "\"" : "";
    Text_printf(dot->out, "    <tr><td align=\"left\" port=\"name%" PRIu64 "\"%s>", index, fill);
    if (!Label_field_name(&dot->words, block, index))
        Label_field_number(&dot->words, block, index);
    add_words(dot);
    Text_printf(dot->out, "</td><td align=\"left\" port=\"field%" PRIu64 "\"%s>", index, fill);
    if (!Item_needs_box(view->value, &field.item)) {
        Label_leaf(&dot->words, view, &field, LEAF_COLUMNS);
    } else if (reach(dot, field.item.object, field.type)) {
        Text_add(dot->out, "&#9679;");
        add_edge(dot, block->item.object, index, field.item.object, has_failed);
    } else {
        Text_printf(&dot->words, "→ #%" PRIu32, field.item.object);
    }
    add_words(dot);
    Text_add(dot->out, "</td></tr>\n");
}

/* A row of one cell, from `words`. */
static void add_wide_row(Dot *dot, const char *attributes, const char *ink) {
    Text_printf(dot->out, "    <tr><td colspan=\"2\"%s><font color=\"%s\">", attributes, ink);
    add_words(dot);
    Text_add(dot->out, "</font></td></tr>\n");
}

static void add_fields(Dot *dot, const Node *node) {
    const uint64_t count = Node_field_count(node);
    const uint64_t shown =
        dot->options.blocks == DOT_ALL || count <= MOST_FIELDS + 1 ? count : MOST_FIELDS;
    const bool fails_later = dot->failed_field.block == node->item.object &&
                             dot->failed_field.field >= shown && dot->failed_field.field < count;
    if (count == 0) {
        Label_leaf(&dot->words, dot->view, node, LEAF_COLUMNS);
        add_wide_row(dot, "", "black");
    }
    for (uint64_t i = 0; i < shown && Work_continues("exporting", i, shown); i++)
        add_field(dot, node, i);
    if (fails_later)
        add_field(dot, node, dot->failed_field.field);
    if (shown < count) {
        dot->is_cut = true;
        Text_add(&dot->words, "… ");
        Text_add_count(&dot->words, count - shown - fails_later, "more field");
        add_wide_row(dot, "", QUIET_INK);
    }
}

static bool has_failed(const Dot *dot, const Node *node) {
    return dot->failure != NULL &&
           Value_item(dot->view->value, dot->failure->goal.at).object == node->item.object &&
           (node->item.object != NO_OBJECT || dot->failed_field.block == NO_OBJECT);
}

static void add_node(Dot *dot, Node node) {
    Graph *graph = dot->view->graph;
    const ObjectId object = node.item.object;
    const bool is_shared = Value_is_shared(dot->view->value, object);
    const Entry entry = entry_of(dot, object);
    /* Its fields will be asked for at the type in Γ̄, not at that of the first pointer. */
    if (entry.state != ENTRY_UNBOUND && entry.type->kind != TYPE_BOTTOM)
        node = Node_of(dot->view, node.item, entry.type);
    const Type *type = node.type;
    node = Node_unwrap(dot->view, node);
    Text_printf(dot->out,
                "  b%" PRIu32 " [label=<<table border=\"%d\" cellborder=\"1\" cellspacing=\"0\""
                " cellpadding=\"3\" bgcolor=\"white\"%s>\n",
                object == NO_OBJECT ? 0 : object, is_shared,
                has_failed(dot, &node) ? " color=\"" FAILED_INK "\"" : "");
    Label_block(&dot->words, dot->view, &node, Component_has_root(graph, object), NULL);
    if (is_shared)
        Text_printf(&dot->words, " ×%" PRIu32, Graph_referrer_count(graph, object));
    add_wide_row(dot,
                 has_failed(dot, &node) ? " port=\"head\" bgcolor=\"" FAILED_FILL "\""
                 : is_shared            ? " port=\"head\" bgcolor=\"#fff3bf\""
                                        : " port=\"head\" bgcolor=\"#e9ecef\"",
                 "black");
    if (entry.state != ENTRY_UNBOUND) {
        Text_add(&dot->words, entry.state == ENTRY_DONE ? "left Γ̄ at " : "Γ̄(");
        if (entry.state != ENTRY_DONE) {
            Show_name(&dot->words, entry.shared, entry.is_root);
            Text_add(&dot->words, ") = ");
        }
        Type_print(&dot->words, entry.type);
        Text_clip(&dot->words, TYPE_COLUMNS);
        add_wide_row(dot, "", DEMAND_INK);
    } else if (type != NULL) {
        Text_add(&dot->words, ": ");
        Type_print(&dot->words, type);
        Text_clip(&dot->words, TYPE_COLUMNS);
        add_wide_row(dot, "", QUIET_INK);
    }
    add_fields(dot, &node);
    Text_add(dot->out, "  </table>>];\n");
    Text_append(dot->out, &dot->edges);
    Text_truncate(&dot->edges, 0);
}

static void list_member(Dot *dot, ObjectId object) {
    Graph *graph = dot->view->graph;
    ComponentId component = Component_of(graph, object, depth_for(dot, object));
    if (component != WHOLE_VALUE)
        VEC_PUSH(dot->members, (Member){component, object, NO_COMPONENT});
    for (; component != WHOLE_VALUE && Table_get(&dot->is_listed, component) == 0;
         component = Component_parent(graph, component)) {
        Table_put(&dot->is_listed, component, 1);
        VEC_PUSH(dot->members, (Member){Component_parent(graph, component), NO_OBJECT, component});
    }
}

static int compare_members(const void *left, const void *right) {
    const Member *a = left;
    const Member *b = right;
    const uint64_t first = Table_pair(a->component, a->object);
    const uint64_t second = Table_pair(b->component, b->object);
    return first != second ? (first > second) - (first < second)
                           : (a->inner > b->inner) - (a->inner < b->inner);
}

static bool goes_on(Dot *dot, uint64_t done) {
    return Work_continues("exporting", done, 0) &&
           (dot->out->bytes.count < FLUSH_BYTES || dot->options.flush == NULL ||
            dot->options.flush(dot->options.context));
}

/* It recurses no deeper than CLUSTER_DEPTH. */
static bool add_members(Dot *dot, ComponentId component, int indent) {
    Graph *graph = dot->view->graph;
    size_t at = 0;
    for (size_t beyond = dot->members.count; at < beyond;) {
        const size_t middle = at + (beyond - at) / 2;
        if (dot->members.at[middle].component < component)
            at = middle + 1;
        else
            beyond = middle;
    }
    for (; at < dot->members.count && dot->members.at[at].component == component; at++) {
        const Member member = dot->members.at[at];
        if (!goes_on(dot, at))
            return false;
        if (member.object != NO_OBJECT) {
            Text_printf(dot->out, "%*sb%" PRIu32 ";\n", indent, "", member.object);
            continue;
        }
        Text_printf(dot->out,
                    "%*ssubgraph cluster_r%" PRIu32 " {\n%*s  graph [style=\"rounded,filled\", "
                    "color=\"" CYCLE_INK "\", fillcolor=\"" CYCLE_INK "10\", label=<",
                    indent, "", Component_root(graph, member.inner, 0) + 1, indent, "");
        Label_component(&dot->words, graph, member.inner);
        Text_add(&dot->words, ", ");
        Text_add_count(&dot->words, Component_size(graph, member.inner), "block");
        add_words(dot);
        Text_add(dot->out, ">];\n");
        if (!add_members(dot, member.inner, indent + 2))
            return false;
        Text_printf(dot->out, "%*s}\n", indent, "");
    }
    return true;
}

static void add_caption_line(Dot *dot) {
    add_words(dot);
    Text_add(dot->out, "<br align=\"left\"/>");
}

/* After the clusters, which would inherit it. */
static void add_caption(Dot *dot, bool is_whole) {
    Text *words = &dot->words;
    Text_add(dot->out, "  label=<");
    Text_add_count(words, dot->view->value->object_count, "block");
    Text_add(words, is_whole ? "" : ", not all drawn");
    if (dot->view->type != NULL) {
        Text_add(words, " : ");
        Type_print(words, dot->view->type);
    }
    add_caption_line(dot);
    if (dot->options.is_at_step) {
        const Step *step = Machine_recent(dot->options.machine, 0);
        Text_printf(words, "after step %" PRIu64 ", %s", step->number, Rule_name(step->match.rule));
        add_caption_line(dot);
    }
    if (dot->failure != NULL) {
        const Item found = Value_item(dot->view->value, dot->failure->goal.at);
        Text_add(words, "fails at ");
        Spot_print(words, dot->options.machine, dot->failure->goal.spot);
        Text_add(words, ": expected ");
        Type_print(words, dot->failure->goal.type);
        Text_add(words, ", found ");
        Item_describe(words, dot->view->value, &found);
        add_caption_line(dot);
        if (Fault_print_reason(words, dot->options.machine, dot->failure))
            add_caption_line(dot);
    } else if (dot->options.verdict != NULL) {
        Text_add(words, dot->options.verdict);
        add_caption_line(dot);
    }
    Text_add(dot->out, ">;\n");
}

/* Queues the last blocks on the way to the failure. */
static void reach_failure(Dot *dot) {
    Path path = {0};
    Path_of_spot(&path, dot->options.machine, dot->failure->goal.spot, FAILURE_HOPS);
    const Node node = Path_node(dot->view, &path);
    for (size_t i = 0; i < path.hops.count; i++) {
        const Hop hop = path.hops.at[i];
        if (Hop_is_wrapper(&hop))
            continue;
        dot->failed_field = hop;
        (void)reach(dot, hop.block, hop.form != NULL ? hop.form->type : NULL);
    }
    if (Item_needs_box(dot->view->value, &node.item))
        (void)reach(dot, node.item.object, node.type);
    Path_free(&path);
}

static bool add_graph(Dot *dot, Node start) {
    Text_add(dot->out, "digraph value {\n"
                       "  graph [rankdir=LR, labelloc=t, labeljust=l, fontname=Helvetica];\n"
                       "  node [shape=plain, fontname=Helvetica, fontsize=11];\n"
                       "  edge [arrowsize=0.7];\n");
    if (start.item.object != NO_OBJECT)
        (void)reach(dot, start.item.object, start.type);
    else
        add_node(dot, start);
    if (dot->failure != NULL)
        reach_failure(dot);
    for (size_t i = 0; i < dot->queue.count; i++) {
        const Pending next = dot->queue.at[i];
        add_node(dot, Node_of(dot->view, Value_object(dot->view->value, next.object), next.type));
        list_member(dot, next.object);
        if (!goes_on(dot, i))
            return false;
    }
    VEC_SORT(dot->members, compare_members);
    if (!add_members(dot, WHOLE_VALUE, 2))
        return false;
    add_caption(dot, !dot->is_cut && (dot->queue.count == 0 || (dot->is_queued[0] & 1) != 0));
    Text_add(dot->out, "}\n");
    return true;
}

bool Dot_print(Text *out, const View *view, const Path *start, DotOptions options) {
    Dot dot = {.out = out,
               .view = view,
               .options = options,
               .failure = options.machine != NULL ? Machine_failure(options.machine) : NULL,
               .failed_field.block = NO_OBJECT,
               .words = Text_like(out),
               .edges = Text_like(out),
               .is_queued = NEW_ARRAY(uint64_t, view->value->object_count / 64 + 1)};
    const bool is_done = add_graph(&dot, Path_node(view, start));
    Text_free(&dot.words);
    Text_free(&dot.edges);
    VEC_FREE(dot.queue);
    Memory_free(dot.is_queued);
    VEC_FREE(dot.members);
    Table_free(&dot.demands);
    Table_free(&dot.is_noted);
    Table_free(&dot.is_listed);
    return is_done;
}
