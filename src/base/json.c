#include "base/json.h"

#include "base/utf8.h"

#include <inttypes.h>
#include <string.h>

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

static void add_string(Text *out, const char *bytes, size_t length) {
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

static void begin_member(Json *json, const char *key) {
    if (json->needs_comma)
        Text_add(json->out, ", ");
    json->needs_comma = true;
    if (key != NULL) {
        add_string(json->out, key, strlen(key));
        Text_add(json->out, ": ");
    }
}

static void open_with(Json *json, const char *key, const char *bracket) {
    begin_member(json, key);
    Text_add(json->out, bracket);
    json->needs_comma = false;
}

static void close_with(Json *json, const char *bracket) {
    Text_add(json->out, bracket);
    json->needs_comma = true;
}

void Json_open_object(Json *json, const char *key) {
    open_with(json, key, "{");
}

void Json_close_object(Json *json) {
    close_with(json, "}");
}

void Json_open_array(Json *json, const char *key) {
    open_with(json, key, "[");
}

void Json_close_array(Json *json) {
    close_with(json, "]");
}

void Json_bytes(Json *json, const char *key, const void *bytes, size_t length) {
    begin_member(json, key);
    add_string(json->out, bytes, length);
}

void Json_string(Json *json, const char *key, const char *string) {
    begin_member(json, key);
    if (string == NULL)
        Text_add(json->out, "null");
    else
        add_string(json->out, string, strlen(string));
}

void Json_take_text(Json *json, const char *key, Text *text) {
    Json_bytes(json, key, Text_string(text), text->bytes.count);
    Text_truncate(text, 0);
}

void Json_count(Json *json, const char *key, uint64_t count) {
    begin_member(json, key);
    Text_printf(json->out, "%" PRIu64, count);
}

void Json_boolean(Json *json, const char *key, bool truth) {
    begin_member(json, key);
    Text_add(json->out, truth ? "true" : "false");
}
