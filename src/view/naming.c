#include "view/naming.h"

#include <string.h>

enum {
    LONGEST_NAME = 512
};

static Identifier name_of(const char *string) {
    if (string == NULL)
        return (Identifier){"", 0};
    string += string[0] == '`';
    return (Identifier){string, strlen(string)};
}

static bool is_constructor_path(Identifier name) {
    bool starts_word = true;
    for (size_t i = 0; i < name.length; i++) {
        const char c = name.bytes[i];
        const bool is_capital = c >= 'A' && c <= 'Z';
        const bool continues =
            (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '_' || c == '\'' || c == '.';
        if (!is_capital && (starts_word || !continues))
            return false;
        starts_word = c == '.';
    }
    return !starts_word;
}

static Identifier extension_name(const View *view, const Node *node) {
    Item slot = node->item;
    if (node->form->kind == FORM_EXTENSION)
        slot = Value_field(view->value, &node->item, 0);
    if (slot.kind == ITEM_BLOCK && slot.size > 0) {
        const Item string = Value_field(view->value, &slot, 0);
        const Identifier name = {(const char *)Value_payload(view->value, &string), string.size};
        if (string.kind == ITEM_STRING && name.length <= LONGEST_NAME && is_constructor_path(name))
            return name;
    }
    return name_of(node->form->constructor != NULL ? node->form->constructor->name : NULL);
}

Identifier Naming_constructor(const View *view, const Node *node) {
    const Form *form = node->form;
    if (form == NULL || form->kind == FORM_LAYOUT || form->kind == FORM_TREPR)
        return name_of(NULL);
    if (form->kind == FORM_EXTENSION || form->kind == FORM_CONSTANT_EXTENSION)
        return extension_name(view, node);
    return name_of(form->name);
}

Identifier Naming_module(const Type *type) {
    const char *name = type->kind == TYPE_NAMED ? type->decl->name : NULL;
    const char *dot = name != NULL ? strrchr(name, '.') : NULL;
    return dot == NULL ? name_of(NULL) : (Identifier){name, (size_t)(dot + 1 - name)};
}

typedef void (*Lookup)(Decls *decls, const char *name, DeclList *owners);

/* Where a name leads, from the worst to the best. */
typedef enum Lead {
    LEADS_NOWHERE,
    LEADS_ELSEWHERE,
    LEADS_HERE
} Lead;

static Lead follow(const View *view, Lookup find, Identifier module, Identifier name,
                   const Decl *decl) {
    Text path = {0};
    Text_add_bytes(&path, module.bytes, module.length);
    Text_add_bytes(&path, name.bytes, name.length);
    DeclList owners = {0};
    find(Types_decls(view->types), Text_string(&path), &owners);
    const Lead lead = owners.count == 0      ? LEADS_NOWHERE
                      : owners.at[0] == decl ? LEADS_HERE
                                             : LEADS_ELSEWHERE;
    VEC_FREE(owners);
    Text_free(&path);
    return lead;
}

/* OCaml picks the last record that has all the fields, so one field that leads here is enough. */
static Lead follow_names(const View *view, const Node *node, Identifier module, Identifier name) {
    const Decl *decl = node->type->decl;
    if (name.length > 0)
        return follow(view, Decls_find_constructor, module, name, decl);
    Lead best = LEADS_NOWHERE;
    for (uint32_t i = 0; node->form->fields != NULL && i < node->form->size && best != LEADS_HERE;
         i++) {
        const Lead lead =
            follow(view, Decls_find_field, module, name_of(node->form->fields[i].name), decl);
        best = lead > best ? lead : best;
    }
    return best;
}

/* A name that a signature hides leads nowhere, and no annotation would help it. */
Reach Naming_reach(const View *view, const Node *node, Identifier name) {
    const bool is_punctuation = name.length > 0 && strchr("[(:", name.bytes[0]) != NULL;
    if (node->type->kind != TYPE_NAMED || is_punctuation)
        return REACH_BARE;
    const Lead bare = follow_names(view, node, name_of(NULL), name);
    const Identifier module = Naming_module(node->type);
    if (bare == LEADS_HERE || module.length == 0)
        return bare == LEADS_ELSEWHERE ? REACH_BY_TYPE : REACH_BARE;
    return follow_names(view, node, module, name) == LEADS_ELSEWHERE ? REACH_BY_TYPE
                                                                     : REACH_QUALIFIED;
}

const char *Naming_raw_prefix(const Field *field) {
    const Place place = field->place;
    const size_t length = strlen(field->name);
    for (size_t at = place.begin < 2 ? 0 : place.begin - 2;
         place.source != NULL && at + 2 + length <= place.end; at++) {
        const char *text = place.source->text + at;
        if (text[0] == '\\' && text[1] == '#' && strncmp(text + 2, field->name, length) == 0)
            return "\\#";
    }
    return "";
}
