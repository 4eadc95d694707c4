/* What convert and salvage share: a copy of the loaded file in which some values are replaced. */
#ifndef UI_COMMANDS_REWRITTEN_H
#define UI_COMMANDS_REWRITTEN_H

#include "carry/orders.h"
#include "command/command.h"

#define OUTPUT_OPTIONS                                                                             \
    {"-o", "FILE", "where to write; the input is never changed"}, {                                \
        "--force", NULL, "replace the file without asking"                                         \
    }

/* Start with {.session = session}. */
typedef struct Rewritten {
    Session *session;
    Bytes bytes;
    uint64_t taken; /* of the old file: copied, or replaced */
    bool is_partial;
} Rewritten;

/* Reads --set, --drop and --rename, and sees that there is an -o. */
bool Rewritten_read_options(Session *session, const Call *call, Orders *orders);

/* Puts a message, which may be empty, in the place of the old bytes from `begin` to `end`. False
 * unless it has no fault at `type`. */
bool Rewritten_replace(Rewritten *file, uint64_t begin, uint64_t end, const Bytes *message,
                       const Type *type);
/* Copies the rest of the old file, and writes the whole to -o. */
bool Rewritten_write(Rewritten *file, const Call *call);

#endif
