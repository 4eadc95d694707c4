/* The storage of a hypothesis, and its trials. */
#include "diagnose/infer/hypothesis.h"

enum {
    /* A shared block is copied if it unfolds to at most this many fields. */
    MOST_COPIED_FIELDS = 16,
    /* The values of `owners`. */
    OWNER_UNKNOWN = 0,
    OWNER_COPIED,
    OWNER_AWAITED, /* plus the sort, once it has one */
};

void Hypothesis_init(Hypothesis *hypothesis, const ValueSet *values, Decls *decls,
                     Strategy strategy) {
    *hypothesis = (Hypothesis){.values = values, .decls = decls, .strategy = strategy};
    hypothesis->owners = NEW_ARRAY(uint32_t, values->object_count + 1);
    hypothesis->first_objects = NEW_ARRAY(ObjectId, values->count + 1);
    for (size_t i = 0; i < values->count; i++)
        hypothesis->first_objects[i + 1] =
            hypothesis->first_objects[i] + ValueSet_get(values, i)->object_count;
    VEC_PUSH(hypothesis->sorts, (Sort){0});
    VEC_PUSH(hypothesis->cases, (Case){0});
    const Item root = Value_root(Hypothesis_value(hypothesis));
    VEC_PUSH(hypothesis->slots, Member_of(hypothesis, &root));
}

void Hypothesis_free(Hypothesis *hypothesis) {
    VEC_FREE(hypothesis->sorts);
    VEC_FREE(hypothesis->cases);
    VEC_FREE(hypothesis->slots);
    VEC_FREE(hypothesis->exceptions);
    VEC_FREE(hypothesis->trial.sorts);
    VEC_FREE(hypothesis->trial.slots);
    VEC_FREE(hypothesis->trial.owned);
    VEC_FREE(hypothesis->tasks.queue);
    VEC_FREE(hypothesis->backlog);
    VEC_FREE(hypothesis->scratch);
    Dictionary_free(&hypothesis->exception_names);
    Arena_free(&hypothesis->arena);
    Memory_free(hypothesis->owners);
    Memory_free(hypothesis->first_objects);
}

ObjectId Hypothesis_locate(Hypothesis *hypothesis, uint32_t object) {
    const ObjectId *firsts = hypothesis->first_objects;
    if (object < firsts[hypothesis->current] || object >= firsts[hypothesis->current + 1]) {
        hypothesis->current = 0;
        for (size_t end = hypothesis->values->count; hypothesis->current + 1 < end;) {
            const size_t middle = (hypothesis->current + end) / 2;
            *(firsts[middle] <= object ? &hypothesis->current : &end) = middle;
        }
    }
    return object - firsts[hypothesis->current];
}

static bool is_shared(Hypothesis *hypothesis, Member member) {
    if (member.kind != MEMBER_OBJECT)
        return false;
    const ObjectId object = Hypothesis_locate(hypothesis, member.number);
    return Value_is_shared(Hypothesis_value(hypothesis), object);
}

SortId Hypothesis_find(const Hypothesis *hypothesis, SortId sort) {
    while (hypothesis->sorts.at[sort].joined_to != 0)
        sort = hypothesis->sorts.at[sort].joined_to;
    return sort;
}

Sort *Hypothesis_change(Hypothesis *hypothesis, SortId sort) {
    Trial *trial = &hypothesis->trial;
    Sort *changed = &hypothesis->sorts.at[sort];
    if (trial->is_open && sort < trial->sort_count && changed->saved_in != trial->number) {
        VEC_PUSH(trial->sorts, (SavedSort){sort, *changed});
        changed->saved_in = trial->number;
    }
    return changed;
}

void Hypothesis_add_case(Hypothesis *hypothesis, SortId sort, Case added) {
    Sort *changed = Hypothesis_change(hypothesis, sort);
    added.next = changed->cases;
    changed->cases = (CaseId)hypothesis->cases.count;
    changed->case_count++;
    changed->case_kinds |= added.kind;
    VEC_PUSH(hypothesis->cases, added);
}

