/* Which of several modules of one name is meant. */
#include "decl/index.h"

/* Best first. */
typedef enum Standing {
    STANDING_SIBLING,
    STANDING_SAME_LIBRARY,
    STANDING_OPENED,
    STANDING_PUBLIC,
    STANDING_WRAPPED,
    STANDING_COPY,
    STANDING_UNSEEN,
} Standing;

static bool is_wrapped(const Index *index, const Unit *unit) {
    const Folder *owner = unit->folder->owner;
    return owner != NULL && !owner->dune.is_unwrapped &&
           Index_get(&index->libraries, unit->name) != owner;
}

static Standing standing_of(const Index *index, const Unit *unit, const Unit *from) {
    const Folder *folder = unit->folder;
    if (unit == from)
        return STANDING_UNSEEN;
    if (from != NULL && folder == from->folder)
        return STANDING_SIBLING;
    if (from != NULL && folder->owner != NULL && folder->owner == from->folder->owner)
        return STANDING_SAME_LIBRARY;
    if (unit->is_opened)
        return STANDING_OPENED;
    if (folder->root == 0)
        return STANDING_UNSEEN;
    if (folder->is_copy)
        return STANDING_COPY;
    return is_wrapped(index, unit) ? STANDING_WRAPPED : STANDING_PUBLIC;
}

/* One more than the depth of the deepest folder that holds both; 0 if none does. */
static int64_t kinship(const Unit *unit, const Unit *from) {
    const Folder *a = unit->folder;
    const Folder *b = from == NULL ? NULL : from->folder;
    while (a != NULL && b != NULL && a != b) {
        if (a->depth > b->depth)
            a = a->parent;
        else
            b = b->parent;
    }
    return a != NULL && a == b ? (int64_t)a->depth + 1 : 0;
}

/* Negative if `a` is the better, and 0 if nothing tells. */
static int64_t compare(const Index *index, const Unit *a, const Unit *b, const Unit *from) {
    const int64_t differences[] = {
        (int64_t)standing_of(index, a, from) - (int64_t)standing_of(index, b, from),
        kinship(b, from) - kinship(a, from),
        (int64_t)a->folder->root - (int64_t)b->folder->root,
        (a->folder->depth > 0) - (b->folder->depth > 0),
    };
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (differences[i] != 0)
            return differences[i];
    return 0;
}

static bool are_halves(const Unit *a, const Unit *b) {
    return (a->paths[SIDE_INTERFACE] == NULL && b->paths[SIDE_IMPLEMENTATION] == NULL) ||
           (b->paths[SIDE_INTERFACE] == NULL && a->paths[SIDE_IMPLEMENTATION] == NULL);
}

Choice Index_choose(Index *index, const Name *name, const Unit *from) {
    if (from != NULL)
        Index_scan(index, from->folder);
    Choice choice = {0};
    /* Namesakes come last found first, so of equals the nearest to its root is kept. */
    for (Unit *unit = Index_get(&index->units, name); unit != NULL; unit = unit->namesake) {
        const Standing standing = standing_of(index, unit, from);
        const int64_t order = choice.unit == NULL ? -1 : compare(index, unit, choice.unit, from);
        if (standing == STANDING_UNSEEN || order > 0 || (order == 0 && unit->is_opened))
            continue;
        const bool is_tie =
            order == 0 && standing != STANDING_COPY && !are_halves(unit, choice.unit);
        choice.rival = is_tie ? choice.unit : NULL;
        choice.unit = unit;
        choice.is_direct = standing <= (from == NULL ? STANDING_WRAPPED : STANDING_PUBLIC);
    }
    return choice;
}

static bool may_implement(const Unit *other, const Unit *unit) {
    if (other->paths[SIDE_IMPLEMENTATION] == NULL ||
        (other->folder->root == 0 && !other->is_opened))
        return false;
    if (other->folder->is_copy)
        return other->folder->name == unit->folder->name;
    const bool are_apart = other->folder->owner != NULL && unit->folder->owner != NULL;
    return other->paths[SIDE_INTERFACE] == NULL && !are_apart;
}

Unit *Index_implementation(const Index *index, const Unit *unit) {
    Unit *found = NULL;
    size_t count = 0;
    for (Unit *other = Index_get(&index->units, unit->name); other != NULL;
         other = other->namesake) {
        if (may_implement(other, unit)) {
            found = other;
            count++;
        }
    }
    return count == 1 ? found : NULL;
}
