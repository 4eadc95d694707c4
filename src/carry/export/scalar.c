#include "carry/export/scalar.h"

#include "base/json.h"
#include "base/utf8.h"
#include "base/work.h"
#include "print/literal.h"
#include "wire/code.h"

#include <inttypes.h>
#include <math.h>

void Scalar_add_integer(Text *out, int64_t integer) {
    char digits[24];
    size_t at = sizeof digits;
    uint64_t rest = integer < 0 ? 0 - (uint64_t)integer : (uint64_t)integer;
    do
        digits[--at] = (char)('0' + rest % 10);
    while ((rest /= 10) > 0);
    if (integer < 0)
        digits[--at] = '-';
    Text_add_bytes(out, digits + at, sizeof digits - at);
}

static void add_float(Text *out, double number) {
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    char digits[FLOAT_DIGITS];
    if (isnan(number)) {
        Text_printf(out, "{\"$float\":\"nan\",\"bits\":\"%016" PRIx64 "\"}", bits);
    } else if (isinf(number)) {
        Text_printf(out, "{\"$float\":\"%s\"}", number > 0 ? "infinity" : "neg_infinity");
    } else if (number != 0 && fabs(number) < 1e15 && number == (double)(int64_t)number) {
        Scalar_add_integer(out, (int64_t)number);
        Text_add(out, ".0");
    } else {
        Literal_float_digits(digits, number);
        Text_add(out, digits);
        Text_add(out, strpbrk(digits, ".e") == NULL ? ".0" : "");
    }
}

static bool is_utf8(const uint8_t *bytes, uint64_t length) {
    for (uint64_t at = 0, size = 0; at < length; at += size) {
        uint32_t character = 0;
        size =
            bytes[at] < 0x80 ? 1 : Utf8_decode((const char *)bytes + at, length - at, &character);
        if (size == 0)
            return false;
    }
    return true;
}

static void add_base64(Text *out, const uint8_t *bytes, uint64_t length) {
    static const char letters[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    Text_add(out, "\"");
    for (uint64_t at = 0; at < length; at += 3) {
        const unsigned taken = length - at < 3 ? (unsigned)(length - at) : 3;
        const uint64_t group = Wire_unsigned(bytes + at, taken) << 8 * (3 - taken);
        char quartet[] = "====";
        for (unsigned i = 0; i <= taken; i++)
            quartet[i] = letters[group >> 6 * (3 - i) & 0x3F];
        Text_add(out, quartet);
    }
    Text_add(out, "\"");
}

static void add_string(Text *out, const uint8_t *bytes, uint64_t length) {
    if (is_utf8(bytes, length)) {
        Json_add_string(out, (const char *)bytes, length);
        return;
    }
    Text_add(out, "{\"$base64\":");
    add_base64(out, bytes, length);
    Text_add(out, "}");
}

bool Scalar_can_name_member(const Value *value, const Item *string) {
    static const char *const reserved[] = {"$ref", "$some", "$unchecked"};
    const uint8_t *bytes = Value_payload(value, string);
    for (size_t i = 0; i < COUNT_OF(reserved); i++)
        if (string->size == strlen(reserved[i]) && memcmp(bytes, reserved[i], string->size) == 0)
            return false;
    return is_utf8(bytes, string->size);
}

static void add_element(Text *out, BigarrayElement element) {
    if (element.float_count == 0)
        Scalar_add_integer(out, element.integer);
    for (uint32_t i = 0; i < element.float_count; i++) {
        Text_add(out, element.float_count == 1 ? "" : i == 0 ? "{\"re\":" : ",\"im\":");
        add_float(out, element.floats[i]);
    }
    Text_add(out, element.float_count == 2 ? "}" : "");
}

static void add_bigarray(Text *out, const Custom *array) {
    Text_printf(out, "{\"$bigarray\":\"%s\",\"layout\":\"%s\",\"dims\":[",
                Custom_bigarray_kind_name(array->element_kind),
                array->is_fortran ? "fortran" : "c");
    for (uint32_t i = 0; i < array->rank; i++)
        Text_printf(out, "%s%" PRIu64, i > 0 ? "," : "", array->dimensions[i]);
    Text_add(out, "],\"data\":[");
    for (uint64_t i = 0; i < array->element_count && Work_continues("exporting", i, 0); i++) {
        Text_add(out, i > 0 ? "," : "");
        add_element(out, Custom_element(array, i));
    }
    Text_add(out, "]}");
}

static void add_custom(Text *out, const Custom *custom) {
    if (custom->kind <= CUSTOM_NATIVEINT) {
        Scalar_add_integer(out, custom->integer);
    } else if (custom->kind == CUSTOM_BIGARRAY) {
        add_bigarray(out, custom);
    } else if (custom->kind == CUSTOM_FOREIGN) {
        Text_add(out, "{\"$custom\":");
        Json_add_string(out, custom->name, strlen(custom->name));
        Text_add(out, ",\"base64\":");
        add_base64(out, custom->elements, custom->element_count);
        Text_add(out, "}");
    } else {
        Text digits = {0};
        (void)Literal_print_big_integer(&digits, custom, UINT64_MAX);
        Json_add_string(out, digits.bytes.at, digits.bytes.count);
        Text_free(&digits);
    }
}

static void add_immediate(Text *out, const View *view, const Node *node) {
    const Definition *definition =
        node->type != NULL ? Shape_of(view->types, node->type)->definition : NULL;
    const bool is_big =
        definition != NULL && Definition_is_primitive(definition, PRIMITIVE_BIG_INTEGER);
    if (definition != NULL && Definition_is_primitive(definition, PRIMITIVE_CHAR)) {
        Json_add_string(out, &(char){(char)node->item.integer}, 1);
    } else if (is_big) {
        Text_printf(out, "\"%" PRId64 "\"", node->item.integer);
    } else {
        Scalar_add_integer(out, node->item.integer);
    }
}

void Scalar_add(Text *out, const View *view, const Node *node) {
    const Item *item = &node->item;
    if (item->kind == ITEM_INT) {
        add_immediate(out, view, node);
    } else if (item->kind == ITEM_STRING) {
        add_string(out, Value_payload(view->value, item), item->size);
    } else if (item->kind == ITEM_FLOAT) {
        add_float(out, Value_float(view->value, item));
    } else if (item->kind == ITEM_CUSTOM) {
        const Custom custom = Custom_of(view->value, item);
        add_custom(out, &custom);
    } else if (item->kind == ITEM_CODE) {
        Text_printf(out, "{\"$code\":%" PRId64 ",\"digest\":\"", item->integer);
        for (int i = 0; i < DIGEST_LENGTH; i++)
            Text_printf(out, "%02x", Value_payload(view->value, item)[i]);
        Text_add(out, "\"}");
    } else if (item->kind == ITEM_WORD) {
        Text_printf(out, "{\"$word\":%" PRId64 "}", item->integer);
    } else {
        Text_add(out, "{\"$null\":true}");
    }
}
