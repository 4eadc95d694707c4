#include "base/json.h"

#include "base/utf8.h"

#include <inttypes.h>

static bool is_plain(char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

static size_t add_character(Text *out, const char *bytes, size_t length) {
    uint32_t character = 0;
    const size_t size = Utf8_decode(bytes, length, &character);
    if (size == 0)
        Text_printf(out, "\\u%04x", (uint8_t)bytes[0]);
    else if (character == '"' || character == '\\')
        Text_printf(out, "\\%c", bytes[0]);
    else if (character == '\n')
        Text_add(out, "\\n");
    else if (!Utf8_is_control(character) && !out->notation.ascii)
        Text_add_bytes(out, bytes, size);
    else if (character < 0x10000)
        Text_printf(out, "\\u%04" PRIx32, character);
    else
        Text_printf(out, "\\u%04" PRIx32 "\\u%04" PRIx32, 0xD800 + ((character - 0x10000) >> 10),
                    0xDC00 + (character & 0x3FF));
    return size == 0 ? 1 : size;
}

void Json_add_string(Text *out, const char *bytes, size_t length) {
    Text_add(out, "\"");
    for (size_t at = 0; at < length;) {
        size_t end = at;
        while (end < length && is_plain(bytes[end]))
            end++;
        Text_add_bytes(out, bytes + at, end - at);
        at = end < length ? end + add_character(out, bytes + end, length - end) : end;
    }
    Text_add(out, "\"");
}
