/* How the values of an old type become values of a new one. Names decide, not positions. */
#ifndef CARRY_CONVERT_PLAN_H
#define CARRY_CONVERT_PLAN_H

#include "carry/orders.h"
#include "carry/version.h"

/* Something that stops a conversion, if a value turns out to call for it. */
typedef struct Need {
    const char *what;
    const char *orders; /* that would meet it; NULL if none can */
    Place places[2];
    struct Need *next; /* of the same recipe */
    /* Filled in by the conversion. */
    uint64_t count;
    size_t value;
    Text path;
} Need;

#define WHOLE_ITEM UINT32_MAX

/* Where one new field comes from. */
typedef struct Ingredient {
    struct Conversion *conversion; /* of the old `field`, or of the WHOLE_ITEM; NULL if `given` */
    uint32_t field;
    Cell *given;
    const struct NamedMember *member; /* the user's name for the place; or NULL */
} Ingredient;

typedef struct NamedMember {
    const char *name; /* "user.age" */
    Place places[2];
    const Type *types[2];
} NamedMember;

typedef enum Making {
    MAKING_COPY,
    MAKING_IN_PLACE, /* its one ingredient stands in its place */
    MAKING_BLOCK,
    MAKING_FLAT,
    MAKING_FLOAT,   /* of an integer */
    MAKING_NOTHING, /* there is no way */
} Making;

typedef struct Recipe {
    Making making;
    uint8_t tag;
    bool is_array; /* its one ingredient serves for each field */
    uint32_t size;
    const Ingredient *ingredients;
    Need *needs;
} Recipe;

/* What may happen to a value or to its parts, as a set. With none, it is copied. */
typedef enum Effects {
    EFFECT_CHANGES = 1,
    EFFECT_MAY_STOP = 2,
    EFFECT_IS_BLIND = 4, /* it is copied, though its type could not be compared */
    EFFECTS_ALL = 7
} Effects;

typedef struct Conversion {
    uint32_t id;
    const Type *types[2];
    unsigned effects;
    const Recipe *recipes;   /* one for each old form; NULL until they are needed */
    bool is_uniform;         /* one recipe serves for all */
    struct Conversion *keys; /* of a map, a set or a table */
} Conversion;

typedef struct ConversionLink {
    Conversion *whole;
    Conversion *part;
} ConversionLink;

/* Start with the first three members. */
typedef struct ConversionPlan {
    const Version *versions;
    Orders *orders;
    Error *error;
    bool has_failed; /* an order is at fault */
    Arena arena;
    VEC(Conversion *) all;
    Table by_types;
    VEC(ConversionLink) links;
    Dictionary needs; /* by their words */
    bool is_settled;  /* the effects are known; later conversions are taken to have them all */
} ConversionPlan;

/* plan.c */

/* Works out all that the root reaches, as far as that has an end. */
Conversion *ConversionPlan_start(ConversionPlan *plan);
void ConversionPlan_free(ConversionPlan *plan);
/* `form` is the old one of the item. */
const Recipe *ConversionPlan_recipe(ConversionPlan *plan, Conversion *conversion, const Form *form);

Conversion *ConversionPlan_part(ConversionPlan *plan, Conversion *whole, const Type *was,
                                const Type *now);
/* The same words give the same need. */
Need *ConversionPlan_need(ConversionPlan *plan, Need need);

/* members.c: a record's fields, and a variant's constructors */

Recipe Members_of_record(ConversionPlan *plan, Conversion *conversion, const Form *was,
                         const Form *now);
Recipe Members_of_constructor(ConversionPlan *plan, Conversion *conversion, const Form *was);

#endif
