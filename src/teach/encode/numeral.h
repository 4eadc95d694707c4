/* The cells of numbers, however they are spelt. */
#ifndef TEACH_ENCODE_NUMERAL_H
#define TEACH_ENCODE_NUMERAL_H

#include "syntax/lexer.h"
#include "wire/writer.h"

/* A TOKEN_INTEGER or a TOKEN_FLOAT, perhaps after a minus sign. */
bool Numeral_read(const Source *source, Token token, bool is_negative, Cell *cell, Error *error);

/* nan, max_int, Float.pi and their kin. False if `name` is none of them. */
bool Numeral_constant(const char *name, Cell *cell);
void Numeral_negate(Cell *cell);

/* As Zarith holds a decimal number: an integer if it fits one. False if `digits` is no number. */
bool Numeral_big_integer(Arena *arena, const uint8_t *digits, size_t length, Cell *cell);

#endif
