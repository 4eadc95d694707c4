#include "test.h"

#include "api/marshalscope.h"
#include "base/file_name.h"
#include "decl/decls.h"

#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const VARIABLES[] = {"PATH", "OCAMLPATH", "XDG_CACHE_HOME"};

/* A folder in which alone programs and packages are sought first, and answers are kept. */
typedef struct Scratch {
    Arena arena;
    char *path;
    const char *saved[COUNT_OF(VARIABLES)];
} Scratch;

static Scratch enter_scratch(void) {
    Scratch scratch = {0};
    const char *parent = getenv("TMPDIR");
    scratch.path =
        Arena_printf(&scratch.arena, "%s/project-XXXXXX", parent != NULL ? parent : "/tmp");
    REQUIRE(mkdtemp(scratch.path) != NULL);
    for (size_t i = 0; i < COUNT_OF(VARIABLES); i++) {
        const char *value = getenv(VARIABLES[i]);
        scratch.saved[i] = value == NULL ? NULL : Arena_printf(&scratch.arena, "%s", value);
        CU_ASSERT(setenv(VARIABLES[i], scratch.path, 1) == 0);
    }
    return scratch;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void leave_scratch(Scratch *scratch) {
    for (size_t i = 0; i < COUNT_OF(VARIABLES); i++)
        CU_ASSERT((scratch->saved[i] == NULL ? unsetenv(VARIABLES[i])
                                             : setenv(VARIABLES[i], scratch->saved[i], 1)) == 0);
    CU_ASSERT(nftw(scratch->path, remove_entry, 4, FTW_DEPTH | FTW_PHYS) == 0);
    Arena_free(&scratch->arena);
}

/* Returns the folder of the file. */
static const char *put(Scratch *scratch, const char *name, const char *text) {
    const char *path = FileName_join(&scratch->arena, scratch->path, name);
    const char *folder = FileName_folder(&scratch->arena, path);
    (void)mkdir(folder, S_IRWXU);
    FILE *file = fopen(path, "w");
    REQUIRE(file != NULL);
    CU_ASSERT(fputs(text, file) >= 0);
    CU_ASSERT(fclose(file) == 0 && chmod(path, S_IRWXU) == 0);
    return folder;
}

static marshalscope_verdict verdict_on_one(marshalscope_types *types, const char *type) {
    static const char one[] = "\x84\x95\xA6\xBE\0\0\0\1\0\0\0\0\0\0\0\0\0\0\0\0\x41";
    marshalscope_result *result = marshalscope_read_memory(types, one, sizeof one - 1, 0, type);
    const marshalscope_verdict verdict = marshalscope_result_verdict(result);
    marshalscope_result_free(result);
    return verdict;
}

TEST(project, the_library_starts_no_process_until_asked) {
    Scratch scratch = enter_scratch();
    put(&scratch, "ocamlcmt", "#!/bin/sh\n: >\"$0.ran\"\necho 'type t = int'\n");
    put(&scratch, "lib/count.cmt", "");
    const char *trace = FileName_join(&scratch.arena, scratch.path, "ocamlcmt.ran");
    marshalscope_types *types = marshalscope_types_new();
    CU_ASSERT_PTR_NULL(
        marshalscope_types_include(types, put(&scratch, "lib/user.ml", "type t = Count.t")));
    CU_ASSERT(verdict_on_one(types, "User.t") == MARSHALSCOPE_PARTIAL);
    CU_ASSERT(access(trace, F_OK) != 0);
    CU_ASSERT_PTR_NULL(marshalscope_types_use_tools(types));
    CU_ASSERT(verdict_on_one(types, "User.t") == MARSHALSCOPE_FITS);
    CU_ASSERT(access(trace, F_OK) == 0);
    marshalscope_types_free(types);
    leave_scratch(&scratch);
}

static const char *file_of_type(Decls *decls, const char *name) {
    const Decl *decl = Decls_find_type(decls, name);
    REQUIRE(decl != NULL);
    return strrchr(decl->place.source->path, '/') - strlen("-libs");
}

TEST(project, finds_the_compiler_of_a_magic_number) {
    Scratch scratch = enter_scratch();
    put(&scratch, "compiler-libs/META", "");
    put(&scratch, "compiler-libs/config.cmi", "Caml1999I031");
    put(&scratch, "compiler-libs/types.mli", "type t");
    put(&scratch, "given/config.mli", "");
    put(&scratch, "given/config.mlp", "let cmt_magic_number = \"Caml1999T029\"");
    Decls *decls = Decls_new();
    Error error;
    REQUIRE(Decls_add_folder(decls, put(&scratch, "given/types.ml", "type t"), &error));
    ASSERT_TEXT(Decls_find_compiler(decls, "Caml1999T029", &error), "");
    ASSERT_TEXT(file_of_type(decls, "Types.t"), "given/types.ml");
    ASSERT_TEXT(Decls_find_compiler(decls, "Caml1999T031", &error), "Compiler_libs.");
    ASSERT_TEXT(file_of_type(decls, "Compiler_libs.Types.t"), "-libs/types.mli");
    CU_ASSERT_PTR_NULL(Decls_find_compiler(decls, "Caml1999T035", &error));
    ASSERT_HOLDS(error.message, "another release");
    Decls_free(decls);
    leave_scratch(&scratch);
}
