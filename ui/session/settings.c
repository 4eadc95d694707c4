#include "session/settings.h"

#include "cli/options.h"
#include "wire/foreign.h"

#include <string.h>

bool Settings_choose_rules(Session *session, const char *word) {
    size_t choice = 0;
    if (!Options_choose("rules", "ocaml|paper", word, &choice, &session->error))
        return false;
    const RuleSet rules = choice == 0 ? RULES_OCAML : RULES_PAPER;
    if (rules != session->work.rules)
        Debugger_forget_run(&session->work.debugger);
    session->work.rules = rules;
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

bool Settings_describe_custom(Session *session, const char *word) {
    if (!Foreign_declare(word, &session->error))
        return false;
    const bool is_from_file = session->work.dump != NULL && session->work.dump->stamp.inode != 0;
    return !is_from_file || Session_reread_dump(session);
}

const char *Settings_rules_name(RuleSet rules) {
    return rules == RULES_PAPER ? "paper" : "ocaml";
}
