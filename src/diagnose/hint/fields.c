/* Edits to a list of fields: some removed, some added, or one moved. */
#include "diagnose/hint/edit.h"

enum {
    WIDEST = 256,
    WIDEST_REORDERED = 48,
    MOST_ALIGNMENTS = 32,
    MOST_TRIES = 20000,
    ADDED = WIDEST,
};

/* For each field of the block, the declared field that it is, or ADDED. */
typedef struct Alignment {
    Failure *failure;
    const Site *site;
    const Product *product;
    uint32_t size;
    uint32_t declared[WIDEST];
    uint32_t found;
    uint32_t tries;
} Alignment;

bool Failure_admits(const Failure *failure, const Site *site, uint64_t field, const Type *type) {
    const Item item = Value_field(failure->value, &site->item, field);
    return type == site->type ||
           Match_item(failure->types, failure->value, &item, type).fault == FAULT_NONE;
}

static bool admits(const Alignment *alignment, uint32_t field, uint32_t declared) {
    return declared == ADDED || Failure_admits(alignment->failure, alignment->site, field,
                                               alignment->product->types[declared]);
}

static const char *name_of(const Alignment *alignment, uint32_t declared) {
    return alignment->product->fields[declared].name;
}

static Edit *propose(Alignment *alignment, uint32_t cost) {
    Failure *failure = alignment->failure;
    const Product *product = alignment->product;
    Holes holes = {0};
    Field fields[WIDEST];
    for (uint32_t i = 0; i < alignment->size; i++) {
        if (alignment->declared[i] != ADDED)
            fields[i] = product->fields[alignment->declared[i]];
        else if (alignment->site->item.kind == ITEM_FLOATS)
            fields[i] = (Field){
                .type = Expr_shipped(failure->arena, Types_decls(failure->types), "float", NULL)};
        else
            fields[i] = (Field){.type = Holes_add(&holes, failure->arena)};
        if (fields[i].name == NULL && name_of(alignment, 0) != NULL)
            fields[i].name = "(new)";
    }
    Edit *edit =
        product->tuple != NULL
            ? Failure_propose_type(failure, alignment->site, product->tuple,
                                   Fields_as_tuple(failure->arena, fields, alignment->size), cost)
            : Failure_propose_fields(failure, alignment->site, &product->owner, fields,
                                     alignment->size, cost);
    edit->holes = holes;
    alignment->found++;
    return edit;
}

/* Positional fields are shown all together; named ones need words. */
static void reword(const Alignment *alignment, Edit *edit, const char *words,
                   const TypeExpr *shown) {
    Arena *arena = alignment->failure->arena;
    const char *name = Owner_name(arena, &alignment->product->owner);
    edit->wording = (Wording){.words = Arena_printf(arena, "%s%s", name, words), .shown = shown};
}

static bool is_kept(const Alignment *alignment, uint32_t declared) {
    for (uint32_t i = 0; i < alignment->size; i++)
        if (alignment->declared[i] == declared)
            return true;
    return false;
}

static void tell_removed(const Alignment *alignment, Text *words, uint32_t count) {
    Text_add(words, count == 1 ? " has no field " : " has no fields ");
    for (uint32_t i = 0, told = 0; i < alignment->product->count; i++) {
        if (is_kept(alignment, i))
            continue;
        Text_add(words, List_separator(told++, count));
        Text_add(words, name_of(alignment, i));
    }
}

static void tell_position(const Alignment *alignment, Text *words, uint32_t field) {
    if (field > 0)
        Text_printf(words, "after %s", name_of(alignment, alignment->declared[field - 1]));
    else
        Text_add(words, "at the start");
}

/* Returns their types: a tuple if there are several. */
static const TypeExpr *tell_added(const Alignment *alignment, const Edit *edit, Text *words,
                                  uint32_t count, uint32_t runs) {
    Failure *failure = alignment->failure;
    if (count == 1)
        Text_add(words, " has another field ");
    else
        Text_printf(words, " has %u more fields ", count);
    for (uint32_t i = 0, told = 0; i < alignment->size; i++) {
        if (alignment->declared[i] != ADDED || (i > 0 && alignment->declared[i - 1] == ADDED))
            continue;
        Text_add(words, List_separator(told++, runs));
        tell_position(alignment, words, i);
    }
    Text_add(words, count == 1 || edit->holes.count == 0 ? ", of type " : ", of types ");
    if (edit->holes.count == 0)
        return Expr_shipped(failure->arena, Types_decls(failure->types), "float", NULL);
    return Expr_tuple(failure->arena, (const TypeExpr *const *)edit->holes.at, edit->holes.count);
}

