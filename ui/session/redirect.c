#include "session/redirect.h"

#include "base/work.h"

enum {
    FILE_COLUMNS = 80
};

static bool write_to_file(void *context, const Text *text, bool is_diagnostic) {
    Redirect *redirect = context;
    if (is_diagnostic)
        return redirect->outer.write(redirect->outer.context, text, true);
    return OutputFile_append(&redirect->file, text->bytes.at, text->bytes.count) &&
           Work_report("writing", redirect->file.length, 0);
}

bool Redirect_begin(Redirect *redirect, Session *session, const char *path, bool is_forced) {
    if (path == NULL || strcmp(path, "-") == 0)
        return true;
    if (!OutputFile_open(&redirect->file, session, path, is_forced))
        return false;
    redirect->outer = session->frontend;
    session->frontend =
        (Frontend){.context = redirect, .write = write_to_file, .columns = FILE_COLUMNS};
    return true;
}

Status Redirect_end(Redirect *redirect, Session *session, Status status) {
    OutputFile *file = &redirect->file;
    if (!file->is_open)
        return status;
    const bool is_whole = Session_flush(session);
    session->frontend = redirect->outer;
    if (file->cause == 0 && !is_whole)
        status = Session_fail_interrupted(session);
    if (file->cause == 0 &&
        (status == STATUS_ERROR || (status == STATUS_FAILS && file->length == 0))) {
        OutputFile_abandon(file);
        return status;
    }
    if (!OutputFile_close(file, &session->error))
        return STATUS_ERROR;
    if (!session->is_batch && !file->is_standard_output) {
        OutputFile_emit_receipt(&session->answer, file->name, file->length);
        Emit_end_answer(&session->answer);
    }
    return status;
}
