/* Verdicts, explained. The printers add whole lines. */
#ifndef EXPLAIN_REPORT_H
#define EXPLAIN_REPORT_H

#include "base/json.h"
#include "view/path.h"

/* Where labelled lines such as "  expected  float" put their text. */
enum {
    REPORT_MARGIN = 12
};

void Report_label(Text *out, const char *label);

/* The verdict of a machine at its end: the failure, or each unchecked type; and who can read the
 * value. `type_text` is the type as the user wrote it, or NULL. */
void Report_print(Text *out, Machine *machine, const char *type_text);
/* The same as members of an open JSON object: verdict, unchecked, failure and more. */
void Report_write(Json *json, Machine *machine);

/* One failed step: "fails at", expected, found, in. */
void Report_print_failure(Text *out, Machine *machine, const Step *step);
void Report_write_failure(Json *json, const char *key, Machine *machine, const Step *step);

/* Where the type that a step expects is written, and in which declaration; the place has no source,
 * and *decl is NULL, if it is in none. `decl` may be NULL. */
Place Report_declaration(const Machine *machine, const Step *step, const Decl **decl);

#endif
