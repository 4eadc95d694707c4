/* Seeded exercises. A drill is a lesson that is written when it is asked for: two beats for each
 * exercise, the question and then the machine's own working. */
#ifndef TEACH_DRILL_DRILL_H
#define TEACH_DRILL_DRILL_H

#include "teach/course/course.h"
#include "teach/latex/latex.h"

#define DRILL_TOPICS "anti|instance|env|components|roots|failure"

enum {
    MOST_EXERCISES = 100
};

typedef struct DrillOrder {
    const char *topic; /* one of DRILL_TOPICS, or NULL for each in turn */
    uint64_t seed;
    uint64_t count; /* 0 for the usual number */
    bool is_paper;  /* types are in the paper's notation */
} DrillOrder;

/* The same order always gives the same course, which is to be freed in every case. */
bool Drill_write(Course *course, DrillOrder order, Error *error);

/* The exercises, their answers, or both. */
void Drill_print(Text *out, const Course *course, LatexForm form, bool has_exercises, bool has_key,
                 size_t columns);

#endif
