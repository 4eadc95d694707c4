#include "teach/encode/declared.h"

#include "base/suggest.h"
#include "diagnose/guess/expr.h"
#include "wire/value.h"

#include <string.h>

/* The runtime numbers these from -1 down. */
static const char *const predefined_exceptions[] = {
    "Out_of_memory",  "Sys_error",        "Failure",        "Invalid_argument",
    "End_of_file",    "Division_by_zero", "Not_found",      "Match_failure",
    "Stack_overflow", "Sys_blocked_io",   "Assert_failure", "Undefined_recursive_module"};

static const char *unqualified(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot != NULL ? dot + 1 : name;
}

void Declared_prepend(Phrase *phrase, Syntax *node, Syntax *field) {
    Syntax **args = ARENA_ARRAY(&phrase->arena, Syntax *, node->arg_count + 1);
    args[0] = field;
    for (size_t i = 0; i < node->arg_count; i++)
        args[i + 1] = node->args[i];
    node->args = args;
    node->arg_count++;
}

/* Suggests among the constructors, or else the fields, of the user's types. */
static bool suggest_declared(Phrase *phrase, const char *name, bool is_constructor) {
    static const char *const familiar[] = {"None", "Some", "Ok", "Error", "Block"};
    Suggestion suggestion = {.typed = unqualified(name)};
    DeclList decls = {0};
    Decls_list_types(Types_decls(phrase->types), false, &decls);
    for (size_t i = 0; i < decls.count; i++) {
        const Definition *definition = Decl_definition(decls.at[i]);
        for (uint32_t j = 0; is_constructor && j < definition->constructor_count; j++)
            Suggestion_consider(&suggestion, definition->constructors[j].name);
        for (uint32_t j = 0; !is_constructor && j < definition->field_count; j++)
            Suggestion_consider(&suggestion, definition->fields[j].name);
    }
    for (size_t i = 0; is_constructor && i < COUNT_OF(familiar); i++)
        Suggestion_consider(&suggestion, familiar[i]);
    VEC_FREE(decls);
    Error_set(phrase->error, "no type has a %s %s", is_constructor ? "constructor" : "field", name);
    if (suggestion.best == NULL)
        Error_append(phrase->error, "; declare one first, or write Block(tag, field, ...)");
    return Suggestion_append(&suggestion, phrase->error);
}

static size_t field_count(const Form *form) {
    return form->size - form->hidden;
}

/* field_count(form) if it has no such field. */
static size_t field_index(const Form *form, const char *label) {
    size_t index = 0;
    while (index < field_count(form) && strcmp(form->fields[index].name, unqualified(label)) != 0)
        index++;
    return index;
}

static bool refuse_field(Phrase *phrase, const Syntax *given, const Form *form) {
    Suggestion suggestion = {.typed = unqualified(given->label)};
    for (size_t i = 0; i < field_count(form); i++)
        Suggestion_consider(&suggestion, form->fields[i].name);
    Error_set(phrase->error, "%s has no field %s",
              form->name != NULL ? form->name : form->type->decl->name, given->label);
    Suggestion_append(&suggestion, phrase->error);
    return Phrase_fail_at(phrase, given->label_place);
}

/* Gives `node` the fields of `record`, in the order of their declaration. */
static bool take_fields(Phrase *phrase, Syntax *node, const Syntax *record, const Form *form) {
    const size_t count = field_count(form);
    Syntax **fields = ARENA_ARRAY(&phrase->arena, Syntax *, count);
    for (size_t i = 0; i < record->arg_count; i++) {
        Syntax *given = record->args[i];
        const size_t index = field_index(form, given->label);
        if (index == count)
            return refuse_field(phrase, given, form);
        if (fields[index] != NULL)
            return Place_error(given->label_place, phrase->error, "the field %s is given twice",
                               given->label);
        fields[index] = given;
    }
    for (size_t i = 0; i < count; i++)
        if (fields[i] == NULL)
            return Place_error(record->place, phrase->error, "the field %s is missing",
                               form->fields[i].name);
    node->args = fields;
    node->arg_count = count;
    return true;
}

static const Form *record_form(Phrase *phrase, const Type *type) {
    const Shape *shape = Shape_of(phrase->types, type);
    const bool is_record = shape->definition != NULL && shape->definition->kind == DECL_RECORD;
    return is_record && shape->block_count > 0 ? &shape->blocks[0] : NULL;
}

