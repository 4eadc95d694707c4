#include "drawing/label.h"

#include "print/show.h"
#include "type/print.h"

#include <inttypes.h>
#include <string.h>

enum {
    NAME_COLUMNS = 24,
    NAMED_ROOTS = 2,
};

bool Item_needs_box(const Value *value, const Item *item) {
    return item->object != NO_OBJECT && (item->kind == ITEM_BLOCK || item->kind == ITEM_FLOATS ||
                                         Value_is_shared(value, item->object));
}

static void add_name(Text *out, Style style, const char *before, const char *name) {
    const size_t start = Text_column(out);
    Text_styled(out, style, "%s%s", before, name);
    Text_clip(out, start + NAME_COLUMNS);
}

static void label_raw_kind(Text *out, const Item *item) {
    static const char *const names[TAG_CUSTOM + 1] = {
        [TAG_FORCING] = "forcing", [TAG_CONTINUATION] = "continuation",
        [TAG_LAZY] = "lazy",       [TAG_CLOSURE] = "closure",
        [TAG_OBJECT] = "object",   [TAG_FORWARD] = "forward",
        [TAG_FLOATS] = "floats"};
    const char *name = names[item->tag];
    if (name != NULL)
        Text_styled(out, STYLE_DIM, " %s", name);
    else if (item->kind == ITEM_BLOCK && item->tag != 0)
        Text_styled(out, STYLE_DIM, " tag %u", item->tag);
}

/* Without its modules; but a `t` keeps the last of them. */
static const char *short_name(const char *name) {
    const char *start = name;
    for (const char *dot = strchr(name, '.'); dot != NULL; dot = strchr(dot + 1, '.'))
        start = strcmp(dot, ".t") == 0 ? start : dot + 1;
    return start;
}

void Label_kind(Text *out, const Node *node) {
    const Form *form = node->form;
    if (form == NULL)
        label_raw_kind(out, &node->item);
    else if (form->kind == FORM_CONS)
        add_name(out, STYLE_CONSTRUCTOR, " ", "::");
    else if (form->name != NULL)
        add_name(out, STYLE_CONSTRUCTOR, form->kind == FORM_TAG ? " `" : " ", form->name);
    else if (form->kind != FORM_TUPLE)
        add_name(out, STYLE_TYPE, " ", short_name(Type_head_name(form->type)));
}

void Label_block(Text *out, const View *view, const Node *node, bool is_root,
                 const char *collection) {
    const ObjectId object = node->item.object;
    if (object == NO_OBJECT) {
        Text_styled(out, STYLE_DIM, "immediate");
        return;
    }
    Text_styled(out, STYLE_DIM, "#%" PRIu32, object);
    if (Value_is_shared(view->value, object)) {
        Text_add(out, " ");
        Show_name(out, Graph_shared_id(view->graph, object), is_root);
    }
    /* The record of a table or a queue has a name that is only ours. */
    if (collection == NULL && Node_is(node, FORM_RECORD))
        collection = Presentation_noun(Listing_presentation(view, node));
    if (collection != NULL)
        Text_styled(out, STYLE_TYPE, " %s%s", collection, View_guesses(view) ? "?" : "");
    else
        Label_kind(out, node);
}

bool Label_field_name(Text *out, const Node *block, uint64_t field) {
    const Field *declared = block->form != NULL ? Form_field(block->form, field) : NULL;
    if (declared == NULL || declared->name == NULL)
        return false;
    add_name(out, STYLE_FIELD, "", declared->name);
    return true;
}

void Label_field_number(Text *out, const Node *block, uint64_t field) {
    const uint32_t hidden = block->form != NULL ? block->form->hidden : 0;
    if (block->form != NULL && Form_is_array(block->form))
        Text_styled(out, STYLE_DIM, "[%" PRIu64 "]", field);
    else if (field < hidden)
        Text_styled(out, STYLE_DIM, "id");
    else
        Text_styled(out, STYLE_DIM, ".%" PRIu64, field - hidden);
}

/* `show` writes an empty map as a whole collection; among blocks it is the constant that it is. */
static const char *constant_name(const View *view, const Node *node) {
    if (node->type == NULL || node->item.kind != ITEM_INT || node->match.fault != FAULT_NONE)
        return NULL;
    const Shape *shape = Shape_of(view->types, node->type);
    return shape->kind == SHAPE_DATA ? shape->constants[node->item.integer].name : NULL;
}

void Label_leaf(Text *out, const View *view, const Node *node, size_t columns) {
    const size_t start = Text_column(out);
    const char *constant = constant_name(view, node);
    if (constant != NULL)
        Text_styled(out, STYLE_CONSTRUCTOR, "%s", constant);
    else
        Show_leaf(out, view, &node->item, node->type, columns);
    Text_clip(out, start + columns);
}

void Label_path(Text *out, const Path *path, size_t columns) {
    Text tail = Text_like(out);
    Path_print_short(&tail, path);
    for (size_t first = path->hops.count > columns ? path->hops.count - columns : 1;
         Text_column(&tail) > columns && first < path->hops.count; first++) {
        Text_truncate(&tail, 0);
        Text_add(&tail, "…");
        for (size_t i = first; i < path->hops.count; i++)
            Hop_print(&tail, &path->hops.at[i]);
    }
    Text_clip(&tail, columns);
    Text_append(out, &tail);
    Text_free(&tail);
}

void Label_component(Text *out, Graph *graph, ComponentId component) {
    const uint32_t count = Component_root_count(graph, component);
    const uint32_t named = count > NAMED_ROOTS ? 1 : count;
    Text_styled(out, STYLE_KEYWORD, "fix ");
    Text_add(out, count > 1 ? "(" : "");
    for (uint32_t i = 0; i < named; i++) {
        Text_add(out, i > 0 ? ", " : "");
        Show_name(out, Component_root(graph, component, i), true);
    }
    if (named < count) {
        Text_add(out, " +");
        Text_add_number(out, count - named);
    }
    Text_add(out, count > 1 ? ")" : "");
}
