/* One walk serves twice: first with no text, to weigh what sharing repeats, and then to write. */
#include "carry/export/export.h"

#include "base/json.h"
#include "base/limit.h"
#include "base/work.h"
#include "carry/export/scalar.h"
#include "print/key_path.h"
#include "view/naming.h"
#include "view/walk.h"

#include <inttypes.h>

enum {
    FLUSHED_BYTES = 1 << 16,
    ITEM_WEIGHT = 12, /* about what a field takes in JSON, apart from a string's bytes */
    /* A path costs its length, so a deeper block is named by its number. */
    DEEPEST_PATH = 100
};

typedef enum Layout {
    LAYOUT_ONE,      /* its one part stands in its place */
    LAYOUT_ARRAY,    /* of its parts */
    LAYOUT_MEMBERS,  /* its parts, under the names of their fields */
    LAYOUT_LIST,     /* the frame moves from cell to cell */
    LAYOUT_ELEMENTS, /* the rest are of a container */
    LAYOUT_PAIRS,
    LAYOUT_BINDINGS,
} Layout;

/* A node with parts still to write. There is one for each level of the value, so it is small. */
typedef struct ExportFrame {
    union {
        Cursor at; /* of the next field */
        struct OpenContainer *container;
    };
    const Form *form;
    const char *closer;
    ObjectId block;
    uint32_t taken;
    uint32_t size;
    uint32_t opened; /* how many blocks were open before it */
    uint8_t layout;
    uint8_t brackets; /* that it has opened */
    bool needs_comma;
    bool is_flat;
    bool wraps_flat_float;
    bool is_some;
    bool spreads_part; /* the components of its one argument are arguments */
} ExportFrame;

typedef struct OpenContainer {
    Listing *listing;
    Child child;
    bool is_at_key;
} OpenContainer;

/* A shared block that is still being written. */
typedef struct OpenBlock {
    ObjectId object;
    uint32_t frame;
    uint32_t run;     /* for a list's cell, the elements before it */
    uint32_t nesting; /* of the brackets around it */
} OpenBlock;

/* How things stood when an OpenBlock began. */
typedef struct Weighing {
    uint64_t weight;
    uint64_t back_pointers;
} Weighing;

typedef struct Exporter {
    const View *view;
    const Path *start;
    Text *out;
    const Decl *bool_decl, *unit_decl, *option_decl, *ref_decl;
    VEC(ExportFrame) frames;
    VEC(OpenBlock) open;
    uint32_t *open_numbers; /* by object: 1 + its place in `open` */
    uint32_t nesting;
    Item flat_float; /* inside the innermost wrappers; it cannot be read again from its place */

    /* For the walk with no text. */
    VEC(Weighing) weighings;
    uint64_t weight;
    uint64_t repeated; /* the part of it that is of blocks met before */
    uint64_t back_pointers;
    bool *is_met;      /* by object */
    uint64_t *weights; /* by object: of a shared one that is the same wherever it stands, or 0 */
} Exporter;

static bool is_weighing(const Exporter *exporter) {
    return exporter->weights != NULL;
}

static void add(Exporter *exporter, const char *text) {
    if (!is_weighing(exporter) && text[0] != '\0')
        Text_add(exporter->out, text);
}

static void add_name(Exporter *exporter, const char *bytes, size_t length) {
    if (!is_weighing(exporter))
        Json_add_string(exporter->out, bytes, length);
}

static bool is_of(const Node *node, const Decl *decl) {
    return node->form != NULL && node->form->type->decl == decl;
}

static void weigh(Exporter *exporter, const Item *item) {
    if (exporter->is_met == NULL)
        return;
    const bool has_fields = item->kind == ITEM_BLOCK || item->kind == ITEM_FLOATS;
    const uint64_t weight = ITEM_WEIGHT + (has_fields ? ITEM_WEIGHT : 1) * item->size;
    exporter->weight += weight;
    exporter->repeated += exporter->is_met[item->object] ? weight : 0;
    exporter->is_met[item->object] = true;
}

/* Before the frame that writes it is pushed; or with a run, while that is on top. */
static void open_block(Exporter *exporter, ObjectId object, uint32_t run) {
    if (!Value_is_shared(exporter->view->value, object))
        return;
    VEC_PUSH(exporter->open, (OpenBlock){object, (uint32_t)exporter->frames.count - (run > 0), run,
                                         exporter->nesting - (run > 0)});
    exporter->open_numbers[object] = (uint32_t)exporter->open.count;
    if (is_weighing(exporter))
        VEC_PUSH(exporter->weighings, (Weighing){exporter->weight, exporter->back_pointers});
}

