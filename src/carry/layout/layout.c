/* Abbreviations are expanded, and the declarations come in the order in which `root` reaches them,
 * so the way in which the sources are arranged leaves no trace. */
#include "carry/layout/layout.h"

#include "base/work.h"
#include "carry/layout/names.h"
#include "type/flat.h"
#include "type/print.h"
#include "type/shape.h"
#include "view/naming.h"

#include <inttypes.h>

#define MARK "marshalscope layout"

enum {
    /* A larger type gets an abbreviation, lest one that doubles at each level be written out. */
    LARGEST_IN_PLACE = 150
};

/* A declaration of the file: one of the user's, or else an abbreviation of `type`. */
typedef struct Part {
    const char *name;
    const Decl *decl;
    const Type *type;
    uint32_t parameter_count;
    const Type *const *parameters;
} Part;

typedef struct LayoutFile {
    Types *types;
    Text body;
    Text preamble; /* the types with no definition: apart, a record may take them for floats */
    LayoutNames names;
    VEC(Part) parts;
    Table by_decl; /* 1 + the place in `parts` */
    Table by_type;
    Table opaque_numbers; /* of objects and packages, by name */
    Indices packages;
    const char *boxing; /* the name of `type 'a boxed = 'a`, once it is needed */
    bool has_universal; /* in the type that was last printed */
    DeclList *undefined;
} LayoutFile;

static const Type *variable(LayoutFile *file, uint32_t index) {
    const char *name = index < 20 ? Arena_printf(&file->names.arena, "%c", 'a' + (int)index)
                                  : Arena_printf(&file->names.arena, "a%" PRIu32, index);
    return Type_variable(file->types, name);
}

static const Type *const *variables(LayoutFile *file, uint32_t count) {
    const Type **all = ARENA_ARRAY(&file->names.arena, const Type *, count);
    for (uint32_t i = 0; i < count; i++)
        all[i] = variable(file, i);
    return all;
}

static const char *name_of(LayoutFile *file, const Decl *decl) {
    const char *shipped = LayoutNames_of_shipped(&file->names, decl);
    if (shipped != NULL)
        return shipped;
    if (Table_get(&file->by_decl, decl->id) == 0) {
        const char *name =
            LayoutNames_take(&file->names, decl->name != NULL ? decl->name : "cycle");
        VEC_PUSH(file->parts, (Part){name, decl, NULL, decl->arity, variables(file, decl->arity)});
        Table_put(&file->by_decl, decl->id, file->parts.count);
    }
    return file->parts.at[Table_get(&file->by_decl, decl->id) - 1].name;
}

static Part abbreviation_of(LayoutFile *file, const Type *type) {
    if (Table_get(&file->by_type, type->id) != 0)
        return file->parts.at[Table_get(&file->by_type, type->id) - 1];
    VEC(const Type *) pending = {0};
    VEC(const Type *) found = {0};
    Table seen = {0};
    VEC_PUSH(pending, type);
    while (pending.count > 0) {
        const Type *inner = VEC_POP(pending);
        if (Table_get(&seen, inner->id) != 0)
            continue;
        Table_put(&seen, inner->id, 1);
        if (inner->kind == TYPE_VARIABLE || inner->kind == TYPE_UNIVERSAL)
            VEC_PUSH(found, inner);
        VEC_APPEND(pending, inner->args, inner->arg_count);
    }
    VEC_PUSH(file->parts,
             (Part){LayoutNames_take(&file->names, "part"), NULL, type, (uint32_t)found.count,
                    Arena_copy(&file->names.arena, found.at, found.count, sizeof *found.at)});
    Table_put(&file->by_type, type->id, file->parts.count);
    VEC_FREE(pending);
    VEC_FREE(found);
    Table_free(&seen);
    return VEC_LAST(file->parts);
}

/* What is left of `room` once the type is in it; it recurses no deeper than that. */
static int room_after(const Type *type, int room) {
    room--;
    for (uint32_t i = 0; i < type->arg_count && room >= 0; i++)
        room = room_after(type->args[i], room);
    return room;
}

/* Only their outer shape is ever checked, but two of them must stay two types. */
static const char *opaque_name(LayoutFile *file, const Type *type) {
    const uint64_t key = (uintptr_t)type->name;
    if (Table_get(&file->opaque_numbers, key) == 0) {
        Table_put(&file->opaque_numbers, key, file->opaque_numbers.count + 1);
        if (type->kind == TYPE_PACKAGE)
            VEC_PUSH(file->packages, (uint32_t)file->opaque_numbers.count);
    }
    return Arena_printf(&file->names.arena,
                        type->kind == TYPE_PACKAGE ? "(module S%" PRIu64 ")"
                                                   : "< m%" PRIu64 " : unit >",
                        Table_get(&file->opaque_numbers, key));
}

