/* Check, as a machine that applies one rule a step, forwards and backwards. */
#ifndef CHECK_MACHINE_H
#define CHECK_MACHINE_H

#include "check/match.h"
#include "graph/component.h"
#include "wire/concern.h"

typedef enum RuleSet {
    RULES_OCAML,
    RULES_PAPER,
    RULES_SECOND_PASS, /* that pass alone: the verdict of RULES_OCAML, with no components */
} RuleSet;

typedef enum Verdict {
    VERDICT_FITS,
    VERDICT_FAILS,
    VERDICT_PARTIAL,
    VERDICT_PENDING, /* not at the end yet, or stopped before it */
} Verdict;

/* A field of a block that the machine has entered. Visit 0 is outside the value: {0, 0} is the
 * root. */
typedef struct Spot {
    uint32_t visit;
    uint32_t field;
} Spot;

/* The visit of a shared block that nothing has demanded; `field` is then that block. */
#define NO_VISIT UINT32_MAX
/* That of the item which keeps a value from loading: see Machine_obstacle_place. */
#define OBSTACLE_SPOT ((Spot){NO_VISIT, NO_OBJECT})

/* One entry into a block. A list's cells all keep the `from` of its head, and count in `run`. */
typedef struct Visit {
    const Form *form;
    Spot from;
    ObjectId object; /* for a wrapper, that of the item which it wraps */
    uint32_t run;
} Visit;

typedef enum GoalKind {
    GOAL_ITEM,  /* a field or the root; if that is a pointer, the rule is about the pointer */
    GOAL_BLOCK, /* the block of a p or an r itself, at its type in Γ̄ */
    GOAL_LET,   /* bind `shared`, or the roots of `component` */
    GOAL_FIX,   /* enter the let-bound `component` */
    GOAL_RECHECK,
    GOAL_NONE,
} GoalKind;

/* For a shared block, `spot` is that of a pointer that made a demand of it. */
typedef struct Goal {
    GoalKind kind;
    Cursor at;
    const Type *type; /* for a let, that of its body, or NULL if there are several roots */
    Spot spot;
    SharedId shared;
    ComponentId component;
} Goal;

typedef struct Step {
    uint64_t number; /* from 1 */
    uint32_t pass;   /* 1, or 2 from `recheck` on */
    uint32_t height; /* of its goal: see Machine_height */
    Goal goal;
    Match match;
    /* let, fix, share, back, and a GOAL_BLOCK: the entry of Γ̄ concerned, with its type before and
     * after. widen: the two types. mutable: `before` is the other demand's type for the block. */
    SharedId shared;
    ComponentId component;
    const Type *before;
    const Type *after;
    bool made_top;
    uint32_t field; /* mutable: which one */
} Step;

typedef enum EntryState {
    ENTRY_UNBOUND,
    ENTRY_WAITING, /* a p in Γ̄ */
    ENTRY_OPEN,    /* an r in Γ̄ */
    ENTRY_DONE,    /* it has left Γ̄ */
} EntryState;

typedef struct Entry {
    SharedId shared;
    EntryState state;
    const Type *type;
    uint32_t seen;        /* pointers met so far; Graph_referrer_count tells of how many */
    uint32_t last_demand; /* 0 if none */
    bool is_root;         /* a fix has made it an r */
} Entry;

typedef struct Demand {
    uint64_t step;
    const Type *type;
    Spot spot;
    uint32_t previous; /* on the same entry, or 0 */
    bool is_back;      /* tested with ≼, not anti-unified */
} Demand;

/* All the places taken on trust for one type. */
typedef struct Unchecked {
    const Type *type;
    uint64_t count;
    Spot first;
    Cursor first_at;
} Unchecked;

typedef enum BlockState {
    BLOCK_UNREACHED,
    BLOCK_WAITING,
    BLOCK_CURRENT,
    BLOCK_CHECKED, /* its own rule has been applied; its fields may be pending */
    BLOCK_FAILED,
} BlockState;

typedef struct Machine Machine;

typedef struct Problem {
    Graph *graph; /* of a value that is not damaged */
    Types *types;
    const Type *type;
    RuleSet rules;
    bool goes_past_faults;   /* with RULES_SECOND_PASS: skip what fails, and go on */
    bool allows_any_release; /* however old, and whichever the user has named */
    bool skips_quick_path;   /* which has already declined it */
} Problem;

/* The release that must read the value, or RELEASE_UNNAMED. */
Release Problem_release(const Problem *problem);

/* At step 0. It costs nothing until it moves or is asked for its goals. */
Machine *Machine_new(Problem problem);
void Machine_free(Machine *machine);
const Problem *Machine_problem(const Machine *machine);

/* False at the end, or at the start. Machine_goto stops at the end, and is false if interrupted. */
bool Machine_step(Machine *machine);
bool Machine_back(Machine *machine);
bool Machine_goto(Machine *machine, uint64_t step);

/* Go until `stops` accepts the step just made, which stays the last one; with NULL, all the way.
 * True if it did. Both can be interrupted. `stops` may look at the machine. */
typedef bool (*StepTest)(void *context, Machine *machine, const Step *step);
bool Machine_run(Machine *machine, StepTest stops, void *context);
bool Machine_run_back(Machine *machine, StepTest stops, void *context);

uint64_t Machine_step_count(const Machine *machine);
/* How many steps the whole run has, or 0 until the end has been reached once. */
uint64_t Machine_total_steps(const Machine *machine);
Verdict Machine_verdict(const Machine *machine);

/* The step made `ago` steps before the last. NULL before the first; at least a hundred are kept.
 * Valid until the machine moves. */
const Step *Machine_recent(const Machine *machine, uint64_t ago);
/* The step that made the verdict "fails", and the one at which Check gave up; else NULL. */
const Step *Machine_failure(const Machine *machine);
const Step *Machine_gave_up(const Machine *machine);

/* The next goals, soonest first. Returns how many were stored. */
size_t Machine_goals(Machine *machine, Goal *goals, size_t most);
/* How deep the next goal is: 1 for the root, one more for the goals that it gives, 0 at the end. */
uint32_t Machine_height(const Machine *machine);

/* Γ̄, from its oldest entry. In the second pass it is empty, but entries keep their demands. */
size_t Machine_env_size(const Machine *machine);
Entry Machine_env(const Machine *machine, size_t index);
Entry Machine_entry(const Machine *machine, SharedId shared);
const Demand *Machine_demand(const Machine *machine, uint32_t demand);

const Visit *Machine_visit(const Machine *machine, uint32_t visit);
/* The pointer through which a block was entered at a type. Linear in the steps made. */
bool Machine_find_entrance(const Machine *machine, ObjectId object, const Type *type, Spot *spot);

BlockState Machine_block_state(const Machine *machine, ObjectId object);
/* The type at which a block was first checked in this pass, or NULL. */
const Type *Machine_block_type(const Machine *machine, ObjectId object);

size_t Machine_unchecked_count(const Machine *machine);
const Unchecked *Machine_unchecked(const Machine *machine, size_t index);

/* The releases that can read all that has been checked so far. */
Releases Machine_readers(const Machine *machine);
/* After FAULT_LOAD: what keeps the value from loading, and the first item that has it. */
Concern Machine_obstacle(const Machine *machine);
Cursor Machine_obstacle_place(const Machine *machine);

/* The layouts that were found, of types whose layout depends on the release. */
size_t Machine_layout_count(const Machine *machine);
const Form *Machine_layout(const Machine *machine, size_t index);

#endif
