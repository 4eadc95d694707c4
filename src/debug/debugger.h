/* The one run that a user steps through, with the breakpoints. It alone makes and frees the machine
 * of that run. */
#ifndef DEBUG_DEBUGGER_H
#define DEBUG_DEBUGGER_H

#include "check/verdict.h"
#include "debug/breakpoints.h"

/* Zeroed, and then given to Debugger_forget_run, it has no run. */
typedef struct Debugger {
    Machine *machine; /* or NULL */
    Verdict verdict;  /* the last that was reached, or VERDICT_PENDING */
    Breakpoints breakpoints;
} Debugger;

void Debugger_free(Debugger *debugger);
void Debugger_forget_run(Debugger *debugger);
/* Stands before the first step. A verdict that is known stays so. */
void Debugger_start(Debugger *debugger, Problem problem);
/* Takes an outcome. Its machine becomes the run if it failed, and none is under way. */
void Debugger_adopt(Debugger *debugger, Outcome outcome);
/* Notes the verdict of the run, which is at its end. */
Verdict Debugger_conclude(Debugger *debugger);

/* How far a move goes, by the structure of the goals. */
typedef enum Stride {
    STRIDE_GOAL,  /* one goal with all that it asks for, or a run of lets */
    STRIDE_BLOCK, /* the other fields of the block that holds the next goal */
    STRIDE_RUN,
} Stride;

/* Both return the breakpoint that cut the move short, or NULL. Both can be interrupted. */
const Breakpoint *Debugger_forward(Debugger *debugger, Stride stride);
const Breakpoint *Debugger_back(Debugger *debugger, Stride stride);

#endif
