#include "base/utf8.h"

#include <locale.h>
#include <wchar.h>
#ifdef HAVE_XLOCALE_H
#include <xlocale.h>
#endif

size_t Utf8_decode(const char *bytes, size_t length, uint32_t *character) {
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (length == 0)
        return 0;
    const uint8_t lead = (uint8_t)bytes[0];
    *character = lead;
    if (lead < 0x80)
        return 1;
    const size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead > 0xF4 || size > length)
        return 0;
    uint32_t code = lead & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if (((uint8_t)bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | ((uint8_t)bytes[i] & 0x3F);
    }
    if (code < lowest[size] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return 0;
    *character = code;
    return size;
}

size_t Utf8_encode(uint32_t character, char bytes[4]) {
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t size = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3F));
    bytes[0] = (char)(leads[size] | character);
    return size;
}

bool Utf8_is_control(uint32_t character) {
    return character < 0x20 || (character >= 0x7F && character < 0xA0) || character == 0xAD ||
           character == 0x61C || (character >= 0x200B && character <= 0x200F) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2060 && character <= 0x206F) || character == 0xFEFF ||
           (character >= 0xFFF9 && character <= 0xFFFF) ||
           (character >= 0xE0000 && character <= 0xE007F);
}

/* The C library has the width tables, but consults them only under a UTF-8 locale. */
size_t Utf8_character_width(uint32_t character) {
    static _Thread_local locale_t unicode;
    static _Thread_local bool is_sought;
    if (character < 0x300)
        return 1;
    if (character < 0x370)
        return 0;
    int width = wcwidth((wchar_t)character);
    if (width < 0 && !is_sought) {
        unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
        is_sought = true;
    }
    if (width < 0 && unicode != (locale_t)0) {
        const locale_t before = uselocale(unicode);
        width = wcwidth((wchar_t)character);
        uselocale(before);
    }
    return width < 0 ? 1 : (size_t)width;
}

size_t Utf8_width(const char *bytes, size_t length) {
    size_t width = 0;
    for (size_t at = 0; at < length;) {
        uint32_t character = 0;
        const size_t size = Utf8_decode(bytes + at, length - at, &character);
        width += size == 0 ? 1 : Utf8_character_width(character);
        at += size == 0 ? 1 : size;
    }
    return width;
}
