/* A failed step in words, on one line. */
#ifndef REPORT_FAULT_H
#define REPORT_FAULT_H

#include "check/machine.h"

void Fault_print_expected(Text *out, const Machine *machine, const Step *step);
void Fault_print_found(Text *out, const Machine *machine, const Step *step);

/* Why that is not of the expected type. False if it goes without saying. */
bool Fault_print_reason(Text *out, const Machine *machine, const Step *step);

#endif
