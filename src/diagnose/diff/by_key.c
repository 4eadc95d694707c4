/* Compares two values as a person reads them. Only where fingerprints differ, or leave a cycle out,
 * does it go further in. */
#include "diagnose/diff/diff.h"

#include "base/work.h"
#include "diagnose/diff/align.h"
#include "diagnose/diff/equal.h"
#include "diagnose/diff/fingerprint.h"
#include "view/walk.h"

/* What is kept of a child. */
typedef struct Listed {
    Cursor at;
    const Type *type;
    bool is_leaf;
} Listed;

/* Two children that may differ. */
typedef struct Suspect {
    size_t parent;
    Couple couple;
    bool differs; /* there is no need to look */
    bool is_key;  /* it is their keys that are compared */
    Listed sides[2];
} Suspect;

/* The children of one side's node. */
typedef struct Family {
    VEC(Listed) data;
    VEC(Listed) keys;
    Summaries prints;
    Summaries key_prints;
} Family;

typedef struct KeyedWalk {
    Diff *diff;
    size_t most;
    const View *views;
    Fingerprints prints[2];
    Family families[2];
    Couples couples;
    VEC(Suspect) suspects; /* the first is the roots */
    VEC(size_t) pending;
    Table met; /* pairs of objects */
    bool is_interrupted;
} KeyedWalk;

static Listed listed(const Node *node) {
    return (Listed){node->item.at, node->type,
                    node->item.kind != ITEM_BLOCK && node->item.kind != ITEM_FLOATS};
}

static void note(KeyedWalk *walk, size_t suspect) {
    Diff *diff = walk->diff;
    diff->kind = DIFF_VALUE;
    if (diff->count++ >= walk->most)
        return;
    /* No route leads into a key: its binding stands for it. */
    for (size_t at = suspect; at != 0; at = walk->suspects.at[at].parent)
        suspect = walk->suspects.at[at].is_key ? at : suspect;
    Difference difference = {.is_by_key = true};
    for (int side = 0; side < 2; side++) {
        Indices backwards = {0};
        for (size_t at = suspect; at != 0; at = walk->suspects.at[at].parent) {
            const uint32_t index = walk->suspects.at[at].couple.index[side];
            difference.is_absent[side] |= index == UNPAIRED;
            if (index != UNPAIRED)
                VEC_PUSH(backwards, index);
        }
        while (backwards.count > 0)
            VEC_PUSH(difference.routes[side], VEC_POP(backwards));
        VEC_FREE(backwards);
    }
    VEC_PUSH(diff->firsts, difference);
}

static void list_family(KeyedWalk *walk, int side, const Node *node) {
    Family *family = &walk->families[side];
    Fingerprints *prints = &walk->prints[side];
    family->data.count = family->keys.count = family->prints.count = family->key_prints.count = 0;
    Listing *listing = Listing_open(&walk->views[side], node);
    for (Child child; !prints->is_interrupted && Listing_next(listing, &child);) {
        const Node *key = child.has_key ? &child.key : &child.node;
        if (node->item.tag == TAG_OBJECT && child.index == 1 &&
            Equal_is_replaced_id(&child.node.item))
            child.node.item.integer = 0;
        VEC_PUSH(family->data, listed(&child.node));
        VEC_PUSH(family->keys, listed(key));
        VEC_PUSH(family->prints, Fingerprint_of(prints, &child.node));
        VEC_PUSH(family->key_prints, Fingerprint_of(prints, key));
    }
    Listing_close(listing);
    walk->is_interrupted |= prints->is_interrupted;
}

static void add_suspect(KeyedWalk *walk, Suspect suspect) {
    VEC_PUSH(walk->pending, walk->suspects.count);
    VEC_PUSH(walk->suspects, suspect);
}

static void suspect_couple(KeyedWalk *walk, size_t parent, Couple couple) {
    const Family *a = &walk->families[0];
    const Family *b = &walk->families[1];
    const uint32_t i = couple.index[0];
    const uint32_t j = couple.index[1];
    if (i == UNPAIRED || j == UNPAIRED) {
        add_suspect(walk, (Suspect){parent, couple, .differs = true});
        return;
    }
    if (a->prints.at[i] != b->prints.at[j] || Fingerprint_is_partial(a->prints.at[i]))
        add_suspect(walk, (Suspect){parent,
                                    couple,
                                    a->data.at[i].is_leaf && b->data.at[j].is_leaf,
                                    false,
                                    {a->data.at[i], b->data.at[j]}});
    if (a->keys.at[i].at.position != a->data.at[i].at.position &&
        Fingerprint_is_partial(a->key_prints.at[i]))
        add_suspect(walk, (Suspect){parent, couple, false, true, {a->keys.at[i], b->keys.at[j]}});
}

/* What a node is to this comparison. An array and the empty list are lists. */
static Presentation kind_of(const View *view, const Node *node) {
    const Presentation presentation = Listing_presentation(view, node);
    if (node->form != NULL && Form_is_array(node->form))
        return PRESENT_LIST;
    return presentation == PRESENT_RATIONAL ? PRESENT_PLAIN : presentation;
}

