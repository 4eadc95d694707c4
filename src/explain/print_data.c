/* Constructors, records, tuples, arrays and raw blocks. */
#include "explain/printer.h"

#include <string.h>

enum {
    WIDE = 16,     /* past this many fields, each is reached from the one before */
    SHORT_NAME = 4 /* a new line after one would gain no room */
};

static Reach reach_of(Printer *printer, const Node *node, Name name) {
    if (printer->mode == PRINT_GLANCE)
        return REACH_BARE;
    const uint64_t key = (uintptr_t)node->form;
    if (Table_get(&printer->reaches, key) == 0)
        Table_put(&printer->reaches, key, Naming_reach(printer->view, node, name));
    return (Reach)Table_get(&printer->reaches, key);
}

static void qualify(Printer *printer, const Node *node, Name name) {
    const Reach reach = reach_of(printer, node, name);
    const Name module = Naming_module(node->type);
    if (reach == REACH_QUALIFIED)
        Text_add_bytes(printer->words, module.bytes, module.length);
    printer->needs_types = printer->needs_types || reach == REACH_BY_TYPE;
}

/* The file names an exception after the unit that was compiled: Dune__exe__Main.Stop. */
static Name shortest_extension_name(Printer *printer, const Node *node, Name name) {
    const Constructor *declared = node->form->constructor;
    if (declared == NULL)
        return name;
    const Name bare = {declared->name, strlen(declared->name)};
    const bool is_shipped = declared->place.source == NULL || declared->place.source->is_shipped;
    DeclList owners = {0};
    if (!is_shipped)
        Decls_find_constructor(Types_decls(printer->view->types), declared->name, &owners);
    const bool is_in_scope = owners.count > 0 && owners.at[0] == node->type->decl;
    VEC_FREE(owners);
    return is_in_scope ? bare : name;
}

void Printer_print_constructor(Printer *printer, const Node *node, Name name) {
    const ShapeKind shape = Shape_of(printer->view->types, node->type)->kind;
    const Style before = Text_style(printer->words, STYLE_CONSTRUCTOR);
    if (shape == SHAPE_ROW)
        Text_add(printer->words, "`");
    else if (shape == SHAPE_EXTENSIBLE)
        name = shortest_extension_name(printer, node, name);
    else
        qualify(printer, node, name);
    if (name.length > 0 && name.bytes[0] == ':' && node->form->kind != FORM_CONS)
        name = (Name){"(::)", strlen("(::)")};
    Text_add_bytes(printer->words, name.bytes, name.length);
    Text_style(printer->words, before);
}

static void print_label(Printer *printer, const Node *record, uint64_t index) {
    const Form *form = record->form;
    Printer_group(printer, 2, BREAK_WHEN_FULL);
    const Style before = Text_style(printer->words, STYLE_FIELD);
    if (index == 0 && form->name == NULL && form->constructor == NULL)
        qualify(printer, record, (Name){"", 0});
    Text_add(printer->words, Naming_raw_prefix(Form_field(form, index)));
    Text_add(printer->words, Form_field(form, index)->name);
    Text_style(printer->words, before);
    Printer_separate(printer, " =");
}

static bool has_labels(const Form *form) {
    return form != NULL && !Form_is_array(form) && form->size > form->hidden &&
           form->fields != NULL && form->fields[0].name != NULL;
}

/* Untyped lists would drift to the right, so a pair that ends in a pair counts as its tail. */
static bool continues_chain(const Node *block, uint64_t index, const Node *field) {
    return block->type == NULL && index == 1 && block->item.size == 2 &&
           field->item.kind == ITEM_BLOCK && field->item.size == 2 &&
           field->item.tag == block->item.tag;
}

static void resume_fields(Printer *printer, Frame *frame) {
    const Subject whole = frame->subject;
    const Node *block = &whole.node;
    const uint64_t index = frame->next++;
    const uint64_t size = Node_field_count(block);
    const bool is_first = block->form != NULL ? index == block->form->hidden
                                              : index == 0 && block->item.kind == ITEM_FLOATS;
    if (index == frame->count) {
        Printer_separate(printer,
                         printer->mode == PRINT_GLANCE && !is_first ? frame->separator : "");
        Printer_note_rest(printer, size - index, frame->separator[0] == ',' ? "field" : "element",
                          true);
        Printer_pop(printer);
        return;
    }
    Child child = {0};
    const bool is_listed = frame->listing != NULL && Listing_next(frame->listing, &child);
    Subject part = Printer_part(
        &whole, is_listed ? child.node : Node_field(printer->view, block, index), SETTING_FREE);
    if (!is_first)
        Printer_separate(printer, frame->separator);
    if (index + 1 == size || (part.node.item.kind == ITEM_MISSING && frame->listing != NULL))
        Printer_pop(printer);
    if (has_labels(block->form))
        print_label(printer, block, index);
    if (continues_chain(block, index, &part.node)) {
        part.run = whole.run + 1;
        part.depth = part.run < printer->limits.width ? whole.depth : UINT32_MAX;
    }
    Printer_begin(printer, part);
}

