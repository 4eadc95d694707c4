/* Errors are values: a function that can fail takes an Error and returns false or NULL. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "base/memory.h"

typedef enum ErrorKind {
    ERROR_INPUT, /* something that the user gave is at fault */
    ERROR_LIMIT, /* it may do with a higher limit */
    ERROR_INTERRUPTED,
    ERROR_MEMORY,
} ErrorKind;

typedef struct Error {
    /* Lower case, no final newline. It may quote a file, so it is shown through a Text. */
    char message[2048];
    ErrorKind kind;
} Error;

/* All return false, for `return Error_set(...)`. */
bool Error_set(Error *error, const char *format, ...) PRINTF_LIKE(2);
bool Error_interrupted(Error *error);
bool Error_out_of_memory(Error *error);
/* These two keep the kind. */
bool Error_append(Error *error, const char *format, ...) PRINTF_LIKE(2);
bool Error_prepend(Error *error, const char *format, ...) PRINTF_LIKE(2);

#endif