static void pop_frame(Exporter *exporter) {
    const ExportFrame frame = VEC_POP(exporter->frames);
    add(exporter, frame.closer);
    exporter->nesting -= frame.brackets;
    while (exporter->open.count > frame.opened) {
        const ObjectId object = VEC_POP(exporter->open).object;
        exporter->open_numbers[object] = 0;
        if (!is_weighing(exporter))
            continue;
        const Weighing before = VEC_POP(exporter->weighings);
        if (before.back_pointers == exporter->back_pointers)
            exporter->weights[object] = exporter->weight - before.weight;
    }
    if (frame.layout >= LAYOUT_ELEMENTS) {
        Listing_close(frame.container->listing);
        Memory_free(frame.container);
    }
}

static void path_to(const Exporter *exporter, const OpenBlock *target, Path *path) {
    Path_copy(path, exporter->start);
    for (uint32_t i = 0; i < target->frame; i++) {
        const ExportFrame *frame = &exporter->frames.at[i];
        if (frame->layout >= LAYOUT_ELEMENTS) {
            Child_extend_path(path, &frame->container->child);
            VEC_LAST(path->hops).field -= frame->container->is_at_key;
        } else if (frame->layout != LAYOUT_ONE || frame->brackets == 0) {
            const bool is_list = frame->layout == LAYOUT_LIST;
            Path_add_hop(path, (Hop){frame->form, frame->block, is_list ? 0 : frame->taken - 1,
                                     is_list ? frame->taken - 1 : 0});
        }
    }
    const ExportFrame *list = &exporter->frames.at[target->frame];
    if (target->run > 0)
        Path_add_hop(path, (Hop){list->form, list->block, 1, target->run - 1});
}

static void add_back_pointer(Exporter *exporter, ObjectId object, bool is_tail) {
    const OpenBlock *target = &exporter->open.at[exporter->open_numbers[object] - 1];
    exporter->back_pointers++;
    if (is_weighing(exporter))
        return;
    Text *out = exporter->out;
    Text_add(out, "{\"$ref\":");
    if (target->frame + exporter->start->hops.count <= DEEPEST_PATH) {
        Path path = {0};
        Text text = {0};
        path_to(exporter, target, &path);
        KeyPath_print(&text, exporter->view, &path);
        Json_add_string(out, text.bytes.at, text.bytes.count);
        Text_free(&text);
        Path_free(&path);
    } else {
        Text_add(out, "\"#");
        Scalar_add_integer(out, object);
        Text_add(out, "\",\"up\":");
        Scalar_add_integer(out, exporter->nesting - target->nesting);
        if (target->run > 0)
            Text_printf(out, ",\"from\":%" PRIu32, target->run);
    }
    Text_add(out, is_tail ? ",\"tail\":true}" : "}");
}

/* Whether nothing more is needed for an object that was met before. */
static bool is_settled(Exporter *exporter, const Item *item, bool is_tail) {
    if (!Value_is_shared(exporter->view->value, item->object))
        return false;
    if (exporter->open_numbers[item->object] != 0) {
        add_back_pointer(exporter, item->object, is_tail);
        return true;
    }
    const uint64_t weight = is_weighing(exporter) ? exporter->weights[item->object] : 0;
    exporter->weight += weight;
    exporter->repeated += weight;
    return weight != 0;
}

/* Under so many Some, a null would be taken for None. */
static void add_null(Exporter *exporter) {
    size_t somes = 0;
    for (size_t i = exporter->frames.count; i-- > 0 &&
                                            exporter->frames.at[i].layout == LAYOUT_ONE &&
                                            exporter->frames.at[i].brackets == 0;)
        somes += exporter->frames.at[i].is_some;
    for (size_t i = 0; i < somes; i++)
        add(exporter, "{\"$some\":");
    add(exporter, "null");
    for (size_t i = 0; i < somes; i++)
        add(exporter, "}");
}

static void open_with(Exporter *exporter, ExportFrame *frame, Layout layout, const char *opener,
                      const char *closer) {
    add(exporter, opener);
    frame->layout = (uint8_t)layout;
    frame->closer = closer;
    frame->brackets = (uint8_t)strlen(closer);
}