static void propose_resized(Alignment *alignment, uint32_t cost) {
    uint32_t added = 0;
    uint32_t runs = 0;
    for (uint32_t i = 0; i < alignment->size; i++) {
        const bool is_added = alignment->declared[i] == ADDED;
        added += is_added;
        runs += is_added && (i == 0 || alignment->declared[i - 1] != ADDED);
    }
    const uint32_t removed = alignment->product->count + added - alignment->size;
    Edit *edit = propose(alignment, cost + COST_FOR_EACH_MORE * (added + removed - 1));
    edit->needs_guess = added > 0 && removed > 0;
    if (name_of(alignment, 0) == NULL)
        return;
    Text words = {0};
    if (removed > 0)
        tell_removed(alignment, &words, removed);
    Text_add(&words, removed > 0 && added > 0 ? " but" : "");
    const TypeExpr *shown = added > 0 ? tell_added(alignment, edit, &words, added, runs) : NULL;
    reword(alignment, edit, Text_string(&words), shown);
    Text_free(&words);
}

/* Keeps fields for as long as it can, so that changes at the end are found first. */
static void align(Alignment *alignment, uint32_t field, uint32_t declared, uint32_t misfits) {
    const uint32_t fields_left = alignment->size - field;
    const uint32_t declared_left = alignment->product->count - declared;
    if (alignment->found == MOST_ALIGNMENTS || !Failure_has_room(alignment->failure) ||
        ++alignment->tries > MOST_TRIES)
        return;
    if (fields_left == 0) {
        propose_resized(alignment, COST_COMMON);
        return;
    }
    const bool is_admitted = declared_left > 0 && admits(alignment, field, declared);
    if (is_admitted || (declared_left > 0 && misfits > 0)) {
        alignment->declared[field] = declared;
        align(alignment, field + 1, declared + 1, misfits - !is_admitted);
    }
    if (declared_left > fields_left) {
        align(alignment, field, declared + 1, misfits);
    } else if (fields_left > declared_left) {
        alignment->declared[field] = ADDED;
        align(alignment, field + 1, declared, misfits);
    }
}

static bool admits_between(const Alignment *alignment, uint32_t a, uint32_t b) {
    for (uint32_t i = a < b ? a : b; i <= (a < b ? b : a); i++)
        if (!admits(alignment, i, alignment->declared[i]))
            return false;
    return true;
}

static void arrange(Alignment *alignment, uint32_t from, uint32_t to) {
    for (uint32_t i = 0, next = 0; i < alignment->size; i++) {
        next += next == from;
        alignment->declared[i] = i == to ? from : next++;
    }
}

static void try_move(Alignment *alignment, uint32_t from, uint32_t to) {
    arrange(alignment, from, to);
    if (from + 1 != to && admits_between(alignment, from, to)) {
        Edit *edit = propose(alignment, COST_MOVED);
        if (name_of(alignment, 0) != NULL)
            reword(alignment, edit,
                   Arena_printf(alignment->failure->arena, ".%s comes %s %s",
                                name_of(alignment, from), to < from ? "before" : "after",
                                name_of(alignment, to)),
                   NULL);
        return;
    }
    alignment->declared[to] = ADDED;
    if (name_of(alignment, 0) != NULL && admits_between(alignment, from, to))
        propose_resized(alignment, COST_RARE);
}

static void try_swap(Alignment *alignment, uint32_t a, uint32_t b) {
    arrange(alignment, 0, 0);
    alignment->declared[a] = b;
    alignment->declared[b] = a;
    if (!admits_between(alignment, a, b))
        return;
    Edit *edit = propose(alignment, COST_MOVED);
    if (name_of(alignment, 0) != NULL)
        reword(alignment, edit,
               Arena_printf(alignment->failure->arena, ".%s and %s change places",
                            name_of(alignment, a), name_of(alignment, b)),
               NULL);
}

/* Only an order that gives the failing field another type can help. */
static void reorder(Alignment *alignment) {
    const uint32_t failing = alignment->site->field;
    for (uint32_t a = failing + 1; a-- > 0;) {
        for (uint32_t b = failing; b < alignment->size && alignment->found < MOST_ALIGNMENTS &&
                                   Failure_has_room(alignment->failure);
             b++) {
            if (a == b)
                continue;
            try_move(alignment, b, a);
            try_move(alignment, a, b);
            if (b > a + 1 && (a == failing || b == failing))
                try_swap(alignment, a, b);
        }
    }
}

void Failure_edit_fields(Failure *failure, const Site *site, const Product *product) {
    const uint64_t size = site->item.size;
    if ((site->item.kind != ITEM_BLOCK && site->item.kind != ITEM_FLOATS) || size == 0 ||
        size > WIDEST || product->count > WIDEST || size > product->count + MOST_HOLES)
        return;
    Alignment alignment = {failure, site, product, (uint32_t)size, {0}, 0, 0};
    if (size == product->count) {
        if (site->distance > 0 && size <= WIDEST_REORDERED)
            reorder(&alignment);
        return;
    }
    /* If no alignment is perfect, a second edit may mend the field that is not. */
    for (uint32_t misfits = 0; misfits <= 1 && alignment.found == 0; misfits++) {
        alignment.tries = 0;
        align(&alignment, 0, 0, misfits);
    }
}
