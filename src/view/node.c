#include "view/node.h"

#include "wire/custom.h"

#include <inttypes.h>

enum {
    DESCRIBED_BYTES = 40
};

/* A guess about a block holds for a field only as long as the field agrees. */
static const Type *guess_type(const View *view, const Item *item, const Type *type) {
    const bool holds = type != NULL && type->kind != TYPE_ANY &&
                       Match_item(view->types, view->value, item, type).fault == FAULT_NONE;
    return holds ? type : view->guess->of_item(view->guess, view, item);
}

Node Node_of(const View *view, Item item, const Type *type) {
    if (View_guesses(view))
        type = guess_type(view, &item, type);
    Node node = {.item = item, .type = type, .match.rule = RULE_ANY};
    if (type == NULL)
        return node;
    node.match = Match_item(view->types, view->value, &item, type);
    /* Match_item vouches for the end of the wrappers only as far as they match. */
    if (node.match.fault == FAULT_NONE ||
        (node.match.fault == FAULT_MUTABLE_TOP && !Form_is_wrapper(node.match.form)))
        node.form = node.match.form;
    return node;
}

Node Node_root(const View *view) {
    return Node_of(view, Value_root(view->value), view->type);
}

Node Node_unwrap(const View *view, Node node) {
    while (Node_is_wrapper(&node))
        node = Node_field(view, &node, 0);
    return node;
}

uint64_t Node_field_count(const Node *node) {
    if (Node_is_wrapper(node))
        return 1;
    return node->item.kind == ITEM_BLOCK || node->item.kind == ITEM_FLOATS ? node->item.size : 0;
}

Node Node_field(const View *view, const Node *node, uint64_t index) {
    const Item item =
        Node_is_wrapper(node) ? node->item : Value_field(view->value, &node->item, index);
    return Node_of(view, item, node->form != NULL ? Form_field_type(node->form, index) : NULL);
}

static void describe_block(Text *out, const Item *item) {
    if (item->tag == TAG_CLOSURE && item->size > 0) {
        Text_add(out, "a closure");
    } else if (item->tag == TAG_LAZY && item->size == 1) {
        Text_add(out, "an unforced lazy value");
    } else if (item->size == 0) {
        Text_printf(out, "an empty block of tag %u", item->tag);
    } else {
        Text_printf(out, "a block of tag %u with ", item->tag);
        Text_add_count(out, item->size, "field");
        if (item->tag == TAG_OBJECT)
            Text_add(out, " (an object or an exception)");
    }
}

static void describe_custom(Text *out, const Custom *custom) {
    static const char *const names[] = {"the int32", "the int64", "the nativeint",
                                        "a big integer (Z.t)", "a big natural (nat)"};
    if (custom->kind == CUSTOM_FOREIGN) {
        Text_printf(out, "the custom block \"%s\"", custom->name);
        return;
    }
    if (custom->kind != CUSTOM_BIGARRAY) {
        Text_add(out, names[custom->kind]);
        if (custom->kind <= CUSTOM_NATIVEINT)
            Text_printf(out, " %" PRId64, custom->integer);
        return;
    }
    Text_printf(out, "a bigarray of %s in %s layout, with ",
                Custom_bigarray_kind_name(custom->element_kind),
                custom->is_fortran ? "Fortran" : "C");
    Text_add_count(out, custom->rank, "dimension");
}

void Item_describe(Text *out, const Value *value, const Item *item) {
    static const char *const names[] = {[ITEM_CODE] = "a code pointer",
                                        [ITEM_WORD] = "an untagged word",
                                        [ITEM_NULL] = "null",
                                        [ITEM_MISSING] =
                                            "nothing: the value is damaged before here"};
    if (item->kind == ITEM_INT) {
        Text_printf(out, "the integer %" PRId64, item->integer);
    } else if (item->kind == ITEM_BLOCK) {
        describe_block(out, item);
    } else if (item->kind == ITEM_STRING) {
        Text_add(out, "the string ");
        if (!Text_add_quoted(out, Value_payload(value, item), item->size, DESCRIBED_BYTES))
            Text_printf(out, "… of %" PRIu64 " bytes", item->size);
    } else if (item->kind == ITEM_FLOAT) {
        Text_printf(out, "the float %.15g", Value_float(value, item));
    } else if (item->kind == ITEM_FLOATS) {
        Text_add(out, "a flat array of ");
        Text_add_count(out, item->size, "float");
    } else if (item->kind == ITEM_CUSTOM) {
        const Custom custom = Custom_of(value, item);
        describe_custom(out, &custom);
    } else {
        Text_add(out, names[item->kind]);
    }
}

void Item_print_offset(Text *out, const Value *value, const Item *item) {
    if (value->header.kind == HEADER_COMPRESSED)
        Text_printf(out, "byte %" PRIu64 " of the decompressed body", item->at.position);
    else
        Text_printf(out, "byte %" PRIu64, Value_file_offset(value, item->at.position));
}