/* Strings can name members if each is fit to, and none comes twice. */
static bool has_string_keys(const View *view, const Node *container) {
    Listing *listing = Listing_open(view, container);
    Dictionary seen = {0};
    bool has_them = true;
    for (Child child; has_them && Listing_next(listing, &child);) {
        const Item *key = &child.key.item;
        const uint8_t *bytes = Value_payload(view->value, key);
        has_them = child.has_key && key->kind == ITEM_STRING &&
                   Scalar_can_name_member(view->value, key) &&
                   Dictionary_get(&seen, bytes, key->size) == NULL &&
                   Work_continues("exporting", child.index, 0);
        if (has_them)
            Dictionary_put(&seen, bytes, key->size, listing);
    }
    Dictionary_free(&seen);
    Listing_close(listing);
    return has_them;
}

static void open_container(Exporter *exporter, ExportFrame *frame, const Node *node,
                           Presentation kind) {
    const View *view = exporter->view;
    const Type *key = kind == PRESENT_TABLE ? node->type->args[0]
                      : kind == PRESENT_MAP ? Shape_of(view->types, node->type)->blocks->types[1]
                                            : NULL;
    frame->container = NEW(OpenContainer);
    frame->container->listing = Listing_open(view, node);
    if (key != NULL && Shape_of(view->types, key)->kind == SHAPE_STRING && !is_weighing(exporter) &&
        has_string_keys(view, node))
        open_with(exporter, frame, LAYOUT_BINDINGS, "{", "}");
    else
        open_with(exporter, frame, key != NULL ? LAYOUT_PAIRS : LAYOUT_ELEMENTS, "[", "]");
}

static void open_raw(Exporter *exporter, ExportFrame *frame, const Item *item) {
    Text_printf(exporter->out, "{\"$tag\":%u,", item->tag);
    if (item->is_infix)
        Text_printf(exporter->out, "\"infix\":%" PRId64 ",", item->integer);
    open_with(exporter, frame, LAYOUT_ARRAY, "\"fields\":[", "]}");
}

static void open_constructor(Exporter *exporter, ExportFrame *frame, const Node *node) {
    const Form *form = node->form;
    const Identifier name = Naming_constructor(exporter->view, node);
    const bool is_nameless = name.length == 0;
    open_with(exporter, frame, LAYOUT_ARRAY, "[", "]");
    if (!is_nameless)
        add_name(exporter, name.bytes, name.length);
    frame->taken = is_nameless ? 0 : form->hidden;
    if (frame->taken > 0)
        frame->at = Value_skip(exporter->view->value, frame->at);
    frame->needs_comma = !is_nameless;
    frame->spreads_part = form->kind == FORM_TAG && form->types[1]->kind == TYPE_TUPLE;
    if (form->constructor != NULL && form->constructor->is_record) {
        open_with(exporter, frame, LAYOUT_MEMBERS, ",{", "}]");
        frame->needs_comma = false;
    }
}

static void open_data(Exporter *exporter, ExportFrame *frame, const Node *node) {
    const Form *form = node->form;
    frame->is_some = is_of(node, exporter->option_decl);
    if (frame->is_some || is_of(node, exporter->ref_decl) || form->kind == FORM_FORWARD ||
        form->kind == FORM_FORCED || form->kind == FORM_LAYOUT)
        open_with(exporter, frame, LAYOUT_ONE, "", "");
    else if (form->kind == FORM_CONS)
        open_with(exporter, frame, LAYOUT_LIST, "[", "]");
    else if (form->kind == FORM_TUPLE && exporter->frames.count > 0 &&
             VEC_LAST(exporter->frames).spreads_part)
        open_with(exporter, frame, LAYOUT_ARRAY, "", "");
    else if (form->kind == FORM_TUPLE || form->kind == FORM_TREPR || Form_is_array(form))
        open_with(exporter, frame, LAYOUT_ARRAY, "[", "]");
    else if (form->name == NULL && form->hidden == 0)
        open_with(exporter, frame, LAYOUT_MEMBERS, "{", "}");
    else
        open_constructor(exporter, frame, node);
}

static void push_frame(Exporter *exporter, const ExportFrame *frame) {
    VEC_PUSH(exporter->frames, *frame);
    exporter->nesting += frame->brackets;
}

/* Constants of the types that JSON has itself. */
static bool adds_builtin_constant(Exporter *exporter, const Node *node, Presentation presentation) {
    if (!Node_is(node, FORM_CONSTANT))
        return false;
    if (is_of(node, exporter->unit_decl) || is_of(node, exporter->option_decl))
        add_null(exporter);
    else if (is_of(node, exporter->bool_decl))
        add(exporter, node->item.integer != 0 ? "true" : "false");
    else if (presentation == PRESENT_LIST)
        add(exporter, "[]");
    else
        return false;
    return true;
}

