#include "type/store.h"

#include "base/limit.h"

#include <string.h>

static bool has_parts(const Type *type, const Type *head, const Type *const *args, uint32_t count) {
    return type->kind == head->kind && type->decl == head->decl && type->row == head->row &&
           type->name == head->name && type->arg_count == count &&
           (count == 0 || memcmp(type->args, args, count * sizeof *args) == 0);
}

static Type *add_type(Types *types, const Type *head, const Type *const *args, uint32_t count) {
    Type *type = Arena_zeroed(&types->arena, 1, sizeof(Type) + count * sizeof *args);
    *type = (Type){.kind = head->kind,
                   .id = (uint32_t)types->by_id.count,
                   .holds_top = head->kind == TYPE_TOP,
                   .holds_variable = head->kind == TYPE_VARIABLE,
                   .decl = head->decl,
                   .row = head->row,
                   .name = head->name,
                   .arg_count = count};
    for (uint32_t i = 0; i < count; i++) {
        type->args[i] = args[i];
        type->holds_top |= args[i]->holds_top;
        type->holds_variable |= args[i]->holds_variable;
        if (args[i]->depth >= type->depth)
            type->depth = args[i]->depth + 1;
    }
    VEC_PUSH(types->by_id, type);
    return type;
}

const Type *Store_intern(Types *types, const Type *head, const Type *const *args, uint32_t count) {
    uint64_t hash = Hash_mix(head->kind, (uintptr_t)head->decl);
    hash = Hash_mix(hash, (uintptr_t)head->row + (uintptr_t)head->name);
    for (uint32_t i = 0; i < count; i++)
        hash = Hash_mix(hash, args[i]->id);
    for (uint64_t id; (id = Table_get(&types->interned, hash)) != 0; hash++)
        if (has_parts(types->by_id.at[id], head, args, count))
            return types->by_id.at[id];
    if (types->by_id.count > Limit_get(LIMIT_TYPES) && head->kind > TYPE_UNIVERSAL) {
        Error *error = Store_raise(types);
        if (error != NULL)
            Limit_explain(LIMIT_TYPES, error);
        return types->constants[TYPE_UNKNOWN];
    }
    const Type *type = add_type(types, head, args, count);
    Table_put(&types->interned, hash, type->id);
    return type;
}

const char *Store_name(Types *types, const char *name) {
    const size_t length = strlen(name);
    char *kept = Dictionary_get(&types->names, name, length);
    if (kept == NULL) {
        kept = Arena_substring(&types->arena, name, length);
        Dictionary_put(&types->names, kept, length, kept);
    }
    return kept;
}

const Row *Store_row(Types *types, const RowLabel *labels, uint32_t count, bool is_open) {
    Text text = {0};
    Text_add(&text, is_open ? "[>" : "[");
    for (uint32_t i = 0; i < count; i++)
        Text_printf(&text, "%s `%s%s", i > 0 ? " |" : "", labels[i].name,
                    labels[i].has_argument ? " of _" : "");
    Text_add(&text, " ]");
    Row *row = Dictionary_get(&types->rows, Text_string(&text), text.bytes.count);
    if (row == NULL) {
        row = ARENA_NEW(&types->arena, Row);
        *row = (Row){is_open, count, Arena_copy(&types->arena, labels, count, sizeof *labels),
                     Store_name(types, Text_string(&text))};
        Dictionary_put(&types->rows, row->name, text.bytes.count, row);
    }
    Text_free(&text);
    return row;
}

Error *Store_raise(Types *types) {
    if (types->has_error)
        return NULL;
    types->has_error = true;
    types->error = (Error){0};
    return &types->error;
}

Types *Types_new(Decls *decls) {
    Types *types = NEW(Types);
    types->decls = decls;
    VEC_PUSH(types->by_id, NULL);
    for (TypeKind kind = TYPE_TOP; kind <= TYPE_UNIVERSAL; kind++)
        types->constants[kind] = Store_intern(types, &(Type){.kind = kind}, NULL, 0);
    return types;
}

void Types_free(Types *types) {
    if (types == NULL)
        return;
    Arena_free(&types->arena);
    VEC_FREE(types->by_id);
    VEC_FREE(types->redefinitions);
    Table_free(&types->interned);
    Table_free(&types->alias_states);
    Table_free(&types->expansions);
    Table_free(&types->inclusions);
    Table_free(&types->anti_unified);
    Table_free(&types->regularities);
    Dictionary_free(&types->names);
    Dictionary_free(&types->rows);
    Dictionary_free(&types->forms);
    Memory_free(types);
}

Decls *Types_decls(const Types *types) {
    return types->decls;
}

void **Types_annex(Types *types) {
    return &types->annex;
}

Arena *Types_arena(Types *types) {
    return &types->arena;
}

const Type *Types_by_id(const Types *types, uint32_t id) {
    return types->by_id.at[id];
}

void Types_redefine(Types *types, const Decl *decl, const Definition *definition) {
    while (types->redefinitions.count <= decl->id)
        VEC_PUSH(types->redefinitions, NULL);
    types->redefinitions.at[decl->id] = definition;
}

const Definition *Types_definition(const Types *types, const Decl *decl) {
    if (decl->id < types->redefinitions.count && types->redefinitions.at[decl->id] != NULL)
        return types->redefinitions.at[decl->id];
    return Decl_definition(decl);
}

bool Types_are_sound(const Types *types, Error *error) {
    if (types->has_error && error != NULL)
        *error = types->error;
    return !types->has_error;
}

bool Types_forgive(Types *types) {
    const bool had_error = types->has_error;
    types->has_error = false;
    return had_error;
}

const Type *Type_constant(Types *types, TypeKind kind) {
    return types->constants[kind];
}

const Type *Type_variable(Types *types, const char *name) {
    return Store_intern(types, &(Type){.kind = TYPE_VARIABLE, .name = Store_name(types, name)},
                        NULL, 0);
}

const Type *Type_symbol(Types *types, const char *name, const Type *const *args, uint32_t count) {
    return Store_intern(types, &(Type){.kind = TYPE_SYMBOL, .name = Store_name(types, name)}, args,
                        count);
}

const Type *Type_tuple(Types *types, const Type *const *args, uint32_t count) {
    return Store_intern(types, &(Type){.kind = TYPE_TUPLE}, args, count);
}

const Type *Type_with_args(Types *types, const Type *model, const Type *const *args) {
    return Store_intern(types, model, args, model->arg_count);
}

bool Type_same_head(const Type *a, const Type *b) {
    return a->kind == b->kind && a->decl == b->decl && a->row == b->row && a->name == b->name &&
           a->arg_count == b->arg_count;
}

bool Type_is_primitive(const Types *types, const Type *type, Primitive primitive) {
    return type->kind == TYPE_NAMED &&
           Definition_is_primitive(Types_definition(types, type->decl), primitive);
}

int32_t Type_tag_hash(const char *name, size_t length) {
    uint32_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = (uint32_t)(((uint64_t)hash * 223 + (uint8_t)name[i]) & INT32_MAX);
    return hash >> 30 != 0 ? (int32_t)hash + INT32_MIN : (int32_t)hash;
}
