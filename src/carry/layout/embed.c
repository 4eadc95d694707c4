#include "carry/layout/embed.h"

#include "syntax/name.h"

#include <ctype.h>

/* The first part of a type that passes a test, or NULL. The parser has bounded its depth. */
static const TypeExpr *find_part(const TypeExpr *expr, bool (*passes)(const TypeExpr *)) {
    const TypeExpr *found = expr != NULL && passes(expr) ? expr : NULL;
    for (uint32_t i = 0; expr != NULL && found == NULL && i < expr->arg_count + expr->tag_count;
         i++)
        found = find_part(
            i < expr->arg_count ? expr->args[i] : expr->tags[i - expr->arg_count].argument, passes);
    return found;
}

/* OCaml would take any type for these, whatever was checked. */
static bool is_left_open(const TypeExpr *expr) {
    return expr->kind == EXPR_ANY || expr->kind == EXPR_VARIABLE ||
           (expr->kind == EXPR_ROW && expr->is_open);
}

static bool is_bare_name(const TypeExpr *expr) {
    if (expr->kind != EXPR_NAMED || !Decl_is_users(expr->decl) || expr->place.source == NULL)
        return false;
    uint32_t begin = expr->place.end;
    const char *text = expr->place.source->text;
    while (begin > 0 &&
           (isalnum((uint8_t)text[begin - 1]) || strchr("_'", text[begin - 1]) != NULL))
        begin--;
    return begin == 0 || text[begin - 1] != '.';
}

bool Embed_write(Text *out, Decls *decls, const char *type, const NameList *opened,
                 const Text *layout, Error *error) {
    const TypeExpr *expr = Decls_parse_type(decls, type, error);
    if (expr == NULL)
        return false;
    const TypeExpr *open = find_part(expr, is_left_open);
    if (open != NULL)
        return Place_error(open->place, error,
                           "a program could read any type here: name one, or Obj.t");
    Text_add(out, "(* Written by marshalscope embed. It must be written again whenever the type "
                  "changes. *)\n\n"
                  "[@@@warning \"-a\"]\n\n");
    Arena arena = {0};
    Names names = {.arena = &arena};
    for (size_t i = 0; i < opened->count && find_part(expr, is_bare_name) != NULL; i++)
        Text_printf(out, "open %s\n\n", Name_of_file(&names, opened->at[i])->text);
    Names_free(&names);
    Arena_free(&arena);
    Text_printf(out,
                "let ty : (%s) Marshalscope.ty =\n  Marshalscope.unsafe_of_layout\n    {layout|",
                type);
    Text_append(out, layout);
    Text_add(out, "|layout}\n");
    return true;
}
