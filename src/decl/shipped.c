/* The shipped modules, and the attributes with which they say what OCaml's syntax cannot. */
#include "decl/shipped.h"

#include "decl/resolver.h"

#include <string.h>

static const char *const primitives[] = {
    [PRIMITIVE_INT] = "int",
    [PRIMITIVE_CHAR] = "char",
    [PRIMITIVE_UCHAR] = "uchar",
    [PRIMITIVE_STRING] = "string",
    [PRIMITIVE_BYTES] = "bytes",
    [PRIMITIVE_FLOAT] = "float",
    [PRIMITIVE_INT32] = "int32",
    [PRIMITIVE_INT64] = "int64",
    [PRIMITIVE_NATIVEINT] = "nativeint",
    [PRIMITIVE_ARRAY] = "array",
    [PRIMITIVE_FLOATARRAY] = "floatarray",
    [PRIMITIVE_LAZY] = "lazy",
    [PRIMITIVE_BIG_INTEGER] = "big_integer",
    [PRIMITIVE_NAT] = "nat",
    [PRIMITIVE_BIGARRAY] = "bigarray",
    [PRIMITIVE_BIGARRAY_KIND] = "kind",
    [PRIMITIVE_BIGARRAY_LAYOUT] = "layout",
    [PRIMITIVE_EXTENSION_CONSTRUCTOR] = "extension_constructor",
    [PRIMITIVE_TREPR] = "trepr",
    [PRIMITIVE_OBJ] = "obj",
};

static const char *const presentations[] = {
    [PRESENT_PLAIN] = "plain", [PRESENT_LIST] = "list",         [PRESENT_MAP] = "map",
    [PRESENT_SET] = "set",     [PRESENT_TABLE] = "table",       [PRESENT_QUEUE] = "queue",
    [PRESENT_STACK] = "stack", [PRESENT_RATIONAL] = "rational",
};

static Unit *new_unit(Decls *decls, const ShippedFile *file) {
    Source *source = ARENA_NEW(&decls->arena, Source);
    *source = (Source){Arena_printf(&decls->arena, "types/%s.ml", file->name),
                       (const char *)file->text, file->length, .is_shipped = true};
    Unit *unit = ARENA_NEW(&decls->arena, Unit);
    unit->name = Name_of_file(&decls->names, file->name);
    unit->paths[SIDE_IMPLEMENTATION] = source->path;
    Unit_set_text(decls, unit, SIDE_IMPLEMENTATION, source);
    Index_put(&decls->shipped, unit->name, unit);
    return unit;
}

static Unit *shipped_unit(Decls *decls, const Name *name) {
    Unit *unit = Index_get(&decls->shipped, name);
    for (const ShippedFile *file = Shipped_files; unit == NULL && file->name != NULL; file++)
        if ((file->name[0] & ~0x20) == name->text[0] && strcmp(file->name + 1, name->text + 1) == 0)
            unit = new_unit(decls, file);
    return unit;
}

/* The types of these two are written without a qualifier. */
static const Bindings *pervasive_exports(Decls *decls, const char *name) {
    Unit *unit = shipped_unit(decls, Name_of(&decls->names, name));
    Module *module = Lazy_force(decls, Unit_module(decls, unit));
    module->context.name = "";
    return Module_exports(decls, module);
}

void Shipped_start(Decls *decls) {
    const Bindings *predefined = pervasive_exports(decls, "Predefined");
    decls->pervasives =
        Bindings_merge(&decls->arena, predefined, pervasive_exports(decls, "Stdlib"));
}

Lazy *Shipped_module(Decls *decls, const Name *name) {
    Unit *unit = strcmp(name->text, "Predefined") == 0 ? NULL : shipped_unit(decls, name);
    if (unit != NULL)
        return Unit_module(decls, unit);
    const Binding *member = Bindings_find(decls->pervasives, SPACE_MODULE, name);
    return member == NULL ? NULL : member->module;
}

