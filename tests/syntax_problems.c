/* Usage: syntax-problems FILE... Prints every syntax problem of each .ml or .mli, needed or not,
 * and then how many type declarations were read. */
#include "syntax/syntax.h"

#include <stdio.h>
#include <string.h>

static size_t count_types(const ModuleSyntax *module) {
    if (module == NULL)
        return 0;
    size_t count = count_types(module->body) + count_types(module->other);
    for (const ItemSyntax *item = module->items; item != NULL; item = item->next) {
        count += count_types(item->module);
        for (const DeclSyntax *decl = item->decls; decl != NULL; decl = decl->next)
            count += !decl->is_extension && decl->representation != REPRESENTATION_CLASS;
    }
    return count;
}

static size_t report(const char *path) {
    Arena arena = {0};
    Error error;
    const Source *source = Source_read(&arena, path, &error);
    if (source == NULL) {
        puts(error.message);
        return 0;
    }
    Names names = {.arena = &arena};
    const FileSyntax file = Syntax_read_file(&names, source, path[strlen(path) - 1] == 'i',
                                             &(SourceDialect){.release = RELEASE_FUTURE});
    for (const SyntaxError *problem = file.problems; problem != NULL; problem = problem->next) {
        Place_error(problem->place, &error, "%s", problem->message);
        puts(error.message);
    }
    const size_t count = count_types(file.module);
    Names_free(&names);
    Arena_free(&arena);
    return count;
}

int main(int argc, char **argv) {
    size_t count = 0;
    for (int i = 1; i < argc; i++)
        count += report(argv[i]);
    printf("%zu types\n", count);
    return 0;
}
