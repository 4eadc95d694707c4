#include "breakpoints.h"

#include "explain/path_parser.h"
#include "type/lattice.h"
#include "words.h"

#include <ctype.h>
#include <string.h>

void Breakpoints_free(Breakpoints *breakpoints) {
    if (breakpoints == NULL)
        return;
    for (size_t i = 0; i < breakpoints->all.count; i++)
        free(breakpoints->all.at[i].text);
    VEC_FREE(breakpoints->all);
    free(breakpoints);
}

static void remove_at(Breakpoints *breakpoints, size_t index) {
    Breakpoint *all = breakpoints->all.at;
    free(all[index].text);
    memmove(all + index, all + index + 1, (--breakpoints->all.count - index) * sizeof *all);
}

void Breakpoints_forget_value(Breakpoints *breakpoints) {
    for (size_t i = breakpoints->all.count; i-- > 0;)
        if (breakpoints->all.at[i].kind == BREAK_BLOCK || breakpoints->all.at[i].kind == BREAK_PATH)
            remove_at(breakpoints, i);
}

bool Breakpoints_delete(Session *session, uint64_t number) {
    Breakpoints *breakpoints = session->breakpoints;
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        if (breakpoints->all.at[i].number == number) {
            remove_at(breakpoints, i);
            return true;
        }
    }
    return false;
}

/* Takes the text of `wanted`. */
static const Breakpoint *keep(Breakpoints *breakpoints, Breakpoint wanted) {
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        const Breakpoint *old = &breakpoints->all.at[i];
        if (old->kind == wanted.kind && strcmp(old->text, wanted.text) == 0) {
            free(wanted.text);
            return old;
        }
    }
    wanted.number = ++breakpoints->last_number;
    VEC_PUSH(breakpoints->all, wanted);
    return &VEC_LAST(breakpoints->all);
}

static const Breakpoint *add_block(Session *session, ObjectId object) {
    Error name;
    Error_set(&name, "#%u", (unsigned)object);
    return keep(
        session->breakpoints,
        (Breakpoint){.kind = BREAK_BLOCK, .text = Memory_string(name.message), .object = object});
}

/* Past "#12", "p1" or "r1"; or NULL. */
static const char *skip_block_name(const char *text) {
    if (text[0] == '\0' || strchr("#pr", text[0]) == NULL || !isdigit((unsigned char)text[1]))
        return NULL;
    return text + 1 + strspn(text + 1, "0123456789");
}

static const Breakpoint *add_path(Session *session, Path *path) {
    /* The floats of a flat block take no step of their own. */
    Item item = Path_node(&session->view, path).item;
    if (item.kind == ITEM_FLOAT && item.object == NO_OBJECT && Path_pop(path))
        item = Path_node(&session->view, path).item;
    Text name = {0};
    Path_print_short(&name, path);
    char *text = Memory_string(Text_string(&name));
    Text_free(&name);
    return keep(session->breakpoints,
                (Breakpoint){.kind = BREAK_PATH, .text = text, .position = item.at.position});
}

static const Breakpoint *add_place(Session *session, const char *text, bool is_block) {
    if (!Session_need_value(session))
        return NULL;
    const Breakpoint *added = NULL;
    Path path = {0};
    Path_copy(&path, &session->here);
    if (Path_follow(&path, &session->view, text, &session->error)) {
        const ObjectId object = Path_node(&session->view, &path).item.object;
        added =
            is_block && object != NO_OBJECT ? add_block(session, object) : add_path(session, &path);
    }
    Path_free(&path);
    return added;
}

static bool resolve_type(Session *session, Breakpoint *breakpoint, Error *error) {
    const Decl *decl = Decls_find_type(session->decls, breakpoint->text);
    Types *types = session->view.types;
    breakpoint->generation = session->generation;
    if (decl == NULL || decl->arity == 0) {
        breakpoint->type = Type_parse(types, breakpoint->text, error);
        return breakpoint->type != NULL;
    }
    const Type **args = NEW_ARRAY(const Type *, decl->arity);
    for (uint32_t i = 0; i < decl->arity; i++)
        args[i] = Type_constant(types, TYPE_TOP);
    breakpoint->type = Type_named(types, decl, args);
    free(args);
    return true;
}

static const Breakpoint *add_type(Session *session, const char *text) {
    Breakpoint wanted = {.kind = BREAK_TYPE, .text = Memory_string(text)};
    if (resolve_type(session, &wanted, &session->error))
        return keep(session->breakpoints, wanted);
    free(wanted.text);
    return NULL;
}

