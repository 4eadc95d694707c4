#include "search/query.h"

#include "print/literal.h"
#include "syntax/lexer.h"
#include "view/naming.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

void Query_free(Query *query) {
    VEC_FREE(query->text);
}

/* quoted: quote { character | "\" escape } [ quote ]
 * It may be half typed, and a backslash before any other character only quotes it. */
static bool read_quoted(Query *query, const char *text, Error *error) {
    const char *at = text + 1;
    while (*at != '\0' && *at != text[0]) {
        const bool is_escape = *at == '\\';
        at += is_escape;
        const uint32_t length = is_escape ? Token_decode_escape(at, &query->text) : 0;
        if (is_escape && length == 0 &&
            (*at == '\0' || *at == 'x' || isdigit((uint8_t)*at) || strncmp(at, "u{", 2) == 0))
            return Error_set(error, "%s has a bad escape", text);
        if (length == 0)
            VEC_PUSH(query->text, (uint8_t)*at++);
        at += length;
    }
    if (*at != '\0' && at[1] != '\0')
        return Error_set(error, "%s goes on after its closing quote", text);
    query->is_integer = text[0] == '\'' && query->text.count == 1;
    query->integer = query->is_integer ? query->text.at[0] : 0;
    query->in_strings = !query->is_integer;
    return true;
}

/* number: [ "-" ] ( INTEGER | FLOAT ). Its plain digits are kept, to compare with big integers. */
static bool read_number(Query *query, const char *text) {
    const Source source = Source_of_string(text);
    const bool is_negative = text[0] == '-';
    const Token token = Lexer_token_from(&source, is_negative);
    Number number;
    if (token.begin != is_negative || token.end != source.length ||
        !Token_read_number(&source, token, &number))
        return false;
    query->is_float = true;
    query->real = is_negative ? -number.real : number.real;
    query->is_integer = token.kind == TOKEN_INTEGER && !number.is_too_large &&
                        number.magnitude <= (uint64_t)INT64_MAX + is_negative;
    query->integer = (int64_t)(is_negative ? 0 - number.magnitude : number.magnitude);
    for (size_t i = 0; i < source.length - (number.suffix != '\0'); i++)
        if (text[i] != '_')
            VEC_PUSH(query->text, (uint8_t)text[i]);
    return true;
}

static void read_word(Query *query, const char *text) {
    query->is_float = strcmp(text, "nan") == 0 || strcmp(text, "infinity") == 0 ||
                      strcmp(text, "neg_infinity") == 0;
    query->real = text[1] == 'a' ? NAN : text[0] == 'i' ? INFINITY : -INFINITY;
    query->in_strings = query->in_constructors = query->in_fields = query->ignores_case = true;
    for (; *text != '\0'; text++) {
        query->ignores_case = query->ignores_case && (*text < 'A' || *text > 'Z');
        VEC_PUSH(query->text, (uint8_t)*text);
    }
}

bool Query_parse(Query *query, const char *text, Error *error) {
    *query = (Query){0};
    if (text[0] == '\0')
        return Error_set(error, "there is nothing to search for");
    if (text[0] != '"' && text[0] != '\'') {
        if (!read_number(query, text))
            read_word(query, text);
        return true;
    }
    if (read_quoted(query, text, error))
        return true;
    Query_free(query);
    return false;
}

static uint8_t folded(const Query *query, uint8_t byte) {
    return query->ignores_case && byte >= 'A' && byte <= 'Z' ? byte + ('a' - 'A') : byte;
}

/* `mark` is what may stand before a name in the query, to say that the name begins there. */
static bool holds(const Query *query, const void *bytes, size_t length, char mark) {
    if (query->matches != NULL)
        return query->matches(query->context, bytes, length);
    const uint8_t *subject = bytes;
    const bool is_marked =
        mark != '\0' && query->text.count > 1 && query->text.at[0] == (uint8_t)mark;
    const size_t wanted = query->text.count - is_marked;
    if (wanted == 0 || wanted > length)
        return wanted == length;
    const uint8_t *text = query->text.at + is_marked;
    for (size_t start = 0; start <= (is_marked ? 0 : length - wanted); start++) {
        size_t same = 0;
        while (same < wanted && folded(query, subject[start + same]) == text[same])
            same++;
        if (same == wanted)
            return true;
    }
    return false;
}

static bool accepts_custom(const Query *query, const Custom *custom) {
    if (custom->kind <= CUSTOM_NATIVEINT)
        return query->is_integer && custom->integer == query->integer;
    if (custom->kind >= CUSTOM_BIGARRAY || !query->is_float || query->in_strings ||
        custom->element_count > query->text.count + sizeof(uint64_t))
        return false;
    Text digits = {0};
    (void)Literal_print_big_integer(&digits, custom, UINT64_MAX);
    const bool is_same = digits.bytes.count == query->text.count &&
                         memcmp(Text_string(&digits), query->text.at, query->text.count) == 0;
    Text_free(&digits);
    return is_same;
}

static bool accepts_item(const Query *query, const Value *value, const Item *item) {
    if (item->kind == ITEM_STRING)
        return query->in_strings && holds(query, Value_payload(value, item), item->size, '\0');
    if (item->kind == ITEM_FLOAT) {
        const double real = Value_float(value, item);
        return query->is_float && (real == query->real || (isnan(real) && isnan(query->real)));
    }
    if (item->kind == ITEM_CUSTOM) {
        const Custom custom = Custom_of(value, item);
        return accepts_custom(query, &custom);
    }
    if (item->kind == ITEM_INT && query->matches != NULL) {
        char digits[24];
        const int length = snprintf(digits, sizeof digits, "%" PRId64, item->integer);
        return holds(query, digits, (size_t)length, '\0');
    }
    return item->kind == ITEM_INT && query->is_integer && item->integer == query->integer;
}

bool Query_accepts(const Query *query, const View *view, const Node *node) {
    if (node->form == NULL)
        return accepts_item(query, view->value, &node->item);
    if (!query->in_constructors)
        return false;
    const Identifier name = Naming_constructor(view, node);
    return name.length > 0 && holds(query, name.bytes, name.length, '`');
}

bool Query_accepts_field(const Query *query, const Node *block, uint64_t field) {
    if (!query->in_fields || block->form == NULL || Form_is_array(block->form))
        return false;
    const Field *declared = Form_field(block->form, field);
    return declared != NULL && declared->name != NULL &&
           holds(query, declared->name, strlen(declared->name), '.');
}
