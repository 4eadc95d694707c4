/* The files of types/, which the build turns into C. */
#ifndef DECL_SHIPPED_H
#define DECL_SHIPPED_H

#include <stddef.h>

typedef struct ShippedFile {
    const char *name;          /* "hashtbl" */
    const unsigned char *text; /* ends in a NUL */
    size_t length;
} ShippedFile;

/* The last has no name. */
extern const ShippedFile Shipped_files[];

#endif
