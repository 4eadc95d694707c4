/* Accidents that befall files, recognised from the bytes that they leave. */
#ifndef WIRE_ACCIDENT_H
#define WIRE_ACCIDENT_H

#include "wire/dump.h"

typedef struct Accident {
    char story[400];    /* what happened */
    const char *remedy; /* what to do; may hold newlines */
    bool is_verified;   /* undoing it gave an intact value */
} Accident;

/* Both are false when the bytes suggest nothing. */
bool Accident_of_value(const Dump *dump, const Value *damaged, Accident *accident);
bool Accident_of_file(const Dump *dump, Accident *accident);

#endif
