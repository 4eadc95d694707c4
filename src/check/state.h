/* The inside of the machine, for the files of this folder alone. */
#ifndef CHECK_STATE_H
#define CHECK_STATE_H

#include "check/verdict.h"

/* How far sharing has moved a goal's type from what the user demanded. */
typedef enum Drift {
    DRIFT_NONE,
    DRIFT_GENERALISED, /* a ⊤ in it may have been made by ∧ */
    DRIFT_MIXED,       /* it joins demands that each left some part to _ */
} Drift;

typedef enum FrameKind {
    FRAME_FIELDS, /* a block's fields still to check; it is popped as the last one begins */
    FRAME_RESUME, /* where the bytes go on after a jump */
    FRAME_SCOPE,  /* the value or a fix: its lets, then its roots, then the lets' blocks */
} FrameKind;

#define LETS_DONE UINT32_MAX
#define HIGHEST_HEIGHT 0xFFFFFFFU

typedef struct Frame {
    union {
        const Form *form;
        uint64_t position;
        struct {
            ComponentId component;
            uint32_t place; /* of the next let, or LETS_DONE */
        };
    };
    uint32_t index; /* the next field, object or root */
    union {
        uint32_t size;
        uint32_t env_base; /* the size of Γ̄ with the roots, before the lets */
    };
    uint32_t visit;
    uint32_t height : 28;
    uint32_t kind : 2;
    uint32_t drift : 2;
} Frame;

/* What Γ̄ knows of a shared object. It is in Γ̄ while env[slot] names it. */
typedef struct Record {
    uint32_t type; /* 0 until it is bound */
    uint32_t slot;
    uint32_t last_demand;
    uint32_t leading_demand; /* the one whose path stands for the block's */
    uint32_t seen : 29;
    uint32_t is_open : 1;
    uint32_t drift : 2;
} Record;

/* Second pass: a type demanded of a block, other than its first. */
typedef struct Extra {
    const Type *type;
    uint64_t pointer;
    ObjectId object;
    uint32_t previous; /* 1 + its index, or 0 */
    uint32_t count;    /* these three sum up the block's demands so far */
    uint32_t streak;
    bool has_mutable;
    bool is_widened;
} Extra;

/* The next goal, and all else that is small enough to copy at every step. */
typedef struct Registers {
    Goal goal;
    Cursor cursor; /* where the top frame's next field stands */
    uint64_t steps;
    uint64_t faults;
    uint64_t unchecked;
    uint64_t trivial;
    uint32_t height;
    uint32_t first_unchecked; /* those before it belong to the first pass */
    Releases readers; /* those that can read all that has been met; none if it does not load */
    uint8_t pass;
    uint8_t drift;
    bool is_widened; /* the goal comes from `widen` */
    bool has_given_up;
    Verdict verdict;
} Registers;

/* Popping destroys nothing, so for the stacks and lists their sizes are all there is to note. */
typedef struct Moment {
    Registers registers;
    size_t frames;
    uint32_t env;
    uint32_t visits;
    uint32_t demands;
    uint32_t extras;
    uint32_t unchecked;
    uint32_t layouts;
} Moment;

typedef struct Checkpoints {
    VEC(struct Checkpoint) list;
    Arena arena;
} Checkpoints;

/* The tables whose cells a step may overwrite. */
typedef enum Store {
    STORE_FRAMES,
    STORE_ENV,
    STORE_RECORDS,
    STORE_FIRST_PASS_TYPES,
    STORE_SECOND_PASS_TYPES,
    STORE_UNCHECKED_COUNTS,
} Store;

/* The journal holds at least this many steps after a jump, and at most four times as many. */
enum {
    JOURNAL_STEPS = 4096
};

typedef struct Journal {
    VEC(struct JournalEntry) entries;
    VEC(struct Overwrite) overwrites;
} Journal;

struct Machine {
    Problem problem;
    Value *value;
    bool is_started;
    bool keeps_places; /* visits and demands */
    bool keeps_journal;
    Bounds bounds;
    uint64_t total_steps;
    uint64_t most_effort; /* Machine_hurry stops once Component_effort has passed it */
    uint64_t last_news;   /* the step that found the newest unchecked type */

