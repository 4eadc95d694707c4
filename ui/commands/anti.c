/* The calculator, and going inside its ∧ and ≼. */
#include "commands/latex_option.h"
#include "commands/step.h"

#include "session/inside.h"
#include "teach/calculator/calculator.h"
#include "teach/calculator/symbols.h"
#include "type/print.h"

/* Without commas, each quoted word is a type, as in: anti 'int list' 'bool list' */
static bool read_words(Types *types, const Call *call, InputParser parse,
                       Calculation *calculation) {
    TypeList list = {0};
    Error ignored;
    for (size_t i = 0; i < call->word_count && list.count == i; i++) {
        const Type *type = parse(types, call->words[i], &ignored);
        if (type != NULL)
            VEC_PUSH(list, type);
    }
    const bool is_read = list.count == call->word_count && list.count >= 2;
    if (is_read)
        *calculation = Calculation_of(types, calculation->relation, &list);
    VEC_FREE(list);
    return is_read;
}

/* Whoever comes from the shell will quote the whole at the prompt too. */
static const char *text_of(const Call *call) {
    const size_t length = strlen(call->operand);
    return call->word_count == 1 && length > 2 && call->operand[0] == call->operand[length - 1] &&
                   strchr("\"'", call->operand[0]) != NULL
               ? call->words[0]
               : call->operand;
}

static bool read_calculation(Session *session, const Call *call, Calculation *calculation) {
    Types *types = session->work.view.types;
    const InputParser parse = Call_option(call, "--terms") != NULL ? Symbols_parse : Schema_parse;
    if (!read_words(types, call, parse, calculation) && call->operand[0] != '\0' &&
        !Calculation_read(calculation, types, calculation->relation, text_of(call), parse,
                          &session->error))
        return false;
    if (calculation->count < 2 ||
        (calculation->count > 2 && calculation->relation == RELATION_INSTANCE)) {
        Call_fail_usage(session, call);
        return false;
    }
    Inside_offer(session, *calculation);
    return true;
}

static void show_every_step(Session *session, size_t count) {
    for (size_t step = 0; step <= count && Session_flush(session); step++) {
        Emit_say(&session->answer, step > 0 ? "\n" : "");
        (void)Inside_goto(session, step);
        Emit_end_answer(&session->answer);
    }
}

static Status calculate(Session *session, const Call *call, Relation relation, bool shows_steps) {
    Calculation calculation = {.relation = relation};
    if (!read_calculation(session, call, &calculation))
        return STATUS_ERROR;
    Emitter *emit = &session->answer;
    const LatexForm form = Call_latex_form(call);
    Descent descent = Inside_descent(session);
    if (form == LATEX_NONE && shows_steps)
        show_every_step(session, descent.steps.count);
    else if (form == LATEX_NONE || Emit_wants_data(emit))
        Calculator_emit(emit, &descent);
    if (form != LATEX_NONE)
        Latex_print_descent(Emit_field(emit, "latex"), form, &descent);
    const Status status = descent.is_broken ? STATUS_FAILS : STATUS_OK;
    Descent_free(&descent);
    return relation == RELATION_INSTANCE ? Session_conclude(session, status) : status;
}

static Status run_anti(Session *session, const Call *call) {
    return calculate(session, call, RELATION_ANTI, Call_option(call, "--steps") != NULL);
}

static Status run_instance(Session *session, const Call *call) {
    return calculate(session, call, RELATION_INSTANCE, Call_option(call, "--steps") != NULL);
}

static Status run_into(Session *session, const Call *call) {
    Calculation calculation = {0};
    (void)Calculation_find_sign(text_of(call), &calculation.relation);
    if (session->is_batch && !session->frontend.is_paced)
        return calculate(session, call, calculation.relation, true);
    if (((call->word_count > 0 || session->is_batch) &&
         !read_calculation(session, call, &calculation)) ||
        !Inside_enter(session))
        return STATUS_ERROR;
    session->wants_user |= session->is_batch;
    if (session->is_batch)
        return STATUS_OK;
    (void)Inside_goto(session, 0);
    if (session->lesson == NULL)
        Text_styled(Emit_prose(&session->answer), STYLE_DIM,
                    "`step` and `back` now move in here, until `out`.\n");
    return STATUS_OK;
}