/* The type under the file's own names. `is_whole`: it is not to be abbreviated itself. */
static const Type *renamed(LayoutFile *file, const Type *type, bool is_whole) {
    Arena *arena = &file->names.arena;
    file->has_universal |= type->kind == TYPE_UNIVERSAL;
    if (type->kind == TYPE_VARIABLE || type->kind == TYPE_UNIVERSAL)
        return Type_for_print(arena, TYPE_VARIABLE, type->name != NULL ? type->name : "u", 0);
    if (type->kind < TYPE_VARIABLE)
        return Type_for_print(arena, TYPE_NAMED, "Stdlib.Obj.t", 0);
    if (type->kind == TYPE_OBJECT || type->kind == TYPE_PACKAGE)
        return Type_for_print(arena, TYPE_NAMED, opaque_name(file, type), 0);
    const bool is_open_row = type->kind == TYPE_ROW && type->row->is_open;
    Part part = {.parameter_count = type->arg_count, .parameters = type->args};
    if (!is_whole && (is_open_row || room_after(type, LARGEST_IN_PLACE) < 0))
        part = abbreviation_of(file, type);
    else if (type->kind == TYPE_NAMED)
        part.name = name_of(file, type->decl);
    Type *copy = Type_for_print(arena, part.name != NULL ? TYPE_NAMED : type->kind, part.name,
                                part.parameter_count);
    copy->row = type->row;
    for (uint32_t i = 0; i < part.parameter_count; i++)
        copy->args[i] = renamed(file, part.parameters[i], false);
    return copy;
}

static void print_type(LayoutFile *file, const Type *type, bool is_operand) {
    Type_print_source(&file->body, renamed(file, type, false), is_operand);
}

static const Type *type_of(LayoutFile *file, const TypeExpr *expr, uint32_t variable_count) {
    return Type_of_expr(file->types, expr, variables(file, variable_count), variable_count);
}

/* The types of one `type ... and ...` hide their floats from each other's records, and so can keep
 * boxed a record that a signature kept so. */
typedef enum Floats {
    FLOATS_AS_THEY_ARE,
    FLOATS_FLAT,
    FLOATS_BOXED
} Floats;

static void print_field(LayoutFile *file, const Field *field, const Type *type, Floats floats) {
    Text *out = &file->body;
    Text_printf(out, "%s%s%s : ", field->is_mutable ? "mutable " : "", Naming_raw_prefix(field),
                field->name);
    file->has_universal = false;
    const Type *shown = renamed(
        file, floats == FLOATS_FLAT ? Type_shipped(file->types, "float", NULL) : type, false);
    Text_add(out, file->has_universal ? "'u. " : "");
    Type_print_source(out, shown, false);
    if (floats != FLOATS_BOXED)
        return;
    if (file->boxing == NULL)
        file->boxing = LayoutNames_take(&file->names, "boxed");
    Text_printf(out, " %s", file->boxing);
}

static void print_record(LayoutFile *file, const Decl *decl, const Definition *definition) {
    const bool is_flat =
        !definition->is_unboxed && Flat_is_record(file->types, decl) == AGREEMENT_YES;
    bool looks_flat = !is_flat && !definition->is_unboxed;
    for (uint32_t i = 0; i < definition->field_count && looks_flat; i++)
        looks_flat = Type_is_primitive(
            file->types, type_of(file, definition->fields[i].type, definition->variable_count),
            PRIMITIVE_FLOAT);
    Text_add(&file->body, " = {\n");
    for (uint32_t i = 0; i < definition->field_count; i++) {
        const Field *field = &definition->fields[i];
        Text_add(&file->body, "  ");
        print_field(file, field, type_of(file, field->type, definition->variable_count),
                    is_flat      ? FLOATS_FLAT
                    : looks_flat ? FLOATS_BOXED
                                 : FLOATS_AS_THEY_ARE);
        Text_add(&file->body, ";\n");
    }
    Text_add(&file->body, "}");
}

static void print_constructor(LayoutFile *file, const Constructor *constructor, uint32_t count) {
    Text *out = &file->body;
    const bool is_indexed = constructor->result != NULL;
    count = is_indexed ? constructor->variable_count : count;
    Text_printf(out, strcmp(constructor->name, "::") == 0 ? "\n  | (%s)" : "\n  | %s",
                constructor->name);
    Text_add(out, is_indexed ? " : " : constructor->field_count > 0 ? " of " : "");
    for (uint32_t i = 0; i < constructor->field_count; i++) {
        const Field *field = &constructor->fields[i];
        if (constructor->is_record) {
            Text_add(out, i == 0 ? "{ " : "; ");
            print_field(file, field, type_of(file, field->type, count), FLOATS_AS_THEY_ARE);
        } else {
            Text_add(out, i == 0 ? "" : " * ");
            print_type(file, type_of(file, field->type, count), true);
        }
    }
    Text_add(out, constructor->is_record ? " }" : "");
    if (!is_indexed)
        return;
    Text_add(out, constructor->field_count > 0 ? " -> " : "");
    Type_print_source(out, renamed(file, type_of(file, constructor->result, count), true), false);
}

