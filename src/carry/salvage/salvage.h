/* The largest well-typed value that a damaged one still holds. */
#ifndef CARRY_SALVAGE_SALVAGE_H
#define CARRY_SALVAGE_SALVAGE_H

#include "base/emit.h"
#include "carry/orders.h"
#include "carry/salvage/cut.h"

typedef enum LossKind {
    LOSS_ELEMENTS, /* the rest of a collection */
    LOSS_SEED,     /* of a table */
    LOSS_EMPTIED,  /* it starts empty */
    LOSS_GIVEN,    /* an order has given it */
    LOSS_LEVEL,    /* a part of it that has its type takes its place */
    LOSS_WANTED,   /* with an order, more could be kept */
} LossKind;

typedef struct Loss {
    LossKind kind;
    Text path;
    Text type;
    uint64_t kept;
    uint64_t announced; /* 0 if the file does not say */
} Loss;

typedef struct Salvage {
    Cut cut;
    VEC(Loss) losses;
    Bytes message; /* empty if nothing can be kept */
} Salvage;

/* To be freed even after a failure. */
bool Salvage_run(Salvage *salvage, const Dump *dump, const View *view, Orders *orders,
                 Error *error);
void Salvage_emit_losses(Emitter *emit, const Salvage *salvage);
void Salvage_free(Salvage *salvage);

#endif