/* Whether two plain nodes are built alike, so that only their parts can differ. */
static bool are_built_alike(KeyedWalk *walk, const Node nodes[2]) {
    const View *views = walk->views;
    const Item *a = &nodes[0].item;
    const Item *b = &nodes[1].item;
    if (Node_is_wrapper(&nodes[0]) || Node_is_wrapper(&nodes[1]))
        return Node_is(&nodes[0], FORM_UNBOXED) && Node_is(&nodes[1], FORM_UNBOXED);
    if (a->kind != b->kind || a->tag != b->tag || a->size != b->size || listed(&nodes[0]).is_leaf ||
        Node_hidden_count(&nodes[0]) != Node_hidden_count(&nodes[1]))
        return false;
    if (Node_hidden_count(&nodes[0]) == 0)
        return true;
    const Node names[] = {Node_field(&views[0], &nodes[0], 0), Node_field(&views[1], &nodes[1], 0)};
    return Fingerprint_of(&walk->prints[0], &names[0]) ==
           Fingerprint_of(&walk->prints[1], &names[1]);
}

static void pair_children(KeyedWalk *walk, Presentation kind) {
    const Family *families = walk->families;
    walk->couples.count = 0;
    if (kind == PRESENT_MAP || kind == PRESENT_SET || kind == PRESENT_TABLE)
        Align_keys((Summaries[]){families[0].key_prints, families[1].key_prints}, &walk->couples);
    else if (kind != PRESENT_PLAIN)
        walk->is_interrupted |=
            !Align_sequences((Summaries[]){families[0].prints, families[1].prints}, &walk->couples);
    for (uint32_t i = 0; kind == PRESENT_PLAIN && i < families[0].prints.count; i++)
        VEC_PUSH(walk->couples, (Couple){{i, i}});
}

/* A listing goes through these wrappers too, so they are no step of a route. */
static Node node_of(const View *view, Listed place) {
    Node node = Node_of(view, Value_item(view->value, place.at), place.type);
    while (Node_is(&node, FORM_LAYOUT) || Node_is(&node, FORM_FORCED))
        node = Node_field(view, &node, 0);
    return node;
}

static bool is_met_again(KeyedWalk *walk, const Node nodes[2]) {
    const uint64_t pair = Table_pair(nodes[0].item.object, nodes[1].item.object);
    if (nodes[0].item.object == NO_OBJECT || nodes[1].item.object == NO_OBJECT ||
        Node_is_wrapper(&nodes[0]))
        return false;
    const bool is_met = Table_get(&walk->met, pair) != 0;
    Table_put(&walk->met, pair, 1);
    return is_met;
}

static void examine(KeyedWalk *walk, size_t number) {
    const Suspect suspect = walk->suspects.at[number];
    if (suspect.differs) {
        note(walk, number);
        return;
    }
    const Node nodes[] = {node_of(&walk->views[0], suspect.sides[0]),
                          node_of(&walk->views[1], suspect.sides[1])};
    if (is_met_again(walk, nodes))
        return;
    const Presentation kind = kind_of(&walk->views[0], &nodes[0]);
    if (kind != kind_of(&walk->views[1], &nodes[1]) ||
        (kind == PRESENT_PLAIN && !are_built_alike(walk, nodes))) {
        note(walk, number);
        return;
    }
    list_family(walk, 0, &nodes[0]);
    list_family(walk, 1, &nodes[1]);
    if (walk->is_interrupted)
        return;
    pair_children(walk, kind);
    for (size_t i = walk->couples.count; i-- > 0;)
        suspect_couple(walk, number, walk->couples.at[i]);
}

static void free_walk(KeyedWalk *walk) {
    for (int side = 0; side < 2; side++) {
        Fingerprints_free(&walk->prints[side]);
        VEC_FREE(walk->families[side].data);
        VEC_FREE(walk->families[side].keys);
        VEC_FREE(walk->families[side].prints);
        VEC_FREE(walk->families[side].key_prints);
    }
    VEC_FREE(walk->couples);
    VEC_FREE(walk->suspects);
    VEC_FREE(walk->pending);
    Table_free(&walk->met);
}

bool Diff_compare_by_key(Diff *diff, const View views[2], size_t most) {
    const bool is_compared = Diff_compare(diff, views[0].value, views[1].value, 0);
    const bool may_differ = diff->kind == DIFF_VALUE;
    Diff_free(diff);
    *diff = (Diff){0};
    if (!is_compared || !may_differ)
        return is_compared;
    KeyedWalk walk = {diff, most, views, .prints = {{.view = &views[0]}, {.view = &views[1]}}};
    const Node roots[] = {Node_root(&views[0]), Node_root(&views[1])};
    add_suspect(&walk, (Suspect){.sides = {listed(&roots[0]), listed(&roots[1])}});
    for (uint64_t done = 0; walk.pending.count > 0 && !walk.is_interrupted; done++) {
        examine(&walk, VEC_POP(walk.pending));
        walk.is_interrupted |= !Work_continues("comparing", done, 0);
    }
    const bool is_done = !walk.is_interrupted;
    free_walk(&walk);
    return is_done;
}
