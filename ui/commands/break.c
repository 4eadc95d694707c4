/* break and delete. */
#include "command/command.h"

#include "command/words.h"
#include "search/path_parser.h"

#include <ctype.h>
#include <string.h>

/* Past "#12", "p1" or "r1"; or NULL. */
static const char *skip_block_name(const char *text) {
    if (text[0] == '\0' || strchr("#pr", text[0]) == NULL || !isdigit((unsigned char)text[1]))
        return NULL;
    return text + 1 + strspn(text + 1, "0123456789");
}

static const Breakpoint *add_place(Session *session, const char *text, bool is_block) {
    if (!Session_need_value(session))
        return NULL;
    const Breakpoint *added = NULL;
    Path path = {0};
    Path_copy(&path, &session->work.here);
    if (Path_follow(&path, &session->work.view, text, &session->error)) {
        const ObjectId object = Path_node(&session->work.view, &path).item.object;
        added = is_block && object != NO_OBJECT
                    ? Breakpoints_add_block(&session->work.debugger.breakpoints, object)
                    : Breakpoints_add_path(&session->work.debugger.breakpoints, &session->work.view,
                                           &path);
    }
    Path_free(&path);
    return added;
}

static const Breakpoint *add_rule(Session *session, const char *name) {
    Rule rule = RULE_INT;
    if (!Rule_find(name, &rule)) {
        Error_set(&session->error, "no rule is called \"%s\"; `rules` lists them", name);
        return NULL;
    }
    return Breakpoints_add_rule(&session->work.debugger.breakpoints, rule);
}

static const Breakpoint *add_type(Session *session, const char *text) {
    return Breakpoints_add_type(&session->work.debugger.breakpoints, session->work.view.types, text,
                                &session->error);
}

/* A word that says what kind the rest is, as in `type int`; NULL if it is not there. */
static const char *after_kind(const char *text, BreakKind kind) {
    const char *rest = Words_after(text, Breakpoint_kind_name(kind));
    return rest != NULL && *rest != '\0' ? rest : NULL;
}

static const Breakpoint *add(Session *session, const char *text) {
    if (strcmp(text, "top") == 0 || strcmp(text, "⊤") == 0 || strcmp(text, "Top") == 0)
        return Breakpoints_add_top(&session->work.debugger.breakpoints);
    if (after_kind(text, BREAK_TYPE) != NULL)
        return add_type(session, after_kind(text, BREAK_TYPE));
    if (after_kind(text, BREAK_RULE) != NULL)
        return add_rule(session, after_kind(text, BREAK_RULE));
    if (after_kind(text, BREAK_BLOCK) != NULL)
        return add_place(session, after_kind(text, BREAK_BLOCK), true);
    if (after_kind(text, BREAK_PATH) != NULL)
        return add_place(session, after_kind(text, BREAK_PATH), false);
    const char *after_block = skip_block_name(text);
    if (after_block != NULL && (*after_block == '\0' || strchr(".[", *after_block) != NULL))
        return add_place(session, text, *after_block == '\0');
    if (text[0] == '.' || text[0] == '/' || (text[0] == '[' && isdigit((unsigned char)text[1])))
        return add_place(session, text, false);
    Rule rule = RULE_INT;
    if (Rule_find(text, &rule) && Decls_find_type(session->work.decls, text) == NULL)
        return add_rule(session, text);
    return add_type(session, text);
}

static Status list(Session *session, const Breakpoint *breakpoints, size_t count) {
    Emitter *emit = &session->answer;
    Emit_say(emit, count == 0 ? "no breakpoints\n" : "");
    Emit_begin_list(emit, "breakpoints");
    for (size_t i = 0; i < count; i++) {
        Emit_begin_object(emit, NULL);
        Emit_say(emit, "breakpoint ");
        Emit_number(emit, "number", breakpoints[i].number);
        Emit_say(emit, ": ");
        Breakpoint_print(Emit_prose(emit), &breakpoints[i]);
        Emit_data_string(emit, "kind", Breakpoint_kind_name(breakpoints[i].kind));
        Emit_data_string(emit, "at", breakpoints[i].text);
        Emit_say(emit, "\n");
        Emit_end_object(emit);
    }
    Emit_end_list(emit);
    return STATUS_OK;
}

static Status list_all(Session *session) {
    return list(session, session->work.debugger.breakpoints.all.at,
                session->work.debugger.breakpoints.all.count);
}

static Status run_break(Session *session, const Call *call) {
    if (call->word_count == 0)
        return list_all(session);
    const Breakpoint *added = add(session, call->operand);
    return added != NULL ? list(session, added, 1) : STATUS_ERROR;
}

static Status run_delete(Session *session, const Call *call) {
    const Breakpoints *breakpoints = &session->work.debugger.breakpoints;
    if (call->word_count == 0 || Words_after(call->operand, "all") != NULL) {
        while (breakpoints->all.count > 0)
            (void)Breakpoints_delete(&session->work.debugger.breakpoints,
                                     breakpoints->all.at[0].number);
        return list_all(session);
    }
    for (size_t i = 0; i < call->word_count; i++) {
        uint64_t number = 0;
        if (!Words_read_count(call->words[i], &number) ||
            !Breakpoints_delete(&session->work.debugger.breakpoints, number))
            return Session_fail(session, "there is no breakpoint %s; `break` lists them",
                                call->words[i]);
    }
    return list_all(session);
}

static const Command COMMANDS[] = {
    {.name = "break",
     .aliases = "b",
     .usage = "[WHAT]",
     .summary = "stop at a block, a path, a type, a rule or a new ⊤",
     .details = "break #12, break p1   any step about that block, or a pointer to it\n"
                "break .users[0]       the step at that path\n"
                "break user            a goal at that type; 'a list, or just list, is any list\n"
                "break share           a step of that rule; `rules` lists them\n"
                "break top             a ∧ that produced ⊤\n"
                "Write `break type NAME` or `break rule NAME` where a name could be either.\n"
                "Alone, it lists the breakpoints.\n",
     .example = "break top",
     .operand = OPERAND_BREAK,
     .run = run_break},
    {.name = "delete",
     .usage = "[N...]",
     .summary = "remove breakpoints by number, or all of them",
     .example = "delete",
     .operand = OPERAND_TEXT,
     .run = run_delete},
};

const CommandRows BREAK_COMMANDS = {"debug", COMMANDS, COUNT_OF(COMMANDS)};
