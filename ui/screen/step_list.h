/* The recent steps and the pending goals, a row each. A run of lets is one row. */
#ifndef UI_SCREEN_STEP_LIST_H
#define UI_SCREEN_STEP_LIST_H

#include "screen/stage.h"

enum {
    MOST_STEP_ROWS = 64
};

typedef struct StepRow {
    bool is_made;  /* else only its step's goal and pass are set */
    bool is_front; /* the last step, or the next goal */
    uint64_t lets; /* in the run that it stands for; else 0 */
    Step step;
} StepRow;

typedef struct StepList {
    StepRow rows[MOST_STEP_ROWS];
    int count;
} StepList;

/* At most `rows` of them, from the stage's machine. */
void StepList_gather(StepList *list, const Stage *stage, int rows);
/* With no newline. It fits the columns. */
void StepRow_print(Text *line, const Stage *stage, Machine *machine, const StepRow *row,
                   int columns);

#endif
