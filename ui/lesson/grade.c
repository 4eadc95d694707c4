/* Replies to a lesson's questions, and the score. */
#include "lesson/state.h"

#include "teach/course/marking.h"

/* The best mark that any accepted answer gives, with the remark of the first that gives it. */
static ReplyMark judge(const Session *session, const char *reply, Text *remark) {
    const Course *course = &session->lesson->course;
    const Beat beat = course->beats.at[session->lesson->beat];
    ReplyMark best = REPLY_UNREAD;
    for (size_t i = beat.end; i-- > beat.begin;) {
        if (course->cues.at[i].kind != CUE_ACCEPT)
            continue;
        Text own = Text_like(remark);
        const ReplyMark mark =
            Marking_judge(session->work.view.types, reply, course->cues.at[i].text, &own);
        if (mark >= best) {
            best = mark;
            Text_truncate(remark, 0);
            Text_append(remark, &own);
        }
        Text_free(&own);
    }
    return best;
}

static bool is_right(Session *session, const char *reply) {
    Lesson *lesson = session->lesson;
    Text detail = Text_like(&session->out);
    const ReplyMark mark = judge(session, reply, &detail);
    Text_free(&lesson->remark);
    lesson->remark = Text_like(&detail);
    if (mark != REPLY_RIGHT) {
        Text_styled(&lesson->remark, mark == REPLY_WRONG ? STYLE_BAD : STYLE_WARNING, "%s%s",
                    mark == REPLY_WRONG ? "Wrong." : "Not understood.",
                    detail.bytes.count > 0 ? " " : "\n");
        Text_append(&lesson->remark, &detail);
    }
    Text_free(&detail);
    lesson->has_erred |= mark == REPLY_WRONG;
    return mark == REPLY_RIGHT;
}

bool Lesson_grade(Session *session, const char *reply) {
    Lesson *lesson = session->lesson;
    Grade grade = lesson->has_erred ? GRADE_WRONG : reply != NULL ? GRADE_SKIPPED : GRADE_UNASKED;
    if (Course_find(&lesson->course, lesson->beat, CUE_ACCEPT) == NULL) {
        grade = GRADE_UNASKED;
    } else if (reply != NULL && reply[strspn(reply, " \t")] != '\0') {
        if (!is_right(session, reply))
            return false;
        grade = lesson->has_erred ? GRADE_RETRIED : GRADE_RIGHT;
    }
    lesson->last_grade = grade;
    if (lesson->grades[lesson->beat] == GRADE_UNASKED)
        lesson->grades[lesson->beat] = grade;
    return true;
}

const Text *Lesson_remark(const Lesson *lesson) {
    return lesson->remark.bytes.count > 0 ? &lesson->remark : NULL;
}

void Lesson_emit_score(Emitter *emit, const Lesson *lesson) {
    const Course *course = &lesson->course;
    if (!course->is_scored || lesson->beat + 1 < course->beats.count)
        return;
    uint64_t counts[GRADE_COUNT] = {0};
    uint64_t questions = 0;
    for (size_t beat = 0; beat < course->beats.count; beat++) {
        const bool asks = Course_find(course, beat, CUE_ASK) != NULL;
        questions += asks;
        counts[lesson->grades[beat] == GRADE_UNASKED ? GRADE_SKIPPED : lesson->grades[beat]] +=
            asks;
    }
    Emit_begin_object(emit, "score");
    Text_styled(Emit_prose(emit), STYLE_HEADING, "Score: ");
    Emit_number(emit, "right", counts[GRADE_RIGHT]);
    Emit_say(emit, " of ");
    Emit_number(emit, "of", questions);
    Emit_say(emit, " right at the first try.\n");
    Emit_number(emit, "retried", counts[GRADE_RETRIED]);
    Emit_say(emit, " right at a later try, ");
    Emit_number(emit, "missed", counts[GRADE_WRONG]);
    Emit_say(emit, " missed, ");
    Emit_number(emit, "skipped", counts[GRADE_SKIPPED]);
    Emit_say(emit, " skipped.\n");
    Emit_end_object(emit);
}
