/* Declarations, and the types that are prepared from them. */
#include "api/result.h"
#include "base/limit.h"

const char *marshalscope_version(void) {
    return PACKAGE_VERSION;
}

bool marshalscope_set_limit(const char *setting) {
    Error unused;
    return setting != NULL && Limit_set(setting, &unused);
}

static void leave(marshalscope_types *types) {
    if (types->scratch.has_unwound)
        Scratch_leave(&types->scratch);
    else
        Scratch_close(&types->scratch);
}

bool Api_guard(marshalscope_types *types, void (*work)(void *context), void *context) {
    if (types == NULL || types->scratch.has_unwound)
        return false;
    Scratch_open(&types->scratch);
    const bool is_done = Memory_guard(work, context);
    leave(types);
    return is_done;
}

void Api_free(marshalscope_types *types, void (*work)(void *context), void *context) {
    Scratch_open(&types->scratch);
    work(context);
    leave(types);
    marshalscope_types_free(types);
}

void Api_clean_error(marshalscope_types *types) {
    Text safe = {0};
    Text_add(&safe, types->error.message);
    Error_set(&types->error, "%s", Text_string(&safe));
    Text_free(&safe);
}

void Api_release(PreparedType *prepared) {
    if (prepared == NULL || --prepared->holders > 0)
        return;
    Types_free(prepared->types);
    Arena_free(&prepared->arena);
    Memory_free(prepared);
}

static void forget_prepared(marshalscope_types *types) {
    for (size_t i = 0; i < types->prepared_list.count; i++)
        Api_release(types->prepared_list.at[i]);
    VEC_FREE(types->prepared_list);
    Dictionary_free(&types->prepared);
}

/* `expr` is NULL if `error` says why. */
static PreparedType *prepare(marshalscope_types *types, const char *text, const TypeExpr *expr,
                             Error *error) {
    PreparedType *prepared = NEW(PreparedType);
    *prepared = (PreparedType){.holders = 1, .expr = expr, .types = Types_new(types->decls)};
    prepared->text = Arena_printf(&prepared->arena, "%s", text);
    prepared->type = expr != NULL ? Type_resolve(prepared->types, expr, NULL, 0, error) : NULL;
    if (prepared->type == NULL)
        prepared->problem = Arena_printf(&prepared->arena, "%s", error->message);
    return prepared;
}

void Api_renew(marshalscope_types *types, PreparedType **prepared) {
    PreparedType *old = *prepared;
    Error error;
    if (old->expr == NULL || Types_are_sound(old->types, NULL))
        return;
    *prepared = prepare(types, old->text, old->expr, &error);
    Api_release(old);
}

PreparedType *Api_prepared(marshalscope_types *types, const char *text) {
    PreparedType *prepared = Dictionary_get(&types->prepared, text, strlen(text));
    if (prepared != NULL && Types_are_sound(prepared->types, NULL))
        return prepared;
    if (prepared != NULL)
        forget_prepared(types);
    Error error;
    prepared = prepare(types, text, Decls_parse_type(types->decls, text, &error), &error);
    VEC_PUSH(types->prepared_list, prepared);
    Dictionary_put(&types->prepared, prepared->text, strlen(text), prepared);
    return prepared;
}

static void make_decls(void *types) {
    ((marshalscope_types *)types)->decls = Decls_new();
}

marshalscope_types *marshalscope_types_new(void) {
    marshalscope_types *types = calloc(1, sizeof *types);
    if (types == NULL)
        return NULL;
    types->holders = 1;
    if (Api_guard(types, make_decls, types))
        return types;
    marshalscope_types_free(types);
    return NULL;
}

void marshalscope_types_free(marshalscope_types *types) {
    if (types == NULL || --types->holders > 0)
        return;
    Scratch_open(&types->scratch);
    forget_prepared(types);
    Decls_free(types->decls);
    Scratch_close(&types->scratch);
    free(types);
}

typedef struct Addition {
    marshalscope_types *types;
    bool (*add)(Decls *decls, const char *text, Error *error);
    const char *text;
    bool is_done;
} Addition;

static void add(void *context) {
    Addition *addition = context;
    marshalscope_types *types = addition->types;
    forget_prepared(types);
    addition->is_done = addition->add(types->decls, addition->text, &types->error);
    if (!addition->is_done)
        Api_clean_error(types);
}

static const char *extend(Addition addition) {
    if (addition.text == NULL)
        return NULL_ARGUMENT;
    if (!Api_guard(addition.types, add, &addition))
        return NO_MEMORY;
    addition.types->has_declarations |= addition.is_done && addition.text[0] != '\0';
    return addition.is_done ? NULL : addition.types->error.message;
}

static bool open_text(Decls *decls, const char *text, Error *error) {
    return Decls_open_text(decls, "<text>", text, error);
}

const char *marshalscope_types_open(marshalscope_types *types, const char *ml_or_mli_path) {
    return extend((Addition){types, Decls_open_file, ml_or_mli_path, false});
}

const char *marshalscope_types_include(marshalscope_types *types, const char *folder) {
    return extend((Addition){types, Decls_add_folder, folder, false});
}

const char *marshalscope_types_declare(marshalscope_types *types, const char *source_text) {
    return extend((Addition){types, open_text, source_text, false});
}

static bool use_tools(Decls *decls, const char *unused, Error *error) {
    (void)unused;
    (void)error;
    Decls_use_tools(decls);
    return true;
}

const char *marshalscope_types_use_tools(marshalscope_types *types) {
    return extend((Addition){types, use_tools, "", false});
}

const char *marshalscope_types_set_release(marshalscope_types *types, const char *release) {
    Release number = RELEASE_UNNAMED;
    if (types == NULL || release == NULL)
        return types == NULL ? NO_MEMORY : NULL_ARGUMENT;
    if (types->has_declarations)
        return "the release must be set before anything is declared";
    if (!Release_parse(release, &number, &types->error))
        return "a release is written as 4.14 or 5.3.0";
    Decls_set_release(types->decls, number);
    return NULL;
}

typedef struct Preparation {
    marshalscope_type *type;
    const char *text;
} Preparation;

static void prepare_type(void *context) {
    const Preparation *preparation = context;
    marshalscope_types *types = preparation->type->owner;
    PreparedType *prepared = Api_prepared(types, preparation->text);
    if (prepared->type == NULL) {
        Error_set(&types->error, "%s", prepared->problem);
        Api_clean_error(types);
        return;
    }
    prepared->holders++;
    preparation->type->prepared = prepared;
}

marshalscope_type *marshalscope_type_new(marshalscope_types *types, const char *text,
                                         const char **problem) {
    marshalscope_type *type = types != NULL && text != NULL ? calloc(1, sizeof *type) : NULL;
    const char *cause = text == NULL ? NULL_ARGUMENT : NO_MEMORY;
    if (type != NULL) {
        type->owner = types;
        if (Api_guard(types, prepare_type, &(Preparation){type, text}))
            cause = type->prepared == NULL ? types->error.message : NULL;
    }
    if (problem != NULL)
        *problem = cause;
    if (cause == NULL) {
        types->holders++;
        return type;
    }
    free(type);
    return NULL;
}

static void release_prepared(void *prepared) {
    Api_release(prepared);
}

void marshalscope_type_free(marshalscope_type *type) {
    if (type != NULL)
        Api_free(type->owner, release_prepared, type->prepared);
    free(type);
}
