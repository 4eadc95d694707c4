#include "report/demands.h"

#include "print/key_path.h"
#include "type/lattice.h"
#include "type/print.h"
#include "view/path.h"

static uint32_t first_to_clash_with(Machine *machine, const Demands *demands, const Type *type) {
    size_t i = 0;
    while (i + 1 < demands->all.count &&
           !Type_clashes(Machine_problem(machine)->types,
                         Machine_demand(machine, demands->all.at[i])->type, type))
        i++;
    return demands->all.at[i];
}

Demands Demands_of(Machine *machine, SharedId shared) {
    Types *types = Machine_problem(machine)->types;
    Demands demands = {0};
    Indices newest_first = {0};
    for (uint32_t number = Machine_entry(machine, shared).last_demand; number != 0;
         number = Machine_demand(machine, number)->previous)
        VEC_PUSH(newest_first, number);
    const Type *so_far = Type_constant(types, TYPE_BOTTOM);
    while (newest_first.count > 0) {
        const uint32_t number = VEC_POP(newest_first);
        const Demand *demand = Machine_demand(machine, number);
        VEC_PUSH(demands.all, number);
        if (demand->is_back)
            continue;
        if (Type_clashes(types, so_far, demand->type))
            VEC_PUSH(demands.clashes,
                     (Clash){first_to_clash_with(machine, &demands, demand->type), number});
        if (demands.inherited == 0 && demand->type->holds_top)
            demands.inherited = number;
        so_far = Type_anti_unify(types, so_far, demand->type);
    }
    VEC_FREE(newest_first);
    return demands;
}

void Demands_free(Demands *demands) {
    VEC_FREE(demands->all);
    VEC_FREE(demands->clashes);
}

static bool is_refused(const Machine *machine, const Demand *demand) {
    const Step *end =
        Machine_gave_up(machine) != NULL ? Machine_gave_up(machine) : Machine_failure(machine);
    return end != NULL && end->number == demand->step;
}

void Demands_print(Text *out, Machine *machine, const uint32_t *numbers, size_t count,
                   const Type *result) {
    const size_t rows = count + (result != NULL);
    Text *lines = NEW_ARRAY(Text, rows);
    const Type **types = NEW_ARRAY(const Type *, rows);
    for (size_t i = 0; i < rows; i++) {
        const Demand *demand = i < count ? Machine_demand(machine, numbers[i]) : NULL;
        lines[i] = Text_like(out);
        types[i] = demand != NULL ? demand->type : result;
        Text_printf(&lines[i], "  %s",
                    demand == NULL    ? "="
                    : demand->is_back ? (is_refused(machine, demand) ? "⋡" : "≽")
                    : i > 0           ? "∧"
                                      : "");
        Text_pad(&lines[i], out->notation.ascii ? 5 : 4);
    }
    Type_print_aligned(lines, types, rows);
    for (size_t i = 0; i < rows; i++) {
        if (i < count) {
            const Demand *demand = Machine_demand(machine, numbers[i]);
            Text_styled(&lines[i], STYLE_DIM, demand->is_back ? "  back from " : "  from ");
            Spot_print(&lines[i], machine, demand->spot);
        }
        Text_trim(&lines[i]);
        Text_append(out, &lines[i]);
        Text_add(out, "\n");
        Text_free(&lines[i]);
    }
    Memory_free(types);
    Memory_free(lines);
}
