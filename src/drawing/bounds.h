/* Arithmetic on rows and columns. */
#ifndef DRAWING_BOUNDS_H
#define DRAWING_BOUNDS_H

static inline int smaller(int a, int b) {
    return a < b ? a : b;
}

static inline int larger(int a, int b) {
    return a > b ? a : b;
}

/* If the bounds cross, `lowest` wins. */
static inline int clamped(int number, int lowest, int highest) {
    return larger(lowest, smaller(number, highest));
}

#endif
