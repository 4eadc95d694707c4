#include "print/literal.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST_DECIMAL = 16384, /* bytes of magnitude: the conversion is quadratic */
    BILLION = 1000000000
};

void Literal_float_digits(char digits[FLOAT_DIGITS], double number) {
    for (int precision = fabs(number) < 1e-307 ? 1 : 15; precision <= 17; precision++) {
        (void)snprintf(digits, FLOAT_DIGITS, "%.*g", precision, number);
        if (strtod(digits, NULL) == number)
            break;
    }
    char *comma = strchr(digits, ','); /* the decimal point of some locales */
    if (comma != NULL)
        *comma = '.';
}

void Literal_print_float(Text *out, double number) {
    if (!isfinite(number)) {
        Text_styled(out, STYLE_NUMBER, "%s",
                    isnan(number) ? "nan"
                    : number > 0  ? "infinity"
                                  : "neg_infinity");
        return;
    }
    char digits[FLOAT_DIGITS];
    Literal_float_digits(digits, number);
    Text_styled(out, STYLE_NUMBER, "%s%s", digits, strpbrk(digits, ".e") == NULL ? "." : "");
}

void Literal_print_char(Text *out, uint8_t character) {
    const Style before = Text_style(out, STYLE_STRING);
    Text_add(out, character == '\'' || character == '\\' ? "'\\" : "'");
    Text_add_foreign(out, &character, 1);
    Text_add(out, "'");
    Text_style(out, before);
}

/* Counting from the least significant. A nat's digits are each big-endian. */
static uint8_t magnitude_byte(const Custom *custom, uint64_t index) {
    return custom->elements[custom->kind == CUSTOM_NAT ? index ^ 3 : index];
}

static uint64_t print_hexadecimal(Text *out, const Custom *custom, uint64_t length, uint64_t most) {
    Text_add(out, "0x");
    for (uint64_t printed = 0; length > 0 && printed < most; printed += 2)
        Text_printf(out, "%02x", magnitude_byte(custom, --length));
    return 2 * length;
}

/* Multiplies a number in base 10^9, least significant digit first, by 2^32 and adds `word`. */
static void shift_in(Indices *digits, uint32_t word) {
    uint64_t carry = word;
    for (size_t i = 0; i < digits->count; i++) {
        carry += (uint64_t)digits->at[i] << 32;
        digits->at[i] = (uint32_t)(carry % BILLION);
        carry /= BILLION;
    }
    for (; carry > 0; carry /= BILLION)
        VEC_PUSH(*digits, (uint32_t)(carry % BILLION));
}

static uint64_t print_decimal(Text *out, const Custom *custom, uint64_t length, uint64_t most) {
    Indices digits = {0};
    uint32_t word = 0;
    for (uint64_t i = length; i-- > 0;) {
        word = word << 8 | magnitude_byte(custom, i);
        if (i % 4 == 0)
            shift_in(&digits, word);
    }
    const size_t start = out->bytes.count;
    Text_printf(out, "%" PRIu32, digits.count == 0 ? 0 : VEC_POP(digits));
    while (digits.count > 0)
        Text_printf(out, "%09" PRIu32, VEC_POP(digits));
    VEC_FREE(digits);
    const uint64_t printed = out->bytes.count - start;
    if (printed <= most)
        return 0;
    Text_truncate(out, start + most);
    return printed - most;
}

uint64_t Literal_print_big_integer(Text *out, const Custom *custom, uint64_t most) {
    uint64_t length = custom->element_count * custom->element_size;
    while (length > 0 && magnitude_byte(custom, length - 1) == 0)
        length--;
    const Style before = Text_style(out, STYLE_NUMBER);
    Text_add(out, custom->is_negative ? "-" : "");
    most = most == 0 ? 1 : most;
    const uint64_t left = length > LONGEST_DECIMAL ? print_hexadecimal(out, custom, length, most)
                                                   : print_decimal(out, custom, length, most);
    Text_style(out, before);
    return left;
}

static void print_complex(Text *out, const double parts[2]) {
    Text_add(out, "{ Complex.re = ");
    Literal_print_float(out, parts[0]);
    Text_add(out, "; im = ");
    Literal_print_float(out, parts[1]);
    Text_add(out, " }");
}

void Literal_print_element(Text *out, const Custom *bigarray, uint64_t index) {
    const BigarrayElement element = Custom_element(bigarray, index);
    const BigarrayKind kind = bigarray->element_kind;
    if (element.float_count == 1)
        Literal_print_float(out, element.floats[0]);
    else if (element.float_count == 2)
        print_complex(out, element.floats);
    else if (kind == BIGARRAY_CHAR)
        Literal_print_char(out, (uint8_t)element.integer);
    else
        Text_styled(out, STYLE_NUMBER, "%" PRId64 "%s", element.integer,
                    kind == BIGARRAY_INT32       ? "l"
                    : kind == BIGARRAY_INT64     ? "L"
                    : kind == BIGARRAY_NATIVEINT ? "n"
                                                 : "");
}
