/* Sequences are aligned by Myers's greedy search for a shortest script of edits, which is taken up
 * again from its furthest point whenever it has made MOST_EDITS. */
#include "diagnose/diff/align.h"

#include "base/table.h"
#include "base/work.h"

enum {
    MOST_EDITS = 512
};

#define UNREACHED (-1)

typedef struct Aligner {
    const Summaries *sides;
    Indices kept[2]; /* the children that the other side has too: only they can be equal */
    size_t start[2]; /* of the search, in `kept` */
    /* Row d holds, for each diagonal from -d to d, how far into side 0 so many edits reach. */
    VEC(int64_t) reaches;
    Couples *couples;
    uint32_t next[2]; /* the first children that are in no couple yet */
} Aligner;

static void add_couple(Couples *couples, uint32_t a, uint32_t b) {
    VEC_PUSH(*couples, (Couple){{a, b}});
}

static void pair_before(Aligner *aligner, size_t a, size_t b) {
    uint32_t *next = aligner->next;
    while (next[0] < a || next[1] < b)
        add_couple(aligner->couples, next[0] < a ? next[0]++ : UNPAIRED,
                   next[1] < b ? next[1]++ : UNPAIRED);
}

static void keep_common(Aligner *aligner, int side, const size_t end[2]) {
    Table others = {0};
    for (size_t i = aligner->next[1 - side]; i < end[1 - side]; i++)
        Table_put(&others, aligner->sides[1 - side].at[i], 1);
    for (uint32_t i = aligner->next[side]; i < end[side]; i++)
        if (Table_get(&others, aligner->sides[side].at[i]) != 0)
            VEC_PUSH(aligner->kept[side], i);
    Table_free(&others);
}

static int64_t left_of(const Aligner *aligner, int side) {
    return (int64_t)(aligner->kept[side].count - aligner->start[side]);
}

static uint32_t child_at(const Aligner *aligner, int side, int64_t offset) {
    return aligner->kept[side].at[aligner->start[side] + (size_t)offset];
}

static int64_t reach_of(const Aligner *aligner, int64_t edits, int64_t diagonal) {
    return diagonal < -edits || diagonal > edits
               ? UNREACHED
               : aligner->reaches.at[edits * (edits + 1) / 2 + (diagonal + edits) / 2];
}

/* How far one more edit leads onto a diagonal; `*from` is the diagonal that it leaves. */
static int64_t after_edit(const Aligner *aligner, int64_t edits, int64_t diagonal, int64_t *from) {
    if (edits == 0)
        return 0;
    int64_t inserted = reach_of(aligner, edits - 1, diagonal + 1);
    int64_t deleted = reach_of(aligner, edits - 1, diagonal - 1);
    inserted = inserted - diagonal > left_of(aligner, 1) ? UNREACHED : inserted;
    deleted = deleted == UNREACHED || deleted == left_of(aligner, 0) ? UNREACHED : deleted + 1;
    *from = inserted >= deleted ? diagonal + 1 : diagonal - 1;
    return inserted >= deleted ? inserted : deleted;
}

static int64_t slide(const Aligner *aligner, int64_t at, int64_t diagonal) {
    while (at != UNREACHED && at < left_of(aligner, 0) && at - diagonal < left_of(aligner, 1) &&
           aligner->sides[0].at[child_at(aligner, 0, at)] ==
               aligner->sides[1].at[child_at(aligner, 1, at - diagonal)])
        at++;
    return at;
}

/* Fills a row, and returns its diagonal that got furthest. */
static int64_t extend(Aligner *aligner, int64_t edits) {
    int64_t best = 0;
    int64_t best_distance = -1;
    for (int64_t diagonal = -edits, from = 0; diagonal <= edits; diagonal += 2) {
        const int64_t at = slide(aligner, after_edit(aligner, edits, diagonal, &from), diagonal);
        VEC_PUSH(aligner->reaches, at);
        if (at != UNREACHED && 2 * at - diagonal > best_distance) {
            best = diagonal;
            best_distance = 2 * at - diagonal;
        }
    }
    return best;
}

