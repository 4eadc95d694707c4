/* Errors are values: a function that can fail takes an Error and returns false or NULL. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "base/memory.h"

/* Lower case, no final newline. It may quote a file, so it is shown through a Text. */
typedef struct Error {
    char message[2048];
} Error;

/* Both return false, for `return Error_set(...)`. */
bool Error_set(Error *error, const char *format, ...) PRINTF_LIKE(2);
bool Error_append(Error *error, const char *format, ...) PRINTF_LIKE(2);

#endif
