/* Moves of the session's machine that go as far as the structure of the goals says. */
#ifndef UI_STRIDE_H
#define UI_STRIDE_H

#include "breakpoints.h"

typedef enum Stride {
    STRIDE_GOAL,  /* one goal with all that it asks for, or a run of lets */
    STRIDE_BLOCK, /* the other fields of the block that holds the next goal */
    STRIDE_RUN,
} Stride;

/* Both return the breakpoint that cut the move short, or NULL. Both can be interrupted. */
const Breakpoint *Stride_forward(Session *session, Stride stride);
const Breakpoint *Stride_back(Session *session, Stride stride);

#endif
