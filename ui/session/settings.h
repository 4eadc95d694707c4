/* The choices that both an option and a command can make. False leaves the session's error. */
#ifndef UI_SESSION_SETTINGS_H
#define UI_SESSION_SETTINGS_H

#include "session/session.h"

/* What `set` changes, in the same order. */
#define SETTINGS_NAMES "notation|ascii|json|rules|ocaml|custom|limit"
typedef enum Setting {
    SETTING_NOTATION,
    SETTING_ASCII,
    SETTING_JSON,
    SETTING_RULES,
    SETTING_OCAML,
    SETTING_CUSTOM,
    SETTING_LIMIT
} Setting;

/* "ocaml" or "paper" */
bool Settings_choose_rules(Session *session, const char *word);
bool Settings_choose_notation(Session *session, const char *word);
/* "4.14", or "any" */
bool Settings_choose_release(Session *session, const char *word);
/* NAME=BYTES */
bool Settings_describe_custom(Session *session, const char *word);

const char *Settings_rules_name(RuleSet rules);

#endif
