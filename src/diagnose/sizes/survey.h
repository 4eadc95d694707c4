/* Where a value's size goes: by path, by type, and into copies that could be shared. */
#ifndef DIAGNOSE_SIZES_SURVEY_H
#define DIAGNOSE_SIZES_SURVEY_H

#include "base/emit.h"
#include "diagnose/sizes/sizes.h"
#include "view/node.h"

typedef enum Fold {
    FOLD_NONE,
    FOLD_LIST,  /* cells, each the tail of the one before */
    FOLD_TREE,  /* nodes of one kind, each a field of another */
    FOLD_CHAIN, /* a few kinds of block in turn, as in a list linked through options */
} Fold;

/* A row of the pruned dominator tree. */
typedef struct Branch {
    ObjectId object;
    uint32_t depth;
    Fold fold;
    uint32_t links; /* blocks folded into this row */
    uint64_t words; /* retained */
    uint64_t wire_bytes;
} Branch;

/* The objects of one type, or with no type of one kind. */
typedef struct Group {
    ObjectId example;
    uint64_t count;
    uint64_t own_words;
    uint64_t retained_words; /* by those that no other of the group retains */
} Group;

/* Equal subtrees that are not themselves parts of larger copies. */
typedef struct Copies {
    ObjectId original;
    ObjectId first_copy;
    uint32_t count; /* the original included */
    bool is_mutable;
    uint64_t saved_words;
} Copies;

typedef struct Survey {
    const View *view;
    ObjectId root;  /* only what it retains is surveyed */
    size_t most;    /* rows in each table */
    Sizes sizes;    /* but for the dominators, freed with the dominator tree */
    uint64_t words; /* retained by the root */
    uint64_t wire_bytes;
    /* The dominator tree, with the heaviest child first. The root is no child, so 0 is none.
     * It is freed once the branches and the groups are found. */
    ObjectId *first_child;
    ObjectId *next_sibling;
    uint32_t *type_ids; /* 0 where raw; NULL with no type */

    VEC(Branch) branches; /* in the order of printing */
    VEC(Group) groups;    /* all of them, the largest first */
    VEC(Copies) copies;   /* likewise */
    uint64_t saved_words;
    uint64_t saved_mutable_words;
} Survey;

/* The value is intact. With NO_OBJECT for `root` the survey is empty. False if interrupted; to be
 * freed either way. */
bool Survey_make(Survey *survey, const View *view, ObjectId root, size_t most);
void Survey_free(Survey *survey);

/* In whole lines of about `columns`. */
void Survey_emit(Emitter *emit, const Survey *survey, size_t columns);

static inline uint32_t Survey_type_id(const Survey *survey, ObjectId object) {
    return survey->type_ids != NULL ? survey->type_ids[object] : 0;
}

/* For the parts of a survey. An object is seen at the type of the field where it is written out. */
Node Survey_node(const Survey *survey, ObjectId object);
/* The same, through the wrappers that take no room. */
Node Survey_bare_node(const Survey *survey, ObjectId object);
/* Equal for the objects of one group. */
uint64_t Survey_kind(const Survey *survey, ObjectId object);
void Survey_print_kind(Text *out, const Survey *survey, ObjectId object);

/* Raw blocks of more fields than this are all of one kind: they are probably arrays. */
enum {
    SURVEY_WIDEST_RECORD = 16
};

void Survey_find_branches(Survey *survey);
bool Survey_find_copies(Survey *survey);

#endif
