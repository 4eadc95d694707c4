/* What the user tells convert and salvage to do where the types do not. */
#ifndef CARRY_ORDERS_H
#define CARRY_ORDERS_H

#include "type/type.h"
#include "wire/dump.h"
#include "wire/writer.h"

typedef enum OrderKind {
    ORDER_SET,    /* TARGET=VALUE */
    ORDER_DROP,   /* TARGET */
    ORDER_RENAME, /* TARGET=NAME */
    ORDER_KIND_COUNT
} OrderKind;

typedef struct Order {
    OrderKind kind;
    const char *target; /* "Db.user.age" */
    const char *argument;
    bool is_used;
} Order;

/* Zeroed, there are none. */
typedef struct Orders {
    VEC(Order) all;
    Arena arena;
    VEC(Dump *) values; /* that Order_value has made */
} Orders;

/* "--set" */
const char *Order_option(OrderKind kind);
bool Orders_add(Orders *orders, OrderKind kind, const char *text, Error *error);
void Orders_free(Orders *orders);

/* The value of an ORDER_SET, which each use writes anew. NULL unless it fits the type. */
Cell *Orders_value(Orders *orders, const Order *order, Types *types, const Type *type,
                   Error *error);

/* False, naming it, if an order has found nothing to apply to. */
bool Orders_are_used(const Orders *orders, Error *error);

#endif