static Status run_out(Session *session, const Call *call) {
    (void)call;
    if (!Inside_is_open(session))
        return Session_fail(session, "this is not inside a ∧ or a ≼; `into` goes in");
    Inside_leave(session);
    if (session->work.debugger.machine != NULL)
        Debug_emit_step(session);
    return STATUS_OK;
}

static Status convert(Session *session, const Call *call,
                      const Type *(*function)(Types *types, const Type *type)) {
    if (call->operand[0] == '\0')
        return Call_fail_usage(session, call);
    const Type *type = Schema_parse(session->work.view.types, call->operand, &session->error);
    if (type == NULL)
        return STATUS_ERROR;
    Schema_print(Emit_field(&session->answer, call->command->name),
                 function(session->work.view.types, type));
    Emit_say(&session->answer, "\n");
    return STATUS_OK;
}

static Status run_univ(Session *session, const Call *call) {
    return convert(session, call, Schema_univ);
}

static Status run_schema(Session *session, const Call *call) {
    return convert(session, call, Schema_of_type);
}

#define TERMS_OPTION                                                                               \
    { "--terms", NULL, "take first-order terms, with nothing declared" }

static const Option CALCULATOR_OPTIONS[] = {
    TERMS_OPTION, {"--steps", NULL, "print every step inside"}, LATEX_OPTION, FRAGMENT_OPTION, {0}};

static const Option INTO_OPTIONS[] = {TERMS_OPTION, {0}};

static const Command COMMANDS[] = {
    {.name = "anti",
     .usage = "T1 , T2 ...",
     .summary = "show T1 ∧ T2 position by position, beside Plotkin's",
     .details =
         "∧ puts a ⊤ wherever the types differ. The classical anti-unifier puts a variable,\n"
         "the same one for the same difference. Position .0.1 is argument 1 of argument 0.\n"
         "The sign ∧ may stand for the comma. `into` then goes through it step by step.\n",
     .example = "anti int * int list , bool * bool list",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .options = CALCULATOR_OPTIONS,
     .run = run_anti},
    {.name = "instance",
     .usage = "T1 , T2",
     .summary = "say whether T1 ≼ T2, or where it breaks",
     .details = "T1 ≼ T2 when T1 is T2 with some of its ⊤ filled in. If not, the status is 1.\n"
                "The sign ≼ may stand for the comma. `into` then goes through it step by step.\n",
     .example = "instance int list list , 'a list",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .options = CALCULATOR_OPTIONS,
     .run = run_instance},
    {.name = "into",
     .usage = "[T1 ∧ T2|T1 ≼ T2]",
     .summary = "step inside the ∧ or the ≼ of this step",
     .details =
         "Alone, it goes into a share or a back step, or into the `anti` or the `instance`\n"
         "just before it. `step`, `back`, `goto` and `finish` then move inside, until `out`.\n",
     .example = "into int * int list ∧ bool * bool list",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .options = INTO_OPTIONS,
     .key = 'i',
     .is_paced = true,
     .run = run_into},
    {.name = "out",
     .usage = "",
     .summary = "leave the inside of a ∧ or a ≼",
     .example = "out",
     .run = run_out},
    {.name = "univ",
     .usage = "TYPE",
     .summary = "replace each variable by ⊤, as Check does",
     .example = "univ 'a list * 'a option",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = run_univ},
    {.name = "schema",
     .usage = "TYPE",
     .summary = "replace each ⊤ by a variable of its own",
     .details = "That is the most general type scheme which univ sends to the same type.\n",
     .example = "schema Top list * Top option",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = run_schema},
};

const CommandRows ANTI_COMMANDS = {"teach", COMMANDS, COUNT_OF(COMMANDS)};
