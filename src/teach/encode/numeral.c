#include "teach/encode/numeral.h"

#include <ctype.h>
#include <string.h>

#define FLOAT_SIGN (UINT64_C(1) << 63)
#define INT_BOUND (INT64_C(1) << 62)

typedef struct IntegerType {
    char suffix;
    CellKind kind;
    unsigned bits;
    const char *name;
} IntegerType;

static const IntegerType integer_types[] = {
    {'l', CELL_INT32, 32, "int32"},
    {'L', CELL_INT64, 64, "int64"},
    {'n', CELL_NATIVEINT, 64, "nativeint"},
    {'\0', CELL_INT, 63, "int"},
};

typedef struct Constant {
    const char *name;
    const char *qualified;
    CellKind kind;
    uint64_t bits;
} Constant;

static const Constant constants[] = {
    {"nan", "Float.nan", CELL_FLOAT, UINT64_C(0x7FF0000000000001)},
    {"infinity", "Float.infinity", CELL_FLOAT, UINT64_C(0x7FF0000000000000)},
    {"neg_infinity", "Float.neg_infinity", CELL_FLOAT, UINT64_C(0xFFF0000000000000)},
    {"max_float", "Float.max_float", CELL_FLOAT, UINT64_C(0x7FEFFFFFFFFFFFFF)},
    {"min_float", "Float.min_float", CELL_FLOAT, UINT64_C(0x0010000000000000)},
    {"epsilon_float", "Float.epsilon", CELL_FLOAT, UINT64_C(0x3CB0000000000000)},
    {NULL, "Float.pi", CELL_FLOAT, UINT64_C(0x400921FB54442D18)},
    {"max_int", "Int.max_int", CELL_INT, INT_BOUND - 1},
    {"min_int", "Int.min_int", CELL_INT, (uint64_t)-INT_BOUND},
    {NULL, "Int32.max_int", CELL_INT32, INT32_MAX},
    {NULL, "Int32.min_int", CELL_INT32, (uint64_t)INT32_MIN},
    {NULL, "Int64.max_int", CELL_INT64, INT64_MAX},
    {NULL, "Int64.min_int", CELL_INT64, (uint64_t)INT64_MIN},
    {NULL, "Nativeint.max_int", CELL_NATIVEINT, INT64_MAX},
    {NULL, "Nativeint.min_int", CELL_NATIVEINT, (uint64_t)INT64_MIN},
};

static int64_t wrap(uint64_t number, unsigned bits) {
    const uint64_t sign = UINT64_C(1) << (bits - 1);
    return (int64_t)(((number & (2 * sign - 1)) ^ sign) - sign);
}

static const IntegerType *type_of_suffix(char suffix) {
    const IntegerType *type = integer_types;
    while (type->suffix != '\0' && type->suffix != suffix)
        type++;
    return type;
}

/* As in OCaml, 0x, 0o and 0b may spell the sign bit too. */
bool Numeral_read(const Source *source, Token token, bool is_negative, Cell *cell, Error *error) {
    const Place place = Token_place(source, token);
    Number number;
    if (!Token_read_number(source, token, &number))
        return Place_error(place, error, "this is not a number");
    const IntegerType *type = type_of_suffix(number.suffix);
    const uint64_t sign = UINT64_C(1) << (type->bits - 1);
    if (number.is_too_large ||
        number.magnitude > (number.base == 10 ? sign - !is_negative : 2 * sign - 1))
        return Place_error(place, error, "this number does not fit the %u bits of %s", type->bits,
                           type->name);
    *cell = (Cell){.kind = type->kind, .integer = wrap(number.magnitude, type->bits)};
    if (token.kind == TOKEN_FLOAT) {
        cell->kind = CELL_FLOAT;
        memcpy(&cell->integer, &number.real, sizeof number.real);
    }
    if (is_negative)
        Numeral_negate(cell);
    return true;
}

bool Numeral_constant(const char *name, Cell *cell) {
    for (size_t i = 0; i < COUNT_OF(constants); i++) {
        const Constant *constant = &constants[i];
        if (strcmp(name, constant->qualified) == 0 ||
            (constant->name != NULL && strcmp(name, constant->name) == 0)) {
            *cell = (Cell){.kind = constant->kind, .integer = (int64_t)constant->bits};
            return true;
        }
    }
    return false;
}

void Numeral_negate(Cell *cell) {
    const IntegerType *type = integer_types;
    while (type->suffix != '\0' && type->kind != cell->kind)
        type++;
    const uint64_t bits = (uint64_t)cell->integer;
    cell->integer =
        cell->kind == CELL_FLOAT ? (int64_t)(bits ^ FLOAT_SIGN) : wrap(0 - bits, type->bits);
}

/* bytes = bytes × factor + addend. Returns how many bytes are then in use. */
static size_t multiply_add(uint8_t *bytes, size_t used, uint64_t factor, uint64_t addend) {
    size_t at = 0;
    for (uint64_t carry = addend; at < used || carry > 0; at++, carry >>= 8) {
        carry += bytes[at] * factor;
        bytes[at] = (uint8_t)carry;
    }
    return at;
}

bool Numeral_big_integer(Arena *arena, const uint8_t *digits, size_t length, Cell *cell) {
    const bool is_negative = length > 0 && digits[0] == '-';
    uint8_t *bytes = ARENA_ARRAY(arena, uint8_t, length / 2 + 2 * sizeof(uint64_t));
    size_t used = 0;
    for (size_t at = is_negative; at < length;) {
        uint64_t factor = 1;
        uint64_t addend = 0;
        for (; at < length && factor < UINT64_C(1) << 52; at++, factor *= 10) {
            if (!isdigit(digits[at]))
                return false;
            addend = addend * 10 + (uint64_t)(digits[at] - '0');
        }
        used = multiply_add(bytes, used, factor, addend);
    }
    uint64_t low = 0;
    for (size_t i = sizeof low; i-- > 0;)
        low = low << 8 | bytes[i];
    if (used <= sizeof low && low < (uint64_t)INT_BOUND + is_negative)
        *cell = (Cell){.kind = CELL_INT, .integer = is_negative ? -(int64_t)low : (int64_t)low};
    else
        *cell = (Cell){.kind = CELL_BIG_INTEGER,
                       .is_negative = is_negative,
                       .size = (used + sizeof low - 1) / sizeof low * sizeof low,
                       .bytes = bytes};
    return length > is_negative;
}
