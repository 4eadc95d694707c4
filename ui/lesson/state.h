/* What playing a lesson and printing it share. */
#ifndef UI_LESSON_STATE_H
#define UI_LESSON_STATE_H

#include "lesson/lesson.h"
#include "teach/course/course.h"

/* Enough of a session's state to tell whether anything was done to it. */
typedef struct SessionMark {
    uint64_t words[9];
} SessionMark;

typedef struct CueOutput {
    Text text;
    Status status;
} CueOutput;

/* How a question was answered. */
typedef enum Grade {
    GRADE_UNASKED,
    GRADE_SKIPPED,
    GRADE_WRONG,
    GRADE_RETRIED, /* right, after a wrong reply */
    GRADE_RIGHT,
    GRADE_COUNT
} Grade;

struct Lesson {
    Course course;
    size_t beat;
    Grade last_grade;   /* of the question of the beat before */
    Grade *grades;      /* by beat; the first time counts, as it shows the answer */
    bool has_erred;     /* at this beat's question */
    Text remark;        /* on the last reply to it */
    char *idle_type;    /* that the last `let` set aside, or NULL */
    CueOutput *outputs; /* one for each cue */
    SessionMark left;   /* as the last beat left the session */
    bool is_performing;
    Workspace own_work; /* the user's, with the two settings below */
    bool was_batch;
    bool was_paper;
};

/* grade.c. False if the question is still open. */
bool Lesson_grade(Session *session, const char *reply);

#endif
