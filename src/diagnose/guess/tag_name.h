/* From the hash of a polymorphic variant's tag back to a name. */
#ifndef DIAGNOSE_GUESS_TAG_NAME_H
#define DIAGNOSE_GUESS_TAG_NAME_H

#include <stdbool.h>
#include <stdint.h>

/* Without the backquote. */
typedef struct TagName {
    char text[16];
} TagName;

/* Whether some name that people write could have this hash. Most small integers are none. */
bool TagName_is_possible(int64_t hash);

/* Whether the hash is that of a short word, which few integers are by chance. */
bool TagName_is_likely(int32_t hash);

/* Finds a name with this hash. False if no word has it, and the name is made up. */
bool TagName_recover(int32_t hash, TagName *name);

#endif
