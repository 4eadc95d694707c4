/* One printer serves one type and several aligned: it walks them together while their heads agree.
 */
#include "type/print.h"

#include "base/limit.h"
#include "type/store.h"

#include <ctype.h>
#include <string.h>

#define BLANKS " \t\r\n"

enum {
    DEEPEST = 200
};

typedef enum Precedence {
    PRECEDENCE_ARROW,
    PRECEDENCE_TUPLE,
    PRECEDENCE_APPLICATION,
} Precedence;

typedef struct Line {
    Text *out;
    const Type *type;
    size_t limit; /* the length of `out` at which to stop */
} Line;

/* Lines whose types have the same head. */
typedef struct Group {
    const Line *lines;
    size_t count;
    uint32_t depth;
} Group;

static void print_lines(const Line *lines, size_t count, Precedence context, uint32_t depth);

const char *Type_head_name(const Type *type) {
    static const char *const names[] = {[TYPE_TOP] = "⊤",           [TYPE_BOTTOM] = "⊥",
                                        [TYPE_ANY] = "_",           [TYPE_UNKNOWN] = "$existential",
                                        [TYPE_UNIVERSAL] = "'any",  [TYPE_TUPLE] = "*",
                                        [TYPE_ARROW] = "->",        [TYPE_OBJECT] = "< >",
                                        [TYPE_PACKAGE] = "(module)"};
    if (type->kind == TYPE_NAMED && type->decl != NULL)
        return type->decl->name != NULL ? type->decl->name : "as";
    if (type->kind == TYPE_ROW)
        return type->row->name;
    return type->name != NULL ? type->name : names[type->kind];
}

static bool is_full(Group group) {
    return group.lines[0].out->bytes.count >= group.lines[0].limit;
}

static void add(Group group, const char *string) {
    for (size_t i = 0; i < group.count; i++)
        if (group.lines[i].out->bytes.count < group.lines[i].limit)
            Text_add(group.lines[i].out, string);
}

static void print_argument(Group group, uint32_t index, Precedence context) {
    if (is_full(group))
        return;
    Line *inner = NEW_ARRAY(Line, group.count);
    for (size_t i = 0; i < group.count; i++) {
        inner[i] = group.lines[i];
        inner[i].type = group.lines[i].type->args[index];
    }
    print_lines(inner, group.count, context, group.depth + 1);
    Memory_free(inner);
}

static void print_arguments(Group group, const char *separator, Precedence context) {
    for (uint32_t i = 0; i < group.lines[0].type->arg_count; i++) {
        add(group, i > 0 ? separator : "");
        print_argument(group, i, context);
    }
}

static void print_enclosed(Group group) {
    add(group, "(");
    print_arguments(group, ", ", PRECEDENCE_ARROW);
    add(group, ")");
}

static void print_named(Group group, const Type *type, bool is_paper) {
    const char *name = Type_head_name(type);
    if (is_paper) {
        const bool is_capitalised = strchr(name, '.') == NULL && islower((uint8_t)name[0]);
        const bool is_trepr = strcmp(name, "trepr") == 0;
        add(group, is_capitalised ? (char[]){(char)toupper((uint8_t)name[0]), '\0'} : "");
        add(group, is_trepr ? "Repr" : name + is_capitalised);
        if (type->arg_count > 0)
            print_enclosed(group);
        return;
    }
    if (type->arg_count == 1)
        print_argument(group, 0, PRECEDENCE_APPLICATION);
    else if (type->arg_count > 1)
        print_enclosed(group);
    add(group, type->arg_count > 0 ? " " : "");
    add(group, name);
}

bool Type_is_infix(const Type *type) {
    return type->kind == TYPE_SYMBOL && type->arg_count == 2 && type->name[0] != '\0' &&
           strchr("+-*/^:", type->name[0]) != NULL;
}

/* A tuple of terms is a symbol with no name. */
static void print_symbol(Group group, const Type *type) {
    if (Type_is_infix(type)) {
        print_argument(group, 0, PRECEDENCE_APPLICATION);
        add(group, " ");
        add(group, type->name);
        add(group, " ");
        print_argument(group, 1, PRECEDENCE_APPLICATION);
        return;
    }
    add(group, type->name);
    if (type->arg_count > 0)
        print_enclosed(group);
}

/* The parameter that `text` begins with, quote and all; or the arity if there is none. */
static uint32_t parameter_at(const Decl *decl, const char *text) {
    size_t length = 0;
    while (text[0] == '\'' && (isalnum((uint8_t)text[1 + length]) || text[1 + length] == '_' ||
                               text[1 + length] == '\''))
        length++;
    uint32_t index = 0;
    while (index < decl->arity && (strlen(decl->parameters[index]) != length ||
                                   strncmp(decl->parameters[index], text + 1, length) != 0))
        index++;
    return index;
}

