#include "diagnose/diff/fingerprint.h"

#include "base/work.h"
#include "diagnose/diff/equal.h"

/* Stands for an object that is still being summed up, and for any part that leads to a cycle. */
#define CYCLE ((Fingerprint)1)

/* A block or a container with parts still to come. It is small, since a list has one a cell. */
typedef struct OpenPrint {
    const Form *form;
    Listing *listing; /* of a container; else NULL */
    Cursor at;        /* of the next field; in a container, of the data whose key was last given */
    const Type *data_type;
    uint64_t hash;
    uint64_t key; /* of the binding whose data is awaited, or 0 */
    ObjectId object;
    uint32_t next;
    uint32_t size;
    bool has_id;
    bool is_unordered;
    bool is_partial;
} OpenPrint;

static Fingerprint sealed(uint64_t hash, bool is_partial) {
    return (hash & ~(uint64_t)1) | 2 | is_partial;
}

/* 0 if the node has been opened instead. */
static Fingerprint begin(Fingerprints *prints, Node node) {
    const View *view = prints->view;
    Presentation presentation = Listing_presentation(view, &node);
    node = Node_unwrap(view, node);
    const Item *item = &node.item;
    if (item->object == NO_OBJECT)
        return sealed(Equal_hash_head(view->value, item), false);
    Fingerprint *known = &prints->by_object[item->object];
    if (*known == 0 && item->kind != ITEM_BLOCK)
        *known = sealed(Equal_hash_head(view->value, item), false);
    if (*known != 0)
        return *known;
    *known = CYCLE;
    if (presentation == PRESENT_PLAIN)
        presentation = Listing_presentation(view, &node);
    const bool is_container = Presentation_is_container(presentation);
    VEC_PUSH(prints->open,
             (OpenPrint){.form = node.form,
                         .listing = is_container ? Listing_open(view, &node) : NULL,
                         .at = {item->payload, item->object + 1},
                         .hash = is_container ? presentation : Equal_hash_head(view->value, item),
                         .object = item->object,
                         .size = (uint32_t)item->size,
                         .has_id = item->tag == TAG_OBJECT,
                         .is_unordered = presentation == PRESENT_TABLE});
    return 0;
}

/* A binding is given as two parts: its key, then its data. */
static bool next_child(const View *view, OpenPrint *open, Node *part) {
    if (open->key != 0) {
        *part = Node_of(view, Value_item(view->value, open->at), open->data_type);
        open->data_type = NULL;
        return true;
    }
    Child child;
    if (!Listing_next(open->listing, &child))
        return false;
    *part = child.has_key ? child.key : child.node;
    open->at = child.node.item.at;
    open->data_type = child.has_key ? child.node.type : NULL;
    return true;
}

static bool next_field(const View *view, OpenPrint *open, Node *part) {
    if (open->next == open->size)
        return false;
    Item item = Value_item(view->value, open->at);
    if (open->has_id && open->next == 1 && Equal_is_replaced_id(&item))
        item.integer = 0;
    *part =
        Node_of(view, item, open->form != NULL ? Form_field_type(open->form, open->next) : NULL);
    if (++open->next < open->size)
        open->at = Value_skip(view->value, open->at);
    return true;
}

/* In a table, only the order among the bindings of one key counts: the last hides the others. */
static void take_in(Fingerprints *prints, OpenPrint *open, Fingerprint part) {
    open->is_partial |= Fingerprint_is_partial(part);
    part = Fingerprint_is_partial(part) ? CYCLE : part;
    if (open->data_type != NULL) {
        open->key = part;
        return;
    }
    if (open->is_unordered) {
        const uint64_t slot = Hash_mix(open->key, open->object);
        const uint64_t rank = Table_get(&prints->bindings, slot) + 1;
        Table_put(&prints->bindings, slot, rank);
        part = open->key != CYCLE ? Hash_mix(part, rank) : part;
    }
    part = open->key != 0 ? Hash_mix(open->key, part) : part;
    open->key = 0;
    open->hash = open->is_unordered ? open->hash + part : Hash_mix(open->hash, part);
}

Fingerprint Fingerprint_of(Fingerprints *prints, const Node *node) {
    const View *view = prints->view;
    if (prints->by_object == NULL)
        prints->by_object = NEW_ARRAY(Fingerprint, view->value->object_count);
    Fingerprint print = begin(prints, *node);
    while (prints->open.count > 0) {
        OpenPrint *open = &VEC_LAST(prints->open);
        if (print != 0)
            take_in(prints, open, print);
        prints->is_interrupted |= !Work_continues("comparing", prints->done++, 0);
        Node part;
        if (!prints->is_interrupted &&
            (open->listing != NULL ? next_child : next_field)(view, open, &part)) {
            print = begin(prints, part);
            continue;
        }
        print = prints->by_object[open->object] = sealed(Hash_mix(open->hash, 0), open->is_partial);
        Listing_close(open->listing);
        prints->open.count--;
    }
    return print;
}

void Fingerprints_free(Fingerprints *prints) {
    Memory_free(prints->by_object);
    VEC_FREE(prints->open);
    Table_free(&prints->bindings);
}
