/* What the parts of the search for hints share: edits, and the failure that suggests them. */
#ifndef DIAGNOSE_HINT_EDIT_H
#define DIAGNOSE_HINT_EDIT_H

#include "diagnose/guess/expr.h"
#include "diagnose/guess/value_set.h"
#include "view/path.h"

enum {
    MOST_HOLES = 16,
    /* Of all the edits of one search. */
    MOST_EDIT_BYTES = 32 << 20,
};

/* How unlikely a change is. Edits of one cost are equally good. */
typedef enum Cost {
    COST_COMMON = 10, /* a field or a constructor added or removed; an option wrapped around */
    COST_RETYPED = 12,
    COST_MOVED = 13,
    COST_INVENTED = 13, /* a constructor whose arguments have to be guessed */
    COST_RARE = 16,
    COST_REWRITTEN = 24,
    COST_FOR_EACH_MORE = 3,
} Cost;

/* The `_` of an edit, which are overwritten with guesses. */
typedef struct Holes {
    TypeExpr *at[MOST_HOLES];
    uint32_t count;
} Holes;

/* The item that failed, or a block on the way to it. */
typedef struct Site {
    Item item;
    const Type *type;
    size_t hop_count; /* of the path down to it */
    uint32_t distance;
    uint32_t field; /* the one that leads to the failure, if `distance` is not 0 */
    bool is_part;   /* `type` is only a part of the item's */
} Site;

/* It reads: the words, then the type if there is one, then the next wording. */
typedef struct Wording {
    const char *words;
    const TypeExpr *shown;
    bool is_one_argument; /* `shown` is that of a constructor, so a tuple needs parentheses */
    struct Wording *next;
} Wording;

/* What a proposal leaves for the search to find out about the variant at its site. */
typedef enum Unknown {
    UNKNOWN_NOTHING,
    UNKNOWN_CONSTANTS, /* how many more constant constructors it has */
    UNKNOWN_REMOVED,   /* which of its constructors with arguments are not there */
    UNKNOWN_ADDED,     /* where it has more of those */
    UNKNOWN_MOVED,     /* which of them stands elsewhere */
} Unknown;

/* A change on top of those before it. The first is no change at all. */
typedef struct Edit {
    const struct Edit *previous;
    const Decl *decl; /* NULL if it changes the type that was asked for */
    Definition *definition;
    const TypeExpr *root;
    Wording wording;

    /* Where it was proposed. Both are dead once it has been tried. */
    struct Failure *failure;
    Site site;

    Unknown unknown;
    Holes holes;
    uint32_t largest_guess; /* in nodes, or 0 for any */
    bool needs_guess;       /* with its holes left open it says nothing */
    bool pays_for_guess;    /* each tuple that has to be made up makes it less likely */
    bool hides_items; /* some stand under a `_` that it brought, or that those before it did */

    uint32_t cost; /* with those before it */
    uint32_t order;
    uint32_t depth;
    SetTally result;
} Edit;

typedef VEC(Edit *) Edits;

/* Where the value fails after `base`. */
typedef struct Failure {
    Arena *arena;
    Value *value;
    Types *types;
    const Edit *base;
    Step step; /* the one that failed */
    Site site;
    Path path;
    Edits *proposals; /* or NULL, if each is tried as soon as it is made */
} Failure;

/* Where a type expression is written. */
typedef struct Owner {
    const Decl *decl; /* NULL in the type that was asked for */
    const Constructor *constructor;
    const Field *field;    /* NULL in an abbreviation */
    const TypeExpr *whole; /* the field's type, or all that is abbreviated */
} Owner;

/* A type expression, where it is written. */
typedef struct Mention {
    Owner owner;
    const TypeExpr *expr;
} Mention;

typedef VEC(Mention) Mentions;

/* edit.c */

/* A store in which the edit and those before it hold. */
Types *Edit_types(const Edit *edit, Decls *decls);
void Edit_print(Text *out, const Edit *edit);

TypeExpr *Holes_add(Holes *holes, Arena *arena);

static inline bool Failure_has_room(const Failure *failure) {
    return failure->arena->total < MOST_EDIT_BYTES;
}

/* Each adds a proposal, and returns it to be completed. This one copies the definition. */
Edit *Failure_propose(Failure *failure, const Site *site, const Decl *decl, uint32_t cost);
Edit *Failure_propose_fields(Failure *failure, const Site *site, const Owner *owner,
                             const Field *fields, uint32_t count, uint32_t cost);
Edit *Failure_propose_type(Failure *failure, const Site *site, const Mention *mention,
                           const TypeExpr *type, uint32_t cost);
/* The same, with a type that is to be guessed. */
Edit *Failure_propose_guess(Failure *failure, const Site *site, const Mention *mention,
                            uint32_t cost);

/* What stands before a name in "a, b and c". */
const char *List_separator(uint32_t index, uint32_t count);
/* "user", or "shape.Move". */
const char *Owner_name(Arena *arena, const Owner *owner);
const TypeExpr *Fields_as_tuple(Arena *arena, const Field *fields, uint32_t count);

/* mention.c: the places in the user's text that may have given a site its type. */
void Failure_find_mentions(const Failure *failure, const Site *site, Mentions *mentions);

/* fields.c. A list of fields is that of a record, of a constructor, or with `tuple` of that
 * tuple. */
typedef struct Product {
    Owner owner;
    const Mention *tuple;
    const Field *fields;
    uint32_t count;
    const Type *const *types;
} Product;

void Failure_edit_fields(Failure *failure, const Site *site, const Product *product);
/* Whether a field of the site's block could have a type, by its look. */
bool Failure_admits(const Failure *failure, const Site *site, uint64_t field, const Type *type);

/* declaration.c and expression.c */
void Failure_edit_declaration(Failure *failure, const Site *site);
void Failure_edit_mention(Failure *failure, const Site *site, const Mention *mention);
/* `old` is the type of the site, or a part of it. */
void Failure_replace_mentions(Failure *failure, const Site *site, const Type *old, const Type *new);

#endif
