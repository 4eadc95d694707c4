/* Finds how the constructors of a variant were numbered when the value was written.
 *
 * One constructor more or less changes the tags of all that follow it, so there are far too many
 * numberings to check each. But a numbering that fails shows a block that is not the constructor
 * which it was taken for, and that rules out every other numbering that would take it so. */
#include "diagnose/hint/search.h"
#include "diagnose/hint/variant.h"

enum {
    MOST_TRIES = MOST_KEPT_HINTS + 24,
    /* Among unused constructors, moves are so many that they would crowd out other edits. */
    MOST_MOVES = MOST_KEPT_HINTS / 2,
    MOST_CONSIDERED = 200000,
    MOST_CONSTANTS_TRIED = 8,
    NEW_CONSTRUCTOR = UINT8_MAX,
};

/* A numbering. With UNKNOWN_REMOVED, the tags from each of `at` on mean one constructor later. With
 * UNKNOWN_ADDED, `at` are the tags of new ones. With UNKNOWN_MOVED, at[0] takes the tag at[1]. */
typedef struct Numbering {
    Unknown kind;
    bool is_swap;
    uint32_t count;
    uint32_t at[MOST_CHANGED];
} Numbering;

typedef struct Solver {
    EditSearch *search;
    Variant variant;
    uint32_t cost;
    uint8_t met[MOST_TAGS]; /* the tags of the blocks that have been seen */
    uint32_t met_count;
    uint32_t sizes[MOST_TAGS];                       /* of those blocks, by tag */
    bool is_refused[MOST_TAGS][NEW_CONSTRUCTOR + 1]; /* by tag, and by what it might mean */
    uint32_t removable[MOST_TRIES]; /* the tags whose removal alone mends the values */
    uint32_t removable_count;
    uint32_t moves; /* that mend the values */
    uint32_t tries;
    uint32_t considered;
    bool is_explained; /* by an edit that hides nothing: more changes would add nothing */
    int64_t constants_needed;
} Solver;

/* The constructor that a tag means, by the tag that it has in the declaration. */
static uint32_t meaning_of(const Numbering *numbering, uint32_t tag) {
    const uint32_t from = numbering->at[0];
    const uint32_t to = numbering->at[1];
    if (numbering->kind == UNKNOWN_MOVED && tag == to)
        return from;
    if (numbering->is_swap)
        return tag == from ? to : tag;
    if (numbering->kind == UNKNOWN_MOVED)
        return tag + (from <= tag && tag < to) - (to < tag && tag <= from);
    uint32_t shift = 0;
    for (; shift < numbering->count && numbering->at[shift] <= tag; shift++)
        if (numbering->kind == UNKNOWN_ADDED && numbering->at[shift] == tag)
            return NEW_CONSTRUCTOR;
    return numbering->kind == UNKNOWN_ADDED ? tag - shift : tag + shift;
}

/* Whether it agrees with what is known of the tags from `lowest` up. */
static bool is_possible(Solver *solver, const Numbering *numbering, uint32_t lowest) {
    solver->considered++;
    solver->search->work += solver->met_count;
    for (uint32_t i = 0; i < solver->met_count; i++) {
        const uint32_t tag = solver->met[i];
        const uint32_t meaning = meaning_of(numbering, tag);
        if (tag >= lowest &&
            ((meaning != NEW_CONSTRUCTOR && meaning >= solver->variant.shape->block_count) ||
             solver->is_refused[tag][meaning]))
            return false;
    }
    return true;
}

static bool could_be(const Solver *solver, Value *value, const Item *block, const Form *form) {
    const Failure failure = {.value = value, .types = solver->variant.failure->types};
    const Site site = {.item = *block, .type = form->type};
    bool admits = form->size == block->size;
    for (uint32_t i = 0; admits && i < form->size; i++)
        admits = Failure_admits(&failure, &site, i, form->types[i]);
    return admits;
}

/* Notes the constructors that a block cannot be, by the look of its fields. */
static void learn_from_block(Solver *solver, Value *value, const Item *block) {
    const Shape *shape = solver->variant.shape;
    const uint32_t tag = block->tag;
    if (solver->sizes[tag] == 0) {
        solver->met[solver->met_count++] = (uint8_t)tag;
        solver->sizes[tag] = (uint32_t)block->size;
    }
    if (block->size != solver->sizes[tag] || block->size > MOST_HOLES)
        solver->is_refused[tag][NEW_CONSTRUCTOR] = true;
    for (uint32_t i = 0; i < shape->block_count && i < MOST_TAGS + MOST_CHANGED; i++) {
        solver->search->work += shape->blocks[i].size;
        if (!could_be(solver, value, block, &shape->blocks[i]))
            solver->is_refused[tag][i] = true;
    }
}

static bool is_variant(const Solver *solver, const Type *type) {
    return type->kind == TYPE_NAMED && type->decl == solver->variant.decl;
}

