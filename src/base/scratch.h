/* Owns the memory of work that may be unwound by Memory_guard. The work's own variables are then
 * gone, and with them its pointers, so each block is noted here from when it is allocated until it
 * is freed. Scratches nest.
 *
 *     Scratch_open(&scratch);
 *     Memory_guard(work, context);
 *     if (scratch.has_unwound)
 *         free, or spare, whatever outlives the work and may have been changed by it;
 *     Scratch_close(&scratch);
 */
#ifndef BASE_SCRATCH_H
#define BASE_SCRATCH_H

#include <stdbool.h>
#include <stddef.h>

/* Zeroed, it is empty. */
typedef struct Scratch {
    void **slots; /* a hash set */
    size_t count;
    size_t capacity;
    struct Scratch *outer;
    bool is_paused;
    bool has_unwound; /* whichever guard caught it */
} Scratch;

void Scratch_open(Scratch *scratch);
/* After an unwinding, frees the blocks that are left. Otherwise they pass to the outer scratch. */
void Scratch_close(Scratch *scratch);
/* Keeps its blocks, to be opened again. */
void Scratch_leave(Scratch *scratch);

/* The rest concern the innermost scratch, and do nothing if none is open. */

bool Scratch_holds(const void *block);
/* The block will outlive an unwinding. */
void Scratch_spare(void *block);
/* While it is paused, new blocks are not its own. Returns whether it was paused. */
bool Scratch_pause(bool is_paused);

/* For memory.c. */
Scratch *Scratch_innermost(void);
void Scratch_unwind_to(Scratch *scratch, bool is_paused);
/* Who would own a new block, or NULL. */
Scratch *Scratch_owner(void);
/* False if there is no memory for it. It never is after Scratch_forget from the same owner. */
bool Scratch_note(Scratch *owner, void *block);
/* Returns who held it, or NULL. */
Scratch *Scratch_forget(const void *block);

#endif
