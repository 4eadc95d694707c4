/* Strings as JSON writes them. */
#ifndef BASE_JSON_H
#define BASE_JSON_H

#include "base/text.h"

/* It is valid whatever the bytes are: one that is not part of a UTF-8 character is read as Latin-1.
 */
void Json_add_string(Text *out, const char *bytes, size_t length);

#endif
