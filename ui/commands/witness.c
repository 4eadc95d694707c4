/* The witness, and its derivation. */
#include "commands/latex_option.h"

#include "report/report.h"
#include "teach/proof/program.h"
#include "teach/proof/verify.h"
#include "type/print.h"

enum {
    MOST_SUBTERMS = 100000,
    MOST_JUDGEMENTS = 1000
};

/* A command's result, once the program is found. */
typedef Status (*Presenter)(Session *session, const Call *call, const Derivation *derivation);

/* With --latex it goes to standard error: a document is often piped to a file, where a refusal
 * would go unseen. */
static Status refuse(Session *session, const Call *call, Verdict verdict, const Text *reason) {
    if (Emit_wants_data(&session->answer)) {
        Emit_data_string(&session->answer, "verdict", Verdict_name(verdict));
        Emit_data_string(&session->answer, call->command->name, NULL);
        Emit_data_string(&session->answer, "reason", Text_string(reason));
    } else {
        Text text = Text_like(reason);
        Text_styled(&text, STYLE_BAD, "no %s", call->command->name);
        Text_add(&text, ": ");
        Text_append(&text, reason);
        (void)Session_write(session, &text, Call_latex_form(call) != LATEX_NONE);
        Text_free(&text);
    }
    return verdict == VERDICT_PARTIAL ? STATUS_PARTIAL : STATUS_FAILS;
}

static Status search(Session *session, const Call *call, uint64_t most, Verdict verdict,
                     Presenter present) {
    Derivation derivation;
    Status status = STATUS_ERROR;
    const SearchResult found = Derivation_find(&derivation, &session->work.view, most,
                                               session->out.notation, &session->error);
    if (found == SEARCH_FOUND) {
        status = present(session, call, &derivation);
    } else if (found == SEARCH_TOO_LARGE) {
        Error_append(&session->error, " (raise that with %s --most N)", call->command->name);
    } else if (found != SEARCH_STOPPED) {
        Text reason = Text_like(&session->out);
        if (found == SEARCH_NONE)
            Text_add(&reason, "the value is safe, but only the second pass can tell.\n");
        Text_printf(&reason, "%s\n", session->error.message);
        status = refuse(session, call, verdict, &reason);
        Text_free(&reason);
    }
    Derivation_free(&derivation);
    return status;
}

static Status derive(Session *session, const Call *call, uint64_t most, Presenter present) {
    Outcome outcome;
    if (!Call_count_option(session, call, "--most", &most) || !Session_need_intact_value(session) ||
        !Session_set_type(session, call->operand) ||
        !Session_reach_verdict(session, Session_problem(session), &outcome))
        return STATUS_ERROR;
    Text reason = Text_like(&session->out);
    if (outcome.verdict == VERDICT_FAILS) {
        Text_add(&reason, "only a check that succeeds returns a program.\n");
        Report_emit(EMIT_TEXT(&reason), outcome.machine, NULL);
    }
    Machine_free(outcome.machine);
    const Status status = outcome.verdict == VERDICT_FAILS
                              ? refuse(session, call, outcome.verdict, &reason)
                              : search(session, call, most, outcome.verdict, present);
    Text_free(&reason);
    return Session_conclude(session, status);
}

static void print_unchecked(Text *out, const Derivation *derivation) {
    Text_add(out, "the part at ");
    Item_print_offset(out, derivation->view.value, &derivation->unchecked.item);
    Text_add(out, " is taken on trust to be ");
    Type_print(out, derivation->unchecked.type);
}

static void print_program(Text *out, const Derivation *derivation, const Recursion *recursion,
                          uint32_t columns) {
    Program_print(out, derivation, out->notation.paper ? NULL : recursion, columns);
}

static void emit_found(Emitter *emit, const Derivation *derivation) {
    if (!Emit_wants_data(emit))
        return;
    Recursion recursion = Recursion_of(derivation);
    Emit_data_string(emit, "verdict",
                     Verdict_name(derivation->unchecked.type ? VERDICT_PARTIAL : VERDICT_FITS));
    Emit_data_flag(emit, "polymorphic_recursion", recursion.polymorphism == POLYMORPHISM_NEEDED);
    Emit_data_flag(emit, "check_gives_up", derivation->is_beyond_check);
    Text *program = Emit_data(emit, "witness");
    print_program(program, derivation, &recursion, UINT16_MAX);
    Text_truncate(program, program->bytes.count - 1);
    Recursion_free(&recursion);
}