static const Breakpoint *add_rule(Session *session, const char *name) {
    Rule rule = RULE_INT;
    if (!Rule_find(name, &rule)) {
        Error_set(&session->error, "no rule is called \"%s\"; `rules` lists them", name);
        return NULL;
    }
    return keep(session->breakpoints,
                (Breakpoint){.kind = BREAK_RULE, .text = Memory_string(name), .rule = rule});
}

/* A word that says what kind the rest is, as in `type int`; NULL if it is not there. */
static const char *after_kind(const char *text, BreakKind kind) {
    const char *rest = Words_after(text, Breakpoint_kind_name(kind));
    return rest != NULL && *rest != '\0' ? rest : NULL;
}

const Breakpoint *Breakpoints_add(Session *session, const char *text) {
    if (strcmp(text, "top") == 0 || strcmp(text, "⊤") == 0 || strcmp(text, "Top") == 0)
        return keep(session->breakpoints,
                    (Breakpoint){.kind = BREAK_TOP, .text = Memory_string("top")});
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
    if (Rule_find(text, &rule) && Decls_find_type(session->decls, text) == NULL)
        return add_rule(session, text);
    return add_type(session, text);
}

static const Breakpoint *find_block(const Session *session, ObjectId object) {
    for (size_t i = 0; i < session->breakpoints->all.count; i++) {
        const Breakpoint *breakpoint = &session->breakpoints->all.at[i];
        if (breakpoint->kind == BREAK_BLOCK && breakpoint->object == object)
            return breakpoint;
    }
    return NULL;
}

bool Breakpoints_has_block(const Session *session, ObjectId object) {
    return find_block(session, object) != NULL;
}

bool Breakpoints_toggle_block(Session *session, ObjectId object) {
    const Breakpoint *old = find_block(session, object);
    if (old == NULL)
        return add_block(session, object) != NULL;
    (void)Breakpoints_delete(session, old->number);
    return false;
}

/* Type variables read as ⊤, so the instances of 'a list are all the lists. */
static bool is_at_type(Session *session, Breakpoint *breakpoint, const Type *type) {
    Error ignored;
    if (breakpoint->generation != session->generation)
        (void)resolve_type(session, breakpoint, &ignored);
    const Type *pattern = breakpoint->type;
    if (pattern == NULL || type == NULL || pattern == type)
        return pattern != NULL && pattern == type;
    return pattern->holds_top && Type_same_head(type, pattern) &&
           Type_is_instance(session->view.types, type, pattern);
}

static bool is_hit(Session *session, Breakpoint *breakpoint, const Step *step) {
    const Goal *goal = &step->goal;
    const bool is_about_item = goal->kind == GOAL_ITEM || goal->kind == GOAL_BLOCK;
    switch (breakpoint->kind) {
    case BREAK_BLOCK:
        return is_about_item &&
               Value_item(session->view.value, goal->at).object == breakpoint->object;
    case BREAK_PATH:
        return is_about_item && goal->at.position == breakpoint->position;
    case BREAK_TYPE:
        return is_about_item && is_at_type(session, breakpoint, goal->type);
    case BREAK_RULE:
        return step->match.rule == breakpoint->rule;
    case BREAK_TOP:
        break;
    }
    return step->made_top;
}

const Breakpoint *Breakpoints_hit(Session *session, const Step *step) {
    for (size_t i = 0; i < session->breakpoints->all.count; i++)
        if (is_hit(session, &session->breakpoints->all.at[i], step))
            return &session->breakpoints->all.at[i];
    return NULL;
}

const char *Breakpoint_kind_name(BreakKind kind) {
    static const char *const names[] = {[BREAK_BLOCK] = "block",
                                        [BREAK_PATH] = "path",
                                        [BREAK_TYPE] = "type",
                                        [BREAK_RULE] = "rule",
                                        [BREAK_TOP] = "top"};
    return names[kind];
}

void Breakpoint_print(Text *out, const Breakpoint *breakpoint) {
    static const Style styles[] = {[BREAK_BLOCK] = STYLE_POINTER,
                                   [BREAK_PATH] = STYLE_PATH,
                                   [BREAK_TYPE] = STYLE_TYPE,
                                   [BREAK_RULE] = STYLE_RULE};
    if (breakpoint->kind == BREAK_TOP) {
        Text_add(out, "a ∧ produced ⊤");
        return;
    }
    Text_printf(out, "%s ", Breakpoint_kind_name(breakpoint->kind));
    Text_styled(out, styles[breakpoint->kind], "%s", breakpoint->text);
}