/* The variant's block that is nearest to the failure; false if there is none. */
static bool find_blamed(const Solver *solver, const Failure *failure, Item *block) {
    *block = failure->site.item;
    if (is_variant(solver, failure->site.type) && Item_is_constructor(block))
        return true;
    for (size_t i = failure->path.hops.count; i-- > 0;) {
        const Hop *hop = &failure->path.hops.at[i];
        if (!Hop_is_wrapper(hop) && is_variant(solver, hop->form->type)) {
            *block = Value_object(failure->value, hop->block);
            return Item_is_constructor(block);
        }
    }
    return false;
}

/* What a failure shows to be lacking, besides another numbering. */
typedef enum Lack {
    LACK_NONE,
    LACK_CONSTANT, /* the variant lacks a constant constructor */
    LACK_SIZE,     /* a new constructor has another number of arguments than was supposed */
} Lack;

static Lack learn_from_failure(Solver *solver, const Numbering *numbering, const Edit *edit) {
    Failure failure = {0};
    Item block;
    Lack lack = LACK_NONE;
    const bool is_found = edit->result.tally.verdict == VERDICT_FAILS &&
                          EditSearch_has_room(solver->search) &&
                          EditSearch_find_failure(solver->search, edit, &failure);
    if (is_found && failure.site.item.kind == ITEM_INT && is_variant(solver, failure.site.type)) {
        lack = LACK_CONSTANT;
    } else if (is_found && find_blamed(solver, &failure, &block)) {
        const uint32_t meaning = meaning_of(numbering, block.tag);
        if (meaning == NEW_CONSTRUCTOR && solver->sizes[block.tag] == 0)
            lack = LACK_SIZE;
        else
            solver->is_refused[block.tag][meaning] = true;
        learn_from_block(solver, failure.value, &block);
    }
    Failure_free(&failure);
    return lack;
}

static bool note_constant(void *context, Machine *machine, const Step *step) {
    Solver *solver = context;
    const Item item = Value_item(Graph_value(Machine_problem(machine)->graph), step->goal.at);
    if (!is_variant(solver, step->goal.type) || item.kind != ITEM_INT || item.integer < 0 ||
        item.integer >= solver->variant.shape->constant_count + MOST_NEW_CONSTANTS)
        return true;
    if (item.integer >= solver->constants_needed)
        solver->constants_needed = item.integer + 1;
    return false;
}

static bool may_go_on(const Solver *solver) {
    return solver->tries < MOST_TRIES && solver->moves < MOST_MOVES &&
           solver->considered < MOST_CONSIDERED && EditSearch_has_room(solver->search) &&
           EditSearch_is_worth(solver->search, solver->cost);
}

/* True if no value has a fault after it. */
static bool try_edit(Solver *solver, Edit *edit) {
    solver->tries++;
    const bool mends =
        EditSearch_try(solver->search, edit) && Tally_has_no_fault(&edit->result.tally);
    solver->is_explained |= mends && !edit->hides_items;
    return mends;
}

/* A constructor that seems to be gone may have been a constant. */
static void try_removal(Solver *solver, const Numbering *numbering) {
    const Variant *variant = &solver->variant;
    const uint32_t count = numbering->count;
    uint32_t tags[MOST_CHANGED] = {0};
    for (uint32_t i = 0; i < count; i++)
        tags[i] = numbering->at[i] + i;
    Edit *edit = Variant_propose_removal(variant, tags, count, count);
    if (try_edit(solver, edit)) {
        if (count == 1)
            solver->removable[solver->removable_count++] = tags[0];
        return;
    }
    if (learn_from_failure(solver, numbering, edit) != LACK_CONSTANT)
        return;
    for (uint32_t i = 0; i < count && is_possible(solver, numbering, 0) && may_go_on(solver); i++) {
        Edit *constant = Variant_propose_removal(variant, tags, count, i);
        if (!try_edit(solver, constant))
            (void)learn_from_failure(solver, numbering, constant);
    }
}

/* A constructor that seems to be missing may be one that is declared as a constant. */
static void try_arguments(Solver *solver, uint32_t tag, uint32_t size) {
    const Variant *variant = &solver->variant;
    const uint32_t first = tag == 0 ? 0 : Variant_index(variant, tag - 1) + 1;
    const uint32_t end = Variant_index(variant, tag);
    for (uint32_t i = end; i-- > first && i + MOST_CONSTANTS_TRIED >= end && may_go_on(solver);)
        (void)try_edit(solver,
                       Variant_propose_arguments(variant, &variant->definition->constructors[i],
                                                 size, COST_INVENTED));
}