static void push_fields(Printer *printer, const Subject *subject, const char *separator) {
    const Node *node = &subject->node;
    const uint64_t size = Node_field_count(node);
    const bool is_open_ended = node->form == NULL || Form_is_array(node->form);
    const bool is_cut = is_open_ended && size > printer->limits.width;
    const uint64_t first = node->form != NULL ? node->form->hidden : 0;
    if (first < size)
        Printer_push(printer, (Frame){.resume = resume_fields,
                                      .subject = *subject,
                                      .next = first,
                                      .count = is_cut ? printer->limits.width : size,
                                      .separator = separator,
                                      .listing = is_open_ended && size > WIDE
                                                     ? Listing_open(printer->view, node)
                                                     : NULL});
}

static void begin_record(Printer *printer, const Subject *subject) {
    Printer_group(printer, 2, BREAK_EVERYWHERE);
    Printer_enclose(printer, "{ ", " }");
    push_fields(printer, subject, ";");
}

static void begin_tuple(Printer *printer, const Subject *subject) {
    Printer_group(printer, 1, BREAK_WHEN_FULL);
    Printer_enclose(printer, "(", ")");
    push_fields(printer, subject, ",");
}

static bool is_floatarray(const Printer *printer, const Node *node) {
    return printer->mode != PRINT_GLANCE && node->type != NULL &&
           Type_is_primitive(printer->view->types, node->type, PRIMITIVE_FLOATARRAY);
}

static void begin_array(Printer *printer, const Subject *subject) {
    const Node *node = &subject->node;
    if (is_floatarray(printer, node))
        Printer_apply(printer, subject->setting, "Float.Array.map_from_array Fun.id");
    const bool holds_blocks = node->item.kind == ITEM_BLOCK && node->item.size > 0 &&
                              Value_field(printer->view->value, &node->item, 0).kind == ITEM_BLOCK;
    Printer_group(printer, 2, holds_blocks ? BREAK_EVERYWHERE : BREAK_WHEN_FULL);
    Printer_enclose(printer, "[|", "|]");
    push_fields(printer, subject, ";");
}

static void begin_raw(Printer *printer, const Subject *subject) {
    if (subject->setting == SETTING_ARGUMENT)
        Printer_enclose(printer, "(", ")");
    const bool is_plain_cell =
        subject->run > 0 &&
        Value_field(printer->view->value, &subject->node.item, 0).kind != ITEM_BLOCK;
    Printer_group(printer, is_plain_cell ? 0 : 2, BREAK_WHEN_FULL);
    Text_styled(printer->words, STYLE_CONSTRUCTOR, "Block");
    Printer_enclose(printer, "(", ")");
    Text_styled(printer->words, STYLE_DIM, "%d", subject->node.item.tag);
    push_fields(printer, subject, ",");
}

static void resume_argument(Printer *printer, Frame *frame) {
    const Subject argument = frame->subject;
    Printer_pop(printer);
    Printer_begin(printer, argument);
}

static void push_argument(Printer *printer, const Subject *whole, Setting setting) {
    const Node argument = Node_field(printer->view, &whole->node, whole->node.form->hidden);
    Printer_push(printer, (Frame){.resume = resume_argument,
                                  .subject = Printer_part(whole, argument, setting)});
}

static void begin_constructor(Printer *printer, const Subject *subject, Name name) {
    const Form *form = subject->node.form;
    Printer_open_application(printer, subject->setting);
    Printer_print_constructor(printer, &subject->node, name);
    if (form->size <= form->hidden)
        return;
    if (name.length <= SHORT_NAME && printer->flow != NULL)
        Flow_space(printer->flow);
    else
        Printer_gap(printer);
    if (has_labels(form))
        begin_record(printer, subject);
    else if (form->size - form->hidden > 1)
        begin_tuple(printer, subject);
    else
        push_argument(printer, subject, SETTING_ARGUMENT);
}

/* `lazy` of anything but a constant would make a closure; let rec allows nothing else. */
static void begin_forced(Printer *printer, const Subject *subject) {
    const bool is_constant = subject->node.item.kind != ITEM_BLOCK;
    const bool says_lazy = is_constant || printer->is_recursive || printer->mode == PRINT_GLANCE;
    Printer_apply(printer, subject->setting, says_lazy ? "lazy" : "Lazy.from_val");
    push_argument(printer, subject, SETTING_ARGUMENT);
}

void Printer_begin_data(Printer *printer, Subject subject) {
    const Form *form = subject.node.form;
    const Name name = Naming_constructor(printer->view, &subject.node);
    if (form != NULL ? Form_is_array(form) : subject.node.item.kind == ITEM_FLOATS) {
        begin_array(printer, &subject);
    } else if (form != NULL && form->kind == FORM_LAYOUT) {
        push_argument(printer, &subject, subject.setting);
    } else if (form != NULL && (form->kind == FORM_FORCED || form->kind == FORM_FORWARD)) {
        begin_forced(printer, &subject);
    } else if (form != NULL && name.length > 0) {
        begin_constructor(printer, &subject, name);
    } else if (has_labels(form)) {
        begin_record(printer, &subject);
    } else if (form != NULL && form->kind == FORM_TUPLE) {
        begin_tuple(printer, &subject);
    } else {
        subject.node = Node_of(printer->view, subject.node.item, NULL);
        begin_raw(printer, &subject);
    }
}
