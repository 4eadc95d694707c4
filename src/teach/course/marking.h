/* Marks a reply against an answer. The answer's form tells how both are read: as a type, a term, an
 * environment `p1 : int, p2 : ⊥`, sets of names `{a, b} {c}`, a path `.0[1]`, or else as words. */
#ifndef TEACH_COURSE_MARKING_H
#define TEACH_COURSE_MARKING_H

#include "type/type.h"

/* From the worst to the best. */
typedef enum ReplyMark {
    REPLY_UNREAD, /* it is not of the answer's form, and so counts for nothing */
    REPLY_WRONG,
    REPLY_RIGHT,
} ReplyMark;

/* Unless it is right, whole lines are added to `remark`, if there is more to say. They tell where
 * the reply goes wrong, and not what the answer is. */
ReplyMark Marking_judge(Types *types, const char *reply, const char *answer, Text *remark);

/* As it would be shown, without its blanks: they vary with the width and with the spelling. To be
 * freed. */
char *Marking_squeeze(Notation notation, const char *string);

#endif
