#include "subject.h"

#include "test.h"

Subject Subject_of_cells(Cell *root, const char *declarations, const char *type) {
    Error error = {0};
    Bytes bytes = {0};
    REQUIRE(Writer_write(root, &bytes, &error));
    Subject subject = {.dump = Dump_from_bytes("subject", bytes.at, bytes.count, &error),
                       .decls = Decls_new()};
    VEC_FREE(bytes);
    REQUIRE(subject.dump != NULL && subject.dump->values.count == 1);
    Value *value = &subject.dump->values.at[0];
    REQUIRE(value->damage.kind == DAMAGE_NONE);
    REQUIRE(declarations == NULL ||
            Decls_open_text(subject.decls, "subject.ml", declarations, &error));
    subject.view = (View){value, Graph_new(value), Types_new(subject.decls), NULL, NULL};
    if (type != NULL) {
        subject.view.type = Type_parse(subject.view.types, type, &error);
        REQUIRE(subject.view.type != NULL);
    }
    return subject;
}

void Subject_free(Subject *subject) {
    Types_free(subject->view.types);
    Graph_free(subject->view.graph);
    Decls_free(subject->decls);
    Dump_free(subject->dump);
}

Problem Subject_problem(const Subject *subject, RuleSet rules) {
    return (Problem){.graph = subject->view.graph,
                     .types = subject->view.types,
                     .type = subject->view.type,
                     .rules = rules};
}