/* Pairs the equal children on the way to where a diagonal got, and starts again from there. */
static void settle(Aligner *aligner, int64_t edits, int64_t last) {
    int64_t diagonals[MOST_EDITS + 1] = {0};
    diagonals[edits] = last;
    for (int64_t row = edits; row > 0; row--)
        (void)after_edit(aligner, row, diagonals[row], &diagonals[row - 1]);
    for (int64_t row = 0, from = 0; row <= edits; row++) {
        const int64_t diagonal = diagonals[row];
        for (int64_t at = after_edit(aligner, row, diagonal, &from);
             at < reach_of(aligner, row, diagonal); at++) {
            const size_t a = child_at(aligner, 0, at);
            const size_t b = child_at(aligner, 1, at - diagonal);
            pair_before(aligner, a, b);
            pair_before(aligner, a + 1, b + 1);
        }
    }
    const int64_t reached = reach_of(aligner, edits, last);
    aligner->start[0] += (size_t)reached;
    aligner->start[1] += (size_t)(reached - last);
}

static void search(Aligner *aligner) {
    aligner->reaches.count = 0;
    for (int64_t edits = 0;; edits++) {
        const int64_t best = extend(aligner, edits);
        const int64_t distance = 2 * reach_of(aligner, edits, best) - best;
        if (edits == MOST_EDITS || distance == left_of(aligner, 0) + left_of(aligner, 1)) {
            settle(aligner, edits, best);
            return;
        }
    }
}

bool Align_sequences(const Summaries sides[2], Couples *couples) {
    Aligner aligner = {.sides = sides, .couples = couples};
    size_t same = 0;
    size_t end[2] = {sides[0].count, sides[1].count};
    while (same < end[0] && same < end[1] && sides[0].at[same] == sides[1].at[same])
        same++;
    for (; same < end[0] && same < end[1] && sides[0].at[end[0] - 1] == sides[1].at[end[1] - 1];
         end[1]--)
        end[0]--;
    pair_before(&aligner, same, same);
    keep_common(&aligner, 0, end);
    keep_common(&aligner, 1, end);
    bool goes_on = true;
    while (goes_on && left_of(&aligner, 0) > 0 && left_of(&aligner, 1) > 0) {
        search(&aligner);
        goes_on = Work_report("aligning", aligner.start[0], aligner.kept[0].count);
    }
    pair_before(&aligner, end[0], end[1]);
    pair_before(&aligner, sides[0].count, sides[1].count);
    VEC_FREE(aligner.kept[0]);
    VEC_FREE(aligner.kept[1]);
    VEC_FREE(aligner.reaches);
    return goes_on;
}

void Align_keys(const Summaries sides[2], Couples *couples) {
    Table lasts = {0}; /* by key, 1 + its last unpaired binding in side 1 */
    uint32_t *earlier = NEW_ARRAY(uint32_t, sides[1].count); /* the same, before each */
    bool *is_paired = NEW_ARRAY(bool, sides[1].count);
    for (uint32_t i = 0; i < sides[1].count; i++) {
        earlier[i] = (uint32_t)Table_get(&lasts, sides[1].at[i]);
        Table_put(&lasts, sides[1].at[i], (uint64_t)i + 1);
    }
    for (uint32_t i = 0; i < sides[0].count; i++)
        add_couple(couples, i, UNPAIRED);
    for (size_t i = sides[0].count; i-- > 0;) {
        const uint64_t last = Table_get(&lasts, sides[0].at[i]);
        if (last == 0 || is_paired[last - 1])
            continue;
        couples->at[i].index[1] = (uint32_t)last - 1;
        is_paired[last - 1] = true;
        if (earlier[last - 1] != 0)
            Table_put(&lasts, sides[0].at[i], earlier[last - 1]);
    }
    for (uint32_t i = 0; i < sides[1].count; i++)
        if (!is_paired[i])
            add_couple(couples, UNPAIRED, i);
    Table_free(&lasts);
    Memory_free(earlier);
    Memory_free(is_paired);
}
