/* UTF-8, independent of the locale. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The length of the character that starts `bytes`, or 0 if it is not well formed. */
size_t Utf8_decode(const char *bytes, size_t length, uint32_t *character);
size_t Utf8_encode(uint32_t character, char bytes[4]);

static inline bool Utf8_is_continuation(char byte) {
    return ((uint8_t)byte & 0xC0) == 0x80;
}

/* Controls, and the invisible characters that reorder or hide text. */
bool Utf8_is_control(uint32_t character);

/* Columns in a fixed-width font: 0 for a combining mark, 2 for a wide character. */
size_t Utf8_character_width(uint32_t character);
size_t Utf8_width(const char *bytes, size_t length);

#endif
