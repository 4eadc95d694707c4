/* The working hypothesis of inference: the value's items, gathered into sorts that each have one
 * OCaml type. It starts as the value itself, unfolded on demand, and shrinks as sorts are joined.
 * A join that no type could describe is taken back, so the value always fits the hypothesis. */
#ifndef DIAGNOSE_INFER_HYPOTHESIS_H
#define DIAGNOSE_INFER_HYPOTHESIS_H

#include "diagnose/guess/value_set.h"
#include "wire/custom.h"

/* From 1; 0 is none. */
typedef uint32_t SortId;
typedef uint32_t CaseId;

/* What is not looked into. A sort has one kind of these at most. */
typedef enum Leaf {
    LEAF_NONE,
    LEAF_STRING,
    LEAF_FLOAT,
    LEAF_FLOATS,
    LEAF_CUSTOM,
    LEAF_FUNCTION,
    LEAF_OBJECT,
    LEAF_ANY, /* no type describes the sort */
} Leaf;

typedef enum MemberKind {
    MEMBER_SORT,
    MEMBER_OBJECT,
    MEMBER_INT, /* clamped to 32 bits */
    MEMBER_LEAF,
    MEMBER_EMPTY_ARRAY,
} MemberKind;

/* A sort, or one item that has not been given a sort yet. */
typedef struct Member {
    MemberKind kind;
    uint32_t number; /* the sort, the integer, the leaf, or the object among those of all values */
} Member;

typedef VEC(Member) Members;

/* The last four are readings of integers and of blocks of tag 0, dropped when they do not hold. */
typedef enum CaseKind {
    CASE_BLOCK = 1,               /* `key` is the tag */
    CASE_ARRAY = 2,               /* one slot for all the elements */
    CASE_TAG = 4,                 /* `Name of t: `key` is the hash */
    CASE_CONSTANT_TAG = 8,        /* `Name */
    CASE_EXCEPTION = 16,          /* `key` is an index in `exceptions` */
    CASE_CONSTANT_EXCEPTION = 32, /* likewise */
} CaseKind;

/* One way in which the items of a sort are built. Never changed once it is made. */
typedef struct Case {
    CaseKind kind;
    int32_t key;
    uint32_t size;
    uint32_t slots; /* where its fields begin in the hypothesis's `slots` */
    CaseId next;
} Case;

static inline bool Cases_are_alike(const Case *a, const Case *b) {
    return a->kind == b->kind && a->key == b->key && a->size == b->size;
}

/* What custom blocks must have in common to be of one type. Each is as in Custom. */
typedef struct CustomSort {
    uint8_t kind;
    uint8_t element_kind;
    bool is_fortran;
} CustomSort;

#define DETAIL_VARIES UINT32_MAX

/* A set of items that are taken to have one type. */
typedef struct Sort {
    SortId joined_to;  /* or 0 */
    uint32_t saved_in; /* the trial that last saved it */
    uint64_t count;    /* of items */
    uint64_t int_count;
    int32_t lowest;
    int32_t highest;
    uint64_t small_ints; /* bit n: the integer n was seen */
    CaseId cases;
    uint32_t case_count;
    uint32_t case_kinds;
    Leaf leaf;
    CustomSort custom;
    uint32_t leaf_size; /* a bigarray's rank, the number of flat floats, or DETAIL_VARIES */
    uint8_t laziness;   /* how many Lazy.t are around it */
    bool has_empty_array;
    bool has_no_tags; /* its integers are not hashes */
    bool is_settled;  /* the learner has decided that it is a type of its own */
} Sort;

/* `member` is still to be joined to `sort`. */
typedef struct Task {
    SortId sort;
    Member member;
} Task;

typedef struct Tasks {
    VEC(Task) queue;
    size_t head;
} Tasks;

/* How much a join speaks for its two sorts being one type, and how much against. */
typedef struct Evidence {
    uint64_t support;
    uint64_t doubt;
    uint64_t leaps; /* joins of sorts whose blocks have nothing in common */
} Evidence;

typedef struct ExceptionName {
    const char *text;
    size_t length;
    size_t last; /* where the constructor begins, after its modules */
    int32_t index;
    const Constructor *predefined; /* or NULL */
} ExceptionName;

typedef struct SavedSort {
    SortId id;
    Sort sort;
} SavedSort;

typedef struct SavedSlot {
    uint32_t slot;
    Member member;
} SavedSlot;

/* What is needed to take the current trial back. */
typedef struct Trial {
    bool is_open;
    uint32_t number;
    size_t sort_count;
    size_t case_count;
    size_t slot_count;
    VEC(SavedSort) sorts;
    VEC(SavedSlot) slots;
    Indices owned;
} Trial;

/* The ways in which an attempt at inference can differ from the one before. */
typedef struct Strategy {
    /* It trusts a join once part of it has gone well, which saves most of the memory on a large
     * value. If that proves wrong the hypothesis is useless. */
    bool is_hasty;
    /* It makes no join on weak evidence, as such a join can stand in the way of a needed one. */
    bool is_timid;
    /* Small shared blocks are often constants that several types use, so each pointer to one counts
     * as a copy. A cautious hypothesis makes no copies, and sees no table or exception. */
    bool is_cautious;
} Strategy;

