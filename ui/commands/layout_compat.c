/* The guard of a stored type: its layout, for a file or for a program, and what has changed in it.
 */
#include "commands/versions.h"

#include "carry/compat/compat.h"
#include "carry/layout/embed.h"
#include "carry/layout/layout.h"

#include <inttypes.h>

/* A type that is abstract in its implementation has no layout to guard. One that was not found has.
 */
static Status warn_of_missing(Session *session, const DeclList *undefined) {
    Status status = STATUS_OK;
    for (size_t i = 0; i < undefined->count; i++) {
        const Definition *definition = Decl_definition(undefined->at[i]);
        if (definition->kind != DECL_MISSING)
            continue;
        Session_warn(session, "the layout leaves out %s: %s", undefined->at[i]->name,
                     definition->remedy);
        status = STATUS_PARTIAL;
    }
    return status;
}

/* It is source, whatever the locale. */
static void add_source(Text *out, const Text *source) {
    const Notation notation = out->notation;
    out->notation.keeps_letters = true;
    Text_append(out, source);
    out->notation = notation;
}

static Status write_layout(Session *session, const Call *call, Text *file) {
    const Workspace *work = &session->work;
    if (call->operand[0] == '\0' && work->type_text == NULL)
        return Call_fail_usage(session, call);
    DeclList undefined = {0};
    const bool is_written =
        Session_set_type(session, call->operand) &&
        Layout_write(file, work->view.types, work->view.type, &undefined, &session->error);
    const Status status = is_written ? warn_of_missing(session, &undefined) : STATUS_ERROR;
    VEC_FREE(undefined);
    return status;
}

static Status run_layout(Session *session, const Call *call) {
    Emitter *emit = &session->answer;
    Text file = {0};
    const Status status = write_layout(session, call, &file);
    if (status != STATUS_ERROR) {
        const bool wants_digest = Call_option(call, "--digest") != NULL;
        Text_printf((wants_digest ? Emit_field : Emit_data)(emit, "digest"), "%016" PRIx64,
                    Layout_digest(&file));
        Emit_say(emit, wants_digest ? "\n" : "");
        add_source((wants_digest ? Emit_data : Emit_field)(emit, "layout"), &file);
    }
    Text_free(&file);
    return status;
}

static Status run_embed(Session *session, const Call *call) {
    const Workspace *work = &session->work;
    Text file = {0};
    Text module = {0};
    NameList opened = {0};
    Status status = write_layout(session, call, &file);
    for (size_t i = 0; i < work->origins.count; i++)
        if (work->origins.at[i].kind == ORIGIN_FILE)
            VEC_PUSH(opened, work->origins.at[i].text);
    if (status != STATUS_ERROR &&
        !Embed_write(&module, work->decls, work->type_text, &opened, &file, &session->error))
        status = STATUS_ERROR;
    if (status != STATUS_ERROR)
        add_source(Emit_field(&session->answer, "module"), &module);
    Text_free(&file);
    Text_free(&module);
    VEC_FREE(opened);
    return status;
}

static Status run_compat(Session *session, const Call *call) {
    static const Status statuses[] = {[SEVERITY_SAFE] = STATUS_OK,
                                      [SEVERITY_UNKNOWN] = STATUS_PARTIAL,
                                      [SEVERITY_MEANING] = STATUS_FAILS,
                                      [SEVERITY_UNSAFE] = STATUS_FAILS};
    Version versions[2];
    Severity worst = SEVERITY_SAFE;
    const bool is_done = Versions_open(versions, session, call) &&
                         Compat_emit(&session->answer, versions, &worst, &session->error);
    Versions_close(versions, session);
    return is_done ? Session_conclude(session, statuses[worst]) : STATUS_ERROR;
}

static const Command COMMANDS[] = {
    {.name = "layout",
     .usage = "TYPE",
     .summary = "write all the declarations that a type reaches, as one file",
     .details =
         "The file compiles, and its type is root. Comments, functions and the arrangement of\n"
         "the sources leave no trace in it: commit it, and give it to compat and convert as\n"
         "--old. The status is 3 if a definition could not be found.\n",
     .example = "layout db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .options = (const Option[]){{"--digest", NULL, "print only a digest of that file"}, {0}},
     .uses = USES_TYPES,
     .run = run_layout},
    {.name = "embed",
     .usage = "TYPE",
     .summary = "write an OCaml module with which a program reads that type safely",
     .details = "It defines ty : TYPE Marshalscope.ty, for the findlib package marshalscope, and\n"
                "holds the type's layout, so that no source is read at run time.\n",
     .example = "embed db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = run_embed},
    {.name = "compat",
     .usage = "TYPE --old FILE",
     .summary = "say whether every value of the old type reads right at today's",
     .details =
         "unsafe: an old value would crash the reader. changes meaning: it would load, and\n"
         "mean something else. Either gives the status 1, and comes with a smallest example.\n"
         "The status is 3 if there is no break, but some parts could not be compared.\n",
     .example = "compat db --old samples/cache_old.ml",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .options = (const Option[]){OLD_TYPE_OPTIONS, {0}},
     .uses = USES_TYPES,
     .run = run_compat},
};

const CommandRows LAYOUT_COMMANDS = {"carry", COMMANDS, COUNT_OF(COMMANDS)};
