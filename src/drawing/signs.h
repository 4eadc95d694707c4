/* The characters and styles of a drawing. Every difference shows without colour too. */
#ifndef DRAWING_SIGNS_H
#define DRAWING_SIGNS_H

#include "drawing/model.h"

#define FRAME_STYLE STYLE_TYPE
#define BACK_STYLE STYLE_POINTER
/* Of the arrows that leave the selection, and of those that come to it. */
#define OUT_STYLE STYLE_RULE
#define IN_STYLE STYLE_WARNING

/* How a line stands to the selected one, as a set. */
enum {
    RELATIVE_OUT = 1,
    RELATIVE_IN = 2
};

/* The characters for one kind of line. */
typedef struct Pen {
    const char *across;
    const char *down;
    const char *corners[4]; /* top left, top right, bottom left, bottom right */
    const char *ports[2];   /* where an arrow leaves by the bottom, and by the top */
} Pen;

typedef struct Pens {
    Pen box;
    Pen shared;
    Pen frame;
    Pen arrow;
    Pen stressed;
    Pen back;
    const char *heads[2]; /* falling, rising */
    const char *dots[2];  /* a pointer that has an arrow, and one that is cut */
    const char *marks[BLOCK_FAILED + 1];
    const char *relatives[(RELATIVE_OUT | RELATIVE_IN) + 1];
    const char *breakpoint;
} Pens;

const Pens *Drawing_pens(const Drawing *drawing);
Style BlockState_style(BlockState state);

#endif
