#include "settings.h"

#include "options.h"
#include "words.h"

#include <string.h>

bool Settings_choose_rules(Session *session, const char *word) {
    size_t choice = 0;
    if (!Options_choose("rules", "ocaml|paper", word, &choice, &session->error))
        return false;
    const RuleSet rules = choice == 0 ? RULES_OCAML : RULES_PAPER;
    if (rules != session->rules)
        Session_forget_run(session);
    session->rules = rules;
    return true;
}

bool Settings_choose_notation(Session *session, const char *word) {
    size_t choice = 0;
    if (!Options_choose("notation", "ocaml|paper", word, &choice, &session->error))
        return false;
    session->out.notation.paper = choice == 1;
    return true;
}

bool Settings_choose_release(Session *session, const char *word) {
    Release release = RELEASE_UNNAMED;
    return (strcmp(word, "any") == 0 || Release_parse(word, &release, &session->error)) &&
           Session_set_release(session, release);
}

bool Settings_choose_value(Session *session, const char *word) {
    int64_t number = 0;
    if (strcmp(word, "all") == 0) {
        session->is_every_value = true;
        return true;
    }
    if (!Words_read_integer(word, &number))
        return Error_set(&session->error, "value takes a number or all, not \"%s\"", word);
    if (session->dump != NULL)
        return Session_select_value(session, number);
    session->value_number = number;
    session->is_value_chosen = true;
    return true;
}

const char *Settings_rules_name(RuleSet rules) {
    return rules == RULES_PAPER ? "paper" : "ocaml";
}