static void print_remarks(Session *session, const Derivation *derivation,
                          const Recursion *recursion) {
    static const char *const reasons[] = {
        [POLYMORPHISM_NONE] = ", yet plain ML types this: let generalises each root",
        [POLYMORPHISM_UNDECIDED] = ": a fix must assume more than is asked of it",
        [POLYMORPHISM_NEEDED] = ": typing this needs polymorphic recursion"};
    Text *out = Emit_prose(&session->answer);
    /* A lesson follows the paper, and may expect its form. */
    if (session->lesson != NULL && recursion->fixpoints.count > 0 && !out->notation.paper) {
        Text_styled(out, STYLE_DIM, "(* in the paper:\n");
        Program_print(out, derivation, NULL, session->frontend.columns);
        Text_truncate(out, out->bytes.count - (out->bytes.count > 0));
        Text_styled(out, STYLE_DIM, " *)\n");
    }
    if (derivation->is_beyond_check)
        Text_styled(out, STYLE_DIM, "(* Check itself gives up%s. *)\n",
                    reasons[recursion->polymorphism]);
}

/* Remarks are comments, so that the whole output reads back. */
static Status present_witness(Session *session, const Call *call, const Derivation *derivation) {
    (void)call;
    Text *out = Emit_prose(&session->answer);
    const Status status = derivation->unchecked.type != NULL ? STATUS_PARTIAL : STATUS_OK;
    Recursion recursion = Recursion_of(derivation);
    emit_found(&session->answer, derivation);
    print_program(out, derivation, &recursion, session->frontend.columns);
    print_remarks(session, derivation, &recursion);
    Recursion_free(&recursion);
    if (derivation->unchecked.type != NULL) {
        Text_add(out, "(* partial: ");
        print_unchecked(out, derivation);
        Text_add(out, " *)\n");
    }
    return status;
}

static void print_proof(Session *session, const Call *call, const Proof *proof) {
    Emitter *emit = &session->answer;
    Text *out = Emit_prose(emit);
    const bool is_latex = Call_latex_form(call) != LATEX_NONE;
    emit_found(emit, proof->derivation);
    if (!is_latex || Emit_wants_data(emit))
        Proof_emit(emit, proof, session->frontend.columns);
    if (is_latex) {
        Latex_print_proof(Emit_field(emit, "latex"), Call_latex_form(call), proof);
    } else {
        Text_styled(out, STYLE_GOOD, "\nverified");
        Text_add(out, " by the independent checker: ");
        Text_add_count(out, proof->lines.count, "judgement");
        Text_add(out, proof->derivation->is_beyond_check
                          ? "\nCheck itself gives up: a fix assumes more than is asked of it.\n"
                          : "\n");
    }
}

static Status present_derivation(Session *session, const Call *call, const Derivation *derivation) {
    if (derivation->unchecked.type != NULL) {
        Text reason = Text_like(&session->out);
        print_unchecked(&reason, derivation);
        Text_add(&reason, ",\nand a proof takes nothing on trust. `check` says what is missing.\n");
        const Status status = refuse(session, call, VERDICT_PARTIAL, &reason);
        Text_free(&reason);
        return status;
    }
    if (!Verify_derivation(derivation, session->work.view.type, &session->error))
        return Session_fail(session, "the derivation that was found could not be verified: %s",
                            session->error.message);
    Proof proof = Proof_of(derivation);
    print_proof(session, call, &proof);
    Proof_free(&proof);
    return STATUS_OK;
}

static Status run_witness(Session *session, const Call *call) {
    return derive(session, call, MOST_SUBTERMS, present_witness);
}

static Status run_derivation(Session *session, const Call *call) {
    return derive(session, call, MOST_JUDGEMENTS, present_derivation);
}

static const Option WITNESS_OPTIONS[] = {{"--most", "N", "allow N subterms (100,000)"}, {0}};

static const Option DERIVATION_OPTIONS[] = {
    LATEX_OPTION, FRAGMENT_OPTION, {"--most", "N", "allow N judgements (1,000)"}, {0}};

static const Command COMMANDS[] = {
    {.name = "witness",
     .usage = "[TYPE]",
     .summary = "print the program that Check returns",
     .details = "It is a program of that type whose value is this one, and `let` reads it back.\n"
                "A cycle is a let rec, or in the paper's notation a fix.\n",
     .example = "witness db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = WITNESS_OPTIONS,
     .uses = USES_ONE_VALUE | USES_CHECK,
     .run = run_witness},
    {.name = "derivation",
     .usage = "[TYPE]",
     .summary = "print the witness's typing derivation in the ⊤ system",
     .details = "Each conclusion stands over its premises. An independent checker verifies the\n"
                "derivation before it is printed. The LaTeX needs mathpartir.\n",
     .example = "derivation db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = DERIVATION_OPTIONS,
     .uses = USES_ONE_VALUE | USES_CHECK,
     .run = run_derivation},
};

const CommandRows WITNESS_COMMANDS = {"teach", COMMANDS, COUNT_OF(COMMANDS)};
