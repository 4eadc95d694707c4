/* What the parts of the resolver share.
 *
 * Modules are evaluated much as a lazy interpreter would: a structure becomes a map from names to
 * Decls and to suspended modules, and a functor a closure. A signature is evaluated like a
 * structure, beside the implementation that it seals; each of its types looks there for its
 * definition. Nothing is read or evaluated until a name needs it. */
#ifndef DECL_RESOLVER_H
#define DECL_RESOLVER_H

#include "base/limit.h"
#include "decl/bindings.h"
#include "decl/decls.h"
#include "project/choice.h"

typedef struct Lazy Lazy;
typedef struct Module Module;
typedef VEC(Module *) ModuleList;

typedef enum Progress {
    PROGRESS_NONE,
    PROGRESS_BUSY,
    PROGRESS_DONE,
} Progress;

/* One application of a functor, within those whose bodies hold it. */
typedef struct Application {
    const struct Application *outer;
    Module *functor;
    Lazy *argument;
    const void *identity; /* shared by the applications of one functor to one module */
} Application;

/* The names that are visible at one point: the parent's, and `added` or those of `opened`. */
typedef struct Scope {
    struct Scope *parent;
    const Bindings *added;
    Lazy *opened;
    Unit *unit; /* NULL at the prompt */
    Application *application;
    bool is_known;
    const Bindings *visible;
} Scope;

/* An equation after `with`, of which `depth` names of modules have been passed. Innermost first. */
typedef struct Refinement {
    const ItemSyntax *equation;
    uint32_t depth;
    Scope *scope;
    const struct Refinement *next;
} Refinement;

/* Where syntax is evaluated. The last three concern module types. */
typedef struct Context {
    Scope *scope;
    const char *name; /* what types are printed under: "", "Env", "Env.NameMap" */
    Lazy *implementation;
    const Refinement *refinements;
    const Application *parameter_of;
} Context;

/* Why something is not there: `problem` if it could not be read, else a name was not found. */
typedef struct Absence {
    const SyntaxError *problem;
    Space space;
    const Name *name;
    Place place;
    Scope *scope;
    Module *within;              /* NULL for a name with no qualifier */
    const struct Absence *cause; /* of a module that may have held the name */
    const char *remedy;
    bool is_quiet;    /* an interface without its implementation, which is no mistake */
    bool has_lead;    /* the remedy tells more than that -I is wanted */
    bool is_wildcard; /* the _ of F(_).t, whose types are _ too */
} Absence;

typedef enum ModuleKind {
    MODULE_ITEMS,   /* a structure or a signature */
    MODULE_FUNCTOR, /* or a functor's type */
    MODULE_VIEW,    /* module type of `first` */
    MODULE_PAIR,    /* `first`; a name that it lacks is sought in `second` */
    MODULE_BUNDLE,  /* a library or a folder */
    MODULE_ABSENT,
} ModuleKind;

struct Module {
    ModuleKind kind;
    uint32_t id;
    const ModuleSyntax *syntax;
    Context context;
    Lazy *first;
    Lazy *second;
    const Bundle *bundle;
    const Absence *absence;
    Progress progress;
    const Bindings *exports;
    const Bindings *hidden; /* what only a qualified name reaches */
    Scope *end;             /* MODULE_ITEMS: the scope after the last one */
};

typedef enum LazyKind {
    LAZY_SYNTAX,      /* `syntax` in `context` */
    LAZY_MEMBER,      /* base.name */
    LAZY_APPLICATION, /* base (argument) */
    LAZY_UNIT,        /* one side of a unit */
} LazyKind;

/* A module that is worked out when first needed. */
struct Lazy {
    LazyKind kind;
    Progress progress;
    Module *module;
    const ModuleSyntax *syntax;
    Context context;
    Lazy *base;
    Lazy *argument;
    const Name *name;
    Unit *unit;
    Side side;
    Lazy *previous;  /* the module declared before it in the same structure */
    bool is_settled; /* a later one has had it worked out ahead of need */
};

/* Where a search for Obj.t stops. */
typedef enum ObjReach {
    REACH_TO_SIGNATURES,
    REACH_TO_ABSTRACT_TYPES,
    REACH_COUNT
} ObjReach;

typedef struct DeclOrigin {
    Decls *decls;
    const DeclSyntax *syntax; /* NULL if `definition` was given at birth */
    Context context;
    bool is_in_signature;
    const Absence *absence;
    bool is_announced; /* its warning, if any, has been given */
    Progress progress;
    Definition definition;

    const Decl *original;   /* the one that this repeats in a signature, or is a veiled copy of */
    const Decl *veiled;     /* its copy in which every Obj.t is unchecked: see veil.c */
    bool is_veiled;         /* it is such a copy */
    const Definition *seen; /* what Decl_as_seen gives */
    bool is_searched[REACH_COUNT];
    bool leads_to_obj[REACH_COUNT];
} DeclOrigin;

