#include "diagnose/guess/leaf_type.h"

enum {
    HIGHEST_NAMED_RANK = 3
};

static void print_bigarray_type(Text *out, BigarrayKind kind, bool is_fortran, uint32_t rank) {
    static const char *const ELEMENTS[BIGARRAY_KIND_COUNT] = {
        [BIGARRAY_FLOAT16] = "float",       [BIGARRAY_FLOAT32] = "float",
        [BIGARRAY_FLOAT64] = "float",       [BIGARRAY_INT32] = "int32",
        [BIGARRAY_INT64] = "int64",         [BIGARRAY_NATIVEINT] = "nativeint",
        [BIGARRAY_COMPLEX32] = "Complex.t", [BIGARRAY_COMPLEX64] = "Complex.t",
        [BIGARRAY_CHAR] = "char",
    };
    const BigarrayKind stored = kind == BIGARRAY_CHAR ? BIGARRAY_INT8_UNSIGNED : kind;
    Text_printf(out, "(%s, Bigarray.%s_elt, Bigarray.%s_layout) Bigarray.",
                ELEMENTS[kind] != NULL ? ELEMENTS[kind] : "int", Custom_bigarray_kind_name(stored),
                is_fortran ? "fortran" : "c");
    if (rank <= HIGHEST_NAMED_RANK)
        Text_printf(out, "Array%u.t", rank);
    else
        Text_add(out, "Genarray.t");
}

void Custom_print_type(Text *out, const Custom *custom) {
    static const char *const NAMES[] = {[CUSTOM_INT32] = "int32",
                                        [CUSTOM_INT64] = "int64",
                                        [CUSTOM_NATIVEINT] = "nativeint",
                                        [CUSTOM_BIG_INTEGER] = "Z.t",
                                        [CUSTOM_NAT] = "Nat.nat"};
    if (custom->kind < COUNT_OF(NAMES))
        Text_add(out, NAMES[custom->kind]);
    else
        print_bigarray_type(out, custom->element_kind, custom->is_fortran, custom->rank);
}
