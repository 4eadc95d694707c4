#include "commands/rewritten.h"

#include "report/report.h"
#include "session/output_file.h"

bool Rewritten_read_options(Session *session, const Call *call, Orders *orders) {
    const char *output = Call_option(call, "-o");
    if (output == NULL || strcmp(output, "-") == 0)
        return Error_set(&session->error, "%s needs a file to write: -o FILE", call->command->name);
    for (size_t i = 0; i < call->option_count; i++)
        for (OrderKind kind = 0; kind < ORDER_KIND_COUNT; kind++)
            if (strcmp(call->options[i].option->name, Order_option(kind)) == 0 &&
                !Orders_add(orders, kind, call->options[i].argument, &session->error))
                return false;
    return true;
}

static bool check(Rewritten *file, Value *value, const Type *type) {
    Session *session = file->session;
    const Problem problem = {
        .graph = Graph_new(value), .types = session->work.view.types, .type = type};
    Outcome outcome = {0};
    const bool is_reached = Verdict_reach(problem, &outcome, &session->error);
    if (is_reached && outcome.verdict == VERDICT_FAILS) {
        Text report = Text_like(&session->out);
        Report_emit_failure(EMIT_TEXT(&report), "failure", outcome.machine,
                            Machine_failure(outcome.machine));
        Text_truncate(&report, report.bytes.count - 1);
        Error_set(&session->error, "nothing was written, since the result %s",
                  Text_string(&report));
        Text_free(&report);
    }
    file->is_partial |= is_reached && outcome.verdict == VERDICT_PARTIAL;
    Machine_free(outcome.machine);
    Graph_free(problem.graph);
    return is_reached && outcome.verdict != VERDICT_FAILS;
}

static void copy_up_to(Rewritten *file, uint64_t offset) {
    if (offset > file->taken)
        VEC_APPEND(file->bytes, file->session->work.dump->bytes.at + file->taken,
                   offset - file->taken);
}

bool Rewritten_replace(Rewritten *file, uint64_t begin, uint64_t end, const Bytes *message,
                       const Type *type) {
    Error *error = &file->session->error;
    copy_up_to(file, begin);
    VEC_APPEND(file->bytes, message->at, message->count);
    file->taken = end > file->taken ? end : file->taken;
    if (message->count == 0)
        return true;
    Dump *dump = Dump_from_bytes("the result", message->at, message->count, error);
    const bool is_sound =
        dump != NULL && (dump->values.count > 0 ? check(file, dump->values.at, type)
                                                : Error_set(error, "the result does not decode"));
    Dump_free(dump);
    return is_sound;
}

bool Rewritten_write(Rewritten *file, const Call *call) {
    Session *session = file->session;
    const char *path = Call_option(call, "-o");
    copy_up_to(file, session->work.dump->bytes.count);
    if (!OutputFile_write(session, path, file->bytes.at, file->bytes.count,
                          Call_option(call, "--force") != NULL))
        return false;
    OutputFile_emit_receipt(&session->answer, path, file->bytes.count);
    return true;
}