    Registers now;
    Step step; /* the one being made */
    Step gave_up;
    VEC(Frame) frames;
    VEC(SharedId) env;
    Record *records;
    uint32_t *block_types[2]; /* for each pass, the type at which an object was first checked */
    VEC(Visit) visits;
    VEC(Demand) demands;
    VEC(Extra) extras;
    Table extra_types;  /* object and type → 1 */
    Table latest_extra; /* object → 1 + index */
    VEC(Unchecked) unchecked;
    Table unchecked_index; /* type → 1 + index, which may be stale */
    VEC(const Form *) layouts;
    Table sound_blocks; /* object and type → 1, once its invariants are known to hold */
    Cursor obstacle_place;
    bool knows_other_readers;
    Releases other_readers;
    Journal journal;
    Checkpoints checkpoints;
};

/* machine.c */
void Machine_restart(Machine *machine);
/* Makes steps up to a number, with no journal. False if interrupted. */
bool Machine_hurry(Machine *machine, uint64_t step);

/* step.c: applies the rule for the goal, and finds the next goal. */
void Step_make(Machine *machine);
/* The rest of a step whose item has been matched. */
void Step_conclude(Machine *machine, const Item *item, Match match);
void Step_pass_over(Machine *machine, const Item *item);
void Step_fail(Machine *machine, const Item *item, Match match);

/* first_pass.c */
void FirstPass_step(Machine *machine);
EntryState FirstPass_state(const Machine *machine, SharedId shared);

/* second_pass.c */
void SecondPass_begin(Machine *machine);
void SecondPass_step(Machine *machine);
/* Back, or forward over extras that were there before. */
void SecondPass_count_extras(Machine *machine, size_t count);

/* reader.c. False if the value does not load: the goal is then for Reader_refuse. */
bool Reader_begin(Machine *machine);
void Reader_refuse(Machine *machine);
Fault Reader_take_layout(Machine *machine, const Item *item, const Form *layout);

/* goals.c */
void Goals_push(Machine *machine, Frame frame);
/* Before the cursor leaves the bytes that follow `item`. */
void Goals_bookmark(Machine *machine, const Item *item);
void Goals_advance(Machine *machine);

/* checkpoint.c */
void Checkpoint_take_if_due(Machine *machine);
/* Goes to the last checkpoint between two steps; false if there is none. */
bool Checkpoint_restore(Machine *machine, uint64_t earliest, uint64_t latest);

/* journal.c */
void Moment_note(const Machine *machine, Moment *moment);
void Moment_restore(Machine *machine, const Moment *moment);
void Journal_begin_step(Machine *machine);
void Journal_end_step(Machine *machine);
void Journal_save(Machine *machine, Store store, size_t index);
void Journal_undo(Machine *machine);
const Step *Journal_step(const Machine *machine, uint64_t ago);
void Journal_clear(Machine *machine);

/* Call before writing to a cell. */
static inline void Machine_touch(Machine *machine, Store store, size_t index) {
    if (machine->keeps_journal)
        Journal_save(machine, store, index);
}

ALWAYS_INLINE uint32_t Machine_add_visit(Machine *machine, const Form *form, Spot from,
                                         ObjectId object) {
    uint32_t run = 0;
    if (form->kind == FORM_CONS && from.field == 1 && from.visit != NO_VISIT) {
        const Visit *before = &machine->visits.at[from.visit];
        if (before->form != NULL && before->form->kind == FORM_CONS) {
            from = before->from;
            run = before->run + 1;
        }
    }
    if (machine->visits.count >= NO_VISIT)
        Memory_exhausted();
    VEC_PUSH(machine->visits, (Visit){form, from, object, run});
    return (uint32_t)machine->visits.count - 1;
}

static inline bool Machine_awaits_cursor(const Machine *machine) {
    return machine->frames.count > 0 && VEC_LAST(machine->frames).kind == FRAME_FIELDS;
}

#endif