/* A recursive `t as 'a` has no name: it prints as it was written, with its arguments put in. */
static void print_nameless(Group group, const Decl *decl) {
    const char *text = decl->place.source->text;
    add(group, "(");
    for (size_t at = decl->place.begin; at < decl->place.end && !is_full(group);) {
        const uint32_t parameter = parameter_at(decl, text + at);
        size_t length = strspn(text + at, BLANKS);
        if (length > 0) {
            add(group, " ");
        } else if (parameter < decl->arity) {
            print_argument(group, parameter, PRECEDENCE_APPLICATION);
            length = 1 + strlen(decl->parameters[parameter]);
        } else {
            length = 1 + strcspn(text + at + 1, BLANKS "'");
            char *word = Memory_substring(
                text + at, length < decl->place.end - at ? length : decl->place.end - at);
            add(group, word);
            Memory_free(word);
        }
        at += length;
    }
    add(group, ")");
}

static void print_row(Group group, const Row *row) {
    add(group, row->is_open ? "[>" : "[");
    for (uint32_t i = 0, argument = 0; i < row->count; i++) {
        const RowLabel *label = &row->labels[i];
        add(group, i > 0 ? " | " : " ");
        if (label->name != NULL) {
            add(group, "`");
            add(group, label->name);
            add(group, label->has_argument ? " of " : "");
        }
        if (label->has_argument)
            print_argument(group, argument++, PRECEDENCE_ARROW);
    }
    add(group, " ]");
}

const char *Type_greek_name(const char *name) {
    static const char *const letters[] = {"α", "β", "γ", "δ", "ε", "ζ", "η", "θ"};
    const size_t index = (size_t)(name[0] - 'a');
    return index < COUNT_OF(letters) && name[1] == '\0' ? letters[index] : name;
}

static void print_leaf(Group group, const Type *type) {
    const Notation notation = group.lines[0].out->notation;
    const char *name = Type_head_name(type);
    if (type->kind == TYPE_VARIABLE && notation.paper && !notation.ascii)
        name = Type_greek_name(name);
    if (type->kind == TYPE_VARIABLE && isalpha((uint8_t)name[0]))
        add(group, "'");
    for (size_t i = 0; i < group.count && type->kind == TYPE_TOP; i++)
        Text_styled(group.lines[i].out, STYLE_TOP, "%s", name);
    if (type->kind != TYPE_TOP)
        add(group, name);
}

static void print_group(Group group, Precedence context) {
    const Type *type = group.lines[0].type;
    const bool is_paper = group.lines[0].out->notation.paper;
    const bool is_enclosed =
        ((type->kind == TYPE_TUPLE || Type_is_infix(type)) && context > PRECEDENCE_TUPLE) ||
        (type->kind == TYPE_ARROW && context > PRECEDENCE_ARROW);
    add(group, is_enclosed ? "(" : "");
    if (group.depth > DEEPEST) {
        add(group, "…");
    } else if (type->kind == TYPE_TUPLE) {
        print_arguments(group, is_paper ? " × " : " * ", PRECEDENCE_APPLICATION);
    } else if (type->kind == TYPE_ARROW) {
        print_argument(group, 0, PRECEDENCE_TUPLE);
        add(group, is_paper ? " → " : " -> ");
        print_argument(group, 1, PRECEDENCE_ARROW);
    } else if (type->kind == TYPE_NAMED && type->decl != NULL && type->decl->name == NULL) {
        print_nameless(group, type->decl);
    } else if (type->kind == TYPE_NAMED) {
        print_named(group, type, is_paper);
    } else if (type->kind == TYPE_SYMBOL) {
        print_symbol(group, type);
    } else if (type->kind == TYPE_ROW) {
        print_row(group, type->row);
    } else {
        print_leaf(group, type);
    }
    add(group, is_enclosed ? ")" : "");
}

static void even_out(const Line *lines, size_t count) {
    size_t widest = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t column = Text_column(lines[i].out);
        widest = column > widest ? column : widest;
    }
    for (size_t i = 0; i < count; i++)
        Text_pad(lines[i].out, widest);
}

