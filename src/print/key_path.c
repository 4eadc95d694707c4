#include "print/key_path.h"

#include "print/show.h"

#include <string.h>

enum {
    LONGEST_KEY = 200,
    /* Of a long path, enough for the steps that are shown, each deep in a large map. */
    HOPS_LOOKED_AT = 400
};

/* The hops from one on, to the end of a path. */
typedef struct Stretch {
    const View *view;
    const Hop *hops;
    size_t count;
} Stretch;

bool KeyPath_is_at_key(const char *text) {
    return text[0] == '[' &&
           (text[1] == '"' || text[1] == '=' || strncmp(text + 1, "key=", 4) == 0);
}

bool KeyPath_print_key(Text *out, const View *view, const Node *key) {
    if (key->item.kind == ITEM_STRING)
        return key->item.size <= LONGEST_KEY &&
               Text_add_quoted(out, Value_payload(view->value, &key->item), key->item.size,
                               LONGEST_KEY);
    Text glance = {0};
    Show_glance(&glance, view, key, LONGEST_KEY);
    const bool is_whole =
        strstr(Text_string(&glance), "…") == NULL && strchr(Text_string(&glance), '<') == NULL;
    if (is_whole)
        Text_add_foreign(out, glance.bytes.at, glance.bytes.count);
    Text_free(&glance);
    return is_whole;
}

static Node key_of_cell(const View *view, const Hop *hop, int field) {
    const Item cell = Value_object(view->value, hop->block);
    return Node_of(view, Value_field(view->value, &cell, (uint64_t)field), hop->form->types[field]);
}

static bool is_cell(const Hop *hop, const Spine *spine) {
    return hop->form != NULL && !Hop_is_wrapper(hop) && hop->form->size == spine->size;
}

/* In a table, the first cell of a bucket that has a key hides the later ones. */
static bool is_hidden(Stretch cells, size_t last, int field, const Text *key) {
    bool is_met = false;
    for (size_t i = 0; i < last && !is_met; i++) {
        Text other = {0};
        const Node node = key_of_cell(cells.view, &cells.hops[i], field);
        is_met = KeyPath_print_key(&other, cells.view, &node) &&
                 strcmp(Text_string(&other), Text_string(key)) == 0;
        Text_free(&other);
    }
    return is_met;
}

/* `last` is the hop out of the cell that holds the element. NULL if the key does not name it. */
static const char *name_by_key(Arena *arena, Stretch cells, size_t last, Presentation kind) {
    const Spine *spine = Listing_spine(kind);
    const Hop *hop = &cells.hops[last];
    const int field = spine->key != NO_FIELD ? spine->key : spine->element;
    const Node key = key_of_cell(cells.view, hop, field);
    Text text = {0};
    const char *name = NULL;
    if (KeyPath_print_key(&text, cells.view, &key) &&
        !(kind == PRESENT_TABLE && is_hidden(cells, last, field, &text)))
        name = Arena_printf(arena, "[%s%s]",
                            (int)hop->field == spine->key  ? "key="
                            : key.item.kind == ITEM_STRING ? ""
                                                           : "=",
                            Text_string(&text));
    Text_free(&text);
    return name;
}

static Presentation presentation_of(const View *view, const Hop *hop) {
    if (hop->form == NULL || Hop_is_wrapper(hop))
        return PRESENT_PLAIN;
    const Definition *definition = Shape_of(view->types, hop->form->type)->definition;
    return definition != NULL ? definition->presentation : PRESENT_PLAIN;
}

/* How many hops lead from a container to its first cell; SIZE_MAX if they lead elsewhere. */
static size_t hops_to_cells(Stretch stretch, Presentation kind) {
    if (kind == PRESENT_MAP || kind == PRESENT_SET)
        return 0;
    if (stretch.hops[0].field != (kind == PRESENT_STACK ? 0 : 1))
        return SIZE_MAX;
    return kind == PRESENT_TABLE ? 2 : 1;
}

/* Gives the name of the step that the stretch begins with, if that is into a container; and how
 * many hops belong to it, with or without a name. */
static const char *name_step(Arena *arena, Stretch stretch, size_t *length) {
    const Presentation kind = presentation_of(stretch.view, &stretch.hops[0]);
    *length = 1;
    if (!Presentation_is_container(kind) || hops_to_cells(stretch, kind) >= stretch.count)
        return NULL;
    const Spine *spine = Listing_spine(kind);
    const size_t first = hops_to_cells(stretch, kind);
    const Stretch cells = {stretch.view, stretch.hops + first, stretch.count - first};
    for (size_t i = 0; i < cells.count && is_cell(&cells.hops[i], spine); i++) {
        const int field = (int)cells.hops[i].field;
        *length = first + i + 1;
        if (field == spine->before || field == spine->after)
            continue;
        if (field != spine->element && field != spine->key)
            break;
        return kind == PRESENT_QUEUE || kind == PRESENT_STACK
                   ? Arena_printf(arena, "[%zu]", i + cells.hops[i].run)
                   : name_by_key(arena, cells, i, kind);
    }
    return NULL;
}

static void print_with(void (*print)(Text *, const Path *), Text *out, const View *view,
                       const Path *path) {
    Arena arena = {0};
    Path keyed = {.is_cut = path->is_cut};
    for (size_t at = 0, length = 0; at < path->hops.count; at += length) {
        const Hop *hops = path->hops.at + at;
        const char *name = name_step(&arena, (Stretch){view, hops, path->hops.count - at}, &length);
        if (name != NULL)
            VEC_PUSH(keyed.hops, Hop_named(&arena, hops->block, name));
        else
            VEC_APPEND(keyed.hops, hops, length);
    }
    print(out, &keyed);
    Path_free(&keyed);
    Arena_free(&arena);
}

void KeyPath_print(Text *out, const View *view, const Path *path) {
    if (!out->is_muted)
        print_with(Path_print, out, view, path);
}

void KeyPath_print_short(Text *out, const View *view, const Path *path) {
    if (out->is_muted)
        return;
    Path end = {0};
    Path_copy_end(&end, path, HOPS_LOOKED_AT);
    print_with(Path_print_short, out, view, &end);
    Path_free(&end);
}

void Spot_print(Text *out, const Machine *machine, Spot spot) {
    const View view = View_of_problem(Machine_problem(machine));
    Path path = {0};
    Path_of_spot(&path, machine, spot, HOPS_LOOKED_AT);
    KeyPath_print_short(out, &view, &path);
    Path_free(&path);
}

void Spot_emit(Emitter *emit, const Machine *machine, Spot spot) {
    if (!Emit_wants_data(emit)) {
        Spot_print(Emit_prose(emit), machine, spot);
        return;
    }
    Path path = {0};
    Path_of_spot(&path, machine, spot, HOPS_LOOKED_AT);
    Path_print_short(Emit_data(emit, "path"), &path);
    Path_free(&path);
}
