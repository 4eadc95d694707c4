/* The value as JSON. */
#include "commands/check.h"

#include "carry/export/export.h"
#include "check/own_type.h"
#include "diagnose/infer/infer.h"
#include "search/path_parser.h"

typedef struct Request {
    Session *session;
    Selection selection;
    const char *path; /* as typed */
    /* Inferred for want of a type, and kept apart from the session's; or NULL. */
    Decls *decls;
    Types *types;
    const Type *type;
} Request;

static bool infer_type(Request *request, Verdict *verdict) {
    Session *session = request->session;
    const Release release = Decls_release(session->work.decls);
    Text source = {0};
    request->decls = Decls_new();
    Decls_set_release(request->decls, release);
    if (Infer_declarations(&source, request->selection, release, verdict, &session->error) &&
        Decls_open_text(request->decls, "inferred", Text_string(&source), &session->error)) {
        request->types = Types_new(request->decls);
        request->type = Type_parse(request->types, "root", &session->error);
    }
    Text_free(&source);
    if (request->type != NULL)
        Session_warn(session, "with no type, the names are those that `infer` makes up");
    return request->type != NULL;
}

static bool flush(void *session) {
    return Session_flush(session);
}

static bool export_value(const Request *request, Value *value, bool is_rehearsal) {
    Session *session = request->session;
    View view = Session_open_view(session, value);
    Path path = {0};
    if (request->type != NULL) {
        view.types = request->types;
        view.type = request->type;
    } else if (value == session->work.view.value) {
        Path_copy(&path, &session->work.here);
    }
    const bool is_done =
        (request->path == NULL || Path_follow(&path, &view, request->path, &session->error)) &&
        (is_rehearsal ? Export_is_within_limit(&view, &path, &session->error)
                      : Export_write(&session->out, &view, &path, (Outlet){flush, session}) ||
                            Session_fail_interrupted(session) != STATUS_ERROR);
    Path_free(&path);
    Session_close_view(session, &view);
    return is_done;
}

/* Nothing is written until it is known that all can be. */
static bool export_values(const Request *request) {
    for (int round = 0; round < 2; round++)
        for (size_t i = 0; i < request->selection.count; i++)
            if (!export_value(request, Selection_value(request->selection, i), round == 0))
                return false;
    return true;
}

static Status export(Request *request, const Call *call) {
    Session *session = request->session;
    const bool has_type = call->operand[0] != '\0' || session->work.view.type != NULL ||
                          OwnType_is_expected(session->work.dump);
    Verdict verdict = VERDICT_PENDING;
    if (!has_type && !infer_type(request, &verdict))
        return STATUS_ERROR;
    if (has_type && !Session_set_type(session, call->operand))
        return STATUS_ERROR;
    const Status status =
        has_type ? Check_beforehand(session, request->selection) : Status_of_verdict(verdict);
    if (status == STATUS_FAILS || status == STATUS_ERROR)
        return status;
    if (!export_values(request) || !Session_flush(session))
        return STATUS_ERROR;
    if (status == STATUS_PARTIAL)
        Session_warn(
            session,
            "some parts could not be checked: those of unknown type stand under \"$unchecked\"");
    return Session_conclude(session, status);
}

static Status run_export(Session *session, const Call *call) {
    Request request = {.session = session, .path = Call_option(call, "--at")};
    if (!Session_need_intact_selection(session, &request.selection))
        return STATUS_ERROR;
    const bool was_json = session->answer.is_json;
    session->answer.is_json = false;
    const Status status = export(&request, call);
    if (status != STATUS_ERROR)
        Session_note_scope(session, request.selection);
    session->answer.is_json = was_json;
    Types_free(request.types);
    if (request.decls != NULL)
        Decls_free(request.decls);
    return status;
}

static const Command COMMANDS[] = {
    {.name = "export",
     .usage = "[TYPE]",
     .summary = "write the value as JSON, for jq and for other languages",
     .details =
         "Records are objects, and a constructor is [\"K\", arguments...], as for\n"
         "ppx_deriving_yojson. Each value takes one line. With no type, the inferred one is\n"
         "used. Nothing is written of a value that fails: the status is then 1.\n",
     .example = "export _ --at .0",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = (const Option[]){{"--at", "PATH", "export this part"}, {0}},
     .uses = USES_VALUES | USES_CHECK,
     .run = run_export},
};

const CommandRows EXPORT_COMMANDS = {"carry", COMMANDS, COUNT_OF(COMMANDS)};
