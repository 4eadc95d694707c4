#include "view/path.h"

#include "view/walk.h"

#include <inttypes.h>
#include <string.h>

/* A short path is whole up to the first number of hops, and else keeps the second. */
enum {
    LONGEST_WHOLE_PATH = 24,
    HOPS_KEPT = 4,
    LONGEST_REASONABLE_PATH = 1000,
    LONGEST_TYPED_WALK = 10000
};

void Path_free(Path *path) {
    VEC_FREE(path->hops);
    path->is_cut = false;
}

bool Hop_is_silent(const Hop *hop) {
    return hop->form != NULL && (hop->form->kind == FORM_FORWARD || hop->form->kind > FORM_UNBOXED);
}

/* Where about `most` hops from the end begin. A wrapper stays with the block that holds it. */
static size_t start_of_end(const Path *path, size_t most) {
    size_t first = path->hops.count > most ? path->hops.count - most : 0;
    while (first > 0 && Hop_is_wrapper(&path->hops.at[first]))
        first--;
    return first;
}

void Path_copy_end(Path *to, const Path *from, size_t most) {
    const size_t first = start_of_end(from, most);
    const size_t count = from->hops.count - first;
    to->is_cut = from->is_cut || first > 0;
    to->hops.count = 0;
    VEC_RESERVE(to->hops, count);
    if (count > 0)
        memmove(to->hops.at, from->hops.at + first, count * sizeof(Hop));
    to->hops.count = count;
}

void Path_copy(Path *to, const Path *from) {
    Path_copy_end(to, from, WHOLE_PATH);
}

/* Before a hop out of a list's cell: takes off the hop that led along the list to that cell, and
 * returns how many cells it passed. */
static uint32_t take_run(Path *path, const Form *form) {
    const bool goes_on = form != NULL && form->kind == FORM_CONS && path->hops.count > 0 &&
                         Hop_is_tail(&VEC_LAST(path->hops));
    return goes_on ? VEC_POP(path->hops).run + 1 : 0;
}

void Path_add_hop(Path *path, Hop hop) {
    hop.run += take_run(path, hop.form);
    VEC_PUSH(path->hops, hop);
}

void Path_push(Path *path, const Node *node, uint64_t field) {
    const uint32_t run = take_run(path, node->form);
    VEC_PUSH(path->hops, (Hop){node->form, node->item.object, (uint32_t)field, run});
}

Node Path_unwrap(Path *path, const View *view, Node node) {
    while (Node_is_wrapper(&node)) {
        Path_push(path, &node, 0);
        node = Node_field(view, &node, 0);
    }
    return node;
}

bool Path_pop(Path *path) {
    const size_t kept = path->is_cut ? 1 : 0;
    bool has_moved = false;
    while (path->hops.count > kept && (!has_moved || Hop_is_silent(&VEC_LAST(path->hops))))
        has_moved |= !Hop_is_silent(&VEC_POP(path->hops));
    return has_moved;
}

bool Path_climb(Path *path, const View *view, Hop *hop) {
    while (path->hops.count > 0 && Hop_is_wrapper(&VEC_LAST(path->hops)))
        path->hops.count--;
    if (path->hops.count == 0)
        return false;
    *hop = VEC_LAST(path->hops);
    if (hop->run > 0 && !Value_is_shared(view->value, hop->block)) {
        const ObjectId previous = Graph_parent(view->graph, hop->block).block;
        VEC_LAST(path->hops) = (Hop){hop->form, previous, 1, hop->run - 1};
    } else if (hop->run > 0 || (path->is_cut && path->hops.count == 1)) {
        Path_of_object(path, view, hop->block);
    } else {
        path->hops.count--;
    }
    return true;
}

