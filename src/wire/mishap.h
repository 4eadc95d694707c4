/* Accidents that befall files, recognised from the bytes that they leave. */
#ifndef WIRE_MISHAP_H
#define WIRE_MISHAP_H

#include "wire/dump.h"

typedef struct Mishap {
    char story[400];    /* what happened */
    const char *remedy; /* what to do; may hold newlines */
    bool is_verified;   /* undoing it gave an intact value */
} Mishap;

/* Both are false when the bytes suggest nothing. */
bool Mishap_of_value(const Dump *dump, const Value *damaged, Mishap *mishap);
bool Mishap_of_file(const Dump *dump, Mishap *mishap);

#endif
