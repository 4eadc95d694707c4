/* What a source says about types and modules, as written. Lists are linked through `next`. */
#ifndef SYNTAX_SYNTAX_H
#define SYNTAX_SYNTAX_H

#include "base/release.h"
#include "syntax/name.h"
#include "syntax/source.h"

typedef struct SyntaxError {
    Place place;
    const char *message;
    struct SyntaxError *next;
} SyntaxError;

typedef struct ModuleSyntax ModuleSyntax;

typedef enum TypeSyntaxKind {
    SYNTAX_VARIABLE, /* `name` */
    SYNTAX_ANY,
    SYNTAX_TOP,
    SYNTAX_BOTTOM,
    SYNTAX_TUPLE,
    SYNTAX_ARROW,
    SYNTAX_NAMED,     /* `qualifier` if any, and `name` */
    SYNTAX_ROW,       /* its parts are tags, and the rows that it includes */
    SYNTAX_TAG,       /* `name`, and at most one part */
    SYNTAX_OBJECT,    /* `name` is its text; the parts are the types that it mentions */
    SYNTAX_PACKAGE,   /* likewise */
    SYNTAX_ALIAS,     /* its part, as `name` */
    SYNTAX_SCHEME,    /* variables, then the type that they quantify */
    SYNTAX_EXTENSION, /* [%...]: `name` is its text */
} TypeSyntaxKind;

typedef struct TypeSyntax {
    TypeSyntaxKind kind;
    bool is_open;
    uint32_t height;
    uint32_t part_count;
    Place place;
    uint32_t name_begin; /* where a possibly qualified name is, within `place` */
    uint32_t name_end;
    const Name *name;
    const ModuleSyntax *qualifier;
    struct TypeSyntax *parts;
    struct TypeSyntax *last_part;
    struct TypeSyntax *next;
} TypeSyntax;

typedef struct FieldSyntax {
    const Name *name; /* NULL for a constructor's argument */
    const TypeSyntax *type;
    bool is_mutable;
    Place place;
    struct FieldSyntax *next;
} FieldSyntax;

typedef struct ConstructorSyntax {
    const Name *name;
    Place place;
    FieldSyntax *fields;
    const TypeSyntax *result;
    bool is_rebinding; /* exception E = F */
    struct ConstructorSyntax *next;
} ConstructorSyntax;

/* A word of one of the attributes that types/ uses: [@@primitive bigarray 2]. */
typedef struct Mark {
    const Name *word;
    struct Mark *next;
} Mark;

typedef enum Representation {
    REPRESENTATION_NONE,
    REPRESENTATION_VARIANT,
    REPRESENTATION_RECORD,
    REPRESENTATION_OPEN,
    REPRESENTATION_CLASS,
} Representation;

typedef struct DeclSyntax {
    const ModuleSyntax *qualifier; /* after `with`, and before += */
    const Name *name;              /* NULL for an exception */
    Place place;
    TypeSyntax *parameters; /* a tuple of variables and _ */
    const TypeSyntax *manifest;
    Representation representation;
    FieldSyntax *fields;
    ConstructorSyntax *constructors;
    TypeSyntax *constraints; /* NULL, or a tuple of their sides, two by two */
    Mark *marks;
    bool is_unboxed;
    bool is_extension;          /* += or `exception` */
    bool is_destructive;        /* := */
    const SyntaxError *problem; /* with one, only the name and the parameters hold */
    struct DeclSyntax *next;
} DeclSyntax;

static inline bool DeclSyntax_is_abstract(const DeclSyntax *decl) {
    return decl->manifest == NULL && decl->representation == REPRESENTATION_NONE;
}

typedef enum ItemSyntaxKind {
    ITEM_TYPES,       /* `decls` */
    ITEM_EXTENSION,   /* likewise, one */
    ITEM_MODULE,      /* `name`, `module` */
    ITEM_MODULE_TYPE, /* likewise; an abstract one has no `module` */
    ITEM_OPEN,        /* `module` */
    ITEM_INCLUDE,
} ItemSyntaxKind;

/* An item of a structure or of a signature, or one of the equations after `with`. */
typedef struct ItemSyntax {
    ItemSyntaxKind kind;
    bool is_recursive;
    bool continues_group; /* a recursive module that follows `and` */
    bool is_destructive;
    const ModuleSyntax *qualifier; /* after `with` */
    const Name *name;
    DeclSyntax *decls;
    const ModuleSyntax *module;
    struct ItemSyntax *next;
} ItemSyntax;

typedef enum ModuleSyntaxKind {
    MODULE_SYNTAX_PATH,         /* `name`, within `body` if there is one */
    MODULE_SYNTAX_STRUCTURE,    /* `items` */
    MODULE_SYNTAX_FUNCTOR,      /* functor (name : other) -> body; () has neither */
    MODULE_SYNTAX_APPLICATION,  /* body (other), or body () */
    MODULE_SYNTAX_SEALED,       /* (body : other) */
    MODULE_SYNTAX_UNREADABLE,   /* `problem` */
    MODULE_SYNTAX_ANY,          /* the _ of F(_).t */
    MODULE_SYNTAX_TYPE_PATH,    /* the rest are module types; this one is like a path */
    MODULE_SYNTAX_SIGNATURE,    /* `items` */
    MODULE_SYNTAX_FUNCTOR_TYPE, /* like a functor */
    MODULE_SYNTAX_WITH,         /* body with items */
    MODULE_SYNTAX_TYPE_OF,      /* module type of body */
} ModuleSyntaxKind;

struct ModuleSyntax {
    ModuleSyntaxKind kind;
    uint32_t height;
    Place place;
    const Name *name;
    const ModuleSyntax *body;
    const ModuleSyntax *other;
    ItemSyntax *items;
    const SyntaxError *problem;
};

typedef struct FileSyntax {
    const ModuleSyntax *module;  /* a structure or a signature */
    const SyntaxError *problems; /* all of them */
    size_t token_count;
    const NameChain *local_extensions; /* the exceptions whose run-time names have no module */
    bool needs_preprocessor;           /* the compiler may have been given other declarations */
} FileSyntax;

/* What decides a preprocessor's tests of the version of OCaml. */
typedef struct SourceDialect {
    Release release;
    Release (*likely_release)(void *context); /* asked only if no release is named */
    void *context;
} SourceDialect;

/* Never fails: a problem costs the declaration that it is in. All is kept in the names' arena. */
FileSyntax Syntax_read_file(Names *names, const Source *source, bool is_signature,
                            const SourceDialect *dialect);

/* A source that is one type. NULL if it has a problem. */
const TypeSyntax *Syntax_read_type(Names *names, const Source *source, const SyntaxError **problem);

#endif
