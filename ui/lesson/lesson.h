/* Plays a lesson on the live session, a beat at a time. A beat is some prose, commands with their
 * output, and perhaps a question; the next beat opens with its answer.
 *
 * While a lesson plays, the user's value, declarations and run are set aside, and they come back
 * when it ends. Between two beats the user may run any command: the next beat first puts the
 * session back as the lesson left it. Any of these calls may raise session->generation.
 *
 * `lesson N` calls Lesson_start. Where Frontend.is_paced is set it does no more, and the front
 * end shows session->lesson and moves it on; elsewhere it plays all the beats. */
#ifndef UI_LESSON_LESSON_H
#define UI_LESSON_LESSON_H

#include "command/command.h"
#include "teach/course/course.h"

typedef struct Lesson Lesson;

/* Ends any other lesson, sets session->lesson and runs the first beat. `name` is a number, the name
 * of a shipped lesson, or a file. False, with the session's error, if no lesson is then playing. */
bool Lesson_start(Session *session, const char *name);
/* The same for a course, which it takes. */
bool Lesson_play(Session *session, Course *course);

/* Runs the next beat; after the last one, ends the lesson. `reply` is what the user answered to the
 * question: empty to skip it, NULL if nobody is there. After one that is not right the beat stays,
 * with a remark. False, with the session's error, if the script is at fault: it has then ended. */
bool Lesson_advance(Session *session, const char *reply);
/* Likewise to the beat before. On the first it stays there. */
bool Lesson_retreat(Session *session);

/* Brings the user's work back, and clears session->lesson. Does nothing without a lesson. */
void Lesson_end(Session *session);
/* Whether a command of the lesson itself is running. */
bool Lesson_is_performing(const Session *session);

const char *Lesson_title(const Lesson *lesson);
bool Lesson_is_drill(const Lesson *lesson);
/* From 1. */
size_t Lesson_beat(const Lesson *lesson);
size_t Lesson_beat_count(const Lesson *lesson);
/* Whether this beat ends in a question. */
bool Lesson_asks(const Lesson *lesson);
/* In whole lines, what is wrong with the last reply to it; or NULL. */
const Text *Lesson_remark(const Lesson *lesson);
/* Whether this beat ends in a command whose output the panes of the screen show. */
bool Lesson_needs_panes(const Lesson *lesson);
/* The last that this beat shows, or NULL. */
const Command *Lesson_last_command(const Lesson *lesson);

/* This beat in whole lines, its prose wrapped to `columns`. Without `shows_output` the commands are
 * listed bare, but for those whose output no pane of the screen shows. */
void Lesson_print(Text *out, const Lesson *lesson, size_t columns, bool shows_output);
/* Nothing, except at the last beat of a drill, whose text holds it too. */
void Lesson_emit_score(Emitter *emit, const Lesson *lesson);

#endif