typedef struct Hypothesis {
    const ValueSet *values;
    ObjectId *first_objects; /* by value: how many objects those before it have */
    size_t current;          /* the value of the object that was located last */
    Decls *decls;
    Strategy strategy;

    VEC(Sort) sorts;
    VEC(Case) cases;
    Members slots;    /* slot 0 is the root */
    uint32_t *owners; /* by object: the sort of a shared block */
    VEC(ExceptionName *) exceptions;
    Dictionary exception_names;
    Arena arena;

    Trial trial;
    Tasks tasks;
    VEC(Task) backlog; /* what accepted joins have left undone */
    Members scratch;
    Evidence evidence; /* of the current trial */
    uint64_t steps;
    uint64_t work;     /* steps, and fields read */
    bool has_given_up; /* on some sort, which became LEAF_ANY */
    bool is_interrupted;
} Hypothesis;

/* hypothesis.c */

void Hypothesis_init(Hypothesis *hypothesis, const ValueSet *values, Decls *decls,
                     Strategy strategy);
void Hypothesis_free(Hypothesis *hypothesis);

/* Makes the value that holds an object the current one, and gives the object's number in it. */
ObjectId Hypothesis_locate(Hypothesis *hypothesis, uint32_t object);

static inline Value *Hypothesis_value(const Hypothesis *hypothesis) {
    return ValueSet_get(hypothesis->values, hypothesis->current);
}

SortId Hypothesis_find(const Hypothesis *hypothesis, SortId sort);
/* The sort of a slot, made if need be. */
SortId Hypothesis_slot(Hypothesis *hypothesis, uint32_t slot);
/* For changing a sort. Like every pointer into the hypothesis, it is valid until something is
 * added. */
Sort *Hypothesis_change(Hypothesis *hypothesis, SortId sort);
void Hypothesis_add_case(Hypothesis *hypothesis, SortId sort, Case added);

/* The sort that a member already has, or 0. */
SortId Hypothesis_sort_of(Hypothesis *hypothesis, Member member);
/* Records the sort of a member that had none, if other pointers must find it. */
void Hypothesis_own(Hypothesis *hypothesis, Member member, SortId sort);

/* A trial is a change that is kept only if it is accepted. Returns `is_accepted`. */
void Hypothesis_begin(Hypothesis *hypothesis);
bool Hypothesis_conclude(Hypothesis *hypothesis, bool is_accepted);

static inline const Sort *Hypothesis_sort(const Hypothesis *hypothesis, SortId sort) {
    return &hypothesis->sorts.at[Hypothesis_find(hypothesis, sort)];
}

static inline const Sort *Hypothesis_sort_at(Hypothesis *hypothesis, uint32_t slot) {
    return Hypothesis_sort(hypothesis, Hypothesis_slot(hypothesis, slot));
}

static inline bool Sort_has_fields(const Sort *sort) {
    return (sort->case_kinds & (CASE_BLOCK | CASE_ARRAY | CASE_TAG | CASE_EXCEPTION)) != 0;
}

/* Whether it has no integer but 0, which is also [] and None. */
static inline bool Sort_has_only_zero(const Sort *sort) {
    return sort->int_count == 0 || (sort->lowest == 0 && sort->highest == 0);
}

/* The case of a sort whose blocks all have tag 0 and one size; else NULL. */
static inline const Case *Hypothesis_product(const Hypothesis *hypothesis, const Sort *sort) {
    const Case *only = &hypothesis->cases.at[sort->cases];
    return sort->case_count == 1 && only->kind == CASE_BLOCK && only->key == 0 ? only : NULL;
}

/* member.c */

/* Of an item of the current value. */
Member Member_of(const Hypothesis *hypothesis, const Item *item);
/* A member that has no sort, as a sort of one item with no cases. If it has a case, that is *only,
 * and its fields are appended to `fields`; otherwise only->kind is 0. */
Sort Member_describe(Hypothesis *hypothesis, Member member, Case *only, Members *fields);

/* join.c. These four only begin a change: Hypothesis_run completes it. */

void Hypothesis_join(Hypothesis *hypothesis, SortId sort, SortId other);
/* Reads tags and exceptions with arguments as plain blocks. False on a conflict. */
bool Hypothesis_make_plain(Hypothesis *hypothesis, SortId sort);
/* For a sort that has a Hypothesis_product. */
void Hypothesis_make_array(Hypothesis *hypothesis, SortId sort);
void Hypothesis_make_any(Hypothesis *hypothesis, SortId sort);

/* Gives the roots of all the values one sort. False if interrupted. */
bool Hypothesis_join_roots(Hypothesis *hypothesis);

/* Does at most `steps` tasks. False on a conflict, unless it `forces`: a sort in conflict then
 * becomes LEAF_ANY. Also false if interrupted. */
bool Hypothesis_run(Hypothesis *hypothesis, uint64_t steps, bool forces);
/* The same for the backlog, outside any trial. */
bool Hypothesis_catch_up(Hypothesis *hypothesis, uint64_t steps, bool forces);

/* evidence.c */

/* `incoming` is the case of `from` if that is one item; else NULL. */
void Evidence_weigh(Hypothesis *hypothesis, const Sort *into, const Sort *from,
                    const Case *incoming);
/* The constructors that a variant must declare though no item uses them. */
uint32_t Sort_gaps(const Hypothesis *hypothesis, const Sort *sort);
bool Sorts_overlap(const Hypothesis *hypothesis, const Sort *a, const Sort *b);

#endif
