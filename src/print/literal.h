/* Numbers and characters as OCaml writes them. */
#ifndef PRINT_LITERAL_H
#define PRINT_LITERAL_H

#include "base/text.h"
#include "wire/custom.h"

enum {
    FLOAT_DIGITS = 40
};

/* The shortest text that reads back as the same finite float, as C writes it; and any float, as
 * OCaml does. */
void Literal_float_digits(char digits[FLOAT_DIGITS], double number);
void Literal_print_float(Text *out, double number);
void Literal_print_char(Text *out, uint8_t character);

/* The digits of a Z.t or a nat, with its sign: decimal, or hexadecimal for one so long that
 * decimal would be slow. Prints at most `most`, and returns how many are left out. */
uint64_t Literal_print_big_integer(Text *out, const Custom *custom, uint64_t most);

/* Element `index` of a bigarray, in the order of memory. */
void Literal_print_element(Text *out, const Custom *bigarray, uint64_t index);

#endif
