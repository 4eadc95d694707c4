/* A value with its declarations, ready to be checked. */
#ifndef TESTS_SUBJECT_H
#define TESTS_SUBJECT_H

#include "check/verdict.h"
#include "view/node.h"
#include "wire/dump.h"
#include "wire/writer.h"

typedef struct Subject {
    Dump *dump;
    Decls *decls;
    View view;
} Subject;

/* `declarations` and `type` may be NULL. */
Subject Subject_of_cells(Cell *root, const char *declarations, const char *type);
void Subject_free(Subject *subject);

Problem Subject_problem(const Subject *subject, RuleSet rules);

#endif