/* An exception, or another constructor of an extensible type. */
typedef struct Extension {
    const DeclSyntax *decl;
    const ConstructorSyntax *syntax;
    Scope *scope;
    bool is_ambiguous; /* its module declares the name twice */
    bool is_resolved;
    const Decl *owner;
    const Constructor *constructor; /* NULL if it cannot be read */
} Extension;

typedef struct UnitState {
    FileSyntax files[2];
    bool is_final[2];    /* the file is not to be replaced by its compiled form */
    uint32_t generation; /* of what follows */
    Lazy *sides[2];
    Lazy *paired;       /* as others see it: with its library, or behind the shipped module */
    Lazy *over_shipped; /* in front of the shipped module of its name */
    const char *reason; /* why it was first taken for its name */
    bool is_shadowed;   /* a file opened later has one of its names, so its types print qualified */
} UnitState;

/* A file, or with no unit a text, that the prompt sees into. */
typedef struct Opening {
    Unit *unit;
    Side side;
    FileSyntax text;
    Lazy *module;
} Opening;

struct Decls {
    Arena arena;
    Names names;
    Index index;
    Release release;
    Dictionary shipped;         /* units, by name */
    const Bindings *pervasives; /* what every file sees: the predefined names, and Stdlib's */
    VEC(Opening) openings;
    Scope *prompt;
    Module *wildcard;
    uint32_t generation; /* goes up when a new file or folder may change what names mean */

    uint32_t decl_count;
    ModuleList modules;    /* by id - 1 */
    Table applications;    /* (functor, argument) to result, by id */
    Dictionary identities; /* see identity.c */
    Dictionary missing;    /* Decls, by name, arity and remedy */
    Dictionary extensions; /* by the name that values call them */

    Place here; /* the module being evaluated */
    uint32_t depth;
    uint64_t application_count;
    uint64_t binding_count;
    uint64_t token_count;

    const Source *typed;    /* while the user's text is checked: a mistake in it is a fault */
    const Absence *refusal; /* the last cycle or limit that was met */
    uint64_t refusal_count;
    uint64_t doubt_count;  /* how often a name at the prompt was guessed at */
    bool follows_own_name; /* one that the user did not type, so a guess is not worth a warning */
    bool has_fault;        /* an error that the current request will fail with */
    Error fault;
    const Name *compiler_magic;  /* the last that Decls_find_compiler was asked for */
    const char *compiler_prefix; /* its answer, or NULL */
    NameList warnings;
    size_t warnings_taken;
    Dictionary warned;
};

/* What a search for a name gave. Without a binding, `gap` tells of a module that may hold it. */
typedef struct Found {
    const Binding *binding;
    const Absence *gap;
} Found;

typedef struct QualifiedName {
    bool is_reachable; /* every module on the way exists */
    Module *within;
    const Name *first; /* of those modules, or NULL */
    const Name *name;
} QualifiedName;

/* query.c */
QualifiedName Scope_follow(Decls *decls, Scope *scope, const char *text, size_t length);

/* scope.c */
Scope *Scope_new(Decls *decls, Scope *parent);
Scope *Scope_opening(Decls *decls, Scope *parent, Lazy *opened);
const Bindings *Scope_visible(Decls *decls, Scope *scope);
/* In `within` if there is one; else in the scope, and then among what every file sees. */
Found Scope_find(Decls *decls, Scope *scope, Module *within, Space space, const Name *name);
void Scope_list_names(Decls *decls, Scope *scope, Module *within, Space space, NameList *names);

/* module.c */
Module *Module_new(Decls *decls, ModuleKind kind, Context context);
Module *Module_absent(Decls *decls, const Absence *absence, const Context *context);
Lazy *Module_pair(Decls *decls, Lazy *first, Lazy *second);
const Bindings *Module_exports(Decls *decls, Module *module);
/* Also finds what a signature hides. */
Found Module_find(Decls *decls, Module *module, Space space, const Name *name);

/* lazy.c */
/* Bounds the depth of evaluation. NULL lets the caller go on, and then it must leave. */
const Absence *Evaluation_enter(Decls *decls);
void Evaluation_leave(Decls *decls);
Lazy *Lazy_new(Decls *decls, LazyKind kind);
Lazy *Lazy_of_module(Decls *decls, Module *module);
Lazy *Lazy_of_syntax(Decls *decls, const ModuleSyntax *syntax, Scope *scope, const char *name);
Lazy *Lazy_member(Decls *decls, Lazy *base, const Name *name);
Lazy *Lazy_application(Decls *decls, Lazy *functor, Lazy *argument, const char *name);
Module *Lazy_force(Decls *decls, Lazy *lazy);