static bool is_small(Hypothesis *hypothesis, uint32_t number) {
    const ObjectId object = Hypothesis_locate(hypothesis, number);
    const uint32_t *owners = &hypothesis->owners[number - object];
    Value *value = Hypothesis_value(hypothesis);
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

SortId Hypothesis_sort_of(Hypothesis *hypothesis, Member member) {
    if (member.kind == MEMBER_SORT)
        return Hypothesis_find(hypothesis, member.number);
    if (!is_shared(hypothesis, member))
        return 0;
    uint32_t *owner = &hypothesis->owners[member.number];
    if (*owner == OWNER_UNKNOWN) {
        const bool is_copied =
            !hypothesis->strategy.is_cautious && is_small(hypothesis, member.number);
        *owner = is_copied ? OWNER_COPIED : OWNER_AWAITED;
    }
    return *owner > OWNER_AWAITED ? Hypothesis_find(hypothesis, *owner - OWNER_AWAITED) : 0;
}

void Hypothesis_own(Hypothesis *hypothesis, Member member, SortId sort) {
    if (!is_shared(hypothesis, member) || hypothesis->owners[member.number] != OWNER_AWAITED)
        return;
    hypothesis->owners[member.number] += sort;
    if (hypothesis->trial.is_open)
        VEC_PUSH(hypothesis->trial.owned, member.number);
}

static SortId make_sort(Hypothesis *hypothesis, Member member) {
    const SortId sort = (SortId)hypothesis->sorts.count;
    Case only;
    const Sort described = Member_describe(hypothesis, member, &only, &hypothesis->slots);
    VEC_PUSH(hypothesis->sorts, described);
    if (only.kind != 0)
        Hypothesis_add_case(hypothesis, sort, only);
    Hypothesis_own(hypothesis, member, sort);
    return sort;
}

SortId Hypothesis_slot(Hypothesis *hypothesis, uint32_t slot) {
    const Member member = hypothesis->slots.at[slot];
    SortId sort = Hypothesis_sort_of(hypothesis, member);
    if (member.kind == MEMBER_SORT)
        return sort;
    if (sort == 0)
        sort = make_sort(hypothesis, member);
    if (hypothesis->trial.is_open && slot < hypothesis->trial.slot_count)
        VEC_PUSH(hypothesis->trial.slots, (SavedSlot){slot, member});
    hypothesis->slots.at[slot] = (Member){MEMBER_SORT, sort};
    return sort;
}

void Hypothesis_begin(Hypothesis *hypothesis) {
    Trial *trial = &hypothesis->trial;
    trial->is_open = true;
    trial->number++;
    trial->sort_count = hypothesis->sorts.count;
    trial->case_count = hypothesis->cases.count;
    trial->slot_count = hypothesis->slots.count;
    hypothesis->evidence = (Evidence){0};
}

static void take_back(Hypothesis *hypothesis) {
    const Trial *trial = &hypothesis->trial;
    for (size_t i = 0; i < trial->sorts.count; i++)
        hypothesis->sorts.at[trial->sorts.at[i].id] = trial->sorts.at[i].sort;
    for (size_t i = 0; i < trial->slots.count; i++)
        hypothesis->slots.at[trial->slots.at[i].slot] = trial->slots.at[i].member;
    for (size_t i = 0; i < trial->owned.count; i++)
        hypothesis->owners[trial->owned.at[i]] = OWNER_AWAITED;
    hypothesis->sorts.count = trial->sort_count;
    hypothesis->cases.count = trial->case_count;
    hypothesis->slots.count = trial->slot_count;
}

bool Hypothesis_conclude(Hypothesis *hypothesis, bool is_accepted) {
    Trial *trial = &hypothesis->trial;
    while (is_accepted && hypothesis->tasks.queue.count > hypothesis->tasks.head)
        VEC_PUSH(hypothesis->backlog, VEC_POP(hypothesis->tasks.queue));
    if (!is_accepted)
        take_back(hypothesis);
    trial->is_open = false;
    trial->sorts.count = trial->slots.count = trial->owned.count = 0;
    hypothesis->tasks.queue.count = hypothesis->tasks.head = 0;
    return is_accepted;
}
