/* An Obj.t that the user can see takes any value. One that a signature hides stands for some type
 * that we cannot know, so it must be unchecked. A declaration may be reached both ways; those that
 * lead to Obj.t therefore have a veiled copy, which is what an abstract type is defined by. */
#include "decl/typing.h"

/* Copies a definition into `arena`, with each declaration that it mentions replaced. */
typedef struct Rewriter {
    Arena *arena;
    const Decl *(*replace)(void *context, const Decl *decl);
    void *context;
} Rewriter;

static const TypeExpr *rewrite_type(const Rewriter *rewriter, const TypeExpr *type) {
    if (type == NULL)
        return NULL;
    TypeExpr *copy = Arena_copy(rewriter->arena, type, 1, sizeof *type);
    const TypeExpr **args = ARENA_ARRAY(rewriter->arena, const TypeExpr *, type->arg_count);
    RowTag *tags = ARENA_ARRAY(rewriter->arena, RowTag, type->tag_count);
    for (uint32_t i = 0; i < type->arg_count; i++)
        args[i] = type->kind == EXPR_ARROW ? type->args[i] : rewrite_type(rewriter, type->args[i]);
    for (uint32_t i = 0; i < type->tag_count; i++)
        tags[i] = (RowTag){type->tags[i].name, rewrite_type(rewriter, type->tags[i].argument)};
    copy->args = args;
    copy->tags = tags;
    if (type->kind == EXPR_NAMED)
        copy->decl = rewriter->replace(rewriter->context, type->decl);
    return copy;
}

static const Field *rewrite_fields(const Rewriter *rewriter, const Field *fields, uint32_t count) {
    Field *copies = ARENA_ARRAY(rewriter->arena, Field, count);
    for (uint32_t i = 0; i < count; i++) {
        copies[i] = fields[i];
        copies[i].type = rewrite_type(rewriter, fields[i].type);
    }
    return copies;
}

static Definition rewrite(const Rewriter *rewriter, const Definition *definition) {
    Definition copy = *definition;
    Constructor *constructors = ARENA_ARRAY(rewriter->arena, Constructor, copy.constructor_count);
    for (uint32_t i = 0; i < copy.constructor_count; i++) {
        Constructor *constructor = &constructors[i];
        *constructor = definition->constructors[i];
        constructor->fields =
            rewrite_fields(rewriter, constructor->fields, constructor->field_count);
        constructor->result = rewrite_type(rewriter, constructor->result);
    }
    copy.constructors = constructors;
    copy.fields = rewrite_fields(rewriter, copy.fields, copy.field_count);
    copy.alias = rewrite_type(rewriter, copy.alias);
    return copy;
}

/* A functor's parameter hides nothing from whoever gave the argument. */
static bool is_in_seal(const Decl *decl) {
    return decl->origin->is_in_signature && decl->origin->context.parameter_of == NULL;
}

static bool is_sealed(const Decl *decl) {
    const DeclSyntax *syntax = decl->origin->syntax;
    return is_in_seal(decl) && (syntax->problem != NULL || DeclSyntax_is_abstract(syntax));
}

/* What Stdlib keeps in an Obj.t is described, and its functors hold only what they are given. */
static bool is_plainly_shipped(const Decl *decl) {
    return decl->origin->syntax != NULL && decl->place.source->is_shipped &&
           decl->origin->context.scope->application == NULL;
}

static bool is_obj(const Decl *decl) {
    return is_plainly_shipped(decl) && Definition_is_primitive(Decl_resolve(decl), PRIMITIVE_OBJ);
}

typedef struct Mention {
    const Decl *by;
    const Decl *of;
} Mention;

typedef struct ObjSearch {
    ObjReach reach;
    DeclList queue;
    const Decl *current;
    VEC(Mention) mentions;
} ObjSearch;

