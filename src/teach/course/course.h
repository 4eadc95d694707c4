/* A lesson's script, read. docs/lessons.md describes the format. */
#ifndef TEACH_COURSE_COURSE_H
#define TEACH_COURSE_COURSE_H

#include "base/error.h"
#include "base/text.h"

typedef enum CueKind {
    CUE_PROSE,   /* a paragraph */
    CUE_COMMAND, /* > */
    CUE_SETUP,   /* setup: a command that is not shown */
    CUE_EXPECT,  /* text that the last command printed */
    CUE_STATUS,  /* its exit status, if not 0 */
    CUE_ASK,
    CUE_ACCEPT, /* a reply that is right */
    CUE_ANSWER,
    CUE_TITLE,
    CUE_SUMMARY,
} CueKind;

/* One line of a lesson: something to say, run, ask or expect. */
typedef struct Cue {
    CueKind kind;
    uint32_t line;
    const char *text;
} Cue;

/* One step of a lesson, between two lines of ---: a range of cues. A question comes last, with its
 * replies and its answer. */
typedef struct Beat {
    size_t begin;
    size_t end;
} Beat;

typedef struct Course {
    const char *path;
    const char *title;
    const char *summary;
    bool is_scored; /* its last beat gives the score */
    VEC(Cue) cues;
    VEC(Beat) beats;
    Arena arena;
} Course;

/* An error has the file and the line. The course is to be freed in every case. */
bool Course_read(Course *course, const char *path, const void *bytes, size_t length, Error *error);
void Course_free(Course *course);

/* Whether a paragraph is one piece of code and nothing else. */
static inline bool Course_is_code(const char *words) {
    return words[0] == '`' && strchr(words + 1, '`') == words + strlen(words) - 1;
}

/* Goes on from where the line stands, wraps at `columns`, and ends the line. Text between
 * backquotes is code; a paragraph of code alone is set off, with its blanks. */
void Course_print_prose(Text *out, const char *words, size_t columns);

/* The first cue of a kind in a beat, or NULL. */
const Cue *Course_find(const Course *course, size_t beat, CueKind kind);

#endif
