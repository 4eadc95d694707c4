/* Undoes the latest steps. Older ones are reached by running again from the start, so a run of any
 * length keeps the same small journal. */
#include "check/state.h"

#include <string.h>

/* How the machine stood before a step. Popping destroys nothing, so sizes are enough to undo it. */
typedef struct Moment {
    Step step;
    Registers registers;
    size_t overwrites;
    size_t frames;
    uint32_t env;
    uint32_t visits;
    uint32_t demands;
    uint32_t extras;
    uint32_t unchecked;
    uint32_t layouts;
} Moment;

typedef struct Overwrite {
    size_t index;
    Store store;
    uint8_t bytes[sizeof(Frame)];
} Overwrite;

_Static_assert(sizeof(Record) <= sizeof(Frame), "an Overwrite holds any cell");

typedef struct Cell {
    void *address;
    size_t size;
} Cell;

static inline Cell cell_of(const Machine *machine, Store store, size_t index) {
    switch (store) {
    case STORE_FRAMES:
        return (Cell){&machine->frames.at[index], sizeof(Frame)};
    case STORE_ENV:
        return (Cell){&machine->env.at[index], sizeof(SharedId)};
    case STORE_RECORDS:
        return (Cell){&machine->records[index], sizeof(Record)};
    case STORE_UNCHECKED_COUNTS:
        return (Cell){&machine->unchecked.at[index].count, sizeof(uint64_t)};
    default:
        return (Cell){&machine->block_types[store == STORE_SECOND_PASS_TYPES][index],
                      sizeof(uint32_t)};
    }
}

void Journal_save(Machine *machine, Store store, size_t index) {
    VEC_RESERVE(machine->journal.overwrites, 1);
    Overwrite *overwrite = &machine->journal.overwrites.at[machine->journal.overwrites.count++];
    const Cell cell = cell_of(machine, store, index);
    overwrite->index = index;
    overwrite->store = store;
    memcpy(overwrite->bytes, cell.address, cell.size);
}

static void keep_newest(Journal *journal) {
    const Moment *kept = &journal->moments.at[journal->moments.count - JOURNAL_STEPS];
    const size_t dropped = kept->overwrites;
    memmove(journal->moments.at, kept, JOURNAL_STEPS * sizeof(Moment));
    journal->moments.count = JOURNAL_STEPS;
    for (size_t i = 0; i < JOURNAL_STEPS; i++)
        journal->moments.at[i].overwrites -= dropped;
    journal->overwrites.count -= dropped;
    if (dropped > 0)
        memmove(journal->overwrites.at, journal->overwrites.at + dropped,
                journal->overwrites.count * sizeof(Overwrite));
}

void Journal_begin_step(Machine *machine) {
    Journal *journal = &machine->journal;
    if (journal->moments.count == (size_t)4 * JOURNAL_STEPS)
        keep_newest(journal);
    VEC_RESERVE(journal->moments, 1);
    Moment *moment = &journal->moments.at[journal->moments.count++];
    moment->registers = machine->now;
    moment->overwrites = journal->overwrites.count;
    moment->frames = machine->frames.count;
    moment->env = (uint32_t)machine->env.count;
    moment->visits = (uint32_t)machine->visits.count;
    moment->demands = (uint32_t)machine->demands.count;
    moment->extras = (uint32_t)machine->extras.count;
    moment->unchecked = (uint32_t)machine->unchecked.count;
    moment->layouts = (uint32_t)machine->layouts.count;
}

void Journal_end_step(Machine *machine) {
    VEC_LAST(machine->journal.moments).step = machine->step;
}

void Journal_undo(Machine *machine) {
    Journal *journal = &machine->journal;
    const Moment *moment = &VEC_POP(journal->moments);
    while (journal->overwrites.count > moment->overwrites) {
        const Overwrite *overwrite = &VEC_POP(journal->overwrites);
        const Cell cell = cell_of(machine, overwrite->store, overwrite->index);
        memcpy(cell.address, overwrite->bytes, cell.size);
    }
    while (machine->extras.count > moment->extras)
        SecondPass_forget_extra(machine);
    machine->now = moment->registers;
    machine->frames.count = moment->frames;
    machine->env.count = moment->env;
    machine->visits.count = moment->visits;
    machine->demands.count = moment->demands;
    machine->unchecked.count = moment->unchecked;
    machine->layouts.count = moment->layouts;
}

const Step *Journal_step(const Machine *machine, uint64_t ago) {
    const size_t count = machine->journal.moments.count;
    return ago < count ? &machine->journal.moments.at[count - 1 - ago].step : NULL;
}

void Journal_clear(Machine *machine) {
    machine->journal.moments.count = machine->journal.overwrites.count = 0;
}
