/* Edits to the list of a variant's constructors. Those with arguments are numbered by their tags.
 */
#ifndef DIAGNOSE_HINT_VARIANT_H
#define DIAGNOSE_HINT_VARIANT_H

#include "diagnose/hint/edit.h"

enum {
    MOST_TAGS = 246,
    MOST_CHANGED = 6, /* constructors that one edit removes or adds */
    MOST_NEW_CONSTANTS = 1024,
};

/* Whether it could be a constructor with arguments. */
static inline bool Item_is_constructor(const Item *item) {
    return item->kind == ITEM_BLOCK && item->tag < MOST_TAGS && item->size > 0;
}

/* A variant, and the site that is read at it. */
typedef struct Variant {
    Failure *failure;
    const Site *site;
    const Decl *decl;
    const Definition *definition;
    const Shape *shape;
} Variant;

/* Where the constructor of a tag stands among them all; past the last tag, their count. */
uint32_t Variant_index(const Variant *variant, uint32_t tag);

/* `tags` go up. The one at `tags[made_constant]`, if there is one, only loses its arguments. */
Edit *Variant_propose_removal(const Variant *variant, const uint32_t *tags, uint32_t count,
                              uint32_t made_constant);
/* New constructors, with so many arguments each, before those of `tags`, which do not go down. */
Edit *Variant_propose_addition(const Variant *variant, const uint32_t *tags, const uint32_t *sizes,
                               uint32_t count);
/* Many constructors at the end, of which the site's block is the last. */
Edit *Variant_propose_far_addition(const Variant *variant);
Edit *Variant_propose_move(const Variant *variant, uint32_t from, uint32_t to);
Edit *Variant_propose_swap(const Variant *variant, uint32_t a, uint32_t b);
/* Gives a constructor so many arguments, to be guessed, whatever it had. */
Edit *Variant_propose_arguments(const Variant *variant, const Constructor *constructor,
                                uint32_t size, uint32_t cost);
Edit *Variant_propose_constants(const Variant *variant, uint32_t added);

#endif