static void begin(Exporter *exporter, const Node *node) {
    const Item *item = &node->item;
    const bool is_wrapper = Node_is_wrapper(node);
    ExportFrame frame = {.at = {item->payload, item->object + 1},
                         .form = node->form,
                         .block = item->object,
                         .size = (uint32_t)Node_field_count(node),
                         .opened = (uint32_t)exporter->open.count,
                         .is_flat = item->kind == ITEM_FLOATS && !is_wrapper};
    const bool is_unchecked = node->form == NULL && node->match.is_unchecked;
    if (is_wrapper || is_unchecked) {
        frame.at = item->at;
        frame.wraps_flat_float = item->kind == ITEM_FLOAT && item->object == NO_OBJECT;
        exporter->flat_float = *item;
    }
    if (is_unchecked) {
        frame.size = 1;
        frame.is_flat = false;
        open_with(exporter, &frame, LAYOUT_ONE, "{\"$unchecked\":", "}");
        push_frame(exporter, &frame);
        return;
    }
    if (!is_wrapper && item->object != NO_OBJECT) {
        if (is_settled(exporter, item, false))
            return;
        if (item->kind == ITEM_BLOCK)
            open_block(exporter, item->object, 0);
        weigh(exporter, item);
    }
    if (node->form == NULL && item->kind != ITEM_BLOCK && item->kind != ITEM_FLOATS) {
        if (!is_weighing(exporter))
            Scalar_add(exporter->out, exporter->view, node);
        return;
    }
    const Presentation presentation =
        is_wrapper ? PRESENT_PLAIN : Listing_presentation(exporter->view, node);
    if (adds_builtin_constant(exporter, node, presentation))
        return;
    if (Presentation_is_container(presentation))
        open_container(exporter, &frame, node, presentation);
    else if (node->form == NULL)
        open_raw(exporter, &frame, item);
    else
        open_data(exporter, &frame, node);
    push_frame(exporter, &frame);
}

static void separate(Exporter *exporter, ExportFrame *frame) {
    add(exporter, frame->needs_comma ? "," : "");
    frame->needs_comma = true;
}

static Node take_field(const Exporter *exporter, ExportFrame *frame) {
    const View *view = exporter->view;
    const uint32_t index = frame->taken++;
    const Type *type = frame->form != NULL ? Form_field_type(frame->form, index) : NULL;
    if (frame->is_flat) {
        const Item floats = Value_object(view->value, frame->block);
        const bool is_wrapped = type != NULL && Shape_of(view->types, type)->kind == SHAPE_UNBOXED;
        return Node_of(view, Value_field(view->value, &floats, index), is_wrapped ? type : NULL);
    }
    if (frame->wraps_flat_float)
        return Node_of(view, exporter->flat_float, type);
    const Node node = Node_of(view, Value_item(view->value, frame->at), type);
    if (frame->taken < frame->size)
        frame->at = Value_skip(view->value, frame->at);
    return node;
}

static void resume_block(Exporter *exporter, ExportFrame *frame) {
    if (frame->taken >= frame->size) {
        pop_frame(exporter);
        return;
    }
    separate(exporter, frame);
    if (frame->layout == LAYOUT_MEMBERS) {
        const char *name = Form_field(frame->form, frame->taken)->name;
        add_name(exporter, name, strlen(name));
        add(exporter, ":");
    }
    const Node part = take_field(exporter, frame);
    begin(exporter, &part);
}

static void resume_list(Exporter *exporter, ExportFrame *frame) {
    const View *view = exporter->view;
    if (frame->taken > 0) {
        const Item cell = Value_item(view->value, frame->at);
        add(exporter, cell.kind == ITEM_BLOCK ? "," : "");
        if (cell.kind != ITEM_BLOCK || is_settled(exporter, &cell, true)) {
            pop_frame(exporter);
            return;
        }
        open_block(exporter, cell.object, frame->taken);
        weigh(exporter, &cell);
        frame->block = cell.object;
        frame->at = (Cursor){cell.payload, cell.object + 1};
    }
    const Node element = Node_of(view, Value_item(view->value, frame->at), frame->form->types[0]);
    frame->at = Value_skip(view->value, frame->at);
    frame->taken++;
    begin(exporter, &element);
}