static const Decl *note_mention(void *context, const Decl *decl) {
    ObjSearch *search = context;
    DeclOrigin *origin = decl->origin;
    if (!origin->is_searched[search->reach]) {
        origin->is_searched[search->reach] = true;
        origin->leads_to_obj[search->reach] = is_obj(decl);
        const bool is_beyond =
            search->reach == REACH_TO_SIGNATURES ? is_in_seal(decl) : is_sealed(decl);
        if (!is_beyond && !is_plainly_shipped(decl))
            VEC_PUSH(search->queue, decl);
    }
    if (search->current != NULL)
        VEC_PUSH(search->mentions, (Mention){search->current, decl});
    return decl;
}

/* A fault met on the way stays with its own declaration, to be told if that is ever used. */
static bool leads_to_obj(const Decl *decl, ObjReach reach) {
    Decls *decls = decl->origin->decls;
    const bool had_fault = decls->has_fault;
    ObjSearch search = {.reach = reach};
    Arena scratch = {0};
    note_mention(&search, decl);
    for (size_t i = 0; i < search.queue.count; i++) {
        search.current = search.queue.at[i];
        rewrite(&(Rewriter){&scratch, note_mention, &search}, Decl_resolve(search.current));
    }
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        for (size_t i = search.mentions.count; i-- > 0;) {
            const Mention mention = search.mentions.at[i];
            bool *leads = &mention.by->origin->leads_to_obj[reach];
            if (!*leads && mention.of->origin->leads_to_obj[reach])
                *leads = has_spread = true;
        }
    }
    Arena_free(&scratch);
    VEC_FREE(search.queue);
    VEC_FREE(search.mentions);
    decls->has_fault = had_fault;
    return decl->origin->leads_to_obj[reach];
}

static const Decl *copy_to_veil(Decls *decls, const Decl *decl) {
    Decl *copy = Decl_new(decls, decl->name, decl->arity, decl->place);
    copy->parameters = decl->parameters;
    copy->group = decl->group;
    *copy->origin = *decl->origin;
    copy->origin->original = decl;
    copy->origin->is_veiled = true;
    copy->origin->seen = NULL;
    return copy;
}

static const Decl *veiled(void *context, const Decl *decl) {
    static const Absence hidden = {.remedy = "a signature hides what this Obj.t stands for",
                                   .is_quiet = true};
    Decls *decls = context;
    if (decl->origin->veiled == NULL && leads_to_obj(decl, REACH_TO_ABSTRACT_TYPES))
        decl->origin->veiled =
            is_obj(decl) ? Absence_type(decls, &hidden, "Obj.t", 0) : copy_to_veil(decls, decl);
    return decl->origin->veiled != NULL ? decl->origin->veiled : decl;
}

static const Definition *work_out_seen(const Decl *decl) {
    DeclOrigin *origin = decl->origin;
    Decls *decls = origin->decls;
    const Definition *plain = Decl_resolve(decl);
    Definition seen;
    if (origin->is_veiled || (is_sealed(decl) && plain->kind == DECL_ALIAS)) {
        seen = rewrite(&(Rewriter){&decls->arena, veiled, decls}, plain);
    } else if (is_in_seal(decl) && origin->original != NULL && plain->refusal == NULL &&
               leads_to_obj(origin->original, REACH_TO_SIGNATURES)) {
        /* The implementation's fields would lead past the abstract types of this signature. */
        seen = Decl_define_as_written(decl);
    } else {
        return plain;
    }
    return Arena_copy(&decls->arena, &seen, 1, sizeof seen);
}

const Definition *Decl_as_seen(const Decl *decl) {
    if (decl->origin->seen == NULL)
        decl->origin->seen = work_out_seen(decl);
    return decl->origin->seen;
}

static const Decl *first_original(const Decl *decl) {
    for (uint64_t steps = 0; decl->origin->original != NULL && steps < Limit_get(LIMIT_NESTING);
         steps++)
        decl = decl->origin->original;
    return decl;
}

bool Decl_are_copies(const Decl *a, const Decl *b) {
    return a != NULL && b != NULL && first_original(a) == first_original(b);
}
