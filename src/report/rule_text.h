/* The rules of Check, written as in the paper. Both printers add whole lines. */
#ifndef REPORT_RULE_TEXT_H
#define REPORT_RULE_TEXT_H

#include "base/text.h"
#include "check/machine.h"

/* The rule for any type and value; for one that is not in the paper, what it does. */
void RuleText_print_general(Text *out, Rule rule);

/* The rule of the machine's last step, filled in with its types and its value. */
void RuleText_print_applied(Text *out, Machine *machine);

#endif