/* A pair has brackets, but no frame of its own. */
static void bracket_pair(Exporter *exporter, ExportFrame *frame, bool is_open) {
    add(exporter, is_open == (frame->brackets == 2) ? "" : is_open ? "[" : "]");
    exporter->nesting -= frame->brackets;
    frame->brackets = is_open ? 2 : 1;
    exporter->nesting += frame->brackets;
}

static void resume_container(Exporter *exporter, ExportFrame *frame) {
    OpenContainer *container = frame->container;
    Child *child = &container->child;
    if (container->is_at_key) {
        container->is_at_key = false;
        add(exporter, frame->layout == LAYOUT_PAIRS ? "," : ":");
        begin(exporter, &child->node);
        return;
    }
    bracket_pair(exporter, frame, false);
    if (!Listing_next(container->listing, child)) {
        pop_frame(exporter);
        return;
    }
    separate(exporter, frame);
    if (is_weighing(exporter) && child->path->hops.count > 0)
        weigh(exporter, &(Item){.object = VEC_LAST(child->path->hops).block});
    if (child->is_rest) {
        Text_printf(exporter->out, "{\"$ref\":\"#%" PRIu32 "\",\"tail\":true}",
                    child->node.item.object);
        return;
    }
    container->is_at_key = child->has_key;
    bracket_pair(exporter, frame, frame->layout == LAYOUT_PAIRS);
    begin(exporter, child->has_key ? &child->key : &child->node);
}

static bool walk(Exporter *exporter, Outlet outlet) {
    const View *view = exporter->view;
    Decls *decls = Types_decls(view->types);
    exporter->bool_decl = Decls_shipped_type(decls, "bool");
    exporter->unit_decl = Decls_shipped_type(decls, "unit");
    exporter->option_decl = Decls_shipped_type(decls, "option");
    exporter->ref_decl = Decls_shipped_type(decls, "ref");
    exporter->open_numbers = NEW_ARRAY(uint32_t, view->value->object_count);
    const uint64_t most_repeated = Limit_get(LIMIT_EXPANSION);
    const Node root = Path_node(view, exporter->start);
    begin(exporter, &root);
    bool goes_on = true;
    for (uint64_t done = 0; goes_on && exporter->frames.count > 0; done++) {
        ExportFrame *frame = &VEC_LAST(exporter->frames);
        if (frame->layout >= LAYOUT_ELEMENTS)
            resume_container(exporter, frame);
        else if (frame->layout == LAYOUT_LIST)
            resume_list(exporter, frame);
        else
            resume_block(exporter, frame);
        goes_on = exporter->repeated <= most_repeated &&
                  Work_continues(is_weighing(exporter) ? "measuring" : "exporting", done, 0) &&
                  (outlet.flush == NULL || exporter->out->bytes.count < FLUSHED_BYTES ||
                   outlet.flush(outlet.context));
    }
    Text *out = exporter->out;
    const size_t length = out->bytes.count;
    while (exporter->frames.count > 0)
        pop_frame(exporter);
    Text_truncate(out, length);
    VEC_FREE(exporter->frames);
    VEC_FREE(exporter->open);
    Memory_free(exporter->open_numbers);
    return goes_on && Work_report("exporting", 0, 0);
}

bool Export_is_within_limit(const View *view, const Path *path, Error *error) {
    if (view->value->shared_count == 0)
        return true;
    Exporter exporter = {view, path, &(Text){.is_muted = true},
                         .is_met = NEW_ARRAY(bool, view->value->object_count),
                         .weights = NEW_ARRAY(uint64_t, view->value->object_count)};
    const bool is_done = walk(&exporter, (Outlet){0});
    Memory_free(exporter.is_met);
    Memory_free(exporter.weights);
    VEC_FREE(exporter.weighings);
    if (exporter.repeated <= Limit_get(LIMIT_EXPANSION))
        return is_done || Error_interrupted(error);
    Error_set(error, "JSON has no sharing, so this value would need ");
    Limit_explain(LIMIT_EXPANSION, error);
    return Error_append(error,
                        "\n  --at PATH exports a part of it, and `shared` lists what is shared");
}

bool Export_write(Text *out, const View *view, const Path *path, Outlet outlet) {
    Exporter exporter = {.view = view, .start = path, .out = out};
    const bool is_done = walk(&exporter, outlet);
    Text_add(out, is_done ? "\n" : "");
    return is_done;
}
