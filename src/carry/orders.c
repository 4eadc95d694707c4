#include "carry/orders.h"

#include "check/verdict.h"
#include "teach/encode/encode.h"
#include "type/print.h"

const char *Order_option(OrderKind kind) {
    static const char *const names[] = {"--set", "--drop", "--rename"};
    return names[kind];
}

bool Orders_add(Orders *orders, OrderKind kind, const char *text, Error *error) {
    static const char *const examples[] = {"user.age=0", "user.age", "user.nick=alias"};
    const char *equals = strchr(text, '=');
    if ((equals == NULL) != (kind == ORDER_DROP) || equals == text ||
        (equals != NULL && equals[1] == '\0'))
        return Error_set(error, "%s is written as in %s %s, not %s", Order_option(kind),
                         Order_option(kind), examples[kind], text);
    const Order order = {kind, Arena_substring(&orders->arena, text, strcspn(text, "=")),
                         equals != NULL ? equals + 1 : NULL, false};
    for (size_t i = 0; i < orders->all.count; i++)
        if (orders->all.at[i].kind == kind && strcmp(orders->all.at[i].target, order.target) == 0)
            return Error_set(error, "%s %s is given twice", Order_option(kind), order.target);
    VEC_PUSH(orders->all, order);
    return true;
}

void Orders_free(Orders *orders) {
    for (size_t i = 0; i < orders->values.count; i++)
        Dump_free(orders->values.at[i]);
    VEC_FREE(orders->values);
    VEC_FREE(orders->all);
    Arena_free(&orders->arena);
}

static bool fits(Value *value, Types *types, const Type *type, Error *error) {
    Graph *graph = Graph_new(value);
    const bool is_accepted =
        value->damage.kind == DAMAGE_NONE &&
        Verdict_is_accepted(
            Verdict_tally((Problem){.graph = graph, .types = types, .type = type}).verdict);
    Graph_free(graph);
    if (is_accepted)
        return true;
    Text text = {0};
    Type_print(&text, type);
    Error_set(error, "the value does not fit %s", Text_string(&text));
    Text_free(&text);
    return false;
}

Cell *Orders_value(Orders *orders, const Order *order, Types *types, const Type *type,
                   Error *error) {
    Bytes message = {0};
    Dump *dump = Encode_at_type(types, type, order->argument, &message, error)
                     ? Dump_from_bytes(order->target, message.at, message.count, error)
                     : NULL;
    VEC_FREE(message);
    if (dump != NULL)
        VEC_PUSH(orders->values, dump);
    if (dump == NULL || !fits(dump->values.at, types, type, error)) {
        Error_prepend(error, "--set %s=%.200s: ", order->target, order->argument);
        return NULL;
    }
    Cell *cell = ARENA_NEW(&orders->arena, Cell);
    *cell = (Cell){.kind = CELL_MESSAGE, .message = dump->values.at};
    return cell;
}

bool Orders_are_used(const Orders *orders, Error *error) {
    for (size_t i = 0; i < orders->all.count; i++)
        if (!orders->all.at[i].is_used)
            return Error_set(
                error, "%s %s applies to nothing; run without it to see the orders that are needed",
                Order_option(orders->all.at[i].kind), orders->all.at[i].target);
    return true;
}
