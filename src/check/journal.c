/* Undoes the latest steps. Older ones are reached from a checkpoint, so a run of any length keeps
 * the same small journal. */
#include "check/state.h"

#include <string.h>

typedef struct JournalEntry {
    Step step;
    Moment before;
    size_t overwrites;
} JournalEntry;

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
    const JournalEntry *kept = &journal->entries.at[journal->entries.count - JOURNAL_STEPS];
    const size_t dropped = kept->overwrites;
    memmove(journal->entries.at, kept, JOURNAL_STEPS * sizeof(JournalEntry));
    journal->entries.count = JOURNAL_STEPS;
    for (size_t i = 0; i < JOURNAL_STEPS; i++)
        journal->entries.at[i].overwrites -= dropped;
    journal->overwrites.count -= dropped;
    if (dropped > 0)
        memmove(journal->overwrites.at, journal->overwrites.at + dropped,
                journal->overwrites.count * sizeof(Overwrite));
}

void Moment_note(const Machine *machine, Moment *moment) {
    moment->registers = machine->now;
    moment->frames = machine->frames.count;
    moment->env = (uint32_t)machine->env.count;
    moment->visits = (uint32_t)machine->visits.count;
    moment->demands = (uint32_t)machine->demands.count;
    moment->extras = (uint32_t)machine->extras.count;
    moment->unchecked = (uint32_t)machine->unchecked.count;
    moment->layouts = (uint32_t)machine->layouts.count;
}

void Moment_restore(Machine *machine, const Moment *moment) {
    SecondPass_count_extras(machine, moment->extras);
    machine->now = moment->registers;
    machine->frames.count = moment->frames;
    machine->env.count = moment->env;
    machine->visits.count = moment->visits;
    machine->demands.count = moment->demands;
    machine->unchecked.count = moment->unchecked;
    machine->layouts.count = moment->layouts;
}

void Journal_begin_step(Machine *machine) {
    Journal *journal = &machine->journal;
    if (journal->entries.count == (size_t)4 * JOURNAL_STEPS)
        keep_newest(journal);
    VEC_RESERVE(journal->entries, 1);
    JournalEntry *entry = &journal->entries.at[journal->entries.count++];
    Moment_note(machine, &entry->before);
    entry->overwrites = journal->overwrites.count;
}

void Journal_end_step(Machine *machine) {
    VEC_LAST(machine->journal.entries).step = machine->step;
}

void Journal_undo(Machine *machine) {
    Journal *journal = &machine->journal;
    const JournalEntry *entry = &VEC_POP(journal->entries);
    while (journal->overwrites.count > entry->overwrites) {
        const Overwrite *overwrite = &VEC_POP(journal->overwrites);
        const Cell cell = cell_of(machine, overwrite->store, overwrite->index);
        memcpy(cell.address, overwrite->bytes, cell.size);
    }
    Moment_restore(machine, &entry->before);
}

const Step *Journal_step(const Machine *machine, uint64_t ago) {
    const size_t count = machine->journal.entries.count;
    return ago < count ? &machine->journal.entries.at[count - 1 - ago].step : NULL;
}

void Journal_clear(Machine *machine) {
    machine->journal.entries.count = machine->journal.overwrites.count = 0;
}
