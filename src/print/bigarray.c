/* Bigarrays, as calls of the Bigarray module. */
#include "print/printer.h"

#include "print/literal.h"

#include <inttypes.h>

enum {
    HIGHEST_FIXED_RANK = 3, /* Array0 to Array3 */
    GLANCE_ELEMENTS = 8
};

static void open_row(Printer *printer, Breaking breaking) {
    if (printer->flow != NULL)
        Flow_open(printer->flow, 2, breaking);
    Text_add(printer->words, "[|");
}

static void close_row(Printer *printer) {
    Text_add(printer->words, "|]");
    if (printer->flow != NULL)
        Flow_close(printer->flow);
}

static void print_flat(Printer *printer, const Custom *array, uint64_t most) {
    const uint64_t shown = array->element_count < most ? array->element_count : most;
    open_row(printer, BREAK_WHEN_FULL);
    for (uint64_t i = 0; i < shown; i++) {
        if (i > 0)
            Printer_separate(printer, ";");
        Literal_print_element(printer->words, array, i);
    }
    if (shown < array->element_count) {
        Printer_separate(printer, printer->mode == PRINT_GLANCE ? ";" : "");
        Printer_note_rest(printer, array->element_count - shown, "element", true);
    }
    close_row(printer);
}

/* The part from dimension `axis` on, which begins at element `first`. */
static void print_nested(Printer *printer, const Custom *array, uint32_t axis, uint64_t first) {
    if (axis == array->rank) {
        Literal_print_element(printer->words, array, first);
        return;
    }
    uint64_t stride = 1;
    for (uint32_t i = 0; i < array->rank; i++)
        if (array->is_fortran ? i < axis : i > axis)
            stride *= array->dimensions[i];
    open_row(printer, axis + 1 < array->rank ? BREAK_EVERYWHERE : BREAK_WHEN_FULL);
    for (uint64_t i = 0; i < array->dimensions[axis]; i++) {
        if (i > 0)
            Printer_separate(printer, ";");
        print_nested(printer, array, axis + 1, first + i * stride);
    }
    close_row(printer);
}

static void print_dimensions(Printer *printer, const Custom *array, const char *separator) {
    for (uint32_t i = 0; i < array->rank; i++)
        Text_printf(printer->words, "%s%" PRIu64, i > 0 ? separator : "", array->dimensions[i]);
}

static void print_maker(Printer *printer, const Custom *array, uint32_t rank) {
    Text_printf(printer->words, "Array%" PRIu32 ".of_array %s %s", rank,
                Custom_bigarray_kind_name(array->element_kind),
                array->is_fortran ? "fortran_layout" : "c_layout");
    Printer_gap(printer);
}

static void print_reshaped(Printer *printer, const Custom *array, bool is_generic) {
    if (is_generic)
        Text_add(printer->words, "reshape");
    else
        Text_printf(printer->words, "reshape_%" PRIu32, array->rank);
    Printer_gap(printer);
    Printer_separate(printer, "(genarray_of_array1");
    Text_add(printer->words, "(");
    print_maker(printer, array, 1);
    print_flat(printer, array, printer->limits.width);
    Printer_separate(printer, "))");
    Text_add(printer->words, is_generic ? "[|" : "");
    print_dimensions(printer, array, is_generic ? "; " : " ");
    Text_add(printer->words, is_generic ? "|]" : "");
}

static bool has_any_rank(const Printer *printer, const Type *type) {
    Types *types = printer->view->types;
    return type != NULL && Type_is_primitive(types, type, PRIMITIVE_BIGARRAY) &&
           Types_definition(types, type->decl)->detail < 0;
}

void Printer_print_bigarray(Printer *printer, const Subterm *term) {
    const Custom array = Custom_of(printer->view->value, &term->node.item);
    if (printer->mode == PRINT_GLANCE) {
        Printer_apply(printer, term->level, Custom_bigarray_kind_name(array.element_kind));
        print_dimensions(printer, &array, "×");
        Printer_gap(printer);
        print_flat(printer, &array, GLANCE_ELEMENTS);
        return;
    }
    const bool is_generic =
        array.rank > HIGHEST_FIXED_RANK || has_any_rank(printer, term->node.type);
    const bool is_whole = array.element_count > 0 && array.element_count <= printer->limits.width;
    Printer_group(printer, 2, BREAK_WHEN_FULL);
    Printer_enclose(printer, "Bigarray.(", ")");
    if (is_generic || array.rank == 0 || (array.rank > 1 && !is_whole)) {
        print_reshaped(printer, &array, is_generic);
        return;
    }
    print_maker(printer, &array, array.rank);
    if (is_whole)
        print_nested(printer, &array, 0, 0);
    else
        print_flat(printer, &array, printer->limits.width);
}