static bool has_these_fields(const Form *form, const Syntax *record) {
    bool has_them = form != NULL && field_count(form) == record->arg_count;
    for (size_t i = 0; has_them && i < record->arg_count; i++)
        has_them = field_index(form, record->args[i]->label) < field_count(form);
    return has_them;
}

/* As OCaml does: the latest type with just these fields, or else with the first that is known. */
static const Form *find_record(Phrase *phrase, const Syntax *record) {
    DeclList owners = {0};
    for (size_t i = 0; i < record->arg_count && owners.count == 0; i++)
        if (strchr(record->args[i]->label, '.') != NULL)
            Decls_find_field(Types_decls(phrase->types), record->args[i]->label, &owners);
    for (size_t i = 0; i < record->arg_count && owners.count == 0; i++)
        Decls_find_field(Types_decls(phrase->types), record->args[i]->label, &owners);
    const Form *found = NULL;
    for (size_t i = 0; i < owners.count && !has_these_fields(found, record); i++) {
        const Form *form = record_form(phrase, Decl_any_instance(phrase->types, owners.at[i]));
        if (found == NULL || has_these_fields(form, record))
            found = form;
    }
    VEC_FREE(owners);
    return found;
}

bool Declared_record(Phrase *phrase, Syntax *node, const Type *expected, const Form **form) {
    *form = expected != NULL ? record_form(phrase, expected) : NULL;
    if (!has_these_fields(*form, node)) {
        const Form *named = find_record(phrase, node);
        *form = *form == NULL || has_these_fields(named, node) ? named : *form;
    }
    if (*form == NULL) {
        suggest_declared(phrase, node->args[0]->label, false);
        return Phrase_fail_at(phrase, node->args[0]->label_place);
    }
    if (!take_fields(phrase, node, node, *form))
        return false;
    const ShapeKind kind = Shape_of(phrase->types, (*form)->type)->kind;
    node->flatness = kind == SHAPE_FLAT         ? FLAT_ALWAYS
                     : kind == SHAPE_MAYBE_FLAT ? FLAT_IF_FLOATS
                                                : FLAT_NEVER;
    node->same = Form_is_wrapper(*form) ? node->args[0] : NULL;
    return true;
}

static const Form *constructor_form(Phrase *phrase, const Type *type, const char *name) {
    const Shape *shape = Shape_of(phrase->types, type);
    if (shape->kind == SHAPE_DATA || shape->kind == SHAPE_UNBOXED)
        return Shape_find(shape, unqualified(name));
    const Constructor *constructor =
        shape->kind == SHAPE_EXTENSIBLE
            ? Decls_find_extension(Types_decls(phrase->types), type->decl, name, strlen(name))
            : NULL;
    return constructor != NULL
               ? Shape_extension(phrase->types, type, constructor, constructor->field_count + 1)
               : NULL;
}

static const Form *find_constructor(Phrase *phrase, const char *name, const Type *expected) {
    const Form *form = expected != NULL ? constructor_form(phrase, expected, name) : NULL;
    DeclList owners = {0};
    if (form == NULL)
        Decls_find_constructor(Types_decls(phrase->types), name, &owners);
    if (owners.count > 0)
        form = constructor_form(phrase, Decl_any_instance(phrase->types, owners.at[0]), name);
    VEC_FREE(owners);
    return form;
}

/* The block that identifies an exception. Every use of its constructor shares it. */
static Syntax *extension_slot(Phrase *phrase, const Syntax *node, const Constructor *constructor) {
    const uint64_t known = Table_get(&phrase->slots, (uintptr_t)constructor);
    if (known != 0)
        return phrase->nodes.at[known - 1];
    const bool is_shipped =
        constructor->place.source == NULL || constructor->place.source->is_shipped;
    const char *name = is_shipped && strcmp(node->name, "Exit") == 0 ? "Stdlib.Exit" : node->name;
    int64_t id = (int64_t)phrase->slots.count;
    for (size_t i = 0; is_shipped && i < COUNT_OF(predefined_exceptions); i++) {
        if (strcmp(constructor->name, predefined_exceptions[i]) == 0) {
            name = constructor->name;
            id = -1 - (int64_t)i;
        }
    }
    Syntax *fields[] = {Phrase_string(phrase, node->place, name, strlen(name)),
                        Phrase_integer(phrase, node->place, id)};
    Syntax *slot = Phrase_node(phrase, TERM_BLOCK, node->place, fields, COUNT_OF(fields));
    slot->cell.tag = TAG_OBJECT;
    Table_put(&phrase->slots, (uintptr_t)constructor, phrase->nodes.count);
    return slot;
}