/* ⊥ and _ agree with any head, so they stand aside and the others are aligned without them. */
static void print_lines(const Line *lines, size_t count, Precedence context, uint32_t depth) {
    Line *demanding = NEW_ARRAY(Line, count);
    size_t demands = 0;
    bool are_alike = true;
    for (size_t i = 0; i < count; i++) {
        if (lines[i].type->kind == TYPE_BOTTOM || lines[i].type->kind == TYPE_ANY) {
            print_group((Group){&lines[i], 1, depth}, context);
        } else {
            demanding[demands++] = lines[i];
            are_alike &= Type_same_head(lines[i].type, demanding[0].type);
        }
    }
    if (are_alike && demands > 0)
        print_group((Group){demanding, demands, depth}, context);
    for (size_t i = 0; i < demands && !are_alike; i++) {
        const Style before = Text_style(demanding[i].out, STYLE_HIGHLIGHT);
        print_group((Group){&demanding[i], 1, depth}, context);
        Text_style(demanding[i].out, before);
    }
    if (count > 1 && (!are_alike || demands < count))
        even_out(lines, count);
    Memory_free(demanding);
}

void Type_print_aligned(Text *outs, const Type *const *types, size_t count) {
    Line *lines = NEW_ARRAY(Line, count);
    Style *styles = NEW_ARRAY(Style, count);
    for (size_t i = 0; i < count; i++) {
        lines[i] = (Line){&outs[i], types[i], outs[i].bytes.count + Limit_get(LIMIT_TYPE_TEXT)};
        styles[i] = outs[i].style;
        Text_style(&outs[i], styles[i] == STYLE_PLAIN ? STYLE_TYPE : styles[i]);
    }
    print_lines(lines, count, PRECEDENCE_ARROW, 0);
    for (size_t i = 0; i < count; i++) {
        if (outs[i].bytes.count >= lines[i].limit)
            Text_add(&outs[i], "…");
        Text_style(&outs[i], styles[i]);
    }
    Memory_free(styles);
    Memory_free(lines);
}

void Type_print(Text *out, const Type *type) {
    if (out->is_muted)
        return;
    Type_print_aligned(out, &type, 1);
}

void Type_print_operand(Text *out, const Type *type) {
    const bool is_loose =
        type->kind == TYPE_TUPLE || type->kind == TYPE_ARROW || Type_is_infix(type);
    Text_add(out, is_loose ? "(" : "");
    Type_print(out, type);
    Text_add(out, is_loose ? ")" : "");
}

Type *Type_for_print(Arena *arena, TypeKind kind, const char *name, uint32_t arg_count) {
    Type *type = Arena_zeroed(arena, 1, sizeof(Type) + arg_count * sizeof(const Type *));
    type->kind = kind;
    type->name = name;
    type->arg_count = arg_count;
    return type;
}

static void print_as_source(Line line, bool is_operand) {
    const bool is_paper = line.out->notation.paper;
    line.out->notation.paper = false;
    print_lines(&line, 1, is_operand ? PRECEDENCE_APPLICATION : PRECEDENCE_ARROW, 0);
    line.out->notation.paper = is_paper;
    Text_add(line.out, line.out->bytes.count >= line.limit ? "…" : "");
}

void Type_print_source(Text *out, const Type *type, bool is_operand) {
    print_as_source((Line){out, type, SIZE_MAX}, is_operand);
}

static const Type *as_written(Arena *arena, const TypeExpr *expr) {
    const TypeKind kind = expr->kind == EXPR_UNIVERSAL ? TYPE_VARIABLE : Expr_type_kind(expr);
    const char *name = expr->kind == EXPR_NAMED ? expr->decl->name : expr->name;
    if (expr->kind == EXPR_NAMED && (name == NULL || name[0] == '\0'))
        return Type_for_print(arena, TYPE_NAMED, "…", 0);
    if (kind == TYPE_VARIABLE && name == NULL)
        return Type_for_print(arena, TYPE_ANY, NULL, 0);
    Type *type = Type_for_print(arena, kind, name, expr->arg_count + expr->tag_count);
    RowLabel *labels = ARENA_ARRAY(arena, RowLabel, expr->tag_count);
    const Row row = {.is_open = expr->is_open, .count = expr->tag_count, .labels = labels};
    type->row = Arena_copy(arena, &row, 1, sizeof row);
    type->arg_count = 0;
    for (uint32_t i = 0; i < expr->tag_count; i++) {
        labels[i] =
            (RowLabel){.name = expr->tags[i].name, .has_argument = expr->tags[i].argument != NULL};
        if (labels[i].has_argument)
            type->args[type->arg_count++] = as_written(arena, expr->tags[i].argument);
    }
    for (uint32_t i = 0; i < expr->arg_count; i++)
        type->args[type->arg_count++] = as_written(arena, expr->args[i]);
    return type;
}

void Expr_print(Text *out, const TypeExpr *expr, bool is_operand) {
    Arena arena = {0};
    print_as_source(
        (Line){out, as_written(&arena, expr), out->bytes.count + Limit_get(LIMIT_TYPE_TEXT)},
        is_operand);
    Arena_free(&arena);
}
