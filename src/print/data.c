/* OCaml's syntax for constructors, records, tuples and arrays, and ours for raw blocks. */
#include "print/printer.h"

#include <string.h>

enum {
    WIDE = 16,     /* past this many fields, those lost to damage are not each shown */
    SHORT_NAME = 4 /* a new line after one would gain no room */
};

static Reach reach_of(Printer *printer, const Node *node, Identifier name) {
    if (printer->mode == PRINT_GLANCE)
        return REACH_BARE;
    const uint64_t key = (uintptr_t)node->form;
    if (Table_get(&printer->reaches, key) == 0)
        Table_put(&printer->reaches, key, Naming_reach(printer->view, node, name));
    return (Reach)Table_get(&printer->reaches, key);
}

static void qualify(Printer *printer, const Subterm *term, Identifier name) {
    const Reach reach = term->is_annotated ? REACH_BARE : reach_of(printer, &term->node, name);
    const Identifier module = Naming_module(term->node.type);
    if (reach == REACH_QUALIFIED)
        Text_add_bytes(printer->words, module.bytes, module.length);
    printer->needs_types = printer->needs_types || reach == REACH_BY_TYPE;
}

/* The file names an exception after the unit that was compiled: Dune__exe__Main.Stop. */
static Identifier shortest_extension_name(Printer *printer, const Node *node, Identifier name) {
    const Constructor *declared = node->form->constructor;
    if (declared == NULL)
        return name;
    const Identifier bare = {declared->name, strlen(declared->name)};
    const bool is_shipped = declared->place.source == NULL || declared->place.source->is_shipped;
    DeclList owners = {0};
    if (!is_shipped)
        Decls_find_constructor(Types_decls(printer->view->types), declared->name, &owners);
    const bool is_in_scope = owners.count > 0 && owners.at[0] == node->type->decl;
    VEC_FREE(owners);
    return is_in_scope ? bare : name;
}

void Printer_print_constructor(Printer *printer, const Subterm *term, Identifier name) {
    const Node *node = &term->node;
    const ShapeKind shape = Shape_of(printer->view->types, node->type)->kind;
    const Style before = Text_style(printer->words, STYLE_CONSTRUCTOR);
    if (shape == SHAPE_ROW)
        Text_add(printer->words, "`");
    else if (shape == SHAPE_EXTENSIBLE)
        name = shortest_extension_name(printer, node, name);
    else
        qualify(printer, term, name);
    if (name.length > 0 && name.bytes[0] == ':' && node->form->kind != FORM_CONS)
        name = (Identifier){"(::)", strlen("(::)")};
    Text_add_bytes(printer->words, name.bytes, name.length);
    Text_style(printer->words, before);
}

static void print_label(Printer *printer, const Subterm *record, uint64_t index) {
    const Form *form = record->node.form;
    Printer_group(printer, 2, BREAK_WHEN_FULL);
    const Style before = Text_style(printer->words, STYLE_FIELD);
    if (index == 0 && form->name == NULL && form->constructor == NULL)
        qualify(printer, record, (Identifier){"", 0});
    Text_add(printer->words, Naming_raw_prefix(&form->fields[index]));
    Text_add(printer->words, form->fields[index].name);
    Text_style(printer->words, before);
    Printer_separate(printer, " =");
}

static bool has_labels(const Form *form) {
    return form != NULL && !Form_is_array(form) && form->size > form->hidden &&
           form->fields != NULL && form->fields[0].name != NULL;
}

bool Printer_is_hidden(Printer *printer, const Node *node) {
    const ShapeKind shape = Shape_of(printer->view->types, node->type)->kind;
    const Identifier name = Naming_constructor(printer->view, node);
    return shape != SHAPE_ROW && shape != SHAPE_EXTENSIBLE &&
           (name.length > 0 || has_labels(node->form)) &&
           reach_of(printer, node, name) == REACH_BY_TYPE;
}

/* Untyped lists would drift to the right, so a pair that ends in a pair counts as its tail. */
static bool continues_chain(const Node *block, uint64_t index, const Node *field) {
    return block->type == NULL && index == 1 && block->item.size == 2 &&
           field->item.kind == ITEM_BLOCK && field->item.size == 2 &&
           field->item.tag == block->item.tag;
}

/* No declaration fixes its number of fields. */
static bool is_open_ended(const Node *node) {
    return node->form == NULL || Form_is_array(node->form);
}

