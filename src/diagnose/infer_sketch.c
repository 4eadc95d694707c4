/* The storage of a sketch, and its trials. */
#include "diagnose/infer_sketch.h"

enum {
    /* A shared block is copied if it unfolds to at most this many fields. */
    MOST_COPIED_FIELDS = 16,
    /* The values of `owners`. */
    OWNER_UNKNOWN = 0,
    OWNER_COPIED,
    OWNER_AWAITED, /* plus the sort, once it has one */
};

void Sketch_init(Sketch *sketch, const ValueSet *values, Decls *decls, Manner manner) {
    *sketch = (Sketch){.values = values, .decls = decls, .manner = manner};
    sketch->owners = NEW_ARRAY(uint32_t, values->object_count + 1);
    sketch->first_objects = NEW_ARRAY(ObjectId, values->count + 1);
    for (size_t i = 0; i < values->count; i++)
        sketch->first_objects[i + 1] =
            sketch->first_objects[i] + ValueSet_get(values, i)->object_count;
    VEC_PUSH(sketch->sorts, (Sort){0});
    VEC_PUSH(sketch->cases, (Case){0});
    const Item root = Value_root(Sketch_value(sketch));
    VEC_PUSH(sketch->slots, Member_of(sketch, &root));
}

void Sketch_free(Sketch *sketch) {
    VEC_FREE(sketch->sorts);
    VEC_FREE(sketch->cases);
    VEC_FREE(sketch->slots);
    VEC_FREE(sketch->exceptions);
    VEC_FREE(sketch->trial.sorts);
    VEC_FREE(sketch->trial.slots);
    VEC_FREE(sketch->trial.owned);
    VEC_FREE(sketch->tasks.queue);
    VEC_FREE(sketch->backlog);
    VEC_FREE(sketch->scratch);
    Dictionary_free(&sketch->exception_names);
    Arena_free(&sketch->arena);
    free(sketch->owners);
    free(sketch->first_objects);
}

ObjectId Sketch_locate(Sketch *sketch, uint32_t object) {
    const ObjectId *firsts = sketch->first_objects;
    if (object < firsts[sketch->current] || object >= firsts[sketch->current + 1]) {
        sketch->current = 0;
        for (size_t end = sketch->values->count; sketch->current + 1 < end;) {
            const size_t middle = (sketch->current + end) / 2;
            *(firsts[middle] <= object ? &sketch->current : &end) = middle;
        }
    }
    return object - firsts[sketch->current];
}

static bool is_shared(Sketch *sketch, Member member) {
    if (member.kind != MEMBER_OBJECT)
        return false;
    const ObjectId object = Sketch_locate(sketch, member.number);
    return Value_is_shared(Sketch_value(sketch), object);
}

SortId Sketch_find(const Sketch *sketch, SortId sort) {
    while (sketch->sorts.at[sort].joined_to != 0)
        sort = sketch->sorts.at[sort].joined_to;
    return sort;
}

Sort *Sketch_change(Sketch *sketch, SortId sort) {
    Trial *trial = &sketch->trial;
    Sort *changed = &sketch->sorts.at[sort];
    if (trial->is_open && sort < trial->sort_count && changed->saved_in != trial->number) {
        VEC_PUSH(trial->sorts, (SavedSort){sort, *changed});
        changed->saved_in = trial->number;
    }
    return changed;
}

void Sketch_add_case(Sketch *sketch, SortId sort, Case added) {
    Sort *changed = Sketch_change(sketch, sort);
    added.next = changed->cases;
    changed->cases = (CaseId)sketch->cases.count;
    changed->case_count++;
    changed->case_kinds |= added.kind;
    VEC_PUSH(sketch->cases, added);
}

