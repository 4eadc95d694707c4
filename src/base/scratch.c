#include "base/scratch.h"

#include "base/table.h"

enum {
    FIRST_CAPACITY = 64
};

static _Thread_local Scratch *innermost;

static size_t home_of(const Scratch *scratch, const void *block) {
    return (size_t)Hash_mix((uintptr_t)block, 0) & (scratch->capacity - 1);
}

/* The slot that holds the block, or the empty one where it would go. */
static size_t slot_of(const Scratch *scratch, const void *block) {
    size_t slot = home_of(scratch, block);
    while (scratch->slots[slot] != NULL && scratch->slots[slot] != block)
        slot = (slot + 1) & (scratch->capacity - 1);
    return slot;
}

static bool grow(Scratch *scratch) {
    const Scratch old = *scratch;
    const size_t capacity = old.capacity == 0 ? FIRST_CAPACITY : 2 * old.capacity;
    void **slots = calloc(capacity, sizeof *slots);
    if (slots == NULL)
        return false;
    scratch->slots = slots;
    scratch->capacity = capacity;
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i] != NULL)
            slots[slot_of(scratch, old.slots[i])] = old.slots[i];
    free(old.slots);
    return true;
}

bool Scratch_note(Scratch *owner, void *block) {
    if (owner == NULL)
        return true;
    if (2 * owner->count >= owner->capacity && !grow(owner))
        return false;
    owner->slots[slot_of(owner, block)] = block;
    owner->count++;
    return true;
}

static bool holds(const Scratch *scratch, const void *block) {
    return scratch->count > 0 && scratch->slots[slot_of(scratch, block)] != NULL;
}

/* Later blocks that had stepped over the emptied slot move back into it. */
static void remove_held(Scratch *scratch, const void *block) {
    const size_t mask = scratch->capacity - 1;
    size_t hole = slot_of(scratch, block);
    for (size_t at = (hole + 1) & mask; scratch->slots[at] != NULL; at = (at + 1) & mask) {
        if (((at - home_of(scratch, scratch->slots[at])) & mask) >= ((at - hole) & mask)) {
            scratch->slots[hole] = scratch->slots[at];
            hole = at;
        }
    }
    scratch->slots[hole] = NULL;
    scratch->count--;
}

Scratch *Scratch_forget(const void *block) {
    Scratch *scratch = innermost;
    while (scratch != NULL && !holds(scratch, block))
        scratch = scratch->outer;
    if (scratch != NULL)
        remove_held(scratch, block);
    return scratch;
}

static Scratch *unless_paused(Scratch *scratch) {
    return scratch != NULL && !scratch->is_paused ? scratch : NULL;
}

Scratch *Scratch_owner(void) {
    return unless_paused(innermost);
}

Scratch *Scratch_innermost(void) {
    return innermost;
}

void Scratch_unwind_to(Scratch *scratch, bool is_paused) {
    innermost = scratch;
    if (scratch != NULL) {
        scratch->has_unwound = true;
        scratch->is_paused = is_paused;
    }
}

void Scratch_open(Scratch *scratch) {
    scratch->outer = innermost;
    innermost = scratch;
}

void Scratch_leave(Scratch *scratch) {
    innermost = scratch->outer;
}

/* A block that the outer scratch has no room to note is merely no longer watched. */
void Scratch_close(Scratch *scratch) {
    Scratch_leave(scratch);
    for (size_t i = 0; i < scratch->capacity; i++) {
        if (scratch->has_unwound)
            free(scratch->slots[i]);
        else if (scratch->slots[i] != NULL)
            (void)Scratch_note(Scratch_owner(), scratch->slots[i]);
    }
    free(scratch->slots);
    *scratch = (Scratch){0};
}

bool Scratch_holds(const void *block) {
    return innermost != NULL && holds(innermost, block);
}

void Scratch_spare(void *block) {
    if (!Scratch_holds(block))
        return;
    remove_held(innermost, block);
    (void)Scratch_note(unless_paused(innermost->outer), block);
}

bool Scratch_pause(bool is_paused) {
    const bool was_paused = innermost != NULL && innermost->is_paused;
    if (innermost != NULL)
        innermost->is_paused = is_paused;
    return was_paused;
}
