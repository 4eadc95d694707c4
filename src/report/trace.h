/* Steps, goals and Γ̄. Nothing here ends in a newline unless it says so. */
#ifndef REPORT_TRACE_H
#define REPORT_TRACE_H

#include "base/emit.h"
#include "check/machine.h"

/* Inside one of a library's layouts, the type that the user knows is that of the whole. */
const Type *Trace_type_of_goal(const Machine *machine, const Goal *goal);
/* "p1 : int list list" */
void Trace_print_goal(Text *out, Machine *machine, const Goal *goal);
/* What a recent step was about: its goal, named as it was then. */
void Trace_print_judgement(Text *out, Machine *machine, const Step *step);
/* What it did, if more than its rule says: "⊥ ∧ int list = int list". False if nothing. */
bool Trace_print_effect(Text *out, Machine *machine, const Step *step);

/* The last step in a few whole lines: number, rule, path, judgement, effect and Γ̄ after. */
void Trace_emit_step(Emitter *emit, Machine *machine);
/* The newest entries of Γ̄, on one line. */
void Trace_emit_env(Emitter *emit, Machine *machine);
/* "p1 : int list", as the fields "name" and "type". */
void Trace_emit_assumption(Emitter *emit, Entry entry);

/* In whole lines: an entry, then at most `most` of its demands, aligned one over another, each
 * with its path. Those that made a ⊤ are always among them. */
void Trace_print_entry(Text *out, Machine *machine, SharedId shared, size_t most);

#endif
