#include "teach/calculator/calculation.h"

#include "syntax/lexer.h"
#include "type/lattice.h"

typedef enum Separator {
    SEPARATOR_END,
    SEPARATOR_COMMA,
    SEPARATOR_ANTI,
    SEPARATOR_INSTANCE,
} Separator;

typedef struct Sign {
    const char *text;
    Separator separator;
} Sign;

static const Sign SIGNS[] = {{",", SEPARATOR_COMMA},    {"∧", SEPARATOR_ANTI},
                             {"/\\", SEPARATOR_ANTI},   {"≼", SEPARATOR_INSTANCE},
                             {"⪯", SEPARATOR_INSTANCE}, {"<=", SEPARATOR_INSTANCE}};

/* Finds the first that is neither in brackets nor between a ∀ and its dot. */
static Sign next_sign(const char *text, size_t *offset) {
    const Source source = Source_of_string(text);
    int64_t depth = 0;
    bool is_quantifying = false;
    for (Token token = {0};;) {
        token = Lexer_token_from(&source, token.end);
        *offset = token.begin;
        if (token.kind == TOKEN_EOF)
            return (Sign){"", SEPARATOR_END};
        for (size_t i = 0; i < COUNT_OF(SIGNS) && depth <= 0 && !is_quantifying; i++)
            if (strncmp(text + token.begin, SIGNS[i].text, strlen(SIGNS[i].text)) == 0)
                return SIGNS[i];
        is_quantifying = token.kind == TOKEN_FORALL || Token_is(&source, token, "forall") ||
                         (is_quantifying && token.kind != TOKEN_DOT);
        depth += Token_nesting(token.kind);
    }
}

Calculation Calculation_of(Types *types, Relation relation, const TypeList *inputs) {
    return (Calculation){
        relation, Arena_copy(Types_arena(types), inputs->at, inputs->count, sizeof *inputs->at),
        inputs->count};
}

bool Calculation_find_sign(const char *text, Relation *relation) {
    Separator strongest = SEPARATOR_END;
    size_t offset = 0;
    for (Sign sign; (sign = next_sign(text, &offset)).separator != SEPARATOR_END;
         text += offset + strlen(sign.text))
        strongest = sign.separator > strongest ? sign.separator : strongest;
    *relation = strongest == SEPARATOR_INSTANCE ? RELATION_INSTANCE : RELATION_ANTI;
    return strongest > SEPARATOR_COMMA;
}

bool Calculation_read(Calculation *calculation, Types *types, Relation relation, const char *text,
                      InputParser parse, Error *error) {
    TypeList inputs = {0};
    bool is_read = true;
    for (Sign sign = {"", SEPARATOR_COMMA}; is_read && sign.separator != SEPARATOR_END;) {
        const bool joins = sign.separator == SEPARATOR_ANTI && relation == RELATION_INSTANCE;
        size_t length = 0;
        text += strspn(text, " \t");
        sign = next_sign(text, &length);
        char *one = Memory_substring(text, length);
        const Type *type = parse(types, one, error);
        Memory_free(one);
        text += length + strlen(sign.text);
        is_read = type != NULL;
        if (is_read && joins)
            type = Type_anti_unify(types, Schema_univ(types, VEC_POP(inputs)),
                                   Schema_univ(types, type));
        VEC_PUSH(inputs, type);
        if (is_read && sign.separator == SEPARATOR_INSTANCE && relation == RELATION_ANTI)
            is_read = Error_set(error, "≼ is a question for `instance`");
    }
    *calculation = Calculation_of(types, relation, &inputs);
    VEC_FREE(inputs);
    return is_read;
}

bool Calculation_of_step(Calculation *calculation, Types *types, const Step *step) {
    const bool is_back = step->match.rule == RULE_BACK;
    if (step->before == NULL || (!is_back && step->match.rule != RULE_SHARE))
        return false;
    const Type *pair[] = {is_back ? step->goal.type : step->before,
                          is_back ? step->before : step->goal.type};
    *calculation = Calculation_of(types, is_back ? RELATION_INSTANCE : RELATION_ANTI,
                                  &(TypeList){.at = pair, .count = COUNT_OF(pair)});
    return true;
}