static bool is_small(Sketch *sketch, uint32_t number) {
    const ObjectId object = Sketch_locate(sketch, number);
    const uint32_t *owners = &sketch->owners[number - object];
    Value *value = Sketch_value(sketch);
    Item blocks[MOST_COPIED_FIELDS + 1] = {Value_object(value, object)};
    size_t count = 1;
    uint64_t fields_seen = 0;
    while (count > 0) {
        const Item block = blocks[--count];
        fields_seen += block.kind == ITEM_BLOCK ? block.size : 0;
        if (fields_seen > MOST_COPIED_FIELDS)
            return false;
        Fields fields = Value_fields(value, &block);
        for (Item field; block.kind == ITEM_BLOCK && Fields_next(&fields, &field);) {
            if (Value_is_shared(value, field.object) && owners[field.object] >= OWNER_AWAITED)
                return false;
            blocks[count++] = field;
        }
    }
    return true;
}

SortId Sketch_sort_of(Sketch *sketch, Member member) {
    if (member.kind == MEMBER_SORT)
        return Sketch_find(sketch, member.number);
    if (!is_shared(sketch, member))
        return 0;
    uint32_t *owner = &sketch->owners[member.number];
    if (*owner == OWNER_UNKNOWN) {
        const bool is_copied = !sketch->manner.is_cautious && is_small(sketch, member.number);
        *owner = is_copied ? OWNER_COPIED : OWNER_AWAITED;
    }
    return *owner > OWNER_AWAITED ? Sketch_find(sketch, *owner - OWNER_AWAITED) : 0;
}

void Sketch_own(Sketch *sketch, Member member, SortId sort) {
    if (!is_shared(sketch, member) || sketch->owners[member.number] != OWNER_AWAITED)
        return;
    sketch->owners[member.number] += sort;
    if (sketch->trial.is_open)
        VEC_PUSH(sketch->trial.owned, member.number);
}

static SortId make_sort(Sketch *sketch, Member member) {
    const SortId sort = (SortId)sketch->sorts.count;
    Case only;
    const Sort described = Member_describe(sketch, member, &only, &sketch->slots);
    VEC_PUSH(sketch->sorts, described);
    if (only.kind != 0)
        Sketch_add_case(sketch, sort, only);
    Sketch_own(sketch, member, sort);
    return sort;
}

SortId Sketch_slot(Sketch *sketch, uint32_t slot) {
    const Member member = sketch->slots.at[slot];
    SortId sort = Sketch_sort_of(sketch, member);
    if (member.kind == MEMBER_SORT)
        return sort;
    if (sort == 0)
        sort = make_sort(sketch, member);
    if (sketch->trial.is_open && slot < sketch->trial.slot_count)
        VEC_PUSH(sketch->trial.slots, (SavedSlot){slot, member});
    sketch->slots.at[slot] = (Member){MEMBER_SORT, sort};
    return sort;
}

void Sketch_begin(Sketch *sketch) {
    Trial *trial = &sketch->trial;
    trial->is_open = true;
    trial->number++;
    trial->sort_count = sketch->sorts.count;
    trial->case_count = sketch->cases.count;
    trial->slot_count = sketch->slots.count;
    sketch->evidence = (Evidence){0};
}

static void end_trial(Sketch *sketch) {
    Trial *trial = &sketch->trial;
    trial->is_open = false;
    trial->sorts.count = trial->slots.count = trial->owned.count = 0;
    sketch->tasks.queue.count = sketch->tasks.head = 0;
}

void Sketch_commit(Sketch *sketch) {
    while (sketch->tasks.queue.count > sketch->tasks.head)
        VEC_PUSH(sketch->backlog, VEC_POP(sketch->tasks.queue));
    end_trial(sketch);
}

void Sketch_take_back(Sketch *sketch) {
    const Trial *trial = &sketch->trial;
    for (size_t i = 0; i < trial->sorts.count; i++)
        sketch->sorts.at[trial->sorts.at[i].id] = trial->sorts.at[i].sort;
    for (size_t i = 0; i < trial->slots.count; i++)
        sketch->slots.at[trial->slots.at[i].slot] = trial->slots.at[i].member;
    for (size_t i = 0; i < trial->owned.count; i++)
        sketch->owners[trial->owned.at[i]] = OWNER_AWAITED;
    sketch->sorts.count = trial->sort_count;
    sketch->cases.count = trial->case_count;
    sketch->slots.count = trial->slot_count;
    end_trial(sketch);
}
