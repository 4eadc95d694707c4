#include "debug/breakpoints.h"

#include "type/lattice.h"

#include <string.h>

void Breakpoints_free(Breakpoints *breakpoints) {
    for (size_t i = 0; i < breakpoints->all.count; i++)
        Memory_free(breakpoints->all.at[i].text);
    VEC_FREE(breakpoints->all);
}

static void remove_at(Breakpoints *breakpoints, size_t index) {
    Breakpoint *all = breakpoints->all.at;
    Memory_free(all[index].text);
    memmove(all + index, all + index + 1, (--breakpoints->all.count - index) * sizeof *all);
}

void Breakpoints_forget_value(Breakpoints *breakpoints) {
    for (size_t i = breakpoints->all.count; i-- > 0;)
        if (breakpoints->all.at[i].kind == BREAK_BLOCK || breakpoints->all.at[i].kind == BREAK_PATH)
            remove_at(breakpoints, i);
}

void Breakpoints_forget_types(Breakpoints *breakpoints) {
    for (size_t i = 0; i < breakpoints->all.count; i++)
        breakpoints->all.at[i].has_read_type = false;
}

bool Breakpoints_delete(Breakpoints *breakpoints, uint64_t number) {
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
            Memory_free(wanted.text);
            return old;
        }
    }
    wanted.number = ++breakpoints->last_number;
    VEC_PUSH(breakpoints->all, wanted);
    return &VEC_LAST(breakpoints->all);
}

const Breakpoint *Breakpoints_add_top(Breakpoints *breakpoints) {
    return keep(breakpoints, (Breakpoint){.kind = BREAK_TOP, .text = Memory_string("top")});
}

const Breakpoint *Breakpoints_add_rule(Breakpoints *breakpoints, Rule rule) {
    return keep(
        breakpoints,
        (Breakpoint){.kind = BREAK_RULE, .text = Memory_string(Rule_name(rule)), .rule = rule});
}

const Breakpoint *Breakpoints_add_block(Breakpoints *breakpoints, ObjectId object) {
    Error name;
    Error_set(&name, "#%u", (unsigned)object);
    return keep(
        breakpoints,
        (Breakpoint){.kind = BREAK_BLOCK, .text = Memory_string(name.message), .object = object});
}

const Breakpoint *Breakpoints_add_path(Breakpoints *breakpoints, const View *view, Path *path) {
    /* The floats of a flat block take no step of their own. */
    Item item = Path_node(view, path).item;
    if (item.kind == ITEM_FLOAT && item.object == NO_OBJECT && Path_pop(path))
        item = Path_node(view, path).item;
    Text name = {0};
    Path_print_short(&name, path);
    char *text = Memory_string(Text_string(&name));
    Text_free(&name);
    return keep(breakpoints,
                (Breakpoint){.kind = BREAK_PATH, .text = text, .position = item.at.position});
}

static bool resolve_type(Types *types, Breakpoint *breakpoint, Error *error) {
    const Decl *decl = Decls_find_type(Types_decls(types), breakpoint->text);
    breakpoint->has_read_type = true;
    if (decl == NULL || decl->arity == 0) {
        breakpoint->type = Type_parse(types, breakpoint->text, error);
        return breakpoint->type != NULL;
    }
    const Type **args = NEW_ARRAY(const Type *, decl->arity);
    for (uint32_t i = 0; i < decl->arity; i++)
        args[i] = Type_constant(types, TYPE_TOP);
    breakpoint->type = Type_named(types, decl, args);
    Memory_free(args);
    return true;
}

const Breakpoint *Breakpoints_add_type(Breakpoints *breakpoints, Types *types, const char *text,
                                       Error *error) {
    Breakpoint wanted = {.kind = BREAK_TYPE, .text = Memory_string(text)};
    if (resolve_type(types, &wanted, error))
        return keep(breakpoints, wanted);
    Memory_free(wanted.text);
    return NULL;
}

static const Breakpoint *find_block(const Breakpoints *breakpoints, ObjectId object) {
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        const Breakpoint *breakpoint = &breakpoints->all.at[i];
        if (breakpoint->kind == BREAK_BLOCK && breakpoint->object == object)
            return breakpoint;
    }
    return NULL;
}

bool Breakpoints_has_block(const Breakpoints *breakpoints, ObjectId object) {
    return find_block(breakpoints, object) != NULL;
}

bool Breakpoints_toggle_block(Breakpoints *breakpoints, ObjectId object) {
    const Breakpoint *old = find_block(breakpoints, object);
    if (old == NULL)
        return Breakpoints_add_block(breakpoints, object) != NULL;
    (void)Breakpoints_delete(breakpoints, old->number);
    return false;
}

/* Type variables read as ⊤, so the instances of 'a list are all the lists. */
static bool is_at_type(Types *types, Breakpoint *breakpoint, const Type *type) {
    Error ignored;
    if (!breakpoint->has_read_type)
        (void)resolve_type(types, breakpoint, &ignored);
    const Type *pattern = breakpoint->type;
    if (pattern == NULL || type == NULL || pattern == type)
        return pattern != NULL && pattern == type;
    return pattern->holds_top && Type_same_head(type, pattern) &&
           Type_is_instance(types, type, pattern);
}

static bool is_hit(const Problem *problem, Breakpoint *breakpoint, const Step *step) {
    const Goal *goal = &step->goal;
    const bool is_about_item = goal->kind == GOAL_ITEM || goal->kind == GOAL_BLOCK;
    switch (breakpoint->kind) {
    case BREAK_BLOCK:
        return is_about_item &&
               Value_item(Graph_value(problem->graph), goal->at).object == breakpoint->object;
    case BREAK_PATH:
        return is_about_item && goal->at.position == breakpoint->position;
    case BREAK_TYPE:
        return is_about_item && is_at_type(problem->types, breakpoint, goal->type);
    case BREAK_RULE:
        return step->match.rule == breakpoint->rule;
    case BREAK_TOP:
        break;
    }
    return step->made_top;
}

const Breakpoint *Breakpoints_hit(Breakpoints *breakpoints, const Machine *machine,
                                  const Step *step) {
    for (size_t i = 0; i < breakpoints->all.count; i++)
        if (is_hit(Machine_problem(machine), &breakpoints->all.at[i], step))
            return &breakpoints->all.at[i];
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