static void resume_parts(Printer *printer, PrintTask *task) {
    const Subterm whole = task->term;
    const Node *block = &whole.node;
    const uint64_t index = task->next++;
    const uint64_t count = Node_part_count(block);
    const bool follows_tag = block->form == NULL && task->separator[0] == ',';
    const bool is_first = index == 0 && !follows_tag;
    if (index >= printer->limits.width && is_open_ended(block)) {
        Printer_separate(printer, printer->mode == PRINT_GLANCE ? task->separator : "");
        Printer_note_rest(printer, count - index, follows_tag ? "field" : "element", true);
        Printer_pop(printer);
        return;
    }
    Node node;
    if (!Parts_next(&task->parts, printer->view, block, &node))
        node = Node_part(printer->view, block, index);
    Subterm part = Printer_child(printer, &whole, index, node, LEVEL_CONS);
    if (!is_first)
        Printer_separate(printer, task->separator);
    if (index + 1 == count ||
        (node.item.kind == ITEM_MISSING && count > WIDE && is_open_ended(block)))
        Printer_pop(printer);
    if (has_labels(block->form))
        print_label(printer, &whole, index);
    if (continues_chain(block, index, &node)) {
        part.run = whole.run + 1;
        part.depth = part.run < printer->limits.width ? whole.depth : UINT32_MAX;
    }
    Printer_begin(printer, part);
}

static void push_parts(Printer *printer, const Subterm *term, const char *separator) {
    if (Node_part_count(&term->node) > 0)
        Printer_push(printer,
                     (PrintTask){.resume = resume_parts, .term = *term, .separator = separator});
}

static void begin_record(Printer *printer, const Subterm *term) {
    Printer_group(printer, 2, BREAK_EVERYWHERE);
    Printer_enclose(printer, "{ ", " }");
    push_parts(printer, term, ";");
}

static void begin_tuple(Printer *printer, const Subterm *term) {
    Printer_group(printer, 1, BREAK_WHEN_FULL);
    Printer_enclose(printer, "(", ")");
    push_parts(printer, term, ",");
}

static void begin_array(Printer *printer, const Subterm *term) {
    const Item *item = &term->node.item;
    const bool holds_blocks = item->kind == ITEM_BLOCK && item->size > 0 &&
                              Value_field(printer->view->value, item, 0).kind == ITEM_BLOCK;
    Printer_group(printer, 2, holds_blocks ? BREAK_EVERYWHERE : BREAK_WHEN_FULL);
    Printer_enclose(printer, "[|", "|]");
    push_parts(printer, term, ";");
}

void Printer_open_block(Printer *printer, const Item *block) {
    Text_styled(printer->words, STYLE_CONSTRUCTOR, "Block");
    Printer_enclose(printer, "(", ")");
    Text_styled(printer->words, STYLE_DIM, "%d", block->tag);
}

void Printer_begin_raw(Printer *printer, Subterm term) {
    term.node = Node_of(printer->view, term.node.item, NULL);
    term.is_annotated = false;
    const bool is_plain_cell =
        term.run > 0 && Value_field(printer->view->value, &term.node.item, 0).kind != ITEM_BLOCK;
    Printer_parenthesise(printer, term.level, LEVEL_APPLICATION);
    Printer_group(printer, is_plain_cell ? 0 : 2, BREAK_WHEN_FULL);
    Printer_open_block(printer, &term.node.item);
    push_parts(printer, &term, ",");
}

static void begin_arguments(Printer *printer, const Subterm *term) {
    if (has_labels(term->node.form)) {
        begin_record(printer, term);
        return;
    }
    const Subterm first = Printer_part(printer, term, 0, LEVEL_ATOM);
    if (Node_part_count(&term->node) > 1 ||
        (printer->writes_calls &&
         (!Node_is(&first.node, FORM_TUPLE) || printer->dialect->replaces(printer, &first))))
        begin_tuple(printer, term);
    else
        Printer_begin_later(printer, first);
}

static void begin_constructor(Printer *printer, const Subterm *term, Identifier name) {
    const bool has_arguments = Node_part_count(&term->node) > 0;
    if (has_arguments)
        Printer_open_application(printer, term->level);
    Printer_print_constructor(printer, term, name);
    if (!has_arguments)
        return;
    if (!printer->writes_calls && name.length <= SHORT_NAME && printer->flow != NULL)
        Flow_space(printer->flow);
    else if (!printer->writes_calls)
        Printer_gap(printer);
    begin_arguments(printer, term);
}

void Printer_begin_data(Printer *printer, Subterm term) {
    const Node *node = &term.node;
    const Identifier name = Naming_constructor(printer->view, node);
    if (node->form != NULL ? Form_is_array(node->form) : node->item.kind == ITEM_FLOATS) {
        begin_array(printer, &term);
    } else if (Node_is(node, FORM_CONS)) {
        Printer_begin_list(printer, term);
    } else if (Node_is(node, FORM_LAYOUT)) {
        term.is_annotated = false;
        Printer_begin_later(printer, Printer_part(printer, &term, 0, term.level));
    } else if (node->form != NULL && name.length > 0) {
        begin_constructor(printer, &term, name);
    } else if (has_labels(node->form)) {
        begin_record(printer, &term);
    } else if (Node_is(node, FORM_TUPLE)) {
        begin_tuple(printer, &term);
    } else {
        Printer_begin_raw(printer, term);
    }
}