void Shipped_list_modules(Decls *decls, NameList *names) {
    for (const ShippedFile *file = Shipped_files; file->name != NULL; file++)
        if (strcmp(file->name, "predefined") != 0)
            VEC_PUSH(*names, Name_of_file(&decls->names, file->name)->text);
}

static int position_of(const Mark *mark, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(words[i], mark->word->text) == 0)
            return (int)i;
    return 0;
}

/* range := '"' [release] [".." [release]] '"' */
static Releases releases_of(Decls *decls, const char *quoted) {
    char *first = Arena_substring(&decls->arena, quoted + 1, strlen(quoted) - 2);
    char *dots = strstr(first, "..");
    Releases releases = RELEASES_ALL;
    Error absent;
    if (dots != NULL)
        *dots = '\0';
    (void)Release_parse(first, &releases.first, &absent);
    (void)Release_parse(dots != NULL ? dots + 2 : first, &releases.last, &absent);
    return releases;
}

/* layouts := [invariant] { range }, with one range for each constructor */
static void mark_layouts(Decls *decls, const Mark *mark, Definition *definition) {
    static const char *const invariants[] = {[INVARIANT_NONE] = "",
                                             [INVARIANT_BUFFER] = "buffer",
                                             [INVARIANT_DYNARRAY] = "dynarray",
                                             [INVARIANT_FILLER] = "filler",
                                             [INVARIANT_RANDOM] = "random"};
    definition->invariant = (Invariant)position_of(mark, invariants, COUNT_OF(invariants));
    if (definition->invariant != INVARIANT_NONE)
        mark = mark->next;
    Constructor *layouts = Arena_copy(&decls->arena, definition->constructors,
                                      definition->constructor_count, sizeof(Constructor));
    for (uint32_t i = 0; i < definition->constructor_count && mark != NULL; i++, mark = mark->next)
        layouts[i].releases = releases_of(decls, mark->word->text);
    definition->kind = DECL_LAYOUTS;
    definition->constructors = layouts;
}

static bool is_tree(const Definition *definition, uint32_t size) {
    return definition->kind == DECL_VARIANT && definition->constructor_count == 2 &&
           definition->constructors[0].field_count == 0 &&
           definition->constructors[1].field_count == size;
}

/* The marks that `layout` writes, which any file may hold. None makes more values fit. */
static void mark_as_in_layout(const char *word, Definition *definition) {
    if (strcmp(word, "map") == 0 && is_tree(definition, 5))
        definition->presentation = PRESENT_MAP;
    if (strcmp(word, "set") == 0 && is_tree(definition, 4))
        definition->presentation = PRESENT_SET;
    if (strcmp(word, "missing") == 0 && definition->kind == DECL_ABSTRACT) {
        definition->kind = DECL_MISSING;
        definition->remedy = "its definition was not found when this layout was written";
    }
}

/* marks := "primitive" name [number] | "present" name | "layouts" layouts
 *        | "marshalscope" ( "map" | "set" | "missing" ) */
void Shipped_apply_marks(Decls *decls, const Mark *marks, Definition *definition) {
    if (marks == NULL || marks->next == NULL)
        return;
    const Mark *argument = marks->next;
    if (strcmp(marks->word->text, "marshalscope") == 0) {
        mark_as_in_layout(argument->word->text, definition);
    } else if (strcmp(marks->word->text, "layouts") == 0) {
        mark_layouts(decls, argument, definition);
    } else if (strcmp(marks->word->text, "present") == 0) {
        definition->presentation =
            (Presentation)position_of(argument, presentations, COUNT_OF(presentations));
    } else {
        *definition = (Definition){
            .kind = DECL_PRIMITIVE,
            .variable_count = definition->variable_count,
            .primitive = (Primitive)position_of(argument, primitives, COUNT_OF(primitives)),
            .detail = argument->next == NULL
                          ? -1
                          : (int32_t)strtol(argument->next->word->text, NULL, 10)};
    }
}
