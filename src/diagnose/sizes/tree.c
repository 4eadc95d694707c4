/* Prunes the dominator tree to its heaviest rows. A recursive structure is folded into one row,
 * whose children are what hangs from any of its links. */
#include "diagnose/sizes/survey.h"

#include <string.h>

enum {
    FEWEST_CELLS = 2,
    FEWEST_RAW_CELLS = 3,
    FEWEST_TREE_NODES = 8,
    FEWEST_CHAIN_LINKS = 16,
    LONGEST_PERIOD = 4,
    MOST_LOOKALIKES = 2, /* rows for elements of about the same weight */
    CHAIN_DECAY = 8, /* a chain's first links leave over 1/8 of it; those of a bushy tree do not */
    LIGHTEST_SHARE = 5 /* of n rows, none is lighter than 1/5n of the whole */
};

typedef struct Candidate {
    ObjectId object;
    ObjectId under; /* the object of the row above it */
} Candidate;

typedef struct Pruning {
    Survey *survey;
    uint64_t lightest;
    VEC(Candidate) candidates;
    Indices links; /* still to be gone through */
} Pruning;

/* How to tell the links of a row from its children. */
typedef struct Pattern {
    Fold fold;
    uint32_t fewest;
    uint32_t period;
    uint64_t kinds[LONGEST_PERIOD];
} Pattern;

static bool is_link(const Survey *survey, const Pattern *pattern, ObjectId child, uint32_t place) {
    if (pattern->fold == FOLD_NONE ||
        Survey_kind(survey, child) != pattern->kinds[place % pattern->period])
        return false;
    const ObjectId dominator = survey->sizes.dominators[child];
    if (pattern->fold == FOLD_CHAIN)
        return child == survey->first_child[dominator];
    const Referrer parent = Graph_parent(survey->view->graph, child);
    return parent.block == dominator && (pattern->fold == FOLD_TREE || parent.field == 1);
}

/* Adds the row's heavy children to the candidates, unless it has too few links for the pattern. */
static bool gather(Pruning *pruning, const Pattern *pattern, Branch *branch) {
    const Survey *survey = pruning->survey;
    const size_t before = pruning->candidates.count;
    branch->fold = pattern->fold;
    branch->links = 0;
    VEC_PUSH(pruning->links, branch->object);
    while (pruning->links.count > 0) {
        const ObjectId link = VEC_POP(pruning->links);
        branch->links++;
        for (ObjectId at = survey->first_child[link]; at != 0; at = survey->next_sibling[at]) {
            if (is_link(survey, pattern, at, branch->links))
                VEC_PUSH(pruning->links, at);
            else if (survey->sizes.words[at] >= pruning->lightest)
                VEC_PUSH(pruning->candidates, (Candidate){at, branch->object});
        }
    }
    if (branch->links < pattern->fewest)
        pruning->candidates.count = before;
    return branch->links >= pattern->fewest;
}

static bool is_raw_pair(const Node *node) {
    return node->form == NULL && node->item.tag == 0 && node->item.size == 2;
}

static Pattern recursion_at(const Survey *survey, ObjectId object) {
    const Node node = Survey_bare_node(survey, object);
    Pattern pattern = {FOLD_LIST, FEWEST_CELLS, 1, {Survey_kind(survey, object)}};
    if (Node_is(&node, FORM_CONS))
        return pattern;
    const bool is_pair = is_raw_pair(&node);
    pattern.fold = is_pair ? FOLD_LIST : FOLD_TREE;
    pattern.fewest = is_pair ? FEWEST_RAW_CELLS : FEWEST_TREE_NODES;
    return pattern;
}

/* Whether the path of heaviest children repeats a few kinds and fields, and loses weight slowly. */
static bool find_chain(const Survey *survey, ObjectId object, Pattern *pattern) {
    uint64_t kinds[FEWEST_CHAIN_LINKS];
    uint64_t steps[FEWEST_CHAIN_LINKS];
    ObjectId at = object;
    for (size_t i = 0; i < FEWEST_CHAIN_LINKS; i++) {
        kinds[i] = Survey_kind(survey, at);
        at = survey->first_child[at];
        if (at == 0 || survey->sizes.words[at] < survey->sizes.words[object] / CHAIN_DECAY)
            return false;
        steps[i] = Hash_mix(kinds[i], Graph_parent(survey->view->graph, at).field);
    }
    for (uint32_t period = 1; period <= LONGEST_PERIOD; period++) {
        if (memcmp(steps, steps + period, (FEWEST_CHAIN_LINKS - period) * sizeof *steps) != 0)
            continue;
        *pattern = (Pattern){FOLD_CHAIN, FEWEST_CHAIN_LINKS, period, {0}};
        memcpy(pattern->kinds, kinds, period * sizeof *kinds);
        return true;
    }
    return false;
}

