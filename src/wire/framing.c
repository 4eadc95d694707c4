#include "wire/framing.h"

#include "wire/code.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST_TEXT = 160
};

bool Framing_has(const Dump *dump, uint64_t offset, uint64_t length) {
    return offset <= dump->bytes.count && length <= dump->bytes.count - offset;
}

bool Framing_says(const Dump *dump, uint64_t offset, const char *text) {
    return Framing_has(dump, offset, strlen(text)) &&
           memcmp(dump->bytes.at + offset, text, strlen(text)) == 0;
}

uint64_t Framing_number(const Dump *dump, uint64_t offset, unsigned length) {
    return Framing_has(dump, offset, length) ? Wire_unsigned(dump->bytes.at + offset, length)
                                             : UINT64_MAX;
}

size_t Framing_span(const Dump *dump, uint64_t offset, const char *allowed, size_t most) {
    size_t length = 0;
    while (length < most && Framing_has(dump, offset, length + 1) &&
           dump->bytes.at[offset + length] != '\0' &&
           strchr(allowed, dump->bytes.at[offset + length]) != NULL)
        length++;
    return length;
}

bool Framing_has_extension(const Dump *dump, const char *extension) {
    const char *dot = strrchr(dump->name, '.');
    return dot != NULL && strcmp(dot, extension) == 0;
}

size_t Framing_value_from(const Dump *dump, uint64_t offset) {
    size_t low = 0;
    for (size_t high = dump->values.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (dump->values.at[middle].offset < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint64_t Framing_begin(const Dump *dump, size_t value) {
    return value < dump->values.count ? dump->values.at[value].offset : UINT64_MAX;
}

uint64_t Framing_end(const Dump *dump, size_t value) {
    if (value >= dump->values.count)
        return UINT64_MAX;
    const Header *header = &dump->values.at[value].header;
    const uint64_t body = dump->values.at[value].offset + header->length;
    return Framing_has(dump, body, header->stored_bytes) ? body + header->stored_bytes
                                                         : dump->bytes.count;
}

Item Framing_root(const Value *value) {
    return value->is_skimmed ? (Item){.kind = ITEM_MISSING, .object = NO_OBJECT}
                             : Value_root(value);
}

__attribute__((format(printf, 2, 0))) static void replace(char **text, const char *format,
                                                          va_list arguments) {
    char formatted[LONGEST_TEXT];
    (void)vsnprintf(formatted, sizeof formatted, format, arguments);
    char *copy = Memory_string(formatted);
    Memory_free(*text);
    *text = copy;
}

bool Framing_name(Dump *dump, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    replace(&dump->format, format, arguments);
    va_end(arguments);
    return true;
}

void Framing_label(Dump *dump, size_t value, const char *format, ...) {
    if (value >= dump->values.count)
        return;
    va_list arguments;
    va_start(arguments, format);
    replace(&dump->values.at[value].label, format, arguments);
    va_end(arguments);
}

void Framing_label_each(Dump *dump, const char *const *labels) {
    for (size_t i = 0; labels[i] != NULL; i++)
        Framing_label(dump, i, "%s", labels[i]);
}

void Framing_label_rest(Dump *dump, size_t first, const char *label) {
    for (size_t i = first; i < dump->values.count; i++)
        Framing_label(dump, i, "%s", label);
}
