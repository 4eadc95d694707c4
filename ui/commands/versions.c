#include "commands/versions.h"

#include "carry/layout/layout.h"
#include "session/samples.h"

#include <sys/stat.h>

/* Folders come first, as -I does, so that a file finds its modules in them. */
static bool read_old_sources(Decls *decls, const Call *call, Error *error) {
    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < call->option_count; i++) {
            if (strcmp(call->options[i].option->name, "--old") != 0)
                continue;
            SamplePath sample;
            const char *path = Samples_fall_back(call->options[i].argument, &sample);
            struct stat status;
            const bool is_folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
            if (is_folder == (round == 0) &&
                !(is_folder ? Decls_add_folder : Decls_open_file)(decls, path, error))
                return false;
        }
    }
    return true;
}

static bool read_type(Version *version, const char *text, Error *error) {
    version->expr = Decls_parse_type(Types_decls(version->types), text, error);
    if (version->expr != NULL)
        version->type = Type_resolve(version->types, version->expr, NULL, 0, error);
    return version->type != NULL;
}

/* The old declarations do not see the current project, or today's modules would pass for old ones.
 */
bool Versions_open(Version versions[2], Session *session, const Call *call) {
    versions[WAS] = versions[NOW] = (Version){0};
    if (call->operand[0] == '\0' && session->work.type_text == NULL)
        return Call_fail_usage(session, call) != STATUS_ERROR;
    if (Call_option(call, "--old") == NULL)
        return Error_set(&session->error,
                         "%s needs the declarations as they were: --old FILE, or --old FOLDER",
                         call->command->name);
    if (!Session_set_type(session, call->operand))
        return false;
    Decls *decls = Decls_new();
    Decls_set_release(decls, session->work.release);
    Decls_use_tools(decls);
    const bool is_read = read_old_sources(decls, call, &session->error);
    versions[WAS].types = Types_new(decls);
    versions[NOW].types = session->work.view.types;
    if (!is_read || !read_type(&versions[NOW], session->work.type_text, &session->error))
        return false;
    const char *text = Call_option(call, "--old-type");
    if (read_type(&versions[WAS],
                  text != NULL            ? text
                  : Layout_is_open(decls) ? "root"
                                          : session->work.type_text,
                  &session->error))
        return true;
    Error_prepend(&session->error, "in the old declarations: ");
    return text == NULL &&
           Error_append(&session->error,
                        "\n  if the type had another name, give it with --old-type");
}

void Versions_close(Version versions[2], Session *session) {
    if (versions[WAS].types == NULL)
        return;
    Decls *decls = Types_decls(versions[WAS].types);
    for (const char *warning; (warning = Decls_take_warning(decls)) != NULL;)
        Session_warn(session, "in the old declarations: %s", warning);
    Types_free(versions[WAS].types);
    Decls_free(decls);
}
