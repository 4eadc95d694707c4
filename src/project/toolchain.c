#include "project/toolchain.h"

#include "base/file.h"
#include "base/file_name.h"
#include "base/process.h"
#include "project/cache.h"

#include <inttypes.h>
#include <string.h>

enum {
    RECENT_RELEASE = 503,
    MOST_ARGUMENTS = 8
};

typedef struct Question {
    const char *arguments[MOST_ARGUMENTS]; /* from the program's name, up to a NULL */
    const char *input;
    const char *subject; /* the file that the answer depends on, if any */
} Question;

static const char *describe_state(Arena *arena, const char *path) {
    const FileStamp stamp = File_stamp(path);
    return Arena_printf(arena, "%s %" PRIu64 " %" PRIu64 " %" PRIu64, path, stamp.inode, stamp.size,
                        stamp.modified);
}

/* All that the answer depends on. */
static const char *key_of(Arena *arena, const Question *question) {
    const char *key = describe_state(arena, question->arguments[0]);
    for (size_t i = 1; question->arguments[i] != NULL; i++)
        key = Arena_printf(arena, "%s %s", key, question->arguments[i]);
    return question->subject == NULL
               ? key
               : Arena_printf(arena, "%s %s", key, describe_state(arena, question->subject));
}

/* An error completes a sentence about the program. */
static const Source *ask(Toolchain *toolchain, Question question, const char *name, Error *error) {
    Arena *arena = toolchain->names->arena;
    question.arguments[0] = toolchain->may_run ? Process_find(arena, question.arguments[0]) : NULL;
    if (question.arguments[0] == NULL) {
        Error_set(error, toolchain->may_run ? "is not on PATH" : "may not be started");
        return NULL;
    }
    const char *key = key_of(arena, &question);
    Bytes answer = {0};
    if (!Cache_get(arena, key, &answer)) {
        if (!Process_run(question.arguments, question.input != NULL ? question.input : "", &answer,
                         error))
            return NULL;
        Cache_put(arena, key, &answer);
    }
    const Source *source = Source_from_bytes(arena, name, answer.at, answer.count);
    VEC_FREE(answer);
    return source;
}

static const char *ask_compiler(Toolchain *toolchain, const char *option) {
    Error ignored;
    const Source *answer =
        ask(toolchain, (Question){.arguments = {"ocamlc", option}}, "", &ignored);
    return answer == NULL ? ""
                          : Arena_substring(toolchain->names->arena, answer->text,
                                            strcspn(answer->text, "\n"));
}

const char *Toolchain_folder(Toolchain *toolchain) {
    if (toolchain->folder == NULL) {
        const char *given = getenv("OCAMLLIB") != NULL ? getenv("OCAMLLIB") : getenv("CAMLLIB");
        toolchain->folder = given != NULL ? Arena_printf(toolchain->names->arena, "%s", given)
                                          : ask_compiler(toolchain, "-where");
    }
    return toolchain->folder[0] == '\0' ? NULL : toolchain->folder;
}

Release Toolchain_release(Toolchain *toolchain) {
    if (toolchain->release == RELEASE_UNNAMED) {
        const char *version = ask_compiler(toolchain, "-version");
        version = Arena_substring(toolchain->names->arena, version, strspn(version, "0123456789."));
        Error ignored;
        if (!Release_parse(version, &toolchain->release, &ignored))
            toolchain->release = RECENT_RELEASE;
    }
    return toolchain->release;
}

/* Absolute, so that no file's name is taken for an option; a link keeps its own name. */
static const char *absolute(Arena *arena, const char *path) {
    const char *folder = FileName_real(arena, FileName_folder(arena, path));
    return FileName_join(arena, folder != NULL ? folder : "/", FileName_base(path));
}

static Question signature_question(Names *names, const char *path) {
    return (Question){
        {"ocamlc", "-i", "-I", FileName_folder(names->arena, path), "-intf", "/dev/stdin"},
        Arena_printf(names->arena, "include module type of %s\n", Name_of_file(names, path)->text),
        path};
}

const Source *Toolchain_text(Toolchain *toolchain, const char *compiled, Error *error) {
    const char *path = absolute(toolchain->names->arena, compiled);
    const Question question = strcmp(path + strlen(path) - strlen(".cmi"), ".cmi") == 0
                                  ? signature_question(toolchain->names, path)
                                  : (Question){{"ocamlcmt", "-src", "-o", "-", path}, NULL, path};
    Error cause;
    const Source *source = ask(toolchain, question, compiled, &cause);
    if (source == NULL)
        Error_set(error, "%s, which must read %s, %s; %s", question.arguments[0], compiled,
                  cause.message,
                  toolchain->may_run ? "put the OCaml that compiled that file first on PATH"
                                     : "call marshalscope_types_use_tools");
    return source;
}

const NameChain *Toolchain_opens(Toolchain *toolchain, const char *compiled) {
    static const char flag[] = " -open ";
    const char *path = absolute(toolchain->names->arena, compiled);
    Error ignored;
    const Source *answer =
        ask(toolchain, (Question){{"ocamlcmt", "-info", path}, NULL, path}, "", &ignored);
    const char *at = answer == NULL ? NULL : strstr(answer->text, "\ncommand:");
    const char *end = at == NULL ? NULL : at + 1 + strcspn(at + 1, "\n");
    NameChain *opens = NULL;
    while (at != NULL && (at = strstr(at, flag)) != NULL && at < end) {
        at += strlen(flag);
        NameChain_append(toolchain->names, &opens, at, strcspn(at, " \n"));
    }
    return opens;
}