Node Path_node(const View *view, const Path *path) {
    if (path->hops.count == 0)
        return Node_root(view);
    size_t physical = path->hops.count;
    while (physical > 0 && Hop_is_wrapper(&path->hops.at[physical - 1]))
        physical--;
    Item item = Value_root(view->value);
    if (physical > 0) {
        const Hop *hop = &path->hops.at[physical - 1];
        const Item block = Value_object(view->value, hop->block);
        item = Value_field(view->value, &block, hop->field);
    }
    const Hop *last = &VEC_LAST(path->hops);
    return Node_of(view, item,
                   last->form != NULL ? Form_field_type(last->form, last->field) : NULL);
}

void Path_of_spot(Path *path, const Machine *machine, Spot spot, size_t most) {
    const Problem *problem = Machine_problem(machine);
    if (spot.visit == NO_VISIT && spot.field == NO_OBJECT) {
        const View view = View_of_problem(problem);
        Path_of_position(path, &view, Machine_obstacle_place(machine).position);
        return;
    }
    path->hops.count = 0;
    while (spot.visit != 0 && spot.visit != NO_VISIT &&
           (path->hops.count < most || path->hops.count == 0 ||
            Hop_is_wrapper(&VEC_LAST(path->hops)))) {
        const Visit *visit = Machine_visit(machine, spot.visit);
        VEC_PUSH(path->hops, (Hop){visit->form, visit->object, spot.field, visit->run});
        spot = visit->from;
    }
    path->is_cut = spot.visit != 0;
    if (spot.visit == NO_VISIT &&
        (path->hops.count == 0 || Hop_is_wrapper(&VEC_LAST(path->hops)))) {
        const Referrer parent = Graph_parent(problem->graph, spot.field);
        path->is_cut = parent.block != NO_OBJECT;
        if (path->is_cut)
            VEC_PUSH(path->hops, (Hop){NULL, parent.block, parent.field, 0});
    }
    for (size_t low = 0, high = path->hops.count; low + 1 < high; low++, high--) {
        const Hop swapped = path->hops.at[low];
        path->hops.at[low] = path->hops.at[high - 1];
        path->hops.at[high - 1] = swapped;
    }
}

static bool is_written_inside(Value *value, ObjectId object, ObjectId block) {
    return object != NO_OBJECT && block <= object && object < Value_end(value, block).next;
}

/* Up to the last hop out of a block that is `object`, or in which it is written. */
static void climb_towards(Path *path, const View *view, ObjectId object) {
    while (path->hops.count > 0) {
        Hop *last = &VEC_LAST(path->hops);
        if (!Hop_is_wrapper(last) && is_written_inside(view->value, object, last->block))
            return;
        if (last->run > 0)
            *last =
                (Hop){last->form, Graph_parent(view->graph, last->block).block, 1, last->run - 1};
        else
            path->hops.count--;
    }
}

void Path_move_to_referrer(Path *path, const View *view, Referrer referrer) {
    climb_towards(path, view, referrer.block);
    const ObjectId kept = path->hops.count > 0 ? VEC_LAST(path->hops).block : NO_OBJECT;
    Indices fields = {0};
    for (; referrer.block != kept; referrer = Graph_parent(view->graph, referrer.block))
        VEC_PUSH(fields, referrer.field);
    if (kept != NO_OBJECT)
        VEC_LAST(path->hops).field = referrer.field;
    for (Node node = Path_node(view, path); fields.count > 0; fields.count--) {
        node = Path_unwrap(path, view, node);
        Path_push(path, &node, VEC_LAST(fields));
        node = Node_field(view, &node, VEC_LAST(fields));
    }
    VEC_FREE(fields);
}

void Path_of_referrer(Path *path, const View *view, Referrer referrer) {
    path->hops.count = 0;
    path->is_cut = false;
    Path_move_to_referrer(path, view, referrer);
}

void Path_of_object(Path *path, const View *view, ObjectId object) {
    Path_of_referrer(path, view, Graph_parent(view->graph, object));
}