/* evaluate.c */
const char *Syntax_text(Decls *decls, Place place);
/* `argument` is NULL for F (). */
Module *Functor_apply(Decls *decls, Module *functor, Lazy *argument, const char *name);
Module *Module_evaluate(Decls *decls, const ModuleSyntax *syntax, const Context *context);
/* NULL for no qualifier. */
Module *Module_of_qualifier(Decls *decls, const ModuleSyntax *qualifier, Scope *scope);

/* What `_` stands for as a functor's argument. */
Module *Module_wildcard(Decls *decls);

/* structure.c */
const char *Context_qualify(Decls *decls, const Context *context, const Name *name);
const Bindings *Structure_exports(Decls *decls, Module *module);
const Bindings *View_exports(Decls *decls, Module *view);

/* unit.c */
UnitState *Unit_state(Decls *decls, Unit *unit);
FileSyntax Decls_read_syntax(Decls *decls, const Source *source, Side side);
void Unit_set_text(Decls *decls, Unit *unit, Side side, const Source *source);
Lazy *Unit_side(Decls *decls, Unit *unit, Side side);
Lazy *Unit_module(Decls *decls, Unit *unit);
Module *Unit_evaluate(Decls *decls, Unit *unit, Side side);
/* "module Item is v2/item.ml, because ...". NULL if the user named the file. */
const char *Unit_provenance(Decls *decls, Unit *unit);
const SyntaxError *Unit_first_problem(const Unit *unit);

/* global.c */
void Global_index(Decls *decls);
/* A unit, a library or a shipped module, as `from` sees it. NULL if there is none. */
Lazy *Global_module(Decls *decls, const Name *name, Unit *from);
/* Adds to an absent library the names that it is known to take from the standard one. */
void Global_assume_contents(Decls *decls, Module *absent, const Name *name);
Lazy *Bundle_module(Decls *decls, Bundle *bundle);
const Bindings *Bundle_exports(Decls *decls, const Bundle *bundle);

/* shipped.c */
void Shipped_start(Decls *decls);
Lazy *Shipped_module(Decls *decls, const Name *name);
void Shipped_list_modules(Decls *decls, NameList *names);
void Shipped_apply_marks(Decls *decls, const Mark *marks, Definition *definition);

/* definition.c */
Decl *Decl_new(Decls *decls, const char *name, uint32_t arity, Place place);
Decl *Decl_declare(Decls *decls, const DeclSyntax *syntax, const Context *context);
/* What the sources say, with no warning and no regard for what signatures hide. */
const Definition *Decl_resolve(const Decl *decl);
/* Without looking behind a signature. */
Definition Decl_define_as_written(const Decl *decl);
/* The declaration at the end of a chain of re-exports and signatures. */
const Decl *Decl_defining(const Decl *decl);
/* For qsort on a DeclList: oldest first. */
int Decl_compare_ages(const void *a, const void *b);
void Extension_resolve(Decls *decls, Extension *extension);

/* identity.c */
/* The type that is the same as this one of a functor's body, and was resolved first. */
const Decl *Decl_first_instance(const Decl *decl);

/* veil.c */
/* Decl_definition, without its warning. Not for use while a declaration is being resolved. */
const Definition *Decl_as_seen(const Decl *decl);

/* flatness.c */
void Record_seal_floats(const Decl *record, Field *fields, const Definition *definition);

/* absence.c */
Absence *Absence_of_problem(Decls *decls, const SyntaxError *problem);
Absence *Absence_of_mistake(Decls *decls, Place place, const char *message);
/* `name` was sought as Scope_find does, with this result. */
const Absence *Absence_of_name(Decls *decls, const Absence *sought, Found found);
Absence *Absence_of_implementation(Decls *decls, const char *sort, const char *name);
/* These two are faults as well: what is being resolved fails if it can. */
const Absence *Absence_of_cycle(Decls *decls, const ModuleSyntax *module);
const Absence *Absence_of_limit(Decls *decls, Limit limit);
const Decl *Absence_type(Decls *decls, const Absence *absence, const char *name, uint32_t arity);
bool Absence_explain(Decls *decls, const Absence *absence, Error *error);
void Absence_raise(Decls *decls, const Absence *absence);
/* A fault if `place` is in the text being checked. */
void Absence_meet(Decls *decls, const Absence *absence, Place place);
void Absence_warn(Decls *decls, const Absence *absence);

/* warning.c */
/* False if this was said before. */
bool Warning_is_new(Decls *decls, const char *topic);
void Warning_once(Decls *decls, const char *message);
/* If the text at `place` depends on a guess of the preprocessor. */
void Warning_of_guess(Decls *decls, Place place, const char *subject);
void Warning_of_module_guess(Decls *decls, const ModuleSyntax *module);
void Fault_raise(Decls *decls, const Error *fault);
/* Ends a request that can fail: false, with the fault, if there was one. */
bool Fault_take(Decls *decls, Error *error);
/* Ends one that cannot: the fault becomes a warning. */
void Fault_demote(Decls *decls);

#endif