static void print_abbreviated(LayoutFile *file, const Type *type) {
    Text_add(&file->body, type->kind == TYPE_ROW && type->row->is_open ? " = private " : " = ");
    Type_print_source(&file->body, renamed(file, type, true), false);
}

static void print_definition(LayoutFile *file, const Decl *decl) {
    Text *out = &file->body;
    const Definition *definition = Types_definition(file->types, decl);
    const uint32_t count =
        definition->variable_count > decl->arity ? definition->variable_count : decl->arity;
    if (definition->kind == DECL_ALIAS)
        print_abbreviated(file, Type_unfold(file->types, Type_named(file->types, decl,
                                                                    variables(file, decl->arity))));
    else if (definition->kind == DECL_RECORD)
        print_record(file, decl, definition);
    else if (definition->kind == DECL_VARIANT)
        Text_add(out, definition->constructor_count == 0 ? " = |" : " =");
    else if (definition->kind == DECL_EXTENSIBLE)
        Text_add(out, " = ..");
    for (uint32_t i = 0; i < definition->constructor_count; i++)
        print_constructor(file, &definition->constructors[i], count);
    for (uint32_t i = 0; i < definition->constraint_count && definition->kind != DECL_ALIAS; i++) {
        Text_add(out, "\n  constraint ");
        print_type(file, type_of(file, definition->constraints[i].left, count), false);
        Text_add(out, " = ");
        print_type(file, type_of(file, definition->constraints[i].right, count), false);
    }
    Text_add(out, definition->is_unboxed                    ? "\n[@@unboxed]"
                  : definition->presentation == PRESENT_MAP ? "\n[@@marshalscope map]"
                  : definition->presentation == PRESENT_SET ? "\n[@@marshalscope set]"
                                                            : "");
}

static void print_part(LayoutFile *file, Part part) {
    Text *out = &file->body;
    Type *head = Type_for_print(&file->names.arena, TYPE_NAMED, part.name, part.parameter_count);
    for (uint32_t i = 0; i < part.parameter_count; i++)
        head->args[i] = renamed(file, part.parameters[i], true);
    const DeclKind kind =
        part.decl != NULL ? Types_definition(file->types, part.decl)->kind : DECL_ALIAS;
    if (kind == DECL_ABSTRACT || kind == DECL_MISSING) {
        VEC_PUSH(*file->undefined, part.decl);
        Text_add(&file->preamble, "type ");
        Type_print_source(&file->preamble, head, false);
        Text_add(&file->preamble, kind == DECL_MISSING ? " [@@marshalscope missing]\n\n" : "\n\n");
        return;
    }
    Text_add(out, "\nand ");
    Type_print_source(out, head, false);
    if (part.decl != NULL)
        print_definition(file, part.decl);
    else
        print_abbreviated(file, part.type);
    Text_add(out, "\n");
}

bool Layout_write(Text *out, Types *types, const Type *type, DeclList *undefined, Error *error) {
    if (type->holds_top)
        return Error_set(error, "a layout is of one type: put a type, or _, for each variable");
    LayoutFile file = {.types = types, .names.decls = Types_decls(types), .undefined = undefined};
    Text_add(&file.body, "type root = ");
    print_type(&file, type, false);
    Text_add(&file.body, "\n");
    size_t done = 0;
    while (done < file.parts.count && Work_continues("reading", done, 0))
        print_part(&file, file.parts.at[done++]);
    if (file.boxing != NULL)
        Text_printf(&file.body, "\nand 'a %s = 'a\n", file.boxing);
    Text_add(out, "(* Written by " MARK ": all that a stored value of type root can hold. *)\n\n"
                  "[@@@warning \"-a\"]\n\n");
    for (size_t i = 0; i < file.packages.count; i++)
        Text_printf(out, "module type S%" PRIu32 " = sig end\n\n", file.packages.at[i]);
    Text_add(out, Text_string(&file.preamble));
    Text_add_bytes(out, file.body.bytes.at, file.body.bytes.count);
    const bool is_whole = done == file.parts.count || Error_interrupted(error);
    Text_free(&file.body);
    Text_free(&file.preamble);
    VEC_FREE(file.parts);
    VEC_FREE(file.packages);
    Table_free(&file.by_decl);
    Table_free(&file.by_type);
    Table_free(&file.opaque_numbers);
    LayoutNames_free(&file.names);
    return is_whole && Types_are_sound(types, error);
}

uint64_t Layout_digest(const Text *file) {
    uint64_t digest = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < file->bytes.count; i++)
        digest = (digest ^ (uint8_t)file->bytes.at[i]) * UINT64_C(0x100000001B3);
    return digest;
}

bool Layout_is_open(Decls *decls) {
    const Decl *root = Decls_find_type(decls, "root");
    return root != NULL && root->place.source != NULL &&
           strstr(root->place.source->text, MARK) != NULL;
}
