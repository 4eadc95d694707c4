/* What playing a lesson and printing it share. */
#ifndef UI_LESSON_STATE_H
#define UI_LESSON_STATE_H

#include "lesson/lesson.h"
#include "teach/course/course.h"

/* Enough of a session's state to tell whether anything was done to it. */
typedef struct Fingerprint {
    uint64_t words[7];
} Fingerprint;

typedef struct CueOutput {
    Text text;
    Status status;
} CueOutput;

struct Lesson {
    Course course;
    size_t beat;
    bool was_right;     /* the reply to the question of the beat before */
    CueOutput *outputs; /* one for each cue */
    Fingerprint left;   /* as the last beat left the session */
    bool is_performing;
    Workspace own_work; /* the user's, with the two settings below */
    bool was_batch;
    bool was_paper;
};

#endif
