/* Whether every value of an old type reads right at a new one, with no value to look at. */
#ifndef CARRY_COMPAT_COMPAT_H
#define CARRY_COMPAT_COMPAT_H

#include "base/emit.h"
#include "carry/version.h"

/* From the mildest. */
typedef enum Severity {
    SEVERITY_SAFE,
    SEVERITY_UNKNOWN, /* it could not be compared */
    SEVERITY_MEANING, /* an old value would load, and mean something else */
    SEVERITY_UNSAFE,  /* an old value would not fit */
    SEVERITY_COUNT
} Severity;

/* Says each change, the worst first, and then the conclusion. False, having said nothing, if
 * interrupted or if the types are at fault. */
bool Compat_emit(Emitter *emit, const Version versions[2], Severity *worst, Error *error);

#endif