void Path_near_referrer(Path *path, const View *view, Referrer referrer) {
    Referrer above = referrer;
    for (int i = 0; i < LONGEST_TYPED_WALK && above.block != NO_OBJECT; i++)
        above = Graph_parent(view->graph, above.block);
    if (above.block == NO_OBJECT) {
        Path_of_referrer(path, view, referrer);
        return;
    }
    path->is_cut = true;
    path->hops.count = 0;
    VEC_PUSH(path->hops, (Hop){.block = referrer.block, .field = referrer.field});
}

Referrer Path_referrer_at(const View *view, uint64_t position) {
    const Item item = Value_item_covering(view->value, position);
    Referrer referrer = {.block = item.at.next > 0 ? item.at.next - 1 : NO_OBJECT};
    while (referrer.block != NO_OBJECT &&
           Value_end(view->value, referrer.block).position <= item.at.position)
        referrer = Graph_parent(view->graph, referrer.block);
    if (referrer.block != NO_OBJECT) {
        const Item block = Value_object(view->value, referrer.block);
        referrer.field = (uint32_t)Item_field_covering(view->value, &block, position);
    }
    return referrer;
}

void Path_of_position(Path *path, const View *view, uint64_t position) {
    Path_near_referrer(path, view, Path_referrer_at(view, position));
}

static void print_constructor(Text *out, const Form *form, uint32_t index) {
    const Field *field = Form_field(form, index);
    if (form->name != NULL)
        Text_printf(out, form->kind == FORM_TAG ? ".`%s" : ".%s", form->name);
    if (field != NULL && field->name != NULL)
        Text_printf(out, ".%s", field->name);
    else if (form->size - form->hidden > 1)
        Text_printf(out, ".%" PRIu32, index - form->hidden);
}

void Hop_print(Text *out, const Hop *hop) {
    const Form *form = hop->form;
    if (Hop_is_silent(hop))
        return;
    const Style before = Text_style(out, out->style == STYLE_PLAIN ? STYLE_PATH : out->style);
    if (form == NULL || form->kind == FORM_TUPLE || form->kind == FORM_TREPR ||
        hop->field < form->hidden || (form->kind == FORM_EXTENSION && form->name == NULL))
        Text_printf(out, ".%" PRIu32, hop->field);
    else if (form->kind == FORM_CONSTANT)
        Text_add_foreign(out, form->name, strlen(form->name));
    else if (Form_is_array(form))
        Text_printf(out, "[%" PRIu32 "]", hop->field);
    else if (form->kind == FORM_CONS)
        Text_printf(out, "[%" PRIu32 "%s]", hop->run + hop->field, hop->field == 0 ? "" : "..");
    else
        print_constructor(out, form, hop->field);
    Text_style(out, before);
}

static void print_from(Text *out, const Path *path, size_t first) {
    const Style before = Text_style(out, out->style == STYLE_PLAIN ? STYLE_PATH : out->style);
    const size_t start = out->bytes.count;
    for (size_t i = first; i < path->hops.count; i++) {
        Hop hop = path->hops.at[i];
        if (i == first && (first > 0 || path->is_cut)) {
            Text_printf(out, "#%" PRIu32, hop.block);
            hop.run = 0;
        }
        Hop_print(out, &hop);
    }
    if (out->bytes.count == start)
        Text_add(out, ".");
    Text_style(out, before);
}

void Path_print(Text *out, const Path *path) {
    print_from(out, path, 0);
}

void Path_print_short(Text *out, const Path *path) {
    const bool is_long = path->hops.count > (path->is_cut ? HOPS_KEPT : LONGEST_WHOLE_PATH);
    print_from(out, path, is_long ? start_of_end(path, HOPS_KEPT) : 0);
}

void Path_print_within_reason(Text *out, const Path *path) {
    (path->hops.count > LONGEST_REASONABLE_PATH ? Path_print_short : Path_print)(out, path);
}

/* No real hop is out of a constant. */
Hop Hop_named(Arena *arena, ObjectId block, const char *name) {
    Form *form = ARENA_NEW(arena, Form);
    *form = (Form){.kind = FORM_CONSTANT, .name = name};
    return (Hop){.form = form, .block = block};
}