/* With no type, (name, list) looks like a longer list, but for its first element. */
static bool is_named_list(const Survey *survey, ObjectId object) {
    Value *value = survey->view->value;
    const Node node = Survey_bare_node(survey, object);
    if (!is_raw_pair(&node) || Value_field(value, &node.item, 0).kind != ITEM_STRING)
        return false;
    const Item rest = Value_field(value, &node.item, 1);
    return rest.kind == ITEM_BLOCK && rest.size > 0 &&
           Value_field(value, &rest, 0).kind != ITEM_STRING;
}

static bool fold(Pruning *pruning, Branch *branch) {
    if (is_named_list(pruning->survey, branch->object))
        return false;
    Pattern pattern = recursion_at(pruning->survey, branch->object);
    return gather(pruning, &pattern, branch) ||
           (find_chain(pruning->survey, branch->object, &pattern) &&
            gather(pruning, &pattern, branch));
}

/* Below the root, a block that is all but its heaviest child gives its row to that child. */
static Branch open_branch(Pruning *pruning, ObjectId object, uint32_t depth) {
    const Survey *survey = pruning->survey;
    const uint64_t nearly_all = survey->sizes.words[object] - survey->sizes.words[object] / 20;
    Branch branch = {.object = object, .depth = depth};
    while (!fold(pruning, &branch)) {
        const ObjectId heaviest = survey->first_child[branch.object];
        if (depth == 0 || heaviest == 0 || survey->sizes.words[heaviest] < nearly_all) {
            (void)gather(pruning, &(Pattern){.fold = FOLD_NONE}, &branch);
            break;
        }
        branch.object = heaviest;
    }
    return branch;
}

static Candidate take_heaviest(Pruning *pruning) {
    const uint64_t *words = pruning->survey->sizes.words;
    Candidate *best = pruning->candidates.at;
    for (size_t i = 1; i < pruning->candidates.count; i++) {
        Candidate *other = &pruning->candidates.at[i];
        if (words[other->object] > words[best->object] ||
            (words[other->object] == words[best->object] && other->object < best->object))
            best = other;
    }
    const Candidate taken = *best;
    *best = VEC_POP(pruning->candidates);
    return taken;
}

static bool is_collection(const Survey *survey, const Branch *branch) {
    const Node node = Survey_bare_node(survey, branch->object);
    return branch->fold != FOLD_NONE ||
           (node.form != NULL ? Form_is_array(node.form) : node.item.size > SURVEY_WIDEST_RECORD);
}

/* It goes after the other descendants of its parent, which were all heavier. */
static void add_branch(Pruning *pruning, Candidate candidate) {
    Survey *survey = pruning->survey;
    const uint64_t *words = survey->sizes.words;
    const Branch *parent = survey->branches.at;
    while (parent->object != candidate.under)
        parent++;
    size_t at = (size_t)(parent - survey->branches.at) + 1;
    size_t lookalikes = 0;
    for (; at < survey->branches.count && survey->branches.at[at].depth > parent->depth; at++)
        lookalikes += survey->branches.at[at].depth == parent->depth + 1 &&
                      words[survey->branches.at[at].object] <=
                          words[candidate.object] + words[candidate.object] / 10;
    if (lookalikes >= MOST_LOOKALIKES && is_collection(survey, parent))
        return;
    const Branch branch = open_branch(pruning, candidate.object, parent->depth + 1);
    VEC_RESERVE(survey->branches, 1);
    memmove(survey->branches.at + at + 1, survey->branches.at + at,
            (survey->branches.count++ - at) * sizeof branch);
    survey->branches.at[at] = branch;
}

void Survey_find_branches(Survey *survey) {
    Pruning pruning = {.survey = survey,
                       .lightest = survey->words / (LIGHTEST_SHARE * survey->most)};
    const Branch root = open_branch(&pruning, survey->root, 0);
    VEC_PUSH(survey->branches, root);
    while (survey->branches.count < survey->most && pruning.candidates.count > 0)
        add_branch(&pruning, take_heaviest(&pruning));
    VEC_FREE(pruning.candidates);
    VEC_FREE(pruning.links);
}
