#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool Error_set(Error *error, const char *format, ...) {
    Error fresh; /* An argument may be the old message. */
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    memcpy(error->message, fresh.message, strlen(fresh.message) + 1);
    error->kind = ERROR_INPUT;
    return false;
}

bool Error_append(Error *error, const char *format, ...) {
    const size_t used = strlen(error->message);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    va_end(arguments);
    return false;
}

bool Error_prepend(Error *error, const char *format, ...) {
    const Error old = *error;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return Error_append(error, "%s", old.message);
}

bool Error_interrupted(Error *error) {
    *error = (Error){"interrupted", ERROR_INTERRUPTED};
    return false;
}

bool Error_out_of_memory(Error *error) {
    *error = (Error){"out of memory", ERROR_MEMORY};
    return false;
}