/* What follows a constructor, a tuple counting as its components. */
static Syntax *const *spread(const Syntax *node, size_t *count) {
    const bool is_tuple = node->arg_count == 1 && node->args[0]->kind == TERM_TUPLE;
    *count = is_tuple ? node->args[0]->arg_count : node->arg_count;
    return is_tuple ? node->args[0]->args : node->args;
}

static bool take_arguments(Phrase *phrase, Syntax *node, const Form *form) {
    const Constructor *constructor = form->constructor;
    if (constructor->is_record)
        return node->arg_count == 1 && node->args[0]->kind == TERM_RECORD
                   ? take_fields(phrase, node, node->args[0], form)
                   : Place_error(node->place, phrase->error, "%s takes a record: %s { %s = ... }",
                                 node->name, node->name, constructor->fields[0].name);
    size_t count = node->arg_count;
    Syntax *const *args = constructor->field_count > 1 ? spread(node, &count) : node->args;
    if (count != constructor->field_count)
        return Place_error(node->place, phrase->error, "%s takes %u argument%s, and is given %zu",
                           node->name, constructor->field_count,
                           constructor->field_count == 1 ? "" : "s", count);
    node->args = Arena_copy(&phrase->arena, args, count, sizeof *args);
    node->arg_count = count;
    return true;
}

/* A declared constructor called Block wins over the raw one wherever it could be meant. */
static bool is_raw_block(const Syntax *node, const Form *declared) {
    size_t count = 0;
    Syntax *const *args = spread(node, &count);
    return strcmp(node->name, "Block") == 0 &&
           (declared == NULL || (count > 0 && args[0]->cell.kind == CELL_INT &&
                                 count != declared->constructor->field_count));
}

static bool lay_out_raw_block(Phrase *phrase, Syntax *node) {
    size_t count = 0;
    Syntax *const *args = spread(node, &count);
    if (count == 0 || args[0]->cell.kind != CELL_INT)
        return Place_error(node->place, phrase->error, "write Block(tag, field, ...)");
    const int64_t tag = args[0]->cell.integer;
    if (tag < 0 || tag == TAG_INFIX || (tag > TAG_FORWARD && tag != TAG_FLOATS))
        return Place_error(args[0]->place, phrase->error,
                           "a tag is from 0 to 248, 250, or 254 for flat floats");
    node->kind = TERM_BLOCK;
    node->cell.tag = (uint8_t)tag;
    node->flatness = tag == TAG_FLOATS ? FLAT_ALWAYS : FLAT_NEVER;
    node->args = Arena_copy(&phrase->arena, args + 1, count - 1, sizeof *args);
    node->arg_count = count - 1;
    return true;
}

bool Declared_constructor(Phrase *phrase, Syntax *node, const Type *expected, const Form **form) {
    const Form *found = find_constructor(phrase, node->name, expected);
    *form = NULL;
    if (is_raw_block(node, found))
        return lay_out_raw_block(phrase, node);
    if (found == NULL) {
        suggest_declared(phrase, node->name, true);
        return Phrase_fail_at(phrase, node->place);
    }
    if (!take_arguments(phrase, node, found))
        return false;
    if (found->kind == FORM_CONSTANT)
        node->cell = (Cell){.kind = CELL_INT, .integer = found->number};
    else if (found->kind == FORM_UNBOXED)
        node->same = node->args[0];
    else if (found->kind == FORM_CONSTANT_EXTENSION)
        node->same = extension_slot(phrase, node, found->constructor);
    else if (found->kind == FORM_EXTENSION)
        Declared_prepend(phrase, node, extension_slot(phrase, node, found->constructor));
    else
        node->cell.tag = (uint8_t)found->number;
    *form = found;
    return true;
}