/* True if it is worth trying again, now that the size of a new constructor is known. */
static bool try_addition(Solver *solver, const Numbering *numbering) {
    uint32_t tags[MOST_CHANGED] = {0};
    uint32_t sizes[MOST_CHANGED] = {0};
    for (uint32_t i = 0; i < numbering->count; i++) {
        tags[i] = numbering->at[i] - i;
        sizes[i] = solver->sizes[numbering->at[i]] > 0 ? solver->sizes[numbering->at[i]] : 1;
        if (tags[i] > solver->variant.shape->block_count)
            return false;
    }
    const bool is_met = solver->sizes[numbering->at[0]] > 0;
    if (numbering->count == 1 && is_met)
        try_arguments(solver, tags[0], sizes[0]);
    Edit *edit = Variant_propose_addition(&solver->variant, tags, sizes, numbering->count);
    if (!try_edit(solver, edit) && learn_from_failure(solver, numbering, edit) == LACK_SIZE)
        return true;
    if (numbering->count == 1 && !is_met && is_possible(solver, numbering, 0))
        try_arguments(solver, tags[0], sizes[0]);
    return false;
}

static void try_move(Solver *solver, const Numbering *numbering) {
    Edit *edit = (numbering->is_swap ? Variant_propose_swap : Variant_propose_move)(
        &solver->variant, numbering->at[0], numbering->at[1]);
    if (try_edit(solver, edit))
        solver->moves++;
    else
        (void)learn_from_failure(solver, numbering, edit);
}

static void try_numbering(Solver *solver, const Numbering *numbering) {
    if (!is_possible(solver, numbering, 0) || !may_go_on(solver))
        return;
    if (numbering->kind == UNKNOWN_REMOVED)
        try_removal(solver, numbering);
    else if (numbering->kind == UNKNOWN_MOVED)
        try_move(solver, numbering);
    else if (try_addition(solver, numbering))
        try_numbering(solver, numbering);
}

/* Chooses the first `left` places, the last of them first and below `end`. The others are chosen.
 */
static void place(Solver *solver, Numbering numbering, uint32_t left, uint32_t end) {
    if (left == 0) {
        try_numbering(solver, &numbering);
        return;
    }
    const bool is_added = numbering.kind == UNKNOWN_ADDED;
    for (uint32_t tag = end; tag-- > (is_added ? left - 1 : 0) && may_go_on(solver);) {
        numbering.at[left - 1] = tag;
        if (!is_possible(solver, &numbering, tag + 1))
            return;
        if (is_possible(solver, &numbering, tag))
            place(solver, numbering, left - 1, is_added ? tag : tag + 1);
    }
}

static void try_shifts(Solver *solver, Unknown kind) {
    for (uint32_t count = 1; count <= MOST_CHANGED && !solver->is_explained; count++) {
        uint32_t highest = 0;
        for (uint32_t i = 0; i < solver->met_count; i++)
            highest = solver->met[i] > highest ? solver->met[i] : highest;
        place(solver, (Numbering){.kind = kind, .count = count}, count, highest + 1);
        while (count == 1 && solver->removable_count > 0 && may_go_on(solver))
            (void)try_edit(
                solver, Variant_propose_removal(
                            &solver->variant, &solver->removable[--solver->removable_count], 1, 0));
        solver->cost += COST_FOR_EACH_MORE;
    }
}

/* One pass that goes past the constants which are out of range tells how many are needed. */
static void try_constants(Solver *solver, const Edit *proposal) {
    (void)EditSearch_tally(solver->search, proposal, note_constant, solver);
    const int64_t added = solver->constants_needed - solver->variant.shape->constant_count;
    if (added > 0)
        (void)try_edit(solver, Variant_propose_constants(&solver->variant, (uint32_t)added));
}

/* The shortest moves first. */
static void try_moves(Solver *solver) {
    const uint32_t tag = solver->variant.site->item.tag;
    const uint32_t declared = solver->variant.shape->block_count;
    const uint32_t count = declared < MOST_TAGS ? declared : MOST_TAGS;
    for (uint32_t span = 1; span < count; span++) {
        for (uint32_t low = tag > span ? tag - span : 0; low <= tag && low + span < count; low++) {
            const uint32_t high = low + span;
            try_numbering(solver, &(Numbering){UNKNOWN_MOVED, false, 2, {high, low}});
            if (span == 1)
                continue;
            try_numbering(solver, &(Numbering){UNKNOWN_MOVED, false, 2, {low, high}});
            try_numbering(solver, &(Numbering){UNKNOWN_MOVED, true, 2, {low, high}});
        }
    }
}

void EditSearch_renumber(EditSearch *search, const Edit *proposal) {
    Failure failure = *proposal->failure;
    failure.proposals = NULL;
    const Site *site = &proposal->site;
    Solver solver = {
        .search = search,
        .variant = {&failure, site, proposal->decl, proposal->definition,
                    Shape_of(failure.types, Decl_any_instance(failure.types, proposal->decl))},
        .cost = proposal->cost};
    if (solver.variant.shape->kind != SHAPE_DATA)
        return;
    if (proposal->unknown == UNKNOWN_CONSTANTS) {
        try_constants(&solver, proposal);
    } else {
        learn_from_block(&solver, failure.value, &site->item);
        solver.is_refused[site->item.tag][site->item.tag] = true;
        if (proposal->unknown == UNKNOWN_MOVED)
            try_moves(&solver);
        else
            try_shifts(&solver, proposal->unknown);
    }
}
