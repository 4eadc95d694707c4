/* Follows a ⊤, or a failure, back to its cause. The printers add whole lines. */
#ifndef REPORT_WHY_H
#define REPORT_WHY_H

#include "check/machine.h"

/* About the failure if there is one, else about the last step. */
void Why_print(Text *out, Machine *machine);

/* The demands that put each ⊤ in an entry's type. */
void Why_print_entry(Text *out, Machine *machine, SharedId shared);

#endif
